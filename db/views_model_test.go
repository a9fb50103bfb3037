package db

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"timetabledb/solver/model"
)

// messyTerm is a timetable with everything that makes counting hard: clashes,
// linked meetings, teams, part-term dates, meetings of no length, time or room,
// and a room and a lecturer that nothing uses.
type messyTerm struct {
	*model.Instance
	placed model.Timetable
}

var messyStart = model.NewDate(2026, 9, 2) // a Wednesday

func newMessyTerm(seed uint64) messyTerm {
	r := rand.New(rand.NewPCG(seed, 1))
	in := &model.Instance{Patterns: []model.Pattern{{Name: "any"}}}
	if seed%3 != 0 {
		in.Calendar.Dates = model.Dates{First: messyStart, Last: messyStart + 45}
	}
	for i := range 14 {
		start := model.Clock(8*60 + 15*r.IntN(16))
		slot := model.Slot{Days: model.Days(1 + r.IntN(127)), Start: start, End: start + model.Clock(i%5*35)}
		if !slices.Contains(in.Patterns[0].Slots, slot) {
			add(&in.Patterns[0].Slots, slot)
		}
	}
	for i := range 9 {
		add(&in.Rooms, model.Room{
			Name: fmt.Sprint("Room ", i), Capacity: model.Limit{Max: 10 * (i % 4), Set: i%4 > 0},
			Types: []string{"lab", "hall"}[i%3:],
		})
		add(&in.Lecturers, model.Lecturer{Name: fmt.Sprint("Lecturer ", i), WeeklyMinutes: model.AtMost(60 * i)})
	}
	for i := range 6 {
		window := model.Window{
			Owner: model.Owner{Kind: model.KindRoom, Name: in.Rooms[r.IntN(9)].Name}, Level: model.LevelUnavailable,
		}
		window.Time = model.Time{
			Slot: model.Slot{Days: model.Days(1 + r.IntN(127)), Start: 600, End: 690}, Dates: messyDates(r),
		}
		if i == 0 {
			window.Level = model.LevelAvoid
		}
		add(&in.Windows, window)
	}
	for i := range 24 {
		s := model.Section{
			Key: model.Key{Course: fmt.Sprint("C", i/3), Section: fmt.Sprintf("%03d", i%3)}, Students: 7 * r.IntN(5),
			Lecturers: r.Perm(8)[:r.IntN(3)],
		}
		for range r.IntN(3) {
			add(&s.Meetings, model.Meeting{Dates: messyDates(r)})
		}
		add(&in.Sections, s)
	}
	// A pair taught together, a class in two rooms, and a chain of both links.
	in.Sections[0].Meetings, in.Sections[1].Meetings = []model.Meeting{{Shared: "a"}, {}}, []model.Meeting{{Shared: "a"}}
	in.Sections[2].Meetings = []model.Meeting{{SameTime: "b"}, {SameTime: "b"}}
	in.Sections[3].Meetings, in.Sections[4].Meetings = []model.Meeting{
		{SameTime: "c"}, {SameTime: "c", Shared: "d"},
	}, []model.Meeting{{Shared: "d"}}
	in.Sections[1].Lecturers, in.Sections[4].Lecturers = in.Sections[0].Lecturers, in.Sections[3].Lecturers
	if seed >= 6 {
		addWeeksAndStaff(r, in)
	}
	placed := model.NewTimetable(in)
	for _, class := range in.Classes() {
		slot := class.Slots[r.IntN(len(class.Slots))]
		if r.IntN(12) == 0 {
			continue
		}
		for _, part := range class.Parts {
			room := r.IntN(9) - 1
			for _, ref := range part.Meetings {
				*placed.At(ref) = model.Placement{Slot: slot, Room: room}
			}
		}
	}
	return messyTerm{in, placed}
}

// addWeeksAndStaff gives a term meetings in some weeks only, with lecturers of their own, and rooms that are
// seldom open.
func addWeeksAndStaff(r *rand.Rand, in *model.Instance) {
	in.Calendar.Dates = model.Dates{First: messyStart, Last: messyStart + 45}
	sets := []model.Weeks{0, model.OddWeeks, model.EvenWeeks, 0b110_0011, 0b100}
	for i := range in.Patterns[0].Slots {
		in.Patterns[0].Slots[i].Weeks = sets[r.IntN(5)]
	}
	for i := range in.Windows {
		in.Windows[i].Time.Weeks = sets[r.IntN(5)]
	}
	for _, ref := range in.Refs() {
		if ref.Section > 4 && r.IntN(2) == 0 {
			in.Meeting(ref).Lecturers, in.Meeting(ref).Type = r.Perm(8)[:1+r.IntN(2)], "lab"
		}
	}
	for i, open := range []model.Slot{{Days: 0b1111, Start: 540, End: 630}, {Days: 0b111, Start: 630, End: 780}} {
		for _, room := range []string{"Room 8", "Room 7"}[:i+1] {
			owner := model.Owner{Kind: model.KindRoom, Name: room}
			add(&in.Windows, model.Window{Owner: owner, Time: model.Time{Slot: open}, Level: model.LevelOnly})
		}
	}
}

func messyDates(r *rand.Rand) model.Dates {
	first := messyStart + model.Date(r.IntN(20))
	return []model.Dates{
		{}, {}, {First: first, Last: first + model.Date(r.IntN(20))}, {First: first + 35}, {Last: first - 5},
	}[r.IntN(5)]
}

