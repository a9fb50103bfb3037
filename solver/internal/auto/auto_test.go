package auto

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

func solve(ctx context.Context, t *testing.T, p solver.Problem, o solver.Options) solver.Outcome {
	t.Helper()
	o.Threads = max(1, o.Threads)
	out, err := solver.Run(ctx, []solver.Solver{Solver{}}, p, o)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// Run refuses a timetable that breaks a pin or takes what is not allowed.
func TestAnyTermGetsALegalTimetableThatItsSeedRepeats(t *testing.T) {
	t.Parallel()
	for seed := range uint64(48) {
		in := randomterm.Draw(seed)
		p := solver.Problem{Instance: in}
		if seed%2 == 1 {
			p = solver.Restart{
				Instance:    in,
				Timetable:   randomterm.Timetable(in, seed),
				KeepClashes: seed%4 == 1,
				MaxChanges:  int(seed%3) - 1,
			}.Problem(in)
		}
		o := solver.Options{Seed: int64(seed), Threads: 1 + int(seed%5)/3, Iterations: 12_000}
		first, second := solve(t.Context(), t, p, o), solve(t.Context(), t, p, o)
		if !reflect.DeepEqual(first.Timetable, second.Timetable) {
			t.Errorf("seed %d gave two timetables", seed)
		}
	}
}

// smallTerm has five one-meeting sections, three times and two rooms.
func smallTerm(rng *rand.Rand) *model.Instance {
	in := &model.Instance{
		Rooms:     []model.Room{{Name: "R0", Capacity: model.AtMost(20)}, {Name: "R1", Capacity: model.AtMost(40)}},
		Lecturers: []model.Lecturer{{Name: "L0"}, {Name: "L1"}, {Name: "L2"}},
		Groups:    []model.Group{{Name: "G0"}, {Name: "G1"}, {Name: "G2"}},
		Patterns:  []model.Pattern{{Name: "p"}},
	}
	for hour := range model.Clock(3) {
		slot := model.Slot{Days: model.Mon, Start: 540 + 60*hour, End: 600 + 60*hour}
		in.Patterns[0].Slots = append(in.Patterns[0].Slots, slot)
	}
	for i := range 5 {
		s := model.Section{
			Key:            model.Key{Course: fmt.Sprint("C", i)},
			Students:       10 + rng.IntN(30),
			Groups:         []int{i % 3},
			ChooseLecturer: i < 2,
			Meetings:       make([]model.Meeting, 1),
		}
		if !s.ChooseLecturer {
			s.Lecturers = []int{rng.IntN(3)}
		}
		in.Sections = append(in.Sections, s)
	}
	return in
}

// eachTimetable visits every timetable of a small term in which nothing is booked twice.
func eachTimetable(in *model.Instance, t model.Timetable, section int, taken map[model.Placement]bool, visit func()) {
	if section == len(t) {
		visit()
		return
	}
	for _, slot := range in.Patterns[0].Slots {
		for room := range in.Rooms {
			at := model.Placement{Slot: slot, Room: room}
			if taken[at] {
				continue
			}
			t[section].Meetings[0], taken[at] = at, true
			for l := range in.Lecturers {
				if in.Sections[section].ChooseLecturer {
					t[section].Lecturers = []int{l}
				} else if l > 0 {
					break
				}
				if plainlyPossible(in, t[:section+1]) {
					eachTimetable(in, t, section+1, taken, visit)
				}
			}
			taken[at] = false
		}
	}
}

func TestAResolveMakesTheLeastChangeThatBruteForceFinds(t *testing.T) {
	t.Parallel()
	knockOns := 0
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 0))
		old := smallTerm(rng)
		was, in := solve(t.Context(), t, solver.Problem{Instance: old}, solver.Options{Iterations: 1}).Timetable, old.Clone()
		for _, owner := range []model.Owner{{Kind: model.KindRoom, Name: fmt.Sprint("R", rng.IntN(2))},
			{Kind: model.KindLecturer, Name: fmt.Sprint("L", rng.IntN(3))},
			{Kind: model.KindGroup, Name: fmt.Sprint("G", rng.IntN(3))}} {
			in.Windows = append(in.Windows, model.Window{
				Owner: owner,
				Level: model.LevelUnavailable,
				Time:  model.Time{Slot: in.Patterns[0].Slots[rng.IntN(3)]},
			})
		}
		p, least, trial := solver.Restart{Instance: old, Timetable: was}.Problem(in), -1, model.NewTimetable(in)
		eachTimetable(in, trial, 0, map[model.Placement]bool{}, func() {
			if cost, _ := p.Comparison().Distance(trial, in.Rules); (least < 0 || cost < least) && p.Judge(trial).Hard == 0 {
				least = cost
			}
		})
		if least < 0 {
			continue
		}
		got := solve(t.Context(), t, p, solver.Options{Seed: int64(seed), Iterations: 300_000}).Verdict
		if got.Hard != 0 || got.ChangeCost != least {
			t.Errorf("seed %d: %d hard and a change cost of %d; brute force finds 0 and %d",
				seed, got.Hard, got.ChangeCost, least)
		}
		if got.Changed > 2 {
			knockOns++
		}
	}
	if knockOns < 5 {
		t.Errorf("only %d terms needed more than two changes", knockOns)
	}
}

