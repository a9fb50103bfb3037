package model_test

import (
	"testing"

	"timetabledb/solver/model"
)

// held is a meeting at nine o'clock. Its dates are days of the term, and 0 follows the term.
type held struct {
	days        model.Days
	room        int
	first, last model.Date
}

func termOf(lastDay model.Date, meetings []held) (*model.Instance, model.Timetable) {
	in := &model.Instance{
		Calendar: model.Calendar{Dates: model.Dates{First: 1, Last: lastDay}},
		Sections: []model.Section{{Key: model.Key{Course: "ART"}}}, Rooms: []model.Room{{Name: "A"}, {Name: "B"}},
	}
	t := make(model.Timetable, 1)
	for _, m := range meetings {
		dates, slot := model.Dates{First: m.first, Last: m.last}, model.Slot{Days: m.days, Start: 540, End: 600}
		in.Sections[0].Meetings = append(in.Sections[0].Meetings, model.Meeting{Dates: dates})
		t[0].Meetings = append(t[0].Meetings, model.Placement{Slot: slot, Room: m.room})
	}
	return in, t
}

func TestAComparisonTellsNewDatesFromWhatASolverChanges(t *testing.T) {
	const mon, wed, fri = model.Mon, model.Wed, model.Fri
	early := func(days model.Days, room int) held { return held{days, room, 0, 50} }
	late := func(days model.Days, room int) held { return held{days, room, 51, 0} }
	var (
		none   model.Difference
		time   = model.Difference{Change: model.Change{Time: true}}
		room   = model.Difference{Change: model.Change{Room: true}}
		dates  = model.Difference{Dates: true}
		both   = model.Difference{Change: time.Change, Dates: true}
		halves = []held{early(mon, 0), late(wed, 1)}
	)
	for name, c := range map[string]struct {
		before, after []held
		lastDay       model.Date
		want          model.Difference
	}{
		"listed in another order":  {halves, []held{late(wed, 1), early(mon, 0)}, 100, none},
		"a longer term":            {halves, halves, 107, none},
		"the term's dates spelled": {halves, []held{{mon, 0, 1, 50}, {wed, 1, 51, 100}}, 100, none},
		"days exchanged":           {halves, []held{early(wed, 0), late(mon, 1)}, 100, time},
		"and in a longer term":     {halves, []held{early(wed, 0), late(mon, 1)}, 107, time},
		"rooms exchanged": {
			[]held{early(mon, 0), late(mon, 1)}, []held{early(mon, 1), late(mon, 0)}, 100, room,
		},
		"rooms exchanged and a meeting split": {
			[]held{early(mon|wed, 0), late(mon|wed, 1)}, []held{early(mon, 1), early(wed, 1), late(mon|wed, 0)}, 100, room,
		},
		"a meeting split":         {[]held{early(mon|wed, 0)}, []held{early(mon, 0), early(wed, 0)}, 100, none},
		"a half left unplaced":    {[]held{early(mon, 0), late(mon, 0)}, []held{early(mon, 0), late(0, -1)}, 100, time},
		"the other half":          {[]held{early(mon, 0)}, []held{late(mon, 0)}, 100, dates},
		"the other half and day":  {[]held{early(mon, 0)}, []held{late(wed, 0)}, 100, both},
		"a later boundary":        {halves, []held{{mon, 0, 0, 57}, {wed, 1, 58, 0}}, 100, dates},
		"and days exchanged then": {halves, []held{{wed, 0, 0, 57}, {mon, 1, 58, 0}}, 100, both},
		"one of three in the other half": {
			append(halves, early(fri, 0)), append(halves, late(fri, 0)), 100, dates,
		},
		"single days that pass each other": {
			[]held{{mon, 0, 1, 1}, {wed, 0, 3, 3}}, []held{{mon, 0, 15, 15}, {wed, 0, 10, 10}}, 100, dates,
		},
	} {
		from, before := termOf(100, c.before)
		to, after := termOf(c.lastDay, c.after)
		comparison := model.NewComparison(from, before, to)
		got, back := comparison.Difference(0, after[0], true), model.NewComparison(to, after, from).Difference(0, before[0],
			true)
		if got != c.want || back != c.want {
			t.Errorf("%s: got %+v, and %+v the other way, want %+v", name, got, back, c.want)
		}
		if got := comparison.Difference(0, after[0], false); got != (model.Difference{Change: c.want.Change}) {
			t.Errorf("%s: got %+v between two terms", name, got)
		}
		if cost, _ := comparison.Distance(after, nil); cost != c.want.Change.Cost(nil) {
			t.Errorf("%s: it costs %d", name, cost)
		}
		if n := testing.AllocsPerRun(1, func() { comparison.Change(0, after[0]) }); n != 0 {
			t.Errorf("%s: %v allocations", name, n)
		}
	}
}
