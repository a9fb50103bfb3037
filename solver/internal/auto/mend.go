package auto

import (
	"context"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/state"
)

// Mend takes the hard violations out of another solver's timetable, as far as the options'
// budget allows, and leaves its soft cost to that solver. It also returns the moves that it made.
func Mend(ctx context.Context, plan *state.Plan, broken state.Choices, o solver.Options) (state.Choices, int64) {
	c := newCrew(plan, newBudget(ctx, o, time.Now(), len(plan.Events)), o, 1)
	c.soften()
	for _, a := range c.annealers {
		a.Load(broken)
	}
	c.construct()
	c.untangle()
	return c.leader().best.Choices, c.moves()
}
