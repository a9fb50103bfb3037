package rules

import (
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: "building-changes", Topic: People,
	Unit:  "A change of building beyond `value`, on each day",
	Says:  "{who} has {detail} on {day}",
	Usual: forGroups, Also: []model.Scope{model.ForLecturer, model.ForStudent},
	Value: &Value{Means: "the changes allowed in a day"},
	Diary: &Diary{
		Rooms: true, Worsens: true,
		Find: func(day []Held, row *Row, found Found) {
			changes := changesAmong(day, row)
			found(Finding{Units: changes - row.Limit, Meetings: Refs(day...), Detail: tooManyChanges(changes, row)})
		},
		Price: func(day []Span, row *Row) int { return beyondLimit(changesBetween(day, row), row) },
	},
})

var _ = register(Rule{
	Name: "weekly-building-changes", Topic: People,
	Unit:  "A change of building within a day, beyond `value` in a week",
	Says:  "{who} has {detail} in a week",
	Usual: forGroups, Also: []model.Scope{model.ForLecturer, model.ForStudent},
	Value: &Value{Means: "the changes allowed in a week"},
	Diary: &Diary{
		Rooms: true, Worsens: true,
		Load: &Load{OfHours: true, Day: changesBetween, Of: changesAmong},
		Over: beyondLimit, Detail: tooManyChanges,
	},
})

// numberBuildings gives each room its building's number, from 1, or 0 if it has none.
func (t *Term) numberBuildings() {
	numbers := map[string]int{"": 0}
	for _, room := range t.In.Rooms {
		if _, known := numbers[room.Building]; !known {
			numbers[room.Building] = len(numbers)
		}
		t.buildings = append(t.buildings, numbers[room.Building])
	}
}

// inBuildings keeps the classes whose room is in a building.
func inBuildings(day []Held, row *Row) []Held {
	return slices.DeleteFunc(slices.Clone(day), func(h Held) bool { return row.Term.In.Rooms[h.Room].Building == "" })
}

func changesAmong(day []Held, row *Row) (changes int) {
	day, rooms := inBuildings(day, row), row.Term.In.Rooms
	for i := 1; i < len(day); i++ {
		changes += oneIf(rooms[day[i-1].Room].Building != rooms[day[i].Room].Building)
	}
	return changes
}

func changesBetween(day []Span, row *Row) (changes int) {
	last := 0
	for _, s := range day {
		if building := row.Term.buildings[s.Room]; building != 0 {
			changes, last = changes+oneIf(last != 0 && last != building), building
		}
	}
	return changes
}

func tooManyChanges(changes int, row *Row) string {
	return against(words.Count(changes, "building change"), row)
}
