package app

import (
	"cmp"
	"slices"
	"strings"

	"timetabledb/cmd/internal/amend"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// This file is what the use cases that change sections by hand share.

// Amended is a change by hand to a term's sections.
type Amended struct {
	Term     string         `json:"term"`
	Instance int            `json:"instance"`
	Changes  []amend.Change `json:"changes"`
	Effects  []string       `json:"effects"` // what else changed in the data
	// Repair is the solve that brings the timetable up to the change, with the default budget. RepairCommand spells it.
	Repair        SolveOptions `json:"-"`
	RepairCommand Command      `json:"repair"`
}

// amending is a change under way.
type amending struct {
	*amend.Editor
	names     names // of the data before it
	record    amend.Record
	timetable model.Timetable // the newest version in that data, or nil
	undone    amend.Record
}

// amend stores what change does as a new instance, and says what that means for the term's newest version.
func (j *Job) amend(term, source string, change func(*amending) error) (*Amended, error) {
	before, err := j.instance(term)
	if err != nil {
		return nil, err
	}
	v, err := j.newestVersion(term)
	if err != nil {
		return nil, err
	}
	var a *amending
	after, changed, err := j.store.SaveInstance(j.ctx, before.Term, func(newest *db.Instance) (db.Draft, error) {
		before = cmp.Or(newest, before)
		record, err := standing(before)
		a = &amending{Editor: amend.NewEditor(before.Data), names: names{before.Term, before.Data}, record: record}
		if v != nil {
			a.timetable = restate(v, before).Timetable
		}
		if err == nil {
			err = change(a)
		}
		if err == nil {
			err = a.Finish()
		}
		if a.undone == nil {
			a.record = record.With(a.Made())
		}
		return db.Draft{Data: a.Data, Source: source, Derived: before.Derived, Amendments: a.record.Text()}, err
	})
	if err != nil {
		return nil, err
	}
	result := &Amended{
		Term: after.Term, Instance: after.Number, Changes: a.Made().Changes(), Effects: append([]string{}, a.Effects...),
		Repair:        SolveOptions{Term: after.Term, Solver: solver.Default},
		RepairCommand: j.command("solve", after.Term),
	}
	if v != nil {
		result.Repair.From, result.Repair.KeepClashes = new(v.Name()), hasClashesToInherit(v)
		result.RepairCommand = j.resolveCommand(after.Term, v)
	}
	if !changed {
		j.sayf("The data of %s stays as it is.", after.Term)
	} else {
		j.sayf("Stored instance %d of %s.", after.Number, after.Term)
	}
	for _, c := range result.Changes {
		j.sayf("  %s", c)
	}
	for _, effect := range result.Effects {
		j.sayf("  %s", effect)
	}
	if j.warnIfMadeImpossible(before.Data, after, v); v != nil && changed {
		j.sayAffected(v, before, after)
	}
	return result, nil
}

// adviseRepair ends a change that is not followed by its repair.
func (j *Job) adviseRepair(a *Amended, repairing bool) {
	switch {
	case a == nil || repairing:
	case a.Repair.From == nil:
		j.sayf("Make the timetable with: %s", a.RepairCommand)
	default:
		j.sayf("Repair the timetable, changing as little as possible, with: %s", a.RepairCommand)
	}
}

// sayAffected tells what a change of data frees in a version, and what it makes wrong there.
func (j *Job) sayAffected(v *db.Version, before, after *db.Instance) {
	const shown = 8
	was, now := restate(v, before), restate(v, after)
	var lines []string
	for old, s := range model.Match(before.Data, after.Data).Sections {
		if s == model.None {
			lines = append(lines, spellGone(before.Data, was.Timetable, old))
		}
	}
	if hasClashesToInherit(v) {
		now = new(*now)
		now.Kept = clashesOf(v).In(after.Data, now.Timetable)
	}
	known := map[string]bool{}
	for _, x := range was.Report().Violations {
		known[x.Describe(before.Data, was.Timetable)] = true
	}
	var cramped []int
	misfits := []model.Rule{model.RoomCapacity, model.RoomType, model.LecturerProfile}
	counts := func(x *score.Violation) bool { return IsHard(x) || slices.Contains(misfits, x.Rule) }
	var added score.Report
	for _, x := range ViolationsWhere(now.Report(), counts) {
		if text := x.Describe(after.Data, now.Timetable); !known[text] {
			if known[text], added.Violations = true, append(added.Violations, *x); !x.Hard && x.Room != model.None {
				cramped = append(cramped, x.Sections[0])
			}
		}
	}
	if len(added.Violations) > shown {
		added = added.Summed()
	}
	for _, x := range added.Violations {
		lines = append(lines, x.Describe(after.Data, now.Timetable))
	}
	if len(lines) == 0 {
		j.sayf("No class of %s has to move.", v.Name())
		return
	}
	j.sayf("In %s:", v.Name())
	for _, line := range lines[:min(len(lines), shown)] {
		j.sayf("  %s", line)
	}
	if len(lines) > shown {
		j.sayf("  and %d more, listed by: %s", len(lines)-shown, j.command("check", v.Name(), "--current"))
	}
	if len(cramped) > 0 {
		suggest := j.command("suggest", after.Term, names{after.Term, after.Data}.argument(cramped[0]), "--only", "room")
		j.sayf("No repair moves a class for its room's size or type alone. Find a better room with: %s", suggest)
	}
}

func spellGone(in *model.Instance, t model.Timetable, s int) string {
	var places []string
	for _, p := range t[s].Meetings {
		if p.Placed() {
			places = append(places, spellPlacement(in, p))
		}
	}
	text := in.Sections[s].Key.String() + " frees " + cmp.Or(strings.Join(places, "; "), "no time")
	if lecturers := t[s].AllLecturers(); len(lecturers) > 0 {
		text += ", taught by " + spellStaff(in, lecturers)
	}
	if groups := amend.Of(in, s).Groups; len(groups) > 0 {
		text += ", for " + words.And(groups)
	}
	return text
}

// standing returns the amendments of a term's newest instance, which may be nil.
func standing(newest *db.Instance) (amend.Record, error) {
	if newest == nil {
		return nil, nil
	}
	record, err := amend.Parse(newest.Amendments)
	return record.In(newest.Data), err
}

// Amendments lists the changes to a term's sections that were made by hand and that its files lack.
func Amendments(j *Job, term string) (*Listing, error) {
	in, err := j.instance(term)
	if err != nil {
		return nil, err
	}
	record, err := standing(in)
	t := reports.NewTable("subject", "change", "was", "now")
	for _, c := range record.Changes() {
		t.Add(c.Subject, c.What, orNull(c.Was), orNull(c.Now))
	}
	return &Listing{in.Term, t}, err
}

// Reamended is what became of a term's amendments at an import.
type Reamended struct {
	Kept    []amend.Change `json:"kept"`
	GaveWay []Dropped      `json:"gave_way"`
	Effects []string       `json:"effects"`

	record string // to store
}

// reamend makes a term's amendments again in data from its files. The summary is nil if it has none.
func reamend(newest *db.Instance, files *model.Instance, derived bool) (*model.Instance, *Reamended, error) {
	record, err := standing(newest)
	if len(record) == 0 {
		return files, nil, err
	}
	out := record.Replay(files, !derived)
	gaveWay := each(out.GaveWay, func(loss model.Loss) Dropped { return Dropped(loss) })
	effects := append([]string{}, out.Effects...)
	return out.Data, &Reamended{out.Standing.Changes(), gaveWay, effects, out.Standing.Text()}, nil
}

// text is what to store as the term's amendments.
func (r *Reamended) text() string {
	if r == nil {
		return ""
	}
	return r.record
}

func (j *Job) noteReamended(term string, r *Reamended) {
	if r == nil {
		return
	}
	if len(r.Kept) > 0 {
		j.notef("Kept %s made by hand to %s, which the files lack:", words.Count(len(r.Kept), "change"), term)
		for _, line := range slices.Concat(each(r.Kept, amend.Change.String), r.Effects) {
			j.notef("  %s", line)
		}
		j.notef("To follow the files instead: %s", j.command("section", "undo", term, "--all"))
	}
	for _, d := range r.GaveWay {
		j.notef("A change made by hand gave way, since %s (%s).", d.Why, d.What)
	}
}
