// Package external runs another program as a solver. It sends the problem as
// JSON on the program's stdin, reads timetables as JSON lines from its stdout,
// and believes nothing that the reference scorer has not checked.
package external

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/auto"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Family describes the solvers named exec:PATH.
func Family() solver.Family {
	return solver.Family{Prefix: prefix, Argument: "PATH", Summary: summary, New: open}
}

const (
	prefix  = "exec"
	summary = "any program that reads the term as JSON and writes timetables as JSON lines"

	barredNote = "The program gave a course to a lecturer whose courses do not include it. That choice was left open."

	defaultTime = 10 * time.Second
	maxNotes    = 20
	// A plugin may write this many lines a second that improve nothing, on top of limits.idleLines.
	idleLinesPerSecond = 10
)

// limits is what a plugin is allowed. docs/developers/plugins.md states the values.
type limits struct {
	grace        time.Duration // past its time
	silence      time.Duration // between lines, when it has no time limit
	drain        time.Duration // for its pipes to close once it has ended
	line, stderr int           // bytes
	idleLines    int
}

var standardLimits = limits{
	grace: 2 * time.Second, silence: time.Minute, drain: time.Second,
	line: 64 << 20, stderr: 64 << 20, idleLines: 1000,
}

type program struct {
	name, path string
	args       []string
	limits     limits
}

// open finds the program as a file first, and then on the search path.
func open(path string) (solver.Solver, error) {
	if path == "" {
		return nil, errors.New("exec: needs the path of a program, as in exec:./plugin.py")
	}
	file := path
	info, statErr := os.Stat(path)
	if statErr == nil && filepath.Base(path) == path {
		file = "." + string(filepath.Separator) + path
	}
	found, err := exec.LookPath(file)
	switch {
	case err == nil:
		return &program{name: prefix + ":" + path, path: found, limits: standardLimits}, nil
	case statErr != nil:
		return nil, fmt.Errorf("no program %q; give its path, with no arguments", path)
	case info.IsDir():
		return nil, fmt.Errorf("%q is a folder; give the path of a program", path)
	}
	return nil, fmt.Errorf("%q is not executable; use chmod +x, or a script that starts it", path)
}

func (p *program) Info() solver.Info {
	return solver.Info{Name: p.name, Summary: summary, OpenParams: true}
}

func (p *program) Solve(ctx context.Context, problem solver.Problem, o solver.Options) (solver.Result, error) {
	if o.Time <= 0 && o.Iterations <= 0 {
		o.Time = defaultTime
	}
	c := &conversation{problem: problem, options: o, limits: p.limits, codec: newCodec(problem.Instance)}
	input, err := json.Marshal(c.codec.request(problem, o))
	if err != nil {
		return solver.Result{}, err
	}
	plugin, err := start(exec.Command(p.path, p.args...), append(input, '\n'), p.limits)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("it did not start (%w); a script needs a #! line that names an installed interpreter", cause.Err)
	}
	if err != nil {
		return solver.Result{}, err
	}
	err = c.listen(ctx, plugin)
	plugin.stop(p.limits.drain)
	switch {
	case err != nil || c.result.Timetable != nil:
	case ctx.Err() != nil:
		err = errors.New("it was interrupted before it wrote a timetable")
	default:
		err = errors.New("it ended without writing a timetable")
	}
	if words := plugin.lastWords(); err != nil && words != "" {
		err = fmt.Errorf("%w\nits stderr ends with:%s", err, words)
	}
	if err == nil {
		c.result.Timetable, err = enrol(ctx, problem, c.result.Timetable, o.Seed)
	}
	return c.result, err
}

// enrol puts the students into sections, for a plugin that has left any of them out.
func enrol(ctx context.Context, problem solver.Problem, t model.Timetable, seed int64) (model.Timetable, error) {
	chosen, _ := problem.Instance.Sectioning().Chosen(t)
	if !slices.ContainsFunc(chosen, func(s []int) bool { return s == nil }) {
		return t, nil
	}
	plan, err := state.Compile(problem)
	if err != nil {
		return t, err
	}
	enrolled := plan.Timetable(auto.Enrol(ctx, plan, plan.ChoicesOf(t), seed))
	for s := range t {
		t[s].Students = enrolled[s].Students
	}
	return t, nil
}

