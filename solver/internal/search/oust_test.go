package search

import (
	"math"
	"slices"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/internal/state"
)

func ousterFor(t *testing.T, seed uint64) *Ouster {
	t.Helper()
	plan, err := state.Compile(solver.Problem{Instance: randomterm.Sketchable(seed)})
	if err != nil || !plan.Sketchable() {
		t.Fatalf("seed %d cannot be sketched: %v", seed, err)
	}
	w := New(plan.New(), int64(seed), 0)
	w.Fill(never)
	w.Enrol()
	w.Prices.Hard = 40
	return NewOuster(w)
}

func TestASketchedChainIsPricedExactly(t *testing.T) {
	chains := 0
	for seed := range uint64(300) {
		o := ousterFor(t, seed)
		for range 40 * min(1, len(o.Events)) {
			e := o.IntN(len(o.Events))
			if o.Time[e] == none || len(o.choices[e]) == 0 || o.clashes() {
				continue
			}
			before, gain := slices.Clone(o.Time), o.rub(e)
			o.waiting = o.waiting[:0]
			spent, ok := o.land(e, o.drawTime(e, math.MaxFloat32), none, none, 1000)
			resettled, fits := o.resettle(1000)
			if !ok || !fits {
				if o.Erase(0); !slices.Equal(o.Time, before) {
					t.Fatalf("seed %d: erasing left %v, not %v", seed, o.Time, before)
				}
				continue
			}
			chains += min(1, len(o.waiting))
			o.Ink()
			if rise := o.Rise(o.Committed(), o.Totals()); rise != spent+resettled-gain || o.clashes() {
				t.Fatalf("seed %d: the chain costs %v, not %v, or it clashes", seed, rise, spent+resettled-gain)
			}
			o.Commit()
		}
		requireExact(t, o.Walker, seed, "ousting")
	}
	if chains < 200 {
		t.Errorf("only %d chains ousted anything", chains)
	}
}

func (o *Ouster) clashes() bool {
	for e, t := range o.Time {
		if t != none && (slices.ContainsFunc(o.AppendRivals(make([]int, 0, 64), e, t), func(f int) bool { return f != e }) ||
			o.Room[e] != none && o.Holder(o.Room[e], t) == state.Many) {
			return true
		}
	}
	return false
}

func TestOustingDoesNotAllocate(t *testing.T) {
	for seed := range uint64(12) {
		o := ousterFor(t, seed)
		allocations := testing.AllocsPerRun(1, func() {
			for range 1000 * min(1, len(o.Events)) {
				o.Oust(o.IntN(len(o.Events)), 10)
			}
		})
		if requireExact(t, o.Walker, seed, "ousting"); allocations > 0 {
			t.Errorf("seed %d: %v allocations", seed, allocations)
		}
	}
}
