// Package feasible makes random small terms for tests, each built as tightly as
// can be around a timetable that has no hard violation.
package feasible

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Term is an instance and a timetable of it whose only hard violations are in Inherited.
type Term struct {
	Instance  *model.Instance
	Timetable model.Timetable
	Inherited []score.Clash
}

type builder struct {
	*rand.Rand
	in   *model.Instance
	t    model.Timetable
	rich bool
}

// New returns the term of a seed.
func New(seed uint64) Term { return build(seed, false) }

func build(seed uint64, rich bool) Term {
	b := &builder{Rand: rand.New(rand.NewPCG(seed, 0)), in: &model.Instance{Rules: model.Rules{}}, rich: rich}
	ifRich := func(step func()) {
		if rich {
			step()
		}
	}
	b.resources()
	ifRich(b.enrichResources)
	for range 3 + b.IntN(10) {
		b.section()
	}
	ifRich(b.enrichSections)
	b.link()
	b.place()
	b.tighten()
	b.windows()
	ifRich(b.confine)
	b.pins()
	b.rules()
	ifRich(b.rows)
	term := Term{Instance: b.in, Timetable: b.t}
	for _, v := range score.Evaluate(b.in, b.t).Violations {
		if c, ok := v.Clash(); ok {
			term.Inherited = append(term.Inherited, c)
		}
	}
	return term
}

var firstMonday = model.NewDate(2026, 9, 7)

func (b *builder) oneIn(n int) bool { return b.IntN(n) == 0 }

func pick[T any](b *builder, from ...T) T { return from[b.IntN(len(from))] }

func (b *builder) slot() model.Slot {
	start := model.Clock(8*60 + 30*b.IntN(6))
	return model.Slot{
		Days:  pick(b, model.Mon, model.Mon, model.Tue, model.Wed, model.Mon|model.Wed),
		Start: start, End: start + pick[model.Clock](b, 60, 60, 60, 60, 90, 30, 30, 0),
	}
}

func (b *builder) dates() model.Dates {
	first := firstMonday
	return pick(b, model.Dates{}, model.Dates{}, model.Dates{Last: first + 40}, model.Dates{First: first + 41},
		model.Dates{First: first + 40, Last: first + 60}, model.Dates{First: first + 1, Last: first + 1})
}

func (b *builder) resources() {
	for i := range 1 + b.IntN(4) {
		b.in.Rooms = append(b.in.Rooms, model.Room{Name: fmt.Sprint("Room ", i)})
	}
	for i := range 1 + b.IntN(4) {
		b.in.Lecturers = append(b.in.Lecturers, model.Lecturer{Name: fmt.Sprint("Lecturer ", i)})
	}
	for i := range 1 + b.IntN(4) {
		b.in.Groups = append(b.in.Groups, model.Group{Name: fmt.Sprint("Group ", i)})
	}
	for i := range 1 + b.IntN(4) {
		p := model.Pattern{Name: fmt.Sprint("pattern ", i)}
		for range 1 + b.IntN(7) {
			if s := b.slot(); !slices.Contains(p.Slots, s) {
				p.Slots = append(p.Slots, s)
			}
		}
		b.in.Patterns = append(b.in.Patterns, p)
	}
}

func (b *builder) some(n, most int) []int {
	return slices.Sorted(slices.Values(b.Perm(n)[:b.IntN(min(n, most)+1)]))
}

func (b *builder) section() {
	n := len(b.in.Sections)
	s := model.Section{
		Key: model.Key{Course: fmt.Sprint("C ", n/2), Section: fmt.Sprint(n % 2)}, Students: 10 * b.IntN(4),
		Profile: pick(b, "", "p", "q"), ChooseLecturer: b.oneIn(2), Groups: b.some(len(b.in.Groups), 2),
	}
	if !s.ChooseLecturer {
		s.Lecturers = b.some(len(b.in.Lecturers), 2)
	}
	for range pick(b, 0, 1, 1, 1, 1, 2, 2, 3) {
		s.Meetings = append(s.Meetings, model.Meeting{
			Pattern: b.IntN(len(b.in.Patterns)), Optional: b.oneIn(6),
			RoomType: pick(b, "", "x", "y"), NoRoom: b.oneIn(8), Dates: b.dates(),
		})
	}
	b.in.Sections = append(b.in.Sections, s)
}

