package db

import (
	"encoding/binary"
	"maps"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/internal/query"
	"timetabledb/solver/model"
)

// encoder turns a valid instance into rows; decode.go is its inverse.
type encoder struct {
	instanceRows
	id      int
	in      *model.Instance
	lists   map[string]int // room lists by their contents
	courses map[string]int // course lists likewise
	class   map[model.Ref]int
}

func encode(id int, in *model.Instance) *instanceRows {
	e := &encoder{id: id, in: in, lists: map[string]int{}, courses: map[string]int{}, class: map[model.Ref]int{}}
	for i, class := range in.Classes() {
		for _, r := range class.Meetings() {
			e.class[r] = i
		}
	}
	e.calendarAndRules()
	e.resources()
	for s := range in.Sections {
		e.section(s)
	}
	e.windows()
	e.pins()
	e.ruleRows()
	e.groups()
	e.students()
	return &e.instanceRows
}

func (e *encoder) calendarAndRules() {
	c := e.in.Calendar
	e.Calendar = []calendarRow{{
		dateColumn(c.Dates.First), dateColumn(c.Dates.Last), c.Timezone, c.Period(), c.Weeks, c.Source, c.SourceDays,
	}}
	for i, h := range c.Holidays {
		add(&e.Holidays, query.Holiday{
			InstanceID: e.id, ID: i, FirstDate: h.Dates.First.String(), LastDate: h.Dates.Last.String(), Name: h.Name,
			StartMinute: int(h.Start), EndMinute: int(h.End), RunsAs: weekdayColumn(h.RunsAs),
		})
	}
	for i, l := range c.Labels {
		add(&e.Labels, query.Label{
			InstanceID: e.id, ID: i, DayMask: int(l.Day), StartMinute: int(l.Start), EndMinute: int(l.End), Name: l.Name,
		})
	}
	rules := e.in.Rules.Complete()
	for _, rule := range slices.Sorted(maps.Keys(rules)) {
		if usual, _ := rule.Default(); rules[rule] != usual || slices.Contains(alwaysStored, string(rule)) {
			add(&e.Rules, query.Rule{InstanceID: e.id, Rule: string(rule), Weight: int(rules[rule])})
		}
	}
}

// alwaysStored are the rules of format 1. A later rule has a row only where its weight is not the default, so that a
// term that does not use it keeps its digest. That default must find nothing in such a term, and can never change.
var alwaysStored = strings.Fields(`
	room-clash lecturer-clash group-clash section-clash unavailable unassigned not-allowed pinned room-type
	lecturer-profile time-preference room-capacity room-gaps weekly-hours group-gaps lecturer-gaps lecturer-load
	daily-hours teaching-days min-days isolated-meeting room-stability same-start unusual-room
	changed-time changed-lecturer changed-room`)

func (e *encoder) resources() {
	for i, r := range e.in.Rooms {
		add(&e.Rooms, query.Room{
			InstanceID: e.id, ID: i, Name: r.Name, Capacity: limitColumn(r.Capacity), Building: r.Building,
		})
		for n, kind := range r.Types {
			add(&e.RoomTypes, query.RoomType{InstanceID: e.id, RoomID: i, Position: n, Type: kind})
		}
	}
	for i, l := range e.in.Lecturers {
		add(&e.Lecturers, query.Lecturer{
			InstanceID: e.id, ID: i, Name: l.Name,
			MaxWeeklyMinutes: limitColumn(l.WeeklyMinutes), MaxDailyMinutes: limitColumn(l.DailyMinutes),
			MaxDays: limitColumn(l.Days), MinWeeklyMinutes: l.MinWeeklyMinutes,
		})
		for n, profile := range l.Profiles {
			add(&e.LecturerProfiles, query.LecturerProfile{InstanceID: e.id, LecturerID: i, Position: n, Profile: profile})
		}
		for n, course := range l.Courses {
			add(&e.LecturerCourses, query.LecturerCourse{InstanceID: e.id, LecturerID: i, Position: n, Course: course})
		}
	}
	for i, w := range e.in.Travel {
		add(&e.Travel, query.Travel{InstanceID: e.id, ID: i, FromPlace: w.From, ToPlace: w.To, Minutes: w.Minutes})
	}
	for i, p := range e.in.Patterns {
		add(&e.Patterns, query.Pattern{InstanceID: e.id, ID: i, Name: p.Name})
		for n, s := range p.Slots {
			row := query.PatternTime{
				InstanceID: e.id, PatternID: i, Position: n,
				Days: int(s.Days), StartMinute: int(s.Start), EndMinute: int(s.End), WeekMask: int64(s.Weeks),
			}
			if len(p.Costs) > 0 {
				row.Cost = p.Costs[n]
			}
			add(&e.PatternTimes, row)
		}
	}
}

