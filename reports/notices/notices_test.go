package notices_test

import (
	"slices"
	"strings"
	"testing"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
	"timetabledb/reports/notices"
	"timetabledb/solver/model"
)

type rows = []sample.Row

func edited(t *testing.T, edit func(rows)) *reports.Schedule {
	return sample.Cohort(t, func(r rows) rows { edit(r); return r })
}

// headings gives each reader's line for each section.
func headings(all []notices.Notice) (lines []string) {
	for _, n := range all {
		for line := range strings.Lines(n.Body) {
			if slices.ContainsFunc(n.Sections, func(key string) bool { return strings.HasPrefix(line, key) }) {
				lines = append(lines, n.Name+" | "+strings.TrimSpace(line))
			}
		}
	}
	return lines
}

func expect(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestANoticeSaysWhatWasWhatIsAndFromWhen(t *testing.T) {
	newer := edited(t, func(r rows) {
		r[sample.Lecture].When, r[sample.Lecture].Room = "Tue Thu 10:00-11:00", "Annexe"
		r[sample.LabA].Weeks = "odd"
	})
	o := notices.Options{Filter: reports.Filter{Group: "y1-a"}, Dates: sample.Dates(t, "2026-10-12")}
	var out strings.Builder
	if err := notices.Write(&out, notices.Between(sample.Cohort(t), newer, o), reports.FormatTable); err != nil {
		t.Fatal(err)
	}
	expect(t, []string{out.String()}, `To: Y1-A
Subject: Autumn: change to the timetable of Y1-A from Monday 12 October 2026

Dear students of Y1-A,

Your timetable for Autumn changes as follows from Monday 12 October 2026.

BIO 1/L Cells: change of time and room
  Was: Monday 09:00-10:00, Hall, taught by Lecturer 1 (lecture)
  Now: Tuesday and Thursday 10:00-11:00, Annexe, taught by Lecturer 1 (lecture)

BIO 2/A: change of weeks
  Was: Tuesday 14:00-16:00, even weeks, Lab, taught by Assistant 1 (lab)
  Now: Tuesday 14:00-16:00, odd weeks, Lab, taught by Assistant 1 (lab)

Week 1 is the week that begins on Monday 31 August 2026. The group's other classes are unchanged.

Kind regards,
The Timetable Office
`)
}

func TestWhoIsToldWhat(t *testing.T) {
	for name, c := range map[string]struct {
		edit func(rows)
		want []string
	}{
		"only a spelling": {func(r rows) { r[sample.Lecture].Lecturers = "LECTURER 1" }, nil},
		"the year's lecture, but not its assistant": {func(r rows) { r[sample.Lecture].Room = "Annexe" }, []string{
			"Lecturer 1 | BIO 1/L Cells: change of room", "Y1 | BIO 1/L Cells: change of room",
		}},
		"one half's lab": {func(r rows) { r[sample.LabB].When = "Thu 14:00-16:00" }, []string{
			"Assistant 1 | BIO 2/B: change of time", "Y1-B | BIO 2/B: change of time",
		}},
		"both, and each half once": {func(r rows) { r[sample.Workshop].Room, r[sample.LabB].Room = "X", "X" }, []string{
			"Assistant 1 | BIO 1/L Cells: change of room", "Assistant 1 | BIO 2/B: change of room",
			"Y1-A | BIO 1/L Cells: change of room",
			"Y1-B | BIO 1/L Cells: change of room", "Y1-B | BIO 2/B: change of room",
		}},
		"an elective taken over": {func(r rows) { r[sample.Elective].Lecturers = "Lecturer 3" }, []string{
			"Lecturer 2 | ART 1: you hand this class over to Lecturer 3",
			"Lecturer 3 | ART 1: you take over this class from Lecturer 2", "Student 1 | ART 1: change of lecturer",
		}},
		"one meeting taken over": {func(r rows) { r[sample.Workshop].Own = "" }, []string{
			"Assistant 1 | BIO 1/L Cells: you hand this class over to Lecturer 1",
			"Lecturer 1 | BIO 1/L Cells: you take over more of this class from Assistant 1",
			"Y1 | BIO 1/L Cells: change of lecturer",
		}},
		"cancelled and new": {func(r rows) { r[sample.LabA].Key = "BIO 3/A" }, []string{
			"Assistant 1 | BIO 2/A: cancelled", "Assistant 1 | BIO 3/A: new class",
			"Y1-A | BIO 2/A: cancelled", "Y1-A | BIO 3/A: new class",
		}},
		"a meeting dropped": {func(r rows) { r[sample.Workshop].When = "" }, []string{
			"Assistant 1 | BIO 1/L Cells: you no longer teach this class",
			"Y1 | BIO 1/L Cells: no longer meets at the time below",
		}},
		"another group's class": {func(r rows) { r[sample.LabA].Groups = "Y2" }, []string{
			"Y1-A | BIO 2/A: no longer on your timetable", "Y2 | BIO 2/A: added to your timetable",
		}},
		"an earlier end": {func(r rows) { r[sample.LabA].Dates = "2026-09-01 2026-11-10" }, []string{
			"Assistant 1 | BIO 2/A: change of dates", "Y1-A | BIO 2/A: change of dates",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, headings(notices.Between(sample.Cohort(t), edited(t, c.edit), notices.Options{})), c.want...)
		})
	}
}

