package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"timetabledb/solver/model"
)

// ErrRefused is in the error of a run whose solver returned a timetable that the problem does not allow.
var ErrRefused = errors.New("its timetable was refused")

// Outcome is a run's result, rescored by the reference scorer.
type Outcome struct {
	Result
	Verdict     Verdict
	Elapsed     time.Duration
	Interrupted bool
	Trace       []Progress // the improvements, thinned to at most maxTrace
}

const maxTrace = 256

// Run calls a chain of solvers, each starting from the best timetable of those
// before it. They share o.Time, and each gets o.Iterations. When there is an
// error, the outcome still holds the best valid timetable, if there was one.
func Run(ctx context.Context, chain []Solver, p Problem, o Options) (Outcome, error) {
	params, err := Resolve(chain, o.Params)
	if err != nil {
		return Outcome{}, err
	}
	if len(chain) == 0 {
		return Outcome{}, errors.New("no solver was given")
	}
	var out Outcome
	begun := time.Now()
	for i, s := range chain {
		name, stage := s.Info().Name, o
		stage.Params, stage.Threads = params[i], cmp.Or(o.Threads, runtime.GOMAXPROCS(0))
		if o.Time > 0 {
			stage.Time = max((o.Time-time.Since(begun))/time.Duration(len(chain)-i), time.Millisecond)
		}
		stage.Progress = func(at Progress) {
			at.Solver, at.Elapsed = name, time.Since(begun)
			at.Done, at.Iterations = (float64(i)+at.Done)/float64(len(chain)), at.Iterations+out.Iterations
			out.record(at)
			if o.Progress != nil {
				o.Progress(at)
			}
		}
		if p.Start == nil && len(p.Seeds) > 0 && !s.Info().TakesSeeds {
			p.Start = p.Seeds[0]
		}
		result, failure := solveSafely(ctx, s, p, stage)
		if failure == nil || result.Timetable != nil {
			failure = errors.Join(failure, out.accept(p, result))
		}
		if failure != nil {
			err = fmt.Errorf("solver %s: %w", name, failure)
		}
		if out.Timetable != nil {
			out.record(Progress{name, time.Since(begun), float64(i+1) / float64(len(chain)), out.Iterations, out.Verdict.Score})
		}
		if err != nil || ctx.Err() != nil {
			break
		}
		p.Start = out.Timetable
	}
	out.Elapsed, out.Interrupted = time.Since(begun), ctx.Err() != nil
	return out, err
}

// solveSafely turns a solver's panic into an error, so that its run can be closed.
func solveSafely(ctx context.Context, s Solver, p Problem, o Options) (result Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = Result{}, fmt.Errorf("it crashed: %v", cause)
		}
	}()
	return s.Solve(ctx, p, o)
}

// Admit judges a timetable that a solver offers. It refuses one that does not
// fit the instance, breaks a pin or takes something that is not allowed.
func (p Problem) Admit(t model.Timetable) (Verdict, error) {
	if err := t.Fits(p.Instance); err != nil {
		return Verdict{}, err
	}
	v := p.Judge(t)
	for i := range v.Violations {
		if broken := &v.Violations[i]; broken.Rule.IsFixed() {
			return Verdict{}, errors.New(broken.Describe(p.Instance, t))
		}
	}
	return v, nil
}

func (out *Outcome) accept(p Problem, r Result) error {
	out.Iterations, out.LeastChange = out.Iterations+r.Iterations, max(out.LeastChange, r.LeastChange)
	out.Notes, out.Stats = append(out.Notes, r.Notes...), append(out.Stats, r.Stats...)
	v, err := p.Admit(r.Timetable)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrRefused, err)
	}
	if out.Timetable == nil || !p.Better(out.Verdict, v) {
		out.Timetable, out.Verdict = r.Timetable, v
	}
	return nil
}

// record keeps a point if the score changed. A full trace loses every second
// point, but never the one where the hard violations reached 0.
func (out *Outcome) record(at Progress) {
	if n := len(out.Trace); n > 0 && out.Trace[n-1].Score == at.Score {
		return
	}
	if len(out.Trace) == maxTrace {
		kept := make([]Progress, 0, maxTrace)
		clashFree := false
		for i, point := range out.Trace {
			if i%2 == 0 || point.Score.Hard == 0 && !clashFree {
				kept = append(kept, point)
			}
			clashFree = clashFree || point.Score.Hard == 0
		}
		out.Trace = kept
	}
	out.Trace = append(out.Trace, at)
}
