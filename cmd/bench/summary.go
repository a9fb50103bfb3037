package main

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"timetabledb/reports"
)

// summarise gives a row for each term and one, "all", for each series. Costs,
// gaps and speeds are means; times and memory are the worst seen. A figure that
// any run lacks is left empty.
func summarise(all []*series, best map[string]int) *reports.Table {
	t := reports.NewTable("program", "budget", "term", "hard", "cost", "gap",
		"seconds", "clash_free_s", "million_moves_s", "peak_mb", "soft_broken")
	for _, s := range all {
		var gaps []float64
		row := func(name string, runs []measure, gap any) {
			t.Add(s.program, s.budget, name, figure(runs, hard, mean, 1), figure(runs, soft, mean, 1), gap,
				figure(runs, func(m measure) *float64 { return &m.Seconds }, slices.Max, 1),
				figure(runs, func(m measure) *float64 { return m.ClashFree }, slices.Max, 3),
				figure(runs, func(m measure) *float64 { return m.MovesASecond }, meanInMillions, 1),
				figure(runs, func(m measure) *float64 { return m.PeakMB }, slices.Max, 0),
				figure(runs, func(m measure) *float64 { return m.SoftBroken }, mean, 1))
		}
		for i, name := range s.terms {
			var gap any
			if known, ok := best[name]; ok && figure(s.runs[i], soft, mean, 6) != nil {
				gaps = append(gaps, *figure(s.runs[i], soft, mean, 6)-float64(known))
				gap = rounded(gaps[len(gaps)-1], 1)
			}
			row(name, s.runs[i], gap)
		}
		var gap any
		if len(gaps) == len(s.terms) {
			gap = rounded(mean(gaps), 1)
		}
		row("all", slices.Concat(s.runs...), gap)
	}
	return t
}

func hard(m measure) *float64 { return m.scored(m.Score.Hard) }
func soft(m measure) *float64 { return m.scored(m.Score.Soft) }

func (m measure) scored(n int) *float64 {
	if m.GaveUp {
		return nil
	}
	return new(float64(n))
}

func mean(values []float64) float64 { return stat.Mean(values, nil) }

func meanInMillions(values []float64) float64 { return mean(values) / 1e6 }

func figure(runs []measure, of func(measure) *float64, combine func([]float64) float64, digits int) *float64 {
	values := make([]float64, len(runs))
	for i, m := range runs {
		value := of(m)
		if value == nil {
			return nil
		}
		values[i] = *value
	}
	return new(rounded(combine(values), digits))
}

func rounded(x float64, digits int) float64 {
	return math.Round(x*math.Pow10(digits)) / math.Pow10(digits)
}
