package itc2019

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// meaning is the row of rules that says what a type of distribution says.
type meaning struct {
	rule       model.Rule
	parameters []func(int) float64 // each gives a value
	fixed      []float64           // the values of one without parameters
	overTerm   bool
	// perWeek is set where the competition multiplies by the penalty before it divides by the weeks and rounds
	// down. The penalty is then the row's last value, and no part of its weight.
	perWeek bool
}

// The units of parameters. None can matter beyond the bounds here, which keep them within what a row may hold.
func count(n int) float64       { return float64(min(n, slotsPerDay)) }
func minutes(slots int) float64 { return count(slots) * slotMinutes }

// hours has two decimals, which are enough to give back the minute.
func hours(slots int) float64 {
	return math.Round(float64(min(slots, 120_000))*slotMinutes/60*100) / 100
}

// shortestPause is the least that parts two blocks, where a gap of so many slots does not.
func shortestPause(slots int) float64 { return minutes(slots) + slotMinutes }

func units(each ...func(int) float64) []func(int) float64 { return each }

var meanings = map[string]meaning{
	"SameAttendees":  {rule: "same-attendees"},
	"NotOverlap":     {rule: "time-apart"},
	"MinGap":         {rule: "time-apart", parameters: units(minutes)},
	"Overlap":        {rule: "overlap"},
	"SameDays":       {rule: "same-day"},
	"DifferentDays":  {rule: "days-apart", fixed: []float64{1}, overTerm: true},
	"SameTime":       {rule: "same-hours"},
	"DifferentTime":  {rule: "other-hours"},
	"SameStart":      {rule: model.SameStart, overTerm: true},
	"SameRoom":       {rule: "same-room"},
	"DifferentRoom":  {rule: "other-room"},
	"SameWeeks":      {rule: "same-weeks"},
	"DifferentWeeks": {rule: "other-weeks"},
	"Precedence":     {rule: "before", overTerm: true},
	"WorkDay":        {rule: "day-span", parameters: units(hours)},
	"MaxDays":        {rule: model.TeachingDays, parameters: units(count), overTerm: true},
	"MaxDayLoad":     {rule: model.DailyHours, parameters: units(hours), overTerm: true, perWeek: true},
	"MaxBreaks":      {rule: "max-breaks", parameters: units(count, shortestPause), overTerm: true, perWeek: true},
	"MaxBlock":       {rule: "max-run", parameters: units(hours, shortestPause), overTerm: true, perWeek: true},
}

// distribution is one that is being read.
type distribution struct {
	row    model.Constraint
	weight int // may be more than one row can have
	at     table.Place
}

// maxRows is how many rows a term, and one heavy distribution of it, may have.
const maxRows, maxRowsOfOne = 500_000, 100

func (r *reader) openDistribution() {
	m, values := r.readType()
	weight, penalty := int(model.Hard), r.optional("penalty", int(model.MaxWeight))
	switch {
	case !r.weighed:
		r.log.Problemf(table.Place{File: r.Place().File}, "<optimization> must come before the distributions; move it")
	case r.flag("required", false):
	case m.perWeek:
		weight, values = r.distributionWeight*min(penalty, 1), append(values, float64(penalty))
	default:
		weight = r.distributionWeight * penalty
	}
	if most := maxRowsOfOne * int(model.MaxWeight); weight > most {
		r.problemf("this penalty times the weight of distributions is over %d; lower one, or make it required", most)
		weight = 0
	}
	row := model.Constraint{Rule: m.rule, For: model.ForClasses, Values: values, OverTerm: m.overTerm}
	r.distribution, r.listed = distribution{row, weight, r.Place()}, map[int]bool{}
}

// readType reads one such as "MaxBlock(60,6)".
func (r *reader) readType() (meaning, []float64) {
	label := r.get("type")
	name, list, _ := strings.Cut(label, "(")
	m, known := meanings[name]
	if !known {
		hint := table.Hint(name, slices.Sorted(maps.Keys(meanings)), "correct it")
		r.problemf("there is no type of distribution %.40q; %s", name, hint)
		return m, nil
	}
	values := slices.Clone(m.fixed)
	given := strings.FieldsFunc(list, func(c rune) bool { return c == ',' || c == ')' || c == ' ' })
	sound := len(given) == len(m.parameters)
	for i := 0; sound && i < len(given); i++ {
		n, err := strconv.Atoi(given[i])
		values, sound = append(values, m.parameters[i](n)), err == nil && n >= 0
	}
	if !sound {
		r.problemf("the type is %.40q, and %s takes %s; correct it", label, name,
			[...]string{"no parameter", "one whole number", "two whole numbers"}[len(m.parameters)])
	}
	return m, values
}

func (r *reader) readMember() {
	class, ok := r.find(r.classes, "class", "id")
	if !ok {
		return
	}
	key, row := r.in.Sections[class].Key, &r.distribution.row
	if r.listed[class] {
		r.log.Notef(r.Place(), "class %s is in this distribution twice, and counts once", key.Section)
		return
	}
	row.Names, r.listed[class] = append(row.Names, model.Target{Name: key.Course, Section: key.Section}), true
}

// closeDistribution shares a weight that is too much for one row between several.
func (r *reader) closeDistribution() {
	d := r.distribution
	for left := d.weight; len(d.row.Names) > 0; d.row = d.row.Clone() {
		d.row.Weight = min(model.Weight(left), model.MaxWeight)
		if r.addRow(d.row, d.at); d.row.Weight == model.Weight(left) {
			return
		}
		left -= int(d.row.Weight)
	}
}

func (r *reader) addRow(row model.Constraint, at table.Place) {
	if len(r.in.Constraints) == maxRows {
		r.log.Problemf(at, "a term can have at most %d rows of rules; split it", maxRows)
		return
	}
	r.in.Constraints, r.lines["Constraints"] = append(r.in.Constraints, row), append(r.lines["Constraints"], at.Line)
}
