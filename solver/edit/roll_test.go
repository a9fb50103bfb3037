package edit

import (
	"testing"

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
