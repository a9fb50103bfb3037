package search

import (
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/internal/state"
)

func never() bool { return false }

// walkerFor poses a random term afresh, or as a re-solve of a random timetable.
func walkerFor(t *testing.T, seed uint64) *Walker {
	t.Helper()
	in := randomterm.Draw(seed)
	problem := solver.Problem{Instance: in}
	if seed%4 >= 2 {
		problem = solver.Restart{Instance: in, Timetable: randomterm.Timetable(in, seed), KeepClashes: seed%4 == 3}.Problem(in)
	}
	plan, err := state.Compile(problem)
	if err != nil {
		t.Fatal(err)
	}
	return New(plan.New(), int64(seed), 0)
}

func requireExact(t *testing.T, w *Walker, seed uint64, step any) {
	t.Helper()
	got := w.Totals()
	want, err := w.Problem.Admit(w.Timetable(w.Choices))
	if err != nil {
		t.Fatalf("seed %d, after %v: %v", seed, step, err)
	}
	// The state forgives an inherited clash only between the same two meetings;
	// the scorer also forgives it when like meetings have changed places.
	sameHard := got.Cost.Hard() == want.Hard || w.Problem.Legacy != nil && got.Cost.Hard() > want.Hard && got.Cost.Hard() <= want.Hard+want.Inherited
	if !sameHard || got.Cost.Soft() != want.Soft || got.Change != want.ChangeCost || got.Changed != want.Changed {
		t.Fatalf("seed %d, after %v: the state has %v and change %d in %d; the reference has %v and %d in %d",
			seed, step, got.Cost.Score(), got.Change, got.Changed, want.Score, want.ChangeCost, want.Changed)
	}
}

func TestEveryMoveKeepsTheScoreExact(t *testing.T) {
	var made, undone [Moves]int
	for seed := range uint64(200) {
		w := walkerFor(t, seed)
		w.Fill(never)
		requireExact(t, w, seed, "fill")
		w.Loosen()
		w.Fill(never)
		for range 5 {
			w.Squeeze()
			requireExact(t, w, seed, "squeeze")
		}
		w.Prices.Hard, w.Prices.Change = 20, 2
		for step := range 8 * int(Moves) * min(1, len(w.Events)) {
			move, try := Move(step%int(Moves)), w.Try
			if w.IntN(2) == 0 {
				try = w.Mend
			}
			before := w.Totals()
			if try(move, w.IntN(len(w.Events)), w.Allowance(20)) {
				made[move]++
			} else if undone[move]++; w.Totals() != before {
				t.Fatalf("seed %d: a refused %v changed the totals", seed, move)
			}
			requireExact(t, w, seed, move)
		}
	}
	for move := range Moves {
		if made[move] < 50 || undone[move] < 50 {
			t.Errorf("%v was made %d times and refused %d times: too few to show anything", move, made[move], undone[move])
		}
	}
}

func TestMovesDoNotAllocate(t *testing.T) {
	for seed := range uint64(12) {
		w := walkerFor(t, seed)
		w.Fill(never)
		w.Prices.Hard = 20
		allocations := testing.AllocsPerRun(1, func() {
			for step := range 3000 {
				w.Mend(Move(step%int(Moves)), w.IntN(len(w.Events)), w.Allowance(10))
			}
			w.Squeeze()
		})
		if allocations > 0 {
			t.Errorf("seed %d: %v allocations", seed, allocations)
		}
	}
}
