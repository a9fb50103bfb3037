package cli

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/reports"
	"timetabledb/solver"
)

func init() { register(solversCommand) }

func solversCommand() *command {
	return &command{
		name: "solvers", group: groupSolve, args: "[NAME]",
		summary:     "List the solvers and their parameters",
		description: "Choose one with solve --solver NAME, and set a parameter with --param NAME=VALUE.",
		examples:    []string{"timetable solvers", "timetable solvers de --format json"},
		flags:       []cli.Flag{formatFlag(), outFlag()},
		run:         runSolvers,
	}
}

func runSolvers(c *call) error {
	var infos []solver.Info
	var names []string
	for _, s := range solver.All() {
		infos, names = append(infos, s.Info()), append(names, s.Info().Name)
	}
	for _, f := range solver.Families() {
		infos, names = append(infos, solver.Info{Name: f.Prefix + ":" + f.Argument, Summary: f.Summary}), append(names, f.Prefix)
	}
	if name := c.arg(0); name != "" {
		at := slices.Index(names, name)
		if at < 0 {
			return usagef("no solver %q; choose %s", name, orList(names))
		}
		infos = infos[at : at+1]
	}
	switch c.format() {
	case reports.FormatJSON:
		return c.output(func(w io.Writer) error { return reports.WriteJSON(w, solversJSON(infos)) })
	case reports.FormatCSV, formatXLSX:
		return c.printTable(solversTable(infos))
	}
	return c.output(func(w io.Writer) error { return writeSolvers(w, infos) })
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
			rows = append(rows, [2]string{p.Name + "=" + plainNumber(p.Default), p.Usage + " (" + p.Range() + ")"})
		}
		if rows != nil {
			fmt.Fprintln(&text, twoColumns(rows, 0))
		}
	}
	_, err := text.WriteTo(w)
	return err
}
