package coursewise

import (
	"context"
	"math/rand/v2"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/auto"
)

// repair goes back over a first pass. It evicts and places again whatever an earlier commitment
// has left without a sound place. It then evolves each section once more among all the others, and
// keeps the result unless it is worse, so that what the evictions displaced is placed by the method too.
func (p *Placer) repair(ctx context.Context, o solver.Options, seeds *rand.PCG) {
	s, report := p.state, o.Progress
	if deadline, timed := ctx.Deadline(); timed {
		o.Time = max(time.Until(deadline), time.Millisecond)
	} else if o.Iterations == 0 {
		o.Iterations = 20_000 * int64(len(s.Events)) // so that a seed still repeats
	}
	if s.Cost().Hard() > 0 {
		o.Threads, o.Progress = 1, func(solver.Progress) {}
		mended, moves := auto.Mend(ctx, s.Plan, s.Choices, o)
		p.Evaluations += moves
		s.Load(mended)
	}
	for section := 0; section < len(s.Sections) && ctx.Err() == nil; section++ {
		before := s.Committed()
		p.before.CopyFrom(s.Choices)
		p.Replace(ctx, section, seeds.Uint64())
		if p.scale.origin = before; p.scale.of(s.Committed()) > 0 || s.Cost().Hard() > before.Cost.Hard() {
			s.Load(p.before)
		}
		done := (1 + float64(section+1)/float64(len(s.Sections))) / 2
		report(solver.Progress{Done: done, Iterations: p.Evaluations, Score: s.Cost().Score()})
	}
}
