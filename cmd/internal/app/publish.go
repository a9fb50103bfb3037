package app

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// PublishOptions name the version that is to be official.
type PublishOptions struct {
	Version string
	db.PublishOptions
}

// Publish marks a version as its term's official one.
func Publish(j *Job, o PublishOptions) (*db.VersionInfo, error) {
	if d := o.Classes; d.Last != 0 && d.First == 0 {
		return nil, Invalidf("--until needs --effective, the first day that the version governs")
	} else if d.Last != 0 && d.Last < d.First {
		return nil, Invalidf("--until %v is before --effective %v; correct one", d.Last, d.First)
	}
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	v, err := store.Publish(j.ctx, o.Version, o.PublishOptions)
	if err != nil {
		return nil, err
	}
	stretches, err := store.Stretches(j.ctx, v.Term)
	if err != nil {
		return nil, err
	}
	said := "Published " + v.Name()
	if o.Classes.First != 0 {
		said += " for the classes " + spellClasses(o.Classes)
	}
	if o.AsOf != 0 {
		said += " as of " + o.AsOf.String()
	}
	j.sayf("%s.", said)
	for _, s := range stretches {
		j.sayf("  %s@%d governs the classes %s", v.Term, s.Number, spellClasses(s.Dates))
	}
	if err := j.adviseOnDates(v, o, stretches); err != nil {
		return nil, err
	}
	if v.Score.Hard > 0 {
		j.warnf("it has %s, listed by: %s", words.Count(v.Score.Hard, "hard violation"), j.command("check", v.Name()))
	}
	governs := slices.ContainsFunc(stretches, func(s db.Stretch) bool { return s.Number == v.Number })
	switch {
	case governs && o.Classes.Last != 0 && v.Published != v.Number:
		j.notef("%s@published is still %s@%d, and its calendar includes this change.", v.Term, v.Term, v.Published)
	case v.Published != v.Number:
		j.warnf("%s@%d was published later, and is still the official version", v.Term, v.Published)
	default:
		j.warnIfDataChanged(v)
	}
	return &v, nil
}

func spellClasses(d model.Dates) string {
	switch {
	case d == model.Dates{}:
		return "of the whole term"
	case d.First == d.Last:
		return "on " + d.First.String()
	case d.First != 0 && d.Last != 0:
		return "from " + reports.SpellDates(d)
	}
	return reports.SpellDates(d)
}

// adviseOnDates says what a publication did to the term's earlier days, where its flags do not make that plain.
func (j *Job) adviseOnDates(v db.VersionInfo, o PublishOptions, stretches []db.Stretch) error {
	term, err := j.store.Term(j.ctx, v.Term)
	if err != nil {
		return err
	}
	publications, err := j.store.Publications(j.ctx, v.Term)
	if err != nil {
		return err
	}
	first, today, last := term.Dates.First, model.NewDate(time.Now().Date()), len(publications)-1
	fromTheStart := j.command("publish", v.Name(), "--effective", cmp.Or(first.String(), "FIRST-DAY"))
	switch {
	case len(stretches) > 0 && stretches[0].Dates.First > first:
		j.warnf("no version governs the classes before %v, so calendars leave them out; publish the one that did with %s",
			stretches[0].Dates.First, "--effective and --until")
	case o.Classes.First != 0 || v.Published != v.Number:
	case len(stretches) > 0:
		if since := publications[last].Classes.First; since > first {
			j.warnf("%s has changes in mid-term, so the classes before %v stay as they were; to replace those too: %s",
				v.Term, since, fromTheStart)
		}
	case last > 0 && publications[last-1].Number != v.Number && first != 0 && first < today && today <= term.Dates.Last:
		before := fmt.Sprintf("%s@%d", v.Term, publications[last-1].Number)
		j.notef("It also replaces %s for the classes already held; to keep those as they were: %s", before,
			j.command("publish", before, "--effective", first.String(), "--until", (today-1).String()))
	}
	return nil
}

// RestoreOptions name the version to copy.
type RestoreOptions struct{ Version, Note string }

// Restore copies an earlier version as its term's newest.
func Restore(j *Job, o RestoreOptions) (*db.VersionInfo, error) {
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	v, err := store.Restore(j.ctx, o.Version, o.Note)
	if err != nil {
		return nil, err
	}
	j.sayf("Restored %s as %s: %s.", v.Parent, v.Name(), SpellScore(v.Score, v.Inherited))
	j.warnIfDataChanged(v.VersionInfo)
	return &v.VersionInfo, nil
}
