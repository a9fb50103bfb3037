package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"timetabledb/db/internal/query"
)

// Verification is what Verify looked at and what it found wrong.
type Verification struct {
	Format, Terms, Instances, Versions int
	Problems                           []string
}

// Verify checks the file's structure, its schema and every instance, and
// rescores every version. History does not change, so it takes a short
// transaction for each and lets writers in between. progress gets the share done.
func (s *Store) Verify(ctx context.Context, progress func(done float64)) (Verification, error) {
	f := currentFormat()
	v := &verifier{store: s, Verification: Verification{Format: f.number()}}
	for _, check := range []func(*tx) ([]string, error){
		func(t *tx) ([]string, error) { return t.integrity(ctx) },
		func(t *tx) ([]string, error) { return t.missingSchema(ctx, f) },
		func(t *tx) ([]string, error) { return t.orphans(ctx) },
	} {
		if err := v.check(ctx, check); err != nil || v.unreadable {
			return v.Verification, err
		}
	}
	var steps []func(*tx) ([]string, error)
	err := v.check(ctx, func(t *tx) (_ []string, err error) {
		steps, err = v.plan(ctx, t)
		return nil, err
	})
	for i := 0; i < len(steps) && err == nil; i++ {
		progress(float64(i) / float64(len(steps)))
		err = v.check(ctx, steps[i])
	}
	return v.Verification, err
}

type verifier struct {
	Verification
	store      *Store
	loaded     *Instance
	unreadable bool
}

// check notes what one step finds. Damage that stops the step is a finding too.
func (v *verifier) check(ctx context.Context, step func(*tx) ([]string, error)) error {
	var found []string
	err := v.store.read(ctx, func(t *tx) (err error) {
		t.loaded = v.loaded
		found, err = step(t)
		v.loaded = t.loaded
		return err
	})
	if err != nil && ctx.Err() == nil && !errors.Is(err, ErrUnavailable) {
		found, v.unreadable, err = append(found, err.Error()), true, nil
	}
	for _, problem := range found {
		if !slices.Contains(v.Problems, problem) { // every version of a bad instance says the same
			add(&v.Problems, problem)
		}
	}
	return err
}

// plan returns a step for each instance, followed by one for each of its versions.
func (v *verifier) plan(ctx context.Context, t *tx) (steps []func(*tx) ([]string, error), err error) {
	terms, err := t.termsNamed(ctx, "")
	b := &batch{ctx, err}
	for _, term := range terms {
		newest, err := t.q.NewestVersionNumber(ctx, term.ID)
		if err != nil {
			return nil, err
		}
		infos, err := t.versionInfos(ctx, term, 1, newest)
		if err != nil {
			return nil, err
		}
		if len(infos) != newest {
			add(&v.Problems, fmt.Sprintf("%s should have %d versions, and has %d", term.Name, newest, len(infos)))
		}
		instances := listAll(b, t.q.ListInstances, term.ID)
		for _, head := range instances {
			add(&steps, func(t *tx) ([]string, error) {
				_, err := t.instance(ctx, term, head.ID)
				return nil, err
			})
			for _, info := range infos {
				if info.InstanceNumber == head.Number {
					add(&steps, func(t *tx) ([]string, error) { return t.rescoreStored(ctx, term, info.Number) })
				}
			}
		}
		v.Terms, v.Instances, v.Versions = v.Terms+1, v.Instances+len(instances), v.Versions+len(infos)
	}
	return steps, b.err
}

func (t *tx) integrity(ctx context.Context) ([]string, error) {
	lines, err := t.lines(ctx, "PRAGMA integrity_check(10)")
	if slices.Equal(lines, []string{"ok"}) {
		return nil, err
	}
	for i, line := range lines {
		lines[i] = "SQLite's own check reports: " + strings.Join(strings.Fields(line), " ")
	}
	return lines, err
}

// missingSchema compares the file with a new one. Users may add objects of
// their own, and an upgraded table may be spelled differently; but a trigger
// or a view must be as it was written.
func (t *tx) missingSchema(ctx context.Context, f format) (problems []string, err error) {
	const objects = `SELECT type || ' ' || name || char(10) || iif(type IN ('trigger', 'view'), sql, '')
		FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY rowid`
	have, err := t.lines(ctx, objects)
	if err != nil {
		return nil, err
	}
	fresh := &Store{path: t.store.path}
	if fresh.db, err = sql.Open("sqlite", ":memory:"); err != nil {
		return nil, err
	}
	err = fresh.transact(ctx, nil, func(t *tx) error {
		if _, err := t.raw.ExecContext(ctx, f.schema); err != nil {
			return err
		}
		want, err := t.lines(ctx, objects)
		for _, object := range want {
			if name, _, _ := strings.Cut(object, "\n"); !slices.Contains(have, object) {
				add(&problems, "the "+name+" has been removed or changed")
			}
		}
		return err
	})
	return problems, errors.Join(err, fresh.Close())
}

func (t *tx) rescoreStored(ctx context.Context, term query.Term, number int) ([]string, error) {
	v, err := t.version(ctx, term, number)
	if err != nil {
		return nil, err
	}
	report := v.Report()
	if report.Score != v.Score || report.Inherited != v.Inherited {
		return []string{fmt.Sprintf("%s is stored with hard %d, soft %d and %d inherited, but scores %d, %d and %d",
			v.Name(), v.Score.Hard, v.Score.Soft, v.Inherited, report.Hard, report.Soft, report.Inherited)}, nil
	}
	stored, err := t.q.ListViolations(ctx, v.id)
	found, _ := newVersion{instance: v.Instance, timetable: v.Timetable, report: report}.violationRows(v.id)
	if err == nil && !maps.Equal(tally(stored), tally(found)) {
		return []string{v.Name() + " is stored with other violations than the scorer finds"}, nil
	}
	return nil, err
}

// tally counts violations apart from their order and wording, which a later release may improve.
func tally(violations []query.Violation) map[[9]any]int {
	counts := map[[9]any]int{}
	for _, v := range violations {
		counts[[...]any{v.Rule, v.Hard, v.Inherited, v.Units, v.Cost, indexOf(v.RoomID), indexOf(v.LecturerID), indexOf(v.GroupID), indexOf(v.Day)}]++
	}
	return counts
}
