package app

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// BoardOptions name a timetable to look at.
type BoardOptions struct {
	Term    string
	Version int // 0 for the draft, which is the newest version if there are no edits
}

// Board is a whole timetable as plain data, from which any week or list can be drawn.
type Board struct {
	Term      string                `json:"term"`
	Version   int                   `json:"version"` // that it is, or that its draft builds on
	Draft     *DraftState           `json:"draft"`   // nil for a stored version
	Hard      int                   `json:"hard"`
	Soft      int                   `json:"soft"`
	Inherited int                   `json:"inherited"`
	Mondays   []string              `json:"mondays"` // of each week; empty text in a term without dates
	Frame     Slot                  `json:"frame"`   // the days and hours in which classes are or may be held
	Labels    []Label               `json:"labels"`
	Meetings  []BoardMeeting        `json:"meetings"`
	Owners    map[string][]Attendee `json:"owners"` // by kind: room, lecturer, group, course and student
	Checks    []BoardCheck          `json:"checks"`
	Advice    []BoardAdvice         `json:"advice"`
}

// Label is what a term calls a weekday, or a period of every day if it has no days.
type Label struct {
	Slot
	Name string `json:"name"`
}

// DraftState is how far a term's draft has come.
type DraftState struct {
	Revision  int      `json:"revision"`
	Newest    int      `json:"newest"` // the term's newest version
	Steps     []string `json:"steps"`
	Faults    []string `json:"faults"` // for each step, why it no longer applies, or ""
	CanRedo   bool     `json:"canRedo"`
	DataNewer bool     `json:"dataNewer"` // than the version
}

// BoardMeeting is one meeting, placed or not.
type BoardMeeting struct {
	MeetingName
	Title     string   `json:"title,omitempty"`
	Type      string   `json:"type,omitempty"`
	Students  int      `json:"students,omitempty"`
	At        *Slot    `json:"at"`
	Room      string   `json:"room"`
	Lecturers []string `json:"lecturers,omitempty"`
	Groups    []string `json:"groups,omitempty"`
	Where     string   `json:"where"`
	Dates     string   `json:"dates,omitempty"` // unless they are the usual ones
	Held      []int    `json:"held,omitempty"`  // by week, its days; nil where every week is the same
	Class     int      `json:"class"`           // shared by the meetings that are taught together in one room
	Pinned    bool     `json:"pinned,omitempty"`
	Optional  bool     `json:"optional,omitempty"`
	NoRoom    bool     `json:"noRoom,omitempty"`
}

// Attendee is someone or something that has a week.
type Attendee struct {
	Name     string `json:"name"`
	Detail   string `json:"detail,omitempty"`
	Meetings []int  `json:"meetings,omitempty"`
}

// BoardCheck is a violation, or one case of a piece of advice.
type BoardCheck struct {
	Rule     model.Rule `json:"rule"`
	Level    string     `json:"level"` // hard, inherited, soft or advice
	Text     string     `json:"text"`
	Cost     int        `json:"cost,omitempty"`
	Meetings []int      `json:"meetings,omitempty"`
	About    []string   `json:"about,omitempty"` // the kind and the name of whose week shows it best
}

// BoardAdvice sums up the checks of one rule that the term does not state.
type BoardAdvice struct {
	Says string            `json:"says"`
	Row  map[string]string `json:"row"` // of the rules sheet, which would forbid it
}

// ViewBoard lays out a term's draft, or one of its versions.
func ViewBoard(j *Job, o BoardOptions) (*Board, error) {
	if o.Version != 0 {
		v, err := j.version(fmt.Sprintf("%s@%d", o.Term, o.Version))
		if err != nil {
			return nil, err
		}
		b := newBoard(v.Instance.Data, v.Timetable, v.Report())
		b.Term, b.Version = v.Term, v.Number
		return b, nil
	}
	d, w, err := j.workingTerm(o.Term)
	if err != nil {
		return nil, err
	}
	b := newBoard(w.in, w.t, w.report())
	b.Term, b.Version = d.term.Name, d.Base
	b.Draft = &DraftState{
		Revision: d.revision, Newest: d.term.Versions, Faults: w.faults, CanRedo: d.Done < len(d.Steps),
		Steps:     each(d.Steps[:d.Done], func(s step) string { return s.Says }),
		DataNewer: w.base != nil && w.base.InstanceNumber != w.data.Number,
	}
	return b, nil
}

// Beyond manyChecks, a board has one for all the students who have the same.
const manyChecks = 1000