// forMessyTerms stores several terms in one file, so that a view that mixes them up fails.
func forMessyTerms(t *testing.T, check func(s *Store, term string, m messyTerm)) {
	s, terms := emptyStore(t), make([]messyTerm, 9)
	for seed := range terms {
		m := newMessyTerm(uint64(seed))
		name := fmt.Sprint("T", seed)
		got(s.ImportTimetables(t.Context(), importOf(name, m.Instance, model.NewTimetable(m.Instance)),
			importOf(name, m.Instance, m.placed)))
		terms[seed] = m
	}
	for seed, m := range terms {
		check(s, fmt.Sprint("T", seed), m)
	}
}

// sitting is one class on one weekday, with the meetings in it that passed a filter.
type sitting struct {
	model.Time
	refs []model.Ref
}

func (m messyTerm) sittings(wanted func(model.Ref) bool) (all []sitting) {
	for _, class := range m.Classes() {
		refs := slices.DeleteFunc(class.Meetings(), func(r model.Ref) bool { return !wanted(r) })
		if len(refs) == 0 {
			continue
		}
		slot := m.placed.At(refs[0]).Slot
		for day := range slot.Days.Each() {
			if slot.Minutes() > 0 {
				add(&all, sitting{m.timeOn(day, slot, class.Dates), refs})
			}
		}
	}
	return all
}

func (m messyTerm) timeOn(day model.Days, slot model.Slot, dates model.Dates) model.Time {
	slot.Days = day
	return m.Calendar.Time(slot, dates)
}

// heaviest measures each of the term's seven weeks, and keeps the most.
func heaviest[T int | float64](all []sitting, measure func([]sitting) T) (most T) {
	for week := 1; week <= 7; week++ {
		most = max(most, measure(slices.DeleteFunc(slices.Clone(all), func(s sitting) bool { return !s.Weeks.Has(week) })))
	}
	return most
}

func weeklyHours(all []sitting) float64 { return heaviest(all, coveredHours) }

func daysTaken(all []sitting) int {
	var days model.Days
	for _, s := range all {
		days |= s.Days
	}
	return days.Count()
}

func (m messyTerm) sittingsIn(room int) []sitting {
	return m.sittings(func(r model.Ref) bool { return m.placed.At(r).Room == room })
}

func (m messyTerm) sittingsOf(lecturer, leastTeam int) []sitting {
	return m.sittings(func(r model.Ref) bool {
		team := m.placed.LecturersOf(r)
		return slices.Contains(team, lecturer) && len(team) >= leastTeam
	})
}

func (m messyTerm) studentsAt(refs []model.Ref) (students int) {
	seen := map[int]bool{}
	for _, r := range refs {
		if !seen[r.Section] {
			students, seen[r.Section] = students+m.Sections[r.Section].Students, true
		}
	}
	return students
}

func (m messyTerm) meanStudents(room int) any {
	seatMinutes, minutes := 0, 0
	for _, s := range m.sittingsIn(room) {
		if students := m.studentsAt(s.refs); students > 0 {
			seatMinutes, minutes = seatMinutes+students*s.Minutes(), minutes+s.Minutes()
		}
	}
	if minutes == 0 {
		return nil
	}
	return float64(seatMinutes) / float64(minutes)
}

func summedHours(all []sitting) float64 {
	minutes := 0
	for _, s := range all {
		minutes += s.Minutes()
	}
	return float64(minutes) / 60
}

// coveredHours ticks off the week minute by minute.
func coveredHours(all []sitting) float64 {
	covered := map[[2]int]bool{}
	for _, s := range all {
		for minute := s.Start; minute < s.End; minute++ {
			covered[[2]int{int(s.Days), int(minute)}] = true
		}
	}
	return float64(len(covered)) / 60
}

// calendarHours walks the calendar day by day, and is nil if it has no end.
func calendarHours(all []sitting) any {
	minutes := 0
	for _, s := range all {
		if s.Dates.First == 0 || s.Dates.Last == 0 {
			return nil
		}
		for date := s.Dates.First; date <= s.Dates.Last; date++ {
			if s.HeldOn(date) {
				minutes += s.Minutes()
			}
		}
	}
	return float64(minutes) / 60
}

func zeroAsNull[T comparable](value T) any {
	var zero T
	if value == zero {
		return nil
	}
	return value
}

func selectRows(t testing.TB, s *Store, text string, params map[string]any) [][]any {
	t.Helper()
	rows, err := s.Query(t.Context(), text, params)
	succeed(t, err)
	defer rows.Close()
	all := slices.Collect(rows.All())
	succeed(t, rows.Err())
	return all
}

// sameRows compares cells as text, and numbers to within a tolerance.
func sameRows(t testing.TB, what string, tolerance float64, have, want [][]any) {
	t.Helper()
	alike := func(a, b any) bool {
		x, isFloat := a.(float64)
		y, both := b.(float64)
		return isFloat && both && math.Abs(x-y) <= tolerance+1e-9 || fmt.Sprint(a) == fmt.Sprint(b)
	}
	for i := range min(len(have), len(want)) {
		if !slices.EqualFunc(have[i], want[i], alike) {
			t.Fatalf("%s: row %d is\n%v, want\n%v", what, i, have[i], want[i])
		}
	}
	if len(have) != len(want) {
		t.Fatalf("%s has %d rows, want %d:\n%v\n%v", what, len(have), len(want), have, want)
	}
}
