package search

import (
	"cmp"
	"slices"

	"timetabledb/solver/internal/state"
)

const (
	maxVictims = 3 // that one event ousts
	maxOusted  = 8 // in a whole chain
	visitTries = 8 // chains from one event, which share the pricing of its old place
	deepTries  = 2 // times at which an ousted event tries to oust others
	// The shares of chains that begin with another room at the same time, or at the time of a linked event.
	roomShare, linkShare = 0.15, 0.15
	// holderShare is how often an event draws any room, and ousts its holder, rather than take the best free one.
	holderShare = 0.15
)

// Ouster makes ejection chains in a term that is Sketchable. An event takes a place that suits it, whatever is in its
// way takes the best place that is then free, or else ousts another in turn. Unlike a Kempe chain this needs no two
// events to have the same times, and it carries along the events that a hard rule ties to the mover.
type Ouster struct {
	*Walker
	choices [][]choice // by event, the cheapest first
	victims []int
	waiting []int
}

// choice is a time that an event could take in some room, and the least that the two cost.
type choice struct {
	time  int
	least state.Cost
}

// NewOuster prepares the chains for a walker.
func NewOuster(w *Walker) *Ouster {
	o := &Ouster{Walker: w, choices: make([][]choice, len(w.Events)), victims: make([]int, 0, 2*len(w.Events)+1)}
	o.waiting = make([]int, 0, 2*maxOusted+maxVictims)
	for e := range w.Events {
		for _, t := range w.Events[e].Usable {
			rooms, own := w.Parts[e].Rooms, choice{t, w.TimeCost(e, t)}
			open := slices.IndexFunc(rooms, func(room int) bool { return !w.Closed(room, t) })
			if !w.NeedsRoom(e) {
				o.choices[e] = append(o.choices[e], own)
			} else if open >= 0 {
				own.least += w.RoomCost(e, rooms[open])
				o.choices[e] = append(o.choices[e], own)
			}
		}
		slices.SortStableFunc(o.choices[e], func(a, b choice) int { return cmp.Compare(a.least, b.least) })
	}
	return o
}

// Oust tries a few chains from an event, until one is made. It returns how many it tried.
func (o *Ouster) Oust(e int, temperature float64) (tries int) {
	from, room := o.Time[e], o.Room[e]
	if from == none || len(o.choices[e]) == 0 || len(o.choices[e]) == 1 && len(o.Parts[e].Rooms) < 2 {
		return 1
	}
	gain := o.rub(e)
	for lifted := o.Strokes(); tries < visitTries; o.Erase(lifted) {
		tries++
		allowance := o.Allowance(temperature)
		budget := gain + allowance
		t, extra := from, none
		switch draw := o.Float64(); {
		case draw < roomShare:
		case draw < roomShare+linkShare:
			if extra = o.Linked(e, o.IntN(1<<30)); extra == none || o.Time[extra] == none {
				continue
			}
			t = o.timeLike(e, extra)
		default:
			t = o.drawTime(e, budget)
		}
		if t == none || t == from && len(o.Parts[e].Rooms) < 2 {
			continue
		}
		avoid := none
		if t == from {
			avoid = room
		}
		o.waiting = o.waiting[:0]
		spent, ok := o.land(e, t, avoid, extra, budget)
		if ok {
			_, ok = o.resettle(budget - spent)
		}
		if ok {
			o.Ink()
			o.Decide(allowance)
			return tries
		}
	}
	o.Erase(0)
	return tries
}

// rub takes an event out of the sketch, and returns the energy that it had.
func (o *Ouster) rub(e int) float64 {
	t, room := o.Time[e], o.Room[e]
	o.Draw(e, none, room)
	return o.price(o.TimingCost(e, t, state.Forbidden) + o.RoomingCost(e, t, room) + o.SetsCost(e, t))
}

