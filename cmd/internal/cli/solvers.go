package cli

import (
	"bytes"
	"fmt"
	"io"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
	"timetabledb/solver"
)

func init() { register(solversCommand) }

func solversCommand() *command {
	return (&command{
		name: "solvers", group: groupSolve, args: "[NAME]",
		summary:     "List the solvers and their parameters",
		description: "Choose one with solve --solver NAME, and set a parameter with --param NAME=VALUE.",
		examples:    []string{"timetable solvers", "timetable solvers de --format json"},
		run:         runSolvers,
	}).withOutput()
}

func runSolvers(c *call) error {
	infos, err := do(c, app.Solvers, c.arg(0))
	if err != nil {
		return err
	}
	return c.printAs(solversJSON(infos), solversTable(infos), func(w io.Writer) error { return writeSolvers(w, infos) })
}

var paramColumns = []string{"param", "default", "min", "max", "whole", "usage"}

func paramCells(p solver.Param) []any {
	return []any{p.Name, p.Default, p.Min, p.Max, p.Whole, p.Usage}
}

func solversJSON(infos []solver.Info) any {
	type entry struct {
		Solver  string         `json:"solver"`
		Summary string         `json:"summary"`
		Default bool           `json:"default"`
		Params  *reports.Table `json:"params"`
	}
	list := []entry{}
	for _, info := range infos {
		params := reports.NewTable(paramColumns...)
		for _, p := range info.Params {
			params.Add(paramCells(p)...)
		}
		list = append(list, entry{info.Name, info.Summary, info.Name == solver.Default, params})
	}
	return list
}

// solversTable has a row per parameter, and one for a solver that has none.
func solversTable(infos []solver.Info) *reports.Table {
	t := reports.NewTable(append([]string{"solver", "summary"}, paramColumns...)...)
	for _, info := range infos {
		for _, p := range info.Params {
			t.Add(append([]any{info.Name, info.Summary}, paramCells(p)...)...)
		}
		if len(info.Params) == 0 {
			t.Add(info.Name, info.Summary)
		}
	}
	return t
}

func writeSolvers(w io.Writer, infos []solver.Info) error {
	var text bytes.Buffer
	for i, info := range infos {
		if i > 0 {
			text.WriteByte('\n')
		}
		title := info.Name
		if title == solver.Default {
			title += " (the default)"
		}
		fmt.Fprintln(&text, wrapParagraphs(title+": "+info.Summary))
		var rows [][2]string
		for _, p := range info.Params {
			rows = append(rows, [2]string{p.Name + "=" + p.Format(p.Default), p.Usage + " (" + p.Range() + ")"})
		}
		if rows != nil {
			fmt.Fprintln(&text, twoColumns(rows, 0))
		}
	}
	_, err := text.WriteTo(w)
	return err
}
