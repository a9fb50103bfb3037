package app

import (
	"slices"
	"testing"
)

func TestSweepValues(t *testing.T) {
	for text, want := range map[string][]float64{
		"0:1:0.1":     {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1},
		"0.1:0.3:0.1": {0.1, 0.2, 0.3},
		"10:35:10":    {10, 20, 30},
		"5:5:1":       {5},
		"50, 20,50":   {20, 50},
	} {
		if got, err := sweepValues(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s gives %v, %v", text, got, err)
		}
	}
}
