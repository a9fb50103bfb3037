// Package coursewise is the method of Rodríguez Maya, Flores and Rodríguez
// Rangel (2016): sections are placed one at a time, each by an evolutionary
// search over its lecturer, rooms and times. docs/paper.md says what the paper
// leaves open and what is chosen here.
package coursewise

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"timetabledb/solver"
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
	{Name: "hard-weight", Usage: "what a hard violation adds to fitness", Default: DefaultHardWeight, Min: 1, Max: 100_000, Whole: true},
}

// DE returns the solver "de".
func DE() solver.Solver {
	return evolver{
		solver.Info{Name: "de", OneThread: true, Summary: "differential evolution (rand/1/bin), one section at a time", Params: slices.Concat([]solver.Param{
			{Name: "cr", Usage: "the chance that a gene comes from the mutant", Default: TunedDE.CR, Max: 1},
			{Name: "f", Usage: "the scale of the difference vector", Default: TunedDE.F, Max: 2},
		}, sharedParams)},
		func(ps solver.Params) evolve.Method { return evolve.DE{CR: ps.Float("cr"), F: ps.Float("f")} },
	}
}

// GA returns the solver "ga".
func GA() solver.Solver {
	return evolver{
		solver.Info{Name: "ga", OneThread: true, Summary: "a real-coded genetic algorithm, one section at a time", Params: slices.Concat([]solver.Param{
			{Name: "crossover", Usage: "the chance that two parents are crossed", Default: TunedGA.Crossover, Max: 1},
			{Name: "mutation", Usage: "the chance that a gene is drawn afresh", Default: TunedGA.Mutation, Max: 1},
			{Name: "tournament", Usage: "individuals that compete to be a parent", Default: float64(TunedGA.Tournament), Min: 1, Max: 1000, Whole: true},
			{Name: "blend", Usage: "how far a child may lie beyond its parents", Default: TunedGA.Blend, Max: 2},
		}, sharedParams)},
		func(ps solver.Params) evolve.Method {
			return evolve.GA{Tournament: ps.Int("tournament"), Crossover: ps.Float("crossover"), Blend: ps.Float("blend"), Mutation: ps.Float("mutation")}
		},
	}
}

type evolver struct {
	info   solver.Info
	method func(solver.Params) evolve.Method
}

func (e evolver) Info() solver.Info { return e.info }

func (e evolver) Solve(ctx context.Context, p solver.Problem, o solver.Options) (solver.Result, error) {
	limited := ctx
	if o.Time > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, o.Time)
		defer cancel()
	}
	plan, err := state.Compile(p)
	if err != nil {
		return solver.Result{}, err
	}
	s := plan.New()
	settings := evolve.Settings{Population: o.Params.Int("population"), Generations: o.Params.Int("generations"), Precision: o.Params.Float("precision")}
	placer := NewPlacer(s, e.method(o.Params), settings, o.Params.Int("hard-weight"))
	seeds := rand.NewPCG(uint64(o.Seed), 0)
	for section := range plan.Sections {
		placer.Complete(limited, section, seeds.Uint64())
		o.Progress(solver.Progress{Done: float64(section+1) / float64(len(plan.Sections)), Iterations: placer.Evaluations, Score: s.Cost().Score()})
	}
	result := solver.Result{Timetable: plan.Timetable(s.Choices), Iterations: placer.Evaluations}
	if placer.hurried > 0 {
		cause := "ran out of time"
		if ctx.Err() != nil {
			cause = "was interrupted"
		}
		result.Notes = append(result.Notes, fmt.Sprintf("%s %s, and placed %d of the %d sections greedily", e.info.Name, cause, placer.hurried, len(plan.Sections)))
	}
	if p.MaxChanges > 0 {
		result.Notes = append(result.Notes, fmt.Sprintf("%[1]s changes only what it must; to spend --max-changes, use --solver %[1]s,%s", e.info.Name, solver.Default))
	}
	return result, nil
}
