package hyper

import (
	"context"
	"math"
	"slices"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/auto"
	"timetabledb/solver/internal/coursewise"
	"timetabledb/solver/internal/search"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

const (
	roundWork = 1024 // given to a heuristic each time that it is chosen
	// Every so many rounds, progress is reported and the troubled events are listed afresh.
	roundsPerSurvey  = 16
	squeezesPerEvent = 20
	// A re-solve has little to place, so once it has no hard violation it cools within this much work.
	resolveWork, resolveWorkPerEvent = 100_000, 4000
)

// run is one search.
type run struct {
	*search.Walker
	options    solver.Options
	begun      time.Time
	heuristics []heuristic
	selector   selector

	work       int64
	best       state.Choices
	bestTotals state.Totals
	troubled   []int // events that break a hard rule, or have changed in a re-solve
	frozen     bool  // soft cost cannot fall without a change, and there is none to spend
}

// construct keeps what is sound of the start, and places the rest greedily.
func (r *run) construct(ctx context.Context) {
	r.Loosen()
	r.Fill(func() bool { return false })
	r.keepBest()
	for i := 0; i < squeezesPerEvent*len(r.Events) && ctx.Err() == nil && r.Squeeze(); i++ {
		r.offer()
	}
	if r.Load(r.best); len(r.Requests) > 0 {
		r.Load(auto.Enrol(ctx, r.Plan, r.best, r.options.Seed))
		r.keepBest()
	}
}

// spendChanges turns from the fewest changes to soft cost, with so many more sections to change.
func (r *run) spendChanges(sections int) {
	const tieBreak = 1e-6
	r.Load(r.best)
	r.frozen = false
	r.Prices.Change, r.Prices.MaxChanged = tieBreak, r.bestTotals.Changed+sections
}

// improve cools from hot to cold while the budget's share spent rises to until.
func (r *run) improve(ctx context.Context, until float64) {
	hot, cold := temperatures(r.Weights.Soft)
	from, soundSince := r.spent(), r.work
	for round := 0; ctx.Err() == nil && !r.perfect(); round++ {
		if r.Problem.Baseline == nil || r.bestTotals.Cost.Hard() > 0 {
			soundSince = r.work
		}
		spent := r.spent()
		cooled := float64(r.work-soundSince) / float64(resolveWork+resolveWorkPerEvent*len(r.Events))
		if spent >= until || cooled >= 1 {
			return
		}
		if round%roundsPerSurvey == 0 {
			r.survey()
		}
		cooled = max(cooled, (spent-from)/(until-from))
		r.round(ctx, r.selector.choose(r.Float64()), hot*math.Pow(cold/hot, cooled))
	}
}

// spent goes by iterations where they are limited, so that the clock decides nothing but when to stop.
func (r *run) spent() float64 {
	if r.options.Iterations > 0 {
		return float64(r.work) / float64(r.options.Iterations)
	}
	return float64(time.Since(r.begun)) / float64(r.options.Time)
}

// perfect reports whether there is nothing more to gain.
func (r *run) perfect() bool {
	best := r.bestTotals
	return len(r.Events) == 0 || best.Change == 0 && (best.Cost == 0 || r.frozen && best.Cost.Hard() == 0)
}

// chargesEveryChange reports whether every section has a past, and every way to leave it has a price.
func chargesEveryChange(p solver.Problem) bool {
	free := func(rule model.Rule) bool { return rule.IsChange() && p.Instance.Rules.Of(rule) == model.Off }
	return p.Baseline != nil && !slices.Contains(p.Baseline, nil) && !slices.ContainsFunc(model.AllRules(), free)
}

func (r *run) round(ctx context.Context, chosen int, temperature float64) {
	record, try := &r.selector.records[chosen], r.heuristics[chosen].try
	gain, began := 0.0, r.work
	for r.work-began < roundWork {
		e, mending := r.IntN(len(r.Events)), len(r.troubled) > 0 && r.IntN(2) == 0
		if mending {
			e = r.troubled[r.IntN(len(r.troubled))]
		}
		before := r.Committed()
		r.work += try(ctx, e, r.Allowance(temperature), mending)
		record.tries++
		if after := r.Committed(); after != before && r.Rise(before, after) < 0 {
			gain += gainOf(before, after)
			record.improved++
			r.offer()
		}
	}
	r.selector.learn(chosen, gain, r.work-began)
}

// gainOf is what an improving step is worth: its fall in the first of the aims that it serves.
func gainOf(before, after state.Totals) float64 {
	fall := before.Cost - after.Cost
	if fall.Hard() > 0 {
		return coursewise.DefaultHardWeight * float64(fall.Hard())
	}
	return float64(max(fall.Soft(), before.Change-after.Change))
}

// offer keeps the state if it is the best so far.
func (r *run) offer() {
	if r.Rise(r.bestTotals, r.Committed()) < 0 {
		r.keepBest()
	}
}

func (r *run) keepBest() {
	milestone := r.best.Time == nil || r.Committed().Cost.Hard() == 0 && r.bestTotals.Cost.Hard() > 0
	r.best.CopyFrom(r.Choices)
	r.bestTotals = r.Committed()
	if milestone {
		r.report()
	}
}

func (r *run) report() {
	r.options.Progress(solver.Progress{Done: min(r.spent(), 1), Iterations: r.work, Score: r.bestTotals.Cost.Score()})
}

func (r *run) survey() {
	r.report()
	r.troubled = r.troubled[:0]
	now := r.Committed()
	for e := range r.Events {
		_, changed := r.ChangeOf(r.Events[e].Sections[0])
		if now.Cost.Hard() > 0 && r.Blame(e).Hard() > 0 || now.Cost.Hard() == 0 && changed {
			r.troubled = append(r.troubled, e)
		}
	}
}

// temperatures starts where a unit of a typical soft rule is often accepted,
// and ends where one of the lightest hardly ever is.
func temperatures(weights []int) (hot, cold float64) {
	lightest, logs, n := float64(model.MaxWeight), 0.0, float64(len(weights))
	for _, w := range weights {
		lightest, logs = min(lightest, float64(w)), logs+math.Log(float64(w))
	}
	if n == 0 {
		return 1, 1
	}
	return math.Exp(logs / n), lightest / 8
}
