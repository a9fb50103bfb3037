// Package rules has a file for each rule: its name, default, unit and wording,
// its plain statement for the reference scorer, and its price for the engine.
// Both know the shapes in shapes.go, and no rule by name. The package imports
// only the model and words.
package rules

import (
	"cmp"
	"slices"
	"sync"

	"timetabledb/solver/model"
)

// Rule is one thing that a timetable is judged on.
type Rule struct {
	Name model.Rule
	// Default is the weight where no row states the rule. Only the standard
	// rules, and those with Implied, have one that is not Off.
	Default model.Weight
	// Implied reports whether a term's data states the rule without a row.
	Implied func(*Term) bool
	Topic   Topic
	Unit    string // what one unit is, for the manual
	// Says is a violation in words. {what} stands for its meetings, {who} for
	// its subject, {day} for its day, {n noun} for its units and {detail} for its Detail.
	Says string

	Usual []model.Scope // what a row without `for` covers
	Also  []model.Scope // what else a row may be for
	Value *Value        // nil if the rule takes none
	Hours bool          // a row may give a start and an end
	// ReadsHours says that the rule passes over the hours in which no class can be held; see open_hours.go.
	ReadsHours bool
	// Check returns what else is wrong with a row, to follow the rule's name.
	Check func(*model.Constraint) string
	// Spares reports whether no row holds for a subject.
	Spares func(*Term, Subject) bool
	// Idle describes the data that a term has for the rule, which does nothing until a row states it.
	Idle   func(*model.Instance) string
	Advice *Advice

	// A rule that has several shapes takes the one that Shape picks for a row.
	Single *Single
	Clash  *Clash
	Pair   *Pair
	Diary  *Diary
	Set    *Set

	// OverTerm is the rule as a row with Constraint.OverTerm has it. It takes its Name, Topic and scopes from this one.
	OverTerm *Rule
}

// Topic is a heading of the manual's table of rules.
type Topic string

// The topics.
const (
	Clashes Topic = "Clashes and completeness"
	Rooms   Topic = "Rooms"
	People  Topic = "Lecturers, groups and students"
	Courses Topic = "Sections and sets of meetings"
	Changes Topic = "Changes"
)

// Value describes the first number of a row, which becomes Row.Limit.
type Value struct {
	Means string
	Scale float64 // Row.Limit per unit of the value; 0 for 1
	// Column reads the limit from a subject's own data. It goes before a row
	// without a name. A subject that has a limit from neither is not judged.
	Column func(*Term, Subject) model.Limit
	// Default is the limit of a row without a value. With neither it nor Column, a row needs one.
	Default model.Limit
	More    int // how many further numbers a row may have
}

// Advice is what a timetabler would ask for though the term does not.
type Advice struct {
	// Suppose changes a shallow copy of the term so that it states the rule, and returns the row
	// that does. It returns nil where the advice makes no sense.
	Suppose func(*model.Instance) *model.Constraint
	Noun    string // what a violation counts as, such as "day"
	Fault   string // what is wrong with it, such as "without lunch"
}

var registered []*Rule

// register is called once by each rule's file.
func register(r Rule) struct{} { //nolint:unparam // a declaration can call only a function that has a result
	if variant := r.OverTerm; variant != nil {
		variant.Name, variant.Topic, variant.Also = r.Name, r.Topic, append(slices.Clone(forSections), forSets...)
	}
	registered = append(registered, &r)
	return struct{}{}
}

// All lists the rules in the order that reports use: the standard ones, then the rest by name.
var All = sync.OnceValue(func() []*Rule {
	standard := model.AllRules()
	position := func(r *Rule) uint { return uint(slices.Index(standard, r.Name)) }
	return slices.SortedFunc(slices.Values(registered), func(a, b *Rule) int {
		return cmp.Or(cmp.Compare(position(a), position(b)), cmp.Compare(a.Name, b.Name))
	})
})

// Named returns the rule that has a name, or nil.
func Named(name model.Rule) *Rule {
	for _, r := range registered {
		if r.Name == name {
			return r
		}
	}
	return nil
}

// Counted returns the rule as it is over the whole term, or else week by week; nil if it has no such form.
func (r *Rule) Counted(overTerm bool) *Rule {
	if r != nil && overTerm {
		return r.OverTerm
	}
	return r
}

// forms is All, with each rule followed by its OverTerm.
var forms = sync.OnceValue(func() (all []*Rule) {
	for _, r := range All() {
		if all = append(all, r); r.OverTerm != nil {
			all = append(all, r.OverTerm)
		}
	}
	return all
})

// Standard reports whether every term has a weight for the rule, in Instance.Rules.
func (r *Rule) Standard() bool {
	_, ok := r.Name.Default()
	return ok && r == Named(r.Name)
}

// Scopes lists all that a row of the rule may be for.
func (r *Rule) Scopes() []model.Scope { return slices.Concat(r.Usual, r.Also) }

// TakesTypes reports whether a row may keep the rule to some types of meeting.
func (r *Rule) TakesTypes() bool {
	switch {
	case r.Single != nil:
		return r.Single.Time != nil || r.Single.Room != nil
	case r.Diary != nil:
		return r.Diary.Peers == nil
	}
	return r.Pair != nil || r.Set != nil
}

// TakesDays reports whether a row may keep the rule to some weekdays.
func (r *Rule) TakesDays() bool { return r.Diary != nil && r.Diary.Peers == nil && r.Set == nil }

// NeedsValue reports whether a row must give a value.
func (r *Rule) NeedsValue() bool {
	return r.Value != nil && r.Value.Column == nil && !r.Value.Default.Set
}

// Lists of scopes that many rules share.
var (
	forLecturers = []model.Scope{model.ForLecturer}
	forGroups    = []model.Scope{model.ForGroup}
	forSections  = []model.Scope{model.ForSection}
	forSets      = []model.Scope{model.ForCourse, model.ForClasses}
	// Meetings can be picked out by their room too, for the rules about rooms.
	forMeetingsInRooms = []model.Scope{model.ForCourse, model.ForClasses, model.ForRoom}
	forOwnersOfWindows = []model.Scope{model.ForLecturer, model.ForGroup, model.ForCourse, model.ForRoom}
)

// besides lists what has days of its own, but for some scopes.
func besides(usual ...model.Scope) []model.Scope {
	all := []model.Scope{
		model.ForLecturer, model.ForGroup, model.ForStudent, model.ForCourse, model.ForSection, model.ForClasses,
	}
	return slices.DeleteFunc(all, func(s model.Scope) bool { return slices.Contains(usual, s) })
}
