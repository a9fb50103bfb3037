package model

import (
	"slices"
	"strings"
)

// Label is what a term calls a weekday, or else a period of every day. A term that has
// labels shows them, since its own weekdays and clock times may be no more than an order.
type Label struct {
	Day        Days // one weekday, or none for a period
	Start, End Clock
	Name       string
}

// Labels is all of a term's. A nil list spells everything as String does.
type Labels []Label

// Days spells weekdays by their labels, where they have any.
func (ls Labels) Days(days Days) string {
	var names []string
	for day := range days.Each() {
		if i := slices.IndexFunc(ls, func(l Label) bool { return l.Day == day }); i >= 0 {
			names = append(names, ls[i].Name)
		} else {
			names = append(names, day.String())
		}
	}
	return strings.Join(names, " ")
}

// HasPeriods reports whether any label is of a period.
func (ls Labels) HasPeriods() bool {
	return slices.ContainsFunc(ls, func(l Label) bool { return l.Day == 0 })
}

// Periods spells some hours as "1st" or "1st to 3rd", or is empty unless they begin and end with labelled periods.
func (ls Labels) Periods(start, end Clock) string {
	first := slices.IndexFunc(ls, func(l Label) bool { return l.Day == 0 && l.Start == start })
	last := slices.IndexFunc(ls, func(l Label) bool { return l.Day == 0 && l.End == end })
	switch {
	case first < 0 || last < 0 || start >= end:
		return ""
	case first == last:
		return ls[first].Name
	}
	return ls[first].Name + " to " + ls[last].Name
}

// Clock spells a time as the period that starts then, if one does.
func (ls Labels) Clock(at Clock) string {
	if i := slices.IndexFunc(ls, func(l Label) bool { return l.Day == 0 && l.Start == at }); i >= 0 {
		return ls[i].Name
	}
	return at.String()
}

// End spells a time as the period that ends then, if one does.
func (ls Labels) End(at Clock) string {
	if i := slices.IndexFunc(ls, func(l Label) bool { return l.Day == 0 && l.End == at }); i >= 0 {
		return ls[i].Name
	}
	return at.String()
}

// Hours is Periods, or else the clock times, as "07:00-08:00".
func (ls Labels) Hours(start, end Clock) string {
	if periods := ls.Periods(start, end); periods != "" {
		return periods
	}
	return start.String() + "-" + end.String()
}

// Slot is Slot.String with the labels.
func (ls Labels) Slot(s Slot) string {
	if len(ls) == 0 || s.Days == 0 {
		return s.String()
	}
	spelt := ls.Days(s.Days) + " " + ls.Hours(s.Start, s.End)
	if s.Weeks != 0 {
		spelt += " in " + s.Weeks.Phrase()
	}
	return spelt
}

func (v *validator) labels() {
	all := v.in.Calendar.Labels
	for i, l := range all {
		day := l.Day <= AllDays && l.Day.Count() == 1 && l.Start == 0 && l.End == 0
		period := l.Day == 0 && 0 <= l.Start && l.Start < l.End && l.End <= EndOfDay
		v.require(l.Name != "", "Labels", i, "a label is empty; write it, or remove its row")
		v.require(day || period, "Labels", i, "the label %q must have either one day, or a start and a later end", l.Name)
		same := func(o Label) bool { return o.Day == l.Day && (day || o.Start < l.End && l.Start < o.End) }
		v.require(!slices.ContainsFunc(all[:i], same), "Labels", i,
			"the label %q is for a day or for hours that already have one; remove one", l.Name)
	}
}
