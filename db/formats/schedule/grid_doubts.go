package schedule

import (
	"fmt"
	"slices"

	"timetabledb/db/formats/internal/grid"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// explainGrid says what of a grid was not understood, or was only guessed.
func (l *layout) explainGrid(told *notes) {
	classes := l.grid.Classes
	courses, rooms := map[string]bool{}, map[string]bool{}
	var placed []string
	for _, c := range classes {
		courses[c.Course], rooms[c.Room] = true, c.Room != ""
		if c.RoomByPlace {
			placed = append(placed, c.Room)
		}
	}
	// warn lists the parts that are picked from each class.
	warn := func(text string, pick func(grid.Class) []string) {
		var cases []string
		for _, c := range classes {
			if parts := pick(c); len(parts) > 0 {
				cases = append(cases, fmt.Sprintf("%v: %s", short(l.table.Place(table.Row{Number: c.Row})), quoted(parts)))
			}
		}
		told.warn(text, slices.Compact(cases))
	}
	isOfAnother := func(part string) bool {
		return courses[part] || rooms[part] || grid.CodeOf(part) != "" || values.NamesRoom(part) && values.HasDigit(part)
	}
	warn("cells name a further course or room, which was not read, so a class may be missing; "+
		"put an empty line between the classes of a cell", func(c grid.Class) []string {
		return only(slices.ContainsFunc(c.Unread, isOfAnother), c.Unread...)
	})
	warn("parts of the grid's cells are no course, section, lecturer or room, and were left out",
		func(c grid.Class) []string { return only(!slices.ContainsFunc(c.Unread, isOfAnother), c.Unread...) })
	warn("names of rooms were taken for sections, since their cells have another room; keep one room in each",
		func(c grid.Class) []string { return only(rooms[c.Section], c.Section) })
	if coded := countOf(classes, func(c grid.Class) bool { return c.Coded }); 3*coded >= 2*len(classes) {
		warn("cells that do not begin with a code, as most do, were taken for courses; "+
			"clear those that are events or stray lines", func(c grid.Class) []string { return only(!c.Coded, c.Course) })
	}
	if titled := countOf(classes, func(c grid.Class) bool { return c.Title != "" }); 10*titled < len(classes) {
		warn("words that few cells have were taken for titles, and may be sections or rooms",
			func(c grid.Class) []string { return only(c.Title != "", c.Title) })
	}
	told.warn("words that stand where most cells have a room were taken for rooms", union(placed, nil))
	l.explainOutside(told)
}

func only(when bool, parts ...string) []string {
	if !when {
		return nil
	}
	return parts
}

// explainOutside lists the rows that gave no class, and apart from them those of a legend of lecturers.
func (l *layout) explainOutside(told *notes) {
	var legend, outside []string
	for _, r := range l.grid.Outside {
		row := fmt.Sprintf("%v: %q", short(l.table.Place(r)), firstText(r))
		if slices.ContainsFunc(r.Cells(), func(c table.Cell) bool { return grid.NamesLecturer(c.String()) }) {
			legend = append(legend, row)
		} else {
			outside = append(outside, row)
		}
	}
	told.warn("lecturers named outside the grid, as in a legend, were not given to its classes, "+
		"so their clashes are not found; write them in the classes' cells", legend)
	told.warn("rows of the grid that have no day or time, or a time of no length, were left out", outside)
}

// sameWeekday returns two headings that give one weekday different dates, or nil.
func sameWeekday(headings []string) []string {
	seen := map[model.Days]string{}
	for _, heading := range headings {
		day := grid.Day(heading)
		if before := seen[day]; before != "" && table.Key(before) != table.Key(heading) {
			return []string{before, heading}
		}
		seen[day] = heading
	}
	return nil
}

// explainGrids gives the doubts that only all the sheets together show.
func explainGrids(sheets []attempt, told *notes) {
	var headings, lecturers []string
	classes := 0
	for _, sheet := range sheets {
		if g := sheet.layout.grid; g != nil {
			headings, classes = append(headings, g.Undated...), classes+len(g.Classes)
			for _, c := range g.Classes {
				lecturers = append(lecturers, slices.DeleteFunc(slices.Clone(c.Lecturers), values.HasHonorific)...)
			}
		}
	}
	if 4*len(lecturers) < classes {
		told.warn("words that few cells have were taken for lecturers, by their look alone", union(lecturers, nil))
	}
	told.warn("sheets for different weeks were read as one week, because their dates cannot be read; "+
		"head each day with its date alone, as 2026-03-16, or choose one with --sheet", sameWeekday(headings))
}
