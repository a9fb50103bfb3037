package rules

import "timetabledb/solver/words"

var _ = register(Rule{
	Name: "max-breaks", Topic: People,
	Unit:  "A pause beyond `value` between the classes of a day",
	Says:  "{who} has {detail} on {day}",
	Usual: forGroups, Also: besides(forGroups...),
	Value: &mostPauses,
	Diary: &Diary{Price: furtherPauses, Find: func(day []Held, row *Row, found Found) {
		pauses, reached := 0, day[0].End
		for _, h := range day {
			pauses, reached = pauses+oneIf(h.Start >= reached+shortestPause(row)), max(reached, h.End)
		}
		found(Finding{Units: pauses - row.Limit, Meetings: Refs(day...), Detail: against(words.Count(pauses, "pause"), row)})
	}},
	OverTerm: overDates("A pause beyond `value` on a date", "has too many pauses in a day", mostPauses, furtherPauses),
})

var mostPauses = Value{Means: "the most pauses in a day; the shortest pause in minutes (15)", More: 1}

func furtherPauses(day []Span, row *Row) int {
	pauses := -1
	for range runs(day, row) {
		pauses++
	}
	return beyondLimit(pauses, row)
}
