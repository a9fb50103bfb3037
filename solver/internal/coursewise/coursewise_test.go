package coursewise

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/evolve"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

var (
	published = evolve.Settings{Population: 100, Generations: 500, Precision: 0.1}
	brief     = solver.Params{"population": "10", "generations": "10"}
)

// paperTerm is a synthetic term of the paper's shape: a block from Monday to
// Thursday and an optional Friday hour, in one room, with the lecturer open.
func paperTerm(seed uint64, courses, lecturers, rooms, hours int) *model.Instance {
	random := rand.New(rand.NewPCG(seed, 1))
	in := &model.Instance{
		Patterns: []model.Pattern{{Name: "block"}, {Name: "friday"}},
		Rules:    model.Rules{model.RoomStability: model.Hard, model.RoomGaps: 2},
	}
	hour := func(days model.Days, from, length int) model.Slot {
		return model.Slot{Days: days, Start: model.Clock(60 * (7 + from)), End: model.Clock(60 * (7 + from + length))}
	}
	label := func(kind string, n int) string { return fmt.Sprint(kind, " ", random.IntN(n)) }
	for h := range hours {
		in.Patterns[0].Slots = append(in.Patterns[0].Slots, hour(model.Weekdays&^model.Fri, h, 1))
		in.Patterns[1].Slots = append(in.Patterns[1].Slots, hour(model.Fri, h, 1))
	}
	for r := range rooms {
		in.Rooms = append(in.Rooms, model.Room{
			Name:     fmt.Sprint("Room ", r),
			Capacity: model.AtMost(20 + random.IntN(30)),
			Types:    []string{label("type", 2)},
		})
	}
	for l := range lecturers {
		name := fmt.Sprint("Lecturer ", l)
		in.Lecturers = append(in.Lecturers, model.Lecturer{Name: name, Profiles: []string{label("area", 1+lecturers/4)}})
		owner := model.Owner{Kind: model.KindLecturer, Name: name}
		in.Windows = append(in.Windows, model.Window{Owner: owner, Level: model.LevelPrefer,
			Time: model.Time{Slot: hour(model.Weekdays, random.IntN(hours/2+1), hours/2)}})
	}
	for c := range courses {
		if c%(hours/2) == 0 {
			in.Groups = append(in.Groups, model.Group{Name: fmt.Sprint("Group ", c)})
		}
		kind := label("type", 2)
		in.Sections = append(in.Sections, model.Section{
			Key: model.Key{Course: fmt.Sprint("C", c)}, Students: 15 + random.IntN(30), WeeklyMinutes: 60 * (4 + random.IntN(2)),
			Profile: label("area", 1+lecturers/4), ChooseLecturer: true, Groups: []int{len(in.Groups) - 1},
			Meetings: []model.Meeting{{RoomType: kind}, {Pattern: 1, Optional: true, RoomType: kind}},
		})
	}
	return in
}

func stateOf(t *testing.T, p solver.Problem) *state.State {
	t.Helper()
	plan, err := state.Compile(p)
	if err != nil {
		t.Fatal(err)
	}
	return plan.New()
}

func solve(ctx context.Context, t testing.TB, s solver.Solver, p solver.Problem, o solver.Options) solver.Outcome {
	t.Helper()
	out, err := solver.Run(ctx, []solver.Solver{s}, p, o)
	if err != nil {
		t.Fatalf("%s with seed %d: %v", s.Info().Name, o.Seed, err)
	}
	return out
}

func TestTheChromosomeIsThePapersFourGenes(t *testing.T) {
	in := paperTerm(1, 3, 69, 34, 12)
	c := chromosome{state: stateOf(t, solver.Problem{Instance: in})}
	if c.build(0, missing); !slices.Equal(c.choices, []int32{69, 34, 12, 13}) || c.genes[3].options[0] != state.None ||
		!slices.IsSorted(c.genes[1].options) {
		t.Errorf("got %v: %v", c.choices, c.genes)
	}
	in.Rules[model.RoomStability] = 1
	c.state = stateOf(t, solver.Problem{Instance: in})
	if c.build(0, missing); !slices.Equal(c.choices, []int32{69, 34, 34, 12, 13}) {
		t.Errorf("got %v where a section may change rooms", c.choices)
	}
}

