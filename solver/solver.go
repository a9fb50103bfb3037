// Package solver is the interface between the product and anything that makes
// timetables: the Solver interface, its registry, and Run, which holds a solver
// to its contract. It imports the model and the reference scorer, and knows
// nothing of SQL, files or the terminal.
package solver

import (
	"context"
	"time"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Solver makes timetables. One value may be asked to solve several problems at once.
type Solver interface {
	Info() Info
	// Solve returns the best timetable that it finds. It may break any rule
	// but not-allowed and pinned, and must not modify the problem. When ctx
	// ends it returns promptly with its best so far and no error. On failure
	// it may return a timetable along with the error, and that is kept.
	Solve(ctx context.Context, p Problem, o Options) (Result, error)
}

// Info describes a solver to its users.
type Info struct {
	Name    string
	Summary string
	Params  []Param
	// OpenParams passes on, unchecked, the parameters that Params lacks.
	OpenParams bool
	// OneThread says that Solve ignores Options.Threads, so that its runs are recorded with one.
	OneThread bool
	// TakesSeeds says that Solve reads Problem.Seeds. Any other solver gets the first as its Start, if it has none.
	TakesSeeds bool
}

// Options is a solver's budget and settings.
type Options struct {
	Seed    int64
	Threads int // Run turns 0 into all cores
	// The search ends at whichever limit comes first. With neither, the solver
	// uses its own default effort. The same Seed, Iterations and Threads give
	// the same timetable as long as Time does not run out.
	Time       time.Duration
	Iterations int64
	Params     Params
	// Progress is called now and then, one call at a time, and at least when
	// the first timetable without a hard violation is found. Run never passes nil.
	Progress func(Progress)
}

// Progress is a solver's own account of its best timetable so far.
type Progress struct {
	Solver     string        // set by Run
	Elapsed    time.Duration // set by Run
	Done       float64       // the share of the budget spent, from 0 to 1
	Iterations int64
	Score      score.Score
}

// Result is what a solver returns.
type Result struct {
	Timetable  model.Timetable
	Iterations int64
	Notes      []string // what the user should know about the run
	Stats      []Stat
	// LeastChange is a price of changes from the Baseline that the solver has proved
	// no timetable without a hard violation to be under. 0 claims nothing.
	LeastChange int
}

// Stat is a figure that a solver measured about one of its parts, such as
// {"kempe", "share", 0.2}.
type Stat struct {
	Subject, Name string
	Value         float64
}
