package rules

var _ = register(Rule{
	Name: "same-attendees", Topic: Courses,
	Unit:  "Two meetings that overlap, or leave less time between them than the way takes",
	Says:  "{what} {detail}",
	Usual: forSections, Also: forSets,
	Pair: &Pair{
		OneDay: true, Rooms: true, Apart: func(*Row) bool { return true },
		Breaks: func(a, b *Held, row *Row) bool { return a.Overlaps(*b.Time) || row.Term.TooFar(a, b) },
		Detail: func(a, b *Held, _ *Row) string {
			if a.Overlaps(*b.Time) {
				return "overlap"
			}
			return "leave no time for the way between them"
		},
	},
})

// TooFar reports whether, on some date, one meeting follows another sooner than the way between their rooms allows.
func (t *Term) TooFar(a, b *Held) bool {
	if b.Start < a.Start {
		a, b = b, a
	}
	gap := int(b.Start - a.End)
	return 0 <= gap && gap < t.Distances.Between(a.Room, b.Room) && a.Minutes() > 0 && b.Minutes() > 0 && shareADate(a, b)
}
