package fet

import (
	"slices"
	"strings"

	"timetabledb/solver/model"
)

// peoplesRules are the constraints on one teacher or set of students, or on all, by their names without whom.
var peoplesRules = map[string]form{
	"MaxHoursDaily":                   {model.DailyHours, "Maximum_Hours_Daily", periodsAsHours},
	"ActivityTagMaxHoursDaily":        {model.DailyHours, "Maximum_Hours_Daily", periodsAsHours},
	"MinHoursDaily":                   {"min-daily-hours", "Minimum_Hours_Daily", periodsAsHours},
	"MaxHoursContinuously":            {"max-run", "Maximum_Hours_Continuously", periodsAsHours},
	"ActivityTagMaxHoursContinuously": {"max-run", "Maximum_Hours_Continuously", periodsAsHours},
	"MaxGapsPerDay":                   {"daily-gaps", "Max_Gaps", count},
	"MaxGapsPerWeek":                  {"weekly-gaps", "Max_Gaps", count},
	"MaxDaysPerWeek":                  {model.TeachingDays, "Max_Days_Per_Week", count},
	"IntervalMaxDaysPerWeek":          {model.TeachingDays, "Max_Days_Per_Week", count},
	"MinDaysPerWeek":                  {model.MinDays, "Minimum_Days_Per_Week", count},
	"MinGapsBetweenBuildingChanges":   {"travel", "Min_Gaps_Between_Building_Changes", periodsAsMinutes},
	"MaxBuildingChangesPerDay":        {"building-changes", "Max_Building_Changes_Per_Day", count},
	"MaxBuildingChangesPerWeek":       {"weekly-building-changes", "Max_Building_Changes_Per_Week", count},
	"EarlyMaxBeginningsAtSecondHour":  {"early-start", "Max_Beginnings_At_Second_Hour", count},

	"MinGapsBetweenOrderedPairOfActivityTags": {"time-apart", "MinGaps", periodsAsMinutes},
}

func peoplesRule(kind string) func(*reader, constraint) {
	for _, whom := range []string{"Teachers", "Teacher", "StudentsSet", "Students"} {
		rest, _ := strings.CutPrefix(kind, whom)
		if f, ok := peoplesRules[rest]; ok && rest != kind {
			return func(r *reader, c constraint) { r.peoplesRow(c, whom, rest, f) }
		}
	}
	return nil
}

// whose starts a row. It names a set's leaves, since a sub-group's row would replace its parent's.
func (r *reader) whose(c constraint, whom string) (row model.Constraint, ok bool) {
	row = model.Constraint{Weight: c.weight, For: model.ForGroup}
	switch whom {
	case "Teachers":
		row.For = model.ForLecturer
	case "Teacher":
		row.For, row.Names = model.ForLecturer, []model.Target{{Name: c.get(teacherTags...)}}
		_, ok = r.find(&r.teachers, c.node, row.Names[0].Name)
		return row, ok
	case "StudentsSet":
		g, ok := r.find(&r.groups, c.node, c.get(studentsTags...))
		for i := 0; ok && i < len(r.leaves[g]); i++ {
			row.Names = append(row.Names, model.Target{Name: r.groups.list[r.leaves[g][i]]})
		}
		return row, ok
	}
	return row, true
}

func (r *reader) peoplesRow(c constraint, whom, kind string, f form) {
	row, ok := r.whose(c, whom)
	row.Rule, row.Values = f.rule, r.values(c, f)
	if strings.HasPrefix(kind, "ActivityTag") {
		row.Types = r.kindsWith(c.get(tagTags...))
		ok = ok && len(row.Types) > 0
	}
	switch {
	case !ok, f.unit == periodsAsMinutes && row.Values[0] == 0:
		return
	case kind == "IntervalMaxDaysPerWeek":
		row.Start, row.End = r.interval(c)
	case f.rule == "max-run" && r.period < 15: // the rule's usual pause would be longer than a free period
		row.Values = append(row.Values, float64(r.period))
	case f.rule == "min-daily-hours" && !c.flag("Allow_Empty_Days", row.For == model.ForLecturer):
		everyDay := row.Clone()
		everyDay.Rule, everyDay.Values = model.MinDays, []float64{float64(len(r.days.list))}
		r.add(everyDay)
	case f.rule == "time-apart":
		r.orderedTags(c, row)
		return
	}
	r.add(row)
}

func (r *reader) interval(c constraint) (start, end model.Clock) {
	first, _ := r.find(&r.hours, c.node, c.get("Interval_Start_Hour"))
	after := len(r.hours.list)
	if name := c.get("Interval_End_Hour"); name != "" {
		after, _ = r.find(&r.hours, c.node, name)
	}
	if after <= first {
		r.problemf(c.node, "the interval must end after it starts; correct its hours")
	}
	return r.clock(first), r.clock(after)
}

// orderedTags has a row for each pair of types that have the two tags, and for each teacher a set of classes.
func (r *reader) orderedTags(c constraint, row model.Constraint) {
	seconds := r.kindsWith(c.get("Second_Activity_Tag"))
	for _, first := range r.kindsWith(c.get("First_Activity_Tag")) {
		for _, second := range seconds {
			if row.Types = slices.Compact([]string{first, second}); row.For == model.ForGroup {
				r.add(row.Clone())
				continue
			}
			for l, name := range r.teachers.list {
				if r.work++; len(row.Names) > 0 && row.Names[0].Name != name {
					continue
				}
				own := row.Clone()
				own.For, own.Names = model.ForClasses, targets(r.where(func(a *activity) bool {
					return slices.Contains(a.teachers, l) && slices.Contains(row.Types, a.kind())
				}))
				if len(own.Names) > 1 {
					r.add(own)
				}
			}
			if !r.afford(0) {
				return
			}
		}
	}
}
