package edit

import (
	"fmt"
	"testing"

	"timetabledb/solver/internal/feasible"
	"timetabledb/solver/model"
)

func days(t *testing.T, first, last string) (d model.Dates) {
	t.Helper()
	var errFirst, errLast error
	d.First, errFirst = model.ParseDate(first)
	if d.Last, errLast = model.ParseDate(last); errFirst != nil || errLast != nil {
		t.Fatal(errFirst, errLast)
	}
	return d
}

func TestMeetingsKeepTheirPlaceInTheTerm(t *testing.T) {
	// The old term begins on a Tuesday; the new one on a Monday, and is two weeks shorter.
	old, next := days(t, "2026-09-01", "2026-12-11"), days(t, "2027-01-18", "2027-04-16")
	for name, c := range map[string][4]string{
		"whole term":        {"", "", "2027-01-18", "2027-04-16"},
		"whole, spelt out":  {"2026-09-01", "2026-12-11", "2027-01-18", "2027-04-16"},
		"first half":        {"", "2026-10-16", "2027-01-18", "2027-03-05"},
		"second half":       {"2026-10-19", "", "2027-03-08", "2027-04-16"},
		"nearly to the end": {"2026-10-19", "2026-12-04", "2027-03-08", "2027-04-16"},
		"the first Tuesday": {"2026-09-01", "2026-09-01", "2027-01-19", "2027-01-19"},
	} {
		in := &model.Instance{
			Calendar: model.Calendar{Dates: old},
			Patterns: []model.Pattern{{Name: "p", Slots: []model.Slot{{Days: model.Tue, End: 60}}}},
			Sections: []model.Section{{Key: model.Key{Course: "C"}, Meetings: []model.Meeting{{Dates: days(t, c[0], c[1])}}}},
		}
		rolled, err := RollForward(in, Roll{Dates: next})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := rolled.Instance.DatesOf(model.Ref{}), days(t, c[2], c[3]); got != want || rolled.Weeks != 20 {
			t.Errorf("%s: got %v after %d weeks, want %v after 20", name, got, rolled.Weeks, want)
		}
		cleared, err := RollForward(in, Roll{})
		wholeTerm := in.DatesOf(model.Ref{}) == old
		if err != nil || cleared.Instance.DatesOf(model.Ref{}) != (model.Dates{}) || (cleared.PartTerm == 0) != wholeTerm {
			t.Errorf("%s, cleared: got %+v, %v", name, cleared, err)
		}
	}
}

func TestWeeksAreRefittedToTheNewTerm(t *testing.T) {
	hour := model.Slot{Days: model.Tue, End: 60}
	for old, want := range map[string]struct {
		weeks string
		noted bool
	}{
		"odd": {"odd", false}, "2-5": {"2-5", false}, "1-10": {"", false}, "2,4,6,8,10": {"even", false},
		"7-12": {"7-10", true}, "11-12": {"9-10", true},
	} {
		weeks, _ := model.ParseWeeks(old)
		pin := model.NewPin(0, 0)
		pin.Days, pin.Weeks = model.Tue, weeks
		in := &model.Instance{
			Calendar: model.Calendar{Dates: days(t, "2026-09-07", "2026-11-27")},
			Patterns: []model.Pattern{{Name: "p", Slots: []model.Slot{hour}}}, Pins: []model.Pin{pin},
			Sections: []model.Section{{Key: model.Key{Course: "C"}, Meetings: []model.Meeting{{Weeks: []model.Weeks{weeks}}}}},
		}
		rolled, err := RollForward(in, Roll{Dates: days(t, "2027-01-18", "2027-03-26"), KeepPins: true})
		if err != nil {
			t.Fatal(err)
		}
		got := rolled.Instance.SlotsOf(model.Ref{})[0].Weeks
		if got.String() != want.weeks || rolled.Instance.Pins[0].Weeks != got || (rolled.Refitted != nil) != want.noted {
			t.Errorf("%s became %q, noted as %q; want %+v", old, got, rolled.Refitted, want)
		}
	}
}

func TestRollingForwardKeepsPeopleAndRules(t *testing.T) {
	for seed := range uint64(60) {
		old := feasible.Rich(seed).Instance
		rolled, err := RollForward(old, Roll{Dates: days(t, "2027-01-18", "2027-02-12"), KeepPins: false})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		kept := func(in *model.Instance) string {
			return fmt.Sprint(in.Lecturers, in.Groups, in.Students, in.Travel, in.Constraints)
		}
		if kept(rolled.Instance) != kept(old) {
			t.Fatalf("seed %d: %s became %s", seed, kept(old), kept(rolled.Instance))
		}
	}
}
