package search

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

func never() bool { return false }

// walkerFor poses a random term afresh, or as a re-solve of a random timetable.
func walkerFor(t *testing.T, seed uint64) *Walker {
	t.Helper()
	in := randomterm.Draw(seed)
	problem := solver.Problem{Instance: in}
	if seed%4 >= 2 {
		problem = solver.Restart{
			Instance:    in,
			Timetable:   randomterm.Timetable(in, seed),
			KeepClashes: seed%4 == 3,
		}.Problem(in)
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
	sameHard := got.Cost.Hard() == want.Hard ||
		w.Problem.Legacy != nil && got.Cost.Hard() > want.Hard && got.Cost.Hard() <= want.Hard+want.Inherited
	if !sameHard || got.Cost.Soft() != want.Soft || got.Change != want.ChangeCost || got.Changed != want.Changed {
		t.Fatalf("seed %d, after %v: the state has %v and change %d in %d; the reference has %v and %d in %d",
			seed, step, got.Cost.Score(), got.Change, got.Changed, want.Score, want.ChangeCost, want.Changed)
	}
}

func TestEveryMoveKeepsTheScoreExact(t *testing.T) {
	var made, undone [Moves]int
	reenrolled := 0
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
		w.Enrol()
		requireExact(t, w, seed, "enrol")
		w.Prices.Hard, w.Prices.Change = 20, 2
		for range min(len(w.Section), 1) * 20 {
			if w.Reenrol(w.IntN(len(w.Section)), w.Allowance(5)) {
				reenrolled++
			}
			requireExact(t, w, seed, "reenrol")
		}
		for step := range 4 * int(Moves) * min(1, len(w.Events)) {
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
	if reenrolled < 50 {
		t.Errorf("only %d students were moved", reenrolled)
	}
	for move := range Moves {
		if made[move] < 50 || undone[move] < 50 {
			t.Errorf("%v was made %d times and refused %d times: too few to show anything", move, made[move], undone[move])
		}
	}
}

func TestMovesDoNotAllocate(t *testing.T) {
	for seed := range uint64(24) {
		w := walkerFor(t, seed)
		w.Fill(never)
		w.Enrol()
		w.Prices.Hard, w.Reach = 20, 50
		allocations := testing.AllocsPerRun(1, func() {
			for step := range 3000 {
				w.Mend(Move(step%int(Moves)), w.IntN(len(w.Events)), w.Allowance(10))
				if len(w.Section) > 0 {
					w.Reenrol(w.IntN(len(w.Section)), w.Allowance(10))
				}
			}
			w.Urge(1, 0.5)
			w.Squeeze()
		})
		if allocations > 0 {
			t.Errorf("seed %d: %v allocations", seed, allocations)
		}
	}
}

func TestAPieceOfADonorKeepsTheScoreExactAndTheWholeGivesTheDonor(t *testing.T) {
	adopted := 0
	for seed := range uint64(60) {
		w, other := walkerFor(t, 4*seed+1), walkerFor(t, 4*seed+1)
		other.rng.Seed(seed, seed)
		w.Fill(never)
		other.Fill(never)
		var all []int
		for e := range w.Events {
			if all = append(all, e); w.Adopt([]int{e}, &other.Choices, e%2 == 0, 4, 1e6) || w.Follow(e, &other.Choices, 1e6) {
				adopted++
			}
			requireExact(t, w, seed, "adopting")
		}
		w.Adopt(all, &other.Choices, true, len(all), math.Inf(1))
		if !slices.Equal(w.Time, other.Time) || !slices.Equal(w.Room, other.Room) {
			t.Fatalf("seed %d: adopting everything gives %v, and the donor is %v", seed, w.Choices, other.Choices)
		}
	}
	if adopted < 100 {
		t.Errorf("only %d pieces were adopted", adopted)
	}
}

func TestALongClassChangesPlacesWithTwoShortOnes(t *testing.T) {
	in := &model.Instance{Groups: []model.Group{{Name: "G"}}, Patterns: []model.Pattern{{Name: "1 h"}, {Name: "2 h"}}}
	for _, day := range []model.Days{model.Mon, model.Tue} {
		at := func(from, to model.Clock) model.Slot { return model.Slot{Days: day, Start: 60 * from, End: 60 * to} }
		in.Patterns[0].Slots = append(in.Patterns[0].Slots, at(9, 10), at(10, 11))
		in.Patterns[1].Slots = append(in.Patterns[1].Slots, at(9, 11))
	}
	for i, pattern := range []int{1, 0, 0} {
		meetings := []model.Meeting{{Pattern: pattern, NoRoom: true}}
		section := model.Section{Key: model.Key{Course: fmt.Sprint(i)}, Groups: []int{0}, Meetings: meetings}
		in.Sections = append(in.Sections, section)
	}
	plan, err := state.Compile(solver.Problem{Instance: in})
	if err != nil {
		t.Fatal(err)
	}
	w := New(plan.New(), 1, 0)
	w.Fill(never)
	before, other := w.Time[0], plan.Events[0].Times[0]+plan.Events[0].Times[1]-w.Time[0]
	if !w.cross(0, other, maxChain, false, 0) || w.Time[0] == before || w.Cost() != 0 {
		t.Errorf("the times are %v, at a cost of %v", w.Time, w.Cost().Score())
	}
}
