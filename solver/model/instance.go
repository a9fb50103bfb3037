// Package model describes a term's data and its timetables, whatever file they
// came from. Things refer to one another by their index in the Instance. The
// package imports nothing else of the project and does no I/O.
package model

import (
	"cmp"
	"slices"
	"strings"
)

// None stands where an index or a pinned clock time is absent.
const None = -1

// Instance is one revision of a term's data. Treat a shared one as immutable,
// and Clone it before making changes.
type Instance struct {
	Calendar  Calendar
	Sections  []Section
	Lecturers []Lecturer
	Rooms     []Room
	Groups    []Group
	Patterns  []Pattern
	Windows   []Window
	Pins      []Pin
	Rules     Rules

	Constraints []Constraint
	Students    []Student
	Travel      []Way
}

// Calendar places the term in the year.
type Calendar struct {
	Dates         Dates
	Timezone      string // an IANA name, or empty
	PeriodMinutes int    // the unit of gaps; read it through Period
	Holidays      []Holiday
	Labels        Labels
	// Weeks is how many a term has that lacks a date, or 0; read it through WeekCount.
	Weeks int
	// Source is what the file of another program called the term, and SourceDays the days of its week.
	// That program wants both in a timetable of it.
	Source     string
	SourceDays int
}

// DefaultPeriod is the length of a period, in minutes, where a term gives none.
const DefaultPeriod = 60

// Period is the length of a period in minutes.
func (c Calendar) Period() int { return cmp.Or(c.PeriodMinutes, DefaultPeriod) }

// Key identifies a section within a term and across terms. Section may be empty.
type Key struct{ Course, Section string }

// String spells the key as "MATH 101/A", or as the course alone.
func (k Key) String() string {
	if k.Section == "" {
		return k.Course
	}
	return k.Course + "/" + k.Section
}

// Compare orders keys by course, then section.
func (k Key) Compare(o Key) int {
	return cmp.Or(strings.Compare(k.Course, o.Course), strings.Compare(k.Section, o.Section))
}

// Section is one offering of a course.
type Section struct {
	Key           Key
	Title         string
	Students      int // 0 when unknown
	WeeklyMinutes int // the weekly need; 0 when there is none
	Profile       string
	// ChooseLecturer leaves one lecturer to the solver. Otherwise Lecturers
	// are fixed, and an empty list means nobody yet.
	ChooseLecturer bool
	Lecturers      []int
	Groups         []int
	MinDays        int
	Meetings       []Meeting

	// A student takes one set-up of a course, and in that one section of each component; see Sectioning.
	Setup, Component string
	Parent           string // the label of a section of the course that its students must attend too
	Limit            Limit  // of its students
}

// Meeting is what a section needs placed: one time and one room.
type Meeting struct {
	Pattern    int
	Optional   bool
	RoomType   string
	NoRoom     bool  // held nowhere, as an online class is
	Rooms      []int // the allowed rooms; empty allows all
	UsualRooms []int
	Dates      Dates // a zero end follows the term
	// Shared labels meetings of different sections that are taught together,
	// at one time in one room.
	Shared string
	// SameTime labels meetings of one class held in several rooms at once.
	SameTime string

	Type string // such as lecture or lab
	// Profile and Lecturers stand in place of the section's; see Instance.Posts.
	Profile   string
	Lecturers []int
	Weeks     []Weeks // the choices, as Calendar.Normal spells them; none leaves it to the pattern
	RoomCosts []RoomCost
}

// RoomCost is what a meeting pays for taking a room.
type RoomCost struct{ Room, Cost int }

// Ref points at a meeting.
type Ref struct{ Section, Meeting int }

// Compare orders references by section, then meeting.
func (r Ref) Compare(o Ref) int {
	return cmp.Or(cmp.Compare(r.Section, o.Section), cmp.Compare(r.Meeting, o.Meeting))
}

