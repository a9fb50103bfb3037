package schedule

import (
	"fmt"
	"maps"
	"slices"

	"timetabledb/db/formats/internal/grid"
	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// attempt is what one sheet was read as, and what there is to say of that.
type attempt struct {
	sheet  *table.Sheet
	layout *layout // nil if the sheet holds no schedule
	log    *table.Log
}

// examine reads a sheet as a list with usual headers, or else as a grid, or else as a list told by its values.
func examine(sheet *table.Sheet, o settings) attempt {
	a := attempt{sheet: sheet, log: &table.Log{}}
	rows, err := sheet.Rows()
	switch {
	case err != nil:
		a.log.Add(sheet.Place(), err)
		return a
	case len(rows) == 0:
		a.log.Problemf(sheet.Place(), "it is empty; it needs a header row that names the columns")
		return a
	}
	a.layout = recognise(listIn(sheet, rows, o.Map, a.log), o, sheet.Place(), a.log)
	if a.layout != nil && a.layout.isPlainList() || len(o.Map) > 0 {
		return a
	}
	log := &table.Log{}
	if l, isGrid := gridIn(sheet, rows, o, log); isGrid {
		return attempt{sheet, l, log}
	}
	return a
}

// chooseSheets returns the named sheets, or those that hold the schedule.
func chooseSheets(path string, sheets []*table.Sheet, o settings, log *table.Log) []attempt {
	at := table.Place{File: path}
	if len(o.Sheets) > 0 {
		sheets = namedSheets(at, sheets, o.Sheets, log)
	} else if len(sheets) > 1 {
		sheets = slices.DeleteFunc(slices.Clone(sheets), (*table.Sheet).Empty)
	}
	var all, fitting, exports []attempt
	for _, s := range sheets {
		a := examine(s, o)
		if all = append(all, a); a.layout != nil && !s.Hidden {
			if fitting = append(fitting, a); a.layout.isExport() {
				exports = append(exports, a)
			}
		}
	}
	byDay := slices.DeleteFunc(slices.Clone(fitting), func(a attempt) bool { return grid.Day(a.sheet.Name) == 0 })
	switch {
	case len(o.Sheets) > 0:
		return all
	case len(all) == 0:
		log.Problemf(at, "the workbook is empty; it needs a sheet with the schedule's rows")
	case len(fitting) == 0:
		return all // each says what it lacks
	case len(exports) == 1:
		fitting = exports
	case len(byDay) > 1:
		fitting = byDay
	case len(fitting) > 1 && !areParts(fitting):
		const remedy = "choose one with --sheet, or repeat that to read several as one"
		log.Problemf(at, "the sheets %s each hold a schedule; %s", sheetNames(fitting), remedy)
		return nil
	}
	isRead := func(a attempt) bool { return slices.Contains(fitting, a) }
	if others := slices.DeleteFunc(all, isRead); len(others) > 0 {
		noun := "sheet"
		if len(fitting) > 1 {
			noun = "sheets"
		}
		log.Notef(at, "read the %s %s and not %s; --sheet chooses", noun, sheetNames(fitting), sheetNames(others))
	}
	return fitting
}

func sheetNames(sheets []attempt) string {
	return quoted(names(sheets, func(a *attempt) string { return a.sheet.Name }))
}

var termName = lazy.Regexp(`\b(spring|summer|fall|autumn|winter|primavera|verano|otono|invierno|draft|old|copy|v\d)\b`)

// areParts reports whether sheets are groups or departments of one schedule. Terms and drafts of
// one term are told by their names, or by their having the same sections.
func areParts(sheets []attempt) bool {
	kind := func(a attempt) string {
		l := a.layout
		return fmt.Sprint(l.name(), l.has(fieldRoom) || l.weekHoldsTimes(), termName().FindString(values.Plain(a.sheet.Name)))
	}
	sheetOf := map[string]int{}
	for i, a := range sheets {
		keys, shared := map[string]bool{}, map[int]int{}
		for _, r := range a.layout.table.Rows {
			key := a.layout.keyText(r)
			if before, seen := sheetOf[key]; seen && !keys[key] {
				shared[before]++
			} else if !seen {
				sheetOf[key] = i
			}
			keys[key] = true
		}
		isDraft := slices.ContainsFunc(slices.Collect(maps.Values(shared)), func(n int) bool { return 5*n >= 4*len(keys) })
		if kind(a) != kind(sheets[0]) || isDraft && a.layout.grid == nil {
			return false
		}
	}
	return true
}

func namedSheets(at table.Place, sheets []*table.Sheet, wanted []string, log *table.Log) []*table.Sheet {
	all := names(sheets, func(s **table.Sheet) string { return (*s).Name })
	var chosen []*table.Sheet
	for _, want := range wanted {
		switch i := slices.IndexFunc(all, func(n string) bool { return model.Fold(n) == model.Fold(want) }); {
		case i < 0:
			log.Problemf(at, "there is no sheet %q; %s", want, table.Hint(want, all, "correct --sheet or leave it out"))
		case !slices.Contains(chosen, sheets[i]):
			chosen = append(chosen, sheets[i])
		}
	}
	return chosen
}
