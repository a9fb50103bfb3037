package db

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"timetabledb/db/internal/query"
	"timetabledb/db/internal/sqltext"
	"timetabledb/solver/model"
)

// Report is a ready-made query.
type Report string

// The reports, each with the ReportArgs that it reads.
const (
	ReportRoomUse      Report = "room-use"      // Term, Version, WeekHours
	ReportLecturerLoad Report = "lecturer-load" // Term, Version
	ReportFreeRooms    Report = "free-rooms"    // Term, Version, Time, MinCapacity, RoomType
	ReportPeakHours    Report = "peak-hours"    // Term, Version, Date if any
	ReportCourse       Report = "course"        // Name, Newest, Archived
	ReportLecturer     Report = "lecturer"      // Name, Newest, Archived
	ReportChurn        Report = "churn"         // Term if any, Archived
	ReportOfficial     Report = "official"      // Date, Term if any, Archived

	// reportGoverning stands in for ReportOfficial where a term has been published from a date.
	reportGoverning Report = "governing"
)

// ReportArgs says what a report is about.
type ReportArgs struct {
	Term        string
	Version     int
	Name        string // a course or lecturer, in any letter case or spacing
	Newest      bool   // count each term's newest version even where another is published
	Archived    bool   // include archived terms
	Date        model.Date
	Time        model.Time
	MinCapacity int
	RoomType    string
	WeekHours   float64 // that a room is open; 0 means those in which any room is in use
}

// ReportSQL returns a report as a statement for Query, with its arguments
// written in. A term, course or lecturer that does not exist is ErrNotFound.
func (s *Store) ReportSQL(ctx context.Context, report Report, a ReportArgs) (string, error) {
	var spellings string
	var datesChanged, dated bool
	err := s.read(ctx, func(t *tx) (err error) {
		if a.Term != "" {
			term, err := t.term(ctx, a.Term)
			if err != nil {
				return err
			}
			a.Term = term.Name
		}
		switch report {
		case ReportCourse, ReportLecturer:
			spellings, err = t.spellings(ctx, report, a)
		case ReportChurn:
			datesChanged, err = t.q.AnyDatesChanged(ctx, query.AnyDatesChangedParams{Term: a.Term, Archived: a.Archived})
		case ReportOfficial:
			dated, err = t.q.AnyDatedPublication(ctx, query.AnyDatedPublicationParams{Term: a.Term, Archived: a.Archived})
		}
		return err
	})
	if err != nil {
		return "", err
	}
	if dated {
		report = reportGoverning
	}
	var r recorder
	if err := report.call(ctx, query.New(&r), a, spellings); !errors.Is(err, errRecorded) {
		return "", err
	}
	_, text, _ := strings.Cut(r.text, "\n")     // past sqlc's own heading
	if report == ReportChurn && !datesChanged { // scripts that know no dates keep the columns that they had
		text = strings.Replace(text, ", changed_dates AS dates", "", 1)
	}
	return sqltext.Inline(strings.TrimSpace(text), r.args)
}

func (r Report) call(ctx context.Context, q *query.Queries, a ReportArgs, spellings string) (err error) {
	switch r {
	case ReportRoomUse:
		_, err = q.ReportRoomUse(ctx, query.ReportRoomUseParams{Term: a.Term, Version: a.Version, WeekHours: a.WeekHours})
	case ReportLecturerLoad:
		_, err = q.ReportLecturerLoad(ctx, query.ReportLecturerLoadParams{Term: a.Term, Version: a.Version})
	case ReportFreeRooms:
		_, err = q.ReportFreeRooms(ctx, query.ReportFreeRoomsParams{
			Term: a.Term, Version: a.Version, MinCapacity: a.MinCapacity, RoomType: a.RoomType,
			Days: a.Time.Days.String(), StartTime: a.Time.Start.String(), EndTime: a.Time.End.String(),
			FirstDate: cmp.Or(a.Time.Dates.First.String(), "0001-01-01"),
			LastDate:  cmp.Or(a.Time.Dates.Last.String(), "9999-12-31"),
		})
	case ReportPeakHours:
		_, err = q.ReportPeakHours(ctx, query.ReportPeakHoursParams{
			Term: a.Term, Version: a.Version, OnDate: a.Date.String(),
		})
	case ReportCourse:
		_, err = q.ReportCourse(ctx, query.ReportCourseParams{Spellings: spellings, Newest: a.Newest, Archived: a.Archived})
	case ReportLecturer:
		_, err = q.ReportLecturer(ctx, query.ReportLecturerParams{
			Spellings: spellings, Newest: a.Newest, Archived: a.Archived,
		})
	case ReportChurn:
		_, err = q.ReportChurn(ctx, query.ReportChurnParams{Term: a.Term, Archived: a.Archived})
	case ReportOfficial:
		_, err = q.ReportOfficial(ctx, query.ReportOfficialParams{
			OnDate: a.Date.String(), Term: a.Term, Archived: a.Archived,
		})
	case reportGoverning:
		_, err = q.ReportGoverning(ctx, query.ReportGoverningParams{
			OnDate: a.Date.String(), Term: a.Term, Archived: a.Archived,
		})
	default:
		err = fmt.Errorf("there is no report %q", string(r))
	}
	return err
}

