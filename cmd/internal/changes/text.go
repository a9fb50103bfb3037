package changes

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// flaggedShown is how many misfits, and how many unusual rooms, are listed.
const flaggedShown = 20

// Write prints the summary for people. It lists at most limit of the changed
// sections, and then says that the command in diff lists them all. Moves to what
// does not suit, or outside a meeting's usual rooms, are listed whatever the
// limit, and the command in check is named where they are too many.
func (s *Summary) Write(w io.Writer, limit int, diff, check string) error {
	if _, err := io.WriteString(w, s.headline()); err != nil {
		return err
	}
	changed := slices.DeleteFunc(slices.Clone(s.Sections), func(x Section) bool { return x.Before == nil })
	if len(changed) > 0 && limit > 0 {
		if err := writeChanged(w, changed, limit, diff); err != nil {
			return err
		}
	}
	if _, err := io.WriteString(w, s.newText()+s.misfitText(check)); err != nil {
		return err
	}
	return s.writeUnusual(w, check)
}

// OutsideLimits lists what a safe re-solve could not keep to, to go before all else. The command in diff has the rest.
func (s *Summary) OutsideLimits(diff string) string {
	var lines []string
	for _, x := range s.Sections {
		if len(x.OutsideLimits) > 0 {
			lines = append(lines, reports.Clean(fmt.Sprintf("  %v: %s", x.key(), strings.Join(x.OutsideLimits, "; ")))+"\n")
		}
	}
	if lines == nil {
		return ""
	}
	return fmt.Sprintf("CHECK FIRST: %s could not keep to like rooms, or to lecturers of the subject:\n%s%s\n",
		sections(len(lines)), strings.Join(lines[:min(len(lines), flaggedShown)], ""), more(len(lines)-flaggedShown, diff))
}

func (s *Summary) headline() string {
	var b strings.Builder
	fmt.Fprintf(&b, "From %s: kept %d of %s", reports.Clean(s.From), s.Kept, sections(s.Kept+s.Changed))
	if s.Changed > 0 {
		kinds := fmt.Sprintf("time %d, room %d, lecturer %d", s.Time, s.Room, s.Lecturer)
		if s.Dates > 0 {
			kinds += fmt.Sprintf(", dates %d", s.Dates)
		}
		fmt.Fprintf(&b, " and changed %d (%s)", s.Changed, kinds)
	}
	if s.Added+s.Removed > 0 {
		fmt.Fprintf(&b, "; %d new, %d dropped", s.Added, s.Removed)
	}
	b.WriteString(".\n")
	for _, r := range reasons {
		if n := s.Reasons[r.reason]; n > 0 && r.reason != NewSection {
			fmt.Fprintf(&b, "  %*d  %s\n", len(fmt.Sprint(s.Changed)), n, r.words)
		}
	}
	if moved := s.StudentsMoved; moved != nil && *moved > 0 {
		fmt.Fprintf(&b, "Moved %s to another section.\n", words.Count(*moved, "student"))
	}
	switch {
	case s.Cost == 0:
	case s.LeastPossible == s.Cost:
		fmt.Fprintf(&b, "These changes cost %d, which is proved to be the least possible.\n", s.Cost)
	case s.LeastWithinLimits == s.Cost:
		fmt.Fprintf(&b, "These changes cost %d, the least within the limits on rooms and lecturers; "+
			"no repair costs less than %d.\n", s.Cost, s.LeastPossible)
	case s.LeastPossible > 0:
		fmt.Fprintf(&b, "These changes cost %d; no repair costs less than %d.\n", s.Cost, s.LeastPossible)
	}
	if s.ForOldClashes > 0 {
		fmt.Fprintf(&b, "%s changed only to mend clashes that %s already had; --keep-clashes leaves those as they are.\n",
			sections(s.ForOldClashes), reports.Clean(s.From))
	}
	return b.String()
}

func sections(n int) string {
	if n == 1 {
		return "1 section"
	}
	return fmt.Sprintf("%d sections", n)
}

