package reports

import (
	"encoding/json"

	"timetabledb/reports/internal/prose"
)

// Languages lists the tags that Schedule.Language may hold, "en" first.
func Languages() []string { return prose.Tags() }

// Translate gives a message of the catalogue in a language, or else in English. The message is its English text,
// with a {name} for each argument in turn.
func Translate(language, message string, args ...any) string {
	return prose.In(language).T(message, args...)
}

// Catalogue gives a language's messages as the JSON that the pages' scripts read. What is in it may change.
func Catalogue(language string) ([]byte, error) {
	return json.Marshal(prose.In(language).ForScripts(""))
}

// Retell translates a violation or another sentence of the program's, as far as a language's catalogue knows it.
func Retell(language, english string) string { return prose.In(language).Retell(english) }

func (s *Schedule) words() *prose.Language {
	return prose.In(s.Language).With(s.Instance.Calendar.Labels)
}

func (m Meeting) words() *prose.Language { return prose.In(m.language).With(m.Labels) }

// In spells the filter in a language, as String does in English.
func (f Filter) In(language string) string {
	var parts []string
	for _, kind := range filterKinds {
		if name := *f.field(kind); name != "" {
			parts = append(parts, prose.In(language).Noun(string(kind))+" "+name)
		}
	}
	return prose.JoinWith(", ", parts...)
}
