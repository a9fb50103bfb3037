package search

import (
	"math"
	"slices"

	"timetabledb/solver/internal/state"
)

// Every weight starts at 1. They rise slowly, or the last few violations would soon outweigh all that is in their way.
const (
	waitingRise = 0.15 // each time that an event has to be placed again
	strainRise  = 0.04 // each time that a move fails to mend it
	// Every fadeEvery steps, a weight keeps this share of what it has gained.
	fading, fadeEvery                 = 0.97, 2000
	noise                             = 0.5 // the most that is added to an estimate at random
	habitBits, habitRise, habitFading = 16, 0.03, 0.75
	shortlist                         = 4 // the times that are tried in full
)

// Untangler searches for a timetable without hard violations, and ignores soft cost. It allows no clash and no
// broken pair: whatever is in a mover's way goes out, and waits. Each waiting event and each strain has
// a weight, which rises for as long as it persists, until giving way to it is the cheapest thing to do.
type Untangler struct {
	*Walker
	waiting    []float64 // by event: the weight of its having no time
	strains    []float64
	rest       float64 // the weight of every other hard violation
	steps      int
	unenrolled int // the hard violations that enrolment will mend later
	// habits counts, by a hash, how often an event at some time has put out another. Where a few events
	// keep putting out one another their weights rise together, and only this makes a new way the lighter.
	habits        []float32
	mover, target int // the event whose victims are being weighed, and its time

	agenda  []int // events, and strains after them
	movers  []int
	victims []int
	options []option
	ways    map[string]float64
}

// option is a time for an event, and the weight that taking it should add.
type option struct {
	time   int
	weight float64
}

// NewUntangler starts from a walker's timetable, less the events that are in another's way.
func NewUntangler(w *Walker) *Untangler {
	u := &Untangler{
		Walker: w, waiting: slices.Repeat([]float64{1}, len(w.Events)),
		strains: slices.Repeat([]float64{1}, w.Strains()), rest: 1, habits: make([]float32, 1<<habitBits),
		victims: make([]int, 0, 3*len(w.Events)+1), ways: map[string]float64{}, unenrolled: w.Unenrolled(),
	}
	for e, t := range w.Time {
		if t == none || w.Blame(e) < state.HardUnit {
			continue
		}
		seated := w.Seated(e)
		w.SetTime(e, none)
		u.clear(e, t)
		for _, part := range w.Events[e].Parts {
			u.clearRoom(e, t, w.Room[part])
		}
		if seated && len(u.victims) == 0 {
			w.Undo()
		} else {
			w.Commit()
		}
	}
	return u
}

// Step works on one violation, and reports whether there was any.
func (u *Untangler) Step() bool {
	if len(u.agenda) == 0 && !u.survey() {
		return false
	}
	if u.steps++; u.steps%fadeEvery == 0 {
		u.fade()
	}
	i, last := u.IntN(len(u.agenda)), len(u.agenda)-1
	item := u.agenda[i]
	u.agenda[i], u.agenda = u.agenda[last], u.agenda[:last]
	switch strain := item - len(u.Events); {
	case strain < 0 && u.Time[item] == none:
		u.relocate(item)
		u.waiting[item] += waitingRise
	case strain < 0:
		u.relocate(item)
	case u.Strained(strain) > 0:
		if u.movers = u.AppendStraining(u.movers[:0], strain, u.IntN(3) > 0); len(u.movers) > 0 {
			u.relocate(u.pick(u.movers))
		}
		if u.Strained(strain) > 0 {
			u.strains[strain] += strainRise
			u.clearDay(strain)
		}
	}
	return true
}

// clearDay now and then puts out a whole day of a strain that has long persisted. It may be
// that no single move lessens it, as when someone must teach on a day fewer.
func (u *Untangler) clearDay(strain int) {
	const heavy, oneIn = 5, 100
	if u.strains[strain] < heavy || u.IntN(oneIn) > 0 {
		return
	}
	if u.movers = u.AppendStraining(u.movers[:0], strain, true); len(u.movers) == 0 {
		return
	}
	day := u.Times[u.Time[u.pick(u.movers)]].Days
	for _, e := range u.movers {
		if t := u.Time[e]; t != none && u.Times[t].Days&day != 0 && !u.timeIsPinned(e) {
			u.SetTime(e, none)
		}
	}
	u.Commit()
}

