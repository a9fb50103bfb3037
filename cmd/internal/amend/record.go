package amend

import (
	"encoding/json"
	"fmt"
	"slices"

	"timetabledb/solver/model"
)

// Amendment is how one section differs from the term's files, or else a lecturer who was freed of their sections.
type Amendment struct {
	Key   model.Key `json:"key,omitzero"`
	Was   *Section  `json:"was,omitempty"` // as the files have it; nil if they do not
	Now   *Section  `json:"now,omitempty"` // nil if it is cancelled
	Freed string    `json:"freed,omitempty"`
	// Introduces says that it names a lecturer or a group that the files lack.
	Introduces bool `json:"introduces,omitempty"`
}

// Record is the amendments that stand in a term.
type Record []Amendment

// Parse reads what Text writes.
func Parse(text string) (r Record, err error) {
	if text != "" {
		if err = json.Unmarshal([]byte(text), &r); err != nil {
			err = fmt.Errorf("the record of sections that were changed by hand is damaged: %w", err)
		}
	}
	return r, err
}

// Text is the record as it is stored, which is never empty.
func (r Record) Text() string {
	text, _ := json.Marshal(append(Record{}, r...)) // it holds nothing that JSON cannot
	return string(text)
}

// Changes lists those of every amendment.
func (r Record) Changes() []Change {
	changes := []Change{}
	for _, a := range r {
		changes = append(changes, a.Changes()...)
	}
	return changes
}

// Is reports whether the amendment is of a section.
func (a Amendment) Is(key model.Key) bool {
	return model.Fold(a.Key.Course) == model.Fold(key.Course) && model.Fold(a.Key.Section) == model.Fold(key.Section)
}

// Made is what a finished editor changed.
func (e *Editor) Made() (made Record) {
	had, has := e.before.SectionIndex(), e.Data.SectionIndex()
	for _, key := range e.keys {
		a := Amendment{Key: key, Was: Of(e.before, had.Find(key)), Now: Of(e.Data, has.Find(key)), Introduces: e.Introduce}
		if len(a.Changes()) > 0 {
			made = append(made, a)
		}
	}
	for _, w := range e.blocks {
		if !slices.Contains(e.before.Windows, w) {
			made = append(made, Amendment{Freed: w.Owner.Name})
		}
	}
	return made
}

// With returns the record after further amendments. One that puts a section back as the files have it leaves none.
func (r Record) With(made Record) Record {
	r = slices.Clone(r)
	for _, a := range made {
		if i := slices.IndexFunc(r, func(b Amendment) bool { return b.Is(a.Key) && b.Freed == a.Freed }); i >= 0 {
			a.Was, a.Introduces = r[i].Was, a.Introduces || r[i].Introduces
			r = slices.Delete(r, i, i+1)
		}
		if len(a.Changes()) > 0 {
			r = append(r, a)
		}
	}
	return r
}

// In leaves out the lecturers who were freed and have been unblocked since.
func (r Record) In(in *model.Instance) Record {
	return slices.DeleteFunc(slices.Clone(r), func(a Amendment) bool {
		return a.Freed != "" && !slices.Contains(in.Windows, absence(a.Freed))
	})
}

// Undo puts back what an amendment changed.
func (e *Editor) Undo(a Amendment) error {
	if a.Freed != "" {
		e.before = e.before.Clone()
		e.before.Windows = slices.DeleteFunc(e.before.Windows, func(w model.Window) bool { return w == absence(a.Freed) })
		return nil
	}
	section := Of(e.Data, e.Data.SectionIndex().Find(a.Key))
	if section == nil || a.Was == nil || a.Now == nil {
		return e.Put(a.Key, a.Was)
	}
	for _, f := range fields {
		if !f.same(a.Was, a.Now) {
			f.copy(section, a.Was)
		}
	}
	return e.Put(a.Key, section)
}
