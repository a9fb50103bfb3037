// Package evolve minimises a function of a few discrete choices with a
// real-coded genetic algorithm or with differential evolution. It knows nothing
// of timetables and imports nothing else of the project.
package evolve

import (
	"context"
	"math"
	"slices"
)

// NoFloor is the Floor of a problem whose least fitness is unknown.
const NoFloor = math.MinInt64

// Problem is a function to minimise.
type Problem struct {
	// Choices holds, for each gene, how many indices it chooses among.
	Choices []int32
	// Fitness prices one index per gene. It must not keep or modify the slice,
	// and its magnitude must stay under 2^47.
	Fitness func(indices []int32) int64
	// Floor is a value that Fitness never goes below. Reaching it ends the
	// search early with the result that it would have had anyway.
	Floor int64
	// Seeds are individuals, an index for each gene, that take the place of the first random ones.
	// A gene whose index is negative stays random.
	Seeds [][]int32
}

// Settings is the effort and resolution of a search.
type Settings struct {
	Population  int     // from 4 to 65,536
	Generations int     // after the random first one
	Precision   float64 // the step between a gene's values, above 0 and at most 1
}

// Method is a way to make one generation from the last: GA or DE.
type Method interface {
	// breed fills s.next from s.now.
	breed(s *Search)
	// innovates reports whether identical parents can have a different child.
	innovates() bool
}

// Best is the first individual found with the least fitness.
type Best struct {
	Indices     []int32 // valid until the next search
	Fitness     int64
	Evaluations int64
}

// Search runs a method on one problem after another. It allocates only for a
// problem with more genes than any before it.
type Search struct {
	method   Method
	settings Settings
	step     fixed
	random   generator

	fitness   func([]int32) int64
	limits    []gene // one past each gene's greatest value
	indices   []int32
	now, next population
	best      Best
}

// NewSearch prepares a search with valid settings.
func NewSearch(m Method, s Settings) *Search {
	return &Search{method: m, settings: s, step: fixed(math.Ceil(s.Precision * fixedOne))}
}

// Minimise searches until the generations or ctx run out. The same problem and
// seed give the same result on every machine.
func (s *Search) Minimise(ctx context.Context, p Problem, seed uint64) Best {
	s.begin(p, seed)
	for range s.settings.Generations {
		if s.best.Fitness <= p.Floor || ctx.Err() != nil || !s.method.innovates() && s.now.uniform() {
			break
		}
		s.method.breed(s)
		s.now, s.next = s.next, s.now
	}
	return s.best
}

// begin draws and evaluates the first generation.
func (s *Search) begin(p Problem, seed uint64) {
	genes := len(p.Choices)
	s.random, s.fitness = newGenerator(seed), p.Fitness
	s.limits, s.indices = resize(s.limits, genes), resize(s.indices, genes)
	s.best = Best{Indices: resize(s.best.Indices, genes), Fitness: math.MaxInt64}
	s.now.resize(s.settings.Population, genes)
	s.next.resize(s.settings.Population, genes)
	for g, n := range p.Choices {
		s.limits[g] = limitOf(n, s.step)
	}
	for i := range s.now.fitness {
		individual := s.now.at(i)
		for g, limit := range s.limits {
			if individual[g] = gene(s.random.below(int(limit))); i < len(p.Seeds) && p.Seeds[i][g] >= 0 {
				individual[g] = limitOf(p.Seeds[i][g], s.step)
			}
		}
		s.now.fitness[i] = s.evaluate(individual)
	}
}

func (s *Search) evaluate(individual []gene) int64 {
	indices := s.indices[:len(individual)]
	for g, value := range individual {
		indices[g] = value.index(s.step)
	}
	fitness := s.fitness(indices)
	s.best.Evaluations++
	if fitness < s.best.Fitness {
		s.best.Fitness = fitness
		copy(s.best.Indices, indices)
	}
	return fitness
}

// population holds its individuals' genes end to end.
type population struct {
	width   int
	genes   []gene
	fitness []int64
}

func (p *population) resize(size, width int) {
	p.width, p.genes, p.fitness = width, resize(p.genes, size*width), resize(p.fitness, size)
}

func (p *population) at(i int) []gene { return p.genes[i*p.width : (i+1)*p.width] }

// uniform reports whether all the individuals are the same.
func (p *population) uniform() bool {
	return slices.Equal(p.genes[p.width:], p.genes[:len(p.genes)-p.width])
}

func resize[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }
