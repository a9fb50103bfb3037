package app

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"timetabledb/db"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// Table is one of a term's sheets, to be edited.
type Table struct {
	sheets.Table
	Stamp string // of its rows as they are stored
}

// TermTables is a term's newest data, and the rules that it may state.
type TermTables struct {
	Tables []Table
	Rules  []score.RuleInfo
}

func stamp(t sheets.Table) string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q", t.Rows)))
}

// Tables gives a term's newest data as the sheets of its workbook.
func Tables(j *Job, o TermOptions) (*TermTables, error) {
	in, err := j.instance(o.Term)
	if err != nil {
		return nil, err
	}
	stamped := func(t sheets.Table) Table { return Table{t, stamp(t)} }
	return &TermTables{each(sheets.NewBook(in.Data).Tables(), stamped), score.Rules()}, nil
}

// EditedTable is a sheet's new rows.
type EditedTable struct {
	Name  string
	Stamp string // that it had before the edits
	Rows  [][]string
}

// SaveTablesOptions replace some of a term's sheets.
type SaveTablesOptions struct {
	Term   string
	Edited []EditedTable
}

// SaveTables stores a term's data with some sheets replaced, or nothing if any of it is wrong or if someone else
// has changed one of those sheets. What is wrong comes as table.Problems, by sheet, row and column.
func SaveTables(j *Job, o SaveTablesOptions) (None, error) {
	if _, err := j.open(); err != nil {
		return None{}, err
	}
	if _, err := j.store.Term(j.ctx, o.Term); err != nil {
		return None{}, err
	}
	var before *model.Instance
	edited := words.And(each(o.Edited, func(e EditedTable) string { return e.Name }))
	after, changed, err := j.store.SaveInstance(j.ctx, o.Term, func(newest *db.Instance) (db.Draft, error) {
		if newest == nil {
			return db.Draft{}, fmt.Errorf("%s has just been renamed, so %w", o.Term, ErrConflict)
		}
		before = newest.Data
		data, err := withEdits(sheets.NewBook(before).Tables(), o.Edited)
		if err == nil && len(data.Sections) == 0 {
			err = errNoCourses(o.Term)
		}
		return db.Draft{Data: data, Source: "edit " + edited, Derived: newest.Derived}, err
	})
	if err != nil {
		return None{}, err
	}
	if !changed {
		j.sayf("The data of %s is as it was.", after.Term)
		return None{}, nil
	}
	j.sayf("Saved the %s of %s.", edited, after.Term)
	newest, err := j.newestVersion(after.Term)
	j.warnIfMadeImpossible(before, after, newest)
	return None{}, err
}

// withEdits reads the sheets as an import would, so that the same checks apply in the same words.
func withEdits(all []sheets.Table, edits []EditedTable) (*model.Instance, error) {
	for _, e := range edits {
		i := slices.IndexFunc(all, func(t sheets.Table) bool { return t.Name == e.Name })
		if i < 0 {
			return nil, Invalidf("a term has no sheet %q", e.Name)
		}
		if stamp(all[i]) != e.Stamp {
			return nil, fmt.Errorf("the %s were changed somewhere else while you edited them, so %w", e.Name, ErrConflict)
		}
		all[i].Rows = e.Rows
	}
	folder, err := os.MkdirTemp("", "timetable-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	for _, t := range all {
		var text strings.Builder
		header := each(t.Columns, func(c sheets.Heading) string { return c.Name })
		err := table.WriteCSV(&text, append([][]string{header}, t.Rows...))
		path := filepath.Join(folder, t.Name+".csv")
		if err = errors.Join(err, os.WriteFile(path, []byte(text.String()), 0o600)); err != nil {
			return nil, err
		}
	}
	in, _, err := sheets.Read(folder, table.Options{}, &table.Log{})
	problems, _ := errors.AsType[table.Problems](err)
	for i := range problems {
		p := &problems[i]
		p.Place.File, p.Place.Sheet = "", strings.TrimSuffix(filepath.Base(p.Place.File), ".csv")
		p.Message = strings.ReplaceAll(p.Message, folder+string(filepath.Separator), "")
	}
	return in, err
}
