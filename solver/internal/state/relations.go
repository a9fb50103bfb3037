package state

import "slices"

// The functions here tell an exact search which choices exclude each other.

// Overlapping lists the times that overlap one. Do not modify the list.
func (p *Plan) Overlapping(t int) []int { return p.Times[t].overlaps }

// HardRivals lists the other events that an event must not overlap, whatever their rooms and chosen lecturers.
func (p *Plan) HardRivals(e int) (events []int) {
	own := &p.cliques[p.Events[e].clique]
	for i, rival := range own.rivals {
		if own.weights[i] >= HardUnit {
			events = append(events, p.cliques[rival].events...)
		}
	}
	return slices.DeleteFunc(events, func(f int) bool { return f == e })
}

// NamedLecturers lists an event's fixed lecturers, in a term that also has chosen ones.
func (p *Plan) NamedLecturers(e int) (lecturers []int) {
	for _, u := range p.Events[e].fixed {
		lecturers = append(lecturers, u.lecturer)
	}
	return lecturers
}

// NeedsRoom reports whether a part lacks something when it has no room.
func (p *Plan) NeedsRoom(part int) bool { return p.Parts[part].needsRoom }

// PartsOf lists the part of each of a section's meetings. Do not modify the list.
func (p *Plan) PartsOf(section int) []int { return p.Sections[section].parts }

// InheritedPairs lists the events that have an inherited clash, which is forgiven while both are as in the start.
func (p *Plan) InheritedPairs() (pairs [][2]int) {
	for _, clash := range p.inherited {
		pairs = append(pairs, [2]int{p.Parts[clash.parts[0]].Event, p.Parts[clash.parts[1]].Event})
	}
	return pairs
}

// HasOnePost reports whether all of a section's meetings have the same lecturers.
func (p *Plan) HasOnePost(section int) bool { return len(p.Sections[section].posts) == 1 }

// MayKeepLecturers is false only for a section of the baseline that certainly cannot keep its lecturers.
func (p *Plan) MayKeepLecturers(section int) bool {
	_, keeps := p.oldLecturer(section, p.Problem.Baseline[section])
	return keeps
}
