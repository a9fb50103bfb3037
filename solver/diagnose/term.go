package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"timetabledb/solver"
	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
)

// term is an instance reduced to what its hard rules force.
type term struct {
	in       *model.Instance
	rules    model.Rules
	deep     bool
	inherits func(model.Rule, int) bool
	slots    []model.Slot // every pattern's, by start; a set of slots holds indices of this
	slotAt   map[model.Slot]int
	bans     map[model.Owner]model.Availability // the windows that hard rules enforce
	all      []model.Class
	classes  []*class // those that must be placed, and can be when taken alone
	found    []Finding

	patterns  map[slotList]set
	free      map[ownerDuring]set
	poolFree  map[poolDuring]set
	limits    map[limits]set
	pools     map[poolKey]*pool
	roomNeeds map[roomNeed]*pool
	qualified map[string]*pool
}

// class is a model.Class that every timetable without a hard violation places.
type class struct {
	*model.Class
	sections   []int
	lecturers  []int // those that are certain to teach it
	groups     []int
	candidates *pool   // who may be chosen to teach it, or nil
	rooms      []*pool // one for each room that it needs
	slots      set
	only       model.Slot // its slot, if just one is left
	minutes    int        // the least that it takes of a week
	settled    bool
}

type ownerDuring struct {
	owner model.Owner
	dates model.Dates
}

func newTerm(p solver.Problem, deep bool) *term {
	in := p.Instance
	t := &term{in: in, rules: in.Rules.Complete(), deep: deep, inherits: p.Legacy.Excuses(in), all: in.Classes()}
	t.numberSlots()
	t.bans = map[model.Owner]model.Availability{}
	for _, w := range in.Windows {
		rule := model.TimePreference
		if w.Level == model.LevelUnavailable {
			rule = model.Unavailable
		}
		if t.hard(rule) {
			t.bans[w.Owner] = append(t.bans[w.Owner], w)
		}
	}
	staff := t.staff()
	for i := range t.all {
		if c := &t.all[i]; c.Pinned || !c.Optional && t.hard(model.Unassigned) {
			t.admit(&class{Class: c}, staff)
		}
	}
	return t
}

func (t *term) hard(rule model.Rule) bool { return t.rules[rule] == model.Hard }

// mustAvoid reports whether any clash of the rule that involves c is a hard violation.
func (t *term) mustAvoid(rule model.Rule, c *class) bool {
	return t.hard(rule) && !slices.ContainsFunc(c.sections, func(s int) bool { return t.inherits(rule, s) })
}

func (t *term) numberSlots() {
	for _, p := range t.in.Patterns {
		t.slots = append(t.slots, p.Slots...)
	}
	slices.SortFunc(t.slots, func(a, b model.Slot) int { return cmp.Or(cmp.Compare(a.Start, b.Start), a.Compare(b)) })
	t.slots = slices.Compact(t.slots)
	t.slotAt = make(map[model.Slot]int, len(t.slots))
	for i, s := range t.slots {
		t.slotAt[s] = i
	}
}

func (t *term) admit(c *class, staff []staffing) {
	for _, r := range c.Meetings() {
		c.sections = append(c.sections, r.Section)
		c.groups = append(c.groups, t.in.Sections[r.Section].Groups...)
		c.lecturers = append(c.lecturers, staff[r.Section].certain...)
		c.candidates = cmp.Or(c.candidates, staff[r.Section].choice)
	}
	c.sections, c.groups, c.lecturers = lists.Distinct(c.sections), lists.Distinct(c.groups), lists.Distinct(c.lecturers)
	if !t.findLecturer(c) || !t.findRooms(c) || !t.findTimes(c) {
		return
	}
	c.minutes = t.slots[c.slots.first()].WeeklyMinutes()
	for s := range c.slots.each() {
		c.minutes = min(c.minutes, t.slots[s].WeeklyMinutes())
	}
	if c.slots.count() == 1 {
		c.only = t.slots[c.slots.first()]
	}
	t.classes = append(t.classes, c)
}

// name spells a class by its sections, and by its meeting where that is not plain.
func (t *term) name(c *class) string {
	name := strings.Join(lists.Map(c.sections, t.sectionName), " + ")
	if r := c.Parts[0].Meetings[0]; len(t.in.Sections[r.Section].Meetings) > 1 {
		return fmt.Sprintf("meeting %d of %s", r.Meeting+1, name)
	}
	return name
}

func (t *term) owner(kind model.Kind, index int) model.Owner {
	switch kind {
	case model.KindRoom:
		return model.Owner{Kind: kind, Name: t.in.Rooms[index].Name}
	case model.KindLecturer:
		return model.Owner{Kind: kind, Name: t.in.Lecturers[index].Name}
	case model.KindGroup:
		return model.Owner{Kind: kind, Name: t.in.Groups[index].Name}
	default:
		return model.Owner{Kind: kind, Name: t.in.Sections[index].Key.Course}
	}
}

// title spells an owner. A person's name needs no noun before it.
func title(o model.Owner) string {
	if o.Kind == model.KindLecturer {
		return o.Name
	}
	return string(o.Kind) + " " + o.Name
}

// freeSlots returns the slots at which the owner can have a class that runs over the dates.
func (t *term) freeSlots(o model.Owner, dates model.Dates) set {
	bans := t.bans[o]
	if len(bans) == 0 {
		o, dates = model.Owner{}, model.Dates{}
	}
	return memo(&t.free, ownerDuring{o, dates}, func() set {
		return setWhere(len(t.slots), func(s int) bool {
			at := model.Time{Slot: t.slots[s], Dates: dates}
			return !bans.Blocks(at) && !bans.Dislikes(at)
		})
	})
}

// span returns how many minutes of the week the slots cover, and on which days.
func (t *term) span(slots set) (minutes int, days model.Days) {
	var reached [7]model.Clock
	for i := range slots.each() {
		s := t.slots[i]
		for day := range s.Days.Each() {
			if from := max(s.Start, reached[day.Index()]); s.End > from {
				minutes, days, reached[day.Index()] = minutes+int(s.End-from), days|day, s.End
			}
		}
	}
	return minutes, days
}

// limits is what hard rules let a lecturer or a group take on.
type limits struct{ weekly, daily, days model.Limit }

func (t *term) limitsOf(kind model.Kind, index int) limits {
	enforced := func(rule model.Rule, l model.Limit) model.Limit {
		if !t.hard(rule) {
			return model.Limit{}
		}
		return l
	}
	switch kind {
	case model.KindLecturer:
		l := &t.in.Lecturers[index]
		weekly, daily := enforced(model.LecturerLoad, l.WeeklyMinutes), enforced(model.DailyHours, l.DailyMinutes)
		return limits{weekly, daily, enforced(model.TeachingDays, l.Days)}
	case model.KindGroup:
		return limits{daily: enforced(model.DailyHours, t.in.Groups[index].DailyMinutes)}
	default:
		return limits{}
	}
}
