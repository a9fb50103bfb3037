package rules

var _ = register(Rule{
	Name: "same-weeks", Topic: Courses,
	Unit:  "Two meetings of which neither has all the other's weeks",
	Says:  "{what} are not in the same weeks",
	Usual: forSections, Also: forSets,
	Pair: &Pair{Breaks: func(a, b *Held, row *Row) bool {
		x, y := row.weeksOf(a), row.weeksOf(b)
		return x&^y != 0 && y&^x != 0
	}},
})
