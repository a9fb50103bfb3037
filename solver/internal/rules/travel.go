package rules

import (
	"fmt"
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: "travel", Topic: People,
	Unit:  "Two consecutive meetings of a lecturer, group or student, with less time between them than the way takes",
	Says:  "{who} has {detail}, on {day} between {what}",
	Usual: []model.Scope{model.ForLecturer, model.ForGroup, model.ForStudent},
	Also:  besides(model.ForLecturer, model.ForGroup, model.ForStudent),
	Value: &Value{Means: "the minutes between any two buildings, in place of the travel sheet", Default: model.AtMost(0)},
	Diary: &Diary{Rooms: true, Find: findHops, Price: func(day []Span, row *Row) (hops int) {
		if row.Limit > 0 {
			return hopsBetweenBuildings(day, row)
		}
		for i, next := range day[1:] {
			gap := int(next.Start - day[i].End)
			hops += oneIf(0 <= gap && gap < row.Term.Distances.Between(day[i].Room, next.Room))
		}
		return hops
	}},
	Idle: func(in *model.Instance) string {
		allowsForTravel := func(c model.Constraint) bool { return c.Rule == "student-travel" || c.Rule == "same-attendees" }
		if len(in.Travel) > 0 && !slices.ContainsFunc(in.Constraints, allowsForTravel) {
			return "the times of travel"
		}
		return ""
	},
	Advice: &Advice{Noun: "hop", Fault: "between buildings with no time for the way", Suppose: supposeTravel},
})

// leastWay is the minutes of a way that is only known to take some time.
const leastWay = 1

func hopsBetweenBuildings(day []Span, row *Row) (hops int) {
	last, ended := 0, model.Clock(0)
	for _, s := range day {
		if building := row.Term.buildings[s.Room]; building != 0 {
			hops += oneIf(last != 0 && last != building && ended <= s.Start && int(s.Start-ended) < row.Limit)
			last, ended = building, s.End
		}
	}
	return hops
}

// findHops leaves meetings that overlap to the clash rules.
func findHops(day []Held, row *Row, found Found) {
	if row.Limit > 0 {
		day = inBuildings(day, row)
	}
	for i := 1; i < len(day); i++ {
		from, to, in := day[i-1], day[i], row.Term.In
		gap, way := int(to.Start-from.End), row.Term.Distances.Between(from.Room, to.Room)
		if row.Limit > 0 {
			way = row.Limit * oneIf(in.Rooms[from.Room].Building != in.Rooms[to.Room].Building)
		}
		if from.End <= to.Start && gap < way {
			detail := fmt.Sprintf("%s for the %d that it takes from %s to %s",
				words.Count(gap, "minute"), way, in.RoomName(from.Room), in.RoomName(to.Room))
			if gap == 0 && way == leastWay {
				detail = fmt.Sprintf("no time to get from %s to %s", in.RoomName(from.Room), in.RoomName(to.Room))
			}
			found(Finding{Units: 1, Meetings: Refs(from, to), Detail: detail})
		}
	}
}

// supposeTravel takes any two buildings to be a minute apart, where the term does not say how far.
func supposeTravel(in *model.Instance) *model.Constraint {
	const mostBuildings = 300
	if len(in.Travel) > 0 {
		return &model.Constraint{}
	}
	var buildings []string
	for _, room := range in.Rooms {
		if room.Building == "" || slices.Contains(buildings, room.Building) || len(buildings) == mostBuildings {
			continue
		}
		for _, other := range buildings {
			in.Travel = append(in.Travel, model.Way{From: other, To: room.Building, Minutes: leastWay})
		}
		buildings = append(buildings, room.Building)
	}
	if len(in.Travel) == 0 {
		return nil
	}
	return &model.Constraint{}
}
