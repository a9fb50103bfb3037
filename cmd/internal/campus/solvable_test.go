package campus

import (
	"slices"
	"testing"

	"timetabledb/solver"
	_ "timetabledb/solver/builtin"
	"timetabledb/solver/model"
)

func TestEitherSemesterIsSolvableWithAnyOneClassroomClosed(t *testing.T) {
	chain, err := solver.Lookup(solver.Default)
	if err != nil {
		t.Fatal(err)
	}
	for name, in := range map[string]*model.Instance{FallName: Fall(), SpringName: Spring()} {
		// With nothing soft left to improve, the search ends at the first timetable without a hard violation.
		for rule, weight := range in.Rules {
			in.Rules[rule] = min(weight, model.Off)
		}
		for _, room := range in.Rooms {
			if !slices.Contains(room.Types, Classroom) {
				continue
			}
			closed := in.Clone()
			closed.Windows = append(closed.Windows, model.Window{
				Owner: model.Owner{Kind: model.KindRoom, Name: room.Name},
				Time:  model.Time{Slot: model.WholeWeek()}, Level: model.LevelUnavailable,
			})
			options := solver.Options{Seed: 1, Threads: 1, Iterations: 2_000_000}
			out, err := solver.Run(t.Context(), chain, solver.Problem{Instance: closed}, options)
			if err != nil || out.Verdict.Hard > 0 {
				t.Errorf("%s without %s: %d hard violations, %v", name, room.Name, out.Verdict.Hard, err)
			}
		}
	}
}
