package reports

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Below a timetable, more violations than this would push it off the screen.
const violationsShown = 10

// Verdict puts the score in words, as "2 hard violations, soft cost 14".
func (s *Schedule) Verdict() string {
	text := "no hard violations"
	if s.Report.Hard > 0 {
		text = words.Count(s.Report.Hard, "hard violation")
	}
	if s.Report.Inherited > 0 {
		text += ", " + words.Count(s.Report.Inherited, "inherited clash")
	}
	return fmt.Sprintf("%s, soft cost %d", text, s.Report.Soft)
}

// page writes users' text to a terminal, cleaned and wrapped. Errors wait for Flush.
type page struct {
	*bufio.Writer
	width int
}

func newPage(w io.Writer) page { return page{bufio.NewWriter(w), widthFor(w)} }

// say writes a paragraph whose later lines are indented.
func (p page) say(format string, args ...any) {
	text := Clean(fmt.Sprintf(format, args...))
	if p.width == 0 || widthOf(text) <= p.width {
		fmt.Fprintln(p, text)
		return
	}
	body := strings.TrimLeft(text, " ")
	indent := spaces(len(text) - len(body))
	for _, line := range wrap(body, max(p.width-len(indent)-len(gutter), narrowestColumn)) {
		fmt.Fprintln(p, indent+line)
		indent = spaces(len(text)-len(body)) + gutter
	}
}

// table writes a table without its empty columns. Titles are cut short before anything else wraps much.
func (p page) table(t *Table) {
	isEmpty := func(c textColumn) bool { return c.numbers+c.words == 0 }
	columns := slices.DeleteFunc(textColumns(t.Columns, slices.Values(t.Rows)), isEmpty)
	for i := range columns {
		columns[i].brief = columns[i].cells[0] == "title"
	}
	writeColumns(p.Writer, columns, p.width)
}

// byTime lists the meetings with each section's in the order of the week.
func (s *Schedule) byTime(f Filter) []Meeting {
	all := s.Meetings(f)
	for meetings := range bySection(all) {
		slices.SortStableFunc(meetings, compareTimes)
	}
	return all
}

// number counts a section's meetings from 1, as commands and sheets do.
func (m Meeting) number() any {
	if m.Ref.Meeting == model.None {
		return nil
	}
	return m.Ref.Meeting + 1
}

// WriteList writes the meetings under the filter: for a reader as FormatTable,
// and otherwise with the columns of the CSV export and the hard rules broken.
func (s *Schedule) WriteList(w io.Writer, f Filter, format Format) error {
	meetings := s.byTime(f)
	if format != FormatTable {
		t := NewTable(append(csvColumns(), "meeting", "students", "groups", "hard_violations", "inherited_clashes")...)
		for _, m := range meetings {
			hard, inherited := s.hardRules(m, false), s.hardRules(m, true)
			t.Add(append(m.csvCells(), m.number(), known(m.Students), m.Groups, hard, inherited)...)
		}
		s.addLateColumns(t, meetings)
		return t.Write(w, format)
	}
	t, sections := NewTable("", "section", "title", "#", "type", "time", "room", "lecturer"), map[int]bool{}
	for _, m := range meetings {
		var number any
		if len(s.Timetable[m.Ref.Section].Meetings) > 1 {
			number = m.number()
		}
		t.Add(prose.Mark(m.Hard, m.Kept), m.Key, m.Title, number, m.Type, m.when(), m.Room, m.Lecturers)
		sections[m.Ref.Section] = true
	}
	p := newPage(w)
	p.say("%s: %s", s.Name(), s.Verdict())
	p.say("%s", prose.JoinWith(", ", words.Count(len(sections), "section"), f.String(), SpellDates(s.UsualDates())))
	if len(meetings) > 0 {
		fmt.Fprintln(p)
		p.table(t)
	}
	s.explainWeeks(p, meetings)
	s.explainMarks(p, meetings)
	return p.Flush()
}

// known makes a count of 0, which the model uses for unknown, a missing value.
func known(n int) any {
	if n == 0 {
		return nil
	}
	return n
}

// when spells the time, with its dates where they are not the usual ones.
func (m Meeting) when() string {
	slot := m.words().PlainSlot(m.Slot)
	if m.PartTerm {
		return slot + ", " + m.shortDates()
	}
	return cmp.Or(slot, m.words().T("no time"))
}

// shortDates spells the meeting's dates without their years, for places where space is short.
func (m Meeting) shortDates() string { return m.words().PlainShortDates(m.Dates) }

func (s *Schedule) hardRules(m Meeting, inherited bool) []string {
	var rules []string
	for _, i := range m.Violations {
		if v := &s.Report.Violations[i]; v.Hard && v.Inherited == inherited {
			rules = appendNew(rules, string(v.Rule))
		}
	}
	return rules
}

// violationsOf gives the indices of the meetings' violations, in order and each once.
func violationsOf(meetings []Meeting) []int {
	var all []int
	for _, m := range meetings {
		all = append(all, m.Violations...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// explainWeeks says how weeks are counted, if any of the meetings shown is held in only some.
func (s *Schedule) explainWeeks(p page, meetings []Meeting) {
	note := prose.English.WeekOne(s.Calendar())
	if note != "" && slices.ContainsFunc(meetings, func(m Meeting) bool { return m.Slot.Weeks != 0 }) {
		fmt.Fprintln(p)
		p.say("%s.", note)
	}
}

// explainMarks puts the hard violations of the meetings shown into words.
func (s *Schedule) explainMarks(p page, meetings []Meeting) {
	all := violationsOf(meetings)
	for _, inherited := range []bool{false, true} {
		found := slices.DeleteFunc(slices.Clone(all), func(i int) bool {
			return !s.Report.Violations[i].Hard || s.Report.Violations[i].Inherited != inherited
		})
		if len(found) == 0 {
			continue
		}
		if fmt.Fprintln(p); inherited {
			p.say("%s marks a clash inherited from an earlier version:", prose.InheritedMark)
		} else {
			p.say("%s marks a hard violation:", prose.HardMark)
		}
		for _, i := range found[:min(len(found), violationsShown)] {
			v := &s.Report.Violations[i]
			p.say("  %s: %s", v.Rule, v.Describe(s.Instance, s.Timetable))
		}
		if more := len(found) - violationsShown; more > 0 {
			p.say("  and %d more, which timetable check lists", more)
		}
	}
}
