package itc2019

import (
	"errors"
	"io"
	"maps"
	"slices"

	"timetabledb/db/formats/internal/weights"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Read reads a problem, plain or gzipped, as a valid instance whose soft score is the competition's total.
// Its error is table.Problems.
func Read(path string, log *table.Log) (in *model.Instance, err error) {
	err = open(path, func(r io.Reader) error {
		in, err = readProblem(path, r, log)
		return err
	})
	return in, err
}

// reader builds a term as the file goes by. Rooms and classes come before whatever else names them.
type reader struct {
	scanner
	in                                *model.Instance
	rooms, courses, classes, students map[string]int
	lines                             map[string][]int // of each item, by the Instance's field

	weighed            bool
	distributionWeight int
	ways               []way

	// Of the course that is being read.
	course, config, subpart string
	configs, subparts       map[string]int
	times                   timeList
	roomCosts               map[int]int

	distribution distribution
	listed       map[int]bool // the classes of a distribution, or the courses of a student
}

type way struct {
	model.Way
	at table.Place
}

func readProblem(path string, source io.Reader, log *table.Log) (*model.Instance, error) {
	r := &reader{
		scanner: scanner{log: log}, in: &model.Instance{Rules: weights.OnlyHard()}, lines: map[string][]int{},
		rooms: map[string]int{}, courses: map[string]int{}, classes: map[string]int{}, students: map[string]int{},
		times: timeList{places: map[model.Slot]int{}, patterns: map[string]int{}},
	}
	if err := r.scan(path, source, Problem, r.grammar()); err != nil {
		return nil, err
	}
	if r.validate(path); log.Err() != nil {
		return nil, log.Err()
	}
	return r.in, nil
}

func (r *reader) grammar() *element {
	room := &element{open: r.readRoom, holds: elements{
		"travel": {open: r.readTravel}, "unavailable": {open: r.readUnavailable},
	}}
	class := &element{open: r.openClass, close: r.closeClass, holds: elements{
		"room": {open: r.readClassRoom}, "time": {open: r.readTime},
	}}
	subpart := r.withClasses("subpart", elements{"class": class}, func() { r.subpart = r.define(r.subparts, 0) })
	config := r.withClasses("config", elements{"subpart": subpart}, func() {
		r.config, r.subparts = r.define(r.configs, 0), map[string]int{}
	})
	course := r.withClasses("course", elements{"config": config}, func() {
		r.course, r.configs = r.define(r.courses, len(r.in.Sections)), map[string]int{}
	})
	distribution := &element{open: r.openDistribution, close: r.closeDistribution, holds: elements{
		"class": {open: r.readMember},
	}}
	student := &element{open: r.readStudent, holds: elements{"course": {open: r.readRequest}}}
	skipSolution := func() {
		r.log.Notef(r.Place(), "this <solution> is not read; save it as a file of its own, for import-schedule")
	}
	return &element{open: r.readHead, close: r.closeProblem, holds: elements{
		"optimization":  {open: r.readWeights},
		"rooms":         {holds: elements{"room": room}},
		"courses":       {holds: elements{"course": course}},
		"distributions": {holds: elements{"distribution": distribution}},
		"students":      {holds: elements{"student": student}},
		"solution":      {open: skipSolution, holds: elements{"class": {holds: elements{"student": {}}}}},
	}}
}

// withClasses is an element that has classes somewhere within it.
func (r *reader) withClasses(tag string, holds elements, open func()) *element {
	var at table.Place
	var before int
	return &element{
		holds: holds,
		open:  func() { at, before = r.Place(), len(r.in.Sections); open() },
		close: func() {
			if len(r.in.Sections) == before {
				r.log.Problemf(at, "this <%s> has no class; add one, or remove it", tag)
			}
		},
	}
}

// mark remembers the line of the item that is being added to a list of the instance.
func (r *reader) mark(list string, most int) {
	if r.lines[list] = append(r.lines[list], r.Place().Line); len(r.lines[list]) > most {
		r.problemf("a term can have at most %d of <%s>; split it", most, r.tag.Name.Local)
	}
}

func (r *reader) readHead() {
	r.in.Calendar = model.Calendar{
		Source: r.name("name"), SourceDays: r.number("nrDays", 1, 7), Weeks: r.number("nrWeeks", 1, model.MaxWeeks),
	}
	if text := r.get("slotsPerDay"); text != "288" {
		r.problemf("slotsPerDay is %.40q; only days of %d slots, of five minutes each, can be read", text, slotsPerDay)
	}
}

func (r *reader) readWeights() {
	if r.weighed {
		r.problemf("the problem has a second <optimization>; remove one")
		return
	}
	weight := func(name string) model.Weight { return model.Weight(r.number(name, 0, int(model.MaxWeight))) }
	r.weighed, r.distributionWeight = true, int(weight("distribution"))
	for _, c := range []model.Constraint{
		{Rule: "time-cost", Weight: weight("time")}, {Rule: "room-cost", Weight: weight("room")},
		{Rule: "student-clash", Weight: weight("student")}, {Rule: "student-travel", Weight: weight("student")},
	} {
		r.addRow(c, r.Place())
	}
}

// maxRooms keeps the table of the ways between them to 100 MB.
const maxRooms = 5000

func (r *reader) readRoom() {
	room := model.Room{Name: r.define(r.rooms, len(r.in.Rooms))}
	if r.mark("Rooms", maxRooms); r.get("capacity") != "" {
		room.Capacity = model.AtMost(min(r.number("capacity", 0, unbounded), model.MaxStudents))
	}
	r.in.Rooms = append(r.in.Rooms, room)
}

func (r *reader) room() string { return r.in.Rooms[len(r.in.Rooms)-1].Name }

func (r *reader) readTravel() {
	minutes := min(r.number("value", 0, unbounded), slotsPerDay) * slotMinutes
	r.ways = append(r.ways, way{model.Way{From: r.room(), To: r.name("room"), Minutes: minutes}, r.Place()})
}

// readUnavailable ends a window at midnight, since the competition does not carry it into the next day.
func (r *reader) readUnavailable() {
	if s, held := r.slot(); held {
		s.End = min(s.End, model.EndOfDay)
		owner := model.Owner{Kind: model.KindRoom, Name: r.room()}
		window := model.Window{Owner: owner, Time: model.Time{Slot: s}, Level: model.LevelUnavailable}
		r.in.Windows = append(r.in.Windows, window)
	}
}

// settleTravel keeps the last that is said of two rooms, which holds both ways.
func (r *reader) settleTravel() {
	seen := map[[2]int]bool{}
	for _, w := range slices.Backward(r.ways) {
		from := r.rooms[w.From]
		to, known := r.rooms[w.To]
		pair := [2]int{min(from, to), max(from, to)}
		switch {
		case !known:
			r.log.Problemf(w.at, "the problem has no room %.40q; correct the room", w.To)
		case from == to && w.Minutes > 0:
			r.log.Problemf(w.at, "the way from room %s to itself can take no time; remove it", w.To)
		case !seen[pair] && w.Minutes > 0:
			r.in.Travel = append(r.in.Travel, w.Way)
		}
		seen[pair] = true
	}
	slices.Reverse(r.in.Travel)
}

func (r *reader) openClass() {
	r.mark("Sections", model.MaxSections)
	r.in.Sections = append(r.in.Sections, model.Section{
		Key:   model.Key{Course: r.course, Section: r.define(r.classes, len(r.in.Sections))},
		Setup: r.config, Component: r.subpart, Parent: r.get("parent"),
		Limit:    model.AtMost(min(r.number("limit", 0, unbounded), model.MaxStudents)),
		Meetings: []model.Meeting{{NoRoom: !r.flag("room", true)}},
	})
	r.roomCosts = map[int]int{}
}

func (r *reader) readClassRoom() {
	if room, ok := r.find(r.rooms, "room", "id"); ok {
		r.roomCosts[room] = r.optional("penalty", int(model.MaxWeight))
	} else {
		r.roomCosts[model.None] = 0
	}
}

func (r *reader) closeClass() {
	last := len(r.in.Sections) - 1
	id, m, at := r.in.Sections[last].Key.Section, &r.in.Sections[last].Meetings[0], r.Place()
	if at.Line = r.lines["Sections"][last]; len(r.times.slots) == 0 {
		r.log.Problemf(at, "class %s has no <time>; add one", id)
	}
	m.Pattern = r.times.pattern(r.in, "class "+id)
	switch {
	case !m.NoRoom && len(r.roomCosts) == 0:
		r.log.Problemf(at, `class %s has no <room>; add one, or give it room="false"`, id)
	case m.NoRoom && len(r.roomCosts) > 0:
		r.log.Notef(at, "class %s needs no room, so those that it lists are left out", id)
	case !m.NoRoom:
		m.Rooms = slices.AppendSeq(make([]int, 0, len(r.roomCosts)), maps.Keys(r.roomCosts))
		slices.Sort(m.Rooms)
		for _, room := range m.Rooms {
			if cost := r.roomCosts[room]; cost > 0 {
				m.RoomCosts = append(m.RoomCosts, model.RoomCost{Room: room, Cost: cost})
			}
		}
	}
}

func (r *reader) readStudent() {
	r.mark("Students", model.MaxStudents)
	r.in.Students, r.listed = append(r.in.Students, model.Student{Name: r.define(r.students, 0)}), map[int]bool{}
}

func (r *reader) readRequest() {
	if course, ok := r.find(r.courses, "course", "id"); ok && !r.listed[course] {
		s := &r.in.Students[len(r.in.Students)-1]
		s.Courses, r.listed[course] = append(s.Courses, model.Key{Course: r.get("id")}), true
	}
}

func (r *reader) closeProblem() {
	if r.settleTravel(); !r.weighed {
		r.problemf("the problem has no <optimization>; add one, with the weights time, room, distribution and student")
	}
}

func (r *reader) validate(path string) {
	err := score.Validate(r.in)
	flaws, ok := errors.AsType[model.Flaws](err)
	if err != nil && !ok {
		r.log.Add(table.Place{File: path}, err)
	}
	for _, f := range flaws {
		at := table.Place{File: path}
		if lines := r.lines[f.List]; f.Index >= 0 && f.Index < len(lines) {
			at.Line = lines[f.Index]
		}
		r.log.Problemf(at, "%s", f.Message)
	}
}
