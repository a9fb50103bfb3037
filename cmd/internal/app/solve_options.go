package app

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"time"

	"timetabledb/cmd/internal/changes"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Choice is one way to repair a timetable.
type Choice struct {
	Changed    int    `json:"changed"` // sections
	ChangeCost int    `json:"change_cost"`
	Hard       int    `json:"hard"`
	Soft       int    `json:"soft"`
	Unseated   int    `json:"unseated"` // students beyond their rooms' seats, over all meetings
	Command    string `json:"command"`  // stores exactly this timetable

	StudentsMoved *int `json:"students_moved,omitempty"` // nil in a term without students

	Changes  *changes.Summary  `json:"changes"`
	Schedule *reports.Schedule `json:"-"` // has no number, as it is not stored
	Solve    SolveOptions      `json:"-"` // what Command does
}

// Choices are the repairs of which none is as good as another on every count, least change first.
type Choices struct {
	Term    string   `json:"term"`
	From    string   `json:"from"`
	Options []Choice `json:"options"`

	instance int // the data that they were found for
}

const choiceIterations = 250_000

// furtherChanges is the --max-changes of each search for a choice.
var furtherChanges = []int{0, 1, 2, 3, 5, 7, 10, 20}

// SolveChoices re-solves with more and more changes to spend, and stores nothing. Time, Threads, MaxChanges,
// Hypermutation and SeedFrom do not apply, since each choice must be repeatable.
func SolveChoices(j *Job, o SolveOptions) (*Choices, error) {
	if o.From == nil {
		return nil, Invalidf("--options needs a version to start from; add --from VERSION")
	}
	o.Time, o.Threads, o.MaxChanges, o.Hypermutation, o.SeedFrom = 0, 1, 0, 0, nil
	o.Seed, o.Iterations = cmp.Or(o.Seed, new(int64(1))), cmp.Or(o.Iterations, choiceIterations)
	spec, err := j.runSpec(o)
	if err != nil {
		return nil, err
	}
	j.warnIfImpossible(spec)
	o.Term, o.From = spec.Instance.Term, new(spec.Start.Name())
	found, failures := make([]Choice, len(furtherChanges)), make([]error, len(furtherChanges))
	var all sync.WaitGroup
	var mu sync.Mutex
	cores, done := make(chan None, runtime.GOMAXPROCS(0)), 0
	for i, n := range furtherChanges {
		cores <- None{}
		all.Go(func() {
			defer func() { <-cores }()
			found[i], failures[i] = j.choice(j.ctx, spec, o, n)
			mu.Lock()
			defer mu.Unlock()
			done++
			j.progress(Progress{Done: float64(done) / float64(len(found)), Label: "looking for options"})
		})
	}
	all.Wait()
	j.progress(Progress{Ended: true})
	if err := cmp.Or(j.ctx.Err(), cmp.Or(failures...)); err != nil {
		return nil, err
	}
	return &Choices{o.Term, *o.From, unbeaten(found), spec.Instance.Number}, nil
}

// ChosenOptions pick one of some choices.
type ChosenOptions struct {
	Among *Choices
	Index int
}

// StoreChoice solves for a choice again and stores it, unless the term's data has changed since it was offered.
func StoreChoice(j *Job, o ChosenOptions) (*Solved, error) {
	in, err := j.instance(o.Among.Term)
	switch {
	case err != nil:
		return nil, err
	case o.Index < 0 || o.Index >= len(o.Among.Options):
		return nil, Invalidf("there is no option %d", o.Index+1)
	case in.Number != o.Among.instance:
		return nil, fmt.Errorf("the data of %s has changed since, so %w; look for options again", in.Term, ErrConflict)
	}
	return Solve(j, o.Among.Options[o.Index].Solve)
}

