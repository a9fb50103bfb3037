package db

import (
	"context"
	"math"
	"strconv"
	"strings"
	"time"

	"timetabledb/db/internal/query"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Origin says how a version came to be.
type Origin string

// The origins of a version.
const (
	OriginRun     Origin = "run"
	OriginImport  Origin = "import"
	OriginEdit    Origin = "edit"
	OriginRestore Origin = "restore"
)

// VersionInfo is what the log says about a version.
type VersionInfo struct {
	Term           string
	Number         int
	InstanceNumber int
	Origin         Origin
	Parent         string // the version that it started from, such as "Fall2026@2", or ""
	Note           string
	CreatedAt      time.Time
	Score          score.Score
	Inherited      int      // clashes kept from the parent, which Score leaves out
	ScoredEarlier  bool     // by a release whose rules have since been corrected; see Version.Corrected
	Changes        *Changes // nil if no version came before it
	// Students counts those whom its data names, and ChangedStudents those who have other sections than in the
	// term's previous version.
	Students, ChangedStudents int
	// These are set when Origin is OriginRun.
	Run       int
	Solver    string
	RunStatus Status
	// These describe the term when the version was read.
	Newest         int // its newest version's number
	NewestInstance int // its newest instance's number
	Published      int // its official version's number, or 0
	// TermID and TermCreatedAt identify the term whatever it is renamed to.
	TermID        int
	TermCreatedAt time.Time
}

// Changes counts sections against the term's previous version, or else the parent.
type Changes struct{ Added, Removed, Changed int }

// Name spells the version as "Fall2026@3".
func (v VersionInfo) Name() string { return versionName(v.Term, v.Number) }

func versionName(term string, number int) string { return term + "@" + strconv.Itoa(number) }

// Version is a stored timetable, with the data that it was made for.
type Version struct {
	VersionInfo
	Instance  *Instance
	Timetable model.Timetable
	Kept      []score.Clash // the inherited clashes

	id, scorer int
}

// Report scores the version afresh with the reference scorer.
func (v *Version) Report() score.Report {
	return score.Evaluate(v.Instance.Data, v.Timetable, v.Kept...)
}

// Legacy lets a later timetable keep the clashes that this version inherited.
func (v *Version) Legacy() *score.Legacy {
	return score.NewLegacy(v.Instance.Data, v.Timetable, v.Kept)
}

// Version loads a version by name: TERM for the newest, TERM@3, TERM@published,
// or TERM@2026-09-01 for the one that was official at the end of that day, in UTC.
// In a term that has been published from a date, a day of the term names the one that governs its classes.
func (s *Store) Version(ctx context.Context, name string) (v *Version, err error) {
	err = s.read(ctx, func(t *tx) error {
		v, err = t.versionNamed(ctx, name)
		return err
	})
	return v, err
}

// Versions lists a term's versions, oldest first.
func (s *Store) Versions(ctx context.Context, term string) (infos []VersionInfo, err error) {
	err = s.read(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		if err == nil {
			infos, err = t.versionInfos(ctx, row, 1, math.MaxInt)
		}
		return err
	})
	return infos, err
}

func (t *tx) versionNamed(ctx context.Context, name string) (*Version, error) {
	term, number, err := t.resolve(ctx, name)
	if err != nil {
		return nil, err
	}
	return t.version(ctx, term, number)
}

func (t *tx) resolve(ctx context.Context, name string) (query.Term, int, error) {
	termName, which, qualified := strings.Cut(name, "@")
	term, err := t.term(ctx, termName)
	if err != nil {
		return term, 0, err
	}
	newest, err := t.q.NewestVersionNumber(ctx, term.ID)
	switch {
	case err != nil:
		return term, 0, err
	case newest == 0:
		return term, 0, notFound("%s has no timetable yet; make one with solve or import-schedule", term.Name)
	case !qualified:
		return term, newest, nil
	}
	if number, err := strconv.Atoi(which); err == nil {
		if number < 1 || number > newest {
			return term, 0, notFound("%s has no version %d; its newest is %s", term.Name, number, versionName(term.Name, newest))
		}
		return term, number, nil
	}
	var number int
	missing := "has no published version; mark one with publish"
	if day, bad := time.Parse(time.DateOnly, which); bad == nil {
		number, err = t.officialOn(ctx, term, model.NewDate(day.Date()))
		missing = "had no published version on " + which + "; record one with publish --as-of"
	} else if strings.EqualFold(which, "published") {
		number, err = t.official(ctx, term.ID, endOfTime)
	} else {
		return term, 0, notFound("%q names no version; after @ write a number, published or a date such as 2026-09-01", name)
	}
	if err == nil && number == 0 {
		err = notFound("%s %s", term.Name, missing)
	}
	return term, number, err
}

