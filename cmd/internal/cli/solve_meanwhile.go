package cli

import (
	"cmp"
	"context"

	"timetabledb/db"
)

// warnOfWorkLeftOut names what a solve's version lacks although it is the
// newest. known is how many versions the term had when the search began.
func (c *call) warnOfWorkLeftOut(r *finishedRun, known int) {
	ctx, v := context.WithoutCancel(c.ctx), r.version
	c.warnOfVersionsLeftOut(ctx, r, known)
	if v.InstanceNumber == v.NewestInstance {
		return
	}
	c.warnIfDataChanged(v.VersionInfo)
	instances, _ := c.store.Instances(ctx, v.Term) // the warning stands without the list
	for _, in := range instances {
		if in.Number > v.InstanceNumber {
			c.notef("  while the solve ran: %s", in.Source)
		}
	}
	c.notef("Those changes are still in the term's data. To obey them: %s", c.resolveCommand(v.Term, v))
}

// warnOfVersionsLeftOut lists those stored during the search, and edits made since the version that it started from.
func (c *call) warnOfVersionsLeftOut(ctx context.Context, r *finishedRun, known int) {
	v, since := r.version, known
	if r.Start != nil && r.Start.TermID == v.TermID {
		since = r.Start.Number
	}
	if v.Number == since+1 {
		return
	}
	versions, err := c.store.Versions(ctx, v.Term)
	if err != nil {
		c.warnf("%s may lack the changes of the versions after %s@%d: %v", v.Name(), v.Term, since, err)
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
		c.warnf("%s was made without %s, which was stored %s (%s)", v.Name(), last, when, what)
	}
	if last != "" {
		c.notef("%s is now the newest. See what it undoes with: %s", v.Name(), c.pasteable("diff", last, v.Name()))
		c.notef("To go back to that work: %s", c.pasteable("restore", last))
	}
}
