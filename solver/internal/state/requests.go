package state

import (
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// Request is a course of a student's that leaves a choice. It has a pick for each open component of its largest set-up.
// In a committed state its picks are a whole way of taking the course, followed by None; or all None.
type Request struct {
	*Menu
	Student int   // among those who have requests
	First   int   // its first pick
	Home    []int // the sections that the baseline gave it
}

// Menu is model.Menu without the components that have only one section to offer.
type Menu struct {
	Setups []model.Setup
	Picks  int

	settled []int // the sections that every way has, but for those that the data gives
}

// student is one who has requests.
type student struct {
	number   int    // in the term
	picks    [2]int // their range
	sections []int  // those that they attend whatever is picked
	parts    []int  // of those, by meeting
	clashWeights
	own     int // among those who have requests
	diaries []int
}

// roll is what enrolment needs to know of a section.
type roll struct {
	settled []int // the students whom every timetable of the plan puts in it
	fixed   int   // all who attend it whatever is picked
	asking  int   // the requests that may pick it
	limit   int
	unit    Cost  // of each student beyond that
	diaries []int // of the students who have requests, and attend it whatever is picked
}

// sectioning is the part of a plan that is about choosing sections.
type sectioning struct {
	Requests []Request
	Parents  []int // by section

	requestOf []int32 // by pick
	students  []student
	rolls     []roll // by section
	// picked numbers the parts whose links depend on the picks, and is None for the rest. Room is their most links.
	picked      []int32
	pickedParts int
	linkRoom    []int
	// studentDiaries is set if a rule looks at the days of a student who has requests.
	studentDiaries bool
	origin         []int // by request: its number in the term's Sectioning
}

// requests compiles the choices of section. What leaves no choice becomes part of the term's cohorts.
func (c *compiler) requests() {
	given := c.term.Sectioning
	c.Parents, c.rolls = given.Parents, make([]roll, len(c.Sections))
	attendance, alone := slices.Clone(c.term.Audience.Taken), make([]bool, len(c.in.Students))
	menus := map[*model.Menu]*Menu{}
	for i, r := range given.Requests {
		menu := memo(menus, r.Menu, func() *Menu { return newMenu(r.Menu) })
		attendance[r.Student] = slices.Sorted(slices.Values(slices.Concat(attendance[r.Student], menu.settled)))
		for _, s := range menu.settled {
			c.rolls[s].settled = append(c.rolls[s].settled, r.Student)
		}
		if menu.Picks == 0 {
			continue
		}
		if !alone[r.Student] {
			alone[r.Student] = true
			c.students = append(c.students, student{number: r.Student, own: len(c.students), picks: [2]int{len(c.requestOf)}})
		}
		c.origin = append(c.origin, i)
		c.Requests = append(c.Requests, Request{Menu: menu, Student: len(c.students) - 1, First: len(c.requestOf)})
		c.requestOf = append(c.requestOf, slices.Repeat([]int32{int32(len(c.Requests) - 1)}, menu.Picks)...)
		c.students[len(c.students)-1].picks[1] = len(c.requestOf)
	}
	if len(given.Requests) > 0 {
		c.term.Enrol(attendance, alone)
	}
	c.chooser = map[int]*student{}
	for i := range c.students {
		c.chooser[c.students[i].number] = &c.students[i]
	}
	c.limit()
	c.prepareLinks()
}

func newMenu(given *model.Menu) *Menu {
	menu := &Menu{Setups: given.Setups}
	if len(given.Setups) == 1 {
		var open model.Setup
		place := map[int]int{None: None}
		for i, component := range given.Setups[0] {
			place[i] = None
			if len(component.Sections) > 1 {
				component.Above = place[component.Above]
				place[i], open = len(open), append(open, component)
			} else if only := component.Sections[0]; !slices.Contains(given.Given, only) {
				menu.settled = append(menu.settled, only)
			}
		}
		menu.Setups = []model.Setup{open}
	}
	for _, setup := range menu.Setups {
		menu.Picks = max(menu.Picks, len(setup))
	}
	return menu
}

// offered lists every section that a menu's picks may take.
func (m *Menu) offered() (sections []int) {
	for _, setup := range m.Setups {
		for _, component := range setup {
			sections = append(sections, component.Sections...)
		}
	}
	return sections
}

func (c *compiler) limit() {
	for _, cohort := range c.term.Cohorts {
		for _, s := range cohort.Sections {
			c.rolls[s].fixed += len(cohort.Students)
		}
	}
	for _, rule := range c.singles(func(s *rules.Single) bool { return s.Crowds }) {
		for s, limit := range c.term.Sectioning.Limits {
			if roll := &c.rolls[s]; limit.Set {
				weight := c.term.WeightFor(rule, rules.Subject{Scope: model.ForSection, Index: s})
				roll.limit, roll.unit = limit.Max, unitCost(weight)
				c.base += Cost(limit.Over(roll.fixed)) * roll.unit
			}
		}
	}
	c.base += Cost(len(c.Requests)) * c.Weights.Missing
}

// prepareLinks finds the parts that the picks can link, and how many links that may give each.
func (c *compiler) prepareLinks() {
	if len(c.Requests) == 0 {
		return
	}
	c.picked, c.linkRoom = slices.Repeat([]int32{None}, len(c.Parts)), make([]int, len(c.Parts))
	for i, cohort := range c.term.Cohorts {
		if own := c.chooser[cohort.Students[0]]; own != nil {
			own.sections, own.parts = cohort.Sections, c.partsOfAll(cohort.Sections)
			own.overlap, own.way = c.studentWeights(rules.Subject{Scope: model.ForStudent, Index: i})
		}
	}
	// A block is the parts of a menu, or of a section that is not picked.
	type pair struct{ a, b *int }
	blocks, paired := map[any][]int{}, map[pair]bool{}
	var own [][]int
	for i, r := range c.Requests {
		who := &c.students[r.Student]
		offered := memo(blocks, any(r.Menu), r.offered)
		for _, s := range offered {
			c.rolls[s].asking++
		}
		if own = append(own, offered); i+1 < len(c.Requests) && c.Requests[i+1].Student == r.Student {
			continue
		}
		for _, s := range who.sections {
			own = append(own, memo(blocks, any(s), func() []int { return []int{s} }))
		}
		for _, a := range own {
			for _, b := range own {
				if key := (pair{&a[0], &b[0]}); !paired[key] {
					paired[key] = true
					c.mayLink(a, b)
				}
			}
		}
		own = own[:0]
	}
	anyWay := slices.ContainsFunc(c.students, func(s student) bool { return s.way > 0 })
	for part, n := range c.linkRoom {
		if n > 0 {
			c.picked[part], c.pickedParts = int32(c.pickedParts), c.pickedParts+1
			event := &c.Events[c.Parts[part].Event]
			event.linked, event.Travels = true, event.Travels || anyWay
		}
	}
}

func (c *compiler) mayLink(sections, others []int) {
	n := 0
	for _, s := range others {
		n += len(c.Sections[s].parts)
	}
	for _, s := range sections {
		for _, part := range c.Sections[s].parts {
			c.linkRoom[part] = min(c.linkRoom[part]+n, len(c.Parts))
		}
	}
}

// picksOf reads the enrolments of a timetable that is as Instance.Legal leaves it.
// A request that lacks a section has none.
func (p *Plan) picksOf(t model.Timetable, picks []int) {
	chosen, _ := p.term.Sectioning.Chosen(t)
	for i, r := range p.Requests {
		own := picks[r.First:][:r.Picks]
		for _, setup := range r.Setups {
			way := make([]int, 0, len(setup))
			for _, component := range setup {
				taken := func(s int) bool { return slices.Contains(component.Sections, s) }
				if at := slices.IndexFunc(chosen[p.origin[i]], taken); at >= 0 {
					way = append(way, chosen[p.origin[i]][at])
				}
			}
			if len(way) == len(setup) {
				copy(own, way)
			}
		}
	}
}

// enrolIn writes the picks, and what is settled, into a timetable.
func (p *Plan) enrolIn(t model.Timetable, picks []int) {
	for pick, section := range picks {
		if section != None {
			t[section].Students = append(t[section].Students, p.studentOf(pick).number)
		}
	}
	for section := range t {
		t[section].Students = append(t[section].Students, p.rolls[section].settled...)
		slices.Sort(t[section].Students)
	}
}

func (p *Plan) studentOf(pick int) *student {
	return &p.students[p.Requests[p.requestOf[pick]].Student]
}

// RequestOf is the request that has a pick.
func (p *Plan) RequestOf(pick int) int { return int(p.requestOf[pick]) }

// rememberEnrolments prices the baseline's students as if all who have a choice had been moved.
func (c *compiler) rememberEnrolments() {
	c.Changes.Student = c.comparison.StudentPrice()
	numbers := map[int]int{}
	for i, origin := range c.origin {
		numbers[origin] = i
	}
	for s, before := range c.Problem.Baseline {
		for i := 0; before != nil && i < len(before.Students); i++ {
			who := before.Students[i]
			if _, stays := slices.BinarySearch(c.rolls[s].settled, who); stays {
				continue
			}
			c.baseChange += c.Changes.Student
			if r, open := numbers[c.term.Sectioning.Find(who, s)]; open {
				c.Requests[r].Home = append(c.Requests[r].Home, s)
			}
		}
	}
}
