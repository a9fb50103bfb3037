// Package changes sums up a re-solve: what was kept, what moved and why it had
// to. It works from the two timetables alone, and so serves every solver. It
// imports the model, the scorer and reports, and knows nothing of the store.
package changes

import (
	"slices"

	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Reason says why a section is not where it was.
type Reason string

// The reasons, in the order in which they are tried and listed.
const (
	TimeNotOffered Reason = "time-not-offered"
	RoomGone       Reason = "room-gone"
	LecturerGone   Reason = "lecturer-gone"
	LecturerNamed  Reason = "lecturer-named"
	RoomBlocked    Reason = "room-blocked"
	Unavailable    Reason = "unavailable"
	Pin            Reason = "pin"
	DataChanged    Reason = "data-changed"
	WasUnplaced    Reason = "was-unplaced"
	HardRule       Reason = "hard-rule"
	NewClash       Reason = "new-clash"
	OldClash       Reason = "old-clash"
	TaughtTogether Reason = "taught-together"
	MadeWay        Reason = "made-way"
	SoftCost       Reason = "soft-cost"
	SolversChoice  Reason = "solvers-choice"
	NewDates       Reason = "new-dates"
	NewSection     Reason = "new-section"
)

const newDates = "the data gives it other dates"

var reasons = []struct {
	reason Reason
	words  string
}{
	{TimeNotOffered, "its time is no longer offered"},
	{RoomGone, "its room is gone"},
	{LecturerGone, "its lecturer is gone"},
	{LecturerNamed, "the data names another lecturer"},
	{RoomBlocked, "its room is blocked"},
	{Unavailable, "its lecturer, group or course is unavailable"},
	{Pin, "a pin holds it elsewhere"},
	{DataChanged, "its own data changed"},
	{WasUnplaced, "it was not fully placed"},
	{HardRule, "it would break a hard rule"},
	{NewClash, "it would clash under the new data"},
	{OldClash, "to mend an old clash"},
	{TaughtTogether, "it is taught with a section that moved"},
	{MadeWay, "to make way for another section"},
	{SoftCost, "to lower the soft cost"},
	{SolversChoice, "the solver's choice"},
	{NewDates, newDates},
	{NewSection, "it is new"},
}

// Summary is a re-solve's account of itself. It marshals as the JSON that scripts read.
type Summary struct {
	From     string `json:"from"`
	Kept     int    `json:"kept"`
	Changed  int    `json:"changed"`
	Time     int    `json:"time"`
	Room     int    `json:"room"`
	Lecturer int    `json:"lecturer"`
	Dates    int    `json:"dates,omitempty"`
	Added    int    `json:"added"`
	Removed  int    `json:"removed"`
	// StudentsMoved counts those who have another section of some course. It is nil in a term without students.
	StudentsMoved *int `json:"students_moved,omitempty"`
	// Cost is the price of the changes. LeastPossible is a proved lower bound on it, among the
	// timetables without a hard violation; it is 0 if this is not one of them.
	Cost          int `json:"cost"`
	LeastPossible int `json:"least_possible"`
	// LeastWithinLimits is that bound among the rooms and lecturers to which a safe re-solve kept, or 0.
	LeastWithinLimits int `json:"least_within_limits,omitempty"`
	// ForOldClashes counts the changes that only mend the start's clashes, or make way for those that do.
	ForOldClashes int            `json:"for_old_clashes"`
	Reasons       map[Reason]int `json:"reasons"`
	Sections      []Section      `json:"sections"` // the changed and the new, in natural order
}

// Section is one section that changed or is new.
type Section struct {
	Course  string   `json:"course"`
	Section string   `json:"section"`
	Changes []string `json:"changes"` // out of time, room, lecturer and dates
	Reason  Reason   `json:"reason"`
	Why     string   `json:"why"`
	Before  *Place   `json:"before"` // nil for a new section
	After   Place    `json:"after"`
	// UnusualRooms are those that it was put in although they are not among its usual ones.
	UnusualRooms []string `json:"unusual_rooms"`
	// Misfits say where a room or lecturer that it was given does not suit it.
	Misfits []string `json:"misfits"`
	// OutsideLimits say where a safe re-solve could not keep to the rooms or lecturers that it should.
	OutsideLimits []string `json:"outside_limits,omitempty"`
}

// Place is a section's times, rooms and lecturers in words.
type Place struct {
	Time      string   `json:"time"`
	Room      string   `json:"room"`
	Lecturers []string `json:"lecturers"`
	Dates     string   `json:"dates,omitempty"` // only where they changed
}

// Summarize explains how result, a timetable for the problem, differs from start.
func Summarize(start, result *reports.Schedule, p solver.Problem) *Summary {
	in := result.Instance
	e := explain(start, result.Timetable, p, start.Term == result.Term)
	diff, index := reports.NewDiff(start, result, reports.Filter{}), in.SectionIndex()
	n := diff.Summary
	s := &Summary{
		From: start.Name(), Kept: n.Unchanged, Changed: n.Changed, Added: n.Added, Removed: n.Removed,
		Time: n.Time, Room: n.Room, Lecturer: n.Lecturer, Dates: n.Dates,
		Reasons: map[Reason]int{}, Sections: []Section{},
	}
	if counts := diff.StudentCounts; counts != nil {
		s.StudentsMoved = &counts.Moved
	}
	_, comparison := result.Since(start)
	s.Cost, _ = comparison.Distance(result.Timetable, in.Rules)
	misfit := e.misfits(result)
	for _, d := range diff.Sections {
		if d.Status == reports.Removed {
			continue
		}
		i := index.Find(d.Key)
		before, after := placesOf(&d)
		section := Section{
			Course: d.Key.Course, Section: d.Key.Section, Changes: d.Changes(),
			Reason: e.causes[i].reason, Why: e.causes[i].why,
			After: after, UnusualRooms: unusualRooms(in, i, e.base[i], result.Timetable[i]),
			Misfits: append([]string{}, misfit[i]...),
		}
		if d.Status == reports.Changed {
			section.Before = &before
		}
		if e.causes[i].forOldClash {
			s.ForOldClashes++
		}
		s.Reasons[section.Reason]++
		s.Sections = append(s.Sections, section)
	}
	return s
}

// Flag records what each section of an instance was given outside a safe re-solve's limits.
func (s *Summary) Flag(in *model.Instance, breaches map[int][]string) {
	index := in.SectionIndex()
	for i := range s.Sections {
		s.Sections[i].OutsideLimits = breaches[index.Find(s.Sections[i].key())]
	}
}

func placesOf(d *reports.SectionDiff) (before, after Place) {
	before.Time, after.Time = d.Spell("time")
	before.Room, after.Room = d.Spell("room")
	before.Lecturers = append([]string{}, d.Before.Lecturers...)
	after.Lecturers = append([]string{}, d.After.Lecturers...)
	if d.DatesChanged {
		before.Dates, after.Dates = d.Spell("dates")
	}
	return before, after
}

func unusualRooms(in *model.Instance, section int, before *model.Assignment, after model.Assignment) []string {
	names := []string{}
	for m, p := range after.Meetings {
		usual, name := in.Sections[section].Meetings[m].UsualRooms, in.RoomName(p.Room)
		unusual := p.Room != model.None && len(usual) > 0 && !slices.Contains(usual, p.Room)
		if unusual && !hadRoom(before, p.Room) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func hadRoom(before *model.Assignment, room int) bool {
	inRoom := func(was model.Placement) bool { return was.Room == room }
	return before != nil && slices.ContainsFunc(before.Meetings, inRoom)
}

// misfits spells, by section, each new room that is too small or of the wrong type, and each new lecturer who lacks
// the profile. A re-solve takes these sooner than change one section more, and the score alone would hide that.
func (e *explanation) misfits(result *reports.Schedule) map[int][]string {
	found := map[int][]string{}
	for i := range result.Report.Violations {
		v := &result.Report.Violations[i]
		for _, s := range v.Sections {
			if !v.Hard && e.isNewMisfit(v, s) {
				found[s] = append(found[s], v.Describe(result.Instance, result.Timetable))
			}
		}
	}
	return found
}

func (e *explanation) isNewMisfit(v *score.Violation, s int) bool {
	switch v.Rule {
	case model.RoomCapacity:
		return !hadRoom(e.base[s], v.Room)
	case model.RoomType: // a section's lab is still new to its lecture
		needed := e.in.Meeting(v.Meetings[0]).RoomType
		for m, was := range e.unmoved[s].Meetings {
			if was.Room == v.Room && e.in.Sections[s].Meetings[m].RoomType == needed {
				return false
			}
		}
		return true
	case model.LecturerProfile:
		return e.base[s] == nil || !slices.Contains(e.base[s].AllLecturers(), v.Lecturer)
	default:
		return false
	}
}
