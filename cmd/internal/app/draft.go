package app

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db"
	"timetabledb/solver/words"
)

// This file keeps a term's draft: the edits that are not yet a version. A term has one, which everyone shares.

// ErrConflict is in the chain of an error for a change that would have undone someone else's unseen.
var ErrConflict = errors.New("nothing was changed")

// draft is stored as JSON. Its steps name things, so that they can be taken again on later data or versions.
type draft struct {
	Base  int    `json:"base"` // the version that the steps start from
	Steps []step `json:"steps"`
	Done  int    `json:"done"` // the steps after these have been undone

	term     db.Term
	revision int
}

func (j *Job) draft(term string) (d *draft, err error) {
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	d = &draft{}
	if d.term, err = store.Term(j.ctx, term); err != nil {
		return nil, err
	}
	stored, err := store.Unsaved(j.ctx, term)
	if err != nil {
		return nil, err
	}
	if d.revision = stored.Revision; stored.Edits != "" {
		if err := json.Unmarshal([]byte(stored.Edits), d); err != nil || d.Done < 0 || d.Done > len(d.Steps) {
			j.warnf("the draft of %s is damaged, and the next edit starts a new one", d.term.Name)
			d.Steps, d.Done = nil, 0
		}
	}
	if d.Done == 0 {
		d.Base = d.term.Versions
	}
	return d, nil
}

// redraft stores what change makes of a term's draft, one change at a time.
func (j *Job) redraft(term string, change func(*draft) error) (None, error) {
	j.app.drafting.Lock()
	defer j.app.drafting.Unlock()
	d, err := j.draft(term)
	if err != nil {
		return None{}, err
	}
	if err := change(d); err != nil {
		return None{}, err
	}
	text, err := json.Marshal(d)
	if err != nil {
		return None{}, err
	}
	kept, err := j.store.KeepUnsaved(j.ctx, term, db.Unsaved{Revision: d.revision, Edits: string(text)})
	if err == nil && !kept {
		err = errDraftChanged
	}
	return None{}, err
}

var errDraftChanged = fmt.Errorf("the draft has just been edited somewhere else, so %w; look again first", ErrConflict)

// DraftOptions name a term's draft as it was last seen. A draft that has changed since is left alone.
type DraftOptions struct {
	Term     string
	Revision int
	Note     string // for SaveDraft
}

func (j *Job) redraftSeen(o DraftOptions, change func(*draft) error) (None, error) {
	return j.redraft(o.Term, func(d *draft) error {
		if d.revision != o.Revision {
			return errDraftChanged
		}
		return change(d)
	})
}

// Undo takes back a draft's last step.
func Undo(j *Job, o DraftOptions) (None, error) {
	return j.redraftSeen(o, func(d *draft) error {
		if d.Done == 0 {
			return Invalidf("there is nothing to undo")
		}
		d.Done--
		j.sayf("Undone: %s.", d.Steps[d.Done].Says)
		return nil
	})
}

// Redo takes again the step that was last undone.
func Redo(j *Job, o DraftOptions) (None, error) {
	return j.redraftSeen(o, func(d *draft) error {
		if d.Done == len(d.Steps) {
			return Invalidf("there is nothing to redo")
		}
		j.sayf("Redone: %s.", d.Steps[d.Done].Says)
		d.Done++
		return nil
	})
}

// DiscardDraft undoes every step. They can be redone until the next edit.
func DiscardDraft(j *Job, o DraftOptions) (None, error) {
	return j.redraftSeen(o, func(d *draft) error {
		j.sayf("Discarded %s.", words.Count(d.Done, "change"))
		d.Done = 0
		return nil
	})
}

// CarryDraft takes a draft's steps again on the term's newest version. Those that no longer apply say so.
func CarryDraft(j *Job, o DraftOptions) (None, error) {
	return j.redraftSeen(o, func(d *draft) error {
		d.Base = d.term.Versions
		j.sayf("The draft now builds on version %d.", d.Base)
		return nil
	})
}

// SaveDraft makes one version of a draft, and empties it.
func SaveDraft(j *Job, o DraftOptions) (None, error) {
	return j.redraftSeen(o, func(d *draft) error {
		if d.Done == 0 {
			return Invalidf("the draft has no changes to save")
		}
		w, err := j.working(d)
		if err != nil {
			return err
		}
		parent, err := j.version(w.base.Name()) // afresh, to learn which is the newest
		if err != nil {
			return err
		}
		if parent.Newest != d.Base {
			return fmt.Errorf("version %d was made while this draft was open, so %w; carry the draft onto it first",
				parent.Newest, ErrConflict)
		}
		var taken []string
		for i, s := range d.Steps[:d.Done] {
			if w.faults[i] == "" {
				taken = append(taken, s.Says)
			}
		}
		e := db.Edit{Parent: parent, Instance: w.data, Timetable: w.t, Legacy: w.legacy}
		e.Note = cmp.Or(strings.TrimSpace(o.Note), FirstOf(taken, 3))
		if w.in != w.data.Data {
			source := "move: " + strings.Join(slices.Compact(slices.Clone(w.revisions)), "; ")
			e.Revised = db.Draft{Data: w.in, Source: source, Derived: w.data.Derived}
		}
		v, err := j.store.AddEdit(j.ctx, e)
		if err != nil {
			return err
		}
		j.sayf("Saved as version %d: %s.", v.Number, SpellScore(v.Score, v.Inherited))
		d.Steps, d.Done = nil, 0
		return nil
	})
}
