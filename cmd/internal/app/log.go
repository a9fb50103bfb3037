package app

import (
	"cmp"
	"slices"
	"strings"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/words"
)

// LogOptions choose the terms whose history is wanted.
type LogOptions struct {
	Term *string // nil for every term
	All  bool    // include archived terms
}

func (j *Job) terms(o LogOptions) ([]db.Term, error) {
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	if o.Term != nil {
		term, err := store.Term(j.ctx, *o.Term)
		return []db.Term{term}, err
	}
	terms, err := store.Terms(j.ctx)
	all := len(terms)
	terms = slices.DeleteFunc(terms, func(term db.Term) bool { return term.Archived && !o.All })
	if err == nil && all == 0 {
		j.notef("%s has no terms yet; import one.", store.Path())
	} else if hidden := all - len(terms); hidden > 0 {
		j.notef("%s not shown; add --all.", words.Count(hidden, "archived term"))
	}
	return terms, err
}

// History is terms with their versions. Its JSON is that of its Table.
type History []TermHistory

// TermHistory is a term's versions, the oldest first.
type TermHistory struct {
	Term      db.Term
	Versions  []db.VersionInfo
	Stretches []db.Stretch // nil unless it has been published from a date
	// Census is by version, for the newest and the published one if they name students.
	Census map[int]reports.Census
}

// Governs spells the dates whose classes follow a version, in a term that has stretches.
func (h TermHistory) Governs(number int) (ranges []string) {
	for _, s := range h.Stretches {
		if s.Number == number {
			ranges = append(ranges, cmp.Or(reports.SpellDates(s.Dates), "every date"))
		}
	}
	return ranges
}

// Log lists terms and their versions.
func Log(j *Job, o LogOptions) (History, error) {
	history, err := j.history(o)
	for _, one := range history {
		for _, v := range one.Versions {
			if v.Students == 0 || v.Number != v.Newest && v.Number != v.Published {
				continue
			}
			whole, err := j.version(v.Name())
			if err != nil {
				return nil, err
			}
			one.Census[v.Number] = (&reports.Schedule{Instance: whole.Instance.Data, Timetable: whole.Timetable}).Census()
		}
	}
	return history, err
}

func (j *Job) history(o LogOptions) (history History, err error) {
	terms, err := j.terms(o)
	if err != nil {
		return nil, err
	}
	for _, term := range terms {
		versions, err := j.store.Versions(j.ctx, term.Name)
		if err != nil {
			return nil, err
		}
		stretches, err := j.store.Stretches(j.ctx, term.Name)
		if err != nil {
			return nil, err
		}
		j.noteEarlierScores(versions)
		history = append(history, TermHistory{term, versions, stretches, map[int]reports.Census{}})
	}
	return history, nil
}

// noteEarlierScores warns against comparing scores that different revisions of the rules gave.
func (j *Job) noteEarlierScores(versions []db.VersionInfo) {
	if n := slices.IndexFunc(versions, func(v db.VersionInfo) bool { return !v.ScoredEarlier }); n > 0 {
		j.notef("The scores up to %s were stored before a rule was corrected; verify lists any that differ now.",
			versions[n-1].Name())
	}
}

// MarshalJSON implements json.Marshaler.
func (h History) MarshalJSON() ([]byte, error) { return h.Table().MarshalJSON() }

// Table has a row for each version, and one for a term that has none.
func (h History) Table() *reports.Table {
	t := reports.NewTable("term", "version", "instance", "origin", "parent", "created_at", "hard", "soft", "inherited",
		"published", "run", "solver", "added", "removed", "changed", "note")
	if slices.ContainsFunc(h, func(one TermHistory) bool { return one.Stretches != nil }) {
		t.Columns = append(t.Columns, "governs")
	}
	width := len(t.Columns)
	if slices.ContainsFunc(h, func(one TermHistory) bool { return len(one.Census) > 0 }) {
		t.Columns = append(t.Columns, "students_changed", "students_with_clash", "students_without_section")
	}
	for _, one := range h {
		for _, v := range one.Versions {
			changes := make([]any, 3)
			if v.Changes != nil {
				changes = []any{v.Changes.Added, v.Changes.Removed, v.Changes.Changed}
			}
			students := []any{v.ChangedStudents, nil, nil}
			if n, counted := one.Census[v.Number]; counted {
				students[1], students[2] = n.Clashing, n.Lacking
			}
			row := slices.Concat([]any{
				v.Term, v.Number, v.InstanceNumber, string(v.Origin), orNull(v.Parent), v.CreatedAt,
				v.Score.Hard, v.Score.Soft, v.Inherited,
				v.Number == v.Published, orNull(v.Run), orNull(v.Solver),
			}, changes, []any{v.Note, orNull(strings.Join(one.Governs(v.Number), "; "))})
			t.Add(append(row[:width], students...)[:len(t.Columns)]...)
		}
		if len(one.Versions) == 0 {
			t.Add(one.Term.Name, nil, one.Term.Instances)
		}
	}
	return t
}

// Terms lists the terms alone.
func Terms(j *Job, o LogOptions) (*reports.Table, error) {
	terms, err := j.terms(o)
	t := reports.NewTable("term", "first_day", "last_day", "sections", "instances", "versions",
		"published_version", "archived")
	for _, term := range terms {
		t.Add(term.Name, term.Dates.First, term.Dates.Last, term.Sections, term.Instances, term.Versions,
			orNull(term.Published), term.Archived)
	}
	return t, err
}

// Instances lists the revisions of terms' data.
func Instances(j *Job, o LogOptions) (*reports.Table, error) {
	terms, err := j.terms(o)
	if err != nil {
		return nil, err
	}
	t := reports.NewTable("term", "instance", "created_at", "derived", "source")
	for _, term := range terms {
		instances, err := j.store.Instances(j.ctx, term.Name)
		if err != nil {
			return nil, err
		}
		for _, in := range instances {
			t.Add(term.Name, in.Number, in.CreatedAt, in.Derived, in.Source)
		}
	}
	return t, nil
}

// Publications lists which version was official when.
func Publications(j *Job, o LogOptions) (*reports.Table, error) {
	terms, err := j.terms(o)
	if err != nil {
		return nil, err
	}
	t := reports.NewTable("term", "version", "official_from", "recorded_at", "note", "classes_from", "classes_until")
	dated := false
	for _, term := range terms {
		publications, err := j.store.Publications(j.ctx, term.Name)
		if err != nil {
			return nil, err
		}
		for _, p := range publications {
			t.Add(term.Name, p.Number, p.EffectiveAt, p.RecordedAt, p.Note, p.Classes.First, p.Classes.Last)
			dated = dated || p.Classes.First != 0
		}
	}
	if !dated { // scripts that know no such dates keep the columns that they had
		t.Columns = t.Columns[:len(t.Columns)-2]
		for i, row := range t.Rows {
			t.Rows[i] = row[:len(t.Columns)]
		}
	}
	return t, nil
}
