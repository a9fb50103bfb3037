package table

import (
	"fmt"

	"timetabledb/db/spelling"
	"timetabledb/solver/model"
)

// Suggest returns the known name that is nearest to a misspelt one, or "".
func Suggest(name string, known []string) string {
	if len(name) > longestValue {
		return ""
	}
	return spelling.Closest(name, known)
}

// Hint is `did you mean "X"?` if a known name is near, and otherwise the remedy given.
func Hint(name string, known []string, remedy string) string {
	if near := Suggest(name, known); near != "" {
		return fmt.Sprintf("did you mean %q?", near)
	}
	return remedy
}

// Lookalikes spells each pair of names that differ only in accents or punctuation, and so may be meant as one.
func Lookalikes(names []string) []string {
	var pairs []string
	first := map[string]string{}
	for _, name := range names {
		key := Key(name)
		if other, ok := first[key]; !ok {
			first[key] = name
		} else if key != "" && model.Fold(other) != model.Fold(name) {
			pairs = append(pairs, fmt.Sprintf("%q and %q", brief(other), brief(name)))
		}
	}
	return pairs
}
