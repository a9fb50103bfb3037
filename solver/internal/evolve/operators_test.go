package evolve

import (
	"math"
	"slices"
	"testing"
)

const draws = 40_000

// wantShare fails unless count is within four standard errors of its expected share of the draws.
func wantShare(t *testing.T, what string, count int, share float64) {
	t.Helper()
	if got := float64(count) / draws; math.Abs(got-share) > 4*math.Sqrt(share*(1-share)/draws) {
		t.Errorf("%s: share %.4f, want %.4f", what, got, share)
	}
}

func TestGenesRoundToTheNearestIndex(t *testing.T) {
	step := NewSearch(DE{}, Settings{Precision: 0.1}).step
	if limit := limitOf(218, step); limit != 2180 {
		t.Fatalf("a gene of 218 choices has %d values, want 2180", limit)
	}
	for g := range gene(2180) {
		value := float64(g-5) / 10
		if got, want := g.index(step), int32(math.Floor(value+0.5)); got != want {
			t.Fatalf("%.1f rounds to %d, want %d", value, got, want)
		}
	}
}

func TestEveryPrecisionReachesTheLastIndexAndNoFurther(t *testing.T) {
	for _, precision := range []float64{0.001, 0.03, 0.1, 0.3, 0.7, 1} {
		step := NewSearch(DE{}, Settings{Precision: precision}).step
		for _, n := range []int32{1, 2, 13, 100_000} {
			if got := (limitOf(n, step) - 1).index(step); got != n-1 {
				t.Errorf("precision %v: the greatest of %d choices is %d", precision, n, got)
			}
		}
	}
}

func TestWithinRedrawsOnlyWhatIsOutside(t *testing.T) {
	for value, want := range map[gene]gene{-1: 25, 0: 0, 99: 99, 100: 25} {
		if got := within(value, 100, toFixed(0.25)); got != want {
			t.Errorf("within(%d) = %d, want %d", value, got, want)
		}
	}
}

func TestThreeOthersAreDistinctAndEven(t *testing.T) {
	random := newGenerator(1)
	var asBase [5]int
	for range draws {
		a, b, c := threeOthers(&random, 5, 2)
		if all := []int{a, b, c, 2}; len(slices.Compact(slices.Sorted(slices.Values(all)))) != 4 {
			t.Fatalf("drew %v", all)
		}
		asBase[a]++
	}
	for _, i := range []int{0, 1, 3, 4} {
		wantShare(t, "base", asBase[i], 0.25)
	}
}

func TestDifferentialMutation(t *testing.T) {
	mutant := make([]gene, 4)
	differentialMutation(mutant, []gene{50, 50, 5, 7}, []gene{30, 10, 0, 2}, []gene{10, 30, 40, 0}, toFixed(0.8))
	if want := []gene{66, 34, -27, 9}; !slices.Equal(mutant, want) {
		t.Errorf("got %v, want %v", mutant, want)
	}
}

func TestBinomialCrossover(t *testing.T) {
	for _, rate := range []float64{0, 0.8, 1} {
		random := newGenerator(2)
		var taken [4]gene
		for range draws {
			trial := []gene{1, 1, 1, 1}
			binomialCrossover(&random, trial, []gene{0, 0, 0, 0}, []gene{9, 9, 9, 9}, toFixed(rate))
			if !slices.Contains(trial, 1) {
				t.Fatalf("rate %v: the trial has no gene of the mutant", rate)
			}
			for g := range taken {
				taken[g] += trial[g]
			}
		}
		for _, n := range taken {
			wantShare(t, "genes of the mutant", int(n), 0.25+0.75*rate)
		}
	}
}

func TestSurviveKeepsTheTrialUnlessItIsWorse(t *testing.T) {
	for fitness, want := range map[int64]gene{4: 1, 5: 1, 6: 2} {
		trial := []gene{1}
		if got := survive(trial, []gene{2}, fitness, 5); got != min(fitness, 5) || trial[0] != want {
			t.Errorf("a trial of fitness %d against 5 left gene %d with fitness %d", fitness, trial[0], got)
		}
	}
}

func TestTournamentFollowsTheOrderStatistic(t *testing.T) {
	fitness, rank := []int64{7, -3, 900, 0}, []float64{2, 0, 3, 1}
	for _, entrants := range []float64{1, 3} {
		random := newGenerator(3)
		var wins [4]int
		for range draws {
			wins[tournament(&random, fitness, int(entrants))]++
		}
		for i, r := range rank {
			wantShare(t, "wins", wins[i], math.Pow((4-r)/4, entrants)-math.Pow((3-r)/4, entrants))
		}
	}
}

func TestBlendCrossoverCoversTheWidenedSpanEvenly(t *testing.T) {
	random := newGenerator(4)
	seen := map[gene]int{}
	for range draws {
		child := make([]gene, 3)
		blendCrossover(&random, child, []gene{24, 8, 0}, []gene{20, 8, 9}, []gene{99, 99, 10}, toFixed(0.5))
		if child[1] != 8 || child[2] < 0 || child[2] > 9 {
			t.Fatalf("child %v left a gene that its parents share, or the limits", child)
		}
		seen[child[0]]++
	}
	if len(seen) != 9 {
		t.Errorf("children took %d values, want the 9 from 18 to 26", len(seen))
	}
	for value := gene(18); value <= 26; value++ {
		wantShare(t, "children", seen[value], 1.0/9)
	}
}

func TestUniformMutation(t *testing.T) {
	for _, rate := range []float64{0, 0.3, 1} {
		random := newGenerator(5)
		var seen [4]int
		for range draws {
			child := []gene{0}
			uniformMutation(&random, child, []gene{4}, toFixed(rate))
			seen[child[0]]++
		}
		for _, n := range seen[1:] {
			wantShare(t, "fresh genes", n, rate/4)
		}
	}
}

func TestKeepElite(t *testing.T) {
	now, next := population{2, []gene{1, 2, 3, 4, 5, 6}, []int64{8, 2, 5}}, population{}
	next.resize(3, 2)
	keepElite(&next, &now)
	if !slices.Equal(next.at(0), []gene{3, 4}) || next.fitness[0] != 2 {
		t.Errorf("the elite is %v with fitness %d", next.at(0), next.fitness[0])
	}
}
