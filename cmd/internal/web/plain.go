package web

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"timetabledb/cmd/internal/app"
	"timetabledb/db/formats/table"
)

// This file rewords what the use cases say for someone who has buttons, and no command line.

type message struct {
	Kind app.Kind `json:"kind"`
	Text string   `json:"text"`
}

var (
	// A clause ends at a semicolon, a full stop or the end of a line, outside quotes.
	clause      = regexp.MustCompile(`(?s)(?:"[^"\n]*"|.)+?(?:; |\. |\n|$)`)
	quoted      = regexp.MustCompile(`"[^"\n]*"`)
	flagWord    = regexp.MustCompile(`(^|[ (])--([a-z][a-z-]*)`)
	commandWord = regexp.MustCompile(`(: |see |')timetable [a-z]|\b(import-schedule|export-term|roll-forward)\b`)
	versionName = regexp.MustCompile(`(\S)@(\d+)\b`)
)

// withoutCommands drops the clauses that tell the reader what to type.
func withoutCommands(text string) string {
	var kept strings.Builder
	for _, c := range clause.FindAllString(text, -1) {
		if own := quoted.ReplaceAllString(c, ""); !flagWord.MatchString(own) && !commandWord.MatchString(own) {
			kept.WriteString(c)
		}
	}
	return kept.String()
}

func sentence(text string) string {
	text = strings.TrimPrefix(strings.TrimRight(strings.TrimSpace(text), ";"), "note: ")
	text = strings.ReplaceAll(versionName.ReplaceAllString(text, "$1 version $2"), "@published", " as published")
	if text == "" {
		return ""
	}
	// A first word that is not plain letters may be a name, which keeps its case.
	word, _, _ := strings.Cut(text, " ")
	if !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLower(r) }) {
		first, size := utf8.DecodeRuneInString(text)
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	if !strings.ContainsAny(text[len(text)-1:], ".?:") {
		text += "."
	}
	return text
}

// plain rewords an error. If it is all about flags, they become the words by which a form labels them.
func plain(text string) string {
	if kept := withoutCommands(text); strings.TrimSpace(kept) != "" {
		return sentence(kept)
	}
	return sentence(flagWord.ReplaceAllStringFunc(text, func(f string) string {
		return strings.ReplaceAll(strings.Replace(f, "--", "", 1), "-", " ")
	}))
}

func plainMessages(all []app.Message) []message {
	list := []message{}
	for _, m := range all {
		// What is left of a suggestion, once its command is gone, may only be an introduction to it.
		if text := sentence(withoutCommands(m.Text)); text != "" && (m.Next == nil || m.Kind != app.KindNote) {
			list = append(list, message{m.Kind, text})
		}
	}
	return list
}

func plainProblems(problems table.Problems) table.Problems {
	for i := range problems {
		problems[i].Message = plain(problems[i].Message)
	}
	return problems
}
