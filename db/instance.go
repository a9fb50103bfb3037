package db

import (
	"context"
	"errors"
	"fmt"
	"time"

	"timetabledb/db/internal/query"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Draft is a term's data on its way into the store.
type Draft struct {
	Data    *model.Instance
	Source  string // the file or command that it came from
	Derived bool   // it goes back to a published schedule, not to a term's sheets
	// Amendments, unless empty, replaces the term's record of the changes made by hand that outlive an import. It is
	// the caller's own text, and is stored even if the data is the same. Only the newest instance is loaded with it.
	Amendments string
}

// Instance is a stored revision of a term's data. Clone its Data before changing it.
type Instance struct {
	Draft
	Term      string
	Number    int // from 1 within the term
	CreatedAt time.Time

	id, termID int
}

// Instance returns a term's newest instance.
func (s *Store) Instance(ctx context.Context, term string) (in *Instance, err error) {
	err = s.read(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		if err == nil {
			in, err = t.newestInstance(ctx, row)
		}
		return err
	})
	return in, err
}

// Instances lists a term's instances, oldest first and without their Data.
func (s *Store) Instances(ctx context.Context, term string) (list []*Instance, err error) {
	err = s.read(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		b := &batch{ctx, err}
		for _, head := range listAll(b, t.q.ListInstances, row.ID) {
			add(&list, instanceOf(row, head, nil))
		}
		return b.err
	})
	return list, err
}

// SaveInstance stores what build returns as the term's newest instance, and
// creates the term if it is new. build is given the newest instance so far, or
// nil. If the data is the same, nothing is stored and changed is false.
func (s *Store) SaveInstance(
	ctx context.Context, term string, build func(newest *Instance) (Draft, error),
) (in *Instance, changed bool, err error) {
	err = s.write(ctx, func(t *tx) error {
		row, newest, err := t.termOrNew(ctx, term)
		if err != nil {
			return err
		}
		draft, err := build(newest)
		if err != nil {
			return err
		}
		in, changed, err = t.saveInstance(ctx, row, draft)
		return err
	})
	return in, changed, err
}

// Revise lets change alter a copy of the term's newest data, and stores the
// result as SaveInstance does. source says what was done, such as "block room A1".
func (s *Store) Revise(
	ctx context.Context, term, source string, change func(*model.Instance) error,
) (in *Instance, changed bool, err error) {
	err = s.write(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		if err != nil {
			return err
		}
		newest, err := t.newestInstance(ctx, row)
		if err != nil {
			return err
		}
		draft := Draft{Data: newest.Data.Clone(), Source: source, Derived: newest.Derived}
		if err := change(draft.Data); err != nil {
			return err
		}
		in, changed, err = t.saveInstance(ctx, row, draft)
		return err
	})
	return in, changed, err
}

func (t *tx) saveInstance(ctx context.Context, term query.Term, draft Draft) (*Instance, bool, error) {
	if draft.Data == nil {
		return nil, false, errors.New("there is no data to store")
	}
	if err := score.Validate(draft.Data); err != nil {
		return nil, false, err
	}
	id, err := t.q.NextInstanceID(ctx)
	if err != nil {
		return nil, false, err
	}
	newest, err := t.q.GetNewestInstance(ctx, term.ID)
	if err != nil && !isMissing(err) {
		return nil, false, err
	}
	if err := t.saveAmendments(ctx, term, draft.Amendments); err != nil {
		return nil, false, err
	}
	rows := encode(id, draft.Data)
	data, err := decode(rows) // what a later load will give
	if err != nil {
		return nil, false, err
	}
	calendar := rows.Calendar[0]
	head := query.Instance{
		ID: id, TermID: term.ID, Number: newest.Number + 1, Digest: rows.digest(),
		Derived: draft.Derived, Source: draft.Source, CreatedAt: t.now,
		FirstDay: calendar.FirstDay, LastDay: calendar.LastDay,
		Timezone: calendar.Timezone, PeriodMinutes: calendar.PeriodMinutes,
		Weeks: calendar.Weeks, SourceTerm: calendar.SourceTerm, SourceDays: calendar.SourceDays,
	}
	if head.Digest == newest.Digest {
		return instanceOf(term, newest, data), false, nil
	}
	if err := t.insertRows(ctx, rows); err != nil {
		return nil, false, err
	}
	if err := t.q.InsertInstance(ctx, query.InsertInstanceParams(head)); err != nil {
		return nil, false, err
	}
	if orElse(head.FirstDay, "") != orElse(newest.FirstDay, "") {
		err = t.arrangeTerms(ctx, func(terms []query.ListTermsRow) { placeByDate(terms, term.ID) })
	}
	return instanceOf(term, head, data), true, err
}

func (t *tx) newestInstance(ctx context.Context, term query.Term) (*Instance, error) {
	head, err := t.q.GetNewestInstance(ctx, term.ID)
	if err != nil {
		return nil, err
	}
	in, err := t.instance(ctx, term, head.ID)
	if err != nil {
		return nil, err
	}
	if in.Amendments, err = t.q.GetAmendments(ctx, term.ID); isMissing(err) {
		err = nil
	}
	return in, err
}

func (t *tx) saveAmendments(ctx context.Context, term query.Term, text string) error {
	known, err := t.q.GetAmendments(ctx, term.ID)
	if err != nil && !isMissing(err) {
		return err
	}
	if text == "" || text == known {
		return nil
	}
	return t.q.InsertAmendments(ctx, query.InsertAmendmentsParams{TermID: term.ID, Amendments: text, RecordedAt: t.now})
}

// instance loads an instance, or returns the one that this transaction loaded last.
func (t *tx) instance(ctx context.Context, term query.Term, id int) (*Instance, error) {
	if t.loaded != nil && t.loaded.id == id {
		return t.loaded, nil
	}
	head, err := t.q.GetInstance(ctx, id)
	if err != nil {
		return nil, err
	}
	rows, err := t.selectRows(ctx, head)
	if err != nil {
		return nil, err
	}
	if rows.digest() != head.Digest {
		return nil, t.store.altered(fmt.Sprintf("instance %d of %s", head.Number, term.Name))
	}
	data, err := decode(rows)
	if err != nil {
		return nil, err
	}
	t.loaded = instanceOf(term, head, data)
	return t.loaded, nil
}

func instanceOf(term query.Term, head query.Instance, data *model.Instance) *Instance {
	return &Instance{
		Draft: Draft{Data: data, Source: head.Source, Derived: head.Derived},
		Term:  term.Name, Number: head.Number, CreatedAt: parseMoment(head.CreatedAt), id: head.ID, termID: term.ID,
	}
}
