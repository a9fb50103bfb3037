package sat

import (
	"cmp"
	"slices"
)

// Outcome is how a search ended.
type Outcome int

// The outcomes.
const (
	Stopped   Outcome = iota
	Satisfied         // True gives the assignment
	Refuted
)

// Solve looks for an assignment in which the assumptions are true. If there is none, it returns a core:
// some of them that cannot all be. It asks stop now and then, with the conflicts so far.
func (s *Solver) Solve(assumptions []Lit, stop func(conflicts int) bool) (Outcome, []Lit) {
	const restartEvery, reduceEvery = 100, 2000
	s.backtrack(0)
	for conflicts := 0; !s.refuted; {
		if !s.propagate() || !s.examine() || s.choose(assumptions) && !s.accept() {
			if s.conflict != nil && !s.learn(len(assumptions)) {
				break
			}
			conflicts++
			if s.conflicts++; s.conflicts%reduceEvery == 0 {
				s.reduce()
			}
			if stop(conflicts) {
				return Stopped, nil
			}
			if conflicts%restartEvery == 0 {
				s.backtrack(len(assumptions))
			}
			continue
		}
		if n := len(s.levels); s.failed {
			s.failed = false
			return Refuted, s.core(assumptions[n])
		} else if s.complete {
			return Satisfied, nil
		}
	}
	s.refuted = true
	return Refuted, nil
}

// examine reports whether the theory's slow reasoning finds nothing, or is not due.
func (s *Solver) examine() bool {
	if s.conflicts > max(s.examined, s.Easy) {
		s.examined, s.conflict = s.conflicts, s.Theory.Examine()
	}
	return s.conflict == nil
}

// choose takes the next assumption or else makes a guess, and reports whether there was nothing left to choose.
func (s *Solver) choose(assumptions []Lit) bool {
	s.complete = false
	for len(s.levels) < len(assumptions) {
		l := assumptions[len(s.levels)]
		if s.failed = s.False(l); s.failed {
			return false
		}
		if s.decide(); !s.True(l) {
			s.assign(l, nil)
			return false
		}
	}
	for q := &s.order; q.next != nobody; q.next = q.links[q.next].before {
		if l := Lit(q.next << 1); s.value[l] == 0 {
			if !s.vars[q.next].phase {
				l = l.Not()
			}
			s.decide()
			s.assign(l, nil)
			return false
		}
	}
	s.complete = true
	return true
}

// accept asks the theory about a full assignment. If it is refused, the search goes back to before
// the clauses that it breaks were decided, and the shortest of those becomes the conflict.
func (s *Solver) accept() bool {
	broken := s.Theory.Check()
	if len(broken) == 0 {
		return true
	}
	s.savePhases(0)
	latest := func(a, b Lit) int { return cmp.Or(int(s.vars[b.Var()].level-s.vars[a.Var()].level), int(a-b)) }
	for i, lits := range broken {
		slices.SortFunc(lits, latest)
		if broken[i] = slices.Compact(lits); len(lits) == 0 {
			s.refuted = true
			return false
		}
	}
	first := slices.MaxFunc(broken, func(a, b []Lit) int { return latest(a[0], b[0]) })
	for _, lits := range broken {
		if len(lits) > 1 {
			s.attach(&clause{lits: lits})
		}
	}
	s.backtrack(int(s.vars[first[0].Var()].level))
	s.conflict = first
	return false
}

// savePhases makes the values above a level the ones to try first.
func (s *Solver) savePhases(above int) {
	if above < len(s.levels) {
		for _, l := range s.trail[s.levels[above].trail:] {
			s.Prefer(l)
		}
	}
}

// analysis is scratch space for learning.
type analysis struct {
	complete, failed bool
	marked           []int32
	lesson           []Lit
}

func (s *Solver) mark(l Lit) bool {
	v := &s.vars[l.Var()]
	if v.seen || v.level == 0 {
		return false
	}
	v.seen, s.marked = true, append(s.marked, int32(l.Var()))
	return true
}

