package db

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"timetabledb/db/internal/query"
	"timetabledb/db/spelling"
	"timetabledb/solver/model"
)

// Term sums up a semester.
type Term struct {
	Name      string
	Archived  bool
	Dates     model.Dates // these two are of its newest instance
	Sections  int
	Instances int
	Versions  int
	Published int // the official version's number, or 0
}

// Terms lists every term in order, archived ones included.
func (s *Store) Terms(ctx context.Context) (terms []Term, err error) {
	err = s.read(ctx, func(t *tx) error {
		rows, err := t.q.ListTerms(ctx)
		if err != nil {
			return err
		}
		terms = make([]Term, len(rows))
		for i, row := range rows {
			if terms[i], err = t.summary(ctx, row); err != nil {
				return err
			}
		}
		return nil
	})
	return terms, err
}

// Term sums up one term.
func (s *Store) Term(ctx context.Context, name string) (term Term, err error) {
	err = s.read(ctx, func(t *tx) error {
		row, err := t.term(ctx, name)
		if err != nil {
			return err
		}
		newest, err := t.q.GetNewestInstance(ctx, row.ID)
		if err == nil {
			term, err = t.summary(ctx, query.ListTermsRow{
				Term: row, InstanceID: newest.ID, Instances: newest.Number, FirstDay: newest.FirstDay, LastDay: newest.LastDay,
			})
		}
		return err
	})
	return term, err
}

func (t *tx) summary(ctx context.Context, row query.ListTermsRow) (Term, error) {
	term := Term{Name: row.Term.Name, Archived: row.Term.ArchivedAt != nil, Instances: row.Instances}
	var err error
	if term.Dates, err = datesOf(row.FirstDay, row.LastDay); err != nil {
		return term, err
	}
	if term.Sections, err = t.q.CountSections(ctx, row.InstanceID); err != nil {
		return term, err
	}
	if term.Versions, err = t.q.NewestVersionNumber(ctx, row.Term.ID); err != nil {
		return term, err
	}
	term.Published, err = t.official(ctx, row.Term.ID, endOfTime)
	return term, err
}

// RenameTerm gives a term, and so all its versions, another name.
func (s *Store) RenameTerm(ctx context.Context, term, name string) error {
	return s.write(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		if err != nil {
			return err
		}
		if err := t.checkNameIsFree(ctx, name, row.ID); err != nil {
			return err
		}
		return t.q.RenameTerm(ctx, query.RenameTermParams{Name: tidyName(name), ID: row.ID})
	})
}

// ArchiveTerm marks a term as one that lists should hide, or takes the mark away.
func (s *Store) ArchiveTerm(ctx context.Context, term string, archived bool) (changed bool, err error) {
	err = s.write(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		if changed = archived != (row.ArchivedAt != nil); err != nil || !changed {
			return err
		}
		var at *string
		if archived {
			at = &t.now
		}
		return t.q.ArchiveTerm(ctx, query.ArchiveTermParams{ArchivedAt: at, ID: row.ID})
	})
	return changed, err
}

const maxNameLength = 100

// CheckTermName says why a name cannot be a term's, so that a caller can ask before it creates a database.
func CheckTermName(name string) error {
	switch name = tidyName(name); {
	case name == "":
		return errors.New("a term needs a name, such as Fall2026")
	case strings.Contains(name, "@"):
		return fmt.Errorf("%q cannot name a term, because @ marks a version; choose a name without it", name)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return fmt.Errorf("%q cannot name a term; choose a name without control characters", name)
	case utf8.RuneCountInString(name) > maxNameLength:
		return fmt.Errorf("a term's name holds at most %d characters; choose a shorter one", maxNameLength)
	}
	return nil
}

func tidyName(name string) string { return norm.NFC.String(strings.TrimSpace(name)) }

// checkNameIsFree also refuses a near twin of a name, which would split one term's history in two.
func (t *tx) checkNameIsFree(ctx context.Context, name string, ownID int) error {
	if err := CheckTermName(name); err != nil {
		return err
	}
	rows, err := t.q.ListTerms(ctx)
	for _, row := range rows {
		switch other := row.Term; {
		case other.ID == ownID:
		case other.Name == tidyName(name):
			return fmt.Errorf("%s already has a term %q; choose another name", t.store.path, other.Name)
		case model.Fold(other.Name) == model.Fold(name):
			const advice = "write it the same way, or choose another name"
			return fmt.Errorf("%q differs from the term %q only in case or spacing; %s", name, other.Name, advice)
		}
	}
	return err
}

// term finds a term by name, and otherwise says which one may be meant.
func (t *tx) term(ctx context.Context, name string) (query.Term, error) {
	row, err := t.q.GetTermByName(ctx, tidyName(name))
	if !isMissing(err) {
		return row, err
	}
	rows, err := t.q.ListTerms(ctx)
	if err != nil {
		return row, err
	}
	var names []string
	for _, other := range slices.Backward(rows) { // of two that are as close, the later is the likelier
		names = append(names, other.Term.Name)
	}
	advice := "'timetable log' lists the terms"
	if term, _, found := strings.Cut(name, "@"); found && slices.Contains(names, term) {
		advice = fmt.Sprintf("that names a version, and here the term %q is wanted", term)
	} else if guess := spelling.Closest(name, names); guess != "" {
		advice = fmt.Sprintf("did you mean %q?", guess)
	} else if len(names) == 0 {
		advice = "it has no terms yet, so import one"
	}
	return row, notFound("no term %q in %s; %s", name, t.store.path, advice)
}

// termOrNew returns a term and its newest instance. A term that it creates has
// none, and must be given one in the same transaction.
func (t *tx) termOrNew(ctx context.Context, name string) (query.Term, *Instance, error) {
	row, err := t.q.GetTermByName(ctx, tidyName(name))
	if isMissing(err) {
		if err = t.checkNameIsFree(ctx, name, 0); err == nil {
			row, err = t.q.InsertTerm(ctx, query.InsertTermParams{Name: tidyName(name), CreatedAt: t.now})
		}
		return row, nil, err
	}
	if err != nil {
		return row, nil, err
	}
	newest, err := t.newestInstance(ctx, row)
	return row, newest, err
}

// termsNamed returns the named term, or all of them for "".
func (t *tx) termsNamed(ctx context.Context, name string) ([]query.Term, error) {
	if name != "" {
		term, err := t.term(ctx, name)
		return []query.Term{term}, err
	}
	rows, err := t.q.ListTerms(ctx)
	terms := make([]query.Term, len(rows))
	for i, row := range rows {
		terms[i] = row.Term
	}
	return terms, err
}
