package reports_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
)

func TestCSVHasWeeksTypesAndEachMeetingsLecturers(t *testing.T) {
	var out strings.Builder
	table := sample.Cohort(t).CSVTable(reports.Filter{Lecturer: "assistant 1"})
	if err := table.Write(&out, reports.FormatCSV); err != nil {
		t.Fatal(err)
	}
	same(t, "rows", strings.Split(strings.TrimSpace(out.String()), "\n"), []string{
		"course,section,title,lecturer,room,days,start,end,first_date,last_date,weeks,type",
		"BIO 1,L,Cells,Assistant 1,Hall,Wed,09:00,10:00,2026-09-01,2026-12-15,,workshop",
		"BIO 2,A,,Assistant 1,Lab,Tue,14:00,16:00,2026-09-01,2026-12-15,even,lab",
		"BIO 2,B,,Assistant 1,Lab,Tue,14:00,16:00,2026-09-01,2026-12-15,odd,lab",
	})
	same(t, "columns of a plain term", len(campus(t).CSVTable(reports.Filter{}).Columns), 10)
}

func TestJSONGivesLecturersToTheMeetingsThatDivideThem(t *testing.T) {
	var out strings.Builder
	if err := sample.Cohort(t).WriteJSON(&out, reports.Filter{Group: "Y1-A"}); err != nil {
		t.Fatal(err)
	}
	var doc struct {
		Sections []struct {
			Lecturers []string
			Meetings  []struct {
				Type, Weeks string
				Lecturers   []string
			}
		}
	}
	if err := json.Unmarshal([]byte(out.String()), &doc); err != nil {
		t.Fatal(err)
	}
	same(t, "sections", fmt.Sprint(doc.Sections), "[{[Assistant 1 Lecturer 1] "+
		"[{lecture  [Lecturer 1]} {workshop  [Assistant 1]}]} {[Assistant 1] [{lab even []}]}]")
}

func TestWeeksOfSubGroupsStudentsAndAssistants(t *testing.T) {
	s := sample.Cohort(t)
	same(t, "hard violations", s.Report.Hard, 0)
	for f, want := range map[reports.Filter]string{
		{Group: "Y1"}:            "240 min in 3: Mon BIO 1/L, Tue BIO 2/A even Y1-A, Tue BIO 2/B odd Y1-B, Wed BIO 1/L",
		{Group: "Y1-B"}:          "240 min in 3: Mon BIO 1/L, Tue BIO 2/B odd, Wed BIO 1/L",
		{Student: "student 1"}:   "300 min in 4: Mon BIO 1/L, Tue BIO 2/A even, Wed BIO 1/L, Fri ART 1",
		{Student: "Student 2"}:   "240 min in 3: Mon BIO 1/L, Tue BIO 2/B odd, Wed BIO 1/L",
		{Room: "Lab"}:            "120 min in 1: Tue BIO 2/B odd, Tue BIO 2/A even",
		{Lecturer: "Lecturer 1"}: "60 min in 1: Mon BIO 1/L",
	} {
		g := s.Grids(f.Kinds()[0], f)[0]
		var blocks []string
		for _, day := range g.Days {
			for _, b := range day.Blocks {
				text := fmt.Sprint(day.Day, " ", b.Label(), " ", b.Weeks, " ", strings.Join(b.SubGroups, "+"))
				blocks = append(blocks, strings.TrimSpace(text))
			}
			same(t, "lanes", day.Lanes, max(1, len(day.Blocks)))
		}
		same(t, f.String(), fmt.Sprintf("%d min in %d: %s", g.Minutes(), g.Classes(), strings.Join(blocks, ", ")), want)
	}
	same(t, "unknown student", fmt.Sprint(reports.Filter{Student: "Student 3"}.Check(s) != nil), "true")
}

func TestHoursAreThoseOfTheHeaviestWeekAndBusiestSubGroup(t *testing.T) {
	for _, weeks := range []string{"odd", ""} {
		s := sample.Cohort(t, func(rows []sample.Row) []sample.Row {
			rows[sample.LabB].When, rows[sample.LabB].Weeks = "Thu 09:00-12:00", weeks
			return rows
		})
		same(t, "the year", s.Grids(reports.ByGroup, reports.Filter{Group: "Y1"})[0].Minutes(), 300)
		want := map[string]int{"odd": 180, "": 300}[weeks]
		same(t, "the lab", s.Grids(reports.ByRoom, reports.Filter{Room: "Lab"})[0].Minutes(), want)
	}
}

func TestTerminalGridLabelsWeeksAndSubGroups(t *testing.T) {
	var out strings.Builder
	if err := sample.Cohort(t).WriteGrids(&out, reports.ByGroup, reports.Filter{Group: "Y1"}); err != nil {
		t.Fatal(err)
	}
	text := strings.Join(strings.Fields(out.String()), " ")
	for _, want := range []string{
		"│lab │lab │Y1-A only │Y1-B only │even weeks │odd weeks", "Week 1 is the week of Monday 31 Aug 2026.",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, out.String())
		}
	}
}

func TestDiffOfWeeksAndOfOneMeeting(t *testing.T) {
	told := func(edit func([]sample.Row)) (said []string) {
		newer := sample.Cohort(t, func(rows []sample.Row) []sample.Row { edit(rows); return rows })
		d := reports.NewDiff(sample.Cohort(t), newer, reports.Filter{})
		for _, aspect := range d.Sections[0].Changes() {
			before, after := d.Sections[0].Spell(aspect)
			said = append(said, before+" -> "+after)
		}
		for _, l := range d.ByLecturer() {
			said = append(said, l.Name+": "+l.Sections[0].What)
		}
		return said
	}
	same(t, "other weeks", told(func(rows []sample.Row) { rows[sample.LabA].Weeks = "2,4" }), []string{
		"lab Tue 14:00-16:00 in even weeks -> lab Tue 14:00-16:00 in weeks 2,4", "Assistant 1: time changed",
	})
	same(t, "the assistant's room", told(func(rows []sample.Row) { rows[sample.Workshop].Room = "Lab" }), []string{
		"Hall -> Hall (Mon); Lab (Wed)", "Assistant 1: room changed",
	})
	same(t, "another assistant", told(func(rows []sample.Row) { rows[sample.Workshop].Own = "Assistant 2" }), []string{
		"Lecturer 1 (Mon); Assistant 1 (Wed) -> Lecturer 1 (Mon); Assistant 2 (Wed)",
		"Assistant 1: no longer teaches", "Assistant 2: takes over",
	})
}
