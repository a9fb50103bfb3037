package evolve

import (
	"context"
	"slices"
	"testing"
)

var (
	published = Settings{Population: 100, Generations: 500, Precision: 0.1}
	methods   = map[string]Method{
		"de":          DE{CR: 0.8, F: 0.8},
		"ga":          GA{Tournament: 10, Crossover: 1, Blend: 0.5},
		"ga-mutating": GA{Tournament: 10, Crossover: 0.5, Blend: 0.5, Mutation: 0.1},
	}
	bottom = []int32{68, 0, 5, 9}
)

func bowl() Problem {
	return Problem{Choices: []int32{69, 34, 12, 13}, Floor: NoFloor, Fitness: func(x []int32) (sum int64) {
		for g, want := range bottom {
			sum += int64((x[g] - want) * (x[g] - want))
		}
		return sum
	}}
}

// noise has no structure, so that a population never settles.
func noise() Problem {
	return Problem{Choices: []int32{69, 34, 12, 13}, Floor: NoFloor, Fitness: func(x []int32) int64 {
		g := generator(x[0]<<24 | x[1]<<16 | x[2]<<8 | x[3])
		return int64(g.below(1000))
	}}
}

func TestMethodsFindTheBottomOfABowl(t *testing.T) {
	for name, m := range methods {
		best := NewSearch(m, published).Minimise(t.Context(), bowl(), 1)
		if !slices.Equal(best.Indices, bottom) || best.Fitness != 0 {
			t.Errorf("%s found %+v", name, best)
		}
	}
}

// everlasting hides that a method has converged.
type everlasting struct{ Method }

func (everlasting) innovates() bool { return true }

func TestStoppingEarlyChangesNoResult(t *testing.T) {
	for name, m := range methods {
		for seed := range uint64(4) {
			p := noise()
			full := NewSearch(everlasting{m}, published).Minimise(t.Context(), p, seed)
			converged := NewSearch(m, published).Minimise(t.Context(), p, seed)
			p.Floor = full.Fitness
			floored := NewSearch(m, published).Minimise(t.Context(), p, seed)
			if !slices.Equal(converged.Indices, full.Indices) || !slices.Equal(floored.Indices, full.Indices) {
				t.Errorf("%s: %v in full, %v to convergence, %v to the floor", name, full, converged, floored)
			}
			if floored.Evaluations >= full.Evaluations {
				t.Errorf("%s: the floor saved nothing", name)
			}
		}
	}
}

func TestEffortIsPopulationTimesGenerations(t *testing.T) {
	search := NewSearch(methods["de"], Settings{Population: 20, Generations: 7, Precision: 0.1})
	if got := search.Minimise(t.Context(), noise(), 1).Evaluations; got != 20*8 {
		t.Errorf("%d evaluations, want 160", got)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if got := search.Minimise(ended, noise(), 1).Evaluations; got != 20 {
		t.Errorf("%d evaluations after the context ended, want the first generation's 20", got)
	}
}

func TestSearchDoesNotAllocate(t *testing.T) {
	for name, m := range methods {
		search, p, ctx := NewSearch(m, Settings{Population: 10, Generations: 10, Precision: 0.1}), noise(), t.Context()
		if n := testing.AllocsPerRun(5, func() { search.Minimise(ctx, p, 1) }); n > 0 {
			t.Errorf("%s allocates %v times a search", name, n)
		}
	}
}

// BenchmarkOperators times all 500 generations, with no early stop.
func BenchmarkOperators(b *testing.B) {
	for _, name := range []string{"de", "ga"} {
		b.Run(name, func(b *testing.B) {
			search, p := NewSearch(everlasting{methods[name]}, published), noise()
			var evaluations int64
			for b.Loop() {
				evaluations += search.Minimise(b.Context(), p, uint64(evaluations)).Evaluations
			}
			b.ReportMetric(float64(b.Elapsed())/float64(evaluations), "ns/evaluation")
		})
	}
}
