// Package diagnose explains why a term cannot be scheduled. Every finding is a
// proof that each timetable of the term has a hard violation, so a solvable
// term has none; a term without findings may still be unsolvable. It imports
// the model, the rules and the solver's problem, and does no I/O.
package diagnose

import (
	"timetabledb/solver"
	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Check names a kind of finding.
type Check string

// The kinds of finding.
const (
	NoTime        Check = "no-time"         // a meeting has no time left
	NoRoom        Check = "no-room"         // no room suits a meeting
	NoLecturer    Check = "no-lecturer"     // nobody may teach a section
	SectionRule   Check = "section-rule"    // a section's meetings cannot satisfy a hard rule
	PinClash      Check = "pin-clash"       // a pin holds a meeting where it clashes
	ForcedClash   Check = "forced-clash"    // two meetings with no pin have only times that clash
	TooFewHours   Check = "too-few-hours"   // more is needed of a week than it holds
	OverLimit     Check = "over-limit"      // more must be taught than a limit allows
	TooFewAtOnce  Check = "too-few-at-once" // more meet at one moment than there are rooms or lecturers
	NoArrangement Check = "no-arrangement"  // a few meetings fit together in no way
	TooFewPlaces  Check = "too-few-places"  // a course's limits cannot hold all who ask for it
)

// Finding is one reason why a term cannot be scheduled.
type Finding struct {
	Check    Check
	Subject  string // the section, resource or kind of resource at fault
	Problem  string // in words, with the numbers
	Relief   string // what would remove this reason
	Sections []int  // those involved, in order
	// Need exceeds Have, both counted in Unit. Unit is empty where nothing is counted.
	Need, Have int
	Unit       string
}

const unitMinutes = "minutes a week"

// Quick runs the checks that are cheap enough to come before every solve. Of
// the problem it reads the instance and the clashes that may be inherited.
func Quick(p solver.Problem) []Finding { return run(p, false) }

// Deep runs the quick checks, then looks for shortages within parts of the week
// and among meetings that share something two by two, and tries every
// arrangement of each lecturer's, group's and room's own meetings.
func Deep(p solver.Problem) []Finding { return run(p, true) }

func run(p solver.Problem, deep bool) []Finding {
	t := newTerm(p, deep)
	t.found = append(t.found, shortOfPlaces(t.rules)...)
	t.sectionRules()
	diaries := t.diaries()
	t.pinClashes(diaries)
	t.crowdedOut(diaries)
	for _, a := range diaries {
		t.diaryHours(a)
	}
	for _, kind := range []model.Kind{model.KindRoom, model.KindLecturer} {
		demands := t.demands(kind)
		t.poolHours(kind, demands)
		t.moments(kind, demands)
	}
	if deep {
		t.arrangements(diaries)
		t.rivals(diaries)
	}
	return t.found
}

// report records a finding about the given classes.
func (t *term) report(f Finding, classes ...*class) {
	f.Sections = append(f.Sections, sectionsOf(classes)...)
	t.found = append(t.found, f)
}

// settle leaves classes out of later checks, which would only repeat the cause.
func settle(classes ...*class) {
	for _, c := range classes {
		c.settled = true
	}
}

func sectionsOf(classes []*class) []int {
	var sections []int
	for _, c := range classes {
		sections = append(sections, c.sections...)
	}
	return lists.Distinct(sections)
}

func (t *term) listSections(classes []*class) string {
	return words.List(lists.Map(sectionsOf(classes), t.sectionName))
}

func (t *term) sectionName(s int) string {
	return t.in.Sections[s].Key.String()
}
