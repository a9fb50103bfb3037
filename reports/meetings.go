package reports

import (
	"cmp"
	"iter"
	"slices"

	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
)

// Meeting is one line of a timetable, with its names looked up. The meetings
// of a section share their lists, so do not modify them.
type Meeting struct {
	Ref       model.Ref // Ref.Meeting is model.None in the one line of a section that does not meet
	Key       model.Key
	Title     string
	Students  int      // as Instance.Sizes has them
	Type      string   // such as lecture or lab
	Lecturers []string // those of this meeting
	Groups    []string
	Room      string
	Slot      model.Slot   // zero when there is no time
	Dates     model.Dates  // the term's where the meeting has none; zero when there is no time
	Labels    model.Labels // the term's
	PartTerm  bool         // Dates are not the schedule's UsualDates

	Violations []int // indices into the schedule's Report.Violations, soft ones too
	Hard       bool  // one of them is hard and counts
	Kept       bool  // one of them is an inherited clash

	language string // its schedule's
}

// Timed reports whether the meeting has a time.
func (m Meeting) Timed() bool { return m.Slot.Days != 0 }

// Meetings lists what the filter lets through, in the natural order of the
// sections' keys and each section's own order of meetings. An optional meeting
// that is not held is left out, and a section with nothing to list gets one
// line without a time.
func (s *Schedule) Meetings(f Filter) []Meeting { return f.in(s).meetings() }

func (x *selection) meetings() []Meeting {
	l, sections := x.lister(), x.sections()
	sortByName(sections, func(i int) string { return keyName(x.s.Instance.Sections[i].Key) })
	all := make([]Meeting, 0, len(sections))
	for _, section := range sections {
		for _, m := range l.meetings(section) {
			if x.hasMeeting(m.Ref) {
				all = append(all, m)
			}
		}
	}
	return all
}

// MeetingsOf lists the meetings of some sections, in their order.
func (s *Schedule) MeetingsOf(sections []int) (all []Meeting) {
	l := s.facts().lister()
	for _, section := range sections {
		all = append(all, l.meetings(section)...)
	}
	return all
}

// lecturersOf lists everyone who teaches one of a section's meetings.
func lecturersOf(meetings []Meeting) []string {
	all := meetings[0].Lecturers
	for i := range meetings {
		if own := meetings[i].Lecturers; !slices.Equal(own, all) {
			all = sortedNames(slices.Concat(all, own))
		}
	}
	return all
}

// bySection cuts a list of meetings into those of each section.
func bySection(meetings []Meeting) iter.Seq[[]Meeting] {
	return func(yield func([]Meeting) bool) {
		for start, end := 0, 0; start < len(meetings); start = end {
			for end < len(meetings) && meetings[end].Ref.Section == meetings[start].Ref.Section {
				end++
			}
			if !yield(meetings[start:end]) {
				return
			}
		}
	}
}

// lister holds what is worked out once for all of a schedule's meetings.
type lister struct {
	s          *Schedule
	sizes      []int
	usual      model.Dates
	violations map[model.Ref][]int // under Meeting None, those of the whole section
}

func newLister(s *Schedule, sizes []int) *lister {
	l := &lister{s, sizes, s.UsualDates(), map[model.Ref][]int{}}
	for i := range s.Report.Violations {
		v := &s.Report.Violations[i]
		for _, r := range v.Meetings {
			l.violations[r] = append(l.violations[r], i)
		}
		if len(v.Meetings) == 0 {
			for _, section := range v.Sections {
				r := model.Ref{Section: section, Meeting: model.None}
				l.violations[r] = append(l.violations[r], i)
			}
		}
	}
	return l
}

func (l *lister) meetings(section int) []Meeting {
	in, a := l.s.Instance, &l.s.Timetable[section]
	sec := &in.Sections[section]
	blank := Meeting{
		Ref: model.Ref{Section: section, Meeting: model.None}, Key: sec.Key, Title: sec.Title, Students: l.sizes[section],
		Lecturers: sortedNames(in.LecturerNames(a.Lecturers)), Groups: make([]string, len(sec.Groups)),
		language: l.s.Language,
	}
	blank.Labels = in.Calendar.Labels
	for i, g := range sec.Groups {
		blank.Groups[i] = in.Groups[g].Name
	}
	blank.Groups = sortedNames(blank.Groups)
	l.addViolations(&blank)
	var all []Meeting
	for i, p := range a.Meetings {
		m := blank
		m.Ref.Meeting, m.Type = i, sec.Meetings[i].Type
		if len(a.Own) > 0 {
			m.Lecturers = sortedNames(in.LecturerNames(a.LecturersOf(i)))
		}
		l.addViolations(&m)
		if p.Placed() {
			m.Slot, m.Room, m.Dates = p.Slot, in.RoomName(p.Room), in.DatesOf(m.Ref)
			m.PartTerm = m.Dates != l.usual && m.Dates != model.Dates{}
		}
		if p.Placed() || !sec.Meetings[i].Optional || len(l.violations[m.Ref]) > 0 {
			all = append(all, m)
		}
	}
	if len(all) == 0 {
		return []Meeting{blank}
	}
	return all
}

func (l *lister) addViolations(m *Meeting) {
	for _, i := range l.violations[m.Ref] {
		v := &l.s.Report.Violations[i]
		m.Violations = append(slices.Clip(m.Violations), i)
		m.Hard, m.Kept = m.Hard || v.Hard && !v.Inherited, m.Kept || v.Inherited
	}
}

// UsualDates is the range that needs no mention beside a meeting: the one that
// most meetings have, or the term's where that covers under three fifths of it.
// It needs only the Instance.
func (s *Schedule) UsualDates() model.Dates {
	var usual model.Dates
	counts := map[model.Dates]int{}
	for _, r := range s.Instance.Refs() {
		d := s.Instance.DatesOf(r)
		if counts[d]++; counts[d] > counts[usual] {
			usual = d
		}
	}
	term := s.Instance.Calendar.Dates
	if term.First != 0 && term.Last != 0 && 5*(usual.Last-usual.First) < 3*(term.Last-term.First) {
		return term
	}
	return usual
}

// SpellDates gives a range as "2026-09-01 to 2026-10-15", "2026-09-01" for one
// day, "from 2026-09-01" or "until 2026-10-15", and no range as "".
func SpellDates(d model.Dates) string { return prose.English.PlainDates(d) }

func compareDates(a, b model.Dates) int {
	return cmp.Or(cmp.Compare(a.First, b.First), cmp.Compare(a.Last, b.Last))
}
