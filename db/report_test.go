package db

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"timetabledb/solver/model"
)

func reportRows(t *testing.T, s *Store, report Report, a ReportArgs) [][]any {
	t.Helper()
	text, err := s.ReportSQL(t.Context(), report, a)
	succeed(t, err)
	return selectRows(t, s, text, nil)
}

func byFirstCell(rows [][]any) [][]any {
	return slices.SortedFunc(slices.Values(rows), func(a, b []any) int {
		return cmp.Compare(a[0].(string), b[0].(string))
	})
}

func cellsOf(rows [][]any, columns ...int) (picked [][]any) {
	for _, row := range rows {
		var cells []any
		for _, c := range columns {
			add(&cells, row[c])
		}
		add(&picked, cells)
	}
	return picked
}

func TestRoomUseAndLoadReportsAgreeWithTheModel(t *testing.T) {
	t.Parallel()
	forMessyTerms(t, func(s *Store, term string, m messyTerm) {
		week := coveredHours(m.sittings(func(r model.Ref) bool { return m.placed.At(r).Room != model.None }))
		for given, open := range map[float64]float64{0: week, 45: 45} {
			var want [][]any
			for i, room := range m.Rooms {
				var full any
				if mean, known := m.meanStudents(i).(float64); known && room.Capacity.Set {
					full = 100 * mean / float64(room.Capacity.Max)
				}
				add(&want, []any{room.Name, 100 * weeklyHours(m.sittingsIn(i)) / open, full})
			}
			have := reportRows(t, s, ReportRoomUse, ReportArgs{Term: term, Version: 2, WeekHours: given})
			sameRows(t, term+"'s percentages", 0.5, byFirstCell(cellsOf(have, 0, 4, 6)), want)
		}
		var want [][]any
		for i, lecturer := range m.Lecturers {
			add(&want, []any{lecturer.Name, weeklyHours(m.sittingsOf(i, 1)), float64(i), weeklyHours(m.sittingsOf(i, 2))})
		}
		slices.SortStableFunc(want, func(a, b []any) int { return cmp.Compare(b[1].(float64), a[1].(float64)) })
		sameRows(t, term+"'s load", 0.005, cellsOf(reportRows(t, s, ReportLecturerLoad, ReportArgs{Term: term, Version: 2}),
			0, 4, 5, 6), want)
	})
}

// freeAt asks the model's own test of availability, with the room's classes as further blocks.
func (m messyTerm) freeAt(room int, when model.Time) bool {
	taken := m.Availability()[model.Owner{Kind: model.KindRoom, Name: m.Rooms[room].Name}]
	for _, s := range m.sittingsIn(room) {
		taken = append(taken, model.Window{Time: s.Time, Level: model.LevelUnavailable})
	}
	return !taken.Blocks(when)
}

func TestFreeRoomsAgreeWithTheModel(t *testing.T) {
	t.Parallel()
	r, free, taken := rand.New(rand.NewPCG(1, 2)), 0, 0
	forMessyTerms(t, func(s *Store, term string, m messyTerm) {
		for range 6 {
			start := model.Clock(8*60 + 5*r.IntN(60))
			a := ReportArgs{
				Term: term, Version: 2, MinCapacity: []int{0, 0, 20}[r.IntN(3)], RoomType: []string{"", "", "lab"}[r.IntN(3)],
			}
			a.Time = model.Time{
				Slot:  model.Slot{Days: model.Mon<<r.IntN(7) | model.Mon<<r.IntN(3), Start: start, End: start + 30},
				Dates: messyDates(r),
			}
			var want [][]any
			for i, room := range m.Rooms {
				switch {
				case room.Capacity.Max < a.MinCapacity || a.RoomType != "" && !slices.Contains(room.Types, a.RoomType):
				case m.freeAt(i, m.Calendar.Time(a.Time.Slot, a.Time.Dates)):
					want, free = append(want, []any{room.Name}), free+1
				default:
					taken++
				}
			}
			sameRows(t, fmt.Sprintf("%+v", a), 0, byFirstCell(cellsOf(reportRows(t, s, ReportFreeRooms, a), 0)), want)
		}
	})
	if free < 20 || taken < 20 {
		t.Errorf("the cases hold only %d free and %d taken rooms", free, taken)
	}
}

