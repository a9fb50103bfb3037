package prose

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"timetabledb/solver/words"
)

// Sentences translate English that has already been put together, as the scorer's and the use cases' is. They are
// patterns by kind, of which "sentence" is where retelling starts. A placeholder that is named after a kind, with or
// without a digit, is retold by that kind's patterns. {n} is a number, {count} a number of things, and any other
// placeholder is someone's own text, which is kept.
type Sentences map[string]map[string]string

// pattern alternates between text and placeholders, and has text, which may be empty, at both ends.
type pattern struct {
	texts, names []string
	translation  string
}

// longestRetold keeps the cost of a text that quotes a whole file from growing with its square.
const longestRetold = 2000

// compile puts the patterns that say most first.
func (s Sentences) compile() map[string][]pattern {
	all := map[string][]pattern{}
	for kind, patterns := range s {
		for _, english := range slices.Sorted(maps.Keys(patterns)) {
			p := pattern{names: placeholders(english), translation: patterns[english]}
			for range len(p.names) + 1 {
				var text string
				text, _, english = nextPlaceholder(english)
				p.texts = append(p.texts, text)
			}
			all[kind] = append(all[kind], p)
		}
		slices.SortStableFunc(all[kind], func(a, b pattern) int {
			return cmp.Compare(len(strings.Join(b.texts, "")), len(strings.Join(a.texts, "")))
		})
	}
	return all
}

var (
	number   = regexp.MustCompile(`^-?\d+(\.\d+)?$`)
	things   = regexp.MustCompile(`^\d+ [a-z ]+$`)
	weekdays = regexp.MustCompile(`^((?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)(?: |$))+)(?:\d|$)`)
)

// match gives each placeholder the shortest text that it can take, and the last one the rest.
func (p *pattern) match(text string) (values []string, ok bool) {
	if text, ok = strings.CutPrefix(text, p.texts[0]); !ok || len(p.names) == 0 {
		return nil, ok && text == ""
	}
	if text, ok = strings.CutSuffix(text, p.texts[len(p.names)]); !ok {
		return nil, false
	}
	for i, name := range p.names {
		value := text
		if i < len(p.names)-1 {
			value, text, ok = strings.Cut(text, p.texts[i+1])
		}
		kind := kindOf(name)
		if !ok || value == "" || kind == "n" && !number.MatchString(value) || kind == "count" && !things.MatchString(value) {
			return nil, false
		}
		values = append(values, value)
	}
	return values, true
}

func kindOf(placeholder string) string { return strings.TrimRight(placeholder, "0123456789") }

// Retell translates as much of some finished English as the language has sentences for, and leaves the rest.
func (l *Language) Retell(english string) string {
	if len(l.patterns) == 0 || len(english) > longestRetold {
		return english
	}
	lines := strings.Split(english, "\n")
	for i, line := range lines {
		lines[i] = l.retellSentence(line)
	}
	return strings.Join(lines, "\n")
}

// retellSentence keeps the capital and the full stop that the patterns lack, and tries clauses if the whole fails.
func (l *Language) retellSentence(english string) string {
	body := strings.TrimSuffix(english, ".")
	stop := english[len(body):]
	first, size := utf8.DecodeRuneInString(body)
	lowered := string(unicode.ToLower(first)) + body[size:]
	for i := range l.patterns["sentence"] {
		p := &l.patterns["sentence"][i]
		// A sentence that starts with a name has the name's own capital.
		text := body
		if p.texts[0] != "" && !strings.HasPrefix(body, p.texts[0]) {
			text = lowered
		}
		if told, ok := l.apply(p, text); ok && text != body {
			return Capitalised(told) + stop
		} else if ok {
			return told + stop
		}
	}
	for _, between := range []string{". ", "; "} {
		if before, after, ok := strings.Cut(english, between); ok {
			return l.retellSentence(before) + between + l.retellSentence(after)
		}
	}
	return english
}

func (l *Language) apply(p *pattern, text string) (string, bool) {
	values, ok := p.match(text)
	if !ok {
		return "", false
	}
	args := make([]any, len(values))
	for i, value := range values {
		args[i] = l.retellAs(kindOf(p.names[i]), value)
	}
	return fill(p.translation, p.names, args), true
}

func (l *Language) retellAs(kind, text string) string {
	switch kind {
	case "sentence":
		return l.retellSentence(text)
	case "count":
		return l.recount(text)
	}
	for i := range l.patterns[kind] {
		if told, ok := l.apply(&l.patterns[kind][i], text); ok {
			return told
		}
	}
	switch kind {
	case "noun":
		return l.Noun(text)
	case "time":
		return l.renameWeekdays(text)
	}
	return text
}

// recount translates "3 idle periods".
func (l *Language) recount(english string) string {
	var n int
	if _, err := fmt.Sscan(english, &n); err == nil {
		for noun := range l.Counts {
			if words.Count(n, noun) == english {
				return l.Count(n, noun)
			}
		}
	}
	return english
}

// renameWeekdays translates the days in "Mon Wed" and in "Mon Wed 09:00-10:00", but not the name "Sun Hall".
func (l *Language) renameWeekdays(text string) string {
	found := weekdays.FindStringSubmatch(text)
	if found == nil {
		return text
	}
	days := found[1]
	for i, day := range English.ShortWeekdays {
		days = strings.Replace(days, day, l.ShortWeekdays[i], 1)
	}
	return days + text[len(found[1]):]
}
