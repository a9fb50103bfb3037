package app

import (
	"strings"

	"timetabledb/db"
)

// RenameOptions give a term another name.
type RenameOptions struct{ Term, Name string }

// RenameTerm takes the term's versions, runs and publications along.
func RenameTerm(j *Job, o RenameOptions) (None, error) {
	store, err := j.open()
	if err != nil {
		return None{}, err
	}
	if err := store.RenameTerm(j.ctx, o.Term, o.Name); err != nil {
		return None{}, err
	}
	j.sayf("Renamed %s to %s.", o.Term, o.Name)
	return None{}, nil
}

// OrderOptions put terms in the order given. With none, nothing changes.
type OrderOptions struct {
	Terms []string
	db.Order
	Reset bool // go back to the order of dates and imports
}

// OrderTerms corrects the order of the terms, and returns them all.
func OrderTerms(j *Job, o OrderOptions) ([]db.Term, error) {
	anchored := o.Order != db.Order{}
	switch {
	case o.Before != "" && o.After != "":
		return nil, Invalidf("give --before or --after, not both")
	case o.Reset && (anchored || len(o.Terms) > 0):
		return nil, Invalidf("--reset applies to every term; give it alone")
	case anchored && len(o.Terms) == 0:
		return nil, Invalidf("name the terms to move")
	case !anchored && len(o.Terms) == 1:
		return nil, Invalidf("say where %s goes: add more terms, --before TERM or --after TERM", o.Terms[0])
	}
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	if o.Reset {
		err = store.ResetTermOrder(j.ctx)
	} else if len(o.Terms) > 0 {
		err = store.OrderTerms(j.ctx, o.Terms, o.Order)
	}
	if err != nil {
		return nil, err
	}
	return store.Terms(j.ctx)
}

// ArchiveOptions name the term to hide, or to bring back.
type ArchiveOptions struct {
	Term string
	Undo bool
}

// ArchiveTerm hides a term from lists, or brings it back, and reports whether that changed anything.
func ArchiveTerm(j *Job, o ArchiveOptions) (bool, error) {
	store, err := j.open()
	if err != nil {
		return false, err
	}
	term, archive := o.Term, !o.Undo
	changed, err := store.ArchiveTerm(j.ctx, term, archive)
	switch {
	case err != nil:
		return false, err
	case archive && changed:
		j.sayf("Archived %s. Bring it back with: %s", term, j.command("term", "archive", term, "--undo"))
	case archive:
		j.sayf("%s is already archived.", term)
	case changed:
		j.sayf("%s is no longer archived.", term)
	default:
		j.sayf("%s is not archived.", term)
	}
	return changed, nil
}

// StoredNames lists the terms, and the versions of the term before an @ in what has been typed. It upgrades no file.
func StoredNames(j *Job, current string) (names []string, err error) {
	store, err := j.openAsItIs()
	if err != nil {
		return nil, err
	}
	terms, err := store.Terms(j.ctx)
	for _, term := range terms {
		if !term.Archived {
			names = append(names, term.Name)
		}
		if !strings.HasPrefix(current, term.Name+"@") {
			continue
		}
		for n := 1; n <= term.Versions; n++ {
			names = append(names, db.VersionInfo{Term: term.Name, Number: n}.Name())
		}
		if term.Published != 0 {
			names = append(names, term.Name+"@published")
		}
	}
	return names, err
}