// link adds sections that are taught with others, and classes held in two rooms.
func (b *builder) link() {
	for i := range b.in.Sections {
		s, label := &b.in.Sections[i], fmt.Sprint("link ", i)
		switch {
		case len(s.Meetings) == 0:
		case b.oneIn(6):
			s.Meetings[0].Shared = label
			twin := *s
			twin.Key.Section += " twin"
			twin.Meetings, twin.Groups = slices.Clone(s.Meetings[:1]), b.some(len(b.in.Groups), 2)
			b.in.Sections = append(b.in.Sections, twin)
		case b.oneIn(8):
			s.Meetings[0].SameTime = label
			s.Meetings = append(s.Meetings, s.Meetings[0])
		}
	}
}

// place puts each class where it clashes with nothing, if a few tries find such
// a place. What is left over is mostly made optional, and otherwise left clashing.
func (b *builder) place() {
	b.t = model.NewTimetable(b.in)
	classes := b.in.Classes()
	for _, team := range b.in.Vacancies(classes) {
		lecturer := b.IntN(len(b.in.Lecturers))
		for _, post := range team.Posts {
			b.t[post.Section].Fill(post, []int{lecturer})
		}
	}
	sloppy, clashes := b.oneIn(3), 0
	for _, c := range classes {
		now := clashes + 1
		for try := 0; try < 3 && now > clashes; try++ {
			b.put(&c, pick(b, c.Slots...))
			now = b.clashes()
		}
		if now > clashes && !sloppy || c.Optional && b.oneIn(2) || sloppy && b.oneIn(30) {
			for _, r := range c.Meetings() {
				*b.t.At(r), b.in.Meeting(r).Optional = model.Unplaced(), c.Optional || !sloppy
			}
			continue
		}
		clashes = now
	}
}

func (b *builder) put(c *model.Class, slot model.Slot) {
	for _, part := range c.Parts {
		p := model.Placement{Slot: slot, Room: model.None}
		if !part.NoRoom {
			p.Room = b.IntN(len(b.in.Rooms))
		}
		for _, r := range part.Meetings {
			*b.t.At(r) = p
		}
	}
}

func (b *builder) clashes() int {
	return b.judge(nil, lists.Where(model.AllRules(), model.Rule.IsClash)...).Hard
}

// judge scores the timetable by some rules alone, with these rows of them. That is much quicker than by all.
func (b *builder) judge(rows []model.Constraint, on ...model.Rule) score.Report {
	in := *b.in
	in.Constraints, in.Rules = rows, model.Rules{}
	for _, rule := range model.AllRules() {
		if in.Rules[rule] = model.Off; slices.Contains(on, rule) {
			in.Rules[rule] = b.in.Rules.Of(rule)
		}
	}
	return score.Evaluate(&in, b.t)
}

// tighten sets capacities, types, profiles and limits to just what the timetable uses.
func (b *builder) tighten() {
	for _, r := range b.in.Refs() {
		m, p := b.in.Meeting(r), b.t.At(r)
		if p.Room == model.None {
			continue
		}
		if room := &b.in.Rooms[p.Room]; m.RoomType != "" && !b.oneIn(20) {
			room.Types = append(room.Types, m.RoomType)
		}
		if list := slices.Compact([]int{p.Room, b.IntN(len(b.in.Rooms))}); b.oneIn(4) {
			*pick(b, &m.Rooms, &m.UsualRooms) = list
		}
	}
	posts := b.posts()
	for i, a := range b.t {
		s := &b.in.Sections[i]
		for _, post := range b.in.Posts(i) {
			if holders := a.Holders(post); len(holders) > 0 && !b.oneIn(20) {
				l := &b.in.Lecturers[pick(b, holders...)]
				profiles := l.Profiles
				if l.Profiles = append(l.Profiles, post.Profile); b.postsChanged(posts) {
					l.Profiles = profiles
				}
			}
		}
		var days model.Days
		for m, p := range a.Meetings {
			if days |= p.Slot.Days; m == 0 || s.Meetings[m].SameTime == "" {
				s.WeeklyMinutes += p.Slot.WeeklyMinutes()
			}
		}
		s.MinDays = days.Count()
	}
	b.limits()
}

func (b *builder) posts() (posts [][]model.Post) {
	for s := range b.in.Sections {
		posts = append(posts, b.in.Posts(s))
	}
	return posts
}

// postsChanged tells whether a new profile has let a section's lecturer take over a meeting that was staffed apart.
func (b *builder) postsChanged(before [][]model.Post) bool {
	return b.rich && !reflect.DeepEqual(before, b.posts())
}

