package coursewise

import (
	"context"
	"slices"

	"timetabledb/solver/internal/evolve"
	"timetabledb/solver/internal/state"
)

// Placer places the sections of one state by evolutionary search, and commits
// as it goes. Once its context has ended, it places them greedily.
type Placer struct {
	// Evaluations counts the individuals priced so far.
	Evaluations int64

	chromosome
	search  *evolve.Search
	effort  int // the evaluations in a full search
	scale   scale
	tables  tables
	cache   cache
	indices []int32
	before  state.Choices
	seeds   []state.Choices // earlier timetables, which join each first generation
	rushed  bool            // a search for the present section was cut short
	hurried int             // sections

	fromTables, fromCache func([]int32) int64 // bound once, since binding allocates
}

// NewPlacer prepares to search with valid settings.
func NewPlacer(s *state.State, m evolve.Method, settings evolve.Settings, hardWeight int) *Placer {
	p := &Placer{
		chromosome: chromosome{state: s}, search: evolve.NewSearch(m, settings),
		effort: settings.Population * (min(settings.Generations, 100_000) + 1), scale: newScale(s.Plan, hardWeight),
	}
	p.tables, p.cache = newTables(s.Plan), newCache(p.effort, p.measure)
	p.fromTables, p.fromCache = p.tables.fitness, p.cache.fitness
	return p
}

// Complete makes the section's missing choices, and takes the best individual
// whatever it breaks. What the problem's start gave the section is kept unless
// it breaks a hard rule; then as little is searched again as will mend that.
func (p *Placer) Complete(ctx context.Context, section int, seed uint64) {
	s := p.state
	p.rushed = false
	if p.build(section, missing) {
		p.place(ctx, section, seed)
	}
	broken := func(e int) bool { return s.Blame(e).Hard() > 0 }
	for _, wider := range [...]scope{rooms, troubled, whole} {
		if isFresh(s.Plan, section) || !slices.ContainsFunc(s.Sections[section].Events, broken) || !p.build(section, wider) {
			continue
		}
		hard := s.Cost().Hard()
		p.before.CopyFrom(s.Choices)
		if p.place(ctx, section, seed+uint64(wider)); s.Cost().Hard() >= hard {
			s.Load(p.before)
		}
	}
	if p.rushed {
		p.hurried++
	}
}

// Replace makes all of the section's choices anew.
func (p *Placer) Replace(ctx context.Context, section int, seed uint64) {
	if p.build(section, whole) {
		p.place(ctx, section, seed)
	}
}

func (p *Placer) place(ctx context.Context, section int, seed uint64) {
	p.indices = p.indices[:0]
	for _, n := range p.choices {
		p.indices = append(p.indices, int32(section)%n) // spreads the greedy placements' starting points
	}
	p.scale.origin = p.express(p.indices)
	if ctx.Err() == nil {
		problem := p.problem(section)
		for i := range p.seeds {
			problem.Seeds = append(problem.Seeds, p.indicesOf(&p.seeds[i]))
		}
		best := p.search.Minimise(ctx, problem, seed)
		p.Evaluations += best.Evaluations
		copy(p.indices, best.Indices)
	}
	if ctx.Err() != nil {
		p.rushed = true
		p.descend()
	}
	p.express(p.indices)
}

// problem poses the chromosome's search, with the cheapest exact fitness that there is.
func (p *Placer) problem(section int) evolve.Problem {
	if p.tables.build(&p.chromosome, section, p.scale, p.effort) {
		return evolve.Problem{Choices: p.choices, Fitness: p.fromTables, Floor: p.tables.floor()}
	}
	p.cache.reset(p.choices)
	return evolve.Problem{Choices: p.choices, Fitness: p.fromCache, Floor: evolve.NoFloor}
}

// measure is the definition of fitness. The tables and the cache only save calls to it.
func (p *Placer) measure(indices []int32) int64 { return p.scale.of(p.express(indices)) }

// descend is the greedy placement: one gene after another takes its best option, times first.
func (p *Placer) descend() {
	const passes = 2
	least := p.measure(p.indices)
	for range passes {
		for g, n := range slices.Backward(p.choices) {
			best := p.indices[g]
			for option := range n {
				p.indices[g] = option
				if fitness := p.measure(p.indices); fitness < least {
					best, least = option, fitness
				}
			}
			p.indices[g] = best
			p.Evaluations += int64(n)
		}
	}
}

// scale weighs a state's totals into one fitness. In a re-solve, change counts
// between hard violations and soft cost.
type scale struct {
	hard, change int64
	origin       state.Totals // has fitness 0, which keeps the numbers small
}

func newScale(p *state.Plan, hardWeight int) scale {
	w := int64(hardWeight)
	if p.Problem.Baseline == nil {
		return scale{hard: w}
	}
	return scale{hard: w * w, change: w}
}

func (sc *scale) of(t state.Totals) int64 {
	cost := t.Cost - sc.origin.Cost
	return sc.hard*int64(cost.Hard()) + sc.change*int64(t.Change-sc.origin.Change) + int64(cost.Soft())
}
