package rules

var _ = register(Rule{
	Name: "same-day", Topic: Courses,
	Unit:  "Two meetings of which neither has all the other's weekdays",
	Says:  "{what} are not on the same day",
	Usual: forSections, Also: forSets,
	Pair: &Pair{Breaks: func(a, b *Held, _ *Row) bool { return a.Days&^b.Days != 0 && b.Days&^a.Days != 0 }},
})
