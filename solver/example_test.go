package solver_test

import (
	"context"
	"fmt"

	"timetabledb/solver"
	"timetabledb/solver/model"
)

// firstFit gives each class the time and room that the reference scorer likes
// best so far. It is slow, and leaves the choice of lecturers to a later solver.
type firstFit struct{}

func (firstFit) Info() solver.Info {
	return solver.Info{Name: "first-fit", Summary: "the best place for one class after another"}
}

func (firstFit) Solve(ctx context.Context, p solver.Problem, o solver.Options) (solver.Result, error) {
	in := p.Instance
	t := in.Legal(model.NewTimetable(in))
	if p.Start != nil {
		t = p.Start.Clone()
	}
	classes := in.Classes()
	for i, class := range classes {
		if t.At(class.Meetings()[0]).Placed() {
			continue
		}
		var best model.Timetable
		for _, slot := range class.Slots {
			for room := range in.Rooms {
				if best != nil && ctx.Err() != nil {
					break
				}
				if trial := place(t, class, slot, room); best == nil || p.Better(p.Judge(trial), p.Judge(best)) {
					best = trial
				}
			}
		}
		if best != nil {
			t = best
		}
		o.Progress(solver.Progress{Done: float64(i+1) / float64(len(classes)), Score: p.Judge(t).Score})
	}
	return solver.Result{Timetable: t}, nil
}

// place returns a copy of t with the class at the slot, and in the room where it may be.
func place(t model.Timetable, class model.Class, slot model.Slot, room int) model.Timetable {
	t = t.Clone()
	for _, part := range class.Parts {
		at := model.Placement{Slot: slot, Room: model.None}
		if part.Allows(room) {
			at.Room = room
		} else if len(part.Rooms) > 0 {
			at.Room = part.Rooms[0]
		}
		for _, r := range part.Meetings {
			*t.At(r) = at
		}
	}
	return t
}

func init() { solver.Register(firstFit{}) }

// A solver is a type with two methods, registered from an init function. Run
// checks and rescores whatever it returns.
func ExampleSolver() {
	term := &model.Instance{
		Rooms: []model.Room{{Name: "Seminar room", Capacity: model.AtMost(20)}, {Name: "Hall", Capacity: model.AtMost(100)}},
		Patterns: []model.Pattern{{Name: "morning", Slots: []model.Slot{
			{Days: model.Mon, Start: 9 * 60, End: 10 * 60},
			{Days: model.Tue, Start: 9 * 60, End: 10 * 60},
		}}},
		Sections: []model.Section{
			{Key: model.Key{Course: "Algebra"}, Students: 80, Meetings: []model.Meeting{{}}},
			{Key: model.Key{Course: "Biology"}, Students: 60, Meetings: []model.Meeting{{}}},
		},
	}
	chain, err := solver.Lookup("first-fit")
	if err != nil {
		panic(err)
	}
	out, err := solver.Run(context.Background(), chain, solver.Problem{Instance: term}, solver.Options{})
	if err != nil {
		panic(err)
	}
	for s, a := range out.Timetable {
		fmt.Println(term.Sections[s].Key, a.Meetings[0].Slot, term.RoomName(a.Meetings[0].Room))
	}
	fmt.Printf("%+v\n", out.Verdict.Score)
	// Output:
	// Algebra Mon 09:00-10:00 Hall
	// Biology Tue 09:00-10:00 Hall
	// {Hard:0 Soft:0}
}
