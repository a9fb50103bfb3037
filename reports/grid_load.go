package reports

import (
	"slices"

	"timetabledb/solver/model"
)

// Minutes is how much of the week has a class, on any of the term's dates. Overlaps count once, as they do in the
// room-use and lecturer-load reports. It is that of the heaviest week, and of a group's busiest sub-group.
func (g *Grid) Minutes() int {
	minutes, _ := g.heaviest()
	return minutes
}

// Classes counts the blocks of the week that Minutes measures.
func (g *Grid) Classes() int {
	_, classes := g.heaviest()
	return classes
}

// HasWeeks reports whether any block is held in only some weeks.
func (g *Grid) HasWeeks() bool {
	return slices.ContainsFunc(g.Days, func(day GridDay) bool {
		return slices.ContainsFunc(day.Blocks, func(b Block) bool { return b.Weeks != 0 })
	})
}

func (g *Grid) heaviest() (minutes, classes int) {
	weeks, leaves := 1, g.leaves
	if g.HasWeeks() {
		weeks = model.MaxWeeks
	}
	if len(leaves) == 0 {
		leaves = []int{model.None}
	}
	for week := 1; week <= weeks; week++ {
		for _, leaf := range leaves {
			if m, n := g.load(week, leaf); m > minutes || m == minutes && n > classes {
				minutes, classes = m, n
			}
		}
	}
	return minutes, classes
}

// load measures one week, of one sub-group unless that is model.None.
func (g *Grid) load(week, leaf int) (minutes, classes int) {
	for _, day := range g.Days {
		var reached model.Clock
		for i := range day.Blocks {
			if b := &day.Blocks[i]; b.Weeks.Has(week) && (leaf == model.None || slices.Contains(b.leaves, leaf)) {
				minutes, classes = minutes+int(max(0, b.End-max(b.Start, reached))), classes+1
				reached = max(reached, b.End)
			}
		}
	}
	return minutes, classes
}
