package html

import (
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

type row = sample.Row

const hostile = `</script><img src=x onerror="window.hacked=1"><!-- & 100% #`

func rows() []row {
	return []row{
		{Key: "ALG 1/A", Title: "Álgebra básica", Lecturers: "Docente Ñ", Groups: "Year 1",
			Room: "Hall", When: "Mon Wed 09:00-10:30"},
		{Key: "BIO 2/A", Title: "Biology", Lecturers: "Lecturer 2", Room: "Hall", When: "Mon 10:00-11:00"},
		{Key: "CHEM 3", Lecturers: "Lecturer 3", Room: "Lab", When: "Tue 09:00-10:00"},
		{Key: "DRAW 4", Lecturers: "Lecturer 3", Room: "Studio", When: "Tue 09:00-10:00"},
		{Key: "THESIS", Title: "Thesis", Lecturers: "Docente Ñ"},
		{Key: "X <b>", Title: hostile, Lecturers: hostile, Groups: hostile, Room: hostile, When: "Fri 09:00-10:00"},
	}
}

// term has one room clash that counts, and one lecturer clash that is inherited.
func term(t *testing.T) *reports.Schedule {
	s := sample.Schedule(t, "Autumn", rows()...)
	s.Term = "Autumn </title><i>"
	inherited := score.Clash{Rule: model.LecturerClash, A: model.Ref{Section: 2}, B: model.Ref{Section: 3}}
	s.Report = score.Evaluate(s.Instance, s.Timetable, inherited)
	return s
}

func pageOf(tb testing.TB, s *reports.Schedule, o Options) string {
	tb.Helper()
	var out strings.Builder
	if err := Write(&out, s, o); err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

// diffPageOf compares term with a version in which ALG 1/A changes room, BIO 2/A
// changes lecturer, CHEM 3 goes, and a section with hostile text comes.
func diffPageOf(t *testing.T) string {
	t.Helper()
	changed := rows()
	changed[0].Room, changed[1].Lecturers, changed[2] = "Lab", "Lecturer 9", changed[5]
	changed[2].Key, changed[2].When = "Y <b>", "Thu 09:00-10:00"
	var out strings.Builder
	diff := reports.NewDiff(term(t), sample.Schedule(t, "Autumn", changed...), reports.Filter{})
	if err := WriteDiff(&out, diff); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestPagesAreRepeatableAndHoldNoMarkupOfUsers(t *testing.T) {
	timetable := func() string { return pageOf(t, term(t), Options{}) }
	for _, write := range []func() string{timetable, func() string { return diffPageOf(t) }} {
		page := write()
		if page != write() {
			t.Error("two exports differ")
		}
		markup := []string{"<img", "X <b>", "Y <b>", "</title><i>", "<!--"}
		for _, banned := range append(markup, "http:", "https:", "url(", "<link", "ZgotmplZ") {
			if strings.Contains(page, banned) {
				t.Errorf("the page holds %q", banned)
			}
		}
	}
}

func TestFilterKeepsOthersOutOfTheFile(t *testing.T) {
	page := pageOf(t, term(t), Options{Filter: reports.Filter{Lecturer: "Lecturer 3"}})
	shown := map[string]bool{"CHEM 3": true, "both taught by": true, "Docente": false, "ALG 1": false, "Hall": false}
	for text, want := range shown {
		if strings.Contains(page, text) != want {
			t.Errorf("the page holds %q: %v", text, !want)
		}
	}
}

func TestAFreeDayKeepsItsPlaceInOnePersonsWeek(t *testing.T) {
	s, one := term(t), Options{Filter: reports.Filter{Lecturer: "Lecturer 3"}}
	all, own := s.Meetings(reports.Filter{}), s.Meetings(one.Filter)
	if !slices.ContainsFunc(all, func(m reports.Meeting) bool {
		return m.Timed() && !slices.ContainsFunc(own, func(o reports.Meeting) bool { return o.Slot.Days&m.Slot.Days != 0 })
	}) {
		t.Fatal("the lecturer has no free day")
	}
	got, want := newTimetable(s, one, own).Frame.Days, newTimetable(s, Options{}, all).Frame.Days
	if !slices.Equal(got, want) {
		t.Errorf("their week has the days %v, and the term's %v", got, want)
	}
}

func TestRoomUseCountsEachMinuteOnce(t *testing.T) {
	s := sample.Schedule(t, "Autumn", rows()[:2]...)
	data := newTimetable(s, Options{}, s.Meetings(reports.Filter{}))
	if want := (frame{Days: []int{0, 2}, FirstHour: 9, Hours: 2}); !reflect.DeepEqual(data.Frame, want) {
		t.Errorf("the frame is %+v", data.Frame)
	}
	got, week := slices.Concat(data.Use[0].Minutes...), data.Resources[reports.ByRoom][0].Minutes
	if !slices.Equal(got, []int{60, 60, 60, 30}) || week != 210 {
		t.Errorf("the room is used %v, %d minutes in all", got, data.Resources[reports.ByRoom][0].Minutes)
	}
}

func TestPartTermClassesOfOneHourStandByDate(t *testing.T) {
	s := sample.Dated(t, model.Calendar{Dates: sample.Dates(t, "2026-09-01 2026-12-15")},
		row{Key: "A", Room: "Hall", When: "Mon 09:00-10:00", Dates: "2026-11-01 2026-11-20"},
		row{Key: "B", Room: "Hall", When: "Mon 09:00-10:00", Dates: "2026-09-01 2026-09-20"})
	week := newTimetable(s, Options{}, s.Meetings(reports.Filter{})).Resources[reports.ByRoom][0].Week
	if week[0].Meetings[0] != 1 || week[0].Lane != 0 || week[1].Lane != 1 {
		t.Errorf("the week is %+v", week)
	}
}

func BenchmarkWrite(b *testing.B) {
	s := sample.Campus(b, 1500)
	for b.Loop() {
		if err := Write(io.Discard, s, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
