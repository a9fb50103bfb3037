package db

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/internal/migrate"
)

// Verification is what Verify looked at and what it found wrong.
type Verification struct {
	Format, Terms, Instances, Versions int
	Problems                           []string
	Corrected                          []Corrected // these are not problems
}

// Verify checks the file's structure, its schema and every instance, and
// rescores every version. History does not change, so it takes a short
// transaction for each and lets writers in between. progress gets the share done.
func (s *Store) Verify(ctx context.Context, progress func(done float64)) (Verification, error) {
	v := &verifier{}
	err := s.original(func(own *Store) error { return v.checkFile(ctx, own) })
	if err != nil || v.unreadable {
		return v.Verification, err
	}
	var steps []check
	err = v.run(ctx, s, func(t *tx) (_ []string, err error) {
		steps, err = v.plan(ctx, t)
		return nil, err
	})
	for i := 0; i < len(steps) && err == nil; i++ {
		progress(float64(i) / float64(len(steps)))
		err = v.run(ctx, s, steps[i])
	}
	return v.Verification, err
}

type verifier struct {
	Verification
	loaded     *Instance
	unreadable bool
}

// check is one step of verifying.
type check func(*tx) (problems []string, err error)

// checkFile looks at the user's own file, since an upgraded copy of it would have mended its indexes and triggers.
func (v *verifier) checkFile(ctx context.Context, s *Store) error {
	schema := func(t *tx) ([]string, error) {
		h, err := t.inspect(ctx)
		if err != nil {
			return nil, err
		}
		v.Format = h.format
		return migrate.Altered(ctx, t.raw, max(h.format, 1))
	}
	integrity := func(t *tx) ([]string, error) { return t.integrity(ctx) }
	orphans := func(t *tx) ([]string, error) { return t.orphans(ctx) }
	for _, step := range []check{schema, integrity, orphans} {
		if err := v.run(ctx, s, step); err != nil || v.unreadable {
			return err
		}
	}
	return nil
}

// run notes what one step finds. Damage that stops the step is a finding too.
func (v *verifier) run(ctx context.Context, s *Store, step check) error {
	var found []string
	err := s.read(ctx, func(t *tx) (err error) {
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
func (v *verifier) plan(ctx context.Context, t *tx) (steps []check, err error) {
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
					add(&steps, func(t *tx) ([]string, error) { return v.rescore(ctx, t, term, info.Number) })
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
