package state

import (
	"slices"

	"timetabledb/solver/model"
)

// ChoicesOf reads a timetable that is as Instance.Legal leaves it. A pinned
// part gets its room even if it has no time yet.
func (p *Plan) ChoicesOf(t model.Timetable) Choices {
	c := p.blank()
	for number := range p.Parts {
		part := &p.Parts[number]
		placed, times := *t.At(part.meetings[0].Ref), p.Events[part.Event].Times
		if i := slices.IndexFunc(times, func(t int) bool { return p.Times[t].Slot == placed.Slot }); i >= 0 {
			c.Time[part.Event], c.Room[number] = times[i], placed.Room
		}
		if part.Pinned {
			c.Room[number] = part.Rooms[0]
		}
	}
	for number, team := range p.Teams {
		if lecturers := t[team.Sections[0]].Lecturers; len(lecturers) > 0 {
			c.Lecturer[number] = lecturers[0]
		}
	}
	return c
}

// Timetable spells out the choices in the model's terms.
func (p *Plan) Timetable(c Choices) model.Timetable {
	t := make(model.Timetable, len(p.Sections))
	for section := range t {
		p.assignment(&t[section], section, c)
	}
	return t
}

// assignment overwrites a, reusing its memory.
func (p *Plan) assignment(a *model.Assignment, number int, c Choices) {
	section := &p.Sections[number]
	a.Lecturers, a.Meetings = append(a.Lecturers[:0], p.Problem.Instance.Sections[number].Lecturers...), a.Meetings[:0]
	if section.Team != None && c.Lecturer[section.Team] != None {
		a.Lecturers = append(a.Lecturers, c.Lecturer[section.Team])
	}
	for _, part := range section.parts {
		placed := model.Unplaced()
		if t := c.Time[p.Parts[part].Event]; t != None {
			placed = model.Placement{Slot: p.Times[t].Slot, Room: c.Room[part]}
		}
		a.Meetings = append(a.Meetings, placed)
	}
}
