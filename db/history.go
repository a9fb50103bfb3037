package db

import (
	"cmp"
	"context"
	"fmt"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Import is a finished timetable of one term, which is created if it is new.
type Import struct {
	Term string
	Note string
	// Build is given the term's newest instance, or nil. It returns the data
	// and a timetable of it, or the zero Draft and a timetable of that instance.
	Build func(newest *Instance) (Draft, model.Timetable, error)
}

// Imported is what became of an Import.
type Imported struct {
	Version     *Version
	NewInstance bool
}

// ImportTimetables stores each timetable as a new version of its term: all of them, or none.
func (s *Store) ImportTimetables(ctx context.Context, imports ...Import) ([]Imported, error) {
	results := make([]Imported, len(imports))
	err := s.write(ctx, func(t *tx) (err error) {
		for i := 0; i < len(imports) && err == nil; i++ {
			results[i], err = t.importTimetable(ctx, imports[i])
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return results, nil
}

func (t *tx) importTimetable(ctx context.Context, im Import) (result Imported, err error) {
	term, in, err := t.termOrNew(ctx, im.Term)
	if err != nil {
		return result, err
	}
	draft, timetable, err := im.Build(in)
	if err != nil {
		return result, err
	}
	if draft.Data != nil || in == nil {
		if in, result.NewInstance, err = t.saveInstance(ctx, term, draft); err != nil {
			return result, err
		}
	}
	n, err := rescore(in, timetable, nil)
	if err != nil {
		return result, err
	}
	n.origin, n.note = OriginImport, im.Note
	result.Version, err = t.commit(ctx, n)
	return result, err
}

// Edit is a change by hand to a version.
type Edit struct {
	Parent *Version
	// Instance is what Timetable is a timetable of; nil means the parent's.
	Instance *Instance
	// Revised, if it has Data, is a change to Instance, which must be the
	// term's newest. It is stored too, and Timetable is of it instead.
	Revised   Draft
	Timetable model.Timetable
	Legacy    *score.Legacy // the clashes that may stay, such as Parent.Legacy(); or nil
	Note      string
}

// AddEdit stores an edit as its term's newest version. It refuses if the term
// has gained a version since the parent was loaded, which the edit would undo unseen.
func (s *Store) AddEdit(ctx context.Context, e Edit) (v *Version, err error) {
	err = s.write(ctx, func(t *tx) error {
		in, err := t.instanceToEdit(ctx, e)
		if err != nil {
			return err
		}
		n, err := rescore(in, e.Timetable, e.Legacy)
		if err != nil {
			return err
		}
		n.origin, n.parent, n.note = OriginEdit, e.Parent, e.Note
		v, err = t.commit(ctx, n)
		return err
	})
	return v, err
}

func (t *tx) instanceToEdit(ctx context.Context, e Edit) (*Instance, error) {
	in := cmp.Or(e.Instance, e.Parent.Instance)
	newest, err := t.q.NewestVersionNumber(ctx, e.Parent.TermID)
	if err != nil {
		return nil, err
	}
	head, err := t.q.GetNewestInstance(ctx, in.termID)
	switch {
	case err != nil:
		return nil, err
	case newest != e.Parent.Newest || e.Revised.Data != nil && head.ID != in.id:
		return nil, fmt.Errorf("someone else changed %s in the meantime, so nothing was stored; run the command again",
			in.Term)
	case e.Revised.Data == nil:
		return in, nil
	}
	term, err := t.q.GetTerm(ctx, in.termID)
	if err == nil {
		in, _, err = t.saveInstance(ctx, term, e.Revised)
	}
	return in, err
}

// Restore copies a version as its term's newest. The copy keeps the original's
// instance, so it shows and scores the same; the term's data is left as it is.
func (s *Store) Restore(ctx context.Context, name, note string) (v *Version, err error) {
	err = s.write(ctx, func(t *tx) error {
		old, err := t.versionNamed(ctx, name)
		if err != nil {
			return err
		}
		n, err := rescore(old.Instance, old.Timetable, old.Legacy())
		if err != nil {
			return err
		}
		n.origin, n.parent, n.note = OriginRestore, old, note
		v, err = t.commit(ctx, n)
		return err
	})
	return v, err
}
