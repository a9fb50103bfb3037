package db

import (
	"errors"
	"slices"

	"timetabledb/db/internal/query"
	"timetabledb/solver/model"
)

// decoder turns rows back into an instance. It follows their ids unchecked, so
// the rows must come from encode or match a digest of rows that did.
type decoder struct {
	*instanceRows
	in  *model.Instance
	err error
}

func decode(rows *instanceRows) (*model.Instance, error) {
	d := &decoder{instanceRows: rows, in: &model.Instance{Rules: model.Rules{}.Complete()}}
	d.calendarAndRules()
	d.resources()
	d.sections()
	d.windows()
	d.pins()
	d.ruleRows()
	d.students()
	return d.in, d.err
}

func (d *decoder) calendarAndRules() {
	c := d.Calendar[0]
	d.in.Calendar = model.Calendar{
		Dates: d.dates(c.FirstDay, c.LastDay), Timezone: c.Timezone, PeriodMinutes: c.PeriodMinutes,
		Weeks: c.Weeks, Source: c.SourceTerm, SourceDays: c.SourceDays,
	}
	for _, h := range d.Holidays {
		add(&d.in.Calendar.Holidays, d.holiday(h))
	}
	for _, l := range d.Labels {
		start, end := model.Clock(l.StartMinute), model.Clock(l.EndMinute)
		label := model.Label{Day: model.Days(l.DayMask), Start: start, End: end, Name: l.Name}
		d.in.Calendar.Labels = append(d.in.Calendar.Labels, label)
	}
	for _, r := range d.Rules {
		d.in.Rules[model.Rule(r.Rule)] = model.Weight(r.Weight)
	}
}

func (d *decoder) holiday(row query.Holiday) model.Holiday {
	h := model.Holiday{
		Dates: d.dates(&row.FirstDate, &row.LastDate), Name: row.Name,
		Start: model.Clock(row.StartMinute), End: model.Clock(row.EndMinute),
	}
	if day := orElse(row.RunsAs, 0); day > 0 {
		h.RunsAs = model.Mon << (day - 1)
	}
	return h
}

func (d *decoder) resources() {
	in := d.in
	for _, r := range d.Rooms {
		add(&in.Rooms, model.Room{Name: r.Name, Capacity: limitOf(r.Capacity), Building: r.Building})
	}
	for _, r := range d.RoomTypes {
		add(&in.Rooms[r.RoomID].Types, r.Type)
	}
	for _, l := range d.Lecturers {
		add(&in.Lecturers, model.Lecturer{
			Name: l.Name, Days: limitOf(l.MaxDays), MinWeeklyMinutes: l.MinWeeklyMinutes,
			WeeklyMinutes: limitOf(l.MaxWeeklyMinutes), DailyMinutes: limitOf(l.MaxDailyMinutes),
		})
	}
	for _, p := range d.LecturerProfiles {
		add(&in.Lecturers[p.LecturerID].Profiles, p.Profile)
	}
	for _, c := range d.LecturerCourses {
		add(&in.Lecturers[c.LecturerID].Courses, c.Course)
	}
	for _, w := range d.Travel {
		add(&in.Travel, model.Way{From: w.FromPlace, To: w.ToPlace, Minutes: w.Minutes})
	}
	for _, g := range d.StudentGroups {
		add(&in.Groups, model.Group{Name: g.Name, Program: g.Program, DailyMinutes: limitOf(g.MaxDailyMinutes)})
	}
	for _, p := range d.GroupParents {
		g := &in.Groups[p.GroupID]
		g.Parents = model.IndexesOf(append(g.Parents.List(), p.ParentID)...)
	}
	for _, p := range d.Patterns {
		add(&in.Patterns, model.Pattern{Name: p.Name})
	}
	for _, t := range d.PatternTimes {
		add(&in.Patterns[t.PatternID].Slots, slotOf(t.Days, t.StartMinute, t.EndMinute, t.WeekMask))
	}
	for _, t := range d.PatternTimes {
		if p := &in.Patterns[t.PatternID]; t.Cost != 0 {
			if p.Costs == nil {
				p.Costs = make([]int, len(p.Slots))
			}
			p.Costs[t.Position] = t.Cost
		}
	}
}

func (d *decoder) ruleRows() {
	in := d.in
	for _, r := range d.RuleRows {
		add(&in.Constraints, model.Constraint{
			Rule: model.Rule(r.Rule), Weight: model.Weight(r.Weight), For: model.Scope(r.Scope),
			Days: model.Days(r.Days), Start: model.Clock(r.StartMinute), End: model.Clock(r.EndMinute), OverTerm: r.OverTerm,
		})
	}
	for _, r := range d.RuleRowNames {
		add(&in.Constraints[r.RowID].Names, model.Target{Name: r.Name, Section: r.Section, Meeting: r.Meeting})
	}
	for _, r := range d.RuleRowTypes {
		add(&in.Constraints[r.RowID].Types, r.Type)
	}
	for _, r := range d.RuleRowValues {
		add(&in.Constraints[r.RowID].Values, r.Value)
	}
}