// limit is the greatest cost that may have no more than some energy.
func (o *Ouster) limit(energy float64) state.Cost {
	if energy >= o.Prices.Hard {
		return state.Forbidden
	}
	return state.Cost(min(energy/o.Prices.Soft, float64(state.HardUnit-1)))
}

// drawTime draws one of the times that an event could have within a budget, or none.
func (o *Ouster) drawTime(e int, budget float64) int {
	choices, limit := o.choices[e], o.limit(budget)
	n := len(choices)
	for n > 0 && choices[n-1].least > limit {
		n--
	}
	if n == 0 {
		return none
	}
	return choices[o.IntN(n)].time
}

// timeLike draws a time of an event that overlaps another event, or none.
func (o *Ouster) timeLike(e, other int) int {
	choices, at := o.choices[e], &o.Times[o.Time[other]]
	for i, first := 0, o.IntN(len(choices)); i < len(choices); i++ {
		if t := choices[(first+i)%len(choices)].time; o.Times[t].Slot.Overlaps(at.Slot) {
			return t
		}
	}
	return none
}

// land sketches a lifted event at a time, in any room but one to avoid, if that costs it no more than the budget.
// Whatever is in its way, and the extra event if there is one, is lifted and waits. It returns the energy added.
func (o *Ouster) land(e, t, avoid, extra int, budget float64) (energy float64, ok bool) {
	if o.SketchedRivals(e, t).Count() > maxVictims {
		return 0, false
	}
	o.victims = o.AppendOpponents(o.AppendSketchedRivals(o.victims[:0], e, t), e, t, none)
	if extra != none && !slices.Contains(o.victims, extra) {
		o.victims = append(o.victims, extra)
	}
	if !o.mayOust(0) || slices.ContainsFunc(o.victims, func(f int) bool { return len(o.choices[f]) < 2 }) {
		return 0, false
	}
	mark := o.Strokes()
	for _, f := range o.victims {
		o.Draw(f, none, o.Room[f])
	}
	cost, hidden := o.TimingCost(e, t, o.limit(budget)), len(o.victims)
	if o.price(cost) > budget {
		o.Erase(mark)
		return 0, false
	}
	room, rooming := o.takeRoom(e, t, avoid, budget-o.price(cost))
	ok = rooming < state.Forbidden && o.mayOust(hidden)
	if o.Erase(mark); !ok {
		return 0, false
	}
	for _, f := range o.victims {
		energy, o.waiting = energy-o.rub(f), append(o.waiting, f)
	}
	if len(o.victims) > hidden {
		cost = o.TimingCost(e, t, state.Forbidden)
		rooming = o.RoomingCost(e, t, room)
	}
	energy += o.price(cost + rooming + o.SetsCost(e, t))
	o.Draw(e, t, room)
	return energy, true
}

// mayOust reports whether the victims, from some place on, may all go.
func (o *Ouster) mayOust(from int) bool {
	if len(o.victims) > maxVictims || len(o.waiting)+len(o.victims) > maxOusted {
		return false
	}
	return !slices.ContainsFunc(o.victims[from:], func(f int) bool { return len(o.choices[f]) == 0 || o.Drawn(f) })
}

// takeRoom follows TimingCost. It takes the best free room or, by chance or for want of one, draws one
// within the budget and adds whoever is in the way to the victims. The cost is Forbidden if there is none.
func (o *Ouster) takeRoom(e, t, avoid int, budget float64) (room int, cost state.Cost) {
	limit, rooms := o.limit(budget), o.Parts[e].Rooms
	if avoid == none && (len(rooms) == 0 || o.Float64() >= holderShare) {
		if room, cost = o.freeRoom(e, t, limit); cost < state.Forbidden || len(rooms) == 0 {
			return room, cost
		}
	}
	n := len(rooms)
	for n > 0 && o.RoomCost(e, rooms[n-1]) > limit {
		n--
	}
	if n == 0 {
		return none, state.Forbidden
	}
	if room = rooms[o.IntN(n)]; room == avoid || o.Closed(room, t) {
		return none, state.Forbidden
	}
	if cost = o.RoomingCost(e, t, room); cost >= state.HardUnit {
		o.victims = o.AppendOpponents(o.victims, e, t, room)
	} else if cost > limit {
		return none, state.Forbidden
	}
	o.victims = o.AppendSketchedOccupants(o.victims, room, t)
	return room, cost
}

