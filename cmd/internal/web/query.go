package web

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"timetabledb/cmd/internal/app"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/reports/xlsx"
	"timetabledb/solver/model"
)

const (
	queryTime      = 10 * time.Second // in which nobody can store anything
	maxShownRows   = 2000
	maxWrittenRows = 200_000
)

// rows is a result to show, or else the file that holds it.
type rows struct {
	Columns []string `json:"columns"`
	Rows    [][]any  `json:"rows"`
	File    []byte   `json:"file,omitempty"`
	Query   string   `json:"query"`
}

type queryRequest struct {
	Text   string
	Format string // csv, json or xlsx for a file
}

func query(j *app.Job, r queryRequest) (*rows, error) {
	o := app.BoundedOptions{Text: r.Text, MaxRows: maxWrittenRows, Timeout: queryTime}
	if r.Format == "" {
		o.MaxRows = maxShownRows
	}
	t, err := app.BoundedQuery(j, o)
	if err != nil {
		return nil, err
	}
	result, err := rowsAs(t, r.Format)
	if err == nil && r.Format == "" {
		result.Query = r.Text
	}
	return result, err
}

// rowsAs gives a table to show, or as a file if there is a format.
func rowsAs(t *reports.Table, format string) (_ *rows, err error) {
	var file bytes.Buffer
	switch format {
	case "":
		return &rows{Columns: t.Columns, Rows: forJSON(t.Rows)}, nil
	case "xlsx":
		err = xlsx.WriteRows(&file, "rows", t.Columns, slices.Values(t.Rows))
	case "csv", "json":
		err = t.Write(&file, reports.Format(format))
	default:
		return nil, app.Invalidf("rows cannot be written as %q", format)
	}
	return &rows{File: file.Bytes()}, err
}

// forJSON spells the cells that a script's numbers and strings cannot hold.
func forJSON(all [][]any) [][]any {
	const exact = 1 << 53
	for _, row := range all {
		for i, cell := range row {
			switch c := cell.(type) {
			case []byte:
				row[i] = fmt.Sprintf("x'%x'", c)
			case float64:
				if math.IsInf(c, 0) {
					row[i] = fmt.Sprint(c)
				}
			case int64:
				if c > exact || c < -exact {
					row[i] = fmt.Sprint(c)
				}
			}
		}
	}
	return append([][]any{}, all...)
}

type reportRequest struct {
	Report              db.Report
	Term, Version, Name string
	Date                date
	hours
	Seats  int
	Format string // as a query has it, for the reports on students, which have no query
}

func report(j *app.Job, r reportRequest) (*rows, error) {
	if slices.Contains([]db.Report{"class-lists", "enrolment", "student-clashes"}, r.Report) {
		return studentReport(j, r)
	}
	o := app.ReportOptions{Report: r.Report, Of: &r.Version}
	o.Term, o.Name, o.Date, o.MinCapacity = r.Term, r.Name, model.Date(r.Date), r.Seats
	o.Time.Slot = model.Slot{Days: r.Days, Start: r.Start, End: r.End}
	if r.Report == db.ReportFreeRooms && (r.Days == 0 || r.End <= r.Start) {
		return nil, app.Invalidf("choose a day, and a start before the end")
	}
	text, err := app.ReportQuery(j, o)
	if err = cmp.Or(r.check(), err); err != nil {
		return nil, err
	}
	return query(j, queryRequest{Text: text})
}