// Limit is an optional upper bound. The zero Limit bounds nothing.
type Limit struct {
	Max int
	Set bool
}

// AtMost returns a limit of n.
func AtMost(n int) Limit { return Limit{Max: n, Set: true} }

// Over is how far n exceeds the limit.
func (l Limit) Over(n int) int {
	if !l.Set {
		return 0
	}
	return max(0, n-l.Max)
}

// Lecturer is someone who teaches.
type Lecturer struct {
	Name          string
	Profiles      []string
	WeeklyMinutes Limit
	DailyMinutes  Limit
	Days          Limit
	Courses       []string // the only ones that they may be given, by exact name; empty allows all

	MinWeeklyMinutes int // 0 when there is no least
}

// Room is somewhere to teach.
type Room struct {
	Name     string
	Capacity Limit // not set when unknown
	Types    []string
	Building string
}

// Group is a body of students who attend the same sections.
type Group struct {
	Name         string
	Program      string
	DailyMinutes Limit
	Parents      Indexes // it attends what they attend; see Audience
}

// Pattern is a named list of the slots that a meeting may take.
type Pattern struct {
	Name  string
	Slots []Slot
	Costs []int // of taking each slot; nil where all are free
}

// Meeting returns the meeting that r points at.
func (in *Instance) Meeting(r Ref) *Meeting { return &in.Sections[r.Section].Meetings[r.Meeting] }

// DatesOf returns a meeting's dates, with the term's where it has none.
func (in *Instance) DatesOf(r Ref) Dates {
	own, term := in.Meeting(r).Dates, in.Calendar.Dates
	dates := Dates{cmp.Or(own.First, term.First), cmp.Or(own.Last, term.Last)}
	if dates.Last != 0 && dates.First > dates.Last {
		return own
	}
	return dates
}

// Refs lists every meeting in order.
func (in *Instance) Refs() []Ref {
	var refs []Ref
	for s := range in.Sections {
		for m := range in.Sections[s].Meetings {
			refs = append(refs, Ref{s, m})
		}
	}
	return refs
}

// Clone returns a copy that shares nothing with the original.
func (in *Instance) Clone() *Instance {
	out := &Instance{
		Calendar: in.Calendar, Sections: slices.Clone(in.Sections), Lecturers: slices.Clone(in.Lecturers),
		Rooms: slices.Clone(in.Rooms), Groups: slices.Clone(in.Groups), Patterns: slices.Clone(in.Patterns),
		Windows: slices.Clone(in.Windows), Pins: slices.Clone(in.Pins), Rules: in.Rules.Complete(),
		Students: slices.Clone(in.Students), Travel: slices.Clone(in.Travel),
	}
	detach(&out.Calendar.Holidays)
	out.Calendar.Labels = slices.Clone(in.Calendar.Labels)
	for i := range out.Sections {
		s := &out.Sections[i]
		detach(&s.Lecturers)
		detach(&s.Groups)
		detach(&s.Meetings)
		for m := range s.Meetings {
			detach(&s.Meetings[m].Rooms)
			detach(&s.Meetings[m].UsualRooms)
			detach(&s.Meetings[m].Lecturers)
			detach(&s.Meetings[m].Weeks)
			detach(&s.Meetings[m].RoomCosts)
		}
	}
	for i := range out.Lecturers {
		detach(&out.Lecturers[i].Profiles)
		detach(&out.Lecturers[i].Courses)
	}
	for i := range out.Students {
		detach(&out.Students[i].Groups)
		detach(&out.Students[i].Courses)
	}
	for _, c := range in.Constraints {
		out.Constraints = append(out.Constraints, c.Clone())
	}
	for i := range out.Rooms {
		detach(&out.Rooms[i].Types)
	}
	for i := range out.Patterns {
		detach(&out.Patterns[i].Slots)
		detach(&out.Patterns[i].Costs)
	}
	return out
}

func detach[T any](list *[]T) { *list = slices.Clone(*list) }
