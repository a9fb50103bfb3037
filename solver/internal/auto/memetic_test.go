package auto

import (
	"reflect"
	"slices"
	"strconv"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/internal/feasible"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/model"
)

func breedOn(t *testing.T, p solver.Problem, o solver.Options) solver.Outcome {
	t.Helper()
	out, err := solver.Run(t.Context(), []solver.Solver{Memetic{}}, p, o)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestAPopulationBreedsLegalTimetablesThatItsSeedRepeats(t *testing.T) {
	t.Parallel()
	for seed := range uint64(12) {
		p := solver.Problem{Instance: randomterm.Draw(seed)}
		o := solver.Options{Seed: int64(seed), Threads: 1 + int(seed%3), Iterations: 60_000}
		o.Params = solver.Params{"difference": strconv.Itoa(int(seed % 2))}
		first, second := breedOn(t, p, o), breedOn(t, p, o)
		if !reflect.DeepEqual(first.Timetable, second.Timetable) {
			t.Errorf("seed %d gave two timetables", seed)
		}
	}
}

func TestEachOperatorImprovesAMember(t *testing.T) {
	t.Parallel()
	in, improved := denseTerm(), map[string]float64{}
	for s := range in.Sections {
		in.Sections[s].Groups = slices.DeleteFunc(in.Sections[s].Groups, func(g int) bool { return g >= 45 })
		in.Sections[s].Students = 20 + s%30
	}
	for r := range in.Rooms { // so that no timetable costs nothing
		in.Rooms[r].Capacity = model.AtMost(20 + 3*r)
	}
	for seed := range int64(3) {
		o := solver.Options{Seed: seed, Threads: 1, Iterations: 1_000_000, Params: solver.Params{"difference": "1"}}
		for _, stat := range breedOn(t, solver.Problem{Instance: in}, o).Stats {
			if stat.Name == "improved" {
				improved[stat.Subject] += stat.Value
			}
		}
	}
	if improved["crossover"] == 0 || improved["difference"] == 0 {
		t.Errorf("an operator never improved a member: %v", improved)
	}
}

func TestASeededSearchIsNoWorseThanItsSeed(t *testing.T) {
	t.Parallel()
	ahead := 0
	for seed := range uint64(30) {
		in := feasible.Either(seed).Instance
		o := solver.Options{Seed: 1, Threads: 1, Iterations: 30_000}
		good := solve(t.Context(), t, solver.Problem{Instance: in}, o)
		seeded := solver.Problem{Instance: in, Seeds: []model.Timetable{randomterm.Timetable(in, seed), good.Timetable}}
		o.Iterations = 1
		for _, out := range []solver.Outcome{breedOn(t, seeded, o), solve(t.Context(), t, seeded, o)} {
			if out.Verdict.Compare(good.Verdict.Score) > 0 {
				t.Errorf("seed %d: from a timetable at %v it gives %v", seed, good.Verdict.Score, out.Verdict.Score)
			}
		}
		if solve(t.Context(), t, solver.Problem{Instance: in}, o).Verdict.Compare(good.Verdict.Score) > 0 {
			ahead++
		}
	}
	if ahead < 5 {
		t.Errorf("only %d seeds were better than a fresh start, which is too few to show anything", ahead)
	}
}
