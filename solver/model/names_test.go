package model

import "testing"

func TestFoldSeesThroughTypography(t *testing.T) {
	for name, want := range map[string]string{
		"O’Docente": "o'docente", "B – 101": "b-101", "B‑101": "b-101", "Núñez": "núñez", "B.101": "b.101",
	} {
		if got := Fold(name); got != want {
			t.Errorf("%q folds to %q, want %q", name, got, want)
		}
	}
}
