package sheets

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// name is a name as a cell gives it. One in double quotes is exact: it is no
// keyword, it matches no other spelling, and it may hold ; and escapes such as \n.
type name struct {
	text  string
	exact bool
}

func parseName(text string) name {
	if strings.HasPrefix(text, `"`) {
		if inner, err := strconv.Unquote(text); err == nil {
			return name{inner, true}
		}
	}
	return name{text: text}
}

func (n name) isNone() bool {
	return !n.exact && len(n.text) < 10 && !strings.Contains(n.text, `"`) && lookUp(n.text, noneWord) != ""
}

// parseList splits at semicolons and line breaks. Empty items keep their place.
func parseList(text string) []name {
	var items []name
	for text != "" {
		text = strings.TrimLeft(text, " \t")
		start := 0
		if quoted, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
			start = len(quoted)
		}
		end := len(text)
		if i := strings.IndexAny(text[start:], ";\n"); i >= 0 {
			end = start + i
		}
		items = append(items, parseName(strings.TrimSpace(text[:end])))
		text = text[min(len(text), end+1):]
	}
	return items
}

// workbookEscape is text that a workbook would take for an escaped character.
var workbookEscape = lazy.Regexp(`_(x[0-9A-Fa-f]{4})`)

// survives reports whether a cell that holds the text reads back as the same.
func survives(text string) bool {
	unfit := func(r rune) bool { return unicode.IsControl(r) && r != '\n' || r == 0xfffe || r == 0xffff }
	return utf8.ValidString(text) && !strings.ContainsFunc(text, unfit) && table.NewCell(text).String() == text &&
		!strings.HasPrefix(text, "#") && !workbookEscape().MatchString(text) && !table.MayBeSkipped(text)
}

func quote(text string) string {
	quoted := strconv.Quote(text)
	if table.NewCell(quoted).String() != quoted {
		quoted = strconv.QuoteToASCII(text)
	}
	return workbookEscape().ReplaceAllString(quoted, `\x5f$1`)
}

// spellText and parseText are for free text such as titles, which keeps its own quotation marks where it can.
func spellText(text string) string {
	if !survives(text) || parseText(text) != text {
		return quote(text)
	}
	return text
}

func parseText(text string) string {
	if n := parseName(text); n.exact && spellText(n.text) == text {
		return n.text
	}
	return text
}

// spelling writes the names of one kind so that each reads back as itself.
type spelling struct {
	first   map[string]string // by folded name
	crowded map[string]bool
	spelt   map[string]string
}

func newSpelling() *spelling {
	return &spelling{map[string]string{}, map[string]bool{}, map[string]string{}}
}

// add must see every name before of sees any.
func (s *spelling) add(names ...string) {
	for _, text := range names {
		folded := model.Fold(text)
		if first, ok := s.first[folded]; !ok {
			s.first[folded] = text
		} else if first != text {
			s.crowded[folded] = true
		}
	}
}

// has reports whether the text would be taken for one of the names.
func (s *spelling) has(text string) bool {
	_, ok := s.first[model.Fold(text)]
	return ok
}

func (s *spelling) of(text string) string {
	spelt, ok := s.spelt[text]
	if !ok {
		spelt = text
		if !survives(text) || strings.ContainsAny(text, ";\n") || strings.HasPrefix(text, `"`) ||
			text != "" && s.crowded[model.Fold(text)] || (name{text: text}).isNone() {
			spelt = quote(text)
		}
		s.spelt[text] = spelt
	}
	return spelt
}

func (s *spelling) list(names []string) string {
	items := make([]string, len(names))
	for i, text := range names {
		if items[i] = s.of(text); text == "" {
			items[i] = `""`
		}
	}
	return strings.Join(items, "; ")
}

// registry numbers the things of one kind, and finds them whatever their case and spacing.
type registry struct {
	noun, sheet   string
	names         []string
	exact, folded map[string]int
	// unread means that its sheet could not be read, so that a name it lacks is no news.
	unread bool
}

func newRegistry(noun string, sheet int) *registry {
	return &registry{noun: noun, sheet: layouts[sheet].name, exact: map[string]int{}, folded: map[string]int{}}
}

func (g *registry) add(text string) int {
	i, folded := len(g.names), model.Fold(text)
	g.names, g.exact[text] = append(g.names, text), i
	if _, taken := g.folded[folded]; taken {
		g.folded[folded] = model.None
	} else {
		g.folded[folded] = i
	}
	return i
}

// include adds the names that are new, letter for letter.
func (g *registry) include(names ...string) {
	for _, text := range names {
		if _, known := g.exact[text]; !known {
			g.add(text)
		}
	}
}

func (g *registry) find(n name) int {
	if i, ok := g.exact[n.text]; ok {
		return i
	}
	if i, ok := g.folded[model.Fold(n.text)]; ok && !n.exact && n.text != "" {
		return i
	}
	return model.None
}
