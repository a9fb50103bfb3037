package state

import (
	"slices"

	"timetabledb/solver/model"
)

// ForcedChange is a lower bound on what a timetable without hard violations
// costs in changes from the baseline: what each section would pay if it were
// alone. It asks only whether the old week could be covered, and not by which
// meetings, since a lecture and a lab may trade days and leave the week as it was.
func (p *Plan) ForcedChange() (cost int) {
	for number, before := range p.Problem.Baseline {
		if before != nil {
			cost += p.forcedChange(number, before)
		}
	}
	return cost
}

func (p *Plan) forcedChange(number int, before *model.Assignment) int {
	section := &p.Sections[number]
	lecturer, keepsLecturer := p.oldLecturer(number, before)
	roomGone := func(at model.Placement) bool { return !p.mayUse(section, at.Room) }
	moving := model.Change{Time: true, Room: slices.ContainsFunc(before.Meetings, roomGone), Lecturer: !keepsLecturer}
	if !p.mayCover(section, before, func(*Part, int, int) bool { return true }) {
		return p.changeCost(moving)
	}
	inOldRoom := func(part *Part, t, room int) bool {
		if room == None {
			return !part.needsRoom || p.Weights.Missing < HardUnit
		}
		return p.mayHold(part, room) && !p.Closed(room, t)
	}
	withOldLecturer := func(part *Part, t, _ int) bool {
		return lecturer == None || p.StaffingCost(part.Event, t, lecturer) < HardUnit
	}
	staying := model.Change{
		Room:     !p.mayCover(section, before, inOldRoom),
		Lecturer: !keepsLecturer || !p.mayCover(section, before, withOldLecturer),
	}
	return min(p.changeCost(moving), p.changeCost(staying))
}

// oldLecturer reports whether a section may keep its lecturers, and which one that is if it is chosen.
func (p *Plan) oldLecturer(number int, before *model.Assignment) (lecturer int, keeps bool) {
	posts, old := p.Sections[number].posts, before.Lecturers
	team := posts[0].team
	switch {
	case len(posts) > 1 || len(before.Own) > 0: // its posts might trade lecturers, so only one who has gone is certain
		return None, !slices.ContainsFunc(before.Own, func(s model.Staff) bool {
			return slices.ContainsFunc(s.Lecturers, func(l int) bool { return l >= p.lecturers })
		})
	case team == None:
		named := model.Assignment{Lecturers: posts[0].Lecturers}
		return None, !model.Compare(model.Assignment{Lecturers: old}, named).Lecturer
	case len(old) == 0:
		required := func(e int) bool { return p.Events[e].absent >= HardUnit }
		return None, p.Weights.Missing < HardUnit || !slices.ContainsFunc(p.Sections[number].Events, required)
	case len(old) > 1 || old[0] >= p.lecturers || p.LecturerCost(team, old[0]) >= HardUnit:
		return None, false
	}
	return old[0], true
}

// mayCover reports whether every required meeting has a time within the old
// week, and every day of the old week has a meeting that could be held then.
// suits says whether a part could be held at time t where the old week had a room.
func (p *Plan) mayCover(section *Section, before *model.Assignment, suits func(part *Part, t, room int) bool) bool {
	covered := make([]model.Days, len(before.Meetings))
	for _, number := range section.parts {
		part := &p.Parts[number]
		event := &p.Events[part.Event]
		fits := event.absent < HardUnit
		for _, t := range event.Times {
			slot := p.Times[t].Slot
			matches := func(old model.Placement) bool {
				return old.Slot.Start == slot.Start && old.Slot.End == slot.End && old.Slot.Weeks == slot.Weeks &&
					suits(part, t, old.Room)
			}
			var days model.Days
			for _, old := range before.Meetings {
				if matches(old) {
					days |= old.Slot.Days
				}
			}
			if slot.Days&^days != 0 || event.timeCost[t] >= HardUnit {
				continue
			}
			fits = true
			for m, old := range before.Meetings {
				if matches(old) {
					covered[m] |= slot.Days
				}
			}
		}
		if !fits {
			return false
		}
	}
	for m, old := range before.Meetings {
		if old.Slot.Days&^covered[m] != 0 {
			return false
		}
	}
	return true
}

// mayUse reports whether any part of a section could be in the room at some time.
func (p *Plan) mayUse(section *Section, room int) bool {
	open := func(t int) bool { return !p.Closed(room, t) }
	return room == None || slices.ContainsFunc(section.parts, func(number int) bool {
		part := &p.Parts[number]
		return p.mayHold(part, room) && slices.ContainsFunc(p.Events[part.Event].Times, open)
	})
}

// mayHold reports whether a room of the baseline still exists, and breaks no hard rule for the part.
func (p *Plan) mayHold(part *Part, room int) bool {
	return room < p.rooms && len(part.Rooms) > 0 && part.roomCost[room] < HardUnit
}
