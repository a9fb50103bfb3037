package rules

var _ = register(Rule{
	Name: "same-hours", Topic: Courses,
	Unit:  "Two meetings of which neither's hours of the day lie within the other's, whatever their days",
	Says:  "{what} are not at the same hours",
	Usual: forSections, Also: forSets,
	Pair: &Pair{Breaks: func(a, b *Held, _ *Row) bool {
		return a.Start < b.Start && a.End < b.End || b.Start < a.Start && b.End < a.End
	}},
})
