package table

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Suggest returns the known name that is nearest to a misspelt one, or "" if none is near.
func Suggest(name string, known []string) string {
	const longest = 200
	key := Key(name)
	if key == "" || len(key) > longest {
		return ""
	}
	length := utf8.RuneCountInString(key)
	best, least := "", 2*min(3, max(1, length/3))+1 // in half edits
	for _, candidate := range known {
		other := Key(candidate)
		if gap := length - utf8.RuneCountInString(other); 2*max(gap, -gap) >= least {
			continue
		}
		distance := 2 * levenshtein.ComputeDistance(key, other)
		if distance == 4 && sameLetters(key, other) {
			distance = 1 // two letters swapped, the likeliest slip of all
		}
		if distance < least && distance < 2*length {
			best, least = candidate, distance
		}
	}
	return best
}

func sameLetters(a, b string) bool {
	x, y := []rune(a), []rune(b)
	slices.Sort(x)
	slices.Sort(y)
	return slices.Equal(x, y)
}

// Hint is `did you mean "X"?` if a known name is near, and otherwise the remedy given.
func Hint(name string, known []string, remedy string) string {
	if near := Suggest(name, known); near != "" {
		return fmt.Sprintf("did you mean %q?", near)
	}
	return remedy
}
