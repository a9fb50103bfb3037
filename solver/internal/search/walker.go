// Package search holds the moves that the built-in solvers make on a state.
// A move is drawn from the promising candidates only, screened with the state's
// estimates, and applied only if it may pass; the state's exact totals then
// decide. Nothing here allocates once a Walker is built.
package search

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"timetabledb/solver/internal/state"
)

const none = state.None

// Prices turn a state's totals into the one number, its energy, that a search lowers.
type Prices struct {
	Hard, Change, Soft float64
	// FreeSpread leaves out what siblings pay for being in several rooms.
	FreeSpread bool
	// Changed is the price of a changed section, beside the cost of its changes.
	Changed float64
	// MaxChanged refuses a move that takes the changed sections above it.
	MaxChanged int
}

// Strict returns prices that rank timetables as a problem's aims do: hard
// violations first, then changes from the baseline, then soft cost.
func Strict() Prices { return Prices{Hard: 1e12, Change: 1e6, Soft: 1, MaxChanged: math.MaxInt} }

// Walker makes moves on one state, with one stream of random numbers.
type Walker struct {
	*state.State
	Prices Prices
	// Reach is the most that a chain may be too dear and get a sequel. Remedies counts the chains that sequels try.
	Reach    float64
	Remedies int64

	rng       rand.PCG
	resolving bool // there is a baseline
	// slack is the most that the present move may gain in ways that its screen cannot see.
	slack float64

	// Scratch space for the move in hand. An event's mark counts while it equals
	// stamp, and a part's or room's while it equals seating.
	stamp      uint64
	seating    uint64
	swept      []int
	eventMark  []uint64
	partMark   []uint64
	roomMark   [2][]uint64
	chain      []int
	targets    []int   // of a slide, by place in the chain
	forward    []bool  // by event: it slides the way of the first
	misaligned bool    // the last chain failed on an event that only overlaps its time
	excess     float64 // by how much the last chain was too dear, if that is why it failed
	spoiled    []int
	remedies   []state.Remedy
	rivals     []int
	loose      []int
	seats      []seat
	draft      []int // by part: a room under consideration
	evictions  []float64
	left       []int // the sections that a student is leaving
}

type seat struct{ part, room int }

// New returns a walker on the state. Walkers with different streams draw different numbers.
func New(s *state.State, seed int64, stream int) *Walker {
	events, parts, rooms := len(s.Events), len(s.Parts), len(s.Problem.Instance.Rooms)
	w := &Walker{
		State: s, Prices: Strict(), resolving: s.Problem.Baseline != nil,
		eventMark: make([]uint64, events), partMark: make([]uint64, parts),
		roomMark: [2][]uint64{make([]uint64, rooms), make([]uint64, rooms)},
		swept:    make([]int, 0, events), chain: make([]int, 0, events),
		rivals: make([]int, 0, 2*events+parts+1), loose: make([]int, 0, 2*events),
		spoiled: make([]int, 0, maxRemedies), remedies: make([]state.Remedy, 0, maxRemedies),
		targets: make([]int, 0, maxSlide), forward: make([]bool, events),
		seats: make([]seat, 0, parts), draft: make([]int, parts), evictions: make([]float64, events),
	}
	for _, r := range s.Requests {
		w.left = slices.Grow(w.left, r.Picks)
	}
	w.rng.Seed(uint64(seed), uint64(stream)*0x9e3779b97f4a7c15+1)
	return w
}

// IntN returns a random number from 0 to n-1.
func (w *Walker) IntN(n int) int {
	hi, _ := bits.Mul64(w.rng.Uint64(), uint64(n))
	return int(hi)
}

// Float64 returns a random number from 0 up to 1.
func (w *Walker) Float64() float64 { return float64(w.rng.Uint64()>>11) / (1 << 53) }

func (w *Walker) pick(list []int) int { return list[w.IntN(len(list))] }

// exponential holds evenly spaced quantiles of the exponential distribution.
var exponential = func() (quantiles [1024]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return quantiles
}()

// Allowance draws how much energy a move may add at a temperature. Drawing it
// first lets a move give up as soon as it is known to cost more.
func (w *Walker) Allowance(temperature float64) float64 {
	return temperature * exponential[w.rng.Uint64()%uint64(len(exponential))]
}

func (w *Walker) price(c state.Cost) float64 {
	return float64(c.Hard())*w.Prices.Hard + float64(c.Soft())*w.Prices.Soft
}

// Heeded is the part of a cost that the prices look at.
func (w *Walker) Heeded(t state.Totals) state.Cost {
	if w.Prices.FreeSpread {
		return t.Cost - t.Spread
	}
	return t.Cost
}

// Rise is the energy of one set of totals above another.
func (w *Walker) Rise(from, to state.Totals) float64 {
	changes := float64(to.Change-from.Change)*w.Prices.Change + float64(to.Changed-from.Changed)*w.Prices.Changed
	return w.price(w.Heeded(to)-w.Heeded(from)) + changes
}

// Decide commits the pending changes if they add no more energy than the
// allowance, and otherwise undoes them.
func (w *Walker) Decide(allowance float64) bool {
	before, after := w.Committed(), w.Totals()
	if w.Rise(before, after) > allowance || after.Changed > max(before.Changed, w.Prices.MaxChanged) {
		w.Undo()
		return false
	}
	w.Commit()
	return true
}

// Move is a kind of step.
type Move int

// The moves. Each starts from an event that the caller picks.
const (
	Shift     Move = iota // to a time where it meets no rival
	Swap                  // with the one rival at another time
	Kempe                 // with all its rivals at another time, theirs, and so on
	Transpose             // as Kempe, but whoever holds a mover's room moves too
	Reseat                // to another room, whose holder gets the old one
	Rehouse               // with its siblings to another room, likewise
	Rotate                // as Rehouse, but the holders take their siblings along too
	Restaff               // to another lecturer, swapping with a section in the way
	Reinsert              // out, and back in at its best place
	Rebuild               // out with its section and perhaps another, and back in
	Force                 // into any time; what was in the way goes back in elsewhere
	Return                // to where the baseline had its section, likewise
	Restore               // likewise, but without the rest of its section
	Moves                 // the number of kinds
)

func (m Move) String() string {
	return [...]string{
		"shift", "swap", "kempe", "transpose", "reseat", "rehouse", "rotate", "restaff",
		"reinsert", "rebuild", "force", "return", "restore",
	}[m]
}

// Try attempts a move from event e on a committed state, and reports whether it was made.
func (w *Walker) Try(m Move, e int, allowance float64) bool {
	if w.Time[e] == none && m < Restaff {
		m = Force
	}
	switch m {
	case Shift:
		return w.exchange(e, 1, false, allowance)
	case Swap:
		return w.exchange(e, 2, false, allowance)
	case Kempe:
		return w.exchange(e, w.longest(), false, allowance)
	case Transpose:
		return w.exchange(e, w.longest(), true, allowance)
	case Reseat, Rehouse, Rotate:
		return w.swapRooms(e, m, allowance)
	case Restaff:
		return w.restaff(e, allowance)
	case Reinsert:
		return w.reinsert(e, allowance)
	case Rebuild:
		return w.rebuild(e, allowance)
	case Force:
		return w.force(e, allowance)
	case Return:
		return w.goHome(e, allowance)
	default:
		return w.restore(e, allowance)
	}
}

// Mend is Try for an event that is known to cost something. It lets through
// the screens any move that could win that cost back.
func (w *Walker) Mend(m Move, e int, allowance float64) bool {
	w.slack = w.price(w.Blame(e))
	made := w.Try(m, e, allowance)
	w.slack = 0
	return made
}
