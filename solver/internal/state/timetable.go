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
		if lecturers := t[team.lead.Section].Holders(*team.lead.Post); len(lecturers) > 0 {
			c.Lecturer[number] = lecturers[0]
		}
	}
	if len(p.Requests) > 0 {
		p.picksOf(t, c.Section)
	}
	return c
}

// Timetable spells out the choices in the model's terms.
func (p *Plan) Timetable(c Choices) model.Timetable {
	t := make(model.Timetable, len(p.Sections))
	for section := range t {
		p.view(&t[section], section, c)
	}
	p.enrolIn(t, c.Section)
	return t.Clone()
}

// view overwrites a, reusing its memory. Its lists of lecturers are the term's and the choices' own.
func (p *Plan) view(a *model.Assignment, number int, c Choices) {
	section := &p.Sections[number]
	a.Lecturers, a.Meetings, a.Own = section.posts[0].holders(c), a.Meetings[:0], a.Own[:0]
	for m := 0; m < len(section.parts) && len(section.posts) > 1; m++ {
		if post := p.postOf(model.Ref{Section: number, Meeting: m}); post.Own {
			a.Own = append(a.Own, model.Staff{Meeting: m, Lecturers: post.holders(c)})
		}
	}
	for _, part := range section.parts {
		placed := model.Unplaced()
		if t := c.Time[p.Parts[part].Event]; t != None {
			placed = model.Placement{Slot: p.Times[t].Slot, Room: c.Room[part]}
		}
		a.Meetings = append(a.Meetings, placed)
	}
}

func (p *post) holders(c Choices) []int {
	if p.team == None || c.Lecturer[p.team] == None {
		return p.Lecturers
	}
	return c.Lecturer[p.team : p.team+1]
}
