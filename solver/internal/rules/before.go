package rules

import (
	"fmt"
	"math/bits"
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: "before", Topic: Courses,
	Unit: "With `type` `lecture; lab`: a lab that starts before the week's first lecture has ended. " +
		"For `classes` without `type`: a meeting that starts before one named earlier has ended, for each such pair.",
	Says:  "{what} starts before {detail} has ended",
	Usual: []model.Scope{model.ForCourse}, Also: []model.Scope{model.ForSection, model.ForClasses, model.ForGroup},
	Check: func(c *model.Constraint) string {
		if c.For == model.ForClasses && len(c.Types) == 0 {
			return ""
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(c.Types))); len(distinct) < max(2, len(c.Types)) {
			return fmt.Sprintf("needs two or more different types in their order, such as %q", "lecture; lab")
		}
		return ""
	},
	Set: &Set{Together: true, InOrder: true, Find: findTooEarly, Price: func(set []Held, row *Row) (units int) {
		for i := range set {
			for j := 0; j < i && len(row.Types) == 0; j++ {
				units += oneIf(outOfOrder(&set[j], &set[i]))
			}
			var followed, awaited uint64 // the weeks in which one of the type before has ended, and has not
			h, earlier := &set[i], typeBefore(&set[i], row)
			for j := 0; j < len(set) && earlier != ""; j++ {
				if o := &set[j]; row.Term.In.Meeting(o.Ref).Type != earlier {
					continue
				} else if endsBy(o, h) {
					followed |= row.weeksOf(o)
				} else {
					awaited |= row.weeksOf(o)
				}
			}
			units += oneIf(awaited&^followed != 0 && awaited&^followed&row.weeksOf(h) != 0)
		}
		return units
	}},
	OverTerm: &Rule{
		Unit: "Two meetings of which the later named is first held in the term before the other has first ended",
		Says: "{what} are first held in the wrong order",
		Pair: &Pair{Breaks: func(a, b *Held, row *Row) bool {
			first, second := bits.TrailingZeros64(row.weeksOf(a)), bits.TrailingZeros64(row.weeksOf(b))
			return first > second || first == second && !endsBy(a, b)
		}},
	},
})

func findTooEarly(set []Held, row *Row, found Found) {
	for i, h := range set {
		for j := 0; j < i && len(row.Types) == 0; j++ {
			first := row.Term.In.Sections[set[j].Section].Key.String()
			found(Finding{Units: oneIf(outOfOrder(&set[j], &h)), Meetings: Refs(h), Detail: first})
		}
		earlier, early := typeBefore(&h, row), false
		for week := uint64(1); week&uint64(row.Term.Weeks) != 0 && earlier != ""; week <<= 1 {
			inWeek := func(o Held) bool { return row.weeksOf(&o)&week != 0 }
			firsts := slices.DeleteFunc(slices.Clone(set), func(o Held) bool {
				return row.Term.In.Meeting(o.Ref).Type != earlier || !inWeek(o)
			})
			ended := slices.ContainsFunc(firsts, func(o Held) bool { return endsBy(&o, &h) })
			early = early || inWeek(h) && len(firsts) > 0 && !ended
		}
		detail := "the week's first " + earlier + " of " + row.Term.Name(row.who)
		found(Finding{Units: oneIf(early), Meetings: Refs(h), Detail: detail})
	}
}

func outOfOrder(first, second *Held) bool {
	return first.Class != second.Class && !endsBy(first, second) && shareAWeek(first, second)
}

// typeBefore is the type that the row wants before a meeting's, or "".
func typeBefore(h *Held, row *Row) string {
	if i := slices.Index(row.Types, row.Term.In.Meeting(h.Ref).Type); i > 0 {
		return row.Types[i-1]
	}
	return ""
}

// endsBy reports whether a is first held, and over, by the time that b first starts in the week.
func endsBy(a, b *Held) bool {
	return a.Days.Index() < b.Days.Index() || a.Days.Index() == b.Days.Index() && a.End <= b.Start
}

// weeksOf has a bit for each week in which a meeting is held on its first weekday.
func (row *Row) weeksOf(h *Held) uint64 { return row.Term.WeeksOn(h.Time, h.Days&-h.Days, false) }