// survey lists what is wrong, and reports whether anything is that a move could mend.
func (u *Untangler) survey() bool {
	rest := u.Cost().Hard() - u.unenrolled
	for e, t := range u.Time {
		if t == none && u.AbsenceCost(e) >= state.HardUnit {
			u.agenda, rest = append(u.agenda, e), rest-u.AbsenceCost(e).Hard()
		}
	}
	for strain := range u.strains {
		if n := u.Strained(strain); n > 0 {
			u.agenda, rest = append(u.agenda, len(u.Events)+strain), rest-n
		}
	}
	if rest <= 0 {
		return len(u.agenda) > 0
	}
	u.rest += strainRise
	for n, found, e := 0, 0, u.IntN(len(u.Events)); n < len(u.Events) && found < 2*rest; n, e = n+1, (e+1)%len(u.Events) {
		if u.Time[e] != none && u.Blame(e) >= state.HardUnit {
			u.agenda, found = append(u.agenda, e), found+1
		}
	}
	return len(u.agenda) > 0
}

// fade lets the weights forget, so that they tell what is hard now.
func (u *Untangler) fade() {
	for e, weight := range u.waiting {
		u.waiting[e] = 1 + (weight-1)*fading
	}
	for i, weight := range u.strains {
		u.strains[i] = 1 + (weight-1)*fading
	}
	for i := range u.habits {
		u.habits[i] *= habitFading
	}
	u.rest = 1 + (u.rest-1)*fading
}

// relocate gives an event the place that weighs the least. One that has a place keeps it, if that weighs less still.
func (u *Untangler) relocate(e int) {
	was, least := u.Time[e], math.Inf(1)
	if was != none {
		u.SetTime(e, none)
		least = -u.change(e, nil)
		u.Commit()
	}
	u.shortlist(e, was)
	best, bestSeed := none, u.rng
	for _, o := range u.options {
		seed := u.rng
		if weight := u.take(e, o.time, was); weight <= least {
			best, bestSeed, least = o.time, seed, weight
		}
		u.Undo()
	}
	if best == none {
		u.SetTime(e, was)
	} else {
		now := u.rng
		u.rng = bestSeed // the same draws give the same rooms
		u.take(e, best, was)
		for _, f := range u.loose {
			*u.habit(e, best, f) += habitRise
		}
		u.rng = now
	}
	u.Commit()
}

// change weighs the pending changes, which have placed or lifted e and put out the victims, but for e's own waiting.
func (u *Untangler) change(e int, victims []int) float64 {
	weight, counted := u.StrainChange(u.strains)
	if u.Time[e] == none {
		counted += u.AbsenceCost(e).Hard()
	} else {
		counted -= u.AbsenceCost(e).Hard()
	}
	for _, f := range victims {
		if u.Time[f] == none {
			weight, counted = weight+u.eviction(e, u.Time[e], f), counted+u.AbsenceCost(f).Hard()
		}
	}
	return weight + u.rest*float64(u.Cost().Hard()-u.Committed().Cost.Hard()-counted)
}

// shortlist keeps the times that seem the best for an event without one.
func (u *Untangler) shortlist(e, was int) {
	u.options = u.options[:0]
	event, relief, limit := &u.Events[e], u.Relief(e, u.strains), float64(immovable/2)
	for _, t := range event.Usable {
		if t == was && len(u.Parts[event.Parts[0]].Rooms) < 2 {
			continue
		}
		if len(u.options) == shortlist {
			limit = u.options[shortlist-1].weight + relief
		}
		u.mover, u.target = e, t
		weight := noise * u.Float64()
		if u.victims = u.inTheWay(u.victims[:0], e, t); weight+u.weighLeaving(was) > limit || !u.clear(e, t) {
			continue
		}
		weight += u.weighLeaving(was)
		for i := 0; i < len(event.Parts) && weight <= limit; i++ {
			weight += u.lightestHolder(event.Parts[i], t)
		}
		if weight > limit {
			continue
		}
		weight += u.EnterStrain(e, t, u.strains)
		at := len(u.options)
		for at > 0 && u.options[at-1].weight > weight {
			at--
		}
		if at < shortlist {
			u.options = slices.Insert(u.options[:min(len(u.options), shortlist-1)], at, option{t, weight})
		}
	}
}

// weighLeaving weighs the victims, and discounts a lone one that could have the time which the mover left.
func (u *Untangler) weighLeaving(left int) float64 {
	const discount = 4
	if len(u.victims) == 1 && left != none {
		f := u.victims[0]
		if u.TimeCost(f, left) < state.HardUnit && u.Rivals(f, left) == 0 {
			return u.waiting[f] / discount
		}
	}
	return u.weigh(u.victims)
}

// clear lists as victims what is in an event's way at a time, rooms aside, and reports whether they may all go.
func (u *Untangler) clear(e, t int) bool {
	u.mover, u.target = e, t
	u.victims = u.AppendOpponents(u.inTheWay(u.victims[:0], e, t), e, t, none)
	return !slices.ContainsFunc(u.victims, u.timeIsPinned)
}

