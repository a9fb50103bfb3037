package db

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"timetabledb/db/internal/query"
)

// Order says where OrderTerms puts the terms that it is given. The zero Order
// shares out among them the places that they already hold.
type Order struct {
	Before, After string // next to this term
}

// OrderTerms puts the named terms in the order given. Their dates no longer move them.
func (s *Store) OrderTerms(ctx context.Context, names []string, o Order) error {
	return s.write(ctx, func(t *tx) error {
		anchor := cmp.Or(o.Before, o.After)
		if anchor != "" {
			names = append(slices.Clip(names), anchor)
		}
		rank := map[int]int{}
		for i, name := range names {
			term, err := t.term(ctx, name)
			if err != nil {
				return err
			}
			if _, twice := rank[term.ID]; twice {
				return fmt.Errorf("the term %q is named twice; name it once", term.Name)
			}
			rank[term.ID] = i
		}
		if o.Before == "" && o.After != "" {
			for id, i := range rank {
				rank[id] = (i + 1) % len(names)
			}
		}
		return t.arrangeTerms(ctx, func(terms []query.ListTermsRow) { sortByHand(terms, rank, tidyName(anchor)) })
	})
}

// ResetTermOrder forgets every order given by hand: terms go by their dates, else as imported.
func (s *Store) ResetTermOrder(ctx context.Context) error {
	return s.write(ctx, func(t *tx) error {
		return t.arrangeTerms(ctx, func(terms []query.ListTermsRow) {
			slices.SortFunc(terms, func(a, b query.ListTermsRow) int { return cmp.Compare(a.Term.ID, b.Term.ID) })
			for i := range terms {
				terms[i].Term.HandPlaced = false
				placeByDate(terms[:i+1], terms[i].Term.ID)
			}
		})
	})
}

// arrangeTerms stores the order in which arrange leaves the terms.
func (t *tx) arrangeTerms(ctx context.Context, arrange func([]query.ListTermsRow)) error {
	terms, err := t.q.ListTerms(ctx)
	if err != nil {
		return err
	}
	arrange(terms)
	for i, row := range terms {
		place := query.PlaceTermParams{Position: i + 1, HandPlaced: row.Term.HandPlaced, ID: row.Term.ID}
		if err := t.q.PlaceTerm(ctx, place); err != nil {
			return err
		}
	}
	return nil
}

// placeByDate moves a term behind those that begin earlier and ahead of those
// that begin later, unless it has no dates or was placed by hand.
func placeByDate(terms []query.ListTermsRow, id int) {
	at := slices.IndexFunc(terms, func(row query.ListTermsRow) bool { return row.Term.ID == id })
	term := terms[at]
	if term.FirstDay == nil || term.Term.HandPlaced {
		return
	}
	rest := slices.Delete(slices.Clone(terms), at, at+1)
	for i, other := range rest {
		if other.FirstDay != nil && *other.FirstDay > *term.FirstDay {
			at = min(at, i)
		}
	}
	for i, other := range rest {
		if other.FirstDay != nil && *other.FirstDay < *term.FirstDay {
			at = max(at, i+1)
		}
	}
	copy(terms, slices.Insert(rest, at, term))
}

// sortByHand sorts the ranked terms among their own places, having first
// gathered them at the anchor's if there is one.
func sortByHand(terms []query.ListTermsRow, rank map[int]int, anchor string) {
	ranked := func(row query.ListTermsRow) bool { _, ok := rank[row.Term.ID]; return ok }
	chosen := slices.DeleteFunc(slices.Clone(terms), func(row query.ListTermsRow) bool { return !ranked(row) })
	slices.SortFunc(chosen, func(a, b query.ListTermsRow) int { return cmp.Compare(rank[a.Term.ID], rank[b.Term.ID]) })
	for i := range chosen {
		chosen[i].Term.HandPlaced = true
	}
	var sorted []query.ListTermsRow
	for _, row := range terms {
		switch {
		case !ranked(row):
			sorted = append(sorted, row)
		case anchor == "":
			sorted, chosen = append(sorted, chosen[0]), chosen[1:]
		case row.Term.Name == anchor:
			sorted = append(sorted, chosen...)
		}
	}
	copy(terms, sorted)
}
