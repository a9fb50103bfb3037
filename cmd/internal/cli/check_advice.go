package cli

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"

	"timetabledb/cmd/internal/app"
	"timetabledb/db/formats/table"
	"timetabledb/reports"
)

// writeAdvice gives the rows as CSV with the template's columns, and without an indent, so that they can be pasted.
func writeAdvice(w io.Writer, advice []app.Advice) error {
	if len(advice) == 0 {
		return nil
	}
	var text bytes.Buffer
	rows := [][]string{{"rule", "weight", "for", "name", "type", "value", "days", "start", "end"}}
	var way *app.TravelRow
	text.WriteString("\nAdvice, which is no part of the score:\n")
	for _, a := range advice {
		fmt.Fprintln(&text, app.Sprintf("  %s, such as: %s", a.Says, a.Example))
		rows = append(rows, []string{a.Row.Rule, a.Row.Weight, a.Row.For, "", "", a.Row.Value, "", a.Row.Start, a.Row.End})
		if a.Travel != nil {
			way = a.Travel
		}
	}
	text.WriteString("To forbid that, add this to the rules sheet and import it again. " +
		"A weight of off only ends the advice.\n")
	if err := table.WriteCSV(&text, rows); err != nil {
		return err
	}
	if way != nil {
		text.WriteString("The term also needs a travel sheet, with the minutes between each two buildings, as in:\n")
		row := []string{reports.Clean(way.From), reports.Clean(way.To), strconv.Itoa(way.Minutes)}
		if err := table.WriteCSV(&text, [][]string{{"from", "to", "minutes"}, row}); err != nil {
			return err
		}
	}
	_, err := text.WriteTo(w)
	return err
}

// printAdvice keeps to one line where changes or hard violations matter more.
func (c *call) printAdvice(r *app.Solved) error {
	if len(r.Advice) == 0 || r.Changes == nil && r.Hard == 0 {
		return writeAdvice(c.stdout, r.Advice)
	}
	var says []string
	for _, a := range r.Advice {
		says = append(says, a.Says)
	}
	check := c.app.Command("check", r.Schedule.Name())
	return printLine(c.stdout, "\nAdvice: %s. For the rules against that, see: %s", strings.Join(says, "; "), check)
}
