package auto

import (
	"testing"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

// upset returns a copy of a term in which every tenth section cannot have the time of its
// first meeting, unless it has few times to spare.
func upset(b *testing.B, given *model.Instance, t model.Timetable) *model.Instance {
	b.Helper()
	plan, err := state.Compile(solver.Problem{Instance: given})
	if err != nil {
		b.Fatal(err)
	}
	in := given.Clone()
	for s := 0; s < len(in.Sections); s += 10 {
		if events := plan.Sections[s].Events; len(plan.Events[events[0]].Usable) < 4*len(events) {
			continue
		}
		in.Windows = append(in.Windows, model.Window{
			Owner: model.Owner{Kind: model.KindCourse, Name: in.Sections[s].Key.Course},
			Level: model.LevelUnavailable, Time: model.Time{Slot: t[s].Meetings[0].Slot},
		})
	}
	return in
}

// BenchmarkSeed reports the mean cost of six real terms at some budgets, afresh and
// from a seed: a timetable that took 5 s, of the term before it was upset.
func BenchmarkSeed(b *testing.B) {
	run := func(p solver.Problem, budget time.Duration) solver.Outcome {
		out, err := solver.Run(b.Context(), []solver.Solver{Solver{}}, p, solver.Options{Time: budget, Threads: 1})
		if err != nil || out.Verdict.Hard > 0 {
			b.Fatalf("%v: %v", out.Verdict.Score, err)
		}
		return out
	}
	names, sums := []string{"comp02", "comp06", "comp07", "comp16", "comp17", "comp21"}, map[string]int{}
	for b.Loop() {
		for _, name := range names {
			earlier := realTerm(b, name+".ctt")
			seed := run(solver.Problem{Instance: earlier}, 5*time.Second).Timetable
			in := upset(b, earlier, seed)
			for _, budget := range []time.Duration{time.Second / 4, time.Second, 4 * time.Second} {
				sums["fresh-"+budget.String()] += run(solver.Problem{Instance: in}, budget).Verdict.Soft
				seeded := solver.Problem{Instance: in, Seeds: []model.Timetable{seed}}
				sums["seeded-"+budget.String()] += run(seeded, budget).Verdict.Soft
			}
		}
	}
	for unit, sum := range sums {
		b.ReportMetric(float64(sum)/float64(b.N*len(names)), unit)
	}
}