// writeChanged lists first the changes of time and dates, and then those of lecturer, which people feel most.
func writeChanged(w io.Writer, changed []Section, limit int, rest string) error {
	mild := func(x Section) int {
		feltMost := []string{"time", "dates", "lecturer", "room"}
		return slices.IndexFunc(feltMost, func(aspect string) bool { return slices.Contains(x.Changes, aspect) })
	}
	slices.SortStableFunc(changed, func(a, b Section) int { return cmp.Compare(mild(a), mild(b)) })
	t := reports.NewTable("section", "was", "now", "why")
	for _, x := range changed[:min(limit, len(changed))] {
		t.Add(x.key(), x.Before.spell(x.Changes, &x.After), x.After.spell(x.Changes, x.Before), x.Why)
	}
	fmt.Fprintln(w)
	if err := t.Write(w, reports.FormatTable); err != nil {
		return err
	}
	_, err := io.WriteString(w, more(len(changed)-limit, rest))
	return err
}

// newText says where the new sections went, if they are few, as in mid-term.
func (s *Summary) newText() (text string) {
	const few = 5
	for _, x := range s.Sections {
		if x.Before == nil && s.Added <= few {
			where := []string{x.After.Time, x.After.Room, strings.Join(x.After.Lecturers, "; ")}
			where = slices.DeleteFunc(where, func(part string) bool { return part == "" })
			text += reports.Clean(fmt.Sprintf("New: %v, %s", x.key(), cmp.Or(strings.Join(where, ", "), "not placed"))) + "\n"
		}
	}
	return text
}

// more is the line that ends a list of which some was cut.
func more(cut int, command string) string {
	if cut <= 0 {
		return ""
	}
	return fmt.Sprintf("and %d more, listed by: %s\n", cut, reports.Clean(command))
}

func (s *Summary) misfitText(check string) string {
	var lines []string
	n := 0
	for _, x := range s.Sections {
		n += min(1, len(x.Misfits))
		for _, misfit := range x.Misfits {
			line := "  " + reports.Clean(misfit) + "\n"
			if !slices.Contains(lines, line) { // sections taught together share theirs
				lines = append(lines, line)
			}
		}
	}
	if n == 0 {
		return ""
	}
	return fmt.Sprintf("\n%s got a room or lecturer that does not suit:\n%s%s%s\n", sections(n),
		strings.Join(lines[:min(len(lines), flaggedShown)], ""), more(len(lines)-flaggedShown, check),
		"To forbid that, make its rule hard in the rules sheet; to let more sections move, raise --max-changes.")
}

func (s *Summary) writeUnusual(w io.Writer, check string) error {
	t := reports.NewTable("section", "unusual room", "time", "was in")
	for _, x := range s.Sections {
		if len(x.UnusualRooms) > 0 {
			t.Add(x.key(), x.UnusualRooms, x.After.Time, cmp.Or(x.Before, &Place{Room: "(new)"}).Room)
		}
	}
	n := len(t.Rows)
	if n == 0 {
		return nil
	}
	fmt.Fprintf(w, "\nCheck that these rooms suit: %s went outside the usual ones.\n", sections(n))
	t.Rows = t.Rows[:min(n, flaggedShown)]
	if err := t.Write(w, reports.FormatTable); err != nil {
		return err
	}
	_, err := io.WriteString(w, more(n-flaggedShown, check))
	return err
}

func (x *Section) key() model.Key { return model.Key{Course: x.Course, Section: x.Section} }

// spell gives only what differs from the other side, so that a row stays short.
func (p *Place) spell(changes []string, other *Place) string {
	var parts []string
	for _, aspect := range changes {
		mine, theirs := p.items(aspect), other.items(aspect)
		differing := slices.DeleteFunc(slices.Clone(mine), func(item string) bool { return slices.Contains(theirs, item) })
		switch {
		case len(differing) == 0:
			differing = mine
		case aspect == "room" && len(differing) == 1:
			// The room's hours tell nothing where the other side has the same.
			at := strings.LastIndex(differing[0], " (")
			sameHours := func(item string) bool { return strings.HasSuffix(item, differing[0][at:]) }
			if at > 0 && len(mine) > 1 && slices.ContainsFunc(theirs, sameHours) {
				differing[0] = differing[0][:at]
			}
		}
		parts = append(parts, cmp.Or(strings.Join(differing, "; "), "no "+aspect))
	}
	return strings.Join(parts, ", ")
}

func (p *Place) items(aspect string) []string {
	switch aspect {
	case "time":
		return strings.Split(p.Time, "; ")
	case "room":
		return strings.Split(p.Room, "; ")
	case "dates":
		return strings.Split(p.Dates, "; ")
	default:
		return p.Lecturers
	}
}
