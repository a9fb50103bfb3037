package app

import (
	"cmp"
	"slices"

	"timetabledb/db"
	"timetabledb/solver/model"
)

// partOfTerm is the fewest days between the starts, or the ends, of two parts of a term.
const partOfTerm = 28

// teachingDates is when most of a term's classes begin and end. The term's own
// dates may reach to a stray meeting, which is not what anyone calls its first day.
func teachingDates(term *db.Instance) model.Dates {
	in, stated := term.Data, term.Data.Calendar.Dates
	var firsts, lasts []model.Date // the lasts are negated, so that the outermost is the least in both
	for _, r := range in.Refs() {
		dates := in.DatesOf(r)
		if term.Derived { // the term's dates are then only the span of these
			dates = in.Meeting(r).Dates
		}
		firsts, lasts = append(firsts, dates.First), append(lasts, -dates.Last)
	}
	usual := model.Dates{First: usualEnd(firsts, stated.First), Last: -usualEnd(lasts, -stated.Last)}
	if !term.Derived && usual.First == stated.First {
		return stated
	}
	if usual.Last < usual.First {
		usual.Last = stated.Last
	}
	return usual
}

// usualEnd is the commonest of the dates, unless that belongs to a later part of the term.
func usualEnd(dates []model.Date, stated model.Date) model.Date {
	dates = slices.DeleteFunc(dates, func(d model.Date) bool { return d == 0 })
	slices.Sort(dates)
	usual := commonest(dates)
	for {
		earlier, _ := slices.BinarySearch(dates, usual-partOfTerm+1)
		if earlier < 2 || 4*earlier < len(dates) {
			break
		}
		usual = commonest(dates[:earlier])
	}
	// A date that no class has was chosen by someone, and stands if classes keep far from it.
	if stated != 0 && usual-stated >= partOfTerm && !slices.Contains(dates, stated) {
		return stated
	}
	return cmp.Or(usual, stated)
}

// commonest takes sorted dates, and gives a tie to the first.
func commonest(dates []model.Date) (best model.Date) {
	counts := map[model.Date]int{}
	for _, d := range dates {
		if counts[d]++; counts[d] > counts[best] {
			best = d
		}
	}
	return best
}
