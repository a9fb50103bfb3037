// Package sat is a clause-learning satisfiability solver with assumptions, cores
// and a theory. The pure-Go libraries have no way to add a theory, without which a
// term's clashes would be many millions of clauses. It imports nothing of the project.
package sat

import "slices"

// Lit is a variable, or its negation.
type Lit int32

// Not is the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Var numbers the literal's variable.
func (l Lit) Var() int { return int(l >> 1) }

// Theory knows constraints that are not clauses.
type Theory interface {
	// Assume is told of each variable that becomes true, and draws conclusions with Solver.Forbid.
	Assume(Lit)
	// Retract takes back an Assume, the latest first.
	Retract(Lit)
	// Examine is for reasoning that is too slow for every step. It is asked after each conflict
	// of a hard search, and returns a clause that is all false, or nil.
	Examine() []Lit
	// Check is shown a full assignment, and returns clauses that it breaks, or none to accept it.
	Check() [][]Lit
}

// Solver holds clauses, which may be added to between calls of Solve.
type Solver struct {
	Theory Theory
	Easy   int // the conflicts after which a search counts as hard
	// Work counts steps of roughly equal time. It is the same on every machine.
	Work int64

	value   []int8 // by literal: 1 true, -1 false
	vars    []variable
	watches [][]watch // by literal: the clauses to visit when it becomes false
	learnt  []*clause
	order   queue

	trail      []Lit
	levels     []level
	propagated int   // of the trail, through the clauses
	told       int   // and to the theory
	causes     []Lit // the theory's reasons
	conflict   []Lit // a clause that is all false
	refuted    bool  // the clauses contradict each other

	conflicts, examined int
	analysis
}

type variable struct {
	reason []Lit // false literals that forced it; it may hold the variable's own too
	level  int32
	phase  bool // the value to try first
	seen   bool
}

type level struct{ trail, causes int }

type clause struct {
	lits    []Lit // the first two are watched
	glue    int32
	used    bool
	deleted bool
}

type watch struct {
	*clause
	other Lit // a literal of the clause; if it is true there is nothing to do
}

// NewVars adds n variables, and returns the first. Each next one is 2 more.
func (s *Solver) NewVars(n int) Lit {
	first := Lit(len(s.value))
	s.value, s.watches = append(s.value, make([]int8, 2*n)...), append(s.watches, make([][]watch, 2*n)...)
	s.vars = append(s.vars, make([]variable, n)...)
	s.order.grow(n)
	return first
}

// True and False report a literal's present value.
func (s *Solver) True(l Lit) bool { return s.value[l] > 0 }

// False is not the opposite of True while the literal has no value.
func (s *Solver) False(l Lit) bool { return s.value[l] < 0 }

// Prefer makes the search try a literal before its opposite.
func (s *Solver) Prefer(l Lit) { s.vars[l.Var()].phase = l&1 == 0 }

// Add requires one of the literals to be true. It undoes the last Solve's assignment.
func (s *Solver) Add(lits ...Lit) {
	s.backtrack(0)
	if slices.ContainsFunc(lits, s.True) {
		return
	}
	lits = slices.DeleteFunc(slices.Clone(lits), s.False)
	slices.Sort(lits)
	switch lits = slices.Compact(lits); len(lits) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(lits[0], nil)
	default:
		s.attach(&clause{lits: lits})
	}
}

func (s *Solver) attach(c *clause) {
	s.watches[c.lits[0]] = append(s.watches[c.lits[0]], watch{c, c.lits[1]})
	s.watches[c.lits[1]] = append(s.watches[c.lits[1]], watch{c, c.lits[0]})
}

func (s *Solver) assign(l Lit, reason []Lit) {
	s.value[l], s.value[l.Not()] = 1, -1
	v := &s.vars[l.Var()]
	v.reason, v.level = reason, int32(len(s.levels))
	s.trail = append(s.trail, l)
}

// Reason is why a theory forbids something.
type Reason []Lit

// Because records that some literals are true, as the reason for any number of Forbid.
func (s *Solver) Because(lits ...Lit) Reason {
	from := len(s.causes)
	for _, l := range lits {
		s.causes = append(s.causes, l.Not())
	}
	return s.causes[from:len(s.causes):len(s.causes)]
}

// Forbid is how a theory makes a literal false.
func (s *Solver) Forbid(l Lit, why Reason) {
	switch {
	case s.value[l] == 0:
		s.assign(l.Not(), why)
	case s.value[l] > 0 && s.conflict == nil:
		s.conflict = slices.Concat(why, []Lit{l.Not()})
	}
}

// propagate draws every conclusion, and reports whether that ends without a conflict.
func (s *Solver) propagate() bool {
	for s.conflict = nil; s.conflict == nil; {
		switch {
		case s.propagated < len(s.trail):
			s.propagated++
			s.visit(s.trail[s.propagated-1].Not())
		case s.told == len(s.trail):
			return true
		default:
			if s.told++; s.trail[s.told-1]&1 == 0 {
				s.Theory.Assume(s.trail[s.told-1])
			}
		}
	}
	return false
}

// visit finds another watch for each clause that watches a literal that has become false.
func (s *Solver) visit(lost Lit) {
	watches, kept := s.watches[lost], 0
	s.Work += int64(1 + len(watches))
	for _, w := range watches {
		if s.conflict == nil && !s.True(w.other) && (w.deleted || s.rewatch(&w, lost)) {
			continue
		}
		watches[kept] = w
		kept++
	}
	if kept < len(watches) {
		s.watches[lost] = watches[:kept]
	}
}

// rewatch reports whether the clause now watches another literal. If not, it is true, or forces a literal, or fails.
func (s *Solver) rewatch(w *watch, lost Lit) bool {
	lits := w.lits
	if lits[0] == lost {
		lits[0], lits[1] = lits[1], lost
	}
	if w.other = lits[0]; s.True(lits[0]) {
		return false
	}
	for i := 2; i < len(lits); i++ {
		if !s.False(lits[i]) {
			lits[1], lits[i] = lits[i], lost
			s.watches[lits[1]], s.Work = append(s.watches[lits[1]], *w), s.Work+int64(i/4)
			return true
		}
	}
	if w.used, s.Work = true, s.Work+int64(len(lits)/4); s.False(lits[0]) {
		s.conflict = lits
	} else {
		s.assign(lits[0], lits)
	}
	return false
}

func (s *Solver) decide() { s.levels = append(s.levels, level{len(s.trail), len(s.causes)}) }

func (s *Solver) backtrack(to int) {
	if len(s.levels) <= to {
		return
	}
	mark := s.levels[to]
	for i := len(s.trail) - 1; i >= mark.trail; i-- {
		l := s.trail[i]
		if i < s.told && l&1 == 0 {
			s.Theory.Retract(l)
		}
		s.value[l], s.value[l.Not()] = 0, 0
		s.order.free(l.Var())
	}
	s.trail, s.causes, s.levels = s.trail[:mark.trail], s.causes[:mark.causes], s.levels[:to]
	s.propagated, s.told = min(s.propagated, mark.trail), min(s.told, mark.trail)
}
