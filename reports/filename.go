package reports

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"timetabledb/solver/model"
)

// Owner is a room, lecturer, group or student: one who has a week.
type Owner struct {
	Kind Kind
	Name string
}

// With is the filter narrowed to the owner.
func (f Filter) With(o Owner) Filter {
	*f.field(o.Kind) = o.Name
	return f
}

// FileNames gives each owner a name without an extension, as "lecturer-lecturer-1", that any file system and web
// server takes and keeps apart. People bookmark these and subscribe to them, so the recipe must not change.
//
// A name that loses more than its case on the way gets a code made from it, so that it does not depend on who else
// there is. Those that would still meet, as "Y1 A" and "Y1-A", all get one, so that none inherits another's address.
func FileNames(owners []Owner) []string {
	names, uses := make([]string, len(owners)), map[string]int{}
	for i, o := range owners {
		stem, isWhole := fileStem(o.Name)
		if names[i] = strings.TrimSuffix(string(o.Kind)+"-"+stem, "-"); !isWhole {
			names[i] += nameCode(model.Fold(o.Name))
		}
		uses[names[i]]++
	}
	for i, o := range owners {
		if uses[names[i]] > 1 {
			names[i] += nameCode(o.Name)
		}
	}
	return names
}

// fileStem joins a name's words with hyphens, in lower case and without accents.
func fileStem(name string) (stem string, isWhole bool) {
	const longest = 50 // characters, which leaves a name of any script within 255 bytes
	isGap := func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) }
	bare := strings.Map(func(r rune) rune {
		if 0x300 <= r && r <= 0x36f { // the accents of Latin, Greek and Cyrillic
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(name))
	letters := []rune(strings.Join(strings.FieldsFunc(norm.NFC.String(bare), isGap), "-"))
	stem = string(letters[:min(len(letters), longest)])
	return stem, stem == strings.ReplaceAll(strings.ToLower(name), " ", "-")
}

func nameCode(name string) string {
	sum := sha256.Sum256([]byte(name))
	return fmt.Sprintf("_%x", sum[:3])
}
