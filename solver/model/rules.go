package model

import "strconv"

// Rule is the name of one thing that a timetable is judged on.
type Rule string

// The standard rules, for which every term has a weight. Package score lists
// these and the further rules that a Constraint can state.
const (
	RoomClash       Rule = "room-clash"
	LecturerClash   Rule = "lecturer-clash"
	GroupClash      Rule = "group-clash"
	SectionClash    Rule = "section-clash"
	Unavailable     Rule = "unavailable"
	Unassigned      Rule = "unassigned"
	RoomType        Rule = "room-type"
	LecturerProfile Rule = "lecturer-profile"
	TimePreference  Rule = "time-preference"
	RoomCapacity    Rule = "room-capacity"
	RoomGaps        Rule = "room-gaps"
	WeeklyHours     Rule = "weekly-hours"
	GroupGaps       Rule = "group-gaps"
	LecturerGaps    Rule = "lecturer-gaps"
	LecturerLoad    Rule = "lecturer-load"
	DailyHours      Rule = "daily-hours"
	TeachingDays    Rule = "teaching-days"
	MinDays         Rule = "min-days"
	IsolatedMeeting Rule = "isolated-meeting"
	RoomStability   Rule = "room-stability"
	SameStart       Rule = "same-start"
	UnusualRoom     Rule = "unusual-room"

	// These two are always hard. No solver may break them, but an imported
	// timetable or an old one checked against new data can.
	NotAllowed Rule = "not-allowed"
	Pinned     Rule = "pinned"

	// These price a re-solve's changes. They are no part of a score.
	ChangedTime     Rule = "changed-time"
	ChangedLecturer Rule = "changed-lecturer"
	ChangedRoom     Rule = "changed-room"
	// ChangedStudent is not a standard rule: a Constraint gives it another weight than DefaultStudentChange.
	ChangedStudent Rule = "changed-student"
)

// Weight is the cost of one unit of a rule, or Hard, or Off.
type Weight int

// The two weights that are not costs, and the greatest that is.
const (
	Hard      Weight = -1
	Off       Weight = 0
	MaxWeight Weight = 10_000
)

// String spells the weight as the rules sheet does.
func (w Weight) String() string {
	switch w {
	case Hard:
		return "hard"
	case Off:
		return "off"
	}
	return strconv.Itoa(int(w))
}

var defaults = []struct {
	rule   Rule
	weight Weight
}{
	{RoomClash, Hard}, {LecturerClash, Hard}, {GroupClash, Hard}, {SectionClash, Hard},
	{Unavailable, Hard}, {Unassigned, Hard}, {NotAllowed, Hard}, {Pinned, Hard},
	{RoomType, 5}, {LecturerProfile, 5}, {TimePreference, 3}, {RoomCapacity, 1}, {RoomGaps, Off}, {WeeklyHours, 5},
	{GroupGaps, 2}, {LecturerGaps, 1}, {LecturerLoad, Hard}, {DailyHours, Hard}, {TeachingDays, Hard},
	{MinDays, 5}, {IsolatedMeeting, Off}, {RoomStability, 1}, {SameStart, Off}, {UnusualRoom, 10},
	{ChangedTime, 4}, {ChangedLecturer, 4}, {ChangedRoom, 1},
}

// AllRules lists the standard rules in the order that reports use.
func AllRules() []Rule {
	all := make([]Rule, len(defaults))
	for i, d := range defaults {
		all[i] = d.rule
	}
	return all
}

// Default returns the rule's weight in a term that gives none, and whether it is a standard rule.
func (r Rule) Default() (Weight, bool) {
	for _, d := range defaults {
		if d.rule == r {
			return d.weight, true
		}
	}
	return Off, false
}

// IsClash reports whether the rule counts overlapping pairs of meetings.
func (r Rule) IsClash() bool {
	return r == RoomClash || r == LecturerClash || r == GroupClash || r == SectionClash
}

// IsChange reports whether the rule prices a re-solve's changes.
func (r Rule) IsChange() bool {
	return r == ChangedTime || r == ChangedLecturer || r == ChangedRoom || r == ChangedStudent
}

// IsFixed reports whether the rule is hard in every term.
func (r Rule) IsFixed() bool { return r == NotAllowed || r == Pinned }

// Rules holds a term's weights of the standard rules. A rule that it lacks has its default.
type Rules map[Rule]Weight

// Of returns the rule's weight.
func (rs Rules) Of(r Rule) Weight {
	if w, ok := rs[r]; ok {
		return w
	}
	w, _ := r.Default()
	return w
}

// Complete returns a copy that spells out every rule.
func (rs Rules) Complete() Rules {
	all := make(Rules, len(defaults))
	for _, d := range defaults {
		all[d.rule] = d.weight
	}
	for rule, weight := range rs {
		all[rule] = weight
	}
	return all
}