func (e *encoder) ruleRows() {
	for i, c := range e.in.Constraints {
		add(&e.RuleRows, query.RuleRow{
			InstanceID: e.id, ID: i, Rule: string(c.Rule), Weight: int(c.Weight), Scope: string(c.For),
			Days: int(c.Days), StartMinute: int(c.Start), EndMinute: int(c.End), OverTerm: c.OverTerm,
		})
		for n, t := range c.Names {
			add(&e.RuleRowNames, query.RuleRowName{
				InstanceID: e.id, RowID: i, Position: n, Name: t.Name, Section: t.Section, Meeting: t.Meeting,
			})
		}
		for n, kind := range c.Types {
			add(&e.RuleRowTypes, query.RuleRowType{InstanceID: e.id, RowID: i, Position: n, Type: kind})
		}
		for n, value := range c.Values {
			add(&e.RuleRowValues, query.RuleRowValue{InstanceID: e.id, RowID: i, Position: n, Value: value})
		}
	}
}

func (e *encoder) groups() {
	within := make([][]int, len(e.in.Groups))
	for i, above := range e.in.Audience().Above {
		for _, g := range above[1:] {
			add(&within[g], i)
		}
	}
	for i, g := range e.in.Groups {
		add(&e.StudentGroups, query.StudentGroup{
			InstanceID: e.id, ID: i, Name: g.Name, Program: g.Program, MaxDailyMinutes: limitColumn(g.DailyMinutes),
		})
		for n, parent := range g.Parents.List() {
			add(&e.GroupParents, query.GroupParent{InstanceID: e.id, GroupID: i, Position: n, ParentID: parent})
		}
		for _, sub := range within[i] {
			add(&e.Subgroups, query.Subgroup{InstanceID: e.id, GroupID: i, SubgroupID: sub})
		}
	}
}

func (e *encoder) students() {
	for i, s := range e.in.Students {
		add(&e.Students, query.Student{InstanceID: e.id, ID: i, Name: s.Name, CourseListID: e.courseList(s.Courses)})
		for n, g := range s.Groups {
			add(&e.StudentMemberships, query.StudentMembership{InstanceID: e.id, StudentID: i, Position: n, GroupID: g})
		}
	}
	// The model says which section each course gives, as it would to a student who took nothing else.
	alone := model.Instance{Sections: e.in.Sections, Groups: e.in.Groups}
	for _, c := range e.CourseListCourses {
		add(&alone.Students, model.Student{Courses: []model.Key{{Course: c.Course, Section: c.Section}}})
	}
	for i, given := range alone.Audience().Taken {
		if len(given) > 0 {
			e.CourseListCourses[i].SectionID = &given[0]
		}
	}
}

func (e *encoder) courseList(keys []model.Key) *int {
	if len(keys) == 0 {
		return nil
	}
	var contents []byte
	for _, key := range keys {
		contents = strconv.AppendQuote(strconv.AppendQuote(contents, key.Course), key.Section)
	}
	list, known := e.courses[string(contents)]
	if !known {
		list = len(e.CourseLists)
		e.courses[string(contents)] = list
		add(&e.CourseLists, query.CourseList{InstanceID: e.id, ID: list})
		for n, key := range keys {
			add(&e.CourseListCourses, query.CourseListCourse{
				InstanceID: e.id, ListID: list, Position: n, Course: key.Course, Section: key.Section,
			})
		}
	}
	return &list
}