// choice makes the timetable that a solve with so many further changes would store.
func (j *Job) choice(ctx context.Context, spec db.RunSpec, o SolveOptions, further int) (Choice, error) {
	spec.MaxChanges, o.MaxChanges = further, further
	chain, _, err := lookupSolvers(o.Solver, o.Params)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return Choice{}, err
	}
	p := spec.Problem()
	safe := limitsOf(spec, p)
	out, _, err := safe.Run(ctx, chain, p, spec.Options)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return Choice{}, err
	}
	s := scheduleOf(spec.Start)
	after := &reports.Schedule{
		Term: spec.Instance.Term, Instance: p.Instance, Timetable: out.Timetable, Report: p.Judge(out.Timetable).Report,
	}
	if after.Term == s.Term {
		after.TermID = s.TermID
	}
	summary := changes.Summarize(s, after, p)
	summary.Flag(p.Instance, safe.Breaches(out.Timetable))
	return Choice{
		Changed: summary.Changed, ChangeCost: summary.Cost, Hard: after.Report.Hard, Soft: after.Report.Soft,
		Unseated: unseated(p.Instance, out.Timetable), Command: j.repeatCommand(o).String(),
		StudentsMoved: summary.StudentsMoved, Changes: summary, Schedule: after, Solve: o,
	}, nil
}

func (j *Job) repeatCommand(o SolveOptions) Command {
	args := []string{"solve", o.Term, "--from", *o.From}
	if o.KeepClashes {
		args = append(args, "--keep-clashes")
	}
	if o.MaxChanges > 0 {
		args = append(args, "--max-changes", strconv.Itoa(o.MaxChanges))
	}
	if o.Solver != solver.Default {
		args = append(args, "--solver", o.Solver)
	}
	for _, name := range slices.Sorted(maps.Keys(o.Params)) {
		args = append(args, "--param", name+"="+o.Params[name])
	}
	if o.Note != "" {
		args = append(args, "--note", o.Note)
	}
	seed, iterations := strconv.FormatInt(*o.Seed, 10), strconv.FormatInt(o.Iterations, 10)
	return j.command(append(args, "--seed", seed, "--iterations", iterations, "--threads", "1")...)
}

func unseated(in *model.Instance, t model.Timetable) int {
	return (&reports.Schedule{Instance: in, Timetable: t}).Unseated()
}

// unbeaten drops each choice that another beats or equals on every count.
func unbeaten(choices []Choice) (kept []Choice) {
	counts := func(c Choice) []int {
		return []int{c.ChangeCost, c.Changed, c.Hard, c.Soft, c.Unseated, *cmp.Or(c.StudentsMoved, new(0))}
	}
	slices.SortStableFunc(choices, func(a, b Choice) int { return slices.Compare(counts(a), counts(b)) })
	for _, c := range choices {
		asGood := func(other Choice) bool {
			for i, n := range counts(other) {
				if n > counts(c)[i] {
					return false
				}
			}
			return true
		}
		if !slices.ContainsFunc(kept, asGood) {
			kept = append(kept, c)
		}
	}
	return kept
}

// adviseSeating says so if a few more changes would seat many of the students whom a plain re-solve left standing.
func (j *Job) adviseSeating(r *finishedRun, changed int) {
	const further, many, iterations, patience = 5, 10, 150_000, 800 * time.Millisecond
	if r.Start == nil || r.MaxChanges != 0 || r.Hypermutation > 0 || r.version.Score.Hard > 0 || changed == 0 {
		return
	}
	now := unseated(r.Instance.Data, r.version.Timetable)
	lost := now - unseated(r.Start.Instance.Data, r.Start.Timetable)
	if lost < many {
		return
	}
	ctx, cancel := context.WithTimeout(j.ctx, patience)
	defer cancel()
	spec := r.RunSpec
	spec.Options = solver.Options{Seed: 1, Threads: 1, Iterations: iterations}
	o := SolveOptions{Solver: solver.Default, From: new(r.Start.Name()), Seed: &spec.Options.Seed}
	options := []string{"solve", r.Instance.Term, "--from", r.Start.Name(), "--options"}
	if r.KeepClashes {
		options = append(options, "--keep-clashes")
	}
	switch c, err := j.choice(ctx, spec, o, further); {
	case err != nil:
		j.notef("This leaves %s without a seat. See whether more changes would seat them with: %s",
			words.Count(now, "student"), j.command(options...))
	case c.Hard == 0 && now-c.Unseated >= max(many, lost/4):
		j.notef("This leaves %s without a seat; changing %s in place of %d would seat %d of them. "+
			"See the choices with: %s", words.Count(now, "student"), words.Count(c.Changed, "section"), changed,
			now-c.Unseated, j.command(options...))
	}
}
