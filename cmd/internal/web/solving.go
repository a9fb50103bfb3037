package web

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/changes"
	"timetabledb/solver"
)

const maxSolveSeconds = 24 * 60 * 60

// solving runs one search at a time. It belongs to the server, so that it goes on when a page is closed.
type solving struct {
	app     *app.App
	life    context.Context
	running sync.WaitGroup

	mu     sync.Mutex
	now    search
	cancel context.CancelFunc
}

// search is how the last one stands.
type search struct {
	Number   int          `json:"number"`
	Term     string       `json:"term"`
	Running  bool         `json:"running"`
	Done     float64      `json:"done"`
	Trace    []point      `json:"trace"`
	Solved   *solved      `json:"solved"`
	Choices  *app.Choices `json:"choices"`
	Messages []message    `json:"messages"`
	Error    string       `json:"error"`
}

type point struct {
	Seconds float64 `json:"seconds"`
	Hard    int     `json:"hard"`
	Soft    int     `json:"soft"`
}

type solved struct {
	Version int              `json:"version"`
	Hard    int              `json:"hard"`
	Soft    int              `json:"soft"`
	Stopped bool             `json:"stopped"`
	Changes *changes.Summary `json:"changes"`
}

// solveRequest cannot name a solver, since a name can be a program's.
type solveRequest struct {
	Term        string
	From        string // the version to keep as much of as possible, or ""
	KeepClashes bool
	Improve     bool // change whatever lowers the cost
	Seconds     float64
}

func (r solveRequest) options() (app.SolveOptions, error) {
	o := app.SolveOptions{Term: r.Term, Solver: solver.Default, Time: time.Duration(r.Seconds * float64(time.Second))}
	if r.Seconds < 0 || r.Seconds > maxSolveSeconds {
		return o, app.Invalidf("a search may take up to a day")
	}
	if r.From != "" {
		if o.From, o.KeepClashes = &r.From, r.KeepClashes; r.Improve {
			o.MaxChanges = solver.AllChanges
		}
	}
	return o, nil
}

func (s *solving) solve(_ *app.Job, r solveRequest) (app.None, error) {
	o, err := r.options()
	if err != nil {
		return app.None{}, err
	}
	return app.None{}, s.begin(r.Term, storing(s.app, app.Solve, o))
}

func (s *solving) findChoices(_ *app.Job, r solveRequest) (app.None, error) {
	o, err := r.options()
	if err != nil {
		return app.None{}, err
	}
	return app.None{}, s.begin(r.Term, func(ctx context.Context, w app.Watcher) (func(*search), []app.Message, error) {
		result, err := app.Do(ctx, s.app, w, app.SolveChoices, o)
		return func(now *search) { now.Choices = result.Value }, result.Messages, err
	})
}

type choiceRequest struct{ Number, Index int }

func (s *solving) choose(j *app.Job, r choiceRequest) (app.None, error) {
	now, _ := s.status(j, app.None{}) // it cannot fail
	if now.Number != r.Number || now.Choices == nil {
		return app.None{}, fmt.Errorf("there has been another search since, so %w; look again", app.ErrConflict)
	}
	chosen := app.ChosenOptions{Among: now.Choices, Index: r.Index}
	return app.None{}, s.begin(now.Term, storing(s.app, app.StoreChoice, chosen))
}

func storing[O any](a *app.App, use app.UseCase[O, *app.Solved], o O) work {
	return func(ctx context.Context, w app.Watcher) (func(*search), []app.Message, error) {
		result, err := app.Do(ctx, a, w, use, o)
		return func(now *search) {
			if v := result.Value; v != nil {
				now.Solved = &solved{v.Version, v.Hard, v.Soft, ctx.Err() != nil, v.Changes}
			}
		}, result.Messages, err
	}
}

// work searches, and returns how to record what it found.
type work func(context.Context, app.Watcher) (record func(*search), said []app.Message, err error)

func (s *solving) begin(term string, w work) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.now.Running {
		return fmt.Errorf("%s is being solved, so %w; wait for that, or stop it", s.now.Term, app.ErrConflict)
	}
	ctx, cancel := context.WithCancel(s.life)
	s.now, s.cancel = search{Number: s.now.Number + 1, Term: term, Running: true}, cancel
	started := time.Now()
	s.running.Go(func() {
		defer cancel()
		record, said, err := w(ctx, app.Watcher{Progress: func(p app.Progress) { s.note(p, time.Since(started)) }})
		s.mu.Lock()
		defer s.mu.Unlock()
		record(&s.now)
		s.now.Running, s.now.Messages = false, plainMessages(said)
		if err != nil && !errors.Is(err, context.Canceled) {
			s.now.Error = plain(err.Error())
		}
	})
	return nil
}

func (s *solving) note(p app.Progress, elapsed time.Duration) {
	const mostPoints = 400
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.now.Done = max(s.now.Done, p.Done); p.Score == nil {
		return
	}
	if len(s.now.Trace) == mostPoints {
		for i := range mostPoints / 2 {
			s.now.Trace[i] = s.now.Trace[2*i]
		}
		s.now.Trace = s.now.Trace[:mostPoints/2]
	}
	s.now.Trace = append(s.now.Trace, point{elapsed.Seconds(), p.Score.Hard, p.Score.Soft})
}

func (s *solving) status(*app.Job, app.None) (search, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	now := s.now
	now.Trace = slices.Clone(now.Trace)
	return now, nil
}

// stop ends the search, which stores its best timetable so far.
func (s *solving) stop(*app.Job, app.None) (app.None, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.now.Running {
		s.cancel()
	}
	return app.None{}, nil
}

func (s *solving) finish() {
	_, _ = s.stop(nil, app.None{}) // it cannot fail
	s.running.Wait()
}

// term names the one that is being solved, or is "".
func (s *solving) term() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.now.Running {
		return ""
	}
	return s.now.Term
}
