package changes

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func hour(h int) model.Slot {
	return model.Slot{Days: model.Mon, Start: model.Clock(60 * h), End: model.Clock(60*h + 60)}
}

// resolve is sections A, B and C at 9, 10 and 11 in room R0, each with a lecturer of its own.
type resolve struct {
	old, in       *model.Instance
	start, result model.Timetable
	restart       solver.Restart
}

func newResolve() *resolve {
	in := &model.Instance{
		Patterns: []model.Pattern{{Name: "hour", Slots: []model.Slot{hour(9), hour(10), hour(11), hour(12)}}},
		Groups:   []model.Group{{Name: "G"}},
	}
	var t model.Timetable
	for i, course := range []string{"A", "B", "C"} {
		in.Rooms = append(in.Rooms, model.Room{Name: fmt.Sprint("R", i)})
		in.Lecturers = append(in.Lecturers, model.Lecturer{Name: fmt.Sprint("Lecturer ", i)})
		section := model.Section{Key: model.Key{Course: course}, ChooseLecturer: true, Meetings: make([]model.Meeting, 1)}
		in.Sections = append(in.Sections, section)
		t = append(t, model.Assignment{Lecturers: []int{i}, Meetings: []model.Placement{{Slot: hour(9 + i)}}})
	}
	return &resolve{old: in, in: in.Clone(), start: t, result: t.Clone()}
}

func (r *resolve) put(section, h, room int) {
	r.result[section].Meetings[0] = model.Placement{Slot: hour(h), Room: room}
}

// block makes something unavailable at 9.
func (r *resolve) block(kind model.Kind, name string) {
	owner := model.Owner{Kind: kind, Name: name}
	r.in.Windows = append(r.in.Windows,
		model.Window{Owner: owner, Time: model.Time{Slot: hour(9)}, Level: model.LevelUnavailable})
}

func (r *resolve) summary() *Summary {
	r.restart.Instance, r.restart.Timetable = r.old, r.start
	return Summarize(&reports.Schedule{Term: "T", Number: 1, Instance: r.old, Timetable: r.start},
		&reports.Schedule{Term: "T", Number: 2, Instance: r.in, Timetable: r.result, Report: score.Evaluate(r.in, r.result)},
		r.restart.Problem(r.in))
}

