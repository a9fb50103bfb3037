package limits

import (
	"context"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/model"
)

// blind puts the last section into the first room, whatever the problem allows.
type blind struct{}

func (blind) Info() solver.Info { return solver.Info{Name: "blind"} }

func (blind) Solve(_ context.Context, p solver.Problem, _ solver.Options) (solver.Result, error) {
	t := p.Start.Clone()
	t[len(t)-1].Meetings[0].Room = 0
	return solver.Result{Timetable: t, Iterations: 1}, nil
}

func TestASolverThatIgnoresTheLimitsIsFlaggedAndNotRefused(t *testing.T) {
	slots := []model.Slot{{Days: model.Mon, Start: 540, End: 600}, {Days: model.Tue, Start: 540, End: 600}}
	in := &model.Instance{
		Patterns: []model.Pattern{{Name: "p", Slots: slots}}, Rooms: []model.Room{{Name: "Hospital"}, {Name: "ART 1"}},
	}
	var before model.Timetable
	for i, course := range []string{"NUR 100", "ART 100"} {
		in.Sections = append(in.Sections, model.Section{Key: model.Key{Course: course}, Meetings: make([]model.Meeting, 1)})
		before = append(before, model.Assignment{Meetings: []model.Placement{{Slot: slots[i], Room: i}}})
	}
	p := solver.Restart{Instance: in, Timetable: before}.Problem(in)
	l := New(in, before, p, true)
	out, within, err := l.Run(t.Context(), []solver.Solver{blind{}}, p, solver.Options{})
	if err != nil || within || len(l.Breaches(out.Timetable)) == 0 {
		t.Fatalf("within is %v, with the timetable %v and the error %v", within, out.Timetable, err)
	}
	if out.Iterations != 2 {
		t.Errorf("%d iterations are counted, want one of the refused run and one of the next", out.Iterations)
	}
}