// peakIn counts at every minute of an hour, and keeps the most of each.
func (m messyTerm) peakIn(all []sitting, day model.Days, hour int) (classes, rooms, students int) {
	for minute := model.Clock(60 * hour); minute < model.Clock(60*hour+60); minute++ {
		now, used, refs := 0, map[int]bool{model.None: true}, []model.Ref{}
		for _, s := range all {
			if s.Days == day && s.Start <= minute && minute < s.End {
				now, refs = now+1, append(refs, s.refs...)
			}
		}
		for _, r := range refs {
			used[m.placed.At(r).Room] = true
		}
		classes, rooms, students = max(classes, now), max(rooms, len(used)-1), max(students, m.studentsAt(refs))
	}
	return classes, rooms, students
}

func TestPeakHoursAgreeWithTheModel(t *testing.T) {
	t.Parallel()
	forMessyTerms(t, func(s *Store, term string, m messyTerm) {
		for _, date := range []model.Date{0, messyStart + 25} {
			all := slices.DeleteFunc(m.sittings(func(model.Ref) bool { return true }), func(s sitting) bool {
				return date != 0 && !s.HeldOn(date)
			})
			var want [][]any
			for day := range model.AllDays.Each() {
				for hour := range 24 {
					var rooms, students int
					classes := heaviest(all, func(week []sitting) int {
						c, r, s := m.peakIn(week, day, hour)
						rooms, students = max(rooms, r), max(students, s)
						return c
					})
					if classes > 0 {
						add(&want, []any{day, model.Clock(60 * hour), classes, rooms, 100 * float64(rooms) / 9, zeroAsNull(students)})
					}
				}
			}
			slices.SortStableFunc(want, func(a, b []any) int { return b[2].(int) - a[2].(int) })
			sameRows(t, fmt.Sprint(term, " on ", date), 0.5,
				reportRows(t, s, ReportPeakHours, ReportArgs{Term: term, Version: 2, Date: date}), want)
		}
	})
}

func TestReportsAcrossTermsFollowANameThroughItsSpellings(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	store := func(term, course, lecturer, other string, rooms ...int) {
		in := threeSections()
		in.Sections[0].Key.Course, in.Lecturers[0].Name, in.Lecturers[1].Name = course, lecturer, other
		got(s.ImportTimetables(ctx, importOf(term, in, inRooms(rooms...))))
	}
	store("Old", "ÁRT 1", "Lecturer 1", "Lecturer 9", 0, 1, 0)
	store("Fall", "árt1", "LECTURER 1", "Lecturer 2", 0, 1, 0)
	got(s.Publish(ctx, "Fall", PublishOptions{}))
	store("Fall", "árt1", "LECTURER 1", "Lecturer 3", 1, 0, 0)
	store("Spring", "Árt 1", "L'\x1b", "l'\x1b", 1, 0, 0)
	got(s.ArchiveTerm(ctx, "Old", true))

	course := func(a ReportArgs) [][]any { return cellsOf(reportRows(t, s, ReportCourse, a), 0, 1, 6) }
	sameRows(t, "the course", 0, course(ReportArgs{Name: "árt 1"}), [][]any{{"Fall", 1, "A"}, {"Spring", 1, "B"}})
	sameRows(t, "with drafts and archives", 0, course(ReportArgs{Name: "árt 1", Newest: true, Archived: true}),
		[][]any{{"Old", 1, "A"}, {"Fall", 2, "B"}, {"Spring", 1, "B"}})
	lecturer := func(a ReportArgs) [][]any { return cellsOf(reportRows(t, s, ReportLecturer, a), 0, 2, 8, 9) }
	sameRows(t, "the lecturer", 0, lecturer(ReportArgs{Name: "lecturer1", Archived: true}),
		[][]any{{"Old", "CHE", 2, 4}, {"Old", "ÁRT 1", 2, 4}, {"Fall", "CHE", 2, 4}, {"Fall", "árt1", 2, 4}})
	sameRows(t, "one of two who differ in case", 0, lecturer(ReportArgs{Name: "l'\x1b"}), [][]any{{"Spring", "BIO", 2, 2}})
	sameRows(t, "the churn", 0, reportRows(t, s, ReportChurn, ReportArgs{}),
		[][]any{{"Fall", 2, "Fall@1", "import", 0, 0, 2, 0, 2, 1, 66.7}})

	for name, message := range map[string]string{
		"Lectrer 2": `did you mean "Lecturer 2"?`, "Lecturer 9": "add --all", "Lecturer 3": "add --newest",
		"l '\x1b": "write it exactly",
	} {
		_, err := s.ReportSQL(ctx, ReportLecturer, ReportArgs{Name: name})
		failWith(t, err, message)
		same(t, "the kind of error", errors.Is(err, ErrNotFound), true)
	}
}
