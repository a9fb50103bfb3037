package hyper

import (
	"context"
	"math"
	"reflect"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/model"
)

func solve(ctx context.Context, t *testing.T, p solver.Problem, o solver.Options) solver.Outcome {
	t.Helper()
	out, err := solver.Run(ctx, []solver.Solver{Solver{}}, p, o)
	if err != nil {
		t.Fatalf("seed %d: %v", o.Seed, err)
	}
	return out
}

func TestTheSelectorFollowsWhatPaysNow(t *testing.T) {
	s := selector{learning: 0.1, exploration: 0.3, records: make([]record, 3)}
	wantShares := func(want [3]int) {
		t.Helper()
		var got [3]int
		for i := range 300 {
			got[s.choose((float64(i)+0.5)/300)]++
		}
		if got != want {
			t.Errorf("of 300 choices, the heuristics get %v, want %v", got, want)
		}
	}
	wantShares([3]int{100, 100, 100})
	s.learn(0, 60, 100)
	s.learn(1, 60, 200) // the same gain for twice the work
	s.learn(2, 0, 100)
	wantShares([3]int{170, 100, 30})
	for range 200 {
		s.learn(0, 0, 100)
		s.learn(1, 0, 100)
		s.learn(2, 5, 100)
	}
	wantShares([3]int{30, 30, 240})
}

func TestRandomTermsAreSolvedRepeatablyAndEveryHeuristicGains(t *testing.T) {
	gains, improved := map[string]float64{}, 0
	for seed := range uint64(24) {
		in := randomterm.Draw(seed)
		p := solver.Problem{Instance: in}
		if seed%2 == 1 {
			p = solver.Restart{
				Instance:    in,
				Timetable:   randomterm.Timetable(in, seed),
				KeepClashes: seed%4 == 1,
				MaxChanges:  int(seed % 3),
			}.Problem(in)
		}
		o := solver.Options{Seed: int64(seed), Iterations: 40_000, Params: solver.Params{"exploration": "1"}}
		out := solve(t.Context(), t, p, o)
		if again := solve(t.Context(), t, p, o); !reflect.DeepEqual(out.Result, again.Result) {
			t.Errorf("seed %d: two runs differ", seed)
		}
		if out.Verdict.Hard > out.Trace[0].Score.Hard {
			t.Errorf("seed %d: the search went from %v to %v", seed, out.Trace[0].Score, out.Verdict.Score)
		}
		if out.Verdict.Compare(out.Trace[0].Score) < 0 {
			improved++
		}
		share := 0.0
		for _, stat := range out.Stats {
			switch stat.Name {
			case "share":
				share += stat.Value
			case "gain":
				gains[stat.Subject] += stat.Value
			}
		}
		if out.Iterations > 0 && math.Abs(share-1) > 1e-9 {
			t.Errorf("seed %d: the shares add up to %v", seed, share)
		}
	}
	for _, name := range []string{"shift", "swap", "kempe", "reseat", "restaff", "ruin-de", "ruin-ga"} {
		if gains[name] == 0 {
			t.Errorf("%s never gained anything", name)
		}
	}
	if improved < 12 {
		t.Errorf("only %d of 24 searches improved on the greedy start", improved)
	}
}

// cramped has four sections in rooms too small for them, and a free hall.
func cramped() (*model.Instance, model.Timetable) {
	in := &model.Instance{
		Rooms:    []model.Room{{Name: "Small", Capacity: model.AtMost(10)}, {Name: "Hall"}},
		Patterns: []model.Pattern{{Name: "day"}},
	}
	var t model.Timetable
	for i, course := range []string{"A", "B", "C", "D"} {
		slot := model.Slot{Days: model.Mon << i, Start: 480, End: 540}
		in.Patterns[0].Slots = append(in.Patterns[0].Slots, slot)
		section := model.Section{Key: model.Key{Course: course}, Students: 11 + i, Meetings: []model.Meeting{{}}}
		in.Sections = append(in.Sections, section)
		t = append(t, model.Assignment{Meetings: []model.Placement{{Slot: slot, Room: 0}}})
	}
	return in, t
}

func TestAResolveSpendsOnlyTheChangesThatItIsGiven(t *testing.T) {
	in, start := cramped()
	for changes, soft := range map[int]int{0: 10, 1: 6, 2: 3, solver.AllChanges: 0} {
		p := solver.Restart{Instance: in, Timetable: start, MaxChanges: changes}.Problem(in)
		out := solve(t.Context(), t, p, solver.Options{Seed: 1, Iterations: 1e9})
		if out.Verdict.Hard != 0 || out.Verdict.Soft != soft || out.Verdict.Changed != max(changes, 0) ||
			out.Iterations > 1e6 {
			t.Errorf("with %d to spend: %v and %d changed after %d iterations",
				changes, out.Verdict.Score, out.Verdict.Changed, out.Iterations)
		}
	}
}

func TestAResolveSearchesOnlyIfSomethingIsFree(t *testing.T) {
	in, start := cramped()
	restart, o := solver.Restart{Instance: in, Timetable: start}, solver.Options{Seed: 1, Iterations: 20_000}
	if out := solve(t.Context(), t, restart.Problem(in), o); out.Iterations != 0 || out.Verdict.Changed != 0 {
		t.Errorf("a sound timetable had %d sections changed in %d iterations", out.Verdict.Changed, out.Iterations)
	}
	grown := in.Clone()
	grown.Sections = append(grown.Sections, model.Section{Key: model.Key{Course: "E"}, Meetings: []model.Meeting{{}}})
	if out := solve(t.Context(), t, restart.Problem(grown), o); out.Iterations == 0 {
		t.Error("a new section's place was not searched for")
	}
}

func TestAnInterruptedRunStillPlacesEverything(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in, _ := cramped()
	if out := solve(ctx, t, solver.Problem{Instance: in}, solver.Options{}); out.Verdict.Hard != 0 || out.Iterations != 0 {
		t.Errorf("got %v after %d iterations", out.Verdict.Score, out.Iterations)
	}
}
