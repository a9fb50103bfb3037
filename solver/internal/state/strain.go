package state

import (
	"slices"

	"timetabledb/solver/model"
)

// A strain is the hard violations of one diary, one day of a diary, or one set. The functions here
// let a search give each a weight of its own, by its number, and find the events that it could move.

// Strains is how many there are.
func (s *State) Strains() int { return s.tallies.sections }

// Strained is the hard violations of a strain, as of the last call to Totals.
func (s *State) Strained(strain int) int { return s.tallies.value[strain].cost.Hard() }

// StrainChange is what the pending changes add to the strains: weighed, and in plain violations.
func (s *State) StrainChange(weights []float64) (weighed float64, violations int) {
	s.Totals()
	ts := &s.tallies
	for _, i := range ts.moved {
		if n := ts.value[i].cost.Hard() - ts.old[i].cost.Hard(); n != 0 && i < len(weights) {
			weighed, violations = weighed+float64(n)*weights[i], violations+n
		}
	}
	return weighed, violations
}

// AppendStraining adds to list the placed events that have a hand in a strain. Where
// some of a diary's days break a rule by themselves and narrow is set, only their events do.
func (s *State) AppendStraining(list []int, strain int, narrow bool) []int {
	ts, days := &s.tallies, model.AllDays
	add := func(m member) {
		if t := s.Time[m.event]; t != None && s.Times[t].Days&days != 0 {
			list = append(list, m.event)
		}
	}
	if strain >= ts.sets {
		for _, m := range s.sets[strain-ts.sets].members {
			add(m)
		}
		return list
	}
	number := strain
	if strain >= ts.days {
		number, days = s.listedByDay[(strain-ts.days)/7], model.Mon<<((strain-ts.days)%7)
	} else if narrow && s.masked(number) {
		days = s.brokenDays(&s.diaries[number])
	}
	for _, m := range s.diaries[number].fixed {
		add(m)
	}
	for m := range s.guestsOf(&s.diaries[number]) {
		add(m)
	}
	return list
}

func (s *State) brokenDays(d *diary) (days model.Days) {
	for day := range d.kinds.days.Each() {
		if s.priceCells(d, day) >= HardUnit {
			days |= day
		}
	}
	if days == 0 {
		return model.AllDays
	}
	return days
}

func (s *State) strainOf(diary, t int) int {
	if first := s.diaries[diary].days; first != None {
		return s.tallies.days + first + s.Times[t].day
	}
	return diary
}

// EnterStrain estimates what an event without a time adds to its strains at time t,
// apart from its rooms, if it takes the place of whatever has exactly that time.
func (s *State) EnterStrain(e, t int, weights []float64) (weighed float64) {
	for _, number := range s.Events[e].diaries {
		if !s.diaries[number].rooms {
			weighed += float64(s.diaryShift(number, e, None, t, true).Hard()) * weights[s.strainOf(number, t)]
		}
	}
	for _, number := range s.Events[e].sets {
		i := s.tallies.sets + number
		weighed += float64(s.setCost(number, e, t).Hard()-s.Strained(i)) * weights[i]
	}
	return weighed
}

// WayStrain is EnterStrain for the diaries that read rooms.
func (s *State) WayStrain(e, t, room int, weights []float64) (weighed float64) {
	for _, number := range s.Events[e].wayDiaries {
		weighed += float64(s.listShift(number, None, trial{e, t, room}).Hard()) * weights[s.strainOf(number, t)]
	}
	return weighed
}

// AppendOpponents adds to list, unless it has them, the events with which e would break a hard pair
// rule at time t: one that reads rooms, if a room is given, and else one that does not.
func (s *State) AppendOpponents(list []int, e, t, room int) []int {
	own, other := &s.held[0], &s.held[1]
	for _, place := range s.Events[e].pairs {
		pair := place.rule.Pair
		if place.unit < HardUnit || pair.Rooms != (room != None) {
			continue
		}
		for i := range place.members {
			m := &place.members[i]
			if i == place.at || !s.mayBreak(pair, t, m) {
				continue
			}
			s.hold(own, &place.members[place.at], t)
			own.Room = room
			s.hold(other, m, s.Time[m.event])
			breaks := i < place.at && pair.Breaks(other, own, place.row) || i > place.at && pair.Breaks(own, other, place.row)
			if breaks && !slices.Contains(list, m.event) {
				list = append(list, m.event)
			}
		}
	}
	for i := 0; room != None && s.reach > 0 && i < len(s.Events[e].Parts); i++ {
		list = s.appendTooFar(list, s.Events[e].Parts[i], s.spotAt(t, room))
	}
	return list
}

// Relief estimates the most that EnterStrain can take off.
func (s *State) Relief(e int, weights []float64) (weighed float64) {
	for _, number := range s.Events[e].diaries {
		if d := &s.diaries[number]; !d.rooms {
			weighed += float64(s.diaryCost(number, model.AllDays).Hard()) * weights[number]
		}
	}
	for _, number := range s.Events[e].sets {
		weighed += float64(s.Strained(s.tallies.sets+number)) * weights[s.tallies.sets+number]
	}
	return weighed
}
