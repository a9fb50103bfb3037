package rules

import (
	"fmt"
	"slices"

	"timetabledb/solver/model"
)

// Shape says what a rule depends on, and so what the engine keeps for it.
type Shape string

// The four shapes. A Clash is a pair rule.
const (
	SingleShape Shape = "single"
	PairShape   Shape = "pair"
	DiaryShape  Shape = "diary"
	SetShape    Shape = "set"
)

// Shape picks the rule's shape for a scope: people and rooms have diaries, and
// meetings form sets. It is empty for the rules that price changes.
func (r *Rule) Shape(scope model.Scope) Shape {
	ofMeetings := scope != model.ForLecturer && scope != model.ForGroup && scope != model.ForStudent &&
		scope != model.ForRoom
	switch {
	case r.Single != nil:
		return SingleShape
	case r.Set != nil && (ofMeetings || r.Diary == nil):
		return SetShape
	case r.Pair != nil || r.Clash != nil:
		return PairShape
	case r.Diary != nil:
		return DiaryShape
	}
	return ""
}

// Held is a placed meeting.
type Held struct {
	model.Ref
	*model.Time
	Room  int
	Class int // equal for meetings that take one time together
}

// Finding is a violation as a rule states it. The scorer adds the weight, and the subject and day that it asked about.
type Finding struct {
	Units    int
	Meetings []model.Ref
	Sections []int   // where it is about these rather than about Meetings
	About    Subject // the room or lecturer concerned, if any
	Detail   string
	Students []int // where it is about one student's sections; {what} then stands for the student
}

// Found takes a finding, and ignores one of no units.
type Found func(Finding)

// Single is a rule about one meeting's time, room or lecturer, which the engine
// tabulates. It has one of its functions.
type Single struct {
	Time func(r model.Ref, slot model.Slot, row *Row) int
	// Room is asked of each meeting, or if Together of all that are taught together. It may read
	// their sections' Seats, and their Type, RoomType and lists of rooms: the engine's tables go by those.
	Room     func(meetings []model.Ref, room *model.Room, number int, row *Row) int
	Together bool
	// Lecturer may read the post's Profile, and the lecturers' data.
	Lecturer func(post *model.Post, lecturers []int, row *Row) int
	// Objects is asked of everyone with a say in a meeting's time. It pays once, to the weightiest.
	Objects func(model.Availability, model.Time) bool
	// Roomless is the rule that Term.Roomless reads.
	Roomless bool
	// Crowds is the rule that counts each student beyond a section's limit.
	Crowds bool
	// Detail words a violation of Room or Lecturer.
	Detail func(meetings []model.Ref, number int, row *Row) string

	// Find states a rule that the engine has no table for, since it never breaks it, or else
	// since it is Missing: the price of each time, room or lecturer not yet chosen.
	Find    func(*Term, model.Timetable, Found)
	Missing bool
}

// Clash is the pair rule that two meetings of one owner do not overlap.
type Clash struct {
	Of model.Scope
	// EachOwner counts a pair for every owner that it has. Otherwise it counts once, for the weightiest.
	EachOwner bool
	// Way makes it the rule that two which do not overlap leave time for the way between them. It needs EachOwner.
	Way bool
}

// Pair is a rule about every two classes of a set.
type Pair struct {
	// Breaks is asked with the classes in the set's order.
	Breaks func(a, b *Held, row *Row) bool
	Rooms  bool                              // it reads their rooms
	Detail func(a, b *Held, row *Row) string // may be nil
	// OneDay promises that only two classes that share a weekday can break it.
	OneDay bool
	// Apart, if set, tells the rows under which two classes break it just if they overlap or, in
	// a rule that reads Rooms, if they overlap or are TooFar. The engine then has no need of Breaks.
	Apart func(*Row) bool
	// Exempts, if set, tells two meetings that cannot break it at any time.
	Exempts func(a, b model.Ref, row *Row) bool
	// Against, if set, lists the meetings that each of the set is paired with, in place of the set's others.
	Against func(*Term, model.Ref) []model.Ref
}