// boardMaker remembers where the board has each section's meetings.
type boardMaker struct {
	Board
	in *model.Instance
	t  model.Timetable
	of [][]int
}

func newBoard(in *model.Instance, t model.Timetable, report score.Report) *Board {
	b := &boardMaker{in: in, t: t, of: make([][]int, len(in.Sections))}
	b.Hard, b.Soft, b.Inherited = report.Hard, report.Soft, report.Inherited
	for week := range in.Calendar.WeekCount() {
		b.Mondays = append(b.Mondays, "")
		if first := in.Calendar.Dates.First; first != 0 {
			b.Mondays[week] = (first.Monday() + model.Date(7*week)).String()
		}
	}
	for _, l := range in.Calendar.Labels {
		b.Labels = append(b.Labels, Label{Slot{Days: l.Day, Start: l.Start, End: l.End}, l.Name})
	}
	b.addMeetings()
	b.addOwners()
	b.setFrame()
	if len(report.Violations) > manyChecks {
		report = report.Summed()
	}
	for i := range report.Violations {
		switch v := &report.Violations[i]; {
		case v.Inherited:
			b.addCheck(v, "inherited")
		case v.Hard:
			b.addCheck(v, "hard")
		default:
			b.addCheck(v, "soft")
		}
	}
	for _, advice := range score.Advise(in, t) {
		b.Advice = append(b.Advice, BoardAdvice{advice.Says, ruleCells(advice.Row)})
		for i := range advice.Violations {
			b.addCheck(&advice.Violations[i], "advice")
		}
	}
	return &b.Board
}

func (b *boardMaker) addMeetings() {
	in, class, pinned := b.in, map[model.Ref]int{}, map[model.Ref]bool{}
	for _, c := range in.Classes() {
		for _, part := range c.Parts {
			number := len(class)
			for _, r := range part.Meetings {
				class[r] = number
			}
		}
	}
	for _, pin := range in.Pins {
		pinned[model.Ref{Section: pin.Section, Meeting: max(pin.Meeting, 0)}] = true
	}
	usual, sizes, refs := (&reports.Schedule{Instance: in}).UsualDates(), in.Sizes(b.t), in.Refs()
	slices.SortStableFunc(refs, func(x, y model.Ref) int {
		p, q := in.Sections[x.Section].Key, in.Sections[y.Section].Key
		return cmp.Or(reports.CompareNames(p.Course, q.Course), reports.CompareNames(p.Section, q.Section))
	})
	for _, r := range refs {
		s, meeting, p := &in.Sections[r.Section], in.Meeting(r), b.t.At(r)
		m := BoardMeeting{
			MeetingName: nameOf(in, r), Title: s.Title, Type: meeting.Type, Students: sizes[r.Section],
			At: slotOf(p.Slot), Room: in.RoomName(p.Room), Lecturers: in.LecturerNames(b.t.LecturersOf(r)),
			Groups: each(s.Groups, func(g int) string { return in.Groups[g].Name }), Where: spellWhere(in, b.t, r),
			Held: b.held(r), Class: class[r], Pinned: pinned[r], Optional: meeting.Optional, NoRoom: meeting.NoRoom,
		}
		if dates := in.DatesOf(r); dates != usual {
			m.Dates = reports.SpellDates(dates)
		}
		b.of[r.Section], b.Meetings = append(b.of[r.Section], len(b.Meetings)), append(b.Meetings, m)
	}
}

// held gives the weekdays on which a meeting is really held in each week, holidays and all.
func (b *boardMaker) held(r model.Ref) []int {
	calendar, slot := b.in.Calendar, b.t.At(r).Slot
	if len(b.Mondays) == 0 || slot.Days == 0 {
		return nil
	}
	days := make([]int, len(b.Mondays))
	if calendar.Dates.First == 0 || calendar.Dates.Last == 0 {
		for week := range days {
			if slot.Weeks.Has(week + 1) {
				days[week] = int(slot.Days)
			}
		}
	} else {
		for _, date := range calendar.ClassDates(b.in.TimeOf(r, slot)) {
			if week := calendar.WeekOf(date); week >= 1 && week <= len(days) {
				days[week-1] |= int(date.Weekday())
			}
		}
	}
	if !slices.ContainsFunc(days, func(d int) bool { return d != int(slot.Days) }) {
		return nil
	}
	return days
}

