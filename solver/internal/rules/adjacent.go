package rules

var _ = register(Rule{
	Name: "adjacent", Topic: Courses,
	Unit:  "Two meetings on one date, of which neither starts as the other ends",
	Says:  "{what} are on one day, and not next to each other",
	Usual: forSections, Also: forSets,
	Pair: &Pair{OneDay: true, Breaks: func(a, b *Held, _ *Row) bool { return shareADate(a, b) && !touch(a, b) }},
})
