package fet

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/solver/model"
)

// week lays FET's days and hours, which are only labels, on weekdays from Monday and on equal periods.
// A cell numbers a period of a day, day by day.
type week struct {
	days, hours names
	opens       model.Clock
	period      int    // minutes
	breaks      []bool // by cell
}

const maxHours = 288

func (r *reader) readWeek() {
	r.days.noun, r.hours.noun = "day", "hour"
	r.readLabels(&r.days, "Days_List", "Day")
	r.readLabels(&r.hours, "Hours_List", "Hour")
	days, hours := len(r.days.list), len(r.hours.list)
	switch {
	case days > 7:
		r.problemf(r.root.first("Days_List"), "the file's week has %d days, and a term's has at most 7; "+
			"make a file of each week in FET", days)
		return
	case days == 0 || hours == 0 || hours > maxHours:
		r.problemf(r.root, "the file must list its days, and from 1 to %d hours", maxHours)
		return
	}
	r.period = min(60, int(model.EndOfDay)/hours)
	r.opens = min(8*60, model.EndOfDay-model.Clock(hours*r.period))
	r.followClock()
	r.breaks = make([]bool, days*hours)
	if r.period != model.DefaultPeriod {
		r.in.Calendar.PeriodMinutes = r.period
	}
	r.in.Calendar.Labels = r.labels()
}

// readLabels takes both <Day><Name> and the bare <Name> of early FET 5.
func (r *reader) readLabels(x *names, list, item string) {
	for _, n := range r.root.first(list).all(item, "Name") {
		name := n.text
		if n.tag == item {
			name = n.get("Name")
		}
		r.define(x, n, name)
	}
}

// followClock takes the hours at their word if they are clock times at equal steps.
func (w *week) followClock() {
	var starts []model.Clock
	for _, name := range w.hours.list {
		var hour, minute model.Clock
		if _, err := fmt.Sscanf(name, "%d:%d", &hour, &minute); err != nil || hour < 0 || hour > 23 || minute < 0 {
			return
		}
		starts = append(starts, 60*hour+minute)
		if spelt := (60*hour + minute).String(); name != spelt && "0"+name != spelt {
			return
		}
	}
	if len(starts) < 2 {
		return
	}
	step := starts[1] - starts[0]
	for i, start := range starts {
		if step <= 0 || start != starts[0]+model.Clock(i)*step || start+step > model.EndOfDay {
			return
		}
	}
	w.opens, w.period = starts[0], int(step)
}

// labels keeps the names of the days, and of the hours, unless they all say what the term's own would.
func (w *week) labels() (all []model.Label) {
	var days, hours []model.Label
	for i, name := range w.days.list {
		days = append(days, model.Label{Day: model.Mon << i, Name: name})
	}
	for i, name := range w.hours.list {
		hours = append(hours, model.Label{Start: w.clock(i), End: w.clock(i + 1), Name: name})
	}
	ownDay := func(l model.Label) bool {
		weekday := strings.Fields("monday tuesday wednesday thursday friday saturday sunday")[l.Day.Index()]
		return !strings.EqualFold(l.Name, weekday) && !strings.EqualFold(l.Name, l.Day.String())
	}
	ownHour := func(l model.Label) bool { return l.Name != l.Start.String() && "0"+l.Name != l.Start.String() }
	if slices.ContainsFunc(days, ownDay) {
		all = days
	}
	if slices.ContainsFunc(hours, ownHour) {
		all = append(all, hours...)
	}
	return all
}

func (w *week) clock(hour int) model.Clock { return w.opens + model.Clock(hour*w.period) }

// slot is the time of some periods from a cell on.
func (w *week) slot(cell, periods int) model.Slot {
	day, hour := cell/len(w.hours.list), cell%len(w.hours.list)
	return model.Slot{Days: model.Mon << day, Start: w.clock(hour), End: w.clock(hour + periods)}
}

// cell is where a slot of some periods starts, if it is one of the week's.
func (w *week) cell(s model.Slot, periods int) (int, bool) {
	day, hour := s.Days.Index(), int(s.Start-w.opens)/w.period
	cell := day*len(w.hours.list) + hour
	return cell, day < len(w.days.list) && hour >= 0 && hour+periods <= len(w.hours.list) && w.slot(cell, periods) == s
}

// runs joins marked cells into as few slots as there can be, with days that are alike together.
func (w *week) runs(marked []bool) (slots []model.Slot) {
	for cell := 0; cell < len(marked); cell++ {
		if !marked[cell] {
			continue
		}
		first := cell
		for (cell+1)%len(w.hours.list) != 0 && marked[cell+1] {
			cell++
		}
		s := w.slot(first, cell-first+1)
		if i := slices.IndexFunc(slots, func(o model.Slot) bool { return o.Start == s.Start && o.End == s.End }); i >= 0 {
			slots[i].Days |= s.Days
		} else {
			slots = append(slots, s)
		}
	}
	return slots
}

// cells marks the periods that a constraint lists. One that the week lacks rules nothing in or out.
func (r *reader) cells(c *node, tag string) []bool {
	marked := make([]bool, len(r.breaks))
	r.afford(len(marked))
	for _, n := range c.all(tag) {
		day, isDay := r.days.index[n.get(dayTags...)]
		hour, isHour := r.hours.index[n.get(hourTags...)]
		if isDay && isHour {
			marked[day*len(r.hours.list)+hour] = true
		} else if r.afford(100_000) {
			r.log.Notef(r.place(c), "ignored %.40q at %.40q, which the week lacks", n.get(dayTags...), n.get(hourTags...))
		}
	}
	return marked
}
