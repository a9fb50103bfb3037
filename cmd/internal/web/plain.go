package web

import (
	"regexp"
	"slices"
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

// remedies say a command's remedy again, in the words of the app's pages and fields.
var remedies = []struct {
	typed   *regexp.Regexp
	pressed string
}{
	{regexp.MustCompile(`listed by: timetable check [^\n]*`), "listed under Checks"},
	{regexp.MustCompile(`(with|by): timetable diagnose [^\n]*`), "under Solve"},
	{regexp.MustCompile(`with: timetable unblock [^\n]*`), "under Term data"},
	{regexp.MustCompile(`with export-term and import`), "under Term data"},
	{regexp.MustCompile(`with solve or import-schedule`), "under Solve, or import one"},
	{regexp.MustCompile(`use import-schedule`), "change “This is”"},
	{regexp.MustCompile(`add --first-day .*, or fill in the term sheet|add --(last-day|timezone) .*term sheet`),
		"give that under “Calendar feeds”"},
	{regexp.MustCompile(`give --term(, or .*HEADER)?`), "fill in “Name of the term”"},
	{regexp.MustCompile(`name them all together, or first give each another [^\n]*`), "cancel those first"},
	{regexp.MustCompile(`give --accept-loss`), "tick the box"},
	{regexp.MustCompile(`publish it as it is with --force`), "tick the box to publish it as it is"},
	{regexp.MustCompile(`with --effective (\S+) --until (\S+)`), "for the classes from $1 to $2"},
	{regexp.MustCompile(`with --effective (\d)`), "for the classes from $1"},
	{regexp.MustCompile(`(give --from DATE, or )?(publish.*) with --effective( and --until)?`), "$2 for those dates"},
	{regexp.MustCompile(`correct --(effective|from|first-day) or --(until|last-day)`), "correct the dates"},
	{regexp.MustCompile(`correct --days`), "correct the days"},
	{regexp.MustCompile(`add --all`), "bring one back under All terms"},
	{regexp.MustCompile(`add --newest`), "publish that first"},
	{regexp.MustCompile(`add --param [^\n]*`), "write the value in its place"},
	{regexp.MustCompile(`'timetable sql --tables' lists the views and tables`), "“Views to ask” lists the views"},
	{regexp.MustCompile(`--map (\w+)=HEADER`), "“Read as: $1”"},
	{regexp.MustCompile(`with --map\b`), "under “Read as”"},
	{regexp.MustCompile(`use (--(?:clock|date-order|decimal|day-codes|day-dash)) \S+(?:(?:,| or) --\S+ \w+)*`), "set $1"},
}

// importFields are the labels of the flags that the import's page has too.
var importFields = strings.NewReplacer(
	"--clock", "“Clock”", "--date-order", "“Date order”", "--decimal", "“Decimals”", "--day-codes", "“Day codes”",
	"--day-dash", "“Mon-Wed means”", "--encoding", "“Encoding”", "--periods FILE", "“Times of periods”",
	"--rooms", "“List of rooms”", "--nowhere", "“Words for no room”", "--nobody", "“Words for no lecturer”",
)

func hasCommand(text string) bool {
	own := quoted.ReplaceAllString(text, "")
	return flagWord.MatchString(own) || commandWord.MatchString(own)
}

// withoutCommands rewords the clauses that tell the reader what to type, and drops what the app has no way to do.
func withoutCommands(text string) string {
	var kept strings.Builder
	for _, c := range clause.FindAllString(text, -1) {
		if hasCommand(c) {
			c = reworded(c)
		}
		kept.WriteString(c)
	}
	return kept.String()
}

func reworded(c string) string {
	body := strings.TrimRight(c, ";. \n")
	end := c[len(body):]
	for _, remedy := range remedies {
		body = remedy.typed.ReplaceAllString(body, remedy.pressed)
	}
	body = importFields.Replace(body)
	if before, aside, ok := strings.Cut(body, " (--"); ok && strings.HasSuffix(aside, ")") {
		body = before
	}
	choices := strings.Split(body, ", or ")
	if choices = slices.DeleteFunc(choices, hasCommand); len(choices) == 0 {
		return ""
	}
	return strings.Join(choices, ", or ") + end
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
