package prose

import (
	"testing"

	"timetabledb/solver/model"
)

func TestWording(t *testing.T) {
	sep, dec, jan := model.NewDate(2026, 9, 1), model.NewDate(2026, 12, 15), model.NewDate(2027, 1, 20)
	for _, c := range [][2]string{
		{English.Dates(model.Dates{}), ""},
		{English.Dates(model.Dates{First: sep, Last: dec}), "1 Sep – 15 Dec 2026"},
		{English.Dates(model.Dates{First: sep, Last: jan}), "1 Sep 2026 – 20 Jan 2027"},
		{English.Dates(model.Dates{First: sep}), "from 1 Sep 2026"},
		{English.ShortDates(model.Dates{Last: sep}, model.Dates{First: dec, Last: dec}), "until 1 Sep, 15 Dec"},
		{English.Slot(model.Slot{Days: model.Tue | model.Wed | model.Thu, Start: 420, End: 510}), "Tue–Thu 07:00–08:30"},
		{English.Slot(model.Slot{Days: model.AllDays, Start: 420, End: 510}), "Mon–Sun 07:00–08:30"},
		{English.Slot(model.Slot{Days: model.Mon | model.Wed | model.Thu, Start: 420, End: 510}), "Mon Wed Thu 07:00–08:30"},
		{English.Some([]string{"a", "b", "c", "d", "e", "f", "g"}), "a, b, c, d, e and 2 more"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
