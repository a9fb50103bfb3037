package app

import (
	"slices"
	"strings"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// CheckOptions name the version to score.
type CheckOptions struct {
	Version string
	Current bool // against the term's newest data, not that which it was made for
}

// Check scores a version by rule, and puts each violation in words.
func Check(j *Job, o CheckOptions) (*Scored, error) {
	stored, err := j.version(o.Version)
	if err != nil {
		return nil, err
	}
	if o.Current {
		newest, err := j.instance(stored.Term)
		if err != nil {
			return nil, err
		}
		return scored(restate(stored, newest)), nil
	}
	if stored.NewestInstance != stored.InstanceNumber {
		j.notef("The data of %s has changed since %s was made; --current scores it against the newest.",
			stored.Term, stored.Name())
	}
	return scored(stored), nil
}

// Scored is a version's score.
type Scored struct {
	Term             string                   `json:"term"`
	Version          int                      `json:"version"`
	Instance         int                      `json:"instance"`
	Hard             int                      `json:"hard"`
	Soft             int                      `json:"soft"`
	Inherited        int                      `json:"inherited"`
	Rules            map[model.Rule]RuleTotal `json:"rules"`
	Violations       *reports.Table           `json:"violations"`
	InheritedClashes *reports.Table           `json:"inherited_clashes"`
	Advice           []Advice                 `json:"advice"`
	Students         *reports.Census          `json:"students,omitempty"`
	Schedule         *reports.Schedule        `json:"-"`
}

// RuleTotal is one rule's share of a score.
type RuleTotal struct {
	Violations int  `json:"violations"`
	Cost       int  `json:"cost"`
	Hard       bool `json:"hard"`   // any of its rows is
	Weight     int  `json:"weight"` // the greatest, and 0 for a hard rule
	// HardViolations is fewer than Violations where a rule has soft rows.
	HardViolations int `json:"hard_violations"`
}

func scored(v *db.Version) *Scored {
	s := scheduleOf(v)
	r := s.Report
	out := &Scored{
		Term: s.Term, Version: s.Number, Instance: v.Instance.Number, Schedule: s,
		Hard: r.Hard, Soft: r.Soft, Inherited: r.Inherited, Rules: map[model.Rule]RuleTotal{},
		Violations:       violationsTable(s, slices.Concat(ViolationsWhere(r, IsHard), ViolationsWhere(r, IsSoft))),
		InheritedClashes: violationsTable(s, ViolationsWhere(r, IsInherited)),
		Advice:           adviceOn(s),
		Students:         censusOf(s),
	}
	hard := map[model.Rule]int{}
	for _, v := range ViolationsWhere(r, IsHard) {
		hard[v.Rule] += v.Units
	}
	for _, total := range r.Totals {
		out.Rules[total.Rule] = RuleTotal{
			Violations: total.Units, Cost: total.Cost, HardViolations: hard[total.Rule],
			Hard: total.Weight == model.Hard, Weight: max(int(total.Weight), 0),
		}
	}
	return out
}

// AllViolations lists the violations and the inherited clashes together.
func (s *Scored) AllViolations() *reports.Table {
	return violationsTable(s.Schedule, ViolationsWhere(s.Schedule.Report, func(*score.Violation) bool { return true }))
}

// IsHard leaves out inherited clashes.
func IsHard(v *score.Violation) bool { return v.Hard && !v.Inherited }

// IsInherited is for a clash that a version was allowed to keep.
func IsInherited(v *score.Violation) bool { return v.Inherited }

// IsSoft is for a violation that has a cost.
func IsSoft(v *score.Violation) bool { return !v.Hard }

// ViolationsWhere picks some of a report's violations.
func ViolationsWhere(r score.Report, wanted func(*score.Violation) bool) []*score.Violation {
	var list []*score.Violation
	for i := range r.Violations {
		if v := &r.Violations[i]; wanted(v) {
			list = append(list, v)
		}
	}
	return list
}

func violationsTable(s *reports.Schedule, violations []*score.Violation) *reports.Table {
	in := s.Instance
	t := reports.NewTable("rule", "hard", "inherited", "units", "cost", "sections", "room", "lecturer", "group", "day",
		"message")
	for _, v := range violations {
		var lecturer, group *string
		if v.Lecturer != model.None {
			lecturer = &in.Lecturers[v.Lecturer].Name
		}
		if v.Group != model.None {
			group = &in.Groups[v.Group].Name
		}
		t.Add(string(v.Rule), v.Hard, v.Inherited, v.Units, v.Cost, sectionNames(in, v.Sections),
			orNull(in.RoomName(v.Room)), lecturer, group, v.Day, v.Describe(in, s.Timetable))
	}
	t = withWeeks(t, each(violations, func(v *score.Violation) model.Weeks { return v.Weeks }))
	return withColumn(t, "student", each(violations, func(v *score.Violation) string {
		return strings.Join(each(v.Students, func(i int) string { return in.Students[i].Name }), "; ")
	}))
}
