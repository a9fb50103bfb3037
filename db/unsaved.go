package db

import (
	"context"

	"timetabledb/db/internal/query"
)

// Unsaved is a term's edits that are not yet a version. Their text is the editor's own, and is kept as given.
type Unsaved struct {
	Revision int // 0 until there have been any; it never falls
	Edits    string
}

// Unsaved returns a term's unsaved edits.
func (s *Store) Unsaved(ctx context.Context, term string) (u Unsaved, err error) {
	err = s.read(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		if err == nil {
			u, err = t.unsaved(ctx, row.ID)
		}
		return err
	})
	return u, err
}

// KeepUnsaved stores the edits as the revision after u's. It stores nothing, and
// reports false, if someone else has stored that revision first.
func (s *Store) KeepUnsaved(ctx context.Context, term string, u Unsaved) (kept bool, err error) {
	err = s.write(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		if err != nil {
			return err
		}
		now, err := t.unsaved(ctx, row.ID)
		if kept = now.Revision == u.Revision; err != nil || !kept {
			return err
		}
		return t.q.PutDraft(ctx, query.PutDraftParams{TermID: row.ID, Revision: u.Revision + 1, Edits: u.Edits})
	})
	return kept && err == nil, err
}

func (t *tx) unsaved(ctx context.Context, termID int) (Unsaved, error) {
	row, err := t.q.GetDraft(ctx, termID)
	if isMissing(err) {
		return Unsaved{}, nil
	}
	return Unsaved(row), err
}
