package stats

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b) }

func TestSummarise(t *testing.T) {
	s := Summarise([]float64{9, 2, 4, 4, 5, 5, 7, 4})
	if s.Mean != 5 || !near(s.Deviation, math.Sqrt(32.0/7)) || s.Min != 2 || s.Median != 4.5 || s.Max != 9 {
		t.Errorf("got %+v", s)
	}
	if one := Summarise([]float64{3}); one.Median != 3 || !math.IsNaN(one.Deviation) {
		t.Errorf("got %+v for one value", one)
	}
}

func TestCompareGivesKnownValues(t *testing.T) {
	// The large samples hold two values, so their variance is hypergeometric: 60^4 / (120^2 * 119).
	lowMostly := slices.Concat(slices.Repeat([]float64{0}, 40), slices.Repeat([]float64{1}, 20))
	highMostly := slices.Concat(slices.Repeat([]float64{0}, 20), slices.Repeat([]float64{1}, 40))
	for name, c := range map[string]struct {
		a, b []float64
		want RankSum
	}{
		"apart":       {[]float64{1, 2, 3, 4, 5}, []float64{6, 7, 8, 9, 10}, RankSum{0, 2.0 / 252}},
		"overlapping": {[]float64{19, 22, 16, 29, 24}, []float64{20, 11, 17, 12}, RankSum{17, 14.0 / 126}},
		"ties":        {[]float64{1, 1, 2}, []float64{2, 3, 3}, RankSum{0.5, 4.0 / 20}},
		"all equal":   {[]float64{7, 7}, []float64{7, 7, 7}, RankSum{3, 1}},
		"large with ties": {lowMostly, highMostly,
			RankSum{1200, math.Erfc(599.5 / (60 * math.Sqrt(900.0/119)) / math.Sqrt2)}},
		"large all equal": {make([]float64, 60), make([]float64, 60), RankSum{1800, 1}},
	} {
		if got := Compare(c.a, c.b); got.U != c.want.U || !near(got.P, c.want.P) {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestCompareAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		all, n := make([]float64, 10), 1+random.IntN(9)
		for i := range all {
			all[i] = float64(random.IntN(5))
		}
		// lead is how many more pairs the chosen values win than lose, or the reverse.
		lead := func(chosen uint) (sum float64) {
			for i, x := range all {
				for j, y := range all {
					if chosen>>i&1 == 1 && chosen>>j&1 == 0 && x != y {
						sum += math.Copysign(1, x-y)
					}
				}
			}
			return math.Abs(sum)
		}
		var extreme, total float64
		for chosen := range uint(1) << len(all) {
			if bits.OnesCount(chosen) == n {
				if total++; lead(chosen) >= lead(1<<n-1) {
					extreme++
				}
			}
		}
		if got := Compare(all[:n], all[n:]).P; !near(got, extreme/total) {
			t.Errorf("%v against %v: p = %v, want %v", all[:n], all[n:], got, extreme/total)
		}
	}
}

func TestHolm(t *testing.T) {
	got, want := Holm([]float64{0.01, 0.04, 0.03, 0.005, 0.9}), []float64{0.04, 0.09, 0.09, 0.025, 0.9}
	if !slices.EqualFunc(got, want, near) {
		t.Errorf("got %v, want %v", got, want)
	}
}
