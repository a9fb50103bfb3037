package fet

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"timetabledb/solver/model"
)

// constraint is an active one, with its weight in the term.
type constraint struct {
	*node
	weight model.Weight
}

func (c constraint) hard() bool { return c.weight == model.Hard }

// weigh turns FET's percentage, which is how stubbornly it retries, into a price: one
// point for each halving of the chance that FET gives up.
func (r *reader) weigh(n *node) model.Weight {
	const heaviest = 10
	if n.first("Weight_Percentage") == nil {
		return model.Hard
	}
	text := n.get("Weight_Percentage")
	switch percent, err := strconv.ParseFloat(strings.TrimSpace(text), 64); {
	case err != nil || !(percent >= 0 && percent <= 100):
		r.problemf(n, "Weight_Percentage is %.40q; it must be a number from 0 to 100", text)
	case percent == 100:
		return model.Hard
	case percent > 0:
		return model.Weight(min(max(1, math.Round(-math.Log2(1-percent/100))), heaviest))
	}
	return model.Off
}

func (r *reader) readConstraints() {
	for _, n := range r.constraints() {
		c, kind := constraint{n, r.weigh(n)}, strings.TrimPrefix(n.tag, "Constraint")
		switch read := readerOf(kind); {
		case !r.afford(100):
			return
		case c.weight == model.Off && kind != "MinDaysBetweenActivities":
		case r.Unlock && (n.tag == timeLock || n.tag == roomLock) && c.hard() && !n.flag("Permanently_Locked", true):
		case read == nil:
			r.lose(n.tag[:min(len(n.tag), 100)], c.hard(), "no rule says this")
		default:
			read(r, c)
		}
	}
}

func readerOf(kind string) func(*reader, constraint) {
	switch kind {
	case "BasicCompulsoryTime", "BasicCompulsorySpace":
		return func(*reader, constraint) {}
	case "BreakTimes":
		return (*reader).breakTimes
	case "TeacherNotAvailableTimes", "StudentsSetNotAvailableTimes", "RoomNotAvailableTimes":
		return (*reader).notAvailable
	case "ActivityPreferredStartingTime":
		return (*reader).startingTime
	case "ActivityPreferredStartingTimes", "ActivitiesPreferredStartingTimes", "SubactivitiesPreferredStartingTimes":
		return (*reader).startingTimes
	case "ActivityPreferredTimeSlots", "ActivitiesPreferredTimeSlots", "SubactivitiesPreferredTimeSlots":
		return (*reader).timeSlots
	case "ActivityEndsStudentsDay", "ActivitiesEndStudentsDay":
		return func(r *reader, c constraint) { r.state(c, "ends-day", model.ForSection, r.selected(c.node)) }
	case "MinDaysBetweenActivities":
		return (*reader).minDays
	}
	switch strings.TrimSuffix(kind, "s") {
	case "ActivityPreferredRoom", "SubjectPreferredRoom", "ActivityTagPreferredRoom", "SubjectActivityTagPreferredRoom":
		return (*reader).preferredRooms
	case "TeacherHomeRoom", "StudentsSetHomeRoom":
		return (*reader).homeRooms
	}
	if rows, ok := setRules[kind]; ok {
		return func(r *reader, c constraint) { r.setRule(c, rows) }
	}
	return peoplesRule(kind)
}

// form is a rule, and the field of a constraint that gives its value.
type form struct {
	rule  model.Rule
	field string
	unit  unit
}

// unit says what a rule makes of FET's number.
type unit int

const (
	count unit = iota
	periodsAsMinutes
	periodsAsHours
)

// setRules are the constraints on a list of activities.
var setRules = map[string][]form{
	"MaxDaysBetweenActivities":          {{"days-within", "MaxDays", count}},
	"MinGapsBetweenActivities":          {{"time-apart", "MinGaps", periodsAsMinutes}},
	"ActivitiesNotOverlapping":          {{rule: "time-apart"}},
	"ActivitiesSameStartingHour":        {{rule: model.SameStart}},
	"ActivitiesSameStartingDay":         {{rule: "same-day"}},
	"ActivitiesSameStartingTime":        {{rule: model.SameStart}, {rule: "same-day"}},
	"TwoActivitiesConsecutive":          {{rule: "back-to-back"}, {rule: "before"}},
	"TwoActivitiesGrouped":              {{rule: "back-to-back"}},
	"ThreeActivitiesGrouped":            {{rule: "back-to-back"}},
	"TwoActivitiesOrdered":              {{rule: "before"}},
	"ActivitiesOccupyMaxDifferentRooms": {{model.RoomStability, "Max_Number_of_Different_Rooms", count}},
	"ActivitiesSameRoomIfConsecutive":   {{rule: "stay-in-room"}},
}

func (r *reader) values(c constraint, f form) []float64 {
	if f.field == "" {
		return nil
	}
	n := r.number(c.node, 0, 10_000, f.field)
	minutes := float64(min(n*r.period, int(model.EndOfDay)))
	switch f.unit {
	case periodsAsMinutes:
		return []float64{minutes}
	case periodsAsHours:
		return []float64{math.Round(minutes/60*10_000) / 10_000}
	default:
		return []float64{float64(n)}
	}
}

func (r *reader) setRule(c constraint, forms []form) {
	set := r.listed(c.node)
	if c.tag == "ConstraintThreeActivitiesGrouped" && len(set) < 3 {
		return // FET drops it with any of its activities
	}
	for _, f := range forms {
		r.state(c, f.rule, model.ForClasses, set, r.values(c, f)...)
	}
}

// state adds a row about some activities, unless they are too few for it to say anything.
func (r *reader) state(c constraint, rule model.Rule, scope model.Scope, set []*activity, values ...float64) {
	if c.weight != model.Off && (len(set) > 1 || len(set) == 1 && scope != model.ForClasses) {
		r.add(model.Constraint{Rule: rule, Weight: c.weight, For: scope, Names: targets(set), Values: values})
	}
}

func (r *reader) add(row model.Constraint) {
	if r.afford(200 * (1 + len(row.Names) + len(row.Types))) {
		r.in.Constraints = append(r.in.Constraints, row)
	}
}

// minDays also states the two parts that FET never breaks, however light the constraint.
func (r *reader) minDays(c constraint) {
	set, days := r.listed(c.node), r.number(c.node, 0, 10_000, "MinDays")
	r.state(c, "days-apart", model.ForClasses, set, float64(days))
	if c.hard() || days == 0 {
		return
	}
	if c.weight = model.Hard; len(set) > 2 {
		r.state(c, "daily-meetings", model.ForClasses, set, 2)
	}
	if c.flag("Consecutive_If_Same_Day", c.flag("Adjacent_If_Broken", false)) {
		r.state(c, "adjacent", model.ForClasses, set)
	}
}

// addUp makes the rows add up as FET's constraints do. A row with a name replaces those
// without, so whoever has one gets a copy of each row for everyone.
func (r *reader) addUp() {
	type kind struct {
		rule  model.Rule
		scope model.Scope
	}
	named, seen := map[kind][]model.Target{}, map[kind]map[model.Target]bool{}
	for _, row := range r.in.Constraints {
		k := kind{row.Rule, row.For}
		if seen[k] == nil {
			seen[k] = map[model.Target]bool{}
		}
		for _, name := range row.Names {
			if !seen[k][name] {
				named[k], seen[k][name] = append(named[k], name), true
			}
		}
	}
	for _, row := range slices.Clone(r.in.Constraints) {
		if names := named[kind{row.Rule, row.For}]; len(row.Names) == 0 && len(names) > 0 {
			row.Names = names
			r.add(row.Clone())
		}
	}
}
