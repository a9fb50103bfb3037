package auto

import (
	"context"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/search"
	"timetabledb/solver/internal/state"
)

// Enrol puts the students into the sections of another solver's timetable, and changes nothing else.
func Enrol(ctx context.Context, plan *state.Plan, placed state.Choices, seed int64) state.Choices {
	const movesPerPick = 200
	if len(plan.Requests) == 0 {
		return placed
	}
	moves := movesPerPick * int64(len(placed.Section))
	o := solver.Options{Seed: seed, Iterations: moves, Progress: func(solver.Progress) {}}
	c := newCrew(plan, newBudget(ctx, o, time.Now(), len(plan.Events)), o, 1)
	c.soften()
	a := c.annealers[0]
	a.Load(placed)
	a.keep()
	c.enrol()
	c.mending = &mix{}
	scale := fit(plan, 1)
	if plan.Problem.Baseline == nil {
		a.Prices.Hard = scale.hard
	}
	a.cool(cooling{hot: scale.hot, cold: scale.cold, mix: c.relevant(mix{}), until: 1, enough: costless})
	return a.best.Choices
}

// enrol gives every student of every annealer their sections.
func (c *crew) enrol() {
	if len(c.Requests) == 0 {
		return
	}
	c.each(func(a *annealer) {
		a.Prices = search.Strict()
		a.Enrol()
		a.keepIfBest()
		c.report(a)
	})
}

// reenrol looks at so many picks, and tries to move the students of those that are worth it.
func (a *annealer) reenrol(picks int, temperature float64) {
	if a.spending { // a student is moved only for a gain
		temperature = 0
	}
	for range picks {
		if pick := a.IntN(len(a.Section)); a.worthMoving(pick) {
			a.Reenrol(pick, a.Allowance(temperature))
		}
	}
	a.moves += int64(picks)
	a.keepIfBest()
}

// worthMoving picks those who pay for their sections, and a few of the rest, who make way for them. A re-solve
// leaves alone whoever has their old section, unless that breaks a hard rule or there are changes to spend.
func (a *annealer) worthMoving(pick int) bool {
	const idleOneIn = 16
	if !a.AtHome(pick) && (a.Problem.Baseline != nil || a.IntN(idleOneIn) == 0) {
		return true
	}
	blame := a.PickBlame(pick) + a.StudentBlame(pick)
	return blame >= state.HardUnit || blame > 0 && (a.spending || a.crew.capped || !a.AtHome(pick))
}
