package reports

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"timetabledb/solver/model"
)

// CompareNames orders names as people do: "A2" before "A10", whatever their
// letter case or accents. Only equal names compare as equal.
func CompareNames(a, b string) int {
	return cmp.Or(strings.Compare(sortKey(a), sortKey(b)), strings.Compare(a, b))
}

// sortKey drops case, accents and leading zeros, and puts its length before
// each number so that numbers sort by value.
func sortKey(name string) string {
	var key strings.Builder
	runes := []rune(norm.NFKD.String(name))
	for i := 0; i < len(runes); i++ {
		switch r := runes[i]; {
		case isDigit(r):
			end := i
			for end < len(runes) && isDigit(runes[end]) {
				end++
			}
			digits := strings.TrimLeft(string(runes[i:end]), "0")
			key.WriteByte('0')
			key.WriteRune('0' + rune(len(digits)))
			key.WriteString(digits)
			i = end - 1
		case !unicode.Is(unicode.Mn, r):
			key.WriteRune(unicode.ToLower(r))
		}
	}
	return key.String()
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// sortByName orders items as CompareNames would, working out each key once.
func sortByName[T any](items []T, name func(T) string) {
	type keyed struct {
		key, name string
		at        int
	}
	keys, was := make([]keyed, len(items)), slices.Clone(items)
	for i, item := range items {
		n := name(item)
		keys[i] = keyed{sortKey(n), n, i}
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		return cmp.Or(strings.Compare(a.key, b.key), strings.Compare(a.name, b.name), cmp.Compare(a.at, b.at))
	})
	for i, k := range keys {
		items[i] = was[k.at]
	}
}

// keyName spells a key so that it sorts by course first.
func keyName(k model.Key) string { return k.Course + "\x00" + k.Section }

func sortedNames(names []string) []string {
	if len(names) > 1 {
		sortByName(names, func(s string) string { return s })
	}
	return slices.Compact(names)
}

// appendNew appends the values that are not zero and not in the list yet.
func appendNew[T comparable](list []T, values ...T) []T {
	var zero T
	for _, v := range values {
		if v != zero && !slices.Contains(list, v) {
			list = append(list, v)
		}
	}
	return list
}
