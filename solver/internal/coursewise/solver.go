// Package coursewise is the method of Rodríguez Maya, Flores and Rodríguez
// Rangel (2016): sections are placed one at a time, each by an evolutionary
// search over its lecturer, rooms and times. docs/developers/paper.md says what the paper
// leaves open and what is chosen here.
package coursewise

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/auto"
	"timetabledb/solver/internal/evolve"
	"timetabledb/solver/internal/state"
)

// The paper's tuned settings.
var (
	TunedDE = evolve.DE{CR: 0.8, F: 0.8}
	TunedGA = evolve.GA{Tournament: 10, Crossover: 1, Blend: 0.5, Mutation: 0}
)

// DefaultHardWeight is what a hard violation adds to fitness unless the user says otherwise.
const DefaultHardWeight = 1000

var sharedParams = []solver.Param{
	{Name: "population", Usage: "individuals in a generation", Default: 100, Min: 4, Max: 10_000, Whole: true},
	{Name: "generations", Usage: "generations for each section", Default: 500, Max: 1_000_000, Whole: true},
	{Name: "precision", Usage: "the step between the values of a gene", Default: 0.1, Min: 0.001, Max: 1},
	{Name: "hard-weight", Usage: "what a hard violation adds to fitness",
		Default: DefaultHardWeight, Min: 1, Max: 100_000, Whole: true},
	{Name: "repair", Usage: "goes back and mends what earlier commitments broke", Max: 1, Whole: true, Switch: true},
}

func describe(name, summary string, own ...solver.Param) solver.Info {
	params := slices.Concat(own, sharedParams)
	return solver.Info{Name: name, OneThread: true, TakesSeeds: true, Summary: summary, Params: params}
}

// DE returns the solver "de".
func DE() solver.Solver {
	info := describe("de", "differential evolution (rand/1/bin), one section at a time",
		solver.Param{Name: "cr", Usage: "the chance that a gene comes from the mutant", Default: TunedDE.CR, Max: 1},
		solver.Param{Name: "f", Usage: "the scale of the difference vector", Default: TunedDE.F, Max: 2},
	)
	return evolver{info, func(ps solver.Params) evolve.Method { return evolve.DE{CR: ps.Float("cr"), F: ps.Float("f")} }}
}

// GA returns the solver "ga".
func GA() solver.Solver {
	info := describe("ga", "a real-coded genetic algorithm, one section at a time", []solver.Param{
		{Name: "crossover", Usage: "the chance that two parents are crossed", Default: TunedGA.Crossover, Max: 1},
		{Name: "mutation", Usage: "the chance that a gene is drawn afresh", Default: TunedGA.Mutation, Max: 1},
		{Name: "tournament", Usage: "individuals that compete to be a parent",
			Default: float64(TunedGA.Tournament), Min: 1, Max: 1000, Whole: true},
		{Name: "blend", Usage: "how far a child may lie beyond its parents", Default: TunedGA.Blend, Max: 2},
	}...)
	return evolver{info, func(ps solver.Params) evolve.Method {
		return evolve.GA{
			Tournament: ps.Int("tournament"), Crossover: ps.Float("crossover"),
			Blend: ps.Float("blend"), Mutation: ps.Float("mutation"),
		}
	}}
}

type evolver struct {
	info   solver.Info
	method func(solver.Params) evolve.Method
}

func (e evolver) Info() solver.Info { return e.info }

func (e evolver) Solve(ctx context.Context, p solver.Problem, o solver.Options) (solver.Result, error) {
	passes := 1
	if o.Params.On("repair") {
		passes = 2
	}
	whole, limited := ctx, ctx
	if o.Time > 0 {
		var cancelWhole, cancelFirst context.CancelFunc
		whole, cancelWhole = context.WithTimeout(ctx, o.Time)
		limited, cancelFirst = context.WithTimeout(ctx, o.Time/time.Duration(passes))
		defer cancelWhole()
		defer cancelFirst()
	}
	plan, err := state.Compile(p)
	if err != nil {
		return solver.Result{}, err
	}
	s := plan.New()
	settings := evolve.Settings{
		Population: o.Params.Int("population"), Generations: o.Params.Int("generations"),
		Precision: o.Params.Float("precision"),
	}
	placer := NewPlacer(s, e.method(o.Params), settings, o.Params.Int("hard-weight"))
	for _, t := range p.Seeds {
		placer.seeds = append(placer.seeds, plan.ChoicesOf(t))
	}
	seeds := rand.NewPCG(uint64(o.Seed), 0)
	for section := range plan.Sections {
		placer.Complete(limited, section, seeds.Uint64())
		done := float64(section+1) / float64(passes*len(plan.Sections))
		o.Progress(solver.Progress{Done: done, Iterations: placer.Evaluations, Score: s.Cost().Score()})
	}
	if passes > 1 {
		placer.repair(whole, o, seeds)
	}
	enrolled := auto.Enrol(ctx, plan, s.Choices, o.Seed)
	result := solver.Result{Timetable: plan.Timetable(enrolled), Iterations: placer.Evaluations}
	if placer.hurried > 0 {
		cause := "ran out of time"
		if ctx.Err() != nil {
			cause = "was interrupted"
		}
		share := fmt.Sprintf("%d of the %d sections", placer.hurried, len(plan.Sections))
		result.Notes = append(result.Notes, fmt.Sprintf("%s %s, and placed %s greedily", e.info.Name, cause, share))
	}
	if p.MaxChanges > 0 {
		const note = "%[1]s changes only what it must; to spend --max-changes, use --solver %[1]s,%s"
		result.Notes = append(result.Notes, fmt.Sprintf(note, e.info.Name, solver.Default))
	}
	return result, nil
}
