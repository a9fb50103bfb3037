// Package spelling guesses which name a mistyped term, command or flag meant.
package spelling

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"timetabledb/solver/model"
)

// Closest returns the first of the names nearest to the typed one, or "" if none is near.
// A name that means the opposite is not near, however alike it is spelt.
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
		nearer := best == "" || distance < least || distance == least && sameLetters(typed, folded)
		if (near || abbreviated) && nearer && !opposite(typed, folded) {
			best, least = name, distance
		}
	}
	return best
}

// sameLetters settles a tie, since letters typed out of order are a likelier slip than wrong ones.
func sameLetters(a, b string) bool {
	x, y := []rune(a), []rune(b)
	slices.Sort(x)
	slices.Sort(y)
	return a != b && slices.Equal(x, y)
}

func opposite(a, b string) bool {
	a, b = strings.TrimLeft(a, "-"), strings.TrimLeft(b, "-")
	return negates(a, b) || negates(b, a)
}

// negates reports whether a is b, perhaps misspelt, with a negation in front or with the other end of a range.
func negates(a, b string) bool {
	for _, prefix := range []string{"un", "no", "non", "not"} {
		rest, found := strings.CutPrefix(a, prefix)
		rest = strings.TrimLeft(rest, "-_")
		if found && levenshtein.ComputeDistance(rest, b) < levenshtein.ComputeDistance(a, b) {
			return true
		}
	}
	for _, ends := range [][2]string{{"min", "max"}, {"first", "last"}, {"start", "end"}} {
		if strings.HasPrefix(a, ends[0]) && strings.HasPrefix(b, ends[1]) {
			return true
		}
	}
	return false
}
