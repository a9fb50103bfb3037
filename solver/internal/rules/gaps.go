package rules

import "timetabledb/solver/model"

// gaps is the shape of the rules that count idle periods: the minutes between
// two consecutive classes, divided by the term's period and rounded down.
var gaps = &Diary{
	IgnoresDates: true,
	Find: func(day []Held, row *Row, found Found) {
		latest := day[0]
		for _, next := range day[1:] {
			idle := int(next.Start-latest.End) / row.Term.In.Calendar.Period()
			if found(Finding{Units: idle, Meetings: []model.Ref{latest.Ref, next.Ref}}); next.End > latest.End {
				latest = next
			}
		}
	},
	Price: func(day []Span, row *Row) (idle int) {
		reached, period := day[0].Start, row.Term.In.Calendar.Period()
		for _, s := range day {
			if gap := int(s.Start - reached); gap >= period {
				idle += gap / period
			}
			reached = max(reached, s.End)
		}
		return idle
	},
}

const gapWords = "{who} has {n idle period} on {day} between {what}"
