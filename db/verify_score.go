package db

import (
	"context"
	"fmt"
	"maps"

	"timetabledb/db/internal/query"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// rescore checks that a version has the violations that the scorer finds, and their sum for its score.
// Violations of a kind that has been corrected since it was stored can only be checked against that sum.
func (v *verifier) rescore(ctx context.Context, t *tx, term query.Term, number int) ([]string, error) {
	version, err := t.version(ctx, term, number)
	if err != nil {
		return nil, err
	}
	b := &batch{ctx: ctx}
	stored := violationRows{listAll(b, t.q.ListViolations, version.id), listAll(b, t.q.ListViolationMeetings, version.id)}
	if b.err != nil {
		return nil, b.err
	}
	report := version.Report()
	found := newVersion{instance: version.Instance, timetable: version.Timetable, report: report}.violationRows(version.id)
	same := maps.Equal(stored.tally(version), found.tally(version))
	sum, inherited := stored.sum()
	addsUp := sum == version.Score && inherited == version.Inherited
	c := version.correctedTo(report)
	switch {
	case same && addsUp:
		if c != nil {
			add(&v.Corrected, *c)
		}
		return nil, nil
	case c != nil:
		return []string{fmt.Sprintf("%s is stored with hard %d, soft %d and %d inherited, but scores %d, %d and %d",
			c.Version, c.Stored.Hard, c.Stored.Soft, c.StoredInherited, c.Now.Hard, c.Now.Soft, c.NowInherited)}, nil
	}
	return []string{version.Name() + " is stored with other violations than the scorer finds"}, nil
}

func (rows violationRows) sum() (total score.Score, inherited int) {
	for _, v := range rows.violations {
		switch {
		case v.Inherited:
			inherited++
		case v.Hard:
			total.Hard += v.Units
		default:
			total.Soft += v.Cost
		}
	}
	return total, inherited
}

// finding is a violation apart from its order and wording, which a later release may improve.
type finding struct {
	rule, weeks                             string
	hard, inherited                         bool
	units, cost, room, lecturer, group, day int
}

// tally counts the violations on which the version's scorer and today's must agree.
func (rows violationRows) tally(version *Version) map[finding]int {
	in, meetings := version.Instance.Data, map[int][]model.Ref{}
	for _, m := range rows.meetings {
		r := model.Ref{Section: m.SectionID, Meeting: indexOf(m.Meeting)}
		if within(r.Section, in.Sections) && within(r.Meeting, in.Sections[r.Section].Meetings) {
			meetings[m.ViolationID] = append(meetings[m.ViolationID], r)
		}
	}
	counts := map[finding]int{}
	for _, v := range rows.violations {
		if !correctedSince(version.scorer, in, model.Rule(v.Rule), meetings[v.ID]) {
			counts[finding{
				v.Rule, v.InWeeks, v.Hard, v.Inherited, v.Units, v.Cost,
				indexOf(v.RoomID), indexOf(v.LecturerID), indexOf(v.GroupID), indexOf(v.Day),
			}]++
		}
	}
	return counts
}

func within[T any](i int, list []T) bool { return 0 <= i && i < len(list) }
