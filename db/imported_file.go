package db

import (
	"context"
	"slices"

	"timetabledb/db/internal/query"
)

// ImportedFile is a file or folder that was read into a term.
type ImportedFile struct {
	Term      string
	Name      string // without the folders above it
	Digest    string // the SHA-256 of its bytes in hexadecimal, or "" if unknown
	HoldsTerm bool   // a whole term's data, as against a timetable or a single sheet
}

// ImportedFiles lists what was recorded for every term, with whole terms' data last.
func (s *Store) ImportedFiles(ctx context.Context) (files []ImportedFile, err error) {
	err = s.read(ctx, func(t *tx) error {
		rows, err := t.q.ListImportedFiles(ctx)
		for _, row := range rows {
			add(&files, ImportedFile(row))
		}
		return err
	})
	return files, err
}

// RecordImportedFiles adds those that are not yet recorded. Their terms must exist.
func (s *Store) RecordImportedFiles(ctx context.Context, files ...ImportedFile) error {
	return s.write(ctx, func(t *tx) error {
		known, err := t.q.ListImportedFiles(ctx)
		if err != nil {
			return err
		}
		for _, f := range files {
			term, err := t.term(ctx, f.Term)
			if err != nil {
				return err
			}
			if f.Term = term.Name; slices.Contains(known, query.ListImportedFilesRow(f)) {
				continue
			}
			add(&known, query.ListImportedFilesRow(f))
			row := query.InsertImportedFileParams{TermID: term.ID, Name: f.Name, Digest: f.Digest, HoldsTerm: f.HoldsTerm}
			if err := t.q.InsertImportedFile(ctx, row); err != nil {
				return err
			}
		}
		return nil
	})
}
