package score

import (
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// evaluation gathers the violations of one timetable.
type evaluation struct {
	*rules.Term
	t      model.Timetable
	placed []rules.Held // in the term's order
	heldAt map[model.Ref]int
	partOf map[model.Ref]*model.Part
	using  map[model.Scope][][]rules.Held // by room or lecturer
	found  []Violation
}

func newEvaluation(in *model.Instance, t model.Timetable) *evaluation {
	refs := in.Refs()
	e := &evaluation{
		Term: rules.NewTerm(in), t: t, placed: make([]rules.Held, 0, len(refs)),
		heldAt: make(map[model.Ref]int, len(refs)), partOf: make(map[model.Ref]*model.Part, len(refs)),
	}
	if len(in.Students) > 0 {
		e.Enrol(e.Audience.With(t), nil)
	}
	classOf := make(map[model.Ref]int, len(refs))
	for c := range e.Classes {
		for p := range e.Classes[c].Parts {
			part := &e.Classes[c].Parts[p]
			for _, r := range part.Meetings {
				classOf[r], e.partOf[r] = c, part
			}
		}
	}
	rooms, lecturers := make([][]rules.Held, len(in.Rooms)), make([][]rules.Held, len(in.Lecturers))
	for _, r := range refs {
		p := t.At(r)
		if !p.Placed() {
			continue
		}
		held := rules.Held{Ref: r, Time: new(in.TimeOf(r, p.Slot)), Room: p.Room, Class: classOf[r]}
		e.heldAt[r], e.placed = len(e.placed), append(e.placed, held)
		if p.Room != model.None {
			rooms[p.Room] = append(rooms[p.Room], held)
		}
		for _, l := range t.LecturersOf(r) {
			lecturers[l] = append(lecturers[l], held)
		}
	}
	e.using = map[model.Scope][][]rules.Held{model.ForRoom: rooms, model.ForLecturer: lecturers}
	return e
}

// apply judges the timetable by one rule, in whichever shapes it has.
func (e *evaluation) apply(rule *rules.Rule) {
	switch {
	case rule.Single != nil:
		e.single(rule)
		return
	case rule.Clash != nil:
		e.clashes(rule)
		return
	}
	for who, rows := range e.Subjects(rule) {
		for i := range rows {
			row := &rows[i]
			found := func(f rules.Finding) { e.add(rule, row.Weight, who, f) }
			switch held := covered(e.heldBy(who), row); rule.Shape(who.Scope) {
			case rules.SetShape:
				rule.Set.Find(held, row, found)
			case rules.PairShape:
				e.pairs(rule.Pair, distinct(held), row, found)
			default:
				e.diary(rule, who, row)
			}
		}
	}
}

func (e *evaluation) pairs(pair *rules.Pair, held []rules.Held, row *rules.Row, found rules.Found) {
	for i := range held {
		others := held[i+1:]
		if pair.Against != nil {
			others = distinct(e.heldOf(pair.Against(e.Term, held[i].Ref)))
		}
		for j := range others {
			if a, b := &held[i], &others[j]; a.Class != b.Class && pair.Breaks(a, b, row) {
				f := rules.Finding{Units: 1, Meetings: rules.Refs(*a, *b)}
				if pair.Detail != nil {
					f.Detail = pair.Detail(a, b, row)
				}
				found(f)
			}
		}
	}
}

// heldBy lists a subject's placed meetings. Do not modify the list.
func (e *evaluation) heldBy(who rules.Subject) []rules.Held {
	if lists, ok := e.using[who.Scope]; ok {
		return lists[who.Index]
	}
	return e.heldOf(e.Meetings(who))
}

func (e *evaluation) heldOf(meetings []model.Ref) (held []rules.Held) {
	for _, r := range meetings {
		if at, placed := e.heldAt[r]; placed {
			held = append(held, e.placed[at])
		}
	}
	return held
}

// covered keeps the meetings of a row's types.
func covered(held []rules.Held, row *rules.Row) []rules.Held {
	return slices.DeleteFunc(slices.Clone(held), func(h rules.Held) bool { return !row.Covers(h.Ref) })
}

// distinct keeps one meeting of each class, so that a class takes its time once.
func distinct(held []rules.Held) (kept []rules.Held) {
	for _, h := range held {
		if !slices.ContainsFunc(kept, func(k rules.Held) bool { return k.Class == h.Class && k.Slot == h.Slot }) {
			kept = append(kept, h)
		}
	}
	return kept
}

// add records a finding about a subject, unless it has no units.
func (e *evaluation) add(rule *rules.Rule, weight model.Weight, who rules.Subject, f rules.Finding) {
	if f.Units > 0 {
		e.found = append(e.found, e.violation(rule, weight, who, f))
	}
}

func (e *evaluation) violation(rule *rules.Rule, weight model.Weight, who rules.Subject, f rules.Finding) Violation {
	v := Violation{
		Rule: rule.Name, Units: f.Units * e.Copies(who), Hard: weight == model.Hard, Detail: f.Detail,
		Sections: f.Sections, Meetings: slices.Clone(f.Meetings),
		Room: model.None, Lecturer: model.None, Group: model.None, Student: model.None,
		OverTerm: rule != rules.Named(rule.Name),
	}
	if len(f.Students) > 0 {
		v.Student, v.Students, v.Subject = f.Students[0], f.Students, e.In.Students[f.Students[0]].Called()
	}
	if !v.Hard {
		v.Cost = v.Units * int(weight)
	}
	for _, r := range f.Meetings {
		if !slices.Contains(v.Sections, r.Section) {
			v.Sections = append(v.Sections, r.Section)
		}
	}
	for _, about := range [...]rules.Subject{who, f.About} {
		switch about.Scope {
		case model.ForRoom:
			v.Room = about.Index
		case model.ForLecturer:
			v.Lecturer = about.Index
		case model.ForGroup:
			v.Group = about.Index
		case model.ForStudent:
			v.Students, v.Subject = e.Cohorts[about.Index].Students, e.Name(about)
			v.Student = v.Students[0]
		case model.ForSection:
			v.Sections = []int{about.Index}
		case model.ForCourse, model.ForClasses:
			v.Subject = e.Name(about)
		}
	}
	return v
}
