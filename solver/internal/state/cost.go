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

// Weights holds the cost of one unit of each rule that the search prices as it goes.
type Weights struct {
	RoomClash, LecturerClash, Unassigned           Cost
	MinDays, RoomStability, SameStart, WeeklyHours Cost
	RoomGaps                                       Cost
	Isolated, LecturerLoad, DailyHours, Days       Cost
	// objection is the cost of a meeting, by the objections to its time.
	objection [(blocked | disliked) + 1]Cost
}

func unitCost(rules model.Rules, rule model.Rule) Cost {
	if w := rules.Of(rule); w != model.Hard {
		return Cost(w)
	}
	return HardUnit
}

func newWeights(rules model.Rules) Weights {
	of := func(rule model.Rule) Cost { return unitCost(rules, rule) }
	w := Weights{
		RoomClash: of(model.RoomClash), LecturerClash: of(model.LecturerClash), Unassigned: of(model.Unassigned),
		MinDays: of(model.MinDays), RoomStability: of(model.RoomStability), SameStart: of(model.SameStart),
		WeeklyHours: of(model.WeeklyHours), Isolated: of(model.IsolatedMeeting), LecturerLoad: of(model.LecturerLoad),
		DailyHours: of(model.DailyHours), Days: of(model.TeachingDays), RoomGaps: of(model.RoomGaps),
	}
	w.objection[blocked], w.objection[disliked] = of(model.Unavailable), of(model.TimePreference)
	w.objection[blocked|disliked] = w.objection[blocked] + w.objection[disliked]
	return w
}

func wholeHours(minutes int) Cost { return Cost((minutes + 59) / 60) }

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
