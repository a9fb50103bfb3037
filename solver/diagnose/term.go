package diagnose

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"timetabledb/solver"
	"timetabledb/solver/internal/lists"
	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// term is an instance reduced to what its hard rules force.
type term struct {
	in       *model.Instance
	rules    *rules.Term
	deep     bool
	inherits func(model.Rule, int) bool
	slots    []model.Slot // every class's, by start; a set of slots holds indices of this
	weeks    []int        // one of each kind
	slotAt   map[model.Slot]int
	bans     map[model.Owner]model.Availability // the windows that hard rules enforce
	classes  []*class                           // those that must be placed, and can be when taken alone
	found    []Finding

	patterns  map[slotList]set
	free      map[ownerDuring]set
	poolFree  map[poolDuring]set
	limits    map[limits]set
	pools     map[poolKey]*pool
	roomNeeds map[roomNeed]*pool
	qualified map[[2]string]staffing
	limited   map[rules.Subject]limits
}

// class is a model.Class that every timetable without a hard violation places.
type class struct {
	*model.Class
	sections   []int
	lecturers  []int   // those that are certain to teach it
	groups     []int   // leaves
	students   []int   // cohorts
	candidates *pool   // who may be chosen to teach it, or nil
	rooms      []*pool // one for each room that it needs
	slots      set
	only       model.Slot // its slot, if just one is left
	minutes    int        // the least that it takes of a week
	settled    bool

	weeks      uint64     // a bit for each week in which it is held, whichever slot it takes
	skipsWeeks bool       // some of its slots are not weekly
	origin     model.Date // the Monday of week 1, or zero
	runsFrom   map[model.Date]bool
}

type ownerDuring struct {
	owner model.Owner
	dates model.Dates
}

func newTerm(p solver.Problem, deep bool) *term {
	in := p.Instance
	t := &term{in: in, rules: rules.NewTerm(in), deep: deep, inherits: p.Legacy.Excuses(in)}
	t.numberSlots()
	t.weeks = t.kindsOfWeek()
	t.findBans()
	staff, students := t.staff(), make([][]int, len(in.Sections))
	for i, cohort := range t.rules.Cohorts {
		for _, s := range cohort.Sections {
			students[s] = append(students[s], i)
		}
	}
	for i := range t.rules.Classes {
		if c := &t.rules.Classes[i]; c.Pinned || !c.Optional && t.hard(model.Unassigned) {
			t.admit(&class{Class: c, origin: in.Calendar.Dates.First.Monday()}, staff, students)
		}
	}
	return t
}

func (t *term) numberSlots() {
	t.slotAt = map[model.Slot]int{}
	seen := map[slotList]bool{}
	for _, c := range t.rules.Classes {
		if list := (slotList{&c.Slots[0], len(c.Slots)}); !seen[list] {
			seen[list] = true
			for _, s := range c.Slots {
				t.slotAt[s] = 0
			}
		}
	}
	byStart := func(a, b model.Slot) int { return cmp.Or(cmp.Compare(a.Start, b.Start), a.Compare(b)) }
	t.slots = slices.SortedFunc(maps.Keys(t.slotAt), byStart)
	for i, s := range t.slots {
		t.slotAt[s] = i
	}
}

func (t *term) admit(c *class, staff map[model.Ref]staffing, students [][]int) {
	for _, r := range c.Meetings() {
		c.sections = append(c.sections, r.Section)
		c.groups = append(c.groups, t.rules.Audience.Groups[r.Section]...)
		c.students = append(c.students, students[r.Section]...)
	}
	c.sections, c.groups, c.students = lists.Distinct(c.sections), lists.Distinct(c.groups), lists.Distinct(c.students)
	if !t.findLecturers(c, staff) || !t.findRooms(c) || !t.findTimes(c) {
		return
	}
	c.skipsWeeks = slices.ContainsFunc(c.Slots, func(s model.Slot) bool { return s.Weeks != 0 })
	c.minutes, c.weeks = t.slots[c.slots.first()].WeeklyMinutes(), uint64(t.rules.Weeks)
	for s := range c.slots.each() {
		c.minutes, c.weeks = min(c.minutes, t.slots[s].WeeklyMinutes()), c.weeks&t.slots[s].Weeks.Bits()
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

// kindStudent has a diary and no windows. Its index is a cohort's.
const kindStudent = model.Kind(model.ForStudent)

func (t *term) owner(kind model.Kind, index int) model.Owner {
	return t.rules.Owner(rules.Subject{Scope: model.Scope(kind), Index: index})
}

// title spells an owner. A person's name needs no noun before it.
func title(o model.Owner) string {
	if o.Kind == model.KindLecturer || o.Kind == kindStudent {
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
			at := t.in.Calendar.Time(t.slots[s], dates)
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
