package table

import (
	"fmt"

	"timetabledb/db/spelling"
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
