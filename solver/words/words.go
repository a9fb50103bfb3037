// Package words spells counts, lists and hours in messages to a registrar. It imports only the standard library.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Count spells n things, as "1 room", "2 rooms" or "2 clashes". The noun's plural must be regular.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	for _, sibilant := range []string{"s", "sh", "ch", "x"} {
		if strings.HasSuffix(noun, sibilant) {
			return fmt.Sprintf("%d %ses", n, noun)
		}
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Named puts a noun before a name without letters, which a sentence would pass off as a count: "student 3".
func Named(noun, name string) string {
	if strings.ContainsFunc(name, unicode.IsLetter) {
		return name
	}
	return noun + " " + name
}

// Hours spells a number of minutes as "2.5 h".
func Hours(minutes int) string {
	return strconv.FormatFloat(math.Round(float64(minutes)/60*100)/100, 'f', -1, 64) + " h"
}

// And spells every name, as "A, B and C".
func And(names []string) string { return join(names, " and ") }

// Or spells every name, as "A, B or C".
func Or(names []string) string { return join(names, " or ") }

// List is And for names that may be many: of more than six, it gives five "and 9 more".
func List(names []string) string {
	const shown = 5
	if len(names) > shown+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return And(names)
}

func join(names []string, conjunction string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + conjunction + names[last]
	}
	return strings.Join(names, "")
}