func TestEveryReason(t *testing.T) {
	oldClash := func(r *resolve) { r.start[0].Meetings[0].Slot = hour(10); r.put(0, 11, 0); r.put(2, 12, 0) }
	for _, c := range []struct {
		change        func(*resolve)
		want          []string
		forOldClashes int
	}{
		{func(*resolve) {}, nil, 0},
		{func(r *resolve) {
			r.start[0].Meetings[0].Room, r.in.Rooms = 2, r.in.Rooms[:2]
		}, []string{"A room-gone: room R2 is gone"}, 0},
		{func(r *resolve) {
			r.in.Lecturers, r.result[2].Lecturers = r.in.Lecturers[:2], []int{0}
		}, []string{"C lecturer-gone: Lecturer 2 is gone"}, 0},
		{func(r *resolve) {
			r.block(model.KindRoom, "R0")
			r.put(0, 10, 0)
			r.put(1, 11, 0)
			r.put(2, 11, 1)
		}, []string{"A room-blocked: room R0 is blocked", "B made-way: it made way for A", "C made-way: it made way for B"},
			0},
		{func(r *resolve) {
			r.block(model.KindLecturer, "Lecturer 0")
			r.in.Lecturers[1].WeeklyMinutes = model.AtMost(60)
			r.result[0].Lecturers, r.result[1].Lecturers = []int{1}, []int{0}
		}, []string{"A unavailable: Lecturer 0 is unavailable", "B made-way: it made way for A"}, 0},
		{func(r *resolve) {
			r.in.Pins = []model.Pin{model.NewPin(0, 0)}
			r.in.Pins[0].Room = 1
			r.put(0, 9, 1)
		}, []string{"A pin: it is pinned to room R1"}, 0},
		{func(r *resolve) {
			r.in.Patterns[0].Slots = r.in.Patterns[0].Slots[1:]
			r.put(0, 12, 0)
		}, []string{"A time-not-offered: Mon 09:00-10:00 is no longer offered to it"}, 0},
		{func(r *resolve) {
			r.in.Sections[0].ChooseLecturer, r.in.Sections[0].Lecturers, r.result[0].Lecturers = false, []int{1}, []int{1}
		}, []string{"A lecturer-named: it is to be taught by Lecturer 1"}, 0},
		{func(r *resolve) {
			r.in.Sections[0].Meetings = make([]model.Meeting, 2)
			r.result[0].Meetings = append(r.result[0].Meetings, model.Placement{Slot: hour(12)})
		}, []string{"A data-changed: its number of meetings went from 1 to 2"}, 0},
		{func(r *resolve) { r.start[0].Meetings[0] = model.Unplaced() },
			[]string{"A was-unplaced: a meeting has no time in T@1"}, 0},
		{func(r *resolve) {
			r.in.Rules[model.RoomCapacity], r.in.Rooms[0].Capacity, r.in.Sections[0].Students = model.Hard, model.AtMost(5), 6
			r.put(0, 9, 1)
		}, []string{"A hard-rule: room-capacity: room R0 seats 5, too few for the 6 students of A (Mon 09:00-10:00)"}, 0},
		{func(r *resolve) {
			r.start[0].Meetings[0] = model.Placement{Slot: hour(10), Room: 1}
			r.in.Sections[0].Groups, r.in.Sections[1].Groups = []int{0}, []int{0}
		}, []string{"A new-clash: it would clash with B for group G"}, 0},
		{oldClash, []string{"A old-clash: it clashed with B in room R0", "C made-way: it made way for A"}, 2},
		{func(r *resolve) {
			oldClash(r)
			r.restart.KeepClashes = true
		}, []string{"A solvers-choice: nothing forced it", "C solvers-choice: nothing forced it"}, 0},
		{func(r *resolve) {
			r.in.Sections[0].Meetings[0].Shared, r.in.Sections[1].Meetings[0].Shared = "x", "x"
			r.old, r.start[1] = r.in.Clone(), r.start[0]
			r.block(model.KindCourse, "A")
			r.put(0, 12, 0)
			r.result[1] = r.result[0]
		}, []string{"A unavailable: course A is unavailable", "B taught-together: it is taught with A"}, 0},
		{func(r *resolve) {
			r.restart.MaxChanges = 2
			r.put(0, 12, 0) // which gains nothing
		}, []string{"A solvers-choice: nothing forced it"}, 0},
		{func(r *resolve) {
			r.restart.MaxChanges = 2
			r.block(model.KindLecturer, "Lecturer 0")
			r.in.Windows[0].Level = model.LevelAvoid
			r.put(0, 10, 0)
			r.put(1, 9, 0)
		}, []string{"A soft-cost: to lower the soft cost", "B soft-cost: to lower the soft cost"}, 0},
		{func(r *resolve) {
			r.restart.Hypermutation = 0.5
			r.put(0, 12, 0)
		}, []string{"A solvers-choice: it was free to move"}, 0},
		{func(r *resolve) {
			r.in.Sections[2].Key.Course = "D"
			r.put(2, 9, 0)
			r.put(0, 9, 1)
		}, []string{"A made-way: it made way for D", "D new-section: it is new"}, 0},
	} {
		r := newResolve()
		c.change(r)
		s := r.summary()
		var got []string
		for _, x := range s.Sections {
			got = append(got, fmt.Sprintf("%s %s: %s", x.Course, x.Reason, x.Why))
		}
		if !reflect.DeepEqual(got, c.want) || s.ForOldClashes != c.forOldClashes || s.Kept != 3-len(c.want) {
			t.Errorf("got %q, %d for old clashes, %d kept\nwant %q, %d", got, s.ForOldClashes, s.Kept, c.want, c.forOldClashes)
		}
	}
}

