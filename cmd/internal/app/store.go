package app

import (
	"errors"
	"fmt"
	"time"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/model"
)

func (j *Job) open() (*db.Store, error) { return j.openStore(db.Options{}) }

// openAsItIs is open for the use cases that must not upgrade an older file.
func (j *Job) openAsItIs() (*db.Store, error) { return j.openStore(db.Options{KeepFormat: true}) }

// create is open for the use cases that may start a database. Call it once the
// input has been read, so that bad input leaves no file behind.
func (j *Job) create() (*db.Store, error) { return j.openStore(db.Options{Create: true}) }

func (j *Job) openStore(options db.Options) (_ *db.Store, err error) {
	a := j.app
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.store == nil {
		options.LockWait = a.config.LockWait
		if a.store, err = db.Open(j.ctx, a.config.Database, options); err != nil {
			return nil, err
		}
		for _, note := range a.store.Notes() {
			j.notef("%s", note)
		}
	}
	j.store = a.store
	return j.store, nil
}

// version opens the database and loads a version by the name that the user gave.
func (j *Job) version(name string) (*db.Version, error) {
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	v, err := store.Version(j.ctx, name)
	if err != nil {
		return nil, err
	}
	if corrected := v.Corrected(); corrected != nil {
		j.notef("%s", SpellCorrected(*corrected))
	}
	return v, nil
}

// instance opens the database and loads a term's newest instance.
func (j *Job) instance(term string) (*db.Instance, error) {
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	return store.Instance(j.ctx, term)
}

// newestInstance returns a term's newest instance, or nil if there is no such term yet.
func (j *Job) newestInstance(term string) (*db.Instance, error) {
	in, err := j.instance(term)
	if errors.Is(err, db.ErrNotFound) {
		return nil, nil
	}
	return in, err
}

// newestVersion returns a term's newest version, or nil if it has none yet.
func (j *Job) newestVersion(term string) (*db.Version, error) {
	v, err := j.version(term)
	if errors.Is(err, db.ErrNotFound) {
		return nil, nil
	}
	return v, err
}

// currentVersion loads a version as it stands in its term's newest data.
func (j *Job) currentVersion(name string) (stored, current *db.Version, err error) {
	if stored, err = j.version(name); err != nil || stored.InstanceNumber == stored.NewestInstance {
		return stored, stored, err
	}
	newest, err := j.instance(stored.Term)
	if err != nil {
		return nil, nil, err
	}
	return stored, restate(stored, newest), nil
}

// restate gives a version as it stands in another instance of its term.
func restate(v *db.Version, in *db.Instance) *db.Version {
	if in.Number == v.Instance.Number {
		return v
	}
	moved := *v
	moved.Instance, moved.Timetable = in, model.Transfer(v.Instance.Data, v.Timetable, in.Data)
	moved.Kept = v.Legacy().In(in.Data, moved.Timetable)
	return &moved
}

// scheduleOf scores a version and gives it the form that reports take.
func scheduleOf(v *db.Version) *reports.Schedule {
	return &reports.Schedule{
		Term: v.Term, TermID: fmt.Sprintf("%d-%s", v.TermID, v.TermCreatedAt.Format(time.RFC3339)),
		Number: v.Number, Origin: string(v.Origin), Note: v.Note, Created: v.CreatedAt,
		Instance: v.Instance.Data, Timetable: v.Timetable, Report: v.Report(),
	}
}
