package search

import (
	"os"
	"strconv"
)

// Tune reads a setting from the environment.
func Tune(name string, fallback float64) float64 {
	if x, err := strconv.ParseFloat(os.Getenv("T_"+name), 64); err == nil {
		return x
	}
	return fallback
}