func TestClassesOutsideTheDatesAreNoNews(t *testing.T) {
	version := func(room string) *reports.Schedule {
		return edited(t, func(r rows) { r[sample.LabA].Weeks, r[sample.LabA].Room = "2,4", room })
	}
	for dates, want := range map[string]int{"2026-09-22": 2, "2026-09-23": 0, "2026-09-09 2026-09-21": 0} {
		got := notices.Between(version("Lab"), version("Annexe"), notices.Options{Dates: sample.Dates(t, dates)})
		if len(got) != want {
			t.Errorf("%d notices for %s, want %d", len(got), dates, want)
		}
	}
}

func TestADayThatRunsAsAnotherCounts(t *testing.T) {
	older, newer := sample.Cohort(t), edited(t, func(r rows) { r[sample.Lecture].Room = "Annexe" })
	friday := notices.Options{Dates: sample.Dates(t, "2026-10-16 2026-10-16")}
	expect(t, headings(notices.Between(older, newer, friday)))
	older.Instance.Calendar.Holidays = []model.Holiday{{Dates: friday.Dates, RunsAs: model.Mon}}
	newer.Instance.Calendar = older.Instance.Calendar
	expect(t, headings(notices.Between(older, newer, friday)),
		"Lecturer 1 | BIO 1/L Cells: change of room", "Y1 | BIO 1/L Cells: change of room")
}

func TestANarrowedNoticeDoesNotVouchForTheRest(t *testing.T) {
	newer := edited(t, func(r rows) { r[sample.Workshop].Room, r[sample.LabA].Room = "X", "X" })
	got := notices.Between(sample.Cohort(t), newer, notices.Options{Filter: reports.Filter{Course: "BIO 2"}})
	expect(t, headings(got), "Assistant 1 | BIO 2/A: change of room", "Y1-A | BIO 2/A: change of room")
	if strings.Contains(got[0].Body, "unchanged") {
		t.Error(got[0].Body)
	}
	got = notices.Between(sample.Cohort(t), newer, notices.Options{Filter: reports.Filter{Student: "Student 2"}})
	expect(t, headings(got), "Student 2 | BIO 1/L Cells: change of room")
}

func TestAStudentWhoChangesGroupIsTold(t *testing.T) {
	newer := sample.Cohort(t)
	newer.Instance.Students[1].Groups = newer.Instance.Students[0].Groups
	expect(t, headings(notices.Between(sample.Cohort(t), newer, notices.Options{})),
		"Student 2 | BIO 2/A: you move to this section from BIO 2/B",
		"Student 2 | BIO 2/B: you leave this section for BIO 2/A")
}

func TestDividingAGroupIsNoNews(t *testing.T) {
	newer := sample.Cohort(t)
	in := newer.Instance
	half := model.IndexesOf(in.GroupIndex().Find("Y1-A"))
	in.Groups = append(in.Groups, model.Group{Name: "A1", Parents: half}, model.Group{Name: "A2", Parents: half})
	expect(t, headings(notices.Between(sample.Cohort(t), newer, notices.Options{})))
	expect(t, headings(notices.Between(newer, sample.Cohort(t), notices.Options{})))
}
