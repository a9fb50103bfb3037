package reports_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func same(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %#v\nwant %#v", what, got, want)
	}
}

func campus(t *testing.T) *reports.Schedule {
	return sample.Schedule(t, "Fall", []sample.Row{
		{Key: "MATH 10/A", Lecturers: "Lecturer 1", Room: "A1", When: "Mon Wed 09:00-10:15", Groups: "Year 1", Shared: "x"},
		{Key: "MATH 10/A", Room: "Lab", When: "Fri 14:00-16:00"},
		{Key: "STAT 10/A", Lecturers: "Lecturer 1", Room: "A1", When: "Mon Wed 09:00-10:15", Shared: "x"},
		{Key: "MATH 9/A", Lecturers: "Lecturer 2", Room: "A1", When: "Mon 10:00-11:00"},
		{Key: "MATH 101/B", Lecturers: "Lecturer 2"},
	}...)
}

func TestFilters(t *testing.T) {
	s := campus(t)
	for f, want := range map[reports.Filter]string{
		{}:                                   "MATH 9/A A1, MATH 10/A A1, MATH 10/A Lab, MATH 101/B , STAT 10/A A1",
		{Room: "lab"}:                        "MATH 10/A Lab",
		{Lecturer: "LECTURER  2"}:            "MATH 9/A A1, MATH 101/B ",
		{Group: "Year 1", Room: "A1"}:        "MATH 10/A A1",
		{Course: "math10"}:                   "MATH 10/A A1, MATH 10/A Lab",
		{Course: "MATH 101/b"}:               "MATH 101/B ",
		{Course: "ST"}:                       "STAT 10/A A1",
		{Room: "nowhere"}:                    "",
		{Room: "Lab", Lecturer: "Lecturer2"}: "",
	} {
		var got []string
		for _, m := range s.Meetings(f) {
			got = append(got, m.Key.String()+" "+m.Room)
		}
		same(t, f.String(), strings.Join(got, ", "), want)
	}
}

func TestAnUnknownNameGetsAHint(t *testing.T) {
	s := campus(t)
	for f, want := range map[reports.Filter]string{
		{Room: "lab", Course: "MA"}: "<nil>",
		{Room: "Labb"}:              `no room "Labb" in Fall@1; did you mean "Lab"?`,
		{Lecturer: "lect"}:          `no lecturer "lect" in Fall@1; did you mean "Lecturer 1" or "Lecturer 2"?`,
		{Group: "Physics"}:          `no group "Physics" in Fall@1; it has "Year 1"`,
		{Course: "STTA 10"}:         `no course "STTA 10" in Fall@1; did you mean "STAT 10"?`,
	} {
		same(t, f.String(), fmt.Sprint(f.Check(s)), want)
	}
}

func TestOnlyRequiredMeetingsAreListedWithoutATime(t *testing.T) {
	s := campus(t)
	s.Timetable[0].Meetings[1] = model.Unplaced()
	for optional, want := range map[bool]int{true: 1, false: 2} {
		s.Instance.Sections[0].Meetings[1].Optional = optional
		s.Report = score.Evaluate(s.Instance, s.Timetable)
		same(t, fmt.Sprint("lines when optional is ", optional), len(s.Meetings(reports.Filter{Course: "MATH 10"})), want)
	}
}

func describe(day reports.GridDay) []string {
	var blocks []string
	for _, b := range day.Blocks {
		blocks = append(blocks, fmt.Sprintf("%v %s in %v, %d of %d, hard %v [%s]",
			b.Start, b.Label(), b.Rooms, b.Lane+1, b.Lanes, b.Hard, b.ShortDates()))
	}
	return blocks
}

func TestSectionsTaughtTogetherAreOneBlockAndAClashIsTwo(t *testing.T) {
	grids := campus(t).Grids(reports.ByRoom, reports.Filter{})
	same(t, "rooms", []string{grids[0].Name, grids[1].Name}, []string{"A1", "Lab"})
	same(t, "hours", []model.Clock{grids[0].Start, grids[0].End}, []model.Clock{9 * 60, 11 * 60})
	same(t, "Monday", describe(grids[0].Days[0]), []string{
		"09:00 MATH 10/A + STAT 10/A in [A1], 1 of 2, hard true []", "10:00 MATH 9/A in [A1], 2 of 2, hard true []",
	})
}

