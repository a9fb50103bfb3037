// Package spelling guesses which name a mistyped term, command or flag meant.
package spelling

import (
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"timetabledb/solver/model"
)

// Closest returns the first of the names nearest to the typed one, or "" if none is near.
func Closest(typed string, names []string) string {
	typed = model.Fold(typed)
	length := utf8.RuneCountInString(typed)
	best, least := "", 0
	for _, name := range names {
		folded := model.Fold(name)
		distance := levenshtein.ComputeDistance(typed, folded)
		// Only letters were left out exactly when the distance is the difference in length.
		abbreviated := length >= 3 && distance == utf8.RuneCountInString(folded)-length
		near := distance <= max(1, min(2, length-2), length/3) && distance < length
		if (near || abbreviated) && (best == "" || distance < least) {
			best, least = name, distance
		}
	}
	return best
}
