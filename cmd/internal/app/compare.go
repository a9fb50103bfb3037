package app

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/reports/plot"
	"timetabledb/solver"
	"timetabledb/solver/words"
)

// CompareOptions name the solvers to compare.
type CompareOptions struct {
	TrialOptions
	Solvers []string         // each a name or a chain
	Limits  map[string]int64 // iterations by solver, in place of the limit for all
}

// Comparison is how solvers did over the same seeds.
type Comparison struct {
	Measures *reports.Table `json:"measures"`
	Tests    *reports.Table `json:"tests"` // a rank-sum test of each pair
	Grid     *reports.Table `json:"-"`     // the measures, laid out for a reader

	Boxes       Chart `json:"-"`
	Convergence Chart `json:"-"`
}

// contestant is a solver or chain in a comparison.
type contestant struct {
	name    string
	trials  []*trial
	details []db.RunDetails
}

// shareParams gives each contestant the settings that its solvers have. One that nobody has is an error.
func shareParams(names []string, given solver.Params) ([]solver.Params, error) {
	everyone, _, err := lookupSolvers(strings.Join(names, ","), given)
	if err != nil {
		return nil, err
	}
	resolved, err := solver.Resolve(everyone, given)
	if err != nil {
		return nil, err
	}
	shares, next := make([]solver.Params, len(names)), 0
	for i, name := range names {
		shares[i] = solver.Params{}
		for range strings.Count(name, ",") + 1 {
			for param, value := range resolved[next] {
				shares[i][everyone[next].Info().Name+"."+param] = value
			}
			next++
		}
	}
	return shares, nil
}

// Compare runs each solver with the same seeds. Each run is stored, and none makes a version.
func Compare(j *Job, o CompareOptions) (*Comparison, error) {
	params, err := shareParams(o.Solvers, o.Params)
	if err != nil {
		return nil, err
	}
	field := make([]*contestant, len(o.Solvers))
	for i, name := range o.Solvers {
		own := o.TrialOptions
		own.Params, own.Iterations, field[i] = params[i], cmp.Or(o.Limits[name], o.Iterations), &contestant{name: name}
		if field[i].trials, err = j.repeatTrial(own, db.PurposeCompare, name); err != nil {
			return nil, err
		}
	}
	in, err := j.instance(o.Term)
	if err != nil {
		return nil, err
	}
	// Taking turns spreads any change in the machine's load over all the solvers.
	var trials []*trial
	for i := range o.Repeats {
		for _, entry := range field {
			trials = append(trials, entry.trials[i])
		}
	}
	if err := j.runTrials(o.TrialOptions, in, trials); err != nil {
		return nil, err
	}
	for _, entry := range field {
		for _, t := range entry.trials {
			details, err := j.store.RunDetails(j.ctx, t.run)
			if err != nil {
				return nil, err
			}
			entry.details = append(entry.details, details)
		}
	}
	measures, series := o.measuresOf(field), o.seriesOf(field)
	title := fmt.Sprintf("%s: %s of each solver", in.Term, words.Count(o.Repeats, "run"))
	return &Comparison{
		Measures: measureList(field, measures), Grid: measureGrid(field, measures),
		Tests:       rankSumTable(field, measures[0].samples),
		Boxes:       func(w io.Writer, f plot.Format) error { return plot.Boxes(w, f, title, series) },
		Convergence: func(w io.Writer, f plot.Format) error { return plot.Convergence(w, f, title, series) },
	}, nil
}

func (o TrialOptions) seriesOf(field []*contestant) []plot.Series {
	series := make([]plot.Series, len(field))
	for i, entry := range field {
		series[i].Name = entry.name
		for run, t := range entry.trials {
			var points []plot.Point
			var now float64
			for _, at := range entry.details[run].Trace {
				now = at.Elapsed.Seconds()
				points = append(points, plot.Point{Seconds: now, Fitness: o.fitness(at.Score)})
			}
			series[i].Runs = append(series[i].Runs, append(points, plot.Point{Seconds: now, Fitness: o.fitness(t.score)}))
		}
	}
	return series
}