// limits starts every limit at zero, and raises it by what the scorer finds it exceeded.
func (b *builder) limits() {
	for i := range b.in.Rooms {
		b.in.Rooms[i].Capacity.Set = !b.oneIn(4)
	}
	for i := range b.in.Lecturers {
		l := &b.in.Lecturers[i]
		l.WeeklyMinutes.Set, l.DailyMinutes.Set, l.Days.Set = b.oneIn(2), b.oneIn(2), b.oneIn(2)
	}
	for i := range b.in.Groups {
		b.in.Groups[i].DailyMinutes.Set = b.oneIn(2)
	}
	for _, v := range score.Evaluate(b.in, b.t).Violations {
		raise := func(l *model.Limit, unit int) {
			if !b.oneIn(20) {
				l.Max = max(l.Max, v.Units*unit)
			}
		}
		switch {
		case v.Rule == model.RoomCapacity:
			raise(&b.in.Rooms[v.Room].Capacity, 1)
		case v.Rule == model.LecturerLoad:
			raise(&b.in.Lecturers[v.Lecturer].WeeklyMinutes, 60)
		case v.Rule == model.TeachingDays:
			raise(&b.in.Lecturers[v.Lecturer].Days, 1)
		case v.Rule == model.DailyHours && v.Group == model.None:
			raise(&b.in.Lecturers[v.Lecturer].DailyMinutes, 60)
		case v.Rule == model.DailyHours:
			raise(&b.in.Groups[v.Group].DailyMinutes, 60)
		}
	}
}

// windows adds windows that, with a few exceptions, the timetable keeps out of.
func (b *builder) windows() {
	for range b.IntN(25) {
		w := model.Window{Time: model.Time{Slot: b.slot(), Dates: b.dates()}}
		w.Level = pick(b, model.LevelUnavailable, model.LevelUnavailable, model.LevelAvoid, model.LevelPrefer)
		w.Time.End, w.Time.Weeks = w.Time.End+30, b.weeks()
		w.Owner = pick(b,
			model.Owner{Kind: model.KindRoom, Name: pick(b, b.in.Rooms...).Name},
			model.Owner{Kind: model.KindLecturer, Name: pick(b, b.in.Lecturers...).Name},
			model.Owner{Kind: model.KindGroup, Name: pick(b, b.in.Groups...).Name},
			model.Owner{Kind: model.KindCourse, Name: pick(b, b.in.Sections...).Key.Course})
		if !b.touches(w) || b.oneIn(15) {
			b.in.Windows = append(b.in.Windows, w)
		}
	}
}

func (b *builder) touches(w model.Window) bool {
	audience := b.in.Audience()
	return slices.ContainsFunc(b.in.Refs(), func(r model.Ref) bool {
		s, p := &b.in.Sections[r.Section], b.t.At(r)
		names := append(b.in.LecturerNames(b.t.LecturersOf(r)), b.in.RoomName(p.Room), s.Key.Course)
		for _, g := range audience.Concerned(r.Section) {
			names = append(names, b.in.Groups[g].Name)
		}
		at, only := b.in.TimeOf(r, p.Slot), model.Availability{w}
		return slices.Contains(names, w.Owner.Name) && (only.Blocks(at) || only.Dislikes(at))
	})
}

func (b *builder) pins() {
	rarity := pick(b, 1, 2, 4, 20)
	for _, r := range b.in.Refs() {
		p, pin := b.t.At(r), model.NewPin(r.Section, r.Meeting)
		if p.Placed() && b.oneIn(rarity) {
			pin.Start = p.Slot.Start
			if !b.oneIn(4) {
				pin.Days, pin.End, pin.Weeks = p.Slot.Days, p.Slot.End, p.Slot.Weeks
			}
		}
		if b.oneIn(2 * rarity) {
			pin.Room = p.Room
		}
		if lecturers := b.t.LecturersOf(r); len(lecturers) > 0 && b.oneIn(3*rarity) {
			pin.Lecturer = lecturers[0]
		}
		if pin.HoldsMeeting() || pin.Lecturer != model.None {
			b.in.Pins = append(b.in.Pins, pin)
		}
	}
}

// rules makes hard nearly every rule that the timetable obeys. The others become
// soft or off, except for clashes that are inherited.
func (b *builder) rules() {
	rules := slices.DeleteFunc(model.AllRules(), func(r model.Rule) bool { return r.IsChange() || r.IsFixed() })
	for _, rule := range rules {
		b.in.Rules[rule] = model.Hard
	}
	report, inherit := score.Evaluate(b.in, b.t), b.oneIn(2)
	for _, rule := range rules {
		if broken := report.Total(rule).Units > 0; broken && (!inherit || !rule.IsClash()) || b.oneIn(6) {
			b.in.Rules[rule] = pick(b, model.Off, 1, 3)
		}
	}
}
