package web

import (
	"bytes"
	"errors"
	"net/http"
	"slices"
	"strings"

	"timetabledb/cmd/internal/app"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/model"
)

// This file has the calls whose value is the bytes of a document, which the page saves under a name of its choosing.

type exportRequest struct {
	Version, Format string // the format "site" is an archive of web pages
	Language        string
	Changes         bool
	ClassLists      bool
	Filter          reports.Filter
	NoChecks        bool
	By              reports.Kind
	Paper           string
	Original        *app.UploadedFile // whose layout to follow
}

func export(j *app.Job, r exportRequest) (_ []byte, err error) {
	var file bytes.Buffer
	o := app.ExportOptions{
		Version: r.Version, Filter: r.Filter, Output: app.Output{Format: r.Format, To: &file},
		NoChecks: r.NoChecks, By: r.By, Paper: r.Paper, Language: r.Language, Changes: r.Changes,
		ClassLists: r.ClassLists,
	}
	switch {
	case r.Format == "site":
		o.Format = "html"
		_, err = app.ExportZip(j, o)
	case r.Original != nil:
		_, err = app.ExportLikeUpload(j, app.ExportLikeOptions{ExportOptions: o, Original: *r.Original})
	default:
		_, err = app.Export(j, o)
	}
	return file.Bytes(), err
}

type pairRequest struct{ Old, New, Format, Language string }

func (r pairRequest) write(write func(app.Output) (string, error), formats ...string) ([]byte, error) {
	if !slices.Contains(formats, r.Format) {
		return nil, app.Invalidf("that cannot be written as %q", r.Format)
	}
	var file bytes.Buffer
	_, err := write(app.Output{Format: r.Format, To: &file})
	return file.Bytes(), err
}

func exportDiff(j *app.Job, r pairRequest) ([]byte, error) {
	return r.write(func(to app.Output) (string, error) {
		return app.Diff(j, app.DiffOptions{Old: r.Old, New: r.New, Output: to})
	}, "csv", "json", "xlsx", "html")
}

func notices(j *app.Job, r pairRequest) ([]byte, error) {
	return r.write(func(to app.Output) (string, error) {
		return app.Notices(j, app.NoticesOptions{Old: r.Old, New: r.New, Language: r.Language, Output: to})
	}, "table", "csv", "json")
}

// workbook is a term's data, or the template if no term is named.
func workbook(j *app.Job, o app.TermOptions) ([]byte, error) {
	var file bytes.Buffer
	write := app.ExportTerm
	if o.Term == "" {
		write = app.Template
	}
	_, err := write(j, app.SheetsOptions{Term: o.Term, To: &file})
	return file.Bytes(), err
}

// feed needs no token, and tells someone without its key nothing about the file.
func (s *Server) feed(w http.ResponseWriter, r *http.Request) {
	feed := app.Feed{
		Kind: model.Kind(r.PathValue("kind")), Key: r.PathValue("key"), Name: strings.TrimSuffix(r.PathValue("name"), ".ics"),
	}
	var calendar bytes.Buffer
	_, err := app.Do(r.Context(), s.app, app.Watcher{}, app.WriteFeed, app.FeedOptions{Feed: feed, To: &calendar})
	switch {
	case errors.Is(err, db.ErrUnavailable):
		http.Error(w, "The calendar is busy. Try again soon.", http.StatusServiceUnavailable)
	case err != nil:
		http.Error(w, "No calendar is published at this address.", http.StatusNotFound)
	default:
		w.Header().Set("Content-Type", "text/calendar; charset=utf-8")
		_, _ = calendar.WriteTo(w) // the reader has gone
	}
}
