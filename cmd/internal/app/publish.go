package app

import (
	"timetabledb/db"
	"timetabledb/solver/words"
)

// PublishOptions name the version that is to be official.
type PublishOptions struct {
	Version string
	db.PublishOptions
}

// Publish marks a version as its term's official one.
func Publish(j *Job, o PublishOptions) (*db.VersionInfo, error) {
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	v, err := store.Publish(j.ctx, o.Version, o.PublishOptions)
	if err != nil {
		return nil, err
	}
	if o.AsOf == 0 {
		j.sayf("Published %s.", v.Name())
	} else {
		j.sayf("Published %s as of %s.", v.Name(), o.AsOf)
	}
	if v.Score.Hard > 0 {
		j.warnf("it has %s, listed by: %s", words.Count(v.Score.Hard, "hard violation"), j.command("check", v.Name()))
	}
	if v.Published != v.Number {
		j.warnf("%s@%d was published later, and is still the official version", v.Term, v.Published)
	} else {
		j.warnIfDataChanged(v)
	}
	return &v, nil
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
