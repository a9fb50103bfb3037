package app

import (
	"slices"
	"strconv"

	"timetabledb/cmd/internal/stats"
	"timetabledb/reports"
	"timetabledb/solver/score"
)

// Significance is the adjusted p under which a solver counts as better.
const Significance = 0.05

// measure is one figure of a run, with a sample of it for each contestant.
type measure struct {
	name    string
	samples [][]float64
	rule    bool
}

// measuresOf returns fitness, then the score, then the units of each rule that is on.
func (o TrialOptions) measuresOf(field []*contestant) []measure {
	var all []measure
	add := func(name string, rule bool, of func(entry *contestant, run int) float64) {
		m := measure{name: name, rule: rule, samples: make([][]float64, len(field))}
		for i, entry := range field {
			for run := range entry.trials {
				m.samples[i] = append(m.samples[i], of(entry, run))
			}
		}
		all = append(all, m)
	}
	add("fitness", false, func(e *contestant, run int) float64 { return o.fitness(e.trials[run].score) })
	add("hard", false, func(e *contestant, run int) float64 { return float64(e.trials[run].score.Hard) })
	add("soft", false, func(e *contestant, run int) float64 { return float64(e.trials[run].score.Soft) })
	for _, info := range score.Rules() {
		rule := info.Name
		if slices.ContainsFunc(field[0].details[0].Totals, func(t score.Total) bool { return t.Rule == rule }) {
			add(string(rule), true, func(e *contestant, run int) float64 {
				return float64(score.Report{Totals: e.details[run].Totals}.Total(rule).Units)
			})
		}
	}
	return all
}

func measureGrid(field []*contestant, measures []measure) *reports.Table {
	t := reports.NewTable("measure")
	for _, entry := range field {
		t.Columns = append(t.Columns, entry.name, "sd")
	}
	for _, m := range measures {
		if m.rule && slices.Max(slices.Concat(m.samples...)) == 0 {
			continue
		}
		row := []any{m.name}
		for _, values := range m.samples {
			s := stats.Summarise(values)
			row = append(row, rounded(s.Mean, 2), rounded(s.Deviation, 2))
		}
		t.Add(row...)
	}
	return t
}

func measureList(field []*contestant, measures []measure) *reports.Table {
	t := reports.NewTable("solver", "measure", "runs", "mean", "sd", "min", "median", "max")
	for i, entry := range field {
		for _, m := range measures {
			s := stats.Summarise(m.samples[i])
			t.Add(entry.name, m.name, len(entry.trials), rounded(s.Mean, 4), rounded(s.Deviation, 4), s.Min, s.Median, s.Max)
		}
	}
	return t
}

func rankSumTable(field []*contestant, fitness [][]float64) *reports.Table {
	var pairs [][2]int
	var tests []stats.RankSum
	for a := range field {
		for b := a + 1; b < len(field); b++ {
			pairs, tests = append(pairs, [2]int{a, b}), append(tests, stats.Compare(fitness[a], fitness[b]))
		}
	}
	t := reports.NewTable("first", "second", "u", "p", "p_holm", "better")
	for i, adjusted := range stats.Holm(each(tests, func(test stats.RankSum) float64 { return test.P })) {
		a, b := pairs[i][0], pairs[i][1]
		var better any
		switch {
		case adjusted >= Significance:
		case 2*tests[i].U < float64(len(fitness[a])*len(fitness[b])):
			better = field[a].name
		default:
			better = field[b].name
		}
		t.Add(field[a].name, field[b].name, tests[i].U, threeDigits(tests[i].P), threeDigits(adjusted), better)
	}
	return t
}

func threeDigits(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return x
}
