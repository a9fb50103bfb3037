package rules

var _ = register(Rule{
	Name: "other-room", Topic: Rooms,
	Unit:  "Two meetings in the same room, or both in none",
	Says:  "{what} are not in different rooms",
	Usual: forSections, Also: forSets,
	Pair: &Pair{Rooms: true, Breaks: func(a, b *Held, _ *Row) bool { return a.Room == b.Room }},
})
