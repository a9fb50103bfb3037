package evolve

import (
	"math"
	"slices"
)

// GA is a generational, real-coded genetic algorithm with tournament selection,
// blend crossover (BLX), uniform mutation and one elite individual.
type GA struct {
	Tournament int     // how many individuals compete to be a parent
	Crossover  float64 // the chance that a pair of parents is crossed
	Blend      float64 // how far a child may lie beyond its parents, as a share of their distance
	Mutation   float64 // the chance that a gene is drawn afresh
}

func (ga GA) innovates() bool { return ga.Mutation > 0 }

func (ga GA) breed(s *Search) {
	crossover, blend, mutation := toFixed(ga.Crossover), toFixed(ga.Blend), toFixed(ga.Mutation)
	size := len(s.now.fitness)
	keepElite(&s.next, &s.now)
	for first := 1; first < size; first += 2 {
		parents := [2][]gene{
			s.now.at(tournament(&s.random, s.now.fitness, ga.Tournament)),
			s.now.at(tournament(&s.random, s.now.fitness, ga.Tournament)),
		}
		chance, _ := s.random.fractions()
		for i := first; i < min(first+2, size); i++ {
			child := s.next.at(i)
			if chance < crossover {
				blendCrossover(&s.random, child, parents[0], parents[1], s.limits, blend)
			} else {
				copy(child, parents[i-first])
			}
			uniformMutation(&s.random, child, s.limits, mutation)
			s.next.fitness[i] = s.evaluate(child)
		}
	}
}

// keepElite makes the fittest of one generation the first of the next.
func keepElite(next, now *population) {
	next.fitness[0] = slices.Min(now.fitness)
	copy(next.at(0), now.at(slices.Index(now.fitness, next.fitness[0])))
}

// indexBits is the room that an individual's index takes below its fitness,
// when the two are packed so that a tournament needs no branches.
const indexBits = 16

// tournament returns the fittest of several individuals drawn with replacement.
func tournament(random *generator, fitness []int64, entrants int) int {
	local, winner := *random, int64(math.MaxInt64)
	for range entrants {
		i := local.below(len(fitness))
		winner = min(winner, fitness[i]<<indexBits|int64(i))
	}
	*random = local
	return int(winner & (1<<indexBits - 1))
}

// blendCrossover draws each gene of the child evenly from the span between its
// parents' genes, widened at both ends by the blend's share of that span.
func blendCrossover(random *generator, child, mother, father, limits []gene, blend fixed) {
	for g := range child {
		low, high := min(mother[g], father[g]), max(mother[g], father[g])
		margin := blend.times(high - low)
		position, fraction := random.fractions()
		child[g] = within(low-margin+position.of(high-low+2*margin+1), limits[g], fraction)
	}
}

// uniformMutation draws each gene afresh at the rate.
func uniformMutation(random *generator, child, limits []gene, rate fixed) {
	for g, value := range child {
		chance, fraction := random.fractions()
		if fresh := fraction.of(limits[g]); chance < rate {
			value = fresh
		}
		child[g] = value
	}
}
