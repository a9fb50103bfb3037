// Package sample builds small schedules for the tests of reports.
package sample

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Row is a meeting. Rows with one Key are one section, which takes its title,
// lecturers and groups from the first. A row without When adds no meeting.
type Row struct {
	Key, Title        string // Key is "COURSE/SECTION"
	Lecturers, Groups string // with ";" between
	Room              string
	When              string // as "Mon Wed 09:00-10:00"
	Dates             string // as "2026-09-01 2026-10-15"
	Shared, SameTime  string
	Type, Weeks       string
	Own               string // the meeting's lecturers, if they are not the section's
}

// Schedule scores the rows as version 1 of a term.
func Schedule(t testing.TB, term string, rows ...Row) *reports.Schedule {
	t.Helper()
	in, pattern := &model.Instance{}, model.Pattern{Name: "any"}
	var timetable model.Timetable
	var keys, rooms, lecturers, groups []string
	for _, row := range rows {
		s := intern(&keys, row.Key)
		if s == len(in.Sections) {
			course, section, _ := strings.Cut(row.Key, "/")
			in.Sections = append(in.Sections, model.Section{
				Key: model.Key{Course: course, Section: section}, Title: row.Title,
				Lecturers: internAll(&lecturers, row.Lecturers), Groups: internAll(&groups, row.Groups),
			})
			timetable = append(timetable, in.Blank(s))
		}
		if row.When == "" {
			continue
		}
		p := model.Placement{Slot: slot(t, row.When), Room: model.None}
		var err error
		if p.Slot.Weeks, err = model.ParseWeeks(row.Weeks); err != nil {
			t.Fatal(err)
		}
		own := internAll(&lecturers, row.Own)
		if own != nil {
			timetable[s].Own = append(timetable[s].Own, model.Staff{Meeting: len(timetable[s].Meetings), Lecturers: own})
		}
		if row.Room != "" {
			p.Room = intern(&rooms, row.Room)
		}
		intern(&pattern.Slots, p.Slot)
		timetable[s].Meetings = append(timetable[s].Meetings, p)
		in.Sections[s].Meetings = append(in.Sections[s].Meetings, model.Meeting{
			NoRoom: row.Room == "", Dates: Dates(t, row.Dates), Shared: row.Shared, SameTime: row.SameTime,
			Type: row.Type, Lecturers: own,
		})
	}
	in.Patterns = []model.Pattern{pattern}
	for _, name := range rooms {
		in.Rooms = append(in.Rooms, model.Room{Name: name})
	}
	for _, name := range lecturers {
		in.Lecturers = append(in.Lecturers, model.Lecturer{Name: name})
	}
	for _, name := range groups {
		in.Groups = append(in.Groups, model.Group{Name: name})
	}
	return &reports.Schedule{
		Term: term, TermID: "1", Number: 1, Origin: "import", Created: time.Date(2026, 8, 3, 9, 30, 0, 0, time.UTC),
		Instance: in, Timetable: timetable, Report: score.Evaluate(in, timetable),
	}
}

// Dated is Schedule for a term called Autumn that has a calendar.
func Dated(t testing.TB, calendar model.Calendar, rows ...Row) *reports.Schedule {
	t.Helper()
	s := Schedule(t, "Autumn", rows...)
	s.Instance.Calendar = calendar
	s.Report = score.Evaluate(s.Instance, s.Timetable)
	return s
}

// Campus returns a synthetic term of n sections, ten to a room and three to a lecturer.
func Campus(t testing.TB, n int) *reports.Schedule {
	rows := make([]Row, n)
	for i := range rows {
		days, hour := []string{"Mon Thu", "Tue Fri"}[i/5%2], 8+i%5*2
		rows[i] = Row{
			Key: fmt.Sprintf("SUBJ %d/%d", 100+i/3, 1+i%3), Title: fmt.Sprintf("Synthetic course number %d", i/3),
			Lecturers: fmt.Sprintf("Lecturer %d", i/3), Groups: fmt.Sprintf("Group %d", i/5), Room: fmt.Sprintf("Room %d", i/10),
			When: fmt.Sprintf("%s %02d:00-%02d:15", days, hour, hour+1),
		}
	}
	return Dated(t, model.Calendar{Dates: Dates(t, "2026-09-01 2026-12-15"), Timezone: "Europe/Madrid"}, rows...)
}

func intern[T comparable](list *[]T, value T) int {
	if !slices.Contains(*list, value) {
		*list = append(*list, value)
	}
	return slices.Index(*list, value)
}

func internAll(list *[]string, names string) []int {
	var indices []int
	for name := range strings.SplitSeq(names, ";") {
		if name != "" {
			indices = append(indices, intern(list, name))
		}
	}
	return indices
}

func slot(t testing.TB, text string) model.Slot {
	var s model.Slot
	for day := range model.AllDays.Each() {
		if strings.Contains(text, day.String()) {
			s.Days |= day
		}
	}
	clock := func(text string) model.Clock {
		d, err := time.ParseDuration(strings.Replace(text, ":", "h", 1) + "m")
		if err != nil {
			t.Fatal(err)
		}
		return model.Clock(d.Minutes())
	}
	start, end, _ := strings.Cut(text[strings.LastIndex(text, " ")+1:], "-")
	s.Start, s.End = clock(start), clock(end)
	return s
}

// Dates reads a range as a Row gives it.
func Dates(t testing.TB, text string) model.Dates {
	var ends [2]model.Date
	for i, iso := range strings.Fields(text) {
		var err error
		if ends[i], err = model.ParseDate(iso); err != nil {
			t.Fatal(err)
		}
	}
	return model.Dates{First: ends[0], Last: ends[1]}
}
