package state

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func randomState(t *testing.T, seed uint64) (*State, *rand.Rand) {
	t.Helper()
	in := randomterm.Draw(seed)
	plan, err := Compile(solver.Problem{Instance: in, Start: randomterm.Timetable(in, seed)})
	if err != nil {
		t.Fatal(err)
	}
	return plan.New(), rand.New(rand.NewPCG(seed, 2))
}

// choose picks from the list, or None if it is empty or may be left out.
func choose(rng *rand.Rand, list []int, needed bool) int {
	if len(list) == 0 || !needed && rng.IntN(5) == 0 {
		return None
	}
	return list[rng.IntN(len(list))]
}

// takeAWay gives some request any of its ways, or none.
func takeAWay(s *State, rng *rand.Rand) {
	r := s.Requests[rng.IntN(len(s.Requests))]
	for pick := range r.Picks {
		s.SetSection(r.First+pick, None)
	}
	if rng.IntN(6) == 0 {
		return
	}
	for i, component := range r.Setups[rng.IntN(len(r.Setups))] {
		open := slices.DeleteFunc(slices.Clone(component.Sections), func(section int) bool {
			parent := s.Parents[section]
			return component.Above != None && parent != None && parent != s.Section[r.First+component.Above]
		})
		s.SetSection(r.First+i, choose(rng, open, true))
	}
}

func TestAnyChangesKeepTheScoreExact(t *testing.T) {
	broken := map[model.Rule]bool{}
	for seed := range uint64(400) {
		s, rng := randomState(t, seed)
		for range 20 * min(1, len(s.Events)) {
			e, part := rng.IntN(len(s.Events)), rng.IntN(len(s.Parts))
			s.SetTime(e, choose(rng, s.Events[e].Times, s.Events[e].Pinned))
			mark := s.Mark()
			s.SetRoom(part, choose(rng, s.Parts[part].Rooms, s.Parts[part].Pinned))
			if team := s.Events[e].Team; team != None {
				s.SetLecturer(team, choose(rng, s.Teams[team].Lecturers, s.Teams[team].Pinned))
			}
			if len(s.Requests) > 0 {
				takeAWay(s, rng)
			}
			[]func(){s.Commit, s.Undo, func() { s.Rewind(mark) }, func() {}}[rng.IntN(4)]()
			want, err := s.Problem.Admit(s.Timetable(s.Choices))
			if got := s.Cost().Score(); err != nil || got != want.Score {
				t.Fatalf("seed %d: the state has %v and the reference %v: %v", seed, got, want.Score, err)
			}
			for _, total := range want.Totals {
				broken[total.Rule] = broken[total.Rule] || total.Units > 0
			}
		}
	}
	for _, info := range score.Rules() {
		if rule := info.Name; !broken[rule] && !rule.IsFixed() && !rule.IsChange() {
			t.Errorf("%s was never broken, so it was never tested", rule)
		}
	}
}

func TestEnteringIsPricedExactly(t *testing.T) {
	compared := 0
	for seed := range uint64(300) {
		s, rng := randomState(t, seed)
		for e, event := range s.Events {
			to, part := choose(rng, event.Times, true), event.Parts[0]
			s.SetTime(e, None)
			room, out := choose(rng, s.Parts[part].Rooms, false), s.Cost()
			if len(event.Parts) == 1 && s.Rivals(e, to) == 0 && len(s.circles) == 0 && !s.studentDiaries {
				compared++
				estimate := s.EnterCost(e, to) + s.SeatCost(part, to, room)
				s.SetRoom(part, room)
				if s.SetTime(e, to); s.Cost()-out != estimate {
					t.Fatalf("seed %d: entering costs %v, not %v", seed, (s.Cost() - out).Score(), estimate.Score())
				}
			}
			s.Undo()
		}
	}
	if compared < 500 {
		t.Errorf("only %d were compared", compared)
	}
}

// A day of 12 periods has a table, and one of 23 has too many cells for that.
func TestAShiftOnAGridIsPricedExactly(t *testing.T) {
	priceShifts(t, 12, 1)
	priceShifts(t, 23, 0)
}

