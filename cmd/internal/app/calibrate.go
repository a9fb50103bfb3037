package app

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"timetabledb/cmd/internal/stats"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/reports/plot"
	"timetabledb/solver"
	"timetabledb/solver/words"
)

// CalibrateOptions name a solver, and two of its parameters to sweep.
type CalibrateOptions struct {
	TrialOptions
	Solver string
	Sweeps []string // NAME=FROM:TO:STEP or NAME=A,B,C; by default the solver's first two rates
}

// Calibration is a solver's fitness at each point of a grid.
type Calibration struct {
	Points *reports.Table `json:"points"`
	Grid   *reports.Table `json:"-"`       // the means, laid out for a reader
	Best   any            `json:"best"`    // the lowest mean
	Solve  Command        `json:"command"` // with the parameters that gave it
	Chart  Chart          `json:"-"`
}

// Chart draws a result.
type Chart func(io.Writer, plot.Format) error

// landscape is a sweep's grid, with the second axis varying fastest.
type landscape struct {
	axes  [2]plot.Axis
	cells []*landscapeCell
}

type landscapeCell struct {
	x, y    float64
	trials  []*trial
	fitness stats.Summary
}

func (j *Job) planLandscape(o CalibrateOptions) (l landscape, err error) {
	if l.axes, err = sweptAxes(o); err != nil {
		return l, err
	}
	if err := checkSwept(l.axes, o.Params); err != nil {
		return l, err
	}
	if n := len(l.axes[0].Values) * len(l.axes[1].Values); n*o.Repeats > maxTrials {
		const tooMany = "%d points with %s are over %d runs; take larger steps or fewer repeats"
		return l, Invalidf(tooMany, n, words.Count(o.Repeats, "repeat"), maxTrials)
	}
	for _, x := range l.axes[0].Values {
		for _, y := range l.axes[1].Values {
			cell, point := &landscapeCell{x: x, y: y}, o.TrialOptions
			point.Params = solver.Params{l.axes[0].Name: PlainNumber(x), l.axes[1].Name: PlainNumber(y)}
			maps.Copy(point.Params, o.Params)
			if cell.trials, err = j.repeatTrial(point, db.PurposeCalibrate, o.Solver); err != nil {
				return l, err
			}
			l.cells = append(l.cells, cell)
		}
	}
	return l, nil
}

// Calibrate solves a term at every point of a grid. Each run is stored, and none makes a version.
func Calibrate(j *Job, o CalibrateOptions) (*Calibration, error) {
	l, err := j.planLandscape(o)
	if err != nil {
		return nil, err
	}
	in, err := j.instance(o.Term)
	if err != nil {
		return nil, err
	}
	trials := slices.Concat(each(l.cells, func(cell *landscapeCell) []*trial { return cell.trials })...)
	if err := j.runTrials(o.TrialOptions, in, trials); err != nil {
		return nil, err
	}
	for _, cell := range l.cells {
		cell.fitness = stats.Summarise(each(cell.trials, func(t *trial) float64 { return o.fitness(t.score) }))
	}
	best := slices.MinFunc(l.cells, func(a, b *landscapeCell) int { return cmp.Compare(a.fitness.Mean, b.fitness.Mean) })
	solve := []string{"solve", in.Term, "--solver", o.Solver}
	for _, setting := range paramWords(best.trials[0].Options.Params) {
		solve = append(solve, "--param", setting)
	}
	if o.Time != 0 {
		solve = append(solve, "--time", o.Time.String())
	}
	if o.Iterations != 0 {
		solve = append(solve, "--iterations", fmt.Sprint(o.Iterations))
	}
	j.conclude()
	if versions, _ := j.store.Versions(j.ctx, in.Term); len(versions) > 0 { // advice is not worth failing for
		j.notef("That solve starts from nothing, and keeps none of %s.", versions[len(versions)-1].Name())
	}
	title := fmt.Sprintf("%s on %s: mean fitness of %s", o.Solver, in.Term, words.Count(o.Repeats, "run"))
	chart := func(w io.Writer, f plot.Format) error {
		return plot.Landscape(w, f, title, l.axes[0], l.axes[1], l.means())
	}
	return &Calibration{l.list(best), l.grid(), rounded(best.fitness.Mean, 2), j.command(solve...), chart}, nil
}

func (l landscape) means() [][]float64 {
	means := each(l.cells, func(cell *landscapeCell) float64 { return cell.fitness.Mean })
	return slices.Collect(slices.Chunk(means, len(l.axes[1].Values)))
}

// grid has a row for each value of the first parameter and a column for each of the second.
func (l landscape) grid() *reports.Table {
	t := reports.NewTable(l.axes[0].Name + ` \ ` + l.axes[1].Name)
	for _, y := range l.axes[1].Values {
		t.Columns = append(t.Columns, PlainNumber(y))
	}
	for i, means := range l.means() {
		row := []any{PlainNumber(l.axes[0].Values[i])}
		for _, mean := range means {
			row = append(row, rounded(mean, 1))
		}
		t.Add(row...)
	}
	return t
}

func (l landscape) list(best *landscapeCell) *reports.Table {
	t := reports.NewTable(l.axes[0].Name, l.axes[1].Name, "runs", "mean", "sd", "min", "max", "mean_hard", "best")
	for _, cell := range l.cells {
		f, hard := cell.fitness, stats.Summarise(each(cell.trials, func(t *trial) float64 { return float64(t.score.Hard) }))
		t.Add(cell.x, cell.y, len(cell.trials), rounded(f.Mean, 4), rounded(f.Deviation, 4), f.Min, f.Max,
			rounded(hard.Mean, 4), cell == best)
	}
	return t
}
