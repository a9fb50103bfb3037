package solver

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Problem is what a solver is asked. Only Instance is required.
type Problem struct {
	Instance *model.Instance
	// Start is a partial timetable to begin from, as Instance.Legal leaves it.
	Start model.Timetable
	// Baseline, if set, makes the least change from it the aim that comes
	// after hard violations and before soft cost.
	Baseline model.Baseline
	// MaxChanges is how many sections beyond the fewest possible may differ
	// from Baseline, for the sake of soft cost.
	MaxChanges int
	// Legacy, if set, holds the clashes that may stay as they are.
	Legacy *score.Legacy
	// Seeds are timetables, as Instance.Legal leaves them, to join a first population. Leaving them has no price.
	Seeds []model.Timetable

	comparison *model.Comparison // Baseline with its dates, where Restart posed the problem
}

// Comparison says how a timetable differs from the problem's Baseline.
func (p Problem) Comparison() *model.Comparison {
	if c := p.comparison; c != nil && slices.Equal(c.Baseline, p.Baseline) {
		return c
	}
	return &model.Comparison{Baseline: p.Baseline}
}

// AllChanges as Restart.MaxChanges makes a re-solve a plain warm start.
const AllChanges = -1

// Restart describes a re-solve from an earlier timetable, of any term.
type Restart struct {
	Instance    *model.Instance
	Timetable   model.Timetable
	KeepClashes bool
	MaxChanges  int
	// Hypermutation is the share of sections shaken loose before the search,
	// chosen by Seed. Any share above 0 implies AllChanges.
	Hypermutation float64
	Seed          int64
}

// Problem poses the re-solve for an instance.
func (r Restart) Problem(in *model.Instance) Problem {
	p := Problem{Instance: in, Start: in.Legal(model.Transfer(r.Instance, r.Timetable, in))}
	if r.KeepClashes {
		p.Legacy = score.AllClashes(r.Instance, r.Timetable)
	}
	switch {
	case r.Hypermutation > 0:
		p.Start = shake(in, p.Start, min(r.Hypermutation, 1), r.Seed)
	case r.MaxChanges != AllChanges:
		p.comparison = model.NewComparison(r.Instance, r.Timetable, in)
		p.Baseline, p.MaxChanges = p.comparison.Baseline, r.MaxChanges
	}
	return p
}

// shake blanks a share of the sections, and what is taught together with them.
func shake(in *model.Instance, t model.Timetable, share float64, seed int64) model.Timetable {
	order := rand.New(rand.NewPCG(uint64(seed), 0)).Perm(len(t))
	loose := make([]bool, len(t))
	for _, s := range order[:int(math.Round(share*float64(len(t))))] {
		loose[s], t[s] = true, in.Blank(s)
	}
	for _, class := range in.Classes() {
		meetings := class.Meetings()
		for _, r := range meetings {
			for _, linked := range meetings {
				if loose[r.Section] {
					*t.At(linked) = model.Unplaced()
				}
			}
		}
	}
	return in.Legal(t)
}

// Verdict is the reference scorer's judgement of a timetable for a problem.
type Verdict struct {
	score.Report
	// The cost of the changes from the problem's Baseline, and the sections changed.
	ChangeCost, Changed int
}

// Judge scores a timetable that fits the problem's instance.
func (p Problem) Judge(t model.Timetable) Verdict {
	v := Verdict{Report: score.Evaluate(p.Instance, t, p.Legacy.In(p.Instance, t)...)}
	v.ChangeCost, v.Changed = p.Comparison().Distance(t, p.Instance.Rules)
	return v
}

// Better reports whether a serves the problem's aims better than b. Where there
// are changes to spend, keeping within MaxChanges is left to the solvers.
func (p Problem) Better(a, b Verdict) bool {
	change, soft := cmp.Compare(a.ChangeCost, b.ChangeCost), cmp.Compare(a.Soft, b.Soft)
	if p.MaxChanges > 0 {
		return cmp.Or(cmp.Compare(a.Hard, b.Hard), soft, change) < 0
	}
	return cmp.Or(cmp.Compare(a.Hard, b.Hard), change, soft) < 0
}
