package model

import (
	"slices"
	"strings"
	"testing"
)

func october(first, last int) Dates { return Dates{NewDate(2026, 10, first), NewDate(2026, 10, last)} }

func nineToTen(days Days) Slot { return Slot{Days: days, Start: 540, End: 600} }

func TestTimesOverlapOnlyOnARealDate(t *testing.T) {
	later := Time{Slot: nineToTen(Mon), Dates: october(20, 31)}
	for last, want := range map[int]bool{19: false, 22: false, 25: false, 26: true} { // the 26th is a Monday
		if got := (Time{Slot: nineToTen(Mon), Dates: october(1, last)}).Overlaps(later); got != want {
			t.Errorf("until the %dth: overlap is %v", last, got)
		}
	}
}

func TestAMeetingKeepsToTheWeekdaysOfItsDates(t *testing.T) {
	for _, c := range []struct{ offered, want []Days }{
		{[]Days{Mon, Wed, Mon | Wed}, []Days{Wed}},
		{[]Days{Mon, Mon | Wed}, []Days{Mon | Wed}},
		{[]Days{Mon, Tue}, []Days{Mon, Tue}},
	} {
		in := &Instance{
			Patterns: []Pattern{{Name: "p"}},
			Sections: []Section{{Key: Key{Course: "ART"}, Meetings: []Meeting{{Dates: october(14, 14)}}}}, // a Wednesday
		}
		for _, days := range c.offered {
			in.Patterns[0].Slots = append(in.Patterns[0].Slots, nineToTen(days))
		}
		got := in.Classes()[0].Slots
		if !slices.EqualFunc(got, c.want, func(s Slot, days Days) bool { return s.Days == days }) {
			t.Errorf("of %v it may take %v, not %v", c.offered, got, c.want)
		}
		pin := NewPin(0, 0)
		pin.Days, in.Pins = Mon, nil
		in.Pins = append(in.Pins, pin)
		err := in.Validate()
		if refused := err != nil && strings.Contains(err.Error(), "within its dates"); refused == (c.want[0] == Mon) {
			t.Errorf("of %v, a pin to Monday gives: %v", c.offered, err)
		}
	}
}
