package reports

import (
	"maps"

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

// NewDiff compares two versions by the definitions of model.Compare. Within
// one term, a section whose dates alone changed has changed too.
func NewDiff(older, newer *Schedule, f Filter) *Diff {
	d := &Diff{Old: older, New: newer, Filter: f}
	match := model.Match(older.Instance, newer.Instance)
	base := model.NewBaseline(older.Instance, older.Timetable, newer.Instance)
	inOld, inNew, oldList, newList := f.in(older), f.in(newer), newLister(older), newLister(newer)
	var oldSections, newSections []int
	for o, n := range match.Sections {
		if !inOld.hasSection(o) && (n == model.None || !inNew.hasSection(n)) {
			continue
		}
		oldSections = append(oldSections, o)
		if n == model.None {
			was := &older.Instance.Sections[o]
			d.add(SectionDiff{Key: was.Key, Title: was.Title, Status: Removed, Before: oldList.side(o)})
			continue
		}
		newSections = append(newSections, n)
		is := &newer.Instance.Sections[n]
		s := SectionDiff{Key: is.Key, Title: is.Title, Status: Changed, Change: model.Compare(*base[n], newer.Timetable[n])}
		s.DatesChanged = older.Term == newer.Term && d.datesDiffer(o, n, s.Change.Time)
		if !s.Change.Any() && !s.DatesChanged {
			d.Summary.Unchanged++
			continue
		}
		s.Before, s.After = oldList.side(o), newList.side(n)
		d.add(s)
	}
	for n := range newer.Instance.Sections {
		if is := &newer.Instance.Sections[n]; base[n] == nil && inNew.hasSection(n) {
			newSections = append(newSections, n)
			d.add(SectionDiff{Key: is.Key, Title: is.Title, Status: Added, After: newList.side(n)})
		}
	}
	sortByName(d.Sections, func(s SectionDiff) string { return keyName(s.Key) })
	d.compareNames(match, oldSections, newSections)
	for _, rule := range model.AllRules() {
		if r := (RuleChange{rule, older.Report.Total(rule), newer.Report.Total(rule)}); r.Old.Units+r.New.Units > 0 {
			d.Rules = append(d.Rules, r)
		}
	}
	return d
}

func (d *Diff) add(s SectionDiff) {
	d.Sections = append(d.Sections, s)
	count := func(n *int, counts bool) {
		if counts {
			*n++
		}
	}
	count(&d.Summary.Added, s.Status == Added)
	count(&d.Summary.Removed, s.Status == Removed)
	count(&d.Summary.Changed, s.Status == Changed)
	count(&d.Summary.Time, s.Change.Time)
	count(&d.Summary.Room, s.Change.Room)
	count(&d.Summary.Lecturer, s.Change.Lecturer)
	count(&d.Summary.Dates, s.DatesChanged)
}

// datesDiffer reports whether a section meets on other dates. One that only
// follows a change of the whole term's dates does not count.
func (d *Diff) datesDiffer(o, n int, timeChanged bool) bool {
	own := func(in *model.Instance, r model.Ref) model.Dates { return in.Meeting(r).Dates }
	for _, datesOf := range []func(*model.Instance, model.Ref) model.Dates{own, (*model.Instance).DatesOf} {
		before, after := d.Old.timeSet(o, datesOf, !timeChanged), d.New.timeSet(n, datesOf, !timeChanged)
		if len(before) == 0 || len(after) == 0 || maps.Equal(before, after) {
			return false
		}
	}
	return true
}

// timeSet gives a section's date ranges, each with its weekdays and hours if withSlots.
func (s *Schedule) timeSet(section int, datesOf func(*model.Instance, model.Ref) model.Dates, withSlots bool) map[model.Time]bool {
	set := map[model.Time]bool{}
	for m, p := range s.Timetable[section].Meetings {
		t := model.Time{Dates: datesOf(s.Instance, model.Ref{Section: section, Meeting: m})}
		for day := range p.Slot.Days.Each() {
			if withSlots {
				t.Slot = model.Slot{Days: day, Start: p.Slot.Start, End: p.Slot.End}
			}
			set[t] = true
		}
	}
	return set
}
