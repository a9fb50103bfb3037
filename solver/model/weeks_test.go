package model

import (
	"math/rand/v2"
	"testing"
)

func TestWeeksAreReadAndSpelled(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "All": "", "odd": "odd", "Even weeks": "even", "3": "3", "1-5,7-12": "1-5,7-12", "4; 1 – 3, 64": "1-4,64",
	} {
		if got, err := ParseWeeks(text); err != nil || got.String() != want {
			t.Errorf("%q is read as %q, not %q: %v", text, got, want, err)
		}
	}
	for _, text := range []string{"0", "5-3", "65", "1-", "first", "1-2-3"} {
		if got, err := ParseWeeks(text); err == nil {
			t.Errorf("%q is read as %q", text, got)
		}
	}
}

func TestEqualWeeksHaveOneSpelling(t *testing.T) {
	sixWeeks := Calendar{Dates: Dates{NewDate(2026, 9, 9), NewDate(2026, 10, 12)}} // a Wednesday to a Monday
	for text, want := range map[string]string{"2,4,6": "even", "1,3,5": "odd", "1-6": "", "1,3": "1,3", "6-7": "outside"} {
		weeks, _ := ParseWeeks(text)
		normal, within := sixWeeks.Normal(weeks)
		if got := map[bool]string{true: normal.String(), false: "outside"}[within]; got != want {
			t.Errorf("%s becomes %q, not %q", text, got, want)
		}
	}
}

func TestOverlapIsAMinuteOfSomeDate(t *testing.T) {
	rng, term := rand.New(rand.NewPCG(1, 2)), Calendar{Dates: Dates{NewDate(2026, 9, 9), NewDate(2026, 10, 16)}}
	draw := func() Time {
		slot, first := nineToTen(Days(1+rng.IntN(31))), term.Dates.First+Date(rng.IntN(20))
		slot.Weeks = Weeks(rng.IntN(64))
		return term.Time(slot, Dates{first, first + Date(rng.IntN(18))})
	}
	held := func(t Time, d Date) bool {
		week := 1 + int(d-NewDate(2026, 9, 7))/7
		return t.Dates.First <= d && d <= t.Dates.Last && t.Days&d.Weekday() != 0 && t.Weeks.Has(week)
	}
	for range 5000 {
		a, b, want := draw(), draw(), false
		for d := term.Dates.First; d <= term.Dates.Last; d++ {
			want = want || held(a, d) && held(b, d)
		}
		if a.Overlaps(b) != want {
			t.Fatalf("%v in %v and %v in %v: overlap should be %v", a, a.Dates, b, b.Dates, want)
		}
	}
}

func TestOnlyWindowsBlockAllElse(t *testing.T) {
	term := Calendar{Dates: october(5, 30)}
	only := func(s Slot, dates Dates) Window { return Window{Time: Time{Slot: s, Dates: dates}, Level: LevelOnly} }
	mornings := only(Slot{Days: Mon | Wed, End: 720}, Dates{})
	visit := only(WholeWeek(), october(12, 16))
	for i, c := range []struct {
		windows Availability
		at      Time
		blocked bool
	}{
		{Availability{mornings}, term.Time(nineToTen(Mon|Wed), term.Dates), false},
		{Availability{mornings}, term.Time(nineToTen(Mon|Tue), term.Dates), true},
		{Availability{mornings}, term.Time(Slot{Days: Mon, Start: 690, End: 750}, term.Dates), true},
		{Availability{visit}, term.Time(nineToTen(Tue), term.Dates), true},
		{Availability{visit}, term.Time(Slot{Days: Tue, Start: 540, End: 600, Weeks: 2}, term.Dates), false},
		{Availability{visit, mornings}, term.Time(nineToTen(Mon|Tue), october(7, 19)), false},
	} {
		if got := c.windows.Blocks(c.at); got != c.blocked {
			t.Errorf("case %d: blocked is %v", i, got)
		}
	}
}
