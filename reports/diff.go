package reports

import (
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Diff is what changed between two versions, of one term or of two. A section
// is in it if the filter lets it through in either version.
type Diff struct {
	Old, New *Schedule
	Filter   Filter
	Summary  DiffSummary
	Sections []SectionDiff // added, removed and changed ones, in natural order

	Lecturers, Rooms Turnover
	NearMatches      []NamePair   // what went and what came under nearly its name; counted apart
	Merges           []NamePair   // spellings that were taken as one name
	Rules            []RuleChange // those broken in either whole version, whatever the filter

	// These are nil unless a version names students. A change of enrolment does not make a section a changed one.
	Students      []StudentDiff // by student and course, in natural order
	StudentCounts *StudentCounts
}

// DiffSummary counts sections. A changed one counts under each thing that changed.
type DiffSummary struct {
	Added     int `json:"added"`
	Removed   int `json:"removed"`
	Unchanged int `json:"unchanged"`
	Changed   int `json:"changed"`
	Time      int `json:"time"`
	Room      int `json:"room"`
	Lecturer  int `json:"lecturer"`
	Dates     int `json:"dates,omitempty"`
}

// Status says what became of a section.
type Status string

// The statuses of the sections that a diff lists.
const (
	Added   Status = "added"
	Removed Status = "removed"
	Changed Status = "changed"
)

// SectionDiff is one section before and after.
type SectionDiff struct {
	Key           model.Key // as the newer version spells it, if it is there
	Title         string
	Status        Status
	Change        model.Change // zero unless Changed
	DatesChanged  bool         // only ever within one term
	Before, After Side         // zero where the section is absent
}

// aspects are the things that can change in a section.
var aspects = []string{"time", "room", "lecturer", "dates"}

// Changes names what changed, out of "time", "room", "lecturer" and "dates".
func (s *SectionDiff) Changes() []string {
	changes := []string{}
	for i, changed := range []bool{s.Change.Time, s.Change.Room, s.Change.Lecturer, s.DatesChanged} {
		if changed {
			changes = append(changes, aspects[i])
		}
	}
	return changes
}

// RuleChange is one rule's total in each version.
type RuleChange struct {
	Rule     model.Rule
	Old, New score.Total
}

// NewDiff compares two versions by the definitions of model.Comparison.
func NewDiff(older, newer *Schedule, f Filter) *Diff {
	d := &Diff{Old: older, New: newer, Filter: f}
	match, comparison := newer.Since(older)
	var counts model.ChangeCounts
	inOld, inNew := f.in(older), f.in(newer)
	oldList, newList := inOld.lister(), inNew.lister()
	var oldSections, newSections []int
	for o, n := range match.Sections {
		if !inOld.hasSection(o) && (n == model.None || !inNew.hasSection(n)) {
			continue
		}
		oldSections = append(oldSections, o)
		if n == model.None {
			was := &older.Instance.Sections[o]
			counts.Removed++
			d.add(SectionDiff{Key: was.Key, Title: was.Title, Status: Removed, Before: oldList.side(o)})
			continue
		}
		newSections = append(newSections, n)
		difference := comparison.Difference(n, newer.Timetable[n], older.Term == newer.Term)
		counts.Add(difference)
		if is := &newer.Instance.Sections[n]; difference.Any() {
			d.add(SectionDiff{
				Key: is.Key, Title: is.Title, Status: Changed, Change: difference.Change, DatesChanged: difference.Dates,
				Before: oldList.side(o), After: newList.side(n),
			})
		}
	}
	for n := range newer.Instance.Sections {
		if is := &newer.Instance.Sections[n]; comparison.Baseline[n] == nil && inNew.hasSection(n) {
			newSections = append(newSections, n)
			counts.Added++
			d.add(SectionDiff{Key: is.Key, Title: is.Title, Status: Added, After: newList.side(n)})
		}
	}
	d.Summary = DiffSummary(counts)
	sortByName(d.Sections, func(s SectionDiff) string { return keyName(s.Key) })
	d.compareNames(match, oldSections, newSections)
	d.compareStudents(match, inOld, inNew)
	for _, info := range score.Rules() {
		rule := info.Name
		if r := (RuleChange{rule, older.Report.Total(rule), newer.Report.Total(rule)}); r.Old.Units+r.New.Units > 0 {
			d.Rules = append(d.Rules, r)
		}
	}
	return d
}

func (d *Diff) add(s SectionDiff) { d.Sections = append(d.Sections, s) }
