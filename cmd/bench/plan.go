package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"time"

	"timetabledb/reports"
)

// plan is the runs that the command line asks for.
type plan struct {
	terms    []term
	budgets  []time.Duration
	seeds    int
	template trial
	against  []string
	best     map[string]int
	format   reports.Format
}

// series is one program's runs at one budget, term by term.
type series struct {
	program string
	budget  time.Duration
	terms   []string
	runs    [][]measure
}

// run alternates the two programs run by run, so that a noisy machine treats them alike.
func (p *plan) run(ctx context.Context, log io.Writer) ([]*series, error) {
	var all []*series
	for _, budget := range p.budgets {
		programs := []*series{{program: p.template.Solver, budget: budget}}
		if len(p.against) > 0 {
			programs = append(programs, &series{program: filepath.Base(p.against[0]), budget: budget})
		}
		for i, on := range p.terms {
			for _, s := range programs {
				s.terms, s.runs = append(s.terms, on.name()), append(s.runs, nil)
			}
			for seed := range int64(p.seeds) {
				t := p.template
				t.Path, t.Time, t.Seed = on.path, budget, seed+1
				for which, s := range programs {
					m, err := p.measure(ctx, t, on, which > 0)
					if err != nil {
						return nil, fmt.Errorf("%s, seed %d: %w", on.name(), t.Seed, err)
					}
					fmt.Fprintf(log, "%s %s %v seed %d: %v\n", s.program, on.name(), budget, t.Seed, m)
					s.runs[i] = append(s.runs[i], m)
				}
			}
		}
		all = append(all, programs...)
	}
	return all, nil
}

func (p *plan) measure(ctx context.Context, t trial, on term, other bool) (measure, error) {
	if other && isFET(on.path) {
		return t.runFET(ctx, p.against[0], on)
	}
	if other {
		return t.runOther(ctx, p.against, on)
	}
	return t.run(ctx)
}
