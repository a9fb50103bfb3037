package rules

import "timetabledb/solver/model"

const noRoom model.Rule = "no-room"

var _ = register(Rule{
	Name: noRoom, Topic: Rooms,
	Unit:  "A meeting that goes without a room. Where a row says so it may, and is not `unassigned`.",
	Says:  "{what} has no room",
	Usual: forSections, Also: forSets,
	Check: func(c *model.Constraint) string {
		if c.Weight == model.Hard {
			return "lets a meeting go without a room, so it cannot be hard; give it a weight, or write off"
		}
		return ""
	},
	Single: &Single{Roomless: true},
})

// Roomless is what a meeting pays for going without a room, or Off if it may not.
func (t *Term) Roomless(r model.Ref) model.Weight {
	rule := Named(noRoom)
	if len(t.stated[rule].all) == 0 || t.In.Meeting(r).NoRoom {
		return model.Off
	}
	row, _ := t.RowOf(rule, r, Subject{})
	return row.Weight
}
