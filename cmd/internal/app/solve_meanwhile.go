package app

import (
	"cmp"
	"context"

	"timetabledb/db"
)

// warnOfWorkLeftOut names what a solve's version lacks although it is the
// newest. known is how many versions the term had when the search began.
func (j *Job) warnOfWorkLeftOut(r *finishedRun, known int) {
	ctx, v := context.WithoutCancel(j.ctx), r.version
	j.warnOfVersionsLeftOut(ctx, r, known)
	if v.InstanceNumber == v.NewestInstance {
		return
	}
	j.warnIfDataChanged(v.VersionInfo)
	instances, _ := j.store.Instances(ctx, v.Term) // the warning stands without the list
	for _, in := range instances {
		if in.Number > v.InstanceNumber {
			j.notef("  while the solve ran: %s", in.Source)
		}
	}
	j.notef("Those changes are still in the term's data. To obey them: %s", j.resolveCommand(v.Term, v))
}

// warnOfVersionsLeftOut lists those stored during the search, and edits made since the version that it started from.
func (j *Job) warnOfVersionsLeftOut(ctx context.Context, r *finishedRun, known int) {
	v, since := r.version, known
	if r.Start != nil && r.Start.TermID == v.TermID {
		since = r.Start.Number
	}
	if v.Number == since+1 {
		return
	}
	versions, err := j.store.Versions(ctx, v.Term)
	if err != nil {
		j.warnf("%s may lack the changes of the versions after %s@%d: %v", v.Name(), v.Term, since, err)
		return
	}
	last := ""
	for _, other := range versions[since : v.Number-1] {
		when := "while the solve ran"
		if other.Number <= known {
			if when = "after " + v.Parent; other.Origin != db.OriginEdit {
				continue
			}
		}
		last = other.Name()
		what := cmp.Or(other.Note, string(other.Origin))
		j.warnf("%s was made without %s, which was stored %s (%s)", v.Name(), last, when, what)
	}
	if last != "" {
		j.notef("%s is now the newest. See what it undoes with: %s", v.Name(), j.command("diff", last, v.Name()))
		j.notef("To go back to that work: %s", j.command("restore", last))
	}
}