func priceShifts(t *testing.T, periods model.Clock, grids int) {
	in := &model.Instance{
		Patterns: []model.Pattern{{Name: "p"}},
		Groups:   []model.Group{{Name: "a"}, {Name: "b"}, {Name: "twin"}},
		Rules:    model.Rules{model.IsolatedMeeting: 2, model.GroupGaps: model.Off},
	}
	for day := range model.Weekdays.Each() {
		for hour := range periods {
			in.Patterns[0].Slots = append(in.Patterns[0].Slots, model.Slot{Days: day, Start: 60 * hour, End: 60*hour + 60})
		}
	}
	for i, groups := range [][]int{{0}, {1, 2}, {0, 1, 2}} {
		in.Sections = append(in.Sections, model.Section{Key: model.Key{Course: fmt.Sprint(i)}, Groups: groups, MinDays: 5,
			Meetings: slices.Repeat([]model.Meeting{{NoRoom: true}}, 9)})
	}
	plan, err := Compile(solver.Problem{Instance: in})
	if err != nil || len(plan.Events[0].gridDiaries) != grids {
		t.Fatalf("want %d diaries with a table: %v", grids, err)
	}
	s, rng, urged := plan.New(), rand.New(rand.NewPCG(1, 2)), 0
	for range 5000 {
		if e, to := rng.IntN(len(s.Events)), rng.IntN(len(s.Times)); s.Rivals(e, to) == 0 {
			s.Urge(2, 1)
			before, sore, placed := s.Cost(), slices.Clone(s.urges.sore), s.Time[e] != None
			price, urge, soreBefore := Cost(0), float32(0), costOfAll(s, sore)
			if placed {
				price, urge = s.ShiftCost(e, to)
			} else {
				price = s.EnterCost(e, to)
			}
			want := before + price
			s.SetTime(e, to)
			if s.Totals(); placed && urge != 2*float32(costOfAll(s, sore)-soreBefore) {
				t.Fatalf("urges add %v, and what was sore goes from %d to %d", urge, soreBefore, costOfAll(s, sore))
			}
			if urge != 0 {
				urged++
			}
			if s.Commit(); s.Cost() != want {
				t.Fatalf("the cost is %v, not %v", s.Cost().Score(), want.Score())
			}
		}
	}
	if got, want := s.Cost().Score(), s.Problem.Judge(s.Timetable(s.Choices)).Score; got != want {
		t.Errorf("the state has %v and the reference %v", got, want)
	}
	if urged < 100 {
		t.Errorf("urges added to only %d shifts", urged)
	}
}

// costOfAll adds up some diaries, and day sets numbered after them.
func costOfAll(s *State, numbers []int) (cost Cost) {
	for _, number := range numbers {
		if set := number - len(s.diaries); set >= 0 {
			cost += s.daySets[set].cost[daysIn(s.dayCounts[set])]
		} else {
			cost += s.diaryCost(number, model.AllDays)
		}
	}
	return cost
}

func TestATermTooLargeIsRefused(t *testing.T) {
	in := &model.Instance{Patterns: []model.Pattern{{Name: "p"}}}
	for start := range model.Clock(1000) {
		in.Patterns[0].Slots = append(in.Patterns[0].Slots, model.Slot{Days: model.Mon, Start: start, End: start + 60})
	}
	for i := range model.Date(maxTimes/1000 + 1) {
		meetings := []model.Meeting{{Dates: model.Dates{First: 1 + i}}}
		section := model.Section{Key: model.Key{Course: fmt.Sprint(i)}, Meetings: meetings}
		in.Sections = append(in.Sections, section)
	}
	_, err := Compile(solver.Problem{Instance: in})
	if err == nil || !strings.Contains(err.Error(), "over 50000 distinct times") {
		t.Errorf("got %v", err)
	}
}

func TestTwoHoldersAreNotTakenForThePartBetweenThem(t *testing.T) {
	in := &model.Instance{
		Rooms: []model.Room{{Name: "R"}},
		Patterns: []model.Pattern{
			{Name: "p", Slots: []model.Slot{{Days: model.Mon, Start: 540, End: 600}, {Days: model.Tue, Start: 540, End: 600}}},
		},
	}
	for i, link := range []string{"", "together", "together", ""} {
		section := model.Section{Key: model.Key{Course: fmt.Sprint(i)}, Meetings: []model.Meeting{{Shared: link}}}
		in.Sections = append(in.Sections, section)
	}
	plan, err := Compile(solver.Problem{Instance: in})
	if err != nil {
		t.Fatal(err)
	}
	s := plan.New()
	for e := range s.Events {
		s.SetRoom(s.Events[e].Parts[0], 0)
	}
	s.SetTime(0, 0)
	s.SetTime(2, 0)
	for _, middle := range []int{None, 1} {
		if s.SetTime(1, middle); s.Holder(0, 0) != Many {
			t.Errorf("with the shared class at time %d, the holder is %d", middle, s.Holder(0, 0))
		}
	}
	if got := s.Holder(0, 1); got != 1 {
		t.Errorf("the shared class's own room has the holder %d", got)
	}
}
