package auto

import (
	"context"
	"time"

	"timetabledb/solver"
)

const defaultTime = 10 * time.Second

// budget is the time and the moves that a run may spend. Where moves are
// limited they alone set the pace, so that the clock cannot alter the result
// except by running out.
type budget struct {
	ctx   context.Context
	begun time.Time
	time  time.Duration
	moves int64
}

func newBudget(ctx context.Context, o solver.Options) budget {
	b := budget{ctx, time.Now(), o.Time, o.Iterations}
	if b.time == 0 && b.moves == 0 {
		b.time = defaultTime
	}
	return b
}

// cut reports whether the run must end now, whatever it is doing.
func (b *budget) cut() bool { return b.ctx.Err() != nil || b.time > 0 && time.Since(b.begun) >= b.time }

// spent is the share of the budget that is gone after so many moves in all.
func (b *budget) spent(moves int64) float64 {
	switch {
	case b.cut():
		return 1
	case b.moves > 0:
		return float64(moves) / float64(b.moves)
	}
	return float64(time.Since(b.begun)) / float64(b.time)
}
