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

// ties compiles the clash rules but that of rooms. The soft ones are those that count each owner, and not as hard.
func (c *compiler) ties() (hard, soft []*tie) {
	for _, rule := range c.on {
		if rule.Clash == nil || rule.Clash.Of == model.ForRoom {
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
		light := func(weight Cost) bool { return rule.Clash.EachOwner && weight < HardUnit }
		hard = append(hard, c.newTie(rule.Clash, users, weights, func(weight Cost) bool { return !light(weight) }))
		soft = append(soft, c.newTie(rule.Clash, users, weights, light))
	}
	return hard, soft
}

func (c *compiler) newTie(clash *rules.Clash, users [][]int, weights []Cost, wanted func(Cost) bool) *tie {
	t := &tie{eachOwner: clash.EachOwner, weights: weights, owners: make([][]int, len(c.posts)), users: users}
	for owner, posts := range users {
		for _, p := range posts {
			if weights[owner] != 0 && wanted(weights[owner]) {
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
}

func newSums(cliques int) *sums { return &sums{map[int]Cost{}, make([]Cost, cliques)} }

// tied lists the cliques that some posts are tied to, each with the weight of a clash.
func (s *sums) tied(posts []*post, ties []*tie, within [][]int) (cliques []int, weights []Cost) {
	for _, p := range posts {
		for _, t := range ties {
			for _, other := range s.others(t, p.number) {
				for _, k := range within[other] {
					if s.byClique[k] == 0 {
						cliques = append(cliques, k)
					}
					s.byClique[k] += s.byPost[other]
				}
				delete(s.byPost, other)
			}
		}
	}
	for _, k := range cliques {
		weights, s.byClique[k] = append(weights, s.byClique[k]), 0
	}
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
