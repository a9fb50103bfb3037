// Package stats summarises and compares samples of solver runs. It imports
// nothing else of the project.
package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Summary describes a sample.
type Summary struct {
	Mean, Min, Median, Max float64
	Deviation              float64 // the sample standard deviation; NaN for one value
}

// Summarise describes a sample of at least one value.
func Summarise(sample []float64) Summary {
	sorted, n := slices.Sorted(slices.Values(sample)), len(sample)
	s := Summary{Min: sorted[0], Median: (sorted[(n-1)/2] + sorted[n/2]) / 2, Max: sorted[n-1]}
	s.Mean, s.Deviation = stat.MeanStdDev(sorted, nil)
	return s
}

// RankSum is the result of a Wilcoxon rank-sum (Mann-Whitney) test.
type RankSum struct {
	U float64 // the pairs in which the first sample's value is greater; a tie is a half
	P float64 // two-sided
}

// exactUpTo is the most values, in both samples together, that get an exact test.
const exactUpTo = 100

// Compare tests whether one of two samples, neither empty, tends to be
// lower. Tied values share their ranks.
func Compare(a, b []float64) RankSum {
	all := slices.Sorted(slices.Values(slices.Concat(a, b)))
	// Ranks are doubled, so that the mean rank of a tie is a whole number.
	rank := func(x float64) int {
		first, _ := slices.BinarySearch(all, x)
		end, _ := slices.BinarySearch(all, math.Nextafter(x, math.Inf(1)))
		return first + 1 + end
	}
	sum, ranks := 0, make([]int, len(all))
	for _, x := range a {
		sum += rank(x)
	}
	for i, x := range all {
		ranks[i] = rank(x)
	}
	p, distance := approximateP, sum-len(a)*(len(all)+1)
	if len(all) <= exactUpTo {
		p = exactP
	}
	return RankSum{U: float64(sum-len(a)*(len(a)+1)) / 2, P: min(p(ranks, len(a), max(distance, -distance)), 1)}
}

// exactP is the share of all choices of n ranks whose sum is at least that far from the mean.
func exactP(ranks []int, n, distance int) float64 {
	ways := make([][]float64, n+1) // by the number of ranks chosen and their sum
	for k := range ways {
		ways[k] = make([]float64, 2*len(ranks)*k+1)
	}
	ways[0][0] = 1
	for _, r := range ranks {
		for k := n; k > 0; k-- {
			for sum, count := range ways[k-1] {
				ways[k][sum+r] += count
			}
		}
	}
	var extreme, total float64
	for sum, count := range ways[n] {
		if d := sum - n*(len(ranks)+1); max(d, -d) >= distance {
			extreme += count
		}
		total += count
	}
	return extreme / total
}

// approximateP is exactP by the normal distribution, with a continuity
// correction. Taking the variance from the ranks corrects it for ties.
func approximateP(ranks []int, n, distance int) float64 {
	size, squares := float64(len(ranks)), 0.0
	for _, r := range ranks {
		d := float64(r) - (size + 1)
		squares += d * d
	}
	if squares == 0 {
		return 1
	}
	variance := float64(n) * (size - float64(n)) * squares / (size * (size - 1))
	return math.Erfc(float64(distance-1) / math.Sqrt(2*variance))
}

// Holm adjusts the p-values of several tests for their number.
func Holm(ps []float64) []float64 {
	order := make([]int, len(ps))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(ps[i], ps[j]) })
	adjusted, floor := make([]float64, len(ps)), 0.0
	for position, i := range order {
		floor = max(floor, min(float64(len(ps)-position)*ps[i], 1))
		adjusted[i] = floor
	}
	return adjusted
}
