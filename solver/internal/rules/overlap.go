package rules

var _ = register(Rule{
	Name: "overlap", Topic: Courses,
	Unit:  "Two meetings that do not overlap on any date",
	Says:  "{what} do not overlap",
	Usual: forSections, Also: forSets,
	Pair: &Pair{Breaks: func(a, b *Held, _ *Row) bool { return !a.Overlaps(*b.Time) }},
})
