package diagnose

import (
	"context"

	"timetabledb/solver"
	"timetabledb/solver/internal/exact"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

// LeastChange proves a lower bound on the price of a re-solve's changes, given one of its timetables that has no
// hard violation. It works for a second at most, and is for solvers whose Result has no LeastChange.
func LeastChange(ctx context.Context, p solver.Problem, t model.Timetable) int {
	plan, err := state.Compile(p)
	if err != nil {
		return 0
	}
	price, _ := p.Comparison().Distance(t, p.Instance.Rules)
	effort := exact.Effort{Work: 30_000_000, Stop: func() bool { return ctx.Err() != nil }}
	return min(price, exact.Search(plan, plan.ChoicesOf(t), price, effort).Bound)
}
