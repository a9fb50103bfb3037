package rules

var _ = register(Rule{
	Name: "other-hours", Topic: Courses,
	Unit:  "Two meetings that share an hour of the day, whatever their days",
	Says:  "{what} are not at different hours",
	Usual: forSections, Also: forSets,
	Pair: &Pair{Breaks: func(a, b *Held, _ *Row) bool { return a.Start < b.End && b.Start < a.End }},
})
