package fet

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

func (r *reader) breakTimes(c constraint) {
	if !c.hard() {
		r.lose(c.tag, false, "a break is either kept or not")
		return
	}
	for cell, marked := range r.cells(c.node, "Break_Time") {
		r.breaks[cell] = r.breaks[cell] || marked
	}
}

func (r *reader) notAvailable(c constraint) {
	kind, among, name := model.KindRoom, &r.rooms, c.get("Room")
	switch {
	case strings.Contains(c.tag, "Teacher"):
		kind, among, name = model.KindLecturer, &r.teachers, c.get(teacherTags...)
	case strings.Contains(c.tag, "Students"):
		kind, among, name = model.KindGroup, &r.groups, c.get(studentsTags...)
	case r.virtual[name]:
		r.lose(c.tag, c.hard(), whyNotVirtual)
		return
	}
	if _, ok := r.find(among, c.node, name); !ok {
		return
	}
	level := model.LevelUnavailable
	if !c.hard() {
		level = model.LevelAvoid
		r.add(model.Constraint{
			Rule: model.TimePreference, Weight: c.weight, For: model.Scope(kind), Names: []model.Target{{Name: name}},
		})
	}
	for _, slot := range r.runs(r.cells(c.node, "Not_Available_Time")) {
		window := model.Window{Owner: model.Owner{Kind: kind, Name: name}, Time: model.Time{Slot: slot}, Level: level}
		r.in.Windows = append(r.in.Windows, window)
	}
}

// start reads the day and hour of a ConstraintActivityPreferredStartingTime, either of which may be None.
func (r *reader) start(n *node) (day, hour int) {
	one := func(among *names, name string) int {
		if _, known := among.index[name]; !known && (name == "" || name == "Any") {
			return model.None
		}
		i, _ := r.find(among, n, name)
		return i
	}
	return one(&r.days, n.get(dayTags...)), one(&r.hours, n.get(hourTags...))
}

// startingTime makes a lock a pin, so that unpin frees it.
func (r *reader) startingTime(c constraint) {
	day, hour := r.start(c.node)
	hours := len(r.hours.list)
	for _, a := range r.listed(c.node) {
		if c.hard() && day != model.None && hour != model.None && a.lock == model.None {
			a.lock = day*hours + hour
			continue
		}
		r.restrict(a, c, func(cell int) bool {
			return (day == model.None || cell/hours == day) && (hour == model.None || cell%hours == hour)
		})
	}
}

func (r *reader) startingTimes(c constraint) {
	marked := r.cells(c.node, "Preferred_Starting_Time")
	for _, a := range r.selected(c.node) {
		r.restrict(a, c, func(cell int) bool { return marked[cell] })
	}
}

func (r *reader) timeSlots(c constraint) {
	marked := r.cells(c.node, "Preferred_Time_Slot")
	for _, a := range r.selected(c.node) {
		r.restrict(a, c, func(cell int) bool {
			return cell+a.periods <= len(marked) && !slices.Contains(marked[cell:cell+a.periods], false)
		})
	}
}

// restrict bars or prices the starts that do not suit a constraint.
func (r *reader) restrict(a *activity, c constraint, suits func(cell int) bool) {
	if !r.afford(len(r.breaks) * a.periods) {
		return
	}
	if a.barred == nil {
		a.barred, a.costs = make([]bool, len(r.breaks)), make([]int, len(r.breaks))
	}
	for cell := range a.barred {
		switch {
		case suits(cell):
		case c.hard():
			a.barred[cell] = true
		default:
			a.costs[cell] = min(a.costs[cell]+int(c.weight), int(model.MaxWeight))
		}
	}
}

// settleTimes gives each activity a pattern. The first has every period that is no break, whether or not
// any activity takes it: the rules about gaps tell a break by its being in no pattern.
func (r *reader) settleTimes() {
	numbers, variants := map[string]int{}, map[int]int{}
	number := func(a *activity) int {
		p := r.pattern(a)
		key := fmt.Sprint(p.Slots, p.Costs)
		if _, known := numbers[key]; !known {
			p.Name = words.Count(a.periods, "period")
			if variants[a.periods]++; variants[a.periods] > 1 {
				p.Name += fmt.Sprintf(" (%d)", variants[a.periods])
			}
			numbers[key], r.in.Patterns = len(r.in.Patterns), append(r.in.Patterns, p)
		}
		return numbers[key]
	}
	number(&activity{periods: 1})
	for _, a := range r.activities {
		if !r.afford(20 * len(r.breaks)) {
			return
		}
		p := number(a)
		r.in.Sections[a.section].Meetings[0].Pattern = p
		slots := r.in.Patterns[p].Slots
		if a.lock != model.None {
			pin, at := model.NewPin(a.section, 0), r.slot(a.lock, a.periods)
			if pin.Days, pin.Start, pin.End = at.Days, at.Start, at.End; !slices.Contains(slots, at) {
				slots = nil
			}
			r.in.Pins = append(r.in.Pins, pin)
		}
		if len(slots) == 0 {
			r.problemf(a.node, "activity %d has no time that the breaks and all its hard constraints allow; loosen one", a.id)
		}
	}
}

func (r *reader) pattern(a *activity) (p model.Pattern) {
	hours := len(r.hours.list)
	for cell := range r.breaks {
		if cell%hours+a.periods > hours || slices.Contains(r.breaks[cell:cell+a.periods], true) {
			continue
		}
		if a.barred == nil {
			p.Slots = append(p.Slots, r.slot(cell, a.periods))
		} else if !a.barred[cell] {
			p.Slots, p.Costs = append(p.Slots, r.slot(cell, a.periods)), append(p.Costs, a.costs[cell])
		}
	}
	if len(p.Costs) > 0 && slices.Max(p.Costs) == 0 {
		p.Costs = nil
	}
	return p
}
