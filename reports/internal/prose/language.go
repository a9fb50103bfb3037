package prose

import (
	"embed"
	"encoding/json"
	"fmt"
	"maps"
	"strings"
	"sync"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

//go:embed languages/*.json
var files embed.FS

// Language is the catalogue of one language, as its file in languages/ has it. A message's key is its English text,
// with a {name} for each argument. The pages' scripts read the same file, so a message is never a Go template.
type Language struct {
	Tag           string                       `json:"tag"`
	Credit        string                       `json:"credit"`   // who made the translation, said in the language
	Weekdays      []string                     `json:"weekdays"` // from Monday, as within a sentence
	ShortWeekdays []string                     `json:"shortWeekdays"`
	Months        []string                     `json:"months"`
	ShortMonths   []string                     `json:"shortMonths"`
	Counts        map[string]map[string]string `json:"counts"` // by noun and CLDR plural form, each with {n}
	Messages      map[string]string            `json:"messages"`
	Sentences     Sentences                    `json:"sentences,omitempty"`

	patterns map[string][]pattern
	labels   model.Labels
}

// English has no messages, since they are the keys.
var English = &Language{
	Tag:           "en",
	Weekdays:      []string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"},
	ShortWeekdays: []string{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"},
	Months: []string{
		"January", "February", "March", "April", "May", "June",
		"July", "August", "September", "October", "November", "December",
	},
	ShortMonths: []string{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"},
	Counts:      map[string]map[string]string{},
	Messages:    map[string]string{},
}

// Tags lists the languages, English first, without reading any.
func Tags() []string {
	tags := []string{English.Tag}
	entries, _ := files.ReadDir("languages") // it is embedded
	for _, e := range entries {
		tags = append(tags, strings.TrimSuffix(e.Name(), ".json"))
	}
	return tags
}

var loaded sync.Map // of *Language, by tag

// In gives the language of a tag, or English if there is no such file. It reads a file when that is first asked for.
func In(tag string) *Language {
	if tag == "" {
		return English
	}
	if l, ok := loaded.Load(tag); ok {
		return l.(*Language)
	}
	text, err := files.ReadFile("languages/" + tag + ".json")
	if err != nil {
		return English
	}
	l := &Language{Tag: tag}
	if err := json.Unmarshal(text, l); err != nil {
		panic(fmt.Sprintf("languages/%s.json: %v", tag, err)) // the tests read every file
	}
	l.patterns = l.Sentences.compile()
	loaded.Store(tag, l)
	return l
}

// With is the language for a term that has its own names for days or periods.
func (l *Language) With(labels model.Labels) *Language {
	if len(labels) == 0 {
		return l
	}
	own := *l
	own.labels = labels
	return &own
}

// ForScripts is the catalogue without the sentences, which scripts do not read. Given a script, it also lacks the
// messages that the script cannot ask for: those that it does not quote, unless they are one word, as in data.
func (l *Language) ForScripts(script string) *Language {
	own := *l
	own.Sentences, own.Messages = nil, maps.Clone(l.Messages)
	maps.DeleteFunc(own.Messages, func(english, _ string) bool {
		isData := english == strings.ToLower(english) && !strings.Contains(english, " ")
		return script != "" && !isData && !strings.Contains(script, `"`+english+`"`)
	})
	return &own
}

// T translates a message. The arguments are in the order of the English text's placeholders.
func (l *Language) T(english string, args ...any) string {
	text, ok := l.Messages[english]
	if !ok {
		text = english
	}
	if len(args) == 0 {
		return text
	}
	return fill(text, placeholders(english), args)
}

func fill(text string, names []string, args []any) string {
	var out strings.Builder
	for text != "" {
		before, name, after := nextPlaceholder(text)
		out.WriteString(before)
		for i := range min(len(names), len(args)) {
			if names[i] == name {
				fmt.Fprint(&out, args[i])
			}
		}
		text = after
	}
	return out.String()
}

func nextPlaceholder(text string) (before, name, after string) {
	before, after, _ = strings.Cut(text, "{")
	name, after, _ = strings.Cut(after, "}")
	return before, name, after
}

func placeholders(text string) (names []string) {
	for strings.Contains(text, "{") {
		var name string
		_, name, text = nextPlaceholder(text)
		names = append(names, name)
	}
	return names
}

var pluralForms = [...]string{
	plural.Other: "other", plural.Zero: "zero", plural.One: "one", plural.Two: "two", plural.Few: "few",
	plural.Many: "many",
}

// Count spells a number of things, as "1 seat" or "30 seats".
func (l *Language) Count(n int, noun string) string {
	forms, ok := l.Counts[noun]
	if !ok {
		return words.Count(n, noun)
	}
	text, ok := forms[pluralForms[plural.Cardinal.MatchPlural(language.Make(l.Tag), n, 0, 0, 0, 0)]]
	if !ok {
		text = forms["other"]
	}
	return strings.ReplaceAll(text, "{n}", fmt.Sprint(n))
}
