package diagnose

import (
	"slices"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/internal/feasible"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

const seeds = 600

func TestASolvableTermHasNoFinding(t *testing.T) {
	explainedWithoutInheriting := 0
	for seed := range uint64(seeds) {
		term := feasible.Either(seed)
		in := term.Instance
		if err := score.Validate(in); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		p := solver.Problem{Instance: in, Legacy: score.NewLegacy(in, term.Timetable, term.Inherited)}
		if verdict := p.Judge(term.Timetable); verdict.Hard != 0 {
			t.Fatalf("seed %d: the planted timetable has hard violations: %+v", seed, verdict.Violations)
		}
		if found := slices.Concat(Quick(p), Deep(p)); len(found) > 0 {
			t.Fatalf("seed %d: a solvable term was called impossible: %s", seed, found[0].Problem)
		}
		if len(term.Inherited) > 0 && len(Deep(solver.Problem{Instance: in})) > 0 {
			explainedWithoutInheriting++
		}
	}
	if explainedWithoutInheriting == 0 {
		t.Error("no term depends on its inherited clashes, so they were not tested")
	}
}

// The terms above are tight enough to test something only if a little more strain breaks many.
func TestTheSolvableTermsAreTight(t *testing.T) {
	seen := map[Check]bool{}
	for seed := range uint64(300) {
		in := feasible.Either(seed).Instance
		for _, r := range in.Refs() {
			in.Meeting(r).Optional = false
		}
		in.Sections[0].MinDays++
		for _, f := range Deep(solver.Problem{Instance: in}) {
			seen[f.Check] = true
			if f.Unit != "" && f.Need <= f.Have || f.Relief == "" || len(f.Sections) == 0 {
				t.Errorf("seed %d: incomplete finding %+v", seed, f)
			}
		}
	}
	for _, check := range []Check{NoTime, NoRoom, SectionRule, PinClash, TooFewHours, OverLimit, NoArrangement} {
		if !seen[check] {
			t.Errorf("no strained term has a finding of %s", check)
		}
	}
}

func BenchmarkQuick2000Sections(b *testing.B) {
	f := newFixture(150, 40)
	f.Rules[model.RoomCapacity], f.Rules[model.RoomType] = model.Hard, model.Hard
	for i := range f.Rooms {
		f.Rooms[i].Capacity = model.AtMost(30 + i)
	}
	for i := range 2000 {
		f.add(i%600, 2).Students = i % 100
	}
	for b.Loop() {
		if found := Quick(solver.Problem{Instance: f.Instance}); len(found) > 0 {
			b.Fatal(found[0].Problem)
		}
	}
}