// plainlyPossible spares the reference scorer most of the hopeless timetables.
func plainlyPossible(in *model.Instance, t model.Timetable) bool {
	for a := range t {
		for b := range a {
			if t[a].Meetings[0].Slot == t[b].Meetings[0].Slot &&
				(t[a].Lecturers[0] == t[b].Lecturers[0] || in.Sections[a].Groups[0] == in.Sections[b].Groups[0]) {
				return false
			}
		}
	}
	return true
}

// crowded is a feasible timetable in which sections 0 and 2 are in the small room, too small for them.
func crowded() (*model.Instance, model.Timetable) {
	in := smallTerm(rand.New(rand.NewPCG(1, 0)))
	in.Sections = in.Sections[:3]
	t := model.NewTimetable(in)
	for s := range t {
		in.Sections[s].Students, t[s].Meetings[0] = 25+s, model.Placement{Slot: in.Patterns[0].Slots[s], Room: s % 2}
		if in.Sections[s].ChooseLecturer {
			t[s].Lecturers = []int{in.Sections[2].Lecturers[0]}
		}
	}
	return in, t
}

func TestAResolveSpendsOnlyTheChangesThatItIsGiven(t *testing.T) {
	in, old := crowded()
	for allowed, want := range map[int]struct{ changed, soft int }{0: {0, 12}, 1: {1, 5}, 2: {2, 0}, 3: {2, 0}} {
		p := solver.Restart{Instance: in, Timetable: old, MaxChanges: allowed}.Problem(in)
		got := solve(t.Context(), t, p, solver.Options{Iterations: 30_000}).Verdict
		if got.Changed != want.changed || got.Soft != want.soft {
			t.Errorf("%d allowed: %d changed for a cost of %d; want %+v", allowed, got.Changed, got.Soft, want)
		}
	}
}

func TestTheSearchStopsWhenNothingIsLeftToGain(t *testing.T) {
	in, old := crowded()
	blocked := in.Clone()
	blocked.Windows = []model.Window{
		{
			Owner: model.Owner{Kind: model.KindRoom, Name: "R1"},
			Level: model.LevelUnavailable,
			Time:  model.Time{Slot: model.WholeWeek()},
		},
	}
	for name, p := range map[string]solver.Problem{
		"cost 0":              {Instance: in},
		"only forced changes": solver.Restart{Instance: in, Timetable: old}.Problem(blocked),
	} {
		out := solve(t.Context(), t, p, solver.Options{Time: time.Minute})
		if out.Iterations > 100_000 || out.Verdict.Hard > 0 {
			t.Errorf("%s: %d iterations, ending with %v", name, out.Iterations, out.Verdict.Score)
		}
	}
}

func TestAnInterruptedSearchReturnsItsBest(t *testing.T) {
	in, _ := crowded()
	in.Sections[0].Students = 50 // no timetable costs 0
	ctx, cancel := context.WithCancel(t.Context())
	interrupting := solver.Options{Time: time.Hour, Threads: 2, Progress: func(solver.Progress) { cancel() }}
	out := solve(ctx, t, solver.Problem{Instance: in}, interrupting)
	if !out.Interrupted || out.Verdict.Hard != 0 {
		t.Errorf("interrupted %v, with %v", out.Interrupted, out.Verdict.Score)
	}
}

