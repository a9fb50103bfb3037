package reports

import (
	"slices"
	"strings"

	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
)

// labelSubGroups notes who attends each block, if the grid's group has sub-groups.
func (g *Grid) labelSubGroups(in *model.Instance, audience *model.Audience) {
	leaves := audience.Leaves[g.Index]
	if len(leaves) < 2 {
		return
	}
	g.leaves = leaves
	for _, day := range g.Days {
		for i := range day.Blocks {
			b := &day.Blocks[i]
			for _, leaf := range leaves {
				attends := func(m Meeting) bool { return slices.Contains(audience.Groups[m.Ref.Section], leaf) }
				if slices.ContainsFunc(b.Meetings, attends) {
					b.leaves = append(b.leaves, leaf)
				}
			}
			if len(b.leaves) < len(leaves) {
				b.SubGroups = nameLeaves(in, audience, b.leaves)
			}
		}
	}
}

// nameLeaves names each leaf by the largest group that holds it and nobody else than the leaves.
func nameLeaves(in *model.Instance, audience *model.Audience, leaves []int) []string {
	isOther := func(leaf int) bool { return !slices.Contains(leaves, leaf) }
	var names []string
	for _, leaf := range leaves {
		largest := leaf
		for _, g := range audience.Above[leaf] {
			if its := audience.Leaves[g]; len(its) > len(audience.Leaves[largest]) && !slices.ContainsFunc(its, isOther) {
				largest = g
			}
		}
		names = append(names, in.Groups[largest].Name)
	}
	return sortedNames(names)
}

func (x *selection) addElectives(grids []Grid) {
	s, audience := x.s, x.audience()
	taken := map[int]map[int]bool{} // by group, the sections of its students
	for i, student := range s.Instance.Students {
		for _, own := range student.Groups {
			for _, g := range audience.Above[own] {
				if taken[g] == nil {
					taken[g] = map[int]bool{}
				}
				for _, section := range x.attendance()[i] {
					taken[g][section] = true
				}
			}
		}
	}
	for meetings := range bySection(s.byTime(x.Without(ByGroup))) {
		section := meetings[0].Ref.Section
		concerned := audience.Concerned(section)
		for i := range grids {
			if g := &grids[i]; taken[g.Index][section] && !slices.Contains(concerned, g.Index) {
				g.Electives = append(g.Electives, meetings...)
			}
		}
	}
}

// ElectiveNotes words the grid's electives, a section to a line.
func (g *Grid) ElectiveNotes() []string {
	var notes []string
	for meetings := range bySection(g.Electives) {
		times := make([]string, len(meetings))
		for i, m := range meetings {
			times[i] = prose.JoinWith(", ", m.when(), m.Room)
		}
		l, section := meetings[0].words(), prose.JoinWith(" ", meetings[0].Key.String(), meetings[0].Title)
		notes = append(notes, l.T("Some students also take {section}: {times}", section, strings.Join(times, listSeparator)))
	}
	return notes
}