// freeRoom follows TimingCost. It finds the best free room, or none if that is best; the cost is Forbidden if all
// cost more than the limit.
func (o *Ouster) freeRoom(e, t int, limit state.Cost) (best int, least state.Cost) {
	part := &o.Parts[e]
	best, least = none, state.Forbidden
	if !o.NeedsRoom(e) && !part.Pinned {
		if cost := o.RoomingCost(e, t, none); cost <= limit {
			least, limit = cost, cost-1
		}
	}
	for i, first := 0, o.IntN(max(1, part.Cheapest)); i < len(part.Rooms); i++ {
		room := part.Rooms[i]
		if i < part.Cheapest {
			if first++; first >= part.Cheapest {
				first = 0
			}
			room = part.Rooms[first]
		}
		if o.RoomCost(e, room) > limit {
			break
		}
		if o.SketchedOccupants(room, t) != 0 || o.Closed(room, t) {
			continue
		}
		if cost := o.RoomingCost(e, t, room); cost <= limit {
			best, least, limit = room, cost, cost-1
		}
	}
	return best, least
}

// resettle finds places for the events that wait, within a budget, and returns their energy if all have one.
func (o *Ouster) resettle(budget float64) (energy float64, ok bool) {
	for next := 0; next < len(o.waiting); next++ {
		e, own := o.waiting[next], budget-energy
		for _, f := range o.waiting[next+1:] {
			own -= o.price(o.choices[f][0].least)
		}
		if own < o.price(o.choices[e][0].least) {
			return 0, false
		}
		spent, ok := o.settle(e, own)
		for try := 0; !ok && try < deepTries; try++ {
			if t := o.drawTime(e, own); t != none {
				spent, ok = o.land(e, t, none, none, own)
			}
		}
		if energy += spent; !ok {
			return 0, false
		}
	}
	return energy, energy <= budget
}

// settle sketches a lifted event at its best free place, if that is within the budget, and returns its energy.
func (o *Ouster) settle(e int, budget float64) (energy float64, ok bool) {
	limit, best, bestRoom := o.limit(budget), none, none
	for _, c := range o.choices[e] {
		if c.least > limit {
			break
		}
		if o.SketchedRivals(e, c.time) != 0 {
			continue
		}
		rent := o.leastRent(e, c.time, limit-o.TimeCost(e, c.time))
		if rent == state.Forbidden {
			continue
		}
		cost := o.TimingCost(e, c.time, limit-rent)
		if cost > limit-rent {
			continue
		}
		room, rooming := o.freeRoom(e, c.time, limit-cost)
		if rooming == state.Forbidden {
			continue
		}
		if cost += rooming + o.SetsCost(e, c.time); cost <= limit && o.price(cost) <= budget {
			best, bestRoom, energy, limit = c.time, room, o.price(cost), cost-1
		}
	}
	if best != none {
		o.Draw(e, best, bestRoom)
	}
	return energy, best != none
}

// leastRent is the cost of the cheapest room that is free for an event, or Forbidden if that is above a limit.
func (o *Ouster) leastRent(e, t int, limit state.Cost) state.Cost {
	if !o.NeedsRoom(e) {
		return 0
	}
	for _, room := range o.Parts[e].Rooms {
		if cost := o.RoomCost(e, room); cost > limit {
			break
		} else if o.SketchedOccupants(room, t) == 0 && !o.Closed(room, t) {
			return cost
		}
	}
	return state.Forbidden
}
