package sat

import (
	"cmp"
	"slices"
)

// Wish is a literal that costs its weight when it is false.
type Wish struct {
	Lit    Lit
	Weight int
}

// Minimiser lowers the cost of wishes by finding cores: sets of them of which one must
// fail. Each raises the bound, and is replaced by the wish that only one of it does (OLL).
type Minimiser struct {
	*Solver
	// Bound is a cost that no assignment is under. Best is the least of any that is known.
	Bound, Best int
	// Found is told of each assignment, and returns its cost.
	Found func() int
	Stop  func() bool

	wishes  []*wish
	byLit   map[Lit]*wish
	waiting []core // are replaced only once no more can be found, so that cores stay apart
}

type wish struct {
	Wish
	sum   *counter // if set, the wish is that at most this many of its literals are true
	count int
}

type core struct {
	lits   []Lit
	weight int
}

// Minimise works until Bound is Best, which it reports, or until Stop.
// If nothing costs less than Best, or nothing satisfies the clauses at all, Bound becomes Best.
func (m *Minimiser) Minimise(wishes []Wish) bool {
	m.byLit = map[Lit]*wish{}
	least := 0 // the lightest wish that is assumed; heavy ones go first
	for _, w := range wishes {
		m.wish(w.Lit).Weight += w.Weight
		least = max(least, w.Weight)
	}
	for m.Bound < m.Best && !m.Stop() {
		assumptions := m.assumptions(least)
		if m.Bound >= m.Best {
			break
		}
		switch outcome, lits := m.Solve(assumptions, func(int) bool { return m.Stop() }); {
		case outcome == Stopped:
		case outcome == Refuted && len(lits) == 0:
			m.Bound = m.Best
		case outcome == Refuted:
			m.relax(m.shrink(lits))
		default:
			m.savePhases(0)
			m.Best = min(m.Best, m.Found())
			if !m.replaceCores() {
				least = m.lighterThan(least)
			}
		}
	}
	m.Bound = min(m.Bound, m.Best)
	return m.Bound == m.Best
}

func (m *Minimiser) wish(l Lit) *wish {
	if m.byLit[l] == nil {
		m.byLit[l] = &wish{Wish: Wish{Lit: l}}
		m.wishes = append(m.wishes, m.byLit[l])
	}
	return m.byLit[l]
}

func (m *Minimiser) lighterThan(weight int) (next int) {
	for _, w := range m.wishes {
		if w.Weight < weight {
			next = max(next, w.Weight)
		}
	}
	return next
}

// assumptions lists the wishes of at least a weight. It pays for those that are known to fail,
// and makes a clause of any whose failing would cost as much as the best.
func (m *Minimiser) assumptions(least int) (lits []Lit) {
	m.backtrack(0)
	m.refuted = m.refuted || !m.propagate()
	for i := 0; i < len(m.wishes) && !m.refuted; i++ {
		if w := m.wishes[i]; w.Weight > 0 && m.False(w.Lit) {
			m.relax([]Lit{w.Lit})
		}
	}
	open := slices.DeleteFunc(slices.Clone(m.wishes), func(w *wish) bool { return w.Weight == 0 || m.True(w.Lit) })
	slices.SortStableFunc(open, func(a, b *wish) int { return cmp.Compare(b.Weight, a.Weight) })
	for _, w := range open {
		if m.Bound+w.Weight >= m.Best {
			m.Add(w.Lit)
		} else if w.Weight >= least {
			lits = append(lits, w.Lit)
		}
	}
	return lits
}

// shrink finds a core again from its own literals, in the other order, for as long as that makes it smaller.
func (m *Minimiser) shrink(lits []Lit) []Lit {
	const effort = 200
	for len(lits) > 1 {
		outcome, fewer := m.Solve(lits, func(conflicts int) bool { return conflicts > effort || m.Stop() })
		if outcome != Refuted || len(fewer) == len(lits) || len(fewer) == 0 {
			break
		}
		lits = fewer
	}
	return lits
}

func (m *Minimiser) relax(lits []Lit) {
	weight := m.byLit[slices.MinFunc(lits, func(a, b Lit) int { return m.byLit[a].Weight - m.byLit[b].Weight })].Weight
	m.Bound += weight
	failures := make([]Lit, len(lits))
	for i, l := range lits {
		w := m.byLit[l]
		if w.Weight, failures[i] = w.Weight-weight, l.Not(); w.sum != nil {
			m.allow(w.sum, w.count+1, weight)
		}
	}
	if m.Add(failures...); len(lits) > 1 {
		m.waiting = append(m.waiting, core{failures, weight})
	}
}

func (m *Minimiser) replaceCores() bool {
	waiting := m.waiting
	for _, c := range waiting {
		m.allow(newCounter(c.lits), 1, c.weight)
	}
	m.waiting = nil
	return len(waiting) > 0
}

// allow adds the wish that at most n of a counter's literals are true.
func (m *Minimiser) allow(sum *counter, n, weight int) {
	if n < sum.size {
		sum.extend(m.Solver, n+1)
		w := m.wish(sum.atLeast[n].Not())
		w.sum, w.count, w.Weight = sum, n, w.Weight+weight
	}
}

// counter is a totalizer: atLeast[i] is true if more than i of its literals are. It counts only as far as asked.
type counter struct {
	left, right *counter
	size        int
	atLeast     []Lit
}

func newCounter(lits []Lit) *counter {
	if len(lits) == 1 {
		return &counter{size: 1, atLeast: lits[:1:1]}
	}
	return &counter{left: newCounter(lits[:len(lits)/2]), right: newCounter(lits[len(lits)/2:]), size: len(lits)}
}

func (c *counter) extend(s *Solver, n int) {
	if n = min(n, c.size); len(c.atLeast) >= n {
		return
	}
	c.left.extend(s, n)
	c.right.extend(s, n)
	for total := len(c.atLeast) + 1; total <= n; total++ {
		c.atLeast = append(c.atLeast, s.NewVars(1))
		for i := max(0, total-c.right.size); i <= min(total, c.left.size); i++ {
			lits := []Lit{c.atLeast[total-1]}
			if i > 0 {
				lits = append(lits, c.left.atLeast[i-1].Not())
			}
			if i < total {
				lits = append(lits, c.right.atLeast[total-i-1].Not())
			}
			s.Add(lits...)
		}
	}
}
