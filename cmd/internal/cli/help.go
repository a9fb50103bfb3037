package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/urfave/cli/v2"
)

const helpWidth = 80

const aboutHelp = `timetable makes clash-free course timetables, and keeps every version of them in one SQLite file.`

const conventionsHelp = `A VERSION is TERM (its newest), TERM@3, TERM@published or TERM@2026-09-01
(the one that was official on that day).

Flags may come before or after arguments. Every command takes --db FILE; without it the file is $TIMETABLE_DB,
or else timetable.db.
Without --format, an --out file that ends in .csv or .json gets that format.

Exit codes: 0 done, 1 failed, 2 wrong usage, 3 hard violations found by solve, check or diagnose, 130 interrupted.`

func (c *command) synopsis() string {
	words := []string{"timetable", c.path, c.args}
	if c.run == nil {
		words = append(words, "COMMAND")
	} else if c.subcommands != nil && c.args == "" {
		words = append(words, "[COMMAND]")
	}
	for _, name := range c.required {
		spelled, _ := describeFlag(c.flag(name))
		words = append(words, spelled)
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ") + " [flags]"
}

const overviewTemplate = `{{fill about}}

Usage:
  {{.UsageText}}
  timetable COMMAND --help
  timetable --version
{{range topics}}
{{.}}:
{{commands $.Commands .}}
{{end}}
{{fill conventions}}

Examples:
  timetable demo
  timetable solve --help
`

func helpTemplate(examples []string) string {
	return `{{.Usage}}.

Usage:
  {{.UsageText}}
{{with .Description}}
{{fill .}}
{{end}}{{with .VisibleCommands}}
Commands:
{{commands . ""}}
{{end}}
Flags:
{{flags .VisibleFlags}}

Examples:
  {{` + strconv.Quote(strings.Join(examples, "\n  ")) + "}}\n"
}

// The library's templates cannot wrap a column, nor keep topics in the order of the work.
func init() {
	functions := map[string]any{
		"fill": wrapParagraphs, "commands": listCommands, "flags": listFlags,
		"about":       func() string { return aboutHelp },
		"conventions": func() string { return conventionsHelp },
		"topics":      func() []string { return groupTitles[:] },
	}
	cli.HelpPrinter = func(w io.Writer, template string, data any) { cli.HelpPrinterCustom(w, template, data, functions) }
}

// listCommands lists those of one topic, or all, in a column that is wide enough for all.
func listCommands(commands []*cli.Command, topic string) string {
	var rows [][2]string
	widest := 0
	for _, c := range commands {
		if widest = max(widest, len(c.Name)); topic == "" || c.Category == topic {
			rows = append(rows, [2]string{c.Name, c.Usage})
		}
	}
	return twoColumns(rows, widest)
}

func listFlags(flags []cli.Flag) string {
	rows := make([][2]string, len(flags))
	for i, f := range flags {
		rows[i][0], rows[i][1] = describeFlag(f.(cli.DocGenerationFlag))
	}
	return twoColumns(rows, 0)
}

// describeFlag takes the name of a flag's value from the backquotes in its usage.
func describeFlag(f cli.DocGenerationFlag) (spelled, usage string) {
	spelled, usage = "--"+strings.Join(f.Names(), ", --"), f.GetUsage()
	if !f.TakesValue() {
		return spelled, usage
	}
	placeholder := "VALUE"
	if parts := strings.SplitN(usage, "`", 3); len(parts) == 3 {
		placeholder, usage = parts[1], strings.Join(parts, "")
	}
	var defaults []string
	for _, name := range f.GetEnvVars() {
		defaults = append(defaults, "$"+name)
	}
	if text := strings.Trim(f.GetDefaultText(), `"`); text != "" {
		defaults = append(defaults, text)
	}
	if defaults != nil {
		usage += " (default: " + strings.Join(defaults, ", else ") + ")"
	}
	return spelled + " " + placeholder, usage
}

func twoColumns(rows [][2]string, width int) string {
	for _, row := range rows {
		width = max(width, len(row[0]))
	}
	var lines []string
	for _, row := range rows {
		for _, line := range wrapWords(row[1], helpWidth-width-4) {
			lines, row[0] = append(lines, fmt.Sprintf("  %-*s  %s", width, row[0], line)), ""
		}
	}
	return strings.Join(lines, "\n")
}

// wrapParagraphs refills each paragraph, unless it has indented lines.
func wrapParagraphs(text string) string {
	paragraphs := strings.Split(text, "\n\n")
	for i, p := range paragraphs {
		if !strings.Contains("\n"+p, "\n ") {
			paragraphs[i] = strings.Join(wrapWords(p, helpWidth), "\n")
		}
	}
	return strings.Join(paragraphs, "\n\n")
}

func wrapWords(text string, width int) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