// conversation is what one run of a plugin has said so far.
type conversation struct {
	problem solver.Problem
	options solver.Options
	limits  limits
	codec   *codec

	begun       time.Time
	lines, idle int
	result      solver.Result
	verdict     solver.Verdict // of result's timetable
}

// listen reads replies until the plugin ends, misbehaves or is interrupted.
func (c *conversation) listen(ctx context.Context, plugin *process) error {
	c.begun = time.Now()
	patience := c.limits.silence
	hung := fmt.Errorf("it wrote nothing for %v and was stopped; give --time if it needs longer", patience)
	if c.options.Time > 0 {
		patience = c.options.Time + c.limits.grace
		given := c.options.Time.Round(time.Millisecond)
		hung = fmt.Errorf("it was still running %v after its time of %v, and was stopped", c.limits.grace, given)
	}
	overdue := time.NewTimer(patience)
	defer overdue.Stop()
	for lines, exited := plugin.lines, plugin.exited; lines != nil || exited != nil; {
		var drained <-chan time.Time
		if exited == nil { // a child that survived may hold stdout open for ever
			drained = time.After(c.limits.drain)
		}
		select {
		case line, open := <-lines:
			if !open {
				lines = nil
			} else if err := c.hear(line); err != nil {
				return err
			}
			if c.options.Time <= 0 {
				overdue.Reset(patience)
			}
		case <-exited:
			exited = nil
		case <-drained:
			lines = nil
		case err := <-plugin.flooded:
			return err
		case <-overdue.C:
			if exited != nil {
				return hung
			}
		case <-ctx.Done():
			return nil
		}
	}
	if plugin.exit != nil {
		return fmt.Errorf("it crashed (%w)", plugin.exit)
	}
	return nil
}

func (c *conversation) hear(line []byte) error {
	c.lines++
	c.idle++
	if len(bytes.TrimSpace(line)) > 0 {
		if err := c.accept(line); err != nil {
			return fmt.Errorf("line %d of its output: %w", c.lines, err)
		}
	}
	if c.idle > c.limits.idleLines+int(time.Since(c.begun).Seconds()*idleLinesPerSecond) {
		const remedy = "write a timetable only when it is better"
		return fmt.Errorf("it flooded its output with %d lines that improved nothing; %s", c.idle, remedy)
	}
	return nil
}

func (c *conversation) accept(line []byte) error {
	r, err := parseReply(line)
	if err != nil {
		return err
	}
	c.result.Iterations = max(c.result.Iterations, r.Iterations)
	if r.Note != "" && len(c.result.Notes) < maxNotes {
		c.result.Notes = append(c.result.Notes, excerpt(r.Note, 500))
	}
	if r.Timetable == nil {
		return nil
	}
	t, err := c.codec.timetable(r.Timetable)
	if err != nil {
		return err
	}
	if c.codec.settleTeams(t) && !slices.Contains(c.result.Notes, barredNote) {
		c.result.Notes = append(c.result.Notes, barredNote)
	}
	verdict, err := c.problem.Admit(t)
	if err != nil {
		return fmt.Errorf("the timetable was refused: %w", err)
	}
	if r.Score != nil && score.Score(*r.Score) != verdict.Score {
		const remedy = "correct the score or leave it out"
		return fmt.Errorf("it claims %d hard and %d soft for a timetable that has %d hard and %d soft; %s",
			r.Score.Hard, r.Score.Soft, verdict.Hard, verdict.Soft, remedy)
	}
	if c.result.Timetable == nil || c.problem.Better(verdict, c.verdict) {
		c.result.Timetable, c.verdict = t, verdict
		c.idle--
		c.options.Progress(solver.Progress{Done: c.done(), Iterations: c.result.Iterations, Score: verdict.Score})
	}
	return nil
}

// done is the share of the budget spent.
func (c *conversation) done() float64 {
	share := 0.0
	if c.options.Time > 0 {
		share = float64(time.Since(c.begun)) / float64(c.options.Time)
	}
	if c.options.Iterations > 0 {
		share = max(share, float64(c.result.Iterations)/float64(c.options.Iterations))
	}
	return min(share, 1)
}