func (t *tx) versionInfos(ctx context.Context, term query.Term, first, last int) ([]VersionInfo, error) {
	newest, err := t.q.NewestVersionNumber(ctx, term.ID)
	if err != nil {
		return nil, err
	}
	instance, err := t.q.GetNewestInstance(ctx, term.ID)
	if err != nil {
		return nil, err
	}
	published, err := t.official(ctx, term.ID, endOfTime)
	if err != nil {
		return nil, err
	}
	rows, err := t.q.ListVersions(ctx, query.ListVersionsParams{TermID: term.ID, FirstNumber: first, LastNumber: last})
	infos := make([]VersionInfo, len(rows))
	for i, row := range rows {
		v := row.Version
		infos[i] = VersionInfo{
			Term: term.Name, Number: v.Number, InstanceNumber: row.InstanceNumber, Origin: Origin(v.Origin),
			Parent: optionalName(row.ParentTerm, row.ParentNumber), Note: v.Note, CreatedAt: parseMoment(v.CreatedAt),
			Score: score.Score{Hard: v.Hard, Soft: v.Soft}, Inherited: v.Inherited, ScoredEarlier: v.Scorer < scorerRevision,
			Run: orElse(v.RunID, 0), Solver: orElse(row.Solver, ""), RunStatus: Status(orElse(row.RunStatus, "")),
			Newest: newest, NewestInstance: instance.Number, Published: published,
			TermID: term.ID, TermCreatedAt: parseMoment(term.CreatedAt),
			Students: row.Students, ChangedStudents: orElse(row.ChangedStudents, 0),
		}
		if row.Changed != nil {
			infos[i].Changes = &Changes{*row.Added, *row.Removed, *row.Changed}
		}
	}
	return infos, err
}

func optionalName(term *string, number *int) string {
	if term == nil || number == nil {
		return ""
	}
	return versionName(*term, *number)
}

func (t *tx) versionByID(ctx context.Context, id int) (*Version, error) {
	head, err := t.q.GetVersion(ctx, id)
	if err != nil {
		return nil, err
	}
	term, err := t.q.GetTerm(ctx, head.TermID)
	if err != nil {
		return nil, err
	}
	return t.version(ctx, term, head.Number)
}

func (t *tx) version(ctx context.Context, term query.Term, number int) (*Version, error) {
	infos, err := t.versionInfos(ctx, term, number, number)
	if err != nil {
		return nil, err
	}
	if len(infos) == 0 {
		return nil, t.store.altered(versionName(term.Name, number))
	}
	head, err := t.q.GetVersionByNumber(ctx, query.GetVersionByNumberParams{TermID: term.ID, Number: number})
	if err != nil {
		return nil, err
	}
	v := &Version{VersionInfo: infos[0], id: head.ID, scorer: max(head.Scorer, 1)}
	if v.Instance, err = t.instance(ctx, term, head.InstanceID); err != nil {
		return nil, err
	}
	b := &batch{ctx: ctx}
	rows := timetableRows{
		Assignments:         listAll(b, t.q.ListAssignments, v.id),
		AssignmentLecturers: listAll(b, t.q.ListAssignmentLecturers, v.id),
		OwnLecturers:        listAll(b, t.q.ListAssignmentOwnLecturers, v.id),
		Weeks:               listAll(b, t.q.ListVersionWeeks, v.id),
		Enrolments:          listAll(b, t.q.ListEnrolments, v.id),
	}
	for _, c := range listAll(b, t.q.ListKeptClashes, v.id) {
		add(&v.Kept, score.Clash{
			Rule: model.Rule(c.Rule),
			A:    model.Ref{Section: c.SectionA, Meeting: indexOf(c.MeetingA)},
			B:    model.Ref{Section: c.SectionB, Meeting: indexOf(c.MeetingB)},
		})
	}
	if b.err != nil {
		return nil, b.err
	}
	if rows.digest() != head.Digest || len(rows.Assignments) > 0 && rows.Assignments[0].InstanceID != head.InstanceID {
		return nil, t.store.altered(v.Name())
	}
	v.Timetable = rows.decode(v.Instance.Data)
	return v, nil
}

func (rows timetableRows) decode(in *model.Instance) model.Timetable {
	t := model.NewTimetable(in)
	for s := range t {
		t[s].Lecturers, t[s].Own = nil, nil
	}
	for _, p := range rows.Assignments {
		slot := slotOf(p.Days, p.StartMinute, p.EndMinute, p.WeekMask)
		t[p.SectionID].Meetings[p.Meeting] = model.Placement{Slot: slot, Room: indexOf(p.RoomID)}
	}
	for _, l := range rows.AssignmentLecturers {
		if !l.OwnOnly {
			add(&t[l.SectionID].Lecturers, l.LecturerID)
		}
	}
	for _, l := range rows.OwnLecturers {
		a := &t[l.SectionID]
		if l.Position == 0 {
			add(&a.Own, model.Staff{Meeting: l.Meeting})
		}
		if l.LecturerID != nil {
			add(&a.Own[len(a.Own)-1].Lecturers, *l.LecturerID)
		}
	}
	for _, e := range rows.Enrolments {
		add(&t[e.SectionID].Students, e.StudentID)
	}
	return t
}
