package app

import (
	"errors"
	"fmt"
	"time"

	"timetabledb/db"
	"timetabledb/reports"
)

// TermOptions name a term.
type TermOptions struct{ Term string }

// TermOverview is how a term stands. Whatever anyone stores for the term changes it.
type TermOverview struct {
	Name         string `json:"name"`
	Archived     bool   `json:"archived"`
	FirstDay     string `json:"firstDay"`
	LastDay      string `json:"lastDay"`
	Sections     int    `json:"sections"`
	Instances    int    `json:"instances"`
	Versions     int    `json:"versions"`
	Published    int    `json:"published"`
	Publications int    `json:"publications"`
	Draft        int    `json:"draft"` // its revision
}

// Overview lists the terms, of which there are none while there is no database.
func Overview(j *Job, _ None) ([]TermOverview, error) {
	all := []TermOverview{}
	store, err := j.open()
	if errors.Is(err, db.ErrNotFound) {
		return all, nil
	} else if err != nil {
		return nil, err
	}
	terms, err := store.Terms(j.ctx)
	for _, t := range terms {
		publications, err := store.Publications(j.ctx, t.Name)
		if err != nil {
			return nil, err
		}
		unsaved, err := store.Unsaved(j.ctx, t.Name)
		if err != nil {
			return nil, err
		}
		all = append(all, TermOverview{
			t.Name, t.Archived, t.Dates.First.String(), t.Dates.Last.String(),
			t.Sections, t.Instances, t.Versions, t.Published, len(publications), unsaved.Revision,
		})
	}
	return all, err
}

// VersionLine is a version in a term's history.
type VersionLine struct {
	Number    int       `json:"number"`
	Origin    db.Origin `json:"origin"`
	Note      string    `json:"note"`
	Created   time.Time `json:"created"`
	Hard      int       `json:"hard"`
	Soft      int       `json:"soft"`
	Inherited int       `json:"inherited"`
	Changed   *int      `json:"changed"` // sections added, removed or changed; nil for the first
	Governs   []string  `json:"governs"`
	Students  int       `json:"students,omitempty"` // who have other sections than before
}

// Versions lists a term's versions, the oldest first.
func Versions(j *Job, o TermOptions) ([]VersionLine, error) {
	history, err := j.history(LogOptions{Term: &o.Term})
	if err != nil {
		return nil, err
	}
	return each(history[0].Versions, func(v db.VersionInfo) VersionLine {
		line := VersionLine{
			Number: v.Number, Origin: v.Origin, Note: v.Note, Created: v.CreatedAt,
			Hard: v.Score.Hard, Soft: v.Score.Soft, Inherited: v.Inherited, Governs: history[0].Governs(v.Number),
			Students: v.ChangedStudents,
		}
		if c := v.Changes; c != nil {
			line.Changed = new(c.Added + c.Removed + c.Changed)
		}
		return line
	}), nil
}

// PairOptions name two versions, of one term or of two.
type PairOptions struct{ Old, New string }

// Differences is what changed between two versions.
type Differences struct {
	Summary  string                `json:"summary"`
	Sections []SectionDifference   `json:"sections"`
	Students []reports.StudentDiff `json:"students,omitempty"`
}

// SectionDifference is a section before and after, each as its time, room and lecturer.
type SectionDifference struct {
	Course  string         `json:"course"`
	Section string         `json:"section"`
	Status  reports.Status `json:"status"`
	Before  []string       `json:"before"`
	After   []string       `json:"after"`
}

// ListDifferences is Diff as plain data.
func ListDifferences(j *Job, o PairOptions) (*Differences, error) {
	older, err := j.version(o.Old)
	if err != nil {
		return nil, err
	}
	newer, err := j.version(o.New)
	if err != nil {
		return nil, err
	}
	d := reports.NewDiff(scheduleOf(older), scheduleOf(newer), reports.Filter{})
	return &Differences{d.Totals(), each(d.Sections, func(s reports.SectionDiff) SectionDifference {
		line := SectionDifference{Course: s.Key.Course, Section: s.Key.Section, Status: s.Status}
		for _, aspect := range []string{"time", "room", "lecturer"} {
			before, after := s.Spell(aspect)
			line.Before, line.After = append(line.Before, before), append(line.After, after)
		}
		if before, after := s.Spell("dates"); s.DatesChanged {
			line.Before[0], line.After[0] = fmt.Sprint(line.Before[0], ", ", before), fmt.Sprint(line.After[0], ", ", after)
		}
		return line
	}), d.Students}, nil
}
