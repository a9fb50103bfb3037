package state

import (
	"fmt"
	"math/bits"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// objection is what those involved have against a time, with a bit for each ground. A meeting
// pays once for each rule, however many object, so objections are combined before pricing.
type objection uint16

// ground is a rule that objects to times, at one of its weights.
type ground struct {
	rule   *rules.Rule
	weight model.Weight
}

func (c *compiler) objections() {
	for _, rule := range c.singles(func(s *rules.Single) bool { return s.Objects != nil }) {
		weights := c.term.Weights(rule)
		slices.SortFunc(weights, rules.CompareWeights)
		for _, weight := range slices.Compact(weights) {
			c.grounds = append(c.grounds, ground{rule, weight})
		}
	}
	if most := bits.Len16(^uint16(0)); len(c.grounds) > most {
		c.refusal = fmt.Errorf("the rules about availability have %d different weights; use at most %d", len(c.grounds), most)
		return
	}
	c.objectionCost = make([]Cost, 1<<len(c.grounds))
	for against := 1; against < len(c.objectionCost); against++ {
		weightiest, others := c.grounds[bits.Len(uint(against))-1], against
		for bit, g := range c.grounds {
			if g.rule == weightiest.rule {
				others &^= 1 << bit
			}
		}
		c.objectionCost[against] = unitCost(weightiest.weight) + c.objectionCost[others]
	}
	c.availability, c.objectionsBy = c.in.Availability(), map[string][]objection{}
	for room := range c.rooms {
		c.roomObjections = append(c.roomObjections, c.objectionsOf(rules.Subject{Scope: model.ForRoom, Index: room}))
	}
	for l := range c.lecturers {
		c.lecturerObjections = append(c.lecturerObjections, c.objectionsOf(lecturerSubject(l)))
	}
}

func lecturerSubject(l int) rules.Subject { return rules.Subject{Scope: model.ForLecturer, Index: l} }

// objectionsOf returns, by time, what any of the parties has against it.
func (c *compiler) objectionsOf(parties ...rules.Subject) []objection {
	parties = slices.DeleteFunc(parties, func(p rules.Subject) bool { return len(c.availability[c.term.Owner(p)]) == 0 })
	return memo(c.objectionsBy, fmt.Sprint(parties), func() []objection {
		if !c.afford(2 * len(c.Times)) {
			return nil
		}
		row := make([]objection, len(c.Times))
		if len(parties) == 1 {
			c.object(parties[0], row)
			return row
		}
		for _, party := range parties {
			for t, against := range c.objectionsOf(party) {
				row[t] |= against
			}
		}
		return row
	})
}

func (c *compiler) object(party rules.Subject, row []objection) {
	windows := c.availability[c.term.Owner(party)]
	for bit, g := range c.grounds {
		if c.term.WeightFor(g.rule, party) != g.weight {
			continue
		}
		for t := range row {
			if g.rule.Single.Objects(windows, c.Times[t].Time) {
				row[t] |= 1 << bit
			}
		}
	}
}
