package xlsx

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/reports/notices"
)

const (
	// A sheet holds many weeks, a page each, so that the tabs stay few; Excel allows 1,026 page breaks in one.
	weeksPerSheet = 1000
	// fineColumns divides evenly among five days of up to four lanes, and nearly so among more.
	fineColumns = 60
)

// weekSheet is a sheet of weeks of one kind, none of which is drawn until it is written.
type weekSheet struct {
	*sheet
	grids []reports.Grid
	words *prose.Language
	news  *notices.News
}

// weekSheets shares weeks of one kind among sheets, and adds a link to each week to the index.
func weekSheets(l *prose.Language, news *notices.News, grids []reports.Grid, index *sheet) []weekSheet {
	var sheets []weekSheet
	names := map[reports.Kind]string{
		reports.ByRoom: l.T("Room weeks"), reports.ByLecturer: l.T("Lecturer weeks"),
		reports.ByGroup: l.T("Group weeks"), reports.ByStudent: l.T("Student weeks"),
	}
	for weeks := range slices.Chunk(grids, weeksPerSheet) {
		out, columns := &sheet{name: names[weeks[0].Kind]}, columnsFor(weeks)
		if len(sheets) > 0 {
			out.name = fmt.Sprintf("%s %d", out.name, len(sheets)+1)
		}
		out.widths = append([]float64{clockWidth}, slices.Repeat([]float64{weekWidth / float64(columns)}, columns)...)
		ws, top := weekSheet{out, weeks, l, news}, 0
		for i := range weeks {
			addToIndex(l, index, &weeks[i], out.name, top)
			top += ws.newWeek(&weeks[i]).rowCount()
		}
		sheets = append(sheets, ws)
	}
	return sheets
}

// pages draws the weeks one by one.
func (ws weekSheet) pages(s *reports.Schedule, f reports.Filter) iter.Seq[*sheet] {
	subtitle := prose.JoinWith("  ·  ", s.Name(), f.In(s.Language), ws.words.PlainDates(s.UsualDates()))
	return func(yield func(*sheet) bool) {
		for i := range ws.grids {
			g, about := &ws.grids[i], subtitle
			if g.HasWeeks() {
				about = prose.JoinWith("  ·  ", about, ws.words.WeekOne(s.Calendar()))
			}
			if !yield(ws.newWeek(g).draw(s.Heading(g), about)) {
				return
			}
		}
	}
}

// columnsFor gives a column per day where that serves every week, and otherwise many narrow ones to merge.
func columnsFor(weeks []reports.Grid) int {
	hasLanes := func(d reports.GridDay) bool { return d.Lanes > 1 }
	for i := range weeks {
		if len(weeks[i].Days) != len(weeks[0].Days) || slices.ContainsFunc(weeks[i].Days, hasLanes) {
			return fineColumns
		}
	}
	return len(weeks[0].Days)
}

func addToIndex(l *prose.Language, index *sheet, g *reports.Grid, target string, targetRow int) {
	hours := math.Round(float64(g.Minutes())/60*100) / 100
	name := &index.addRow(l.Noun(string(g.Kind)), g.Name, g.Classes(), hours)[1]
	name.look.color, name.look.underline = linkBlue, true
	index.links = append(index.links, link{len(index.rows) - 1, 1, target, targetRow})
}
