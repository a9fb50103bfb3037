package exact

import (
	"slices"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/internal/feasible"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

var ample = Effort{Work: 50_000_000, Stop: func() bool { return false }}

func compile(t *testing.T, problem solver.Problem) *state.Plan {
	t.Helper()
	plan, err := state.Compile(problem)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// bruteForce tries every choice that the term allows, and returns the least price without a hard violation.
func bruteForce(p *state.Plan) int {
	type decision struct {
		set    func(index, value int)
		index  int
		values []int
	}
	s, least := p.New(), Unknown
	var decisions []decision
	add := func(set func(int, int), index int, values []int, pinned bool) {
		if !pinned {
			values = append(slices.Clone(values), none)
		}
		decisions = append(decisions, decision{set, index, values})
	}
	for i, team := range p.Teams {
		add(s.SetLecturer, i, team.Lecturers, team.Pinned)
	}
	for i, event := range p.Events {
		add(s.SetTime, i, event.Times, event.Pinned)
	}
	for i, part := range p.Parts {
		add(s.SetRoom, i, part.Rooms, part.Pinned)
	}
	var try func(rest []decision)
	try = func(rest []decision) {
		if len(rest) == 0 {
			if s.Commit(); s.Cost().Hard() == 0 {
				least = min(least, s.Totals().Change)
			}
			return
		}
		for _, value := range rest[0].values {
			rest[0].set(rest[0].index, value)
			try(rest[1:])
		}
	}
	try(decisions)
	return least
}

// requireSound checks that a result's timetable is what it claims, by the reference scorer.
func requireSound(t *testing.T, seed uint64, p *state.Plan, r Result) {
	t.Helper()
	if r.Better == nil {
		t.Fatalf("seed %d: no timetable was found: %+v", seed, r)
	}
	got, err := p.Problem.Admit(p.Timetable(*r.Better))
	if err != nil || got.Hard != 0 || got.ChangeCost != r.Bound {
		t.Fatalf("seed %d: the bound is %d, and the timetable has %d hard at a price of %d: %v",
			seed, r.Bound, got.Hard, got.ChangeCost, err)
	}
}

func TestTheLeastChangeIsWhatBruteForceFinds(t *testing.T) {
	t.Parallel()
	impossible, beyondForced := 0, 0
	for seed := range uint64(400) {
		in := randomterm.Tiny(seed)
		in.Rules[model.ChangedRoom] = []model.Weight{1, 1, 6, model.Off}[seed/4%4]
		before := solver.Restart{Instance: in, Timetable: randomterm.Timetable(in, seed), KeepClashes: seed%5 == 0}
		p := compile(t, before.Problem(in))
		least, r := bruteForce(p), Search(p, p.Start, Unknown, ample)
		if r.Impossible != (least == Unknown) || !r.Impossible && r.Bound != least {
			t.Fatalf("seed %d: brute force finds %d, and the search %+v", seed, least, r)
		}
		if r.Impossible {
			impossible++
			continue
		}
		if requireSound(t, seed, p, r); least > p.ForcedChange() {
			beyondForced++
		}
		told := Search(p, p.Start, least, Effort{ample.Work, ample.Stop, nil, true})
		if told.Bound != least || told.Better != nil {
			t.Fatalf("seed %d: told of a timetable at %d, the search finds %+v", seed, least, told)
		}
		if hurried := Search(p, p.Start, Unknown, Effort{Work: 3000, Stop: ample.Stop}); hurried.Bound > least {
			t.Fatalf("seed %d: a search that was cut short gives the bound %d, and %d is possible", seed, hurried.Bound, least)
		}
	}
	if impossible < 30 || beyondForced < 30 {
		t.Errorf("%d terms were impossible and %d needed a search: too few to show anything", impossible, beyondForced)
	}
}

// These terms are too large to try in full, but each is built tightly around a timetable, which no bound may pass.
func TestNoBoundIsAboveAKnownTimetable(t *testing.T) {
	t.Parallel()
	proved := 0
	for seed := range uint64(150) {
		term := feasible.Either(seed)
		if len(term.Inherited) > 0 {
			continue
		}
		before, drawn := term.Timetable.Clone(), randomterm.Timetable(term.Instance, seed)
		copy(before, drawn[:3])
		p := compile(t, solver.Restart{Instance: term.Instance, Timetable: before}.Problem(term.Instance))
		r, known := Search(p, p.Start, Unknown, Effort{2_000_000, ample.Stop, nil, true}), p.Problem.Judge(term.Timetable)
		if r.Impossible || r.Bound > known.ChangeCost {
			t.Fatalf("seed %d: a timetable pays %d, and the search finds %+v", seed, known.ChangeCost, r)
		}
		if r.Work < 2_000_000 {
			requireSound(t, seed, p, r)
			proved++
		}
	}
	if proved < 80 {
		t.Errorf("only %d were proved", proved)
	}
}

// Two rooms that were exchanged for nothing can go back only together. The third section's change is forced.
func TestTrimTakesBackChangesAndMakesNoOthers(t *testing.T) {
	t.Parallel()
	slots := []model.Slot{{Days: model.Mon, Start: 540, End: 600}, {Days: model.Tue, Start: 540, End: 600}}
	in := &model.Instance{
		Patterns: []model.Pattern{{Name: "p", Slots: slots}}, Rooms: []model.Room{{Name: "A"}, {Name: "B"}},
	}
	for _, course := range []string{"X", "Y", "Z"} {
		in.Sections = append(in.Sections, model.Section{Key: model.Key{Course: course}, Meetings: make([]model.Meeting, 1)})
	}
	at := func(slot, room int) model.Assignment {
		return model.Assignment{Meetings: []model.Placement{{Slot: slots[slot], Room: room}}}
	}
	before := solver.Restart{Instance: in, Timetable: model.Timetable{at(0, 0), at(0, 1), at(0, 0)}}
	p := compile(t, before.Problem(in))
	wasteful := model.Timetable{at(0, 1), at(0, 0), at(1, 1)}
	r := Trim(p, p.ChoicesOf(wasteful), p.Problem.Judge(wasteful).ChangeCost, ample)
	requireSound(t, 0, p, r)
	got := p.Timetable(*r.Better)
	for i, want := range (model.Timetable{at(0, 0), at(0, 1), at(1, 0)}) {
		if !slices.Equal(got[i].Meetings, want.Meetings) {
			t.Errorf("section %d is at %v, not %v", i, got[i].Meetings, want.Meetings)
		}
	}
}
