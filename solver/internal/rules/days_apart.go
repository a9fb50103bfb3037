package rules

import "timetabledb/solver/words"

var _ = register(Rule{
	Name: "days-apart", Topic: Courses,
	Unit:  "Two meetings fewer than `value` days apart, in a week that they share",
	Says:  "{what} are not {detail} apart",
	Usual: forSections, Also: forSets,
	Value: fewestDays,
	Pair: &Pair{
		Breaks: func(a, b *Held, row *Row) bool { return tooFewDaysApart(a, b, row) && shareAWeek(a, b) },
		Detail: daysWanted,
	},
	OverTerm: &Rule{
		Unit: "The same, whatever their weeks", Says: "{what} are not {detail} apart", Value: fewestDays,
		Pair: &Pair{Breaks: tooFewDaysApart, Detail: daysWanted},
	},
})

var fewestDays = &Value{Means: "the fewest days from one to the other: 1 for different days, 2 for a day between"}

func tooFewDaysApart(a, b *Held, row *Row) bool {
	near := a.Days
	for range min(row.Limit, 7) - 1 {
		near |= near<<1 | near>>1
	}
	return row.Limit > 0 && near&b.Days != 0
}

func daysWanted(_, _ *Held, row *Row) string { return words.Count(row.Limit, "day") }

// shareAWeek reports whether two meetings are both held in some week, on whatever days.
func shareAWeek(a, b *Held) bool {
	if a.Dates == b.Dates {
		return a.Weeks.Meets(b.Weeks)
	}
	endsBefore := func(x, y *Held) bool { return x.Dates.Last != 0 && x.Dates.Last < y.Dates.First.Monday() }
	return a.Weeks.Meets(b.Weeks) && !endsBefore(a, b) && !endsBefore(b, a)
}
