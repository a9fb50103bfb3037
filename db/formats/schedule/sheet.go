package schedule

import (
	"slices"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// headerScore rates a row as the header, by how many of its cells are usual or mapped headers.
func headerScore(overrides []Column) func([]string) int {
	const longest, mappedWorth = 200, 3
	return func(cells []string) int {
		score, seen := 0, map[string]bool{}
		for _, cell := range cells {
			if cell == "" || len(cell) > longest {
				continue
			}
			key := headerKey(aside().ReplaceAllString(cell, ""))
			switch {
			case seen[key]:
			case slices.ContainsFunc(overrides, func(c Column) bool { return c.Header != "" && table.Key(c.Header) == table.Key(cell) }):
				score += mappedWorth
			case len(key) > 2 && slices.ContainsFunc(allFields, func(f field) bool { return isHeader(f, key) }):
				score++
			}
			seen[key] = true
		}
		return score
	}
}

// layoutOf returns nil, having logged why, if the sheet holds no schedule.
func layoutOf(sheet *table.Sheet, o Options, log *table.Log) *layout {
	score, headed := headerScore(o.Map), false
	t := sheet.TableBy(func(cells []string) int {
		n := score(cells)
		headed = headed || n > 0
		return n
	}, log)
	if t == nil {
		if !headed && !sheet.Empty() {
			log.Problemf(sheet.Place(), "a schedule has headers such as course, section, days, start and end; if these go by other names, give them with --map field=HEADER")
		}
		return nil
	}
	return recognise(t, o, sheet.Place(), log)
}

// chooseSheets returns the named sheets, or the one that holds a schedule.
// Several may be departments or terms, and only the user knows which.
func chooseSheets(path string, sheets []*table.Sheet, o Options, log *table.Log) []*table.Sheet {
	at, name := table.Place{File: path}, func(s **table.Sheet) string { return (*s).Name }
	if len(o.Sheets) > 0 {
		return namedSheets(at, sheets, o.Sheets, log)
	}
	if len(sheets) == 1 {
		return sheets
	}
	sheets = slices.DeleteFunc(slices.Clone(sheets), (*table.Sheet).Empty)
	var fitting, exports []*table.Sheet
	for _, s := range sheets {
		if l := layoutOf(s, o, &table.Log{}); l != nil && !s.Hidden {
			if fitting = append(fitting, s); l.own {
				exports = append(exports, s)
			}
		}
	}
	switch {
	case len(sheets) == 0:
		log.Problemf(at, "the workbook is empty; it needs a sheet with the schedule's rows")
		return nil
	case len(fitting) == 0:
		return sheets // reading each says what it lacks
	case len(fitting) > 1 && len(exports) != 1:
		log.Problemf(at, "the sheets %s each hold a schedule; choose one with --sheet, or repeat that to read several as one", quoted(names(fitting, name)))
		return nil
	case len(exports) == 1:
		fitting = exports
	}
	if others := slices.DeleteFunc(sheets, func(s *table.Sheet) bool { return s == fitting[0] }); len(others) > 0 {
		log.Notef(at, "read the sheet %q and not %s; --sheet chooses", fitting[0].Name, quoted(names(others, name)))
	}
	return fitting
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