func (d *decoder) students() {
	in := d.in
	lists := map[int][]model.Key{}
	for _, c := range d.CourseListCourses {
		lists[c.ListID] = append(lists[c.ListID], model.Key{Course: c.Course, Section: c.Section})
	}
	for _, s := range d.Students {
		add(&in.Students, model.Student{Name: s.Name, Courses: slices.Clip(lists[indexOf(s.CourseListID)])})
	}
	for _, m := range d.StudentMemberships {
		add(&in.Students[m.StudentID].Groups, m.GroupID)
	}
}

func (d *decoder) sections() {
	in := d.in
	for _, s := range d.Sections {
		add(&in.Sections, model.Section{
			Key: model.Key{Course: s.Course, Section: s.Section}, Title: s.Title, Students: s.Students,
			WeeklyMinutes: s.WeeklyMinutes, Profile: s.Profile, ChooseLecturer: s.ChooseLecturer, MinDays: s.MinDays,
			Setup: s.Setup, Component: s.Component, Parent: s.Parent, Limit: limitOf(s.StudentLimit),
		})
	}
	for _, l := range d.SectionLecturers {
		add(&in.Sections[l.SectionID].Lecturers, l.LecturerID)
	}
	for _, g := range d.SectionGroups {
		add(&in.Sections[g.SectionID].Groups, g.GroupID)
	}
	lists, costs := map[int][]int{}, map[int][]model.RoomCost{}
	for _, r := range d.RoomListRooms {
		lists[r.ListID] = append(lists[r.ListID], r.RoomID)
		costs[r.ListID] = append(costs[r.ListID], model.RoomCost{Room: r.RoomID, Cost: r.Cost})
	}
	list := func(id *int) []int { return slices.Clip(lists[indexOf(id)]) }
	for _, m := range d.Meetings {
		add(&in.Sections[m.SectionID].Meetings, model.Meeting{
			Pattern: m.PatternID, Optional: m.Optional, RoomType: m.RoomType, NoRoom: !m.NeedsRoom,
			Rooms: list(m.AllowedListID), UsualRooms: list(m.UsualListID), RoomCosts: slices.Clip(costs[indexOf(m.CostListID)]),
			Dates: d.dates(m.FirstDate, m.LastDate), Shared: m.Shared, SameTime: m.SameTime, Type: m.Type, Profile: m.Profile,
		})
	}
	for _, l := range d.MeetingLecturers {
		add(&in.Sections[l.SectionID].Meetings[l.Meeting].Lecturers, l.LecturerID)
	}
	for _, w := range d.MeetingWeeks {
		add(&in.Sections[w.SectionID].Meetings[w.Meeting].Weeks, model.Weeks(w.WeekMask))
	}
}

func (d *decoder) windows() {
	for _, w := range d.Availability {
		slot := slotOf(w.Days, w.StartMinute, w.EndMinute, w.WeekMask)
		time := model.Time{Slot: slot, Dates: d.dates(w.FirstDate, w.LastDate)}
		add(&d.in.Windows, model.Window{Owner: d.owner(w), Time: time, Level: model.Level(w.Level)})
	}
}

func (d *decoder) owner(w query.Availability) model.Owner {
	switch {
	case w.LecturerID != nil:
		return model.Owner{Kind: model.KindLecturer, Name: d.in.Lecturers[*w.LecturerID].Name}
	case w.RoomID != nil:
		return model.Owner{Kind: model.KindRoom, Name: d.in.Rooms[*w.RoomID].Name}
	case w.GroupID != nil:
		return model.Owner{Kind: model.KindGroup, Name: d.in.Groups[*w.GroupID].Name}
	}
	return model.Owner{Kind: model.KindCourse, Name: *w.Course}
}

func (d *decoder) pins() {
	for _, p := range d.Pins {
		add(&d.in.Pins, model.Pin{
			Section: p.SectionID, Meeting: indexOf(p.Meeting), Days: model.Days(orElse(p.Days, 0)),
			Start: model.Clock(indexOf(p.StartMinute)), End: model.Clock(indexOf(p.EndMinute)),
			Room: indexOf(p.RoomID), Lecturer: indexOf(p.LecturerID), Weeks: model.Weeks(orElse(p.WeekMask, 0)),
		})
	}
}

func (d *decoder) dates(first, last *string) model.Dates {
	dates, err := datesOf(first, last)
	if d.err == nil {
		d.err = err
	}
	return dates
}

func datesOf(first, last *string) (model.Dates, error) {
	from, firstErr := model.ParseDate(orElse(first, ""))
	to, lastErr := model.ParseDate(orElse(last, ""))
	return model.Dates{First: from, Last: to}, errors.Join(firstErr, lastErr)
}

func slotOf(days, start, end int, weeks int64) model.Slot {
	return model.Slot{Days: model.Days(days), Start: model.Clock(start), End: model.Clock(end), Weeks: model.Weeks(weeks)}
}

func indexOf(column *int) int { return orElse(column, model.None) }

func limitOf(column *int) model.Limit { return model.Limit{Max: orElse(column, 0), Set: column != nil} }

func add[T any](list *[]T, item T) { *list = append(*list, item) }