// clearRoom adds to the victims what is in an event's way in a room, or none, and returns their weight.
func (u *Untangler) clearRoom(e, t, room int) float64 {
	known := len(u.victims)
	if room == none {
		return 0
	}
	all := u.appendHolders(u.victims, room, t)
	for _, f := range all[known:] {
		if !slices.Contains(u.victims, f) {
			u.victims = append(u.victims, f)
		}
	}
	if u.Events[e].Travels {
		u.victims = u.AppendOpponents(u.victims, e, t, room)
	}
	return u.weigh(u.victims[known:])
}

func (u *Untangler) weigh(events []int) (weight float64) {
	for _, e := range events {
		weight += u.eviction(u.mover, u.target, e)
	}
	return weight
}

// eviction is the weight of an event's putting out a victim at a time.
func (u *Untangler) eviction(e, t, victim int) float64 {
	return u.waiting[victim] * float64(1+*u.habit(e, t, victim))
}

func (u *Untangler) habit(e, t, victim int) *float32 {
	key := (uint64(e)<<40 | uint64(victim)<<16) + uint64(t)
	return &u.habits[key*0x9e3779b97f4a7c15>>(64-habitBits)]
}

// usable lists the rooms that break no hard rule for a part by themselves; all, if each does.
func (u *Untangler) usable(part int) []int {
	rooms := u.Parts[part].Rooms
	n := u.Parts[part].Cheapest
	for n < len(rooms) && u.RoomCost(part, rooms[n]).Hard() == u.RoomCost(part, rooms[0]).Hard() {
		n++
	}
	return rooms[:n]
}

func (u *Untangler) mustSeat(part int) bool { return u.NeedsRoom(part) || u.Parts[part].Pinned }

// lightestHolder is the least that clearing a room for a part adds to the victims.
func (u *Untangler) lightestHolder(part, t int) float64 {
	if !u.mustSeat(part) {
		return 0
	}
	least, known := float64(immovable), len(u.victims)
	for _, room := range u.usable(part) {
		if u.Closed(room, t) {
			continue
		}
		least, u.victims = min(least, u.clearRoom(u.Parts[part].Event, t, room)), u.victims[:known]
		if least == 0 {
			break
		}
	}
	return least
}

// take puts an event at a time, and a lone victim at the time that it left if there is space. It returns the
// weight of the changes, and leaves them pending.
func (u *Untangler) take(e, t, left int) float64 {
	u.clear(e, t)
	u.seat(e, t, math.Inf(1))
	u.loose = append(u.loose[:0], u.victims...)
	weight := u.change(e, u.loose)
	if len(u.loose) == 1 && left != none {
		f, mark := u.loose[0], u.Mark()
		if u.TimeCost(f, left) < state.HardUnit && u.clear(f, left) && len(u.victims) == 0 && u.seat(f, left, 0) {
			if swapped := u.change(e, u.loose); swapped <= weight {
				return swapped
			}
		}
		u.Rewind(mark)
	}
	return weight
}

// seat puts out the victims and gives an event a time and its best rooms. It gives
// up, and reports false, if a room is to be had only by putting out more than some weight.
func (u *Untangler) seat(e, t int, most float64) bool {
	for _, f := range u.victims {
		u.SetTime(f, none)
	}
	u.seating++
	for _, part := range u.Events[e].Parts {
		room, known := u.bestSeat(part, t), len(u.victims)
		if u.clearRoom(e, t, room) > most || most == 0 && room == none && u.mustSeat(part) {
			return false
		}
		for _, f := range u.victims[known:] {
			u.SetTime(f, none)
		}
		if u.SetRoom(part, room); room != none {
			u.roomMark[0][room] = u.seating
		}
	}
	u.SetTime(e, t)
	return true
}

// bestSeat weighs the way to a room once for each building: it is dear to work out, and seldom differs within one.
func (u *Untangler) bestSeat(part, t int) (best int) {
	e, rooms, known := u.Parts[part].Event, u.usable(part), len(u.victims)
	best, least := none, math.Inf(1)
	if u.Parts[part].Pinned {
		return rooms[0]
	} else if !u.NeedsRoom(part) {
		least = noise
	}
	travels := u.Events[e].Travels && len(rooms) > 1
	if travels {
		u.Totals()
		clear(u.ways)
	}
	for rank, room := range rooms {
		if u.Closed(room, t) || u.roomMark[0][room] == u.seating {
			continue
		}
		weight := u.clearRoom(e, t, room) + u.rest*float64(u.SpreadCost(part, none, room).Hard())
		weight += noise * (u.Float64() + float64(rank)/float64(len(rooms))) / 2
		if u.victims = u.victims[:known]; travels && weight < least {
			building := u.Problem.Instance.Rooms[room].Building
			way, weighed := u.ways[building]
			if !weighed {
				way = u.WayStrain(e, t, room, u.strains)
				u.ways[building] = way
			}
			weight += way
		}
		if weight < least {
			best, least = room, weight
		}
	}
	return best
}
