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
	// ample, in the default budget, is the moves after which a small term has nothing more to give.
	ample int64
}

func newBudget(ctx context.Context, o solver.Options, begun time.Time, events int) budget {
	b := budget{ctx: ctx, begun: begun, time: o.Time, moves: o.Iterations}
	if b.time == 0 && b.moves == 0 {
		b.time, b.ample = defaultTime, int64(5000*events*events+400_000)*int64(max(1, o.Threads))
	}
	return b
}

// timed reports whether the clock sets the pace.
func (b *budget) timed() bool { return b.moves == 0 }

func (b *budget) interrupted() bool { return b.ctx.Err() != nil }

// cut reports whether the run must end now, whatever it is doing.
func (b *budget) cut() bool { return b.interrupted() || b.time > 0 && time.Since(b.begun) >= b.time }

// spent is the share of the budget that is gone after so many moves in all.
func (b *budget) spent(moves int64) float64 {
	switch {
	case b.cut():
		return 1
	case b.moves > 0:
		return float64(moves) / float64(b.moves)
	}
	share := float64(time.Since(b.begun)) / float64(b.time)
	if b.ample > 0 {
		share = max(share, float64(moves)/float64(b.ample))
	}
	return share
}