func TestDEFindsEachCoursesBestPlacement(t *testing.T) {
	in := paperTerm(2, 10, 4, 3, 4)
	p := solver.Problem{Instance: in}
	fitness := func(tt model.Timetable) int {
		v := p.Judge(tt)
		return DefaultHardWeight*v.Hard + v.Soft
	}
	solved, trial := solve(t.Context(), t, DE(), p, solver.Options{Seed: 1}).Timetable, model.NewTimetable(in)
	for course := range trial {
		least := math.MaxInt
		for lecturer := range in.Lecturers {
			for room := range in.Rooms {
				fridays := []model.Placement{model.Unplaced()}
				for _, slot := range in.Patterns[1].Slots {
					fridays = append(fridays, model.Placement{Slot: slot, Room: room})
				}
				for _, block := range in.Patterns[0].Slots {
					for _, friday := range fridays {
						trial[course] = model.Assignment{
							Lecturers: []int{lecturer},
							Meetings:  []model.Placement{{Slot: block, Room: room}, friday},
						}
						least = min(least, fitness(trial))
					}
				}
			}
		}
		if trial[course] = solved[course]; fitness(trial) != least {
			t.Errorf("course %d: DE's placement has fitness %d, and the best has %d", course, fitness(trial), least)
		}
	}
}

// variedTerm is in turn a random term, and one of the paper's shape with something that could upset the tables.
func variedTerm(seed uint64) *model.Instance {
	if seed%2 == 0 {
		return randomterm.Draw(seed)
	}
	in := paperTerm(seed, 8, 3, 3, 4)
	switch seed / 2 % 6 {
	case 1:
		in.Lecturers[1].WeeklyMinutes, in.Lecturers[2].Days = model.AtMost(240), model.AtMost(4)
	case 2:
		in.Windows[1].Owner = model.Owner{Kind: model.KindRoom, Name: in.Rooms[1].Name}
	case 3:
		in.Rules[model.RoomStability] = 1
	case 4:
		in.Rules[model.RoomStability], in.Rules[model.SameStart] = model.Off, 3
		in.Lecturers[1].DailyMinutes = model.AtMost(60)
	case 5:
		in.Patterns[1].Slots[0].Days = model.Thu
	}
	return in
}

func TestShortcutsGiveTheStatesFitness(t *testing.T) {
	var tabled, cached int
	for seed := range uint64(120) {
		s := stateOf(t, solver.Problem{Instance: variedTerm(seed)})
		p, random := NewPlacer(s, TunedDE, published, DefaultHardWeight), rand.New(rand.NewPCG(seed, 2))
		for section := range s.Sections {
			if !p.build(section, missing) {
				continue
			}
			problem, indices := p.problem(section), make([]int32, len(p.choices))
			for range 60 {
				for g, n := range p.choices {
					indices[g] = random.Int32N(n)
				}
				if got, want := problem.Fitness(indices), p.measure(indices); got != want || got < problem.Floor {
					t.Fatalf("seed %d, section %d: fitness %d with floor %d, want %d", seed, section, got, problem.Floor, want)
				}
			}
			if problem.Floor == evolve.NoFloor {
				cached++
			} else {
				tabled++
			}
		}
	}
	if tabled < 100 || cached < 100 {
		t.Errorf("%d sections had tables and %d the cache: too few to show anything", tabled, cached)
	}
}

func TestShortcutsChangeNoTimetable(t *testing.T) {
	problem, settings := solver.Problem{
		Instance: paperTerm(3, 20, 8, 5, 6),
	}, evolve.Settings{
		Population:  30,
		Generations: 40,
		Precision:   0.1,
	}
	for _, method := range []evolve.Method{TunedDE, TunedGA} {
		quick := NewPlacer(stateOf(t, problem), method, settings, DefaultHardWeight)
		plain := NewPlacer(stateOf(t, problem), method, settings, DefaultHardWeight)
		var evaluations int64
		for section := range problem.Instance.Sections {
			quick.Complete(t.Context(), section, uint64(section))
			plain.build(section, missing)
			measured := evolve.Problem{Choices: plain.choices, Fitness: plain.measure, Floor: evolve.NoFloor}
			best := plain.search.Minimise(t.Context(), measured, uint64(section))
			plain.express(best.Indices)
			evaluations += best.Evaluations
		}
		if !reflect.DeepEqual(quick.state.Choices, plain.state.Choices) || quick.Evaluations >= evaluations {
			t.Errorf("%T: the timetables differ, or %d evaluations against %d saved nothing",
				method, quick.Evaluations, evaluations)
		}
	}
}

