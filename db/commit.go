package db

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"timetabledb/db/internal/query"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// newVersion is a timetable on its way into the store.
type newVersion struct {
	instance  *Instance
	timetable model.Timetable
	report    score.Report
	origin    Origin
	parent    *Version // or nil
	run       int      // or 0
	note      string
}

// rescore is the only way for a timetable to become a version, so that no
// caller's word is taken for its score.
func rescore(in *Instance, t model.Timetable, legacy *score.Legacy) (newVersion, error) {
	if err := t.Fits(in.Data); err != nil {
		return newVersion{}, fmt.Errorf("cannot store the timetable of %s: %w", in.Term, err)
	}
	return newVersion{instance: in, timetable: t, report: score.Evaluate(in.Data, t, legacy.In(in.Data, t)...)}, nil
}

// commit stores a version as its term's newest. The version's own row goes
// last, and seals the others.
func (t *tx) commit(ctx context.Context, n newVersion) (*Version, error) {
	term, err := t.q.GetTerm(ctx, n.instance.termID)
	if err != nil {
		return nil, err
	}
	id, err := t.q.NextVersionID(ctx)
	if err != nil {
		return nil, err
	}
	newest, err := t.q.NewestVersionNumber(ctx, term.ID)
	if err != nil {
		return nil, err
	}
	previous := n.parent
	if newest > 0 && (previous == nil || previous.TermID != term.ID || previous.Number != newest) {
		t.loaded = n.instance
		if previous, err = t.version(ctx, term, newest); err != nil {
			return nil, err
		}
	}
	b := &batch{ctx: ctx}
	rows := n.timetableRows(id)
	insertAll(b, t.q.InsertAssignment, rows.Assignments)
	insertAll(b, t.q.InsertAssignmentLecturer, rows.AssignmentLecturers)
	insertAll(b, t.q.InsertAssignmentOwnLecturer, rows.OwnLecturers)
	insertAll(b, t.q.InsertVersionWeek, rows.Weeks)
	insertAll(b, t.q.InsertEnrolment, rows.Enrolments)
	insertAll(b, t.q.InsertSectionSize, sizeRows(id, n.instance.Data, n.timetable))
	found := n.violationRows(id)
	insertAll(b, t.q.InsertViolation, found.violations)
	insertAll(b, t.q.InsertViolationMeeting, found.meetings)
	if previous != nil && b.err == nil {
		b.err = t.q.SaveVersionChange(ctx, changeRow(id, n.instance, n.timetable, previous))
	}
	if b.err != nil {
		return nil, b.err
	}
	head := query.InsertVersionParams{
		ID: id, TermID: term.ID, Number: newest + 1, InstanceID: n.instance.id, Digest: rows.digest(),
		ParentID: versionID(n.parent), Origin: string(n.origin), RunID: nullable(n.run, 0), Note: n.note, CreatedAt: t.now,
		Hard: n.report.Hard, Soft: n.report.Soft, Inherited: n.report.Inherited, Scorer: scorerRevision,
	}
	if err := t.q.InsertVersion(ctx, head); err != nil {
		return nil, err
	}
	infos, err := t.versionInfos(ctx, term, head.Number, head.Number)
	if err != nil {
		return nil, err
	}
	v := &Version{VersionInfo: infos[0], Instance: n.instance, Timetable: n.timetable, Kept: n.report.Kept()}
	v.id, v.scorer = id, scorerRevision
	return v, nil
}

func versionID(v *Version) *int {
	if v == nil {
		return nil
	}
	return &v.id
}

