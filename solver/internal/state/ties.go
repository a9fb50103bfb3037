package state

import (
	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// tie is one clash rule: a way in which posts share an owner, and so must not overlap.
type tie struct {
	eachOwner bool
	weights   []Cost  // by owner
	owners    [][]int // by post
	users     [][]int // by owner
}

// ties compiles the clash rules but that of rooms. It leaves to the links those that count each owner, and not as hard.
func (c *compiler) ties() (ties []*tie) {
	for _, rule := range c.on {
		if rule.Clash == nil || rule.Clash.Of == model.ForRoom || rule.Clash.Way {
			continue
		}
		scope := rule.Clash.Of
		users, weights := make([][]int, c.term.Count(scope)), make([]Cost, c.term.Count(scope))
		for owner := range users {
			who := rules.Subject{Scope: scope, Index: owner}
			weights[owner] = unitCost(c.term.ClashWeight(rule, who)) * Cost(c.term.Copies(who))
			for _, s := range c.term.Sections(who) {
				for _, p := range c.Sections[s].posts {
					users[owner] = append(users[owner], p.number)
				}
			}
		}
		for _, p := range c.posts {
			for _, l := range p.Lecturers {
				if scope == model.ForLecturer {
					users[l] = append(users[l], p.number)
				}
			}
		}
		ties = append(ties, c.newTie(rule.Clash, users, weights))
	}
	return ties
}

func (c *compiler) newTie(clash *rules.Clash, users [][]int, weights []Cost) *tie {
	t := &tie{eachOwner: clash.EachOwner, weights: weights, owners: make([][]int, len(c.posts)), users: users}
	for owner, posts := range users {
		for _, p := range posts {
			if weights[owner] != 0 && (!clash.EachOwner || weights[owner] >= HardUnit) {
				t.owners[p] = append(t.owners[p], owner)
			}
		}
	}
	return t
}

// sums is scratch space for adding up weights by post and by clique.
type sums struct {
	byPost   map[int]Cost
	byClique []Cost
	cliques  []int
}

func newSums(cliques int) *sums {
	return &sums{byPost: map[int]Cost{}, byClique: make([]Cost, cliques)}
}

func (s *sums) add(clique int, weight Cost) {
	if s.byClique[clique] == 0 {
		s.cliques = append(s.cliques, clique)
	}
	s.byClique[clique] += weight
}

// addTied adds the cliques that some posts are tied to.
func (s *sums) addTied(posts []*post, ties []*tie, within [][]int) {
	for _, p := range posts {
		for _, t := range ties {
			for _, other := range s.others(t, p.number) {
				for _, k := range within[other] {
					s.add(k, s.byPost[other])
				}
				delete(s.byPost, other)
			}
		}
	}
}

// take lists the cliques that have been added, each with the weight of a clash, and forgets them.
func (s *sums) take() (cliques []int, weights []Cost) {
	for _, k := range s.cliques {
		weights, s.byClique[k] = append(weights, s.byClique[k]), 0
	}
	cliques, s.cliques = s.cliques, nil
	return cliques, weights
}

// others lists the posts that a tie binds one to, and leaves their weights in byPost.
func (s *sums) others(t *tie, own int) (others []int) {
	for _, owner := range t.owners[own] {
		for _, other := range t.users[owner] {
			sum, seen := s.byPost[other]
			if !seen {
				others = append(others, other)
			}
			if s.byPost[other] = max(sum, t.weights[owner]); t.eachOwner {
				s.byPost[other] = sum + t.weights[owner]
			}
		}
	}
	return others
}