// Run refuses a timetable that breaks a pin, a link, a pattern or a room list.
func TestEveryKindOfTermGetsAnAllowedRepeatableTimetable(t *testing.T) {
	for seed := range uint64(80) {
		in, s := randomterm.Draw(seed), []solver.Solver{DE(), GA()}[seed/4%2]
		p, restart := solver.Problem{
			Instance: in,
		}, solver.Restart{
			Instance:    in,
			Timetable:   randomterm.Timetable(in, seed),
			KeepClashes: seed%4 == 2,
		}
		if seed%4 == 3 {
			restart.Hypermutation = 0.5
		}
		if seed%4 > 0 {
			p = restart.Problem(in)
		}
		o := solver.Options{Seed: int64(seed), Params: brief}
		out := solve(t.Context(), t, s, p, o)
		if !reflect.DeepEqual(out.Result, solve(t.Context(), t, s, p, o).Result) {
			t.Errorf("seed %d: two runs differ", seed)
		}
		if n := out.Verdict.Total(model.Unassigned).Units; n > 0 {
			t.Errorf("seed %d: %d meetings were left unassigned", seed, n)
		}
	}
}

func TestAResolveChangesOnlyWhatNoLongerApplies(t *testing.T) {
	in := paperTerm(4, 12, 8, 8, 6)
	first := solve(t.Context(), t, DE(), solver.Problem{Instance: in}, solver.Options{Seed: 1})
	restart := solver.Restart{Instance: in, Timetable: first.Timetable}
	closed, room, inRoom := in.Clone(), first.Timetable[0].Meetings[0].Room, 0
	closed.Windows = append(closed.Windows, model.Window{
		Owner: model.Owner{
			Kind: model.KindRoom,
			Name: in.Rooms[room].Name,
		},
		Time:  model.Time{Slot: model.WholeWeek()},
		Level: model.LevelUnavailable,
	})
	for _, a := range first.Timetable {
		if a.Meetings[0].Room == room {
			inRoom++
		}
	}
	for _, s := range []solver.Solver{DE(), GA()} {
		same := solve(t.Context(), t, s, restart.Problem(in), solver.Options{Seed: 2})
		if !reflect.DeepEqual(same.Timetable, first.Timetable) {
			t.Errorf("%s changed a sound timetable", s.Info().Name)
		}
		v := solve(t.Context(), t, s, restart.Problem(closed), solver.Options{Seed: 2}).Verdict
		if v.Hard != 0 || v.Changed != inRoom || v.ChangeCost != inRoom {
			t.Errorf("%s: %d hard, and %d sections changed at a cost of %d; want only the rooms of %d",
				s.Info().Name, v.Hard, v.Changed, v.ChangeCost, inRoom)
		}
	}
	restart.Hypermutation = 0.25
	shaken := solve(t.Context(), t, DE(), restart.Problem(in), solver.Options{Seed: 2})
	if _, changed := model.NewComparison(in, first.Timetable, in).
		Distance(shaken.Timetable, in.Rules); shaken.Verdict.Hard != 0 || changed < 1 ||
		changed > 3 {
		t.Errorf("shaking 3 sections changed %d and left %d hard violations", changed, shaken.Verdict.Hard)
	}
}

func TestAnOldClashIsMendedUnlessItIsKept(t *testing.T) {
	in := paperTerm(5, 6, 6, 6, 6)
	start := solve(t.Context(), t, DE(), solver.Problem{Instance: in}, solver.Options{Seed: 1}).Timetable
	start[1] = start.Clone()[0]
	for keep, changed := range map[bool]int{true: 0, false: 1} {
		p := solver.Restart{Instance: in, Timetable: start, KeepClashes: keep}.Problem(in)
		v := solve(t.Context(), t, DE(), p, solver.Options{Seed: 1}).Verdict
		if v.Hard != 0 || v.Changed != changed {
			t.Errorf("keeping clashes %v: %d hard and %d changed", keep, v.Hard, v.Changed)
		}
	}
}

func TestTheRestIsPlacedGreedilyWhenTheRunIsCutShort(t *testing.T) {
	p := solver.Problem{Instance: paperTerm(6, 20, 12, 8, 8)}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	interrupted := solve(ctx, t, DE(), p, solver.Options{Progress: func(at solver.Progress) {
		if at.Done >= 0.25 {
			cancel()
		}
	}})
	endless := solver.Params{"generations": "1000000", "mutation": "0.5"}
	p.Instance.Lecturers[0].Days = model.AtMost(5) // leaves the search without a floor to stop at
	late := solve(t.Context(), t, GA(), p, solver.Options{Time: time.Millisecond, Params: endless})
	for want, out := range map[string]solver.Outcome{
		"de was interrupted, and placed 15 of the 20 sections greedily": interrupted,
		"ga ran out of time, and placed 20 of the 20 sections greedily": late,
	} {
		if got := strings.Join(out.Notes, "\n"); got != want || out.Verdict.Hard != 0 {
			t.Errorf("%d hard and the note %q, want none and %q", out.Verdict.Hard, got, want)
		}
	}
}