func TestGridsOfDatesWeekendsAndTwoRooms(t *testing.T) {
	const term = "2026-09-01 2026-12-15"
	s := sample.Schedule(t, "Fall", []sample.Row{
		{Key: "A", Lecturers: "L", Room: "R1", When: "Mon 09:00-10:00", Dates: term, SameTime: "x"},
		{Key: "A", Room: "R2", When: "Mon 09:00-10:00", Dates: term, SameTime: "x"},
		{Key: "B", Lecturers: "L", Room: "R1", When: "Sat 09:00-12:00", Dates: "2026-10-03 2026-10-03"},
		{Key: "B", Room: "R1", When: "Sat 09:00-12:00", Dates: "2026-09-05 2026-09-05"},
		{Key: "C", Lecturers: "L", Room: "R1", When: "Sat 09:00-12:00", Dates: "2026-11-01 2026-12-15"},
		{Key: "D", Lecturers: "L", Room: "R1", When: "Tue 01:00-01:00", Dates: term},
	}...)
	g := s.Grids(reports.ByLecturer, reports.Filter{})[0]
	same(t, "days", len(g.Days), 6)
	same(t, "Monday", describe(g.Days[0]), []string{"09:00 A in [R1 R2], 1 of 1, hard false []"})
	same(t, "Saturday", describe(g.Days[5]), []string{
		"09:00 B in [R1], 1 of 2, hard false [5 Sep, 3 Oct]", "09:00 C in [R1], 2 of 2, hard false [1 Nov to 15 Dec]",
	})
	same(t, "untimed", g.Untimed[0].Key.Course, "D")
}

func TestHalfTermsAreAllMarked(t *testing.T) {
	s := sample.Schedule(t, "Fall", []sample.Row{
		{Key: "A", When: "Mon 09:00-10:00", Dates: "2026-09-01 2026-10-20"},
		{Key: "B", When: "Tue 09:00-10:00", Dates: "2026-09-01 2026-10-20"},
		{Key: "C", When: "Wed 09:00-10:00"},
	}...)
	s.Instance.Calendar.Dates = sample.Dates(t, "2026-09-01 2026-12-15")
	var got []bool
	for _, m := range s.Meetings(reports.Filter{}) {
		got = append(got, m.PartTerm)
	}
	same(t, "part-term", got, []bool{true, true, false})
}

func TestRandomWeeksShowEveryMeetingAndOverlapNone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var rows []sample.Row
		for i := range 1 + random.IntN(14) {
			start := model.Clock(480 + 5*random.IntN(60))
			slot := model.Slot{Days: model.Mon << random.IntN(2), Start: start, End: start + model.Clock(5+5*random.IntN(24))}
			rows = append(rows, sample.Row{Key: fmt.Sprintf("C%02d", i), Room: "R", When: slot.String()})
		}
		s := sample.Schedule(t, "T", rows...)
		for _, day := range s.Grids(reports.ByRoom, reports.Filter{})[0].Days {
			for i, a := range day.Blocks {
				if a.Lane >= a.Lanes || a.Lanes > day.Lanes || slices.ContainsFunc(day.Blocks[:i], func(b reports.Block) bool {
					return b.End > a.Start && (a.Lane == b.Lane || a.Lanes != b.Lanes)
				}) {
					t.Fatalf("bad lanes: %q", describe(day))
				}
			}
		}
		var text strings.Builder
		if err := s.WriteGrids(&text, reports.ByRoom, reports.Filter{}); err != nil {
			t.Fatal(err)
		}
		drawing, _, _ := strings.Cut(text.String(), "marks a hard")
		for _, row := range rows {
			same(t, "boxes for "+row.Key, strings.Count(drawing, row.Key), 1)
		}
	}
}
