// Package words spells numbers and lists for messages to a registrar.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Count spells n things, as "1 room" or "2 rooms".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Hours spells a number of minutes as "2.5 h".
func Hours(minutes int) string {
	return strconv.FormatFloat(math.Round(float64(minutes)/60*100)/100, 'f', -1, 64) + " h"
}

// List spells names as "A, B and C", and a long list as its start "and 9 more".
func List(names []string) string {
	const most = 6
	switch n := len(names); {
	case n <= 1:
		return strings.Join(names, "")
	case n > most:
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], ", "), n-most+1)
	default:
		return strings.Join(names[:n-1], ", ") + " and " + names[n-1]
	}
}