// Span is a class in a day. Its Room is known only to the rules that ask for it.
type Span struct {
	Start, End model.Clock
	Room       int
}

// Diary is a rule about someone's days, or about a load that adds up over their
// week. A day is never empty, is in order of start, and has each class once.
// Days that are alike in several weeks count once, and a load is the heaviest week's.
type Diary struct {
	Rooms bool // it reads the rooms, and passes over classes without one
	// IgnoresDates sees part-term meetings as if they ran in every week, as the standard rules do.
	IgnoresDates bool
	// Worsens promises that no further class can mend a violation, which helps a re-solve to prove its result.
	Worsens bool

	Find  func(day []Held, row *Row, found Found)
	Price func(day []Span, row *Row) (units int)

	// A rule about a load has these in place of Find and Price.
	Load   *Load
	Over   func(load int, row *Row) (units int)
	Detail func(load int, row *Row) string
	// With Peers, Over and Detail get how far the load is above the mean of the peers'.
	Peers func(t *Term, lecturer int) []int
}

// Load is a measure of a week, which is the sum of its days'. It may not read the row's values.
type Load struct {
	Of  func(day []Held, row *Row) int // for the scorer
	Day func(day []Span, row *Row) int // for the engine
	// OfLengths promises that only the classes' lengths matter, and not their days.
	OfLengths bool
	// OfHours warns that the hours of the classes matter too.
	OfHours bool
}

// Set is a rule about a set of meetings, of which it gets those that are placed.
// It has Find, and one of the four prices.
type Set struct {
	Find func(set []Held, row *Row, found Found)

	Price func(set []Held, row *Row) (units int) // of their times; it must not allocate
	// ByDate is Price with scratch space for a span of each meeting.
	ByDate func(set []Held, row *Row, scratch []Span) (units int)
	Days   func(weekdays int, row *Row) (units int)
	// Rooms counts each room beyond Row.Limit among the meetings that need one type of room.
	Rooms bool
	// InOrder warns that, in a row without types, the order of the meetings matters.
	InOrder bool
	// OfLengths promises that Price sees only each meeting's weeks and its minutes a week.
	OfLengths bool
	// Together says that the meetings are best moved as one.
	Together bool
}

// Refs lists the meetings that are held.
func Refs(held ...Held) []model.Ref {
	refs := make([]model.Ref, len(held))
	for i := range held {
		refs[i] = held[i].Ref
	}
	return refs
}

// wholeHours rounds minutes up to hours, and is 0 for fewer than none.
func wholeHours(minutes int) int { return (max(0, minutes) + 59) / 60 }

// minutesOf is the time that a day's classes take.
func minutesOf(day []Held) (minutes int) {
	for _, h := range day {
		minutes += h.Minutes()
	}
	return minutes
}

func spanMinutes(day []Span, _ *Row) (minutes int) {
	for _, s := range day {
		minutes += int(s.End - s.Start)
	}
	return minutes
}

// The loads that several rules share.
var (
	weeklyMinutes = &Load{OfLengths: true, Day: spanMinutes, Of: func(day []Held, _ *Row) int { return minutesOf(day) }}
	daysInUse     = &Load{
		Day: func(day []Span, row *Row) int {
			return oneIf(slices.ContainsFunc(day, func(s Span) bool { return row.during(s.Start, s.End) }))
		},
		Of: func(day []Held, row *Row) int {
			return oneIf(slices.ContainsFunc(day, func(h Held) bool { return row.during(h.Start, h.End) }))
		},
	}
)

// during reports whether some hours reach into the row's.
func (row *Row) during(start, end model.Clock) bool {
	return start < row.Window.End && row.Window.Start < end
}

func beyondLimit(n int, row *Row) int { return max(0, n-row.Limit) }

// against words a count that is beyond a row's limit.
func against(count string, row *Row) string {
	return fmt.Sprintf("%s, against a limit of %d,", count, row.Limit)
}

func oneIf(broken bool) int {
	if broken {
		return 1
	}
	return 0
}