func (e *encoder) section(i int) {
	s := &e.in.Sections[i]
	add(&e.Sections, query.Section{
		InstanceID: e.id, ID: i, Course: s.Key.Course, Section: s.Key.Section, Title: s.Title, Students: s.Students,
		WeeklyMinutes: s.WeeklyMinutes, Profile: s.Profile, ChooseLecturer: s.ChooseLecturer, MinDays: s.MinDays,
		Setup: s.Setup, Component: s.Component, Parent: s.Parent, StudentLimit: limitColumn(s.Limit),
	})
	for n, l := range s.Lecturers {
		add(&e.SectionLecturers, query.SectionLecturer{InstanceID: e.id, SectionID: i, Position: n, LecturerID: l})
	}
	for n, g := range s.Groups {
		add(&e.SectionGroups, query.SectionGroup{InstanceID: e.id, SectionID: i, Position: n, GroupID: g})
	}
	for n, m := range s.Meetings {
		add(&e.Meetings, query.Meeting{
			InstanceID: e.id, SectionID: i, Position: n, PatternID: m.Pattern, Optional: m.Optional,
			RoomType: m.RoomType, NeedsRoom: !m.NoRoom,
			AllowedListID: e.roomList(m.Rooms), UsualListID: e.roomList(m.UsualRooms), CostListID: e.costList(m.RoomCosts),
			FirstDate: dateColumn(m.Dates.First), LastDate: dateColumn(m.Dates.Last), Shared: m.Shared, SameTime: m.SameTime,
			ClassID: e.class[model.Ref{Section: i, Meeting: n}], Type: m.Type, Profile: m.Profile,
		})
		for k, l := range m.Lecturers {
			add(&e.MeetingLecturers, query.MeetingLecturer{
				InstanceID: e.id, SectionID: i, Meeting: n, Position: k, LecturerID: l,
			})
		}
		for k, weeks := range m.Weeks {
			add(&e.MeetingWeeks, query.MeetingWeek{
				InstanceID: e.id, SectionID: i, Meeting: n, Position: k, WeekMask: int64(weeks),
			})
		}
	}
}

func (e *encoder) roomList(rooms []int) *int {
	free := make([]model.RoomCost, len(rooms))
	for i, room := range rooms {
		free[i].Room = room
	}
	return e.costList(free)
}

func (e *encoder) costList(rooms []model.RoomCost) *int {
	if len(rooms) == 0 {
		return nil
	}
	var key []byte
	for _, r := range rooms {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(r.Room)), uint64(r.Cost))
	}
	list, known := e.lists[string(key)]
	if !known {
		list = len(e.RoomLists)
		e.lists[string(key)] = list
		add(&e.RoomLists, query.RoomList{InstanceID: e.id, ID: list})
		for n, r := range rooms {
			add(&e.RoomListRooms, query.RoomListRoom{InstanceID: e.id, ListID: list, Position: n, RoomID: r.Room, Cost: r.Cost})
		}
	}
	return &list
}

func (e *encoder) windows() {
	lecturers, rooms, groups := e.in.LecturerIndex(), e.in.RoomIndex(), e.in.GroupIndex()
	for i, w := range e.in.Windows {
		row := query.Availability{
			InstanceID: e.id, ID: i, Level: string(w.Level),
			Days: int(w.Time.Days), StartMinute: int(w.Time.Start), EndMinute: int(w.Time.End),
			FirstDate: dateColumn(w.Time.Dates.First), LastDate: dateColumn(w.Time.Dates.Last),
			WeekMask: int64(w.Time.Weeks), InWeeks: w.Time.Weeks.String(),
		}
		switch w.Owner.Kind {
		case model.KindLecturer:
			row.LecturerID = new(lecturers.Find(w.Owner.Name))
		case model.KindRoom:
			row.RoomID = new(rooms.Find(w.Owner.Name))
		case model.KindGroup:
			row.GroupID = new(groups.Find(w.Owner.Name))
		case model.KindCourse:
			row.Course = new(w.Owner.Name)
		}
		add(&e.Availability, row)
	}
}

func (e *encoder) pins() {
	for i, p := range e.in.Pins {
		add(&e.Pins, query.Pin{
			InstanceID: e.id, ID: i, SectionID: p.Section, Meeting: indexColumn(p.Meeting),
			Days: nullable(int(p.Days), 0), StartMinute: indexColumn(int(p.Start)), EndMinute: indexColumn(int(p.End)),
			RoomID: indexColumn(p.Room), LecturerID: indexColumn(p.Lecturer), WeekMask: nullable(int64(p.Weeks), 0),
		})
	}
}

func indexColumn(i int) *int { return nullable(i, model.None) }

func weekdayColumn(day model.Days) *int {
	if day == 0 {
		return nil
	}
	return new(day.Index() + 1)
}

func dateColumn(d model.Date) *string { return nullable(d.String(), "") }

func limitColumn(l model.Limit) *int {
	if !l.Set {
		return nil
	}
	return &l.Max
}
