package hyper

import (
	"context"
	"math"
	"slices"

	"timetabledb/solver"
	"timetabledb/solver/internal/coursewise"
	"timetabledb/solver/internal/evolve"
	"timetabledb/solver/internal/search"
	"timetabledb/solver/internal/state"
)

// heuristic is a low-level way to change a timetable. It starts from an event,
// keeps its change only if that is within the allowance, and returns its work.
type heuristic struct {
	name string
	try  func(ctx context.Context, e int, allowance float64, mending bool) (work int64)
}

// Work is counted in single moves, by rough fixed rates. Timing it would make runs unrepeatable.
const (
	evaluationWork = 4
	reinsertWork   = 16
	rebuildWork    = 48
)

// heuristicsFor lists those that can do anything in the walker's term.
func heuristicsFor(w *search.Walker, params solver.Params) []heuristic {
	var all []heuristic
	add := func(m search.Move, work int64) {
		all = append(all, heuristic{m.String(), func(_ context.Context, e int, allowance float64, mending bool) int64 {
			if mending {
				w.Mend(m, e, allowance)
			} else {
				w.Try(m, e, allowance)
			}
			return work
		}})
	}
	for _, m := range []search.Move{search.Shift, search.Swap, search.Kempe, search.Reseat, search.Rehouse} {
		add(m, 1)
	}
	if len(w.Teams) > 0 {
		add(search.Restaff, 1)
	}
	add(search.Reinsert, reinsertWork)
	add(search.Rebuild, rebuildWork)
	add(search.Force, rebuildWork)
	if w.Problem.Baseline != nil {
		add(search.Return, reinsertWork)
	}
	settings := evolve.Settings{
		Population: params.Int("population"), Generations: params.Int("generations"), Precision: 0.1,
	}
	recreateWith := func(name string, m evolve.Method) heuristic {
		placer := coursewise.NewPlacer(w.State, m, settings, coursewise.DefaultHardWeight)
		r := &recreator{Walker: w, placer: placer, most: params.Int("ruin")}
		return heuristic{name, r.try}
	}
	return append(all, recreateWith("ruin-de", coursewise.TunedDE), recreateWith("ruin-ga", coursewise.TunedGA))
}

// recreator takes out related sections and places them again as the paper does.
type recreator struct {
	*search.Walker
	placer   *coursewise.Placer
	most     int // sections at once
	sections []int
	before   state.Choices
}

func (r *recreator) try(ctx context.Context, e int, allowance float64, _ bool) int64 {
	r.sections = append(r.sections[:0], r.Events[e].Sections[0])
	for range r.most - 1 {
		if other := r.Related(e); other != state.None && !slices.Contains(r.sections, r.Events[other].Sections[0]) {
			r.sections = append(r.sections, r.Events[other].Sections[0])
		}
	}
	totals, evaluations := r.Committed(), r.placer.Evaluations
	r.before.CopyFrom(r.Choices)
	for _, section := range r.sections {
		for _, f := range r.Sections[section].Events {
			r.SetTime(f, state.None)
		}
	}
	for _, section := range r.sections {
		r.placer.Replace(ctx, section, uint64(r.IntN(math.MaxInt32)))
	}
	if now := r.Committed(); r.Rise(totals, now) > allowance || now.Changed > max(totals.Changed, r.Prices.MaxChanged) {
		r.Load(r.before)
	}
	return evaluationWork * (r.placer.Evaluations - evaluations)
}
