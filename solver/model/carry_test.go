package model

import (
	"fmt"
	"slices"
	"testing"
)

func pinnedTerm() *Instance {
	in := &Instance{
		Rooms: []Room{{Name: "A1"}, {Name: "B2"}}, Lecturers: []Lecturer{{Name: "L1"}},
		Patterns: []Pattern{
			{Name: "lecture", Slots: []Slot{nineToTen(Mon), nineToTen(Tue)}},
			{Name: "lab", Slots: []Slot{{Days: Fri, Start: 540, End: 660}}},
		},
		Sections: []Section{
			{Key: Key{"ALG", "1"}, ChooseLecturer: true, Meetings: []Meeting{{Pattern: 0}, {Pattern: 1}}},
			{Key: Key{"BIO", "1"}, ChooseLecturer: true, Meetings: []Meeting{{Pattern: 0}}},
		},
		Windows: []Window{
			{Owner{KindRoom, "B2"}, Time{Slot: WholeWeek()}, LevelUnavailable},
			{Owner{KindCourse, "BIO"}, Time{Slot: nineToTen(Fri)}, LevelAvoid},
		},
	}
	in.Pins = []Pin{{0, 0, Mon, 540, None, 1, 0, 0}, {1, 0, Tue, None, None, None, None, 0}}
	return in
}

func TestCarryOver(t *testing.T) {
	const alg, bio = "pin of ALG/1, meeting 1, to Mon 09:00, room B2, L1", "pin of BIO/1 to Tue"
	const gone = ": the new data does not list it"
	const contradicts = ": it contradicts another pin, or a meeting that it is now taught with"
	for name, c := range map[string]struct {
		change     func(*Instance)
		keep       Keep
		pins, lost []string
		windows    int
	}{
		"nothing changed": {func(*Instance) {}, KeepAll(), []string{alg, bio}, nil, 2},
		"reordered and respelt": {
			func(in *Instance) {
				slices.Reverse(in.Sections[0].Meetings)
				slices.Reverse(in.Sections)
				in.Rooms = []Room{{Name: "b 2"}}
			},
			KeepAll(), []string{"pin of ALG/1, meeting 2, to Mon 09:00, room b 2, L1", bio}, nil, 2,
		},
		"a room and a section gone": {
			func(in *Instance) { in.Rooms, in.Sections = in.Rooms[:1], in.Sections[:1] },
			KeepAll(), []string{"pin of ALG/1, meeting 1, to Mon 09:00, L1"},
			[]string{
				"room B2 unavailable all week: the term no longer has that room",
				"course BIO avoids Fri 09:00-10:00: the term no longer has that course",
				"pin of ALG/1, meeting 1, to room B2: the meeting can no longer have that room",
				bio + ": the term no longer has that section",
			}, 0,
		},
		"a meeting and a time gone": {
			func(in *Instance) {
				in.Sections[0].Meetings, in.Patterns[0].Slots = in.Sections[0].Meetings[1:], in.Patterns[0].Slots[:1]
			},
			KeepAll(), []string{"pin of ALG/1 to L1"},
			[]string{
				"pin of ALG/1, meeting 1, to Mon 09:00, room B2: the section no longer has that meeting",
				bio + ": its pattern no longer has that time",
			}, 2,
		},
		"newly taught together": {
			func(in *Instance) { in.Sections[0].Meetings[0].Shared, in.Sections[1].Meetings[0].Shared = "x", "x" },
			KeepAll(), nil, []string{alg + contradicts, bio + contradicts}, 2,
		},
		"replaced": {
			func(in *Instance) { in.Pins = pinnedTerm().Pins[1:] },
			Keep{Windows: []Kind{KindRoom}}, []string{bio}, []string{"course BIO avoids Fri 09:00-10:00" + gone, alg + gone}, 1,
		},
	} {
		to := pinnedTerm()
		to.Pins, to.Windows = nil, nil
		c.change(to)
		carried := CarryOver(pinnedTerm(), to, c.keep)
		var pins []string
		for _, p := range to.Pins {
			pins = append(pins, pinWords(to, p))
		}
		if err := to.Validate(); err != nil || !slices.Equal(pins, c.pins) ||
			fmt.Sprint(carried.Lost) != fmt.Sprint(c.lost) || len(to.Windows) != c.windows {
			t.Errorf("%s: pins %q, %d windows, lost %q, error %v", name, pins, len(to.Windows), carried.Lost, err)
		}
	}
}
