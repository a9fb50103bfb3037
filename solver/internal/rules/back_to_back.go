package rules

var _ = register(Rule{
	Name: "back-to-back", Topic: Courses, ReadsHours: true,
	Unit:  "Each further run that the meetings form. Only hours that the term does not offer may lie within a run.",
	Says:  "{what} do not follow one another on one day",
	Usual: forSections, Also: forSets,
	Set: &Set{Together: true, Price: furtherRuns, Find: func(set []Held, row *Row, found Found) {
		found(Finding{Units: furtherRuns(set, row), Meetings: Refs(set...)})
	}},
})

// furtherRuns counts both the runs' first and their last meetings, since two may follow or precede one.
func furtherRuns(set []Held, row *Row) int {
	follows := func(a, b *Held) bool {
		return a.Days == b.Days && a.Start < b.Start && a.End <= b.Start &&
			row.Term.hours.offered.between(a.Days.Index(), a.End, b.Start) == 0
	}
	firsts, lasts := 0, 0
	for i := range set {
		first, last := !repeatsClass(set, i), !repeatsClass(set, i)
		for j := range set {
			first, last = first && !follows(&set[j], &set[i]), last && !follows(&set[i], &set[j])
		}
		firsts, lasts = firsts+oneIf(first), lasts+oneIf(last)
	}
	return max(firsts, lasts, 1) - 1
}
