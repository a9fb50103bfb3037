package model

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"
)

// Weeks is a set of a term's weeks. Week 1 is the lowest bit, begins on a Monday
// and holds the term's first day. The zero Weeks is every week.
type Weeks uint64

// The two sets that have a name, and the last week that a set can hold.
const (
	OddWeeks  Weeks = 0x5555_5555_5555_5555
	EvenWeeks Weeks = OddWeeks << 1
	MaxWeeks        = 64
)

// WeekRange is the weeks from first to last, counted from 1, and whether there are any.
func WeekRange(first, last int) (Weeks, bool) {
	first, last = max(first, 1), min(last, MaxWeeks)
	if first > last {
		return 0, false
	}
	return ^Weeks(0) >> (MaxWeeks - last) &^ (1<<(first-1) - 1), true
}

// ParseWeeks reads "1-5,7-12", "odd", "even", and "" or "all" for every week.
func ParseWeeks(text string) (Weeks, error) {
	plain := strings.ToLower(strings.Map(typed, text))
	switch strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(plain), "weeks")) {
	case "", "all":
		return 0, nil
	case "odd":
		return OddWeeks, nil
	case "even":
		return EvenWeeks, nil
	}
	spaced := strings.NewReplacer(",", " ", ";", " ").Replace(plain)
	joined := strings.NewReplacer(" - ", "-", " -", "-", "- ", "-").Replace(strings.Join(strings.Fields(spaced), " "))
	var weeks Weeks
	for span := range strings.SplitSeq(joined, " ") {
		from, to, isRange := strings.Cut(span, "-")
		if !isRange {
			to = from
		}
		first, badFirst := strconv.Atoi(from)
		last, badLast := strconv.Atoi(to)
		if badFirst != nil || badLast != nil || first < 1 || last < first || last > MaxWeeks {
			return 0, fmt.Errorf("%q is not a list of weeks; write 1-5,7-12 or odd or even, with weeks from 1 to %d",
				text, MaxWeeks)
		}
		some, _ := WeekRange(first, last)
		weeks |= some
	}
	return weeks, nil
}

// Bits is the set with every week spelled out, so that it is never zero.
func (w Weeks) Bits() uint64 {
	if w == 0 {
		return ^uint64(0)
	}
	return uint64(w)
}

// Has reports whether the set holds a week, counted from 1.
func (w Weeks) Has(week int) bool { return w == 0 || week >= 1 && w>>(week-1)&1 != 0 }

// Meets reports whether the sets share a week.
func (w Weeks) Meets(o Weeks) bool { return w == 0 || o == 0 || w&o != 0 }

// Intersect returns the weeks that both sets hold, and whether there are any.
func (w Weeks) Intersect(o Weeks) (Weeks, bool) {
	if w == 0 || o == 0 {
		return w | o, true
	}
	return w & o, w&o != 0
}

// String spells the set as ParseWeeks reads it, and every week as "".
func (w Weeks) String() string {
	switch w {
	case OddWeeks:
		return "odd"
	case EvenWeeks:
		return "even"
	}
	var spans []string
	for rest := uint64(w); rest != 0; {
		skipped := bits.TrailingZeros64(rest)
		length := bits.TrailingZeros64(^(rest >> skipped))
		span := strconv.Itoa(skipped + 1)
		if length > 1 {
			span += "-" + strconv.Itoa(skipped+length)
		}
		spans, rest = append(spans, span), rest&^(1<<(skipped+length)-1)
	}
	return strings.Join(spans, ",")
}

// Phrase spells the set for a sentence, as "odd weeks", "week 3" or "weeks 1-5", and every week as "".
func (w Weeks) Phrase() string {
	switch {
	case w == 0:
		return ""
	case w == OddWeeks || w == EvenWeeks:
		return w.String() + " weeks"
	case w&(w-1) == 0:
		return "week " + w.String()
	}
	return "weeks " + w.String()
}

// Monday is the day on which the date's week begins, or zero for the zero Date.
func (d Date) Monday() Date {
	if d == 0 {
		return 0
	}
	return d - Date(d.Weekday().Index())
}

// weekFrom numbers the date's week, where week 1 begins on the origin.
func (d Date) weekFrom(origin Date) int { return int(d.Monday()-origin)/7 + 1 }

// WeeksOn is the weeks, counted from the Monday origin, in which the range has a weekday.
func (d Dates) WeeksOn(day Days, origin Date) (Weeks, bool) {
	first, last := 1, MaxWeeks
	if d.First != 0 {
		first = (d.First + 6 - Date(day.Index())).weekFrom(origin)
	}
	if d.Last != 0 {
		last = (d.Last - Date(day.Index())).weekFrom(origin)
	}
	return WeekRange(first, last)
}

// WeekOf numbers the week that holds a date, in a term that has a first day.
func (c Calendar) WeekOf(d Date) int { return d.weekFrom(c.Dates.First.Monday()) }

// WeekCount is the number of the term's last week, or 0 if the term does not say.
func (c Calendar) WeekCount() int {
	if c.Dates.First == 0 || c.Dates.Last == 0 {
		return c.Weeks
	}
	return c.WeekOf(c.Dates.Last)
}

// Normal gives a set of weeks its one spelling, so that equal sets compare
// equal: in a term of six weeks, 2,4,6 is even and 1-6 is every week. It reports
// whether all of the set lies within the term. Readers store what it returns.
func (c Calendar) Normal(w Weeks) (Weeks, bool) {
	term, known := WeekRange(1, c.WeekCount())
	switch {
	case !known || w == 0:
		return w, true
	case w == OddWeeks || w == EvenWeeks:
		return w, w&term != 0
	case w == term:
		return 0, true
	case w == OddWeeks&term && w&(w-1) != 0:
		return OddWeeks, true
	case w == EvenWeeks&term && w&(w-1) != 0:
		return EvenWeeks, true
	}
	return w, w&^term == 0
}
