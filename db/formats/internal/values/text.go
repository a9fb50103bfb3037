// Package values tells what the text of a schedule's cell looks like: a course's
// code, a person, a room, a time, some weeks, or a word that stands for none of
// them. A look is evidence and no proof, so callers weigh it over a whole column.
package values

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Words splits text into its runs of letters and digits, in lower case and without accents.
func Words(text string) []string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	return strings.FieldsFunc(bare, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Plain is the text's Words with a space between them.
func Plain(text string) string { return strings.Join(Words(text), " ") }

// Squeeze puts text on one line, with single spaces.
func Squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

// HasDigit reports whether the text has a digit.
func HasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

// HasLetter reports whether the text has a letter.
func HasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// HasWord reports whether the text has a letter or a digit.
func HasWord(text string) bool { return HasLetter(text) || HasDigit(text) }
