// Package randomterm draws small synthetic terms that use every feature of the
// model, for the property tests of the state and the solvers.
package randomterm

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Draw returns the valid term that a seed stands for. Every rule is on in most,
// each hard in some and soft in others. A third lie on a grid of periods; the
// rest mix days, lengths and dates. Half have weeks, people and rows of rules besides.
func Draw(seed uint64) *model.Instance { return draw(seed, false) }

// Tiny is Draw for a term so small that every timetable of it can be tried.
func Tiny(seed uint64) *model.Instance { return draw(seed, true) }

func draw(seed uint64, tiny bool) *model.Instance {
	for d := (drawer{Rand: rand.New(rand.NewPCG(seed, 0)), tiny: tiny}); ; {
		d.in, d.grid = &model.Instance{}, seed%3 == 0
		d.resources()
		d.patterns()
		d.rules()
		for range d.many(3, 8) {
			d.section()
		}
		if seed%2 == 1 {
			d.ordinary()
		}
		d.links()
		d.windows()
		d.pins()
		if score.Validate(d.in) == nil && (!tiny || len(d.in.Refs()) <= 4) {
			return d.in
		}
	}
}

type drawer struct {
	*rand.Rand
	in   *model.Instance
	grid bool
	tiny bool
}

func (d *drawer) oneIn(n int) bool { return d.IntN(n) == 0 }

// many is how many to make of something: the least, and in a term that is not tiny fewer than spread more.
func (d *drawer) many(least, spread int) int {
	if d.tiny {
		return least
	}
	return least + d.IntN(spread)
}

func choose[T any](d *drawer, options ...T) T { return options[d.IntN(len(options))] }

// some returns up to most of the numbers below n.
func (d *drawer) some(n, most int) []int { return d.Perm(n)[:d.IntN(min(n, most)+1)] }

func (d *drawer) limit(step, steps int) model.Limit {
	if d.oneIn(2) {
		return model.Limit{}
	}
	return model.AtMost(step * (1 + d.IntN(steps)))
}

func (d *drawer) resources() {
	in := d.in
	for i := range d.many(2, 4) {
		in.Rooms = append(in.Rooms, model.Room{
			Name: fmt.Sprint("R", i), Capacity: d.limit(15, 4), Types: choose(d, nil, []string{"lab"}, []string{"lab", "hall"}),
		})
	}
	for i := range d.many(2, 4) {
		in.Lecturers = append(in.Lecturers, model.Lecturer{Name: fmt.Sprint("L", i),
			Profiles:      choose(d, nil, []string{"x"}, []string{"x", "y"}),
			WeeklyMinutes: d.limit(100, 8), DailyMinutes: d.limit(50, 5), Days: d.limit(1, 3)})
	}
	for i := range 1 + d.IntN(4) {
		in.Groups = append(in.Groups, model.Group{Name: fmt.Sprint("G", i), DailyMinutes: d.limit(70, 4)})
	}
}

func (d *drawer) slot() model.Slot {
	if d.grid {
		start := model.Clock(60 * (8 + d.IntN(5)))
		return model.Slot{Days: model.Mon << d.IntN(3), Start: start, End: start + 60}
	}
	start := model.Clock(8*60 + 30*d.IntN(12))
	return model.Slot{Days: choose(d, model.Mon, model.Tue, model.Fri, model.Mon|model.Wed,
		model.Mon|model.Tue|model.Wed|model.Thu),
		Start: start, End: start + choose[model.Clock](d, 0, 50, 50, 60, 60, 75, 170)}
}

func (d *drawer) patterns() {
	for i := range 1 + d.IntN(3) {
		var slots []model.Slot
		for range d.many(3, 20) {
			if s := d.slot(); !slices.Contains(slots, s) {
				slots = append(slots, s)
			}
		}
		d.in.Patterns = append(d.in.Patterns, model.Pattern{Name: fmt.Sprint("P", i), Slots: slots})
	}
}

func (d *drawer) rules() {
	d.in.Rules = model.Rules{}
	sparse := d.oneIn(3)
	for _, rule := range model.AllRules() {
		usual, _ := rule.Default()
		switch {
		case rule.IsFixed() || rule.IsChange() || usual == model.Hard && !d.oneIn(6):
		case sparse && rule != model.IsolatedMeeting && !d.oneIn(3):
			d.in.Rules[rule] = model.Off
		case d.oneIn(10):
			d.in.Rules[rule] = model.Hard
		default:
			d.in.Rules[rule] = model.Weight(1 + d.IntN(9))
		}
	}
}

func (d *drawer) dates() model.Dates {
	if d.grid || !d.oneIn(4) {
		return model.Dates{}
	}
	first := model.NewDate(2026, 9, 1+20*d.IntN(3))
	return model.Dates{First: first, Last: first + choose[model.Date](d, 0, 3, 25)}
}

