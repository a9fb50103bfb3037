package evolve

// DE is differential evolution in its rand/1/bin form.
type DE struct {
	CR float64 // the chance that a gene comes from the mutant
	F  float64 // the scale of the difference vector
}

func (DE) innovates() bool { return false }

func (de DE) breed(s *Search) {
	rate, scale := toFixed(de.CR), toFixed(de.F)
	for i, fitness := range s.now.fitness {
		a, b, c := threeOthers(&s.random, len(s.now.fitness), i)
		target, trial := s.now.at(i), s.next.at(i)
		differentialMutation(trial, s.now.at(a), s.now.at(b), s.now.at(c), scale)
		binomialCrossover(&s.random, trial, target, s.limits, rate)
		s.next.fitness[i] = survive(trial, target, s.evaluate(trial), fitness)
	}
}

// threeOthers draws three distinct individuals, none of them the target.
func threeOthers(random *generator, size, target int) (a, b, c int) {
	for {
		a, b, c = random.below(size), random.below(size), random.below(size)
		if a != b && a != c && b != c && a != target && b != target && c != target {
			return a, b, c
		}
	}
}

// differentialMutation sets the mutant to base + scale * (plus - minus).
func differentialMutation(mutant, base, plus, minus []gene, scale fixed) {
	for g := range mutant {
		mutant[g] = base[g] + scale.times(plus[g]-minus[g])
	}
}

// binomialCrossover turns a mutant into a trial within the limits. It keeps one
// random gene for sure and each other at the rate; the rest are the target's.
func binomialCrossover(random *generator, mutant, target, limits []gene, rate fixed) {
	sure := random.below(len(mutant))
	for g, value := range mutant {
		chance, fraction := random.fractions()
		value = within(value, limits[g], fraction)
		if g == sure {
			chance = -1
		}
		if old := target[g]; chance >= rate {
			value = old
		}
		mutant[g] = value
	}
}

// survive leaves the fitter of the two in trial and returns its fitness. A tie
// goes to the trial, which lets the population drift across plateaus.
func survive(trial, target []gene, trialFitness, targetFitness int64) int64 {
	if trialFitness <= targetFitness {
		return trialFitness
	}
	copy(trial, target)
	return targetFitness
}
