package state

import (
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Cost packs a score, or a difference of two, into one number that adds and
// compares as scores do.
type Cost int64

const (
	hardShift = 40
	// HardUnit is the cost of one hard violation.
	HardUnit Cost = 1 << hardShift
	// Forbidden prices a time or room that the term does not allow.
	Forbidden = HardUnit << 18
	// brokenPin is dearer than any clashes that dropping a pinned class could mend.
	brokenPin = HardUnit << 10
)

// Hard is the number of hard violations.
func (c Cost) Hard() int { return int((c + HardUnit/2) >> hardShift) }

// Soft is the soft cost.
func (c Cost) Soft() int { return int(c - Cost(c.Hard())<<hardShift) }

// Score unpacks the cost.
func (c Cost) Score() score.Score { return score.Score{Hard: c.Hard(), Soft: c.Soft()} }

// Weights holds the costs that the search needs to know.
type Weights struct {
	RoomClash, LecturerClash Cost
	Missing                  Cost // of a time, room or lecturer that is needed and not chosen
	Spread                   Cost // the most that a further room costs a set of siblings
	// Soft lists the weight of each soft rule that is on, once for each of its rows.
	Soft []int
	// RoomWeeks is set if a rule looks at a room's days.
	RoomWeeks bool
}

func unitCost(w model.Weight) Cost {
	if w == model.Hard {
		return HardUnit
	}
	return Cost(w)
}

func (c *compiler) weights() {
	w := &c.Weights
	for _, rule := range c.on {
		switch heaviest := unitCost(c.term.Heaviest(rule)); {
		case rule.Clash != nil && rule.Clash.Of == model.ForRoom:
			w.RoomClash += heaviest
		case rule.Clash != nil && rule.Clash.Of == model.ForLecturer:
			w.LecturerClash += heaviest
		case rule.Single != nil && rule.Single.Missing:
			w.Missing += heaviest
		case rule.Set != nil && rule.Set.Rooms:
			w.Spread = max(w.Spread, heaviest)
		}
		for _, weight := range c.term.Weights(rule) {
			if weight != model.Hard {
				w.Soft = append(w.Soft, int(weight))
			}
		}
	}
}

// Load counts what is booked on a resource at a time. It also adds up their
// numbers, so that a lone occupant can be named without a search.
type Load uint64

func loadOf(id, count int) Load { return Load(count) * (Load(id)<<32 | 1) }

// Count is how many are booked.
func (l Load) Count() int { return int(uint32(l)) }

// Only is the occupant when Count is 1.
func (l Load) Only() int { return int(l >> 32) }

// mean is the occupant when all that are counted are the same one.
func (l Load) mean() int { return l.Only() / l.Count() }