func (d *drawer) section() {
	in := d.in
	s := model.Section{
		Key:           model.Key{Course: fmt.Sprint("C", len(in.Sections)/2), Section: fmt.Sprint(len(in.Sections))},
		Students:      d.IntN(50),
		WeeklyMinutes: choose(d, 0, 0, 120, 200), Profile: choose(d, "", "x", "y"), ChooseLecturer: d.oneIn(3),
		Groups: d.some(len(in.Groups), 2), MinDays: d.IntN(4),
	}
	if !s.ChooseLecturer {
		s.Lecturers = d.some(len(in.Lecturers), 2)
	}
	for range choose(d, 0, 1, 1, 2, 2, 3, 4) {
		m := model.Meeting{
			Pattern: d.IntN(len(in.Patterns)), Optional: d.oneIn(6), RoomType: choose(d, "", "", "lab"), NoRoom: d.oneIn(10),
			Dates: d.dates(),
		}
		if !m.NoRoom && d.oneIn(4) {
			m.Rooms, m.UsualRooms = d.some(len(in.Rooms), 3), d.some(len(in.Rooms), 2)
		}
		s.Meetings = append(s.Meetings, m)
	}
	in.Sections = append(in.Sections, s)
}

func (d *drawer) links() {
	refs := d.in.Refs()
	for i := range min(len(refs), d.IntN(4)) {
		first, second := choose(d, refs...), choose(d, refs...)
		a, b := d.in.Meeting(first), d.in.Meeting(second)
		b.Pattern, b.Dates, b.Weeks = a.Pattern, a.Dates, a.Weeks
		if label := fmt.Sprint("link", i); first.Section == second.Section || d.oneIn(4) {
			a.SameTime, b.SameTime = label, label
		} else {
			a.Shared, b.Shared, b.NoRoom = label, label, a.NoRoom
		}
	}
}

func (d *drawer) windows() {
	in := d.in
	for range d.IntN(8) {
		owner := choose(d, model.Owner{Kind: model.KindRoom, Name: choose(d, in.Rooms...).Name},
			model.Owner{Kind: model.KindLecturer, Name: choose(d, in.Lecturers...).Name},
			model.Owner{Kind: model.KindGroup, Name: choose(d, in.Groups...).Name},
			model.Owner{Kind: model.KindCourse, Name: choose(d, in.Sections...).Key.Course})
		slot := d.slot()
		slot.End += 60
		in.Windows = append(in.Windows, model.Window{Owner: owner, Time: model.Time{Slot: slot, Dates: d.dates()},
			Level: choose(d, model.LevelUnavailable, model.LevelAvoid, model.LevelPrefer)})
		if len(in.Constraints) > 0 && d.oneIn(8) {
			in.Windows[len(in.Windows)-1].Level = model.LevelOnly
		}
	}
}

func (d *drawer) pins() {
	in, refs := d.in, d.in.Refs()
	for range min(len(refs), d.IntN(3)) {
		r := choose(d, refs...)
		pin, slot := model.NewPin(r.Section, r.Meeting), choose(d, in.Patterns[in.Meeting(r).Pattern].Slots...)
		switch d.IntN(4) {
		case 0:
			pin.Days, pin.Start = slot.Days, slot.Start
		case 1:
			pin.Days = slot.Days
		case 2:
			pin.Room = d.IntN(len(in.Rooms))
		default:
			pin.Meeting, pin.Lecturer = model.None, d.IntN(len(in.Lecturers))
		}
		in.Pins = append(in.Pins, pin)
	}
}

// Timetable returns a legal timetable of the term with everything placed at random.
func Timetable(in *model.Instance, seed uint64) model.Timetable {
	d, t := drawer{Rand: rand.New(rand.NewPCG(seed, 1)), in: in}, model.NewTimetable(in)
	for _, class := range in.Classes() {
		slot := choose(&d, class.Slots...)
		for _, part := range class.Parts {
			room := d.IntN(len(in.Rooms))
			if !part.AnyRoom {
				room = choose(&d, part.Rooms...)
			}
			for _, r := range part.Meetings {
				*t.At(r) = model.Placement{Slot: slot, Room: room}
			}
		}
	}
	for _, team := range in.Vacancies(in.Classes()) {
		lecturer := []int{d.IntN(len(in.Lecturers))}
		for _, post := range team.Posts {
			t[post.Section].Fill(post, lecturer)
		}
	}
	sectioning := in.Sectioning()
	for _, r := range sectioning.Requests {
		for _, component := range choose(&d, r.Setups...) {
			s := choose(&d, component.Sections...)
			t[s].Students = append(t[s].Students, r.Student)
		}
	}
	return in.Legal(t)
}