func (b *boardMaker) addOwners() {
	in, audience := b.in, b.in.Audience()
	rooms := each(in.Rooms, func(r model.Room) Attendee { return Attendee{Name: r.Name, Detail: spellRoom(r)} })
	lecturers := each(in.Lecturers, func(l model.Lecturer) Attendee { return Attendee{Name: l.Name} })
	groups := each(in.Groups, func(g model.Group) Attendee { return Attendee{Name: g.Name, Detail: g.Program} })
	students := each(in.Students, func(s model.Student) Attendee { return Attendee{Name: s.Name} })
	courses := map[string]Attendee{}
	attend := func(a *Attendee, meetings ...int) { a.Meetings = append(a.Meetings, meetings...) }
	for s, meetings := range b.of {
		for m, at := range meetings {
			if room := b.t[s].Meetings[m].Room; room != model.None {
				attend(&rooms[room], at)
			}
			for _, l := range b.t[s].LecturersOf(m) {
				attend(&lecturers[l], at)
			}
		}
		for _, g := range audience.Concerned(s) {
			attend(&groups[g], meetings...)
		}
		name := in.Sections[s].Key.Course
		courses[name] = Attendee{name, in.Sections[s].Title, append(courses[name].Meetings, meetings...)}
	}
	for student, sections := range audience.With(b.t) {
		for _, s := range sections {
			attend(&students[student], b.of[s]...)
		}
	}
	b.Owners = map[string][]Attendee{
		"room": rooms, "lecturer": lecturers, "group": groups, "student": students,
		"course": slices.AppendSeq([]Attendee{}, maps.Values(courses)),
	}
	for _, list := range b.Owners {
		slices.SortFunc(list, func(x, y Attendee) int { return reports.CompareNames(x.Name, y.Name) })
	}
}

func spellRoom(r model.Room) string {
	parts := slices.Clone(r.Types)
	if r.Capacity.Set {
		parts = slices.Insert(parts, 0, fmt.Sprint(r.Capacity.Max, " seats"))
	}
	if r.Building != "" {
		parts = append(parts, r.Building)
	}
	return FirstOf(parts, 4)
}

func (b *boardMaker) setFrame() {
	b.Frame = Slot{Start: model.EndOfDay}
	widen := func(days model.Days, start, end model.Clock) {
		if end > start {
			b.Frame = Slot{Days: b.Frame.Days | days, Start: min(b.Frame.Start, start), End: max(b.Frame.End, end)}
		}
	}
	for _, p := range b.in.Patterns {
		for _, s := range p.Slots {
			widen(s.Days, s.Start, s.End)
		}
	}
	for _, m := range b.Meetings {
		if m.At != nil {
			widen(m.At.Days, m.At.Start, m.At.End)
		}
	}
	if b.Frame.Days == 0 {
		widen(model.Weekdays, 9*60, 17*60)
	}
}

func (b *boardMaker) addCheck(v *score.Violation, level string) {
	c := BoardCheck{Rule: v.Rule, Level: level, Text: v.Describe(b.in, b.t), Cost: v.Cost}
	for _, r := range v.Meetings {
		c.Meetings = append(c.Meetings, b.of[r.Section][r.Meeting])
	}
	for i := 0; len(v.Meetings) == 0 && i < len(v.Sections); i++ {
		c.Meetings = append(c.Meetings, b.of[v.Sections[i]]...)
	}
	switch {
	case v.Group != model.None:
		c.About = []string{"group", b.in.Groups[v.Group].Name}
	case v.Lecturer != model.None:
		c.About = []string{"lecturer", b.in.Lecturers[v.Lecturer].Name}
	case v.Student != model.None:
		c.About = []string{"student", b.in.Students[v.Student].Name}
	case v.Room != model.None:
		c.About = []string{"room", b.in.RoomName(v.Room)}
	case len(v.Sections) > 0:
		c.About = []string{"course", b.in.Sections[v.Sections[0]].Key.Course}
	}
	b.Checks = append(b.Checks, c)
}

// ruleCells spells a row of advice, which names nobody, by the columns of the rules sheet.
func ruleCells(c model.Constraint) map[string]string {
	cells := map[string]string{
		"rule": string(c.Rule), "weight": c.Weight.String(), "for": string(c.For),
		"start": UnlessZero(c.Start), "end": UnlessZero(c.End),
	}
	for i, value := range c.Values {
		if i > 0 {
			cells["value"] += "; "
		}
		cells["value"] += PlainNumber(value)
	}
	return cells
}
