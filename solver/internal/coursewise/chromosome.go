package coursewise

import (
	"slices"

	"timetabledb/solver/internal/state"
)

type geneKind uint8

const (
	lecturerGene geneKind = iota
	roomGene
	timeGene
)

// gene is one choice. Its options are in the order of the term's data, since
// sorting them by merit would give the search help that the paper's has not.
type gene struct {
	kind    geneKind
	targets []int // a team, the parts that share the room, or an event
	options []int
}

// chromosome is the choices that one search makes for a section, in the paper's
// order: lecturer, rooms, times. It reuses its memory from section to section.
type chromosome struct {
	state   *state.State
	genes   []gene
	choices []int32 // how many options each gene has
}

// scope says which of a section's choices a chromosome holds.
type scope uint8

const (
	missing  scope = iota // those not yet made
	rooms                 // its rooms
	troubled              // the times and rooms of its classes that break a hard rule
	whole
)

// build reports whether there is anything to choose.
func (c *chromosome) build(number int, in scope) bool {
	s, section := c.state, &c.state.Sections[number]
	c.genes, c.choices = c.genes[:0], c.choices[:0]
	fresh := isFresh(s.Plan, number)
	timed := func(e int) bool {
		switch in {
		case missing: // a start that left an optional class out has made that choice
			return s.Time[e] == state.None && (fresh || !s.Events[e].Optional)
		case troubled:
			return s.Blame(e).Hard() > 0
		}
		return in == whole
	}
	held := func(e int) bool { return timed(e) || s.Time[e] != state.None }
	for _, team := range section.Teams {
		taught := func(e int) bool { return held(e) && s.Events[e].Team == team }
		open := in == whole || s.Lecturer[team] == state.None
		if open && len(s.Teams[team].Lecturers) > 0 && slices.ContainsFunc(section.Events, taught) {
			slices.Sort(c.add(lecturerGene, team, s.Teams[team].Lecturers).options)
		}
	}
	for _, e := range section.Events {
		for _, part := range s.Events[e].Parts {
			if len(s.Parts[part].Rooms) > 0 && held(e) && (timed(e) || in == rooms || s.Room[part] == state.None) {
				c.addRoom(part)
			}
		}
	}
	for _, e := range section.Events {
		if !timed(e) {
			continue
		}
		if g := c.add(timeGene, e, s.Events[e].Times); s.Events[e].Optional {
			g.options = slices.Insert(g.options, 0, state.None)
		}
	}
	for _, g := range c.genes {
		c.choices = append(c.choices, int32(len(g.options)))
	}
	return len(c.genes) > 0
}

// isFresh reports whether the problem comes with no past for the section.
func isFresh(p *state.Plan, section int) bool {
	if baseline := p.Problem.Baseline; baseline != nil && baseline[section] != nil {
		return false
	}
	return !slices.ContainsFunc(p.Sections[section].Events, func(e int) bool { return p.Start.Time[e] != state.None })
}

func (c *chromosome) add(kind geneKind, target int, options []int) *gene {
	c.genes = slices.Grow(c.genes, 1)[:len(c.genes)+1]
	g := &c.genes[len(c.genes)-1]
	*g = gene{kind, append(g.targets[:0], target), append(g.options[:0], options...)}
	return g
}

// addRoom gives a part a gene of its own, unless it must keep the room of a
// part that has one. Rooms of one class have to differ, and never share a gene.
func (c *chromosome) addRoom(part int) {
	s := c.state
	allowed := func(room int) bool { return s.RoomCost(part, room) != state.Forbidden }
	simultaneous := func(other int) bool { return s.Parts[other].Event == s.Parts[part].Event }
	for i := range c.genes {
		g := &c.genes[i]
		if g.kind == roomGene && s.Parts[part].OneRoom && slices.Contains(s.Parts[part].Siblings, g.targets[0]) &&
			!slices.ContainsFunc(g.targets, simultaneous) && slices.ContainsFunc(g.options, allowed) {
			g.targets = append(g.targets, part)
			g.options = slices.DeleteFunc(g.options, func(room int) bool { return !allowed(room) })
			return
		}
	}
	slices.Sort(c.add(roomGene, part, s.Parts[part].Rooms).options)
}

// express puts the state where the indices say, and commits.
func (c *chromosome) express(indices []int32) state.Totals {
	for i := range c.genes { // classes that are out of the timetable change rooms and lecturers for free
		if g := &c.genes[i]; g.kind == timeGene && c.state.Time[g.targets[0]] != g.options[indices[i]] {
			c.set(g, state.None)
		}
	}
	for i := range c.genes {
		c.set(&c.genes[i], c.genes[i].options[indices[i]])
	}
	c.state.Commit()
	return c.state.Committed()
}

// indicesOf reads the genes off a timetable. A choice that is not among a gene's options gets -1.
func (c *chromosome) indicesOf(t *state.Choices) []int32 {
	indices := make([]int32, len(c.genes))
	for i, g := range c.genes {
		values := [...][]int{lecturerGene: t.Lecturer, roomGene: t.Room, timeGene: t.Time}[g.kind]
		indices[i] = int32(slices.Index(g.options, values[g.targets[0]]))
	}
	return indices
}

func (c *chromosome) set(g *gene, value int) {
	for _, target := range g.targets {
		switch g.kind {
		case lecturerGene:
			c.state.SetLecturer(target, value)
		case roomGene:
			c.state.SetRoom(target, value)
		case timeGene:
			c.state.SetTime(target, value)
		}
	}
}
