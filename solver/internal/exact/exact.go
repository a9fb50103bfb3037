// Package exact finds the least change that leaves no hard violation, and proves it.
//
// Every time, room and lecturer that could be chosen is a variable of a
// satisfiability problem, and each section wishes to keep its time, its room and
// its lecturer. Clashes are a theory that the solver consults as it goes. Every other
// hard rule is learnt from the state, whenever a whole timetable breaks it.
package exact

import (
	"math"

	"timetabledb/solver/internal/sat"
	"timetabledb/solver/internal/state"
)

const none = state.None

// Unknown as the price to beat says that no timetable without a hard violation is known.
const Unknown = math.MaxInt32

// Result is what a search found out.
type Result struct {
	// Bound is a price of changes that no timetable without a hard violation is under.
	Bound int
	// Better is the cheapest such timetable that was found, if it is under the price to beat.
	Better *state.Choices
	// Impossible is set if every timetable was proved to have a hard violation.
	Impossible bool
	Work       int64
}

// Effort limits a search. Work is the same on every machine, at about 50 million a second.
type Effort struct {
	Work int64
	Stop func() bool
	// Borrowed, if set, is overwritten in place of a new state, which on a large term takes much memory.
	Borrowed *state.State
	// eager uses the reasoning for hard searches from the first conflict on.
	eager bool
}

// maxChoices is the most variables that are worth setting up. Each takes about 130 bytes.
const maxChoices = 600_000

// Search looks for a timetable that changes less than toBeat, beginning near the given choices.
// A term that is too large, or in which it may pay to move a student, gets
// only the plan's ForcedChange as its bound.
func Search(p *state.Plan, near state.Choices, toBeat int, effort Effort) Result {
	return search(p, near, toBeat, effort, false)
}

// Trim takes back what it can of a timetable's changes, and makes no others. That is a far smaller
// search, for when Search has run out of effort. Its Bound holds only for such timetables.
func Trim(p *state.Plan, best state.Choices, price int, effort Effort) Result {
	return search(p, best, price, effort, true)
}

func search(p *state.Plan, near state.Choices, toBeat int, effort Effort, onlyTakeBack bool) Result {
	result := Result{Bound: p.ForcedChange()}
	if result.Bound >= toBeat || countChoices(p) > maxChoices {
		return result
	}
	if effort.Borrowed == nil {
		effort.Borrowed = p.New()
	}
	if len(p.Requests) > 0 {
		if effort.Borrowed.Load(near); !effort.Borrowed.EnrolmentStands() {
			return result
		}
	}
	f := newFormula(p, effort.Borrowed)
	copy(f.scratch.Section, near.Section)
	if f.prefer(near); !effort.eager {
		f.Easy = 100
	}
	if onlyTakeBack {
		f.changeNoMoreThan(near)
	}
	asked := 0
	m := sat.Minimiser{Solver: f.Solver, Best: toBeat,
		Stop: func() bool {
			if asked++; asked%32 == 0 && effort.Stop() {
				effort.Work = 0
			}
			return f.Work > effort.Work
		},
		Found: func() int {
			price := f.state.Totals().Change
			if price < toBeat {
				toBeat, result.Better = price, &state.Choices{}
				result.Better.CopyFrom(f.state.Choices)
			}
			return price
		},
	}
	m.Minimise(f.wishes)
	if result.Work, result.Impossible = f.Work, m.Bound == Unknown; !result.Impossible {
		result.Bound = max(result.Bound, m.Bound)
	}
	return result
}

func countChoices(p *state.Plan) (n int) {
	for i := range p.Events {
		n += len(p.Events[i].Usable)
	}
	for i := range p.Parts {
		n += len(p.Parts[i].Rooms)
	}
	for i := range p.Teams {
		n += len(p.Teams[i].Lecturers)
	}
	return n
}