func (n newVersion) timetableRows(id int) (rows timetableRows) {
	for s, a := range n.timetable {
		for m, p := range a.Meetings {
			if p.Placed() {
				add(&rows.Assignments, query.Assignment{
					VersionID: id, InstanceID: n.instance.id, SectionID: s, Meeting: m,
					Days: int(p.Slot.Days), StartMinute: int(p.Slot.Start), EndMinute: int(p.Slot.End), RoomID: indexColumn(p.Room),
					WeekMask: int64(p.Slot.Weeks), InWeeks: p.Slot.Weeks.String(),
				})
			}
		}
		for i, l := range a.AllLecturers() {
			add(&rows.AssignmentLecturers, query.AssignmentLecturer{
				VersionID: id, InstanceID: n.instance.id, SectionID: s, Position: i, LecturerID: l,
				OwnOnly: i >= len(a.Lecturers),
			})
		}
		for _, own := range a.Own {
			row := query.AssignmentOwnLecturer{VersionID: id, InstanceID: n.instance.id, SectionID: s, Meeting: own.Meeting}
			if len(own.Lecturers) == 0 {
				add(&rows.OwnLecturers, row)
			}
			for i, l := range own.Lecturers {
				row.Position, row.LecturerID = i, &l
				add(&rows.OwnLecturers, row)
			}
		}
		for _, student := range a.Students {
			add(&rows.Enrolments, query.Enrolment{VersionID: id, InstanceID: n.instance.id, StudentID: student, SectionID: s})
		}
	}
	slices.SortFunc(rows.Enrolments, func(a, b query.Enrolment) int {
		return cmp.Or(a.StudentID-b.StudentID, a.SectionID-b.SectionID)
	})
	rows.Weeks = weekRows(id, n.instance.Data.Calendar, rows.Assignments)
	return rows
}

// weekRows marks one week of each kind, so that the views find the heaviest without adding up them all.
func weekRows(id int, term model.Calendar, assignments []query.Assignment) (rows []query.VersionWeek) {
	sets := map[model.Weeks]bool{}
	for _, a := range assignments {
		sets[model.Weeks(a.WeekMask)] = true
	}
	if delete(sets, 0); len(sets) == 0 {
		return nil
	}
	var samples []int
	for week := 1; week <= model.MaxWeeks; week++ {
		alike := func(other int) bool {
			for set := range sets {
				if set.Has(week) != set.Has(other) {
					return false
				}
			}
			return true
		}
		isSample := week <= cmp.Or(term.WeekCount(), model.MaxWeeks) && !slices.ContainsFunc(samples, alike)
		if isSample {
			add(&samples, week)
		}
		add(&rows, query.VersionWeek{VersionID: id, IsSample: isSample, Number: week})
	}
	return rows
}

// violationRows is what the scorer found, as the tables hold it.
type violationRows struct {
	violations []query.Violation
	meetings   []query.ViolationMeeting
}

func (n newVersion) violationRows(id int) (rows violationRows) {
	for i := range n.report.Violations {
		v := &n.report.Violations[i]
		row := query.Violation{
			VersionID: id, InstanceID: n.instance.id, ID: i, Rule: string(v.Rule), Hard: v.Hard, Inherited: v.Inherited,
			Units: v.Units, Cost: v.Cost,
			RoomID: indexColumn(v.Room), LecturerID: indexColumn(v.Lecturer), GroupID: indexColumn(v.Group),
			Day: weekdayColumn(v.Day), Message: v.Describe(n.instance.Data, n.timetable), InWeeks: v.Weeks.String(),
		}
		add(&rows.violations, row)
		refs := v.Meetings
		if len(refs) == 0 {
			for _, s := range v.Sections {
				add(&refs, model.Ref{Section: s, Meeting: model.None})
			}
		}
		for position, r := range refs {
			add(&rows.meetings, query.ViolationMeeting{
				VersionID: id, InstanceID: n.instance.id, ViolationID: i, Position: position,
				SectionID: r.Section, Meeting: indexColumn(r.Meeting),
			})
		}
	}
	return rows
}

func sizeRows(id int, in *model.Instance, t model.Timetable) (rows []query.InsertSectionSizeParams) {
	for s, size := range in.Sizes(t) {
		if size != in.Sections[s].Students {
			add(&rows, query.InsertSectionSizeParams{VersionID: id, SectionID: s, Students: size})
		}
	}
	return rows
}

func changeRow(id int, in *Instance, t model.Timetable, previous *Version) query.SaveVersionChangeParams {
	comparison := model.NewComparison(previous.Instance.Data, previous.Timetable, in.Data)
	n := comparison.Count(t, previous.TermID == in.termID)
	students := 0
	if previous.TermID == in.termID {
		students = model.Reenrolled(previous.Instance.Data, previous.Timetable, in.Data, t)
	}
	return query.SaveVersionChangeParams{
		VersionID: id, PreviousID: previous.id, Added: n.Added, Removed: n.Removed, Unchanged: n.Unchanged,
		Changed: n.Changed, ChangedTime: n.Time, ChangedRoom: n.Room, ChangedLecturer: n.Lecturer, ChangedDates: n.Dates,
		ChangedStudents: students,
	}
}
