package edit

import (
	"testing"

	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/model"
)

func TestSurveyAgreesWithTheScorer(t *testing.T) {
	t.Parallel()
	compared, free := 0, 0
	for seed := range uint64(40) {
		in := randomterm.Draw(seed)
		before := randomterm.Timetable(in, seed)
		survey, err := NewSurvey(in, before, nil)
		if err != nil {
			t.Fatal(err)
		}
		refs := in.Refs()
		r := refs[int(seed)%len(refs)]
		places := survey.Places(r, model.AllDays)
		for _, p := range places[:min(len(places), 20)] {
			m := NewMove(r)
			m.Days, m.Start, m.End, m.Weeks, m.Room = p.Slot.Days, p.Slot.Start, p.Slot.End, &p.Slot.Weeks, p.Room
			out, err := Apply(in, before, m)
			if err != nil {
				t.Fatalf("seed %d, %+v: %v", seed, p, err)
			}
			if !before.At(r).Placed() && len(in.Meeting(r).SameTime) > 0 {
				continue // its other rooms are still to be chosen
			}
			cost, added := out.After.Soft-out.Before.Soft, out.After.Hard-out.Before.Hard
			if p.Cost != cost || p.Breaks < added || len(out.Revisions) > 0 {
				t.Errorf("seed %d: got %+v, but it costs %d, adds %d and revises %q", seed, p, cost, added, out.Revisions)
			}
			if compared++; p.Breaks == 0 {
				free++
			}
		}
	}
	if compared < 100 || free == 0 {
		t.Errorf("only %d places were compared, %d of them free", compared, free)
	}
}
