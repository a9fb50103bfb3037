package reports_test

import (
	"fmt"
	"testing"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
)

func twoVersions(t *testing.T) (older, newer *reports.Schedule) {
	return sample.Schedule(t, "Fall", []sample.Row{
			{Key: "Same/1", Lecturers: "Lecturer 1", Room: "A1", When: "Mon Wed 08:00-09:00"},
			{Key: "Swap/1", Lecturers: "Lecturer 1", Room: "A1", When: "Mon 09:00-10:00"},
			{Key: "Swap/1", Room: "A2", When: "Tue 09:00-10:00"},
			{Key: "Late/1", Lecturers: "Lecturer 2", Room: "A1", When: "Thu 09:00-10:00"},
			{Key: "Zero/001", Lecturers: "Tutor, Señor", Room: "Old hall", When: "Fri 09:00-10:00"},
		}...), sample.Schedule(t, "Fall", []sample.Row{
			{Key: "Zero/01", Lecturers: "Senor Tutor", Room: "A2", When: "Thu 11:00-12:00"},
			{Key: "Late/1", Lecturers: "LECTURER 1", Room: "A1", When: "Mon 08:00-09:00"},
			{Key: "Swap/1", Lecturers: "LECTURER 1", Room: "A2", When: "Mon 09:00-10:00"},
			{Key: "Swap/1", Room: "A1", When: "Tue 09:00-10:00"},
			{Key: "SAME/1", Lecturers: "LECTURER 1", Room: "A1", When: "Mon 08:00-09:00"},
			{Key: "SAME/1", Room: "A1", When: "Wed 08:00-09:00"},
		}...)
}

func TestDiff(t *testing.T) {
	older, newer := twoVersions(t)
	d := reports.NewDiff(older, newer, reports.Filter{})
	same(t, "summary", d.Summary,
		reports.DiffSummary{Added: 1, Removed: 1, Unchanged: 1, Changed: 2, Time: 1, Room: 1, Lecturer: 1})
	same(t, "rooms of the swap", []string{d.Sections[1].Before.Rooms(), d.Sections[1].After.Rooms()},
		[]string{"A1 (Mon); A2 (Tue)", "A2 (Mon); A1 (Tue)"})
	same(t, "lecturers", d.Lecturers,
		reports.Turnover{Came: []string{"Senor Tutor"}, Went: []string{"Lecturer 2", "Tutor, Señor"}})
	same(t, "rooms", d.Rooms, reports.Turnover{Came: []string{}, Went: []string{"Old hall"}})
	same(t, "near matches", fmt.Sprint(d.NearMatches), "[{section Zero/001 Zero/01} {lecturer Tutor, Señor Senor Tutor}]")
	same(t, "merges", fmt.Sprint(d.Merges), "[{lecturer Lecturer 1 LECTURER 1} {section Same/1 SAME/1}]")
	same(t, "first rule", fmt.Sprint(d.Rules[0].Rule, " ", d.Rules[0].Old.Units, d.Rules[0].New.Units), "room-clash 0 1")

	var lines []string
	for _, l := range d.ByLecturer() {
		for _, s := range l.Sections {
			lines = append(lines, fmt.Sprintf("%s: %v %s", l.Name, s.Key, s.What))
		}
	}
	same(t, "by lecturer", lines, []string{
		"LECTURER 1: Late/1 takes over", "LECTURER 1: Swap/1 room changed", "Lecturer 2: Late/1 no longer teaches",
		"Senor Tutor: Zero/01 new section", "Tutor, Señor: Zero/001 section removed",
	})
}

func TestADiffsFilterLooksAtBothVersions(t *testing.T) {
	older, newer := twoVersions(t)
	for f, want := range map[reports.Filter]reports.DiffSummary{
		{Lecturer: "Lecturer 2"}: {Changed: 1, Time: 1, Lecturer: 1},
		{Lecturer: "Lecturer 1"}: {Unchanged: 1, Changed: 2, Time: 1, Room: 1, Lecturer: 1},
		{Room: "Old hall"}:       {Removed: 1},
		{Course: "Zero"}:         {Added: 1, Removed: 1},
	} {
		same(t, f.String(), reports.NewDiff(older, newer, f).Summary, want)
	}
	d := reports.NewDiff(older, newer, reports.Filter{Lecturer: "Lecturer 2"})
	same(t, "lecturers", d.Lecturers, reports.Turnover{Came: []string{}, Went: []string{"Lecturer 2"}})
	same(t, "lists by lecturer", len(d.ByLecturer()), 1)
}

func TestDatesCountOnlyWithinATerm(t *testing.T) {
	const long, short = "2026-09-01 2026-12-15", "2026-09-01 2026-10-20"
	version := func(term, termDates, ownDates string) *reports.Schedule {
		s := sample.Schedule(t, term, sample.Row{Key: "A", When: "Mon 09:00-10:00", Dates: ownDates})
		s.Instance.Calendar.Dates = sample.Dates(t, termDates)
		return s
	}
	changed, unchanged := reports.DiffSummary{Changed: 1, Dates: 1}, reports.DiffSummary{Unchanged: 1}
	for _, c := range []struct {
		name  string
		newer *reports.Schedule
		want  reports.DiffSummary
	}{
		{"its own dates", version("Fall", long, short), changed},
		{"another term", version("Spring", long, short), unchanged},
		{"the whole term's dates", version("Fall", short, ""), unchanged},
		{"the same dates, spelt out", version("Fall", long, long), unchanged},
	} {
		same(t, c.name, reports.NewDiff(version("Fall", long, ""), c.newer, reports.Filter{}).Summary, c.want)
	}
}

func TestASwapOfRoomsWithinADayShows(t *testing.T) {
	version := func(first, second string) *reports.Schedule {
		return sample.Schedule(t, "Fall",
			sample.Row{Key: "A", Room: first, When: "Mon 09:00-10:00"},
			sample.Row{Key: "A", Room: second, When: "Mon 10:00-11:00"})
	}
	s := reports.NewDiff(version("R1", "R2"), version("R2", "R1"), reports.Filter{}).Sections[0]
	same(t, "after", s.After.Rooms(), "R2 (Mon 09:00-10:00); R1 (Mon 10:00-11:00)")
}

func TestEachPartTermTimeHasItsOwnDates(t *testing.T) {
	term := "2026-09-01 2026-12-11"
	s := sample.Schedule(t, "T",
		sample.Row{Key: "A", When: "Thu 18:30-21:30", Dates: term},
		sample.Row{Key: "A", When: "Sat 09:00-17:00", Dates: "2026-10-03 2026-10-03"},
		sample.Row{Key: "A", When: "Sat 09:00-17:00", Dates: "2026-09-19 2026-09-19"},
		sample.Row{Key: "B", When: "Mon 09:00-10:00", Dates: term})
	got := reports.NewDiff(sample.Schedule(t, "Empty"), s, reports.Filter{}).Sections[0].After.When()
	if want := "Thu 18:30-21:30; Sat 09:00-17:00 (19 Sep, 3 Oct)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
