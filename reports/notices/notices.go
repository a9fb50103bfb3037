// Package notices tells each lecturer, group and student what changed for them between two versions of a timetable.
// They are in the newer version's language.
package notices

import (
	"slices"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
)

// Notice is a message that is ready to send.
type Notice struct {
	Kind          reports.Kind // ByLecturer, ByGroup or ByStudent
	Name          string
	Subject, Body string
	Sections      []string // those that it tells of

	language string
}

// Options choose whom to tell, and of what.
type Options struct {
	// Filter keeps the sections that a diff would. If it names a lecturer, group or student, nobody else is told.
	Filter reports.Filter
	// Dates are those on which the newer version governs, as far as they are known. Classes outside them are no news.
	Dates model.Dates
}

// Between writes to everyone whose timetable differs: lecturers, then groups, then students, each in natural order.
func Between(older, newer *reports.Schedule, o Options) []Notice {
	c := newComparison(older, newer, o)
	f := o.Filter
	everyone := f.Lecturer+f.Group+f.Student == ""
	var all []Notice
	add := func(kind reports.Kind, readers []reader) {
		slices.SortFunc(readers, func(a, b reader) int { return reports.CompareNames(a.name, b.name) })
		for _, r := range readers {
			if len(r.news) > 0 {
				all = append(all, writer{prose.In(newer.Language)}.notice(c, kind, r))
			}
		}
	}
	if everyone || f.Lecturer != "" {
		add(reports.ByLecturer, c.lecturers())
	}
	if everyone || f.Group != "" {
		add(reports.ByGroup, c.groups())
	}
	if everyone || f.Student != "" {
		add(reports.ByStudent, c.students())
	}
	return all
}