// A class too large for every room costs far more placed than a hard violation is priced at first.
func TestAStretchEndsWithTheBudgetThoughItsShareWasRoundedUp(t *testing.T) {
	plan, err := state.Compile(solver.Problem{Instance: denseTerm()})
	if err != nil {
		t.Fatal(err)
	}
	o := solver.Options{Time: time.Second, Progress: func(solver.Progress) {}}
	c := newCrew(plan, newBudget(t.Context(), o, time.Now().Add(-time.Hour), 1), o, 1)
	goesOn := func(*annealer) bool { t.Error("it goes on after the time is up"); return true }
	c.annealers[0].cool(cooling{hot: 1, cold: 1, mix: &mix{}, until: math.Nextafter(1, 2), enough: goesOn})
}

func TestTheSearchKeepsImprovingBesideClassesThatAreDearToPlace(t *testing.T) {
	t.Parallel()
	in := &model.Instance{Patterns: []model.Pattern{{Name: "p"}}, Rules: model.Rules{model.MinDays: 5, model.GroupGaps: 2}}
	for day := range 5 {
		for hour := range model.Clock(4) {
			slot := model.Slot{Days: model.Mon << day, Start: 540 + 60*hour, End: 600 + 60*hour}
			in.Patterns[0].Slots = append(in.Patterns[0].Slots, slot)
		}
	}
	for i := range 3 {
		in.Rooms = append(in.Rooms, model.Room{Name: fmt.Sprint("R", i), Capacity: model.AtMost(20 + 10*i)})
		in.Groups = append(in.Groups, model.Group{Name: fmt.Sprint("G", i)})
	}
	for i := range 15 {
		in.Sections = append(in.Sections, model.Section{
			Key:      model.Key{Course: fmt.Sprint("C", i)},
			Students: 20 + 10*(i/5),
			Groups:   []int{i % 3},
			MinDays:  4,
			Meetings: make([]model.Meeting, 4),
		})
	}
	for i := range in.Sections[10:] {
		in.Sections[10+i].Students += 1000
	}
	got := solve(t.Context(), t, solver.Problem{Instance: in}, solver.Options{Iterations: 3_000_000}).Verdict
	if got.Hard != 0 || got.Soft != 20_000 {
		t.Errorf("got %v; want only the 20000 seats that are lacking", got.Score)
	}
}

func TestAResolveLeavesTheMeetingsOfAMovedSectionThatAreNotInTheWay(t *testing.T) {
	in := smallTerm(rand.New(rand.NewPCG(1, 0)))
	in.Rooms = []model.Room{{Name: "closed"}, {Name: "hospital"}, {Name: "spare"}}
	in.Sections = []model.Section{{Key: model.Key{Course: "C"}, Meetings: make([]model.Meeting, 2)}}
	slots, old := in.Patterns[0].Slots, model.NewTimetable(in)
	old[0].Meetings = []model.Placement{{Slot: slots[0], Room: 0}, {Slot: slots[1], Room: 1}}
	blocked := in.Clone()
	for room, when := range map[string]model.Slot{"closed": model.WholeWeek(), "hospital": slots[0]} {
		blocked.Windows = append(blocked.Windows, model.Window{
			Owner: model.Owner{Kind: model.KindRoom, Name: room},
			Level: model.LevelUnavailable,
			Time:  model.Time{Slot: when},
		})
	}
	want := []model.Placement{{Slot: slots[0], Room: 2}, {Slot: slots[1], Room: 1}}
	for threads := 1; threads <= 2; threads++ {
		p := solver.Restart{Instance: in, Timetable: old}.Problem(blocked)
		got := solve(t.Context(), t, p, solver.Options{Iterations: 50_000, Threads: threads})
		if !reflect.DeepEqual(got.Timetable[0].Meetings, want) {
			t.Errorf("%d threads: got %v, want %v", threads, got.Timetable[0].Meetings, want)
		}
	}
}