func TestTextCutsTheListButStillFlagsAnUnusualRoom(t *testing.T) {
	r := newResolve()
	r.start[1].Meetings[0].Slot = hour(11)
	r.block(model.KindRoom, "R0")
	r.in.Sections[0].Meetings[0].UsualRooms = []int{0, 1}
	r.put(0, 9, 2)
	var out strings.Builder
	if err := r.summary().Write(&out, 1, "timetable diff T@1 T@2", ""); err != nil {
		t.Fatal(err)
	}
	text := strings.Join(strings.Fields(out.String()), " ")
	for _, want := range []string{
		"From T@1: kept 1 of 3 sections and changed 2 (time 1, room 1, lecturer 0). " +
			"1 its room is blocked 1 to mend an old clash",
		"1 section changed only to mend clashes that T@1 already had; --keep-clashes",
		"B Mon 11:00-12:00 Mon 10:00-11:00 it clashed with C in room R0 and 1 more, listed by: timetable diff T@1 T@2",
		"1 section went outside the usual ones", "A R2 Mon 09:00-10:00 R0",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, &out)
		}
	}
}

func TestKeepingAnUnusualRoomAtAnotherTimeIsNoMoveToFlag(t *testing.T) {
	r := newResolve()
	r.in.Sections[0].Meetings[0].UsualRooms = []int{1}
	r.put(0, 12, 0)
	if got := r.summary().Sections; len(got) != 1 || len(got[0].UnusualRooms) != 0 {
		t.Errorf("got %+v", got)
	}
}

func TestOnlyMisfitsThatTheResolveMadeAreNamed(t *testing.T) {
	r := newResolve()
	for i := range r.in.Sections {
		r.in.Rooms[i].Capacity, r.in.Sections[i].Students = model.AtMost(20), 30
	}
	r.in.Sections[2].Profile = "maths"
	r.put(0, 9, 1)
	r.put(1, 12, 0) // its room was too small already
	r.result[2].Lecturers = []int{0}
	var out strings.Builder
	if err := r.summary().Write(&out, 0, "", ""); err != nil {
		t.Fatal(err)
	}
	want := `2 sections got a room or lecturer that does not suit:
  room R1 seats 20, too few for the 30 students of A (Mon 09:00-10:00)
  C needs the profile maths, which Lecturer 0 lacks
To forbid`
	if !strings.Contains(out.String(), want) {
		t.Errorf("no %q in:\n%s", want, &out)
	}
}

func TestALectureMovedIntoItsOwnLabIsAMisfit(t *testing.T) {
	r := newResolve()
	r.in.Rooms[0].Types, r.in.Rooms[1].Types = []string{"hall"}, []string{"lab"}
	r.in.Sections[0].Meetings = []model.Meeting{{RoomType: "hall"}, {RoomType: "lab"}}
	r.start[0].Meetings = append(r.start[0].Meetings, model.Placement{Slot: hour(12), Room: 1})
	r.old, r.result = r.in.Clone(), r.start.Clone()
	r.put(0, 9, 1)
	want := []string{"A (Mon 09:00-10:00) needs a room of type hall, which room R1 is not"}
	if got := r.summary().Sections; len(got) != 1 || !slices.Equal(got[0].Misfits, want) {
		t.Errorf("got %+v", got)
	}
}

func TestLongListsOfUnusualRoomsAndMisfitsAreCut(t *testing.T) {
	var s Summary
	for i := range flaggedShown + 3 {
		misfits := []string{fmt.Sprint("misfit ", i)}
		s.Sections = append(s.Sections, Section{Course: fmt.Sprint("C", i), UnusualRooms: []string{"Gym"}, Misfits: misfits})
	}
	var out strings.Builder
	if err := s.Write(&out, 0, "", "timetable check T@2"); err != nil {
		t.Fatal(err)
	}
	wanted := map[string]int{"Gym": flaggedShown, "misfit": flaggedShown, "23 sections": 2,
		"and 3 more, listed by: timetable check T@2\n": 2}
	for text, want := range wanted {
		if got := strings.Count(out.String(), text); got != want {
			t.Errorf("%q stands %d times, want %d, in:\n%s", text, got, want, &out)
		}
	}
}