// recorder stands in for the database, and keeps the statement that sqlc's
// code would have run. So sqlc checks a report and types its arguments, while
// the text that runs is the very one that a user can print.
type recorder struct {
	query.DBTX // nil: a report only calls QueryContext
	text       string
	args       []any
}

var errRecorded = errors.New("recorded, not run")

func (r *recorder) QueryContext(_ context.Context, text string, args ...any) (*sql.Rows, error) {
	r.text, r.args = text, args
	return nil, errRecorded
}

// naming is a course's or lecturer's name in the version of one term that counts.
type naming = query.ListCourseNamesRow

func (t *tx) namings(ctx context.Context, report Report, newest bool) ([]naming, error) {
	if report == ReportCourse {
		return t.q.ListCourseNames(ctx, newest)
	}
	rows, err := t.q.ListLecturerNames(ctx, newest)
	all := make([]naming, len(rows))
	for i, row := range rows {
		all[i] = naming(row)
	}
	return all, err
}

// spellings gives, as a JSON list, the ways in which the terms write a.Name.
func (t *tx) spellings(ctx context.Context, report Report, a ReportArgs) (string, error) {
	all, err := t.namings(ctx, report, a.Newest)
	if err != nil {
		return "", err
	}
	wanted, matches := model.Fold(a.Name), map[string]bool{}
	var found []naming
	for _, n := range all {
		if _, seen := matches[n.Name]; !seen {
			matches[n.Name] = model.Fold(n.Name) == wanted
		}
		if matches[n.Name] {
			add(&found, n)
		}
	}
	names, distinct := spellingsOf(found, a.Archived)
	switch {
	case distinct && slices.Contains(names, a.Name):
		names = []string{a.Name}
	case distinct:
		return "", notFound("%q could be any of %s; write it exactly", a.Name, strings.Join(names, ", "))
	case len(names) == 0 && len(found) > 0:
		return "", notFound("the %s %q is only in archived terms; add --all", report, a.Name)
	case len(names) == 0:
		return "", t.unknownName(ctx, report, a, slices.Sorted(maps.Keys(matches)))
	}
	list, err := json.Marshal(names)
	return string(list), err
}

// spellingsOf also reports whether one term uses two of them, and so for
// different things, as a file with exact names can.
func spellingsOf(found []naming, archived bool) (names []string, distinct bool) {
	seen := map[int]bool{}
	for _, n := range found {
		if archived || n.IsArchived == 0 {
			distinct = distinct || seen[n.InstanceID]
			seen[n.InstanceID] = true
			add(&names, n.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names), distinct
}

func (t *tx) unknownName(ctx context.Context, report Report, a ReportArgs, known []string) error {
	others, err := t.namings(ctx, report, !a.Newest)
	if err != nil {
		return err
	}
	wanted := model.Fold(a.Name)
	switch {
	case !slices.ContainsFunc(others, func(n naming) bool { return model.Fold(n.Name) == wanted }):
		advice := cmp.Or(didYouMean(a.Name, known), "; 'timetable show TERM' lists a term's sections")
		return notFound("no %s %q in any term's timetable%s", report, a.Name, advice)
	case a.Newest:
		return notFound("the %s %q is only in a published version; leave out --newest", report, a.Name)
	}
	return notFound("the %s %q is only in a version that is not yet published; add --newest", report, a.Name)
}
