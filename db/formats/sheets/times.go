package sheets

import (
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// mostTimes bounds what ranges and choices may add up to, since a short row can offer very many.
const mostTimes = 100_000

// offer is a row of the times sheet: each choice of days, at each start, in each choice of weeks.
type offer struct {
	days         []model.Days
	weeks        []model.Weeks
	first        model.Clock
	length, step model.Clock
	starts       int
	cost         int
}

func (o *offer) size() int { return len(o.days) * o.starts * len(o.weeks) }

// slot is the nth time on offer. The weeks vary fastest, and the days slowest.
func (o *offer) slot(n int) model.Slot {
	start := o.first + o.step*model.Clock(n/len(o.weeks)%o.starts)
	return model.Slot{
		Days: o.days[n/len(o.weeks)/o.starts], Start: start, End: start + o.length, Weeks: o.weeks[n%len(o.weeks)],
	}
}

// listing is a time in a pattern.
type listing struct {
	pattern int
	slot    model.Slot
}

func (r *reader) readTimes() {
	clocks := r.options.Clocks(r.cells(timesSheet, "start", "end"))
	minutes := r.minutes(r.numbers(timesSheet))
	cost := r.options.Ints(r.numbers(timesSheet), int(model.MaxWeight))
	listed, offered := map[listing]int{}, 0
	r.patterns.unread = r.unread[timesSheet]
	r.each(timesSheet, func(w row) {
		n, named := w.requiredName("pattern")
		o, ok := w.offer(clocks, minutes)
		o.cost = orZero(w, "cost", cost)
		if !named {
			return
		}
		pattern, isNew := w.intern("pattern", r.patterns, n)
		if isNew {
			r.in.Patterns = append(r.in.Patterns, model.Pattern{Name: n.text})
			w.from("Patterns")
		}
		if ok && o.size() > 1 && offered+o.size() > mostTimes {
			w.problemf("", "this row offers %d times, which takes the term past the limit of %d; "+
				"use a longer step, or fewer choices", o.size(), mostTimes)
			ok = false
		}
		if !ok {
			r.unread[timesSheet] = true // what the model would say of this pattern is no news
			return
		}
		offered += o.size()
		w.addTimes(pattern, &o, listed)
	})
	for i := range r.in.Patterns {
		if p := &r.in.Patterns[i]; !slices.ContainsFunc(p.Costs, func(cost int) bool { return cost > 0 }) {
			p.Costs = nil
		}
	}
}

// minutes reads a number of minutes, or a length of time with its unit, such as 1:30 or 2 h.
func (r *reader) minutes(column []table.Cell) table.Parser[int] {
	bare, withUnit := r.options.Ints(column, int(model.EndOfDay)), r.options.Minutes(column, 24)
	return func(c table.Cell) (int, error) {
		if strings.ContainsAny(c.String(), ":hHmM") {
			return withUnit(c)
		}
		return bare(c)
	}
}

func (w row) offer(clocks table.Clocks, minutes table.Parser[int]) (offer, bool) {
	// likelyHours is the longest length that is more likely to be meant in hours.
	const likelyHours = 8
	complete := w.need("days", "start", "end")
	days, daysOK := value(w, "days", choices(w.days))
	span, spanOK := w.hours(clocks, model.Slot{})
	weeks, weeksOK := w.weekChoices()
	length, lengthOK := value(w, "length", minutes)
	step, stepOK := value(w, "step", minutes)
	if weeks == nil {
		weeks = []model.Weeks{0}
	}
	o := offer{days: days, weeks: weeks, first: span.Start, length: span.End - span.Start, starts: 1}
	if text := w.cell("days").String(); len(days) > 1 && !strings.Contains(text, " |") && w.firstMention("choice", "") {
		w.log.Notef(w.at("days"), "took %.60q as a choice of days; put spaces in place of | if it is held on all", text)
	}
	if !stepOK {
		step = length
	}
	switch {
	case !complete || !daysOK || !spanOK || !weeksOK || lengthOK != w.has("length") || stepOK != w.has("step"):
	case !lengthOK && !stepOK:
		return o, true
	case !lengthOK:
		w.problemf("step", "a step needs a length; give the minutes that one meeting lasts in the column length")
	case length == 0:
		w.problemf("length", "a meeting cannot be 0 minutes long; leave it empty for one from start to end")
	case step == 0:
		w.problemf("step", "a step cannot be 0 minutes; leave it empty for each time to begin as the last ends")
	case length > span.Minutes():
		w.problemf("length", "%d minutes do not fit between %v and %v; shorten the length, or widen the range",
			length, span.Start, span.End)
	default:
		if length <= likelyHours {
			w.log.Notef(w.at("length"), "took the length as %s; write %d if hours were meant",
				words.Count(length, "minute"), 60*length)
		}
		o.length, o.step, o.starts = model.Clock(length), model.Clock(step), 1+(span.Minutes()-length)/step
		return o, true
	}
	return o, false
}

// addTimes adds an offer to a pattern. A row with a cost reprices the times that earlier rows gave.
func (w row) addTimes(pattern int, o *offer, listed map[listing]int) {
	p := &w.in.Patterns[pattern]
	var repeats []string
	for n := range o.size() {
		slot := o.slot(n)
		switch i, repeated := listed[listing{pattern, slot}]; {
		case !repeated:
			listed[listing{pattern, slot}] = len(p.Slots)
			p.Slots, p.Costs = append(p.Slots, slot), append(p.Costs, o.cost)
		case w.has("cost") && p.Costs[i] != o.cost:
			p.Costs[i] = o.cost
		default:
			repeats = append(repeats, slot.String())
		}
	}
	if repeats != nil {
		w.log.Notef(w.at(""), "skipped a repeat of %s in the pattern %.60q", words.List(repeats), p.Name)
	}
}

// writeTimes lists the times one to a row, and again in as few rows as give the same list.
func (w *writer) writeTimes() {
	for _, p := range w.in.Patterns {
		costs := p.Costs
		if costs == nil {
			costs = make([]int, len(p.Slots))
		}
		for i, slot := range p.Slots {
			w.add(timesSheet, newOffer(slot, costs[i]).cells(w.patterns.of(p.Name))...)
		}
		for i := 0; i < len(p.Slots); {
			o := fold(p.Slots[i:], costs[i:])
			w.folded, i = append(w.folded, o.cells(w.patterns.of(p.Name))), i+o.size()
		}
	}
	if len(w.rows[timesSheet]) > mostTimes {
		w.folded = nil
	}
}

func newOffer(s model.Slot, cost int) *offer {
	return &offer{
		days: []model.Days{s.Days}, weeks: []model.Weeks{s.Weeks},
		first: s.Start, length: s.End - s.Start, starts: 1, cost: cost,
	}
}

// fold returns an offer of as many of the first slots as one row can give in their order.
func fold(slots []model.Slot, costs []int) *offer {
	o := newOffer(slots[0], costs[0])
	// grow widens the offer by the next slot, for as long as what it then adds is what the list has.
	grow := func(widen func(wider *offer, next model.Slot) bool) {
		for wider := *o; o.size() < len(slots) && widen(&wider, slots[o.size()]); *o = wider {
			for n := o.size(); n < wider.size(); n++ {
				if n == len(slots) || slots[n] != wider.slot(n) || costs[n] != o.cost {
					return
				}
			}
		}
	}
	grow(func(wider *offer, next model.Slot) bool { wider.weeks = append(wider.weeks, next.Weeks); return true })
	grow(func(wider *offer, next model.Slot) bool {
		if wider.starts++; wider.step == 0 {
			wider.step = next.Start - wider.first
		}
		return wider.step > 0 && wider.length > 0
	})
	grow(func(wider *offer, next model.Slot) bool { wider.days = append(wider.days, next.Days); return true })
	return o
}

func (o *offer) cells(pattern string) []string {
	length, step := "", ""
	if o.starts > 1 {
		length, step = strconv.Itoa(int(o.length)), strconv.Itoa(int(o.step))
	}
	return []string{
		pattern, spellChoices(o.days, model.Days.String), clock(o.first), clock(o.slot(o.size() - 1).End),
		length, step, spellWeeks(o.weeks), unless(0, o.cost, strconv.Itoa),
	}
}