func (s *Solver) unmark() {
	for _, v := range s.marked {
		s.vars[v].seen = false
	}
	s.marked = s.marked[:0]
}

func (s *Solver) levelOf(l Lit) int { return int(s.vars[l.Var()].level) }

// learn turns the conflict into a clause with one literal of the latest level, and goes back to where
// that clause forces it. It reports false if the conflict rests on no choice at all.
func (s *Solver) learn(assumed int) bool {
	top := 0
	for _, l := range s.conflict {
		top = max(top, s.levelOf(l))
	}
	if top == 0 {
		return false
	}
	s.lesson = append(s.lesson[:0], 0)
	for reason, open, at := s.conflict, 0, len(s.trail); ; {
		for _, l := range reason {
			switch {
			case !s.mark(l):
			case s.levelOf(l) == top:
				open++
			default:
				s.lesson = append(s.lesson, l)
			}
		}
		for at--; !s.vars[s.trail[at].Var()].seen; {
			at--
		}
		s.Work += int64(len(reason))
		if open--; open == 0 {
			s.lesson[0] = s.trail[at].Not()
			break
		}
		reason = s.vars[s.trail[at].Var()].reason
	}
	lits := append([]Lit{s.lesson[0]}, slices.DeleteFunc(s.lesson[1:], s.implied)...)
	slices.SortFunc(s.marked, func(a, b int32) int { return cmp.Compare(s.order.links[a].stamp, s.order.links[b].stamp) })
	for _, v := range s.marked {
		s.order.bump(v)
	}
	s.Work += int64(4 * len(s.marked))
	s.unmark()
	s.keep(lits, assumed)
	return true
}

// implied reports whether a literal of the lesson follows from others in it.
func (s *Solver) implied(l Lit) bool {
	reason := s.vars[l.Var()].reason
	needed := func(o Lit) bool { return !s.vars[o.Var()].seen && s.levelOf(o) > 0 }
	return reason != nil && !slices.ContainsFunc(reason, needed)
}

func (s *Solver) keep(lits []Lit, assumed int) {
	slices.SortFunc(lits[1:], func(a, b Lit) int { return s.levelOf(b) - s.levelOf(a) })
	c, back := &clause{lits: lits, used: true}, 0
	for i := 1; i < len(lits) && s.levelOf(lits[i]) > assumed; i++ {
		if s.levelOf(lits[i]) != s.levelOf(lits[i-1]) {
			c.glue++
		}
	}
	if len(lits) > 1 {
		back, s.learnt = s.levelOf(lits[1]), append(s.learnt, c)
		s.attach(c)
	}
	s.savePhases(max(back, assumed))
	s.backtrack(back)
	s.assign(lits[0], lits)
}

// reduce forgets the looser half of the learnt clauses that have been idle since last time.
func (s *Solver) reduce() {
	slices.SortStableFunc(s.learnt, func(a, b *clause) int { return cmp.Or(int(a.glue-b.glue), len(a.lits)-len(b.lits)) })
	for i, c := range s.learnt {
		c.deleted, c.used = i > len(s.learnt)/3 && !c.used, false
	}
	s.learnt = slices.DeleteFunc(s.learnt, func(c *clause) bool { return c.deleted })
}

// core lists an assumption that has been found false, and those that made it so.
func (s *Solver) core(failed Lit) []Lit {
	core := []Lit{failed}
	s.mark(failed)
	for i := len(s.trail) - 1; i >= 0 && s.levelOf(s.trail[i]) > 0; i-- {
		v := &s.vars[s.trail[i].Var()]
		if !v.seen {
			continue
		}
		if v.reason == nil {
			core = append(core, s.trail[i])
		}
		for _, l := range v.reason {
			s.mark(l)
		}
	}
	s.unmark()
	return core
}
