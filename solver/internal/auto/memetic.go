package auto

import (
	"cmp"
	"context"
	"slices"

	"timetabledb/solver"
	"timetabledb/solver/internal/state"
)

// Memetic is the solver named memetic: a population of whole timetables that cools
// together. Annealing is its local search, and between its stretches the members breed.
type Memetic struct{}

// Info describes the solver.
func (Memetic) Info() solver.Info {
	return solver.Info{
		Name: "memetic", TakesSeeds: true,
		Summary: "a population of whole timetables, bred by crossover and improved by annealing",
		Params: []solver.Param{
			{Name: "population", Usage: "timetables in the population; never fewer than the threads",
				Default: 4, Min: 2, Max: 256, Whole: true},
			{Name: "generations", Usage: "times that the population breeds in each cooling",
				Default: 40, Min: 1, Max: 10_000, Whole: true},
			{Name: "crossover", Usage: "the share of a mate's pieces that a member tries", Default: 1, Max: 1},
			{Name: "difference", Max: 1,
				Usage: "the share of the difference of two members that a third tries; it has not paid on real terms"},
			heatParam,
		},
	}
}

// Solve searches until the budget is spent or nothing is left to gain.
func (Memetic) Solve(ctx context.Context, p solver.Problem, o solver.Options) (solver.Result, error) {
	b := &breeder{
		generations: o.Params.Int("generations"),
		crossover:   operator{name: "crossover", rate: o.Params.Float("crossover")},
		difference:  operator{name: "difference", rate: o.Params.Float("difference")},
	}
	result, err := run(ctx, p, o, o.Params.Int("population"), b)
	for _, op := range []*operator{&b.crossover, &b.difference} {
		result.Stats = append(result.Stats,
			solver.Stat{Subject: op.name, Name: "tries", Value: op.tries},
			solver.Stat{Subject: op.name, Name: "improved", Value: op.improved},
			solver.Stat{Subject: op.name, Name: "gain", Value: op.gain})
	}
	return result, err
}

// breeder makes one generation from the last.
type breeder struct {
	generations           int
	crossover, difference operator
	twins                 [][]int // events that differ in nothing
	donor, third          state.Choices
}

type operator struct {
	name                  string
	rate                  float64
	tries, improved, gain float64
}

// try makes a move for each event that is wanted, as far as the operator's rate and the member's
// share of effort allow, and records how each went.
func (op *operator) try(a *annealer, wanted, move func(e int) bool) {
	// A try is worth so many moves. An operator gets a thirtieth of a generation, or it would starve a large term.
	const worth, share = 40, 30
	first, left := a.IntN(len(a.Events)), a.stretch/share/worth+1
	for i := 0; i < len(a.Events) && left > 0; i++ {
		e := (first + i) % len(a.Events)
		if !wanted(e) || a.Float64() >= op.rate {
			continue
		}
		before := a.Committed()
		op.tries, a.moves, left = op.tries+1, a.moves+worth, left-1
		if move(e) && a.Rise(before, a.Committed()) < 0 {
			op.improved, op.gain = op.improved+1, op.gain+float64((a.Heeded(before)-a.Heeded(a.Committed())).Soft())
			a.keepIfBest()
		}
	}
}

// breed lets each member learn from the others, and then replaces the worst. Done is the share of the cooling gone.
// The operators wait until the times have begun to set. Before that they would only quench the members.
func (b *breeder) breed(members []*annealer, done float64, setting bool) {
	if b.twins == nil {
		b.twins = twinsOf(members[0].Plan)
	}
	for i := 0; i < len(members) && setting; i++ {
		a, others := members[i], slices.Delete(slices.Clone(members), i, i+1)
		mate, third := a.IntN(len(others)), a.IntN(len(others))
		b.cross(a, others[min(mate, third)])
		if mate != third && b.difference.rate > 0 {
			b.differ(a, others[min(mate, third)], others[max(mate, third)])
		}
	}
	b.replace(members, done, setting)
}

// cross is the GA's crossover. Where two timetables differ, they fall into pieces that each
// fit into either without a clash. The member takes those of its mate's that are no worse.
func (b *breeder) cross(a, mate *annealer) {
	const largestPiece = 24
	b.align(&b.donor, mate, a)
	rooms := !a.Prices.FreeSpread
	differs := func(e int) bool {
		part := a.Events[e].Parts[0]
		return a.Time[e] != b.donor.Time[e] || rooms && a.Room[part] != b.donor.Room[part]
	}
	b.crossover.try(a, differs, func(e int) bool { return a.Adopt([]int{e}, &b.donor, rooms, largestPiece, 0) })
}

// differ is DE's mutation, member + (better - worse): where the member has a class
// as the worse has it and the better does not, it follows the better, and repairs the rest.
func (b *breeder) differ(a, better, worse *annealer) {
	b.align(&b.donor, better, a)
	b.align(&b.third, worse, a)
	lags := func(e int) bool { return a.Time[e] == b.third.Time[e] && a.Time[e] != b.donor.Time[e] }
	b.difference.try(a, lags, func(e int) bool { return a.Follow(e, &b.donor, 0) })
}

// replace keeps the population apart. It keeps the best member, and then each that is far
// enough from those kept, until it has the better half. The distance shrinks as they cool. The
// others become children of those kept.
func (b *breeder) replace(members []*annealer, done float64, setting bool) {
	const share = 0.1
	apart := int(share * (1 - done) * float64(len(members[0].Events)))
	var kept, replaced []*annealer
	for _, a := range members {
		near := func(other *annealer) bool { return b.distance(a, other) < apart }
		if len(kept) < (len(members)+1)/2 && !slices.ContainsFunc(kept, near) {
			kept = append(kept, a)
		} else {
			replaced = append(replaced, a)
		}
	}
	for i, child := range replaced {
		parent := kept[i%len(kept)]
		child.Load(parent.Choices)
		if child.recent = parent.recent; setting && len(kept) > 1 {
			b.cross(child, kept[(i+1)%len(kept)])
		}
	}
}

func (b *breeder) distance(a, other *annealer) (n int) {
	b.align(&b.donor, other, a)
	for e, t := range a.Time {
		if b.donor.Time[e] != t {
			n++
		}
	}
	return n
}

// align copies one member's choices, with like events exchanged so that they agree with another's where they can.
func (b *breeder) align(c *state.Choices, from, to *annealer) {
	c.CopyFrom(from.Choices)
	for _, twins := range b.twins {
		for _, e := range twins {
			i := slices.IndexFunc(twins, func(f int) bool { return c.Time[f] == to.Time[e] && c.Time[f] != to.Time[f] })
			if i >= 0 {
				f := twins[i]
				p, q := to.Events[e].Parts[0], to.Events[f].Parts[0]
				c.Time[e], c.Time[f], c.Room[p], c.Room[q] = c.Time[f], c.Time[e], c.Room[q], c.Room[p]
			}
		}
	}
}

func twinsOf(p *state.Plan) [][]int {
	byKind := make([][]int, len(p.Events))
	for e := range p.Events {
		if event := &p.Events[e]; !event.Pinned && !event.Optional {
			byKind[event.Kind] = append(byKind[event.Kind], e)
		}
	}
	return slices.DeleteFunc(byKind, func(events []int) bool { return len(events) < 2 })
}

func byEnergy(a, b *annealer) int { return cmp.Compare(a.recent, b.recent) }
