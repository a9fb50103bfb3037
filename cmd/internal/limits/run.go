package limits

import (
	"context"
	"errors"
	"slices"
	"time"

	"timetabledb/solver"
)

// Run is solver.Run within the limits, which may be nil. If hard violations remain that a search without limits
// avoids, it widens them for the sections concerned and tries again. within says whether limits held the result, in
// which case its LeastChange is a bound only within them. The time and iterations are those of all the runs.
func (l *Limits) Run(
	ctx context.Context, chain []solver.Solver, p solver.Problem, o solver.Options,
) (out solver.Outcome, within bool, err error) {
	if l != nil && !slices.ContainsFunc(chain, func(s solver.Solver) bool { return s.Info().Name == solver.Default }) {
		// The narrowest limits may leave a single way to house everyone, which only an exact search is sure to find.
		for _, x := range l.parts {
			x.reach = max(x.reach, unnumbered)
		}
	}
	var elapsed time.Duration
	var iterations int64
	defer func() { out.Elapsed, out.Iterations, out.Interrupted = elapsed, iterations, ctx.Err() != nil }()
	run := func(p solver.Problem) (solver.Outcome, error) {
		next, err := solver.Run(ctx, chain, p, o)
		elapsed, iterations = elapsed+next.Elapsed, iterations+next.Iterations
		return next, err
	}
	out, err = run(l.Pose(p))
	if l != nil && errors.Is(err, solver.ErrRefused) && ctx.Err() == nil {
		// A solver may know nothing of lists of rooms, since the term's own data has none.
		out, err = run(p)
		return out, false, err
	}
	if l == nil || err != nil || out.Verdict.Hard == 0 || out.Interrupted {
		return out, l != nil, err
	}
	if o.Time > 0 {
		o.Time = max((o.Time-out.Elapsed)/3, o.Time/10, time.Millisecond)
	}
	free, err := run(p)
	if err != nil || free.Verdict.Hard >= out.Verdict.Hard {
		if err == nil {
			out.Notes = free.Notes // what was proved within the limits is not true of the data
		}
		return out, true, nil
	}
	for _, wholly := range []bool{false, true} {
		var stuck []int
		for _, v := range out.Verdict.Violations {
			if v.Hard && !v.Inherited {
				stuck = append(stuck, v.Sections...)
			}
		}
		l.Widen(stuck, wholly)
		if out, err = run(l.Pose(p)); err == nil && out.Verdict.Hard <= free.Verdict.Hard {
			return out, true, nil
		}
	}
	return free, false, nil
}
