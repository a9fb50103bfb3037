package model_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/model"
)

func TestDatesAgreeWithTheCalendar(t *testing.T) {
	for day := time.Date(1969, 12, 20, 0, 0, 0, 0, time.UTC); day.Year() < 2040; day = day.AddDate(0, 0, 11) {
		date, err := model.ParseDate(day.Format(time.DateOnly))
		if err != nil || date.String() != day.Format(time.DateOnly) || date.Weekday().String() != day.Format("Mon") {
			t.Fatalf("%v became %v, a %v: %v", day, date, date.Weekday(), err)
		}
	}
}

func TestNamesMatchExactlyBeforeLoosely(t *testing.T) {
	in := &model.Instance{Lecturers: []model.Lecturer{{Name: "Lecturer1"}, {Name: "lecturer1"}, {Name: "Área 7"}}}
	for name, want := range map[string]int{
		"lecturer1": 1, "LECTURER1": model.None, "A\u0301REA\u00a0 7": 2, "Area 7": model.None,
	} {
		if got := in.LecturerIndex().Find(name); got != want {
			t.Errorf("%q finds %d; want %d", name, got, want)
		}
	}
}

func TestCompareLooksAtSetsOfDays(t *testing.T) {
	at := func(days model.Days, hour model.Clock, room int) model.Placement {
		return model.Placement{Slot: model.Slot{Days: days, Start: hour * 60, End: hour*60 + 60}, Room: room}
	}
	of := func(lecturers []int, meetings ...model.Placement) model.Assignment {
		return model.Assignment{Lecturers: lecturers, Meetings: meetings}
	}
	both := []int{1, 2}
	before := of(both, at(model.Mon|model.Wed, 9, 0), at(model.Fri, 9, 1))
	for name, c := range map[string]struct {
		after model.Assignment
		want  model.Change
	}{
		"split and reordered": {
			of([]int{2, 1}, at(model.Fri, 9, 1), at(model.Wed, 9, 0), model.Unplaced(), at(model.Mon, 9, 0)), model.Change{},
		},
		"a day dropped":    {of(both, at(model.Mon, 9, 0), at(model.Fri, 9, 1)), model.Change{Time: true}},
		"rooms exchanged":  {of(both, at(model.Mon|model.Wed, 9, 1), at(model.Fri, 9, 0)), model.Change{Room: true}},
		"and a time moved": {of(both, at(model.Mon|model.Wed, 9, 1), at(model.Fri, 10, 0)), model.Change{Time: true}},
		"a room lost": {
			of(both, at(model.Mon|model.Wed, 9, 0), at(model.Fri, 10, model.None)), model.Change{Time: true, Room: true},
		},
		"a lecturer lost": {of([]int{1}, before.Meetings...), model.Change{Lecturer: true}},
	} {
		if got, back := model.Compare(before, c.after), model.Compare(c.after, before); got != c.want || back != c.want {
			t.Errorf("%s: %+v, and %+v the other way; want %+v", name, got, back, c.want)
		}
	}
}

func TestTransferFollowsKeysNotPositions(t *testing.T) {
	for seed := range uint64(100) {
		from := randomterm.Draw(seed)
		old, to := randomterm.Timetable(from, seed), from.Clone()
		if got := model.Transfer(from, old, to); !reflect.DeepEqual(to.Legal(got), old) {
			t.Fatalf("seed %d: an unchanged term got another timetable", seed)
		}
		to.Pins = nil
		slices.Reverse(to.Sections)
		moved := model.Transfer(from, old, to)
		for s := range old {
			if change := model.Compare(old[s], moved[len(old)-1-s]); change.Any() {
				t.Fatalf("seed %d: %v changed: %+v", seed, from.Sections[s].Key, change)
			}
		}
	}
}

func TestValidateNamesTheCulprit(t *testing.T) {
	for _, c := range []struct {
		list, says string
		spoil      func(in *model.Instance)
	}{
		{"Rooms", "listed twice", func(in *model.Instance) { in.Rooms = append(in.Rooms, in.Rooms[0]) }},
		{"Sections", "unknown pattern", func(in *model.Instance) { in.Sections[0].Meetings[0].Pattern = 1 }},
		{"Sections", "unknown or repeated lecturer", func(in *model.Instance) { in.Sections[0].Lecturers = []int{0} }},
		{"Patterns", "ends before it starts", func(in *model.Instance) { in.Patterns[0].Slots[0].End = 0 }},
		{"Rules", "always hard", func(in *model.Instance) { in.Rules = model.Rules{model.Pinned: 3} }},
		{"Windows", "no room \"attic\"", func(in *model.Instance) {
			in.Windows = []model.Window{
				{
					Owner: model.Owner{Kind: model.KindRoom, Name: "attic"}, Time: model.Time{Slot: model.WholeWeek()},
					Level: model.LevelAvoid,
				},
			}
		}},
		{"Pins", "pattern lacks", func(in *model.Instance) {
			in.Pins = []model.Pin{model.NewPin(0, 0)}
			in.Pins[0].Days = model.Sun
		}},
	} {
		in := &model.Instance{
			Rooms:    []model.Room{{Name: "R"}},
			Patterns: []model.Pattern{{Name: "P", Slots: []model.Slot{{Days: model.Mon, Start: 60, End: 120}}}},
			Sections: []model.Section{{Key: model.Key{Course: "C"}, Meetings: make([]model.Meeting, 1)}},
		}
		if err := in.Validate(); err != nil {
			t.Fatal(err)
		}
		c.spoil(in)
		var flaws model.Flaws
		if !errors.As(in.Validate(), &flaws) || len(flaws) != 1 || flaws[0].List != c.list ||
			!strings.Contains(flaws[0].Message, c.says) {
			t.Errorf("got %+v; want one flaw in %s that says %q", flaws, c.list, c.says)
		}
	}
}
