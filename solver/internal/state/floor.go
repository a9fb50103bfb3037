package state

import (
	"slices"

	"timetabledb/solver/model"
)

// ForcedChange is the least that a timetable without hard violations can cost
// in changes from the baseline: what each section would pay if it were alone.
func (p *Plan) ForcedChange() (cost int) {
	var home model.Assignment
	for number, before := range p.Problem.Baseline {
		if before != nil {
			p.assignment(&home, number, p.Home)
			cost += p.forcedChange(number, *before, home)
		}
	}
	return cost
}

func (p *Plan) forcedChange(number int, before, home model.Assignment) int {
	section := &p.Sections[number]
	must := model.Compare(before, home)
	must.Room = slices.ContainsFunc(before.Meetings, func(at model.Placement) bool { return !p.mayUse(section, at.Room) })
	// A room or lecturer that is unavailable only at the old time can be kept by moving.
	var roomOrTime, lecturerOrTime bool
	for _, e := range section.Events {
		event, t := &p.Events[e], p.Home.Time[e]
		if t == None {
			must.Time = must.Time || event.absent >= HardUnit
			continue
		}
		must.Time = must.Time || event.timeCost[t] >= HardUnit
		if team := event.Team; team != None && p.Home.Lecturer[team] != None {
			lecturerOrTime = lecturerOrTime || p.StaffingCost(e, t, p.Home.Lecturer[team]) >= HardUnit
		}
	}
	for _, part := range section.parts {
		if t, room := p.Home.Time[p.Parts[part].Event], p.Home.Room[part]; t != None && p.Parts[part].needsRoom {
			roomOrTime = roomOrTime || room == None && p.Weights.Unassigned >= HardUnit || room != None && p.Closed(room, t)
		}
	}
	byMoving, byStaying := must, must
	byMoving.Time = true
	byStaying.Room, byStaying.Lecturer = must.Room || roomOrTime, must.Lecturer || lecturerOrTime
	return min(p.changeCost(byMoving), p.changeCost(byStaying))
}

// mayUse reports whether any part of a section could be in the room at some time.
func (p *Plan) mayUse(section *Section, room int) bool {
	return room == None || room < p.rooms && slices.ContainsFunc(section.parts, func(number int) bool {
		part := &p.Parts[number]
		return part.needsRoom && part.roomCost[room] < HardUnit &&
			slices.ContainsFunc(p.Events[part.Event].Times, func(t int) bool { return !p.Closed(room, t) })
	})
}
