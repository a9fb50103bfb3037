package rules

var _ = register(Rule{
	Name: "same-room", Topic: Rooms,
	Unit:  "Two meetings that are not in the same room",
	Says:  "{what} are not in the same room",
	Usual: forSections, Also: forSets,
	Pair: &Pair{Rooms: true, Breaks: func(a, b *Held, _ *Row) bool { return a.Room != b.Room }},
})
