package rules

var _ = register(Rule{
	Name: "other-weeks", Topic: Courses,
	Unit:  "Two meetings that share a week",
	Says:  "{what} are not in different weeks",
	Usual: forSections, Also: forSets,
	Pair: &Pair{Breaks: func(a, b *Held, _ *Row) bool { return shareAWeek(a, b) }},
})
