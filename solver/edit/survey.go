package edit

import (
	"slices"
	"sync"

	"timetabledb/solver"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Survey prices every place of a meeting at once, with the search's own tables. It knows
// no words: Apply says why a place costs what it does. Goroutines may share one.
type Survey struct {
	mu      sync.Mutex
	state   *state.State
	classes []model.Class // the state's events
}

// Place is a time and a room that the term's data and pins allow a meeting.
type Place struct {
	model.Placement
	Breaks int // the hard violations that the meeting would have a hand in there
	Cost   int // the change in soft cost
}

// NewSurvey prepares to price moves from t, whose clashes in legacy, which may be nil, may stay.
// A meeting that is where the data does not allow it counts as not placed.
func NewSurvey(in *model.Instance, t model.Timetable, legacy *score.Legacy) (*Survey, error) {
	plan, err := state.Compile(solver.Problem{Instance: in, Start: in.Legal(t), Legacy: legacy})
	if err != nil {
		return nil, err
	}
	return &Survey{state: plan.New(), classes: in.Classes()}, nil
}

// Places prices the meeting, with whatever is linked to it, at each time that has one of the days.
// It tries every room that is allowed, the best suited first.
func (s *Survey) Places(r model.Ref, days model.Days) (places []Place) {
	s.mu.Lock()
	defer s.mu.Unlock()
	st := s.state
	defer st.Undo()
	event, part := s.find(r)
	now := st.Cost()
	st.SetTime(event, state.None)
	// Taking a meeting out can itself break a rule, such as a least load, which putting it back mends.
	others := min(now.Hard(), (st.Cost() - st.AbsenceCost(event)).Hard())
	rooms := st.Parts[part].Rooms
	if len(rooms) == 0 {
		rooms = []int{model.None}
	}
	for _, t := range st.Events[event].Times {
		misses := func(r model.Ref) bool { return checkDates(st.Problem.Instance, r, st.Times[t].Slot) != nil }
		if st.Times[t].Days&days == 0 || slices.ContainsFunc(s.classes[event].Meetings(), misses) {
			continue
		}
		for _, room := range rooms {
			mark := st.Mark()
			st.SetRoom(part, room)
			st.SetTime(event, t)
			cost, at := st.Cost(), model.Placement{Slot: st.Times[t].Slot, Room: room}
			places = append(places, Place{at, max(cost.Hard()-others, 0), cost.Soft() - now.Soft()})
			st.Rewind(mark)
		}
	}
	return places
}

func (s *Survey) find(r model.Ref) (event, part int) {
	for event, class := range s.classes {
		if i := slices.IndexFunc(class.Parts, func(p model.Part) bool { return slices.Contains(p.Meetings, r) }); i >= 0 {
			return event, s.state.Events[event].Parts[i]
		}
	}
	panic("edit: the term has no such meeting")
}
