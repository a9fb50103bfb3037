package main

import (
	"math"
	"path/filepath"
	"strings"

	"timetabledb/db/formats/fet"
	"timetabledb/db/formats/itc"
	"timetabledb/db/formats/itc2019"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

type term struct {
	path string
	in   *model.Instance
}

func (t term) name() string {
	file := strings.TrimSuffix(filepath.Base(t.path), ".gz")
	return strings.TrimSuffix(file, filepath.Ext(file))
}

func readTerm(path string) (*model.Instance, error) {
	if ext := strings.ToLower(filepath.Ext(path)); ext == ".ctt" || ext == ".ectt" {
		return itc.Read(path, table.Options{}, new(table.Log))
	}
	if itc2019.Recognise(path) != itc2019.Other {
		return itc2019.Read(path, new(table.Log))
	}
	if isFET(path) {
		in, _, err := fet.Read(path, fet.Options{}, new(table.Log))
		return in, err
	}
	in, _, err := sheets.Read(path, table.Options{}, new(table.Log))
	return in, err
}

// readBest reads the best known cost of each term, by its name.
func readBest(path string) (map[string]int, error) {
	var log table.Log
	found, err := table.Open(path, table.Options{}, &log)
	if err != nil {
		return nil, err
	}
	t := found[0].Table([]table.Field{{Name: "instance", Required: true}, {Name: "best_known", Required: true}}, &log)
	if err := log.Err(); err != nil {
		return nil, err
	}
	names, costs, best := t.Column("instance"), t.Column("best_known"), map[string]int{}
	parse := table.Options{}.Ints(table.Cells(costs), math.MaxInt32)
	for _, row := range t.Rows {
		if cost, ok := table.Read(costs, row, parse); ok {
			best[names.Text(row)] = cost
		}
	}
	return best, log.Err()
}
