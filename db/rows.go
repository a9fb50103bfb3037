package db

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"reflect"
	"strconv"

	"timetabledb/db/internal/query"
)

// instanceRows is an instance as the tables hold it, each in key order.
type instanceRows struct {
	Calendar           []calendarRow // just one
	Holidays           []query.Holiday
	Rules              []query.Rule
	Rooms              []query.Room
	RoomTypes          []query.RoomType
	RoomLists          []query.RoomList
	RoomListRooms      []query.RoomListRoom
	Lecturers          []query.Lecturer
	LecturerProfiles   []query.LecturerProfile
	StudentGroups      []query.StudentGroup
	Patterns           []query.Pattern
	PatternTimes       []query.PatternTime
	Sections           []query.Section
	SectionLecturers   []query.SectionLecturer
	SectionGroups      []query.SectionGroup
	Meetings           []query.Meeting
	Availability       []query.Availability
	Pins               []query.Pin
	RuleRows           []query.RuleRow
	RuleRowNames       []query.RuleRowName
	RuleRowTypes       []query.RuleRowType
	RuleRowValues      []query.RuleRowValue
	Travel             []query.Travel
	LecturerCourses    []query.LecturerCourse
	GroupParents       []query.GroupParent
	Subgroups          []query.Subgroup
	Students           []query.Student
	StudentMemberships []query.StudentMembership
	CourseLists        []query.CourseList
	CourseListCourses  []query.CourseListCourse
	MeetingLecturers   []query.MeetingLecturer
	MeetingWeeks       []query.MeetingWeek
	Labels             []query.Label
}

// calendarRow is the part of the instance's own row that is data.
type calendarRow struct {
	FirstDay, LastDay *string
	Timezone          string
	PeriodMinutes     int
	Weeks             int
	SourceTerm        string
	SourceDays        int
}

func calendarOf(head query.Instance) calendarRow {
	return calendarRow{
		head.FirstDay, head.LastDay, head.Timezone, head.PeriodMinutes, head.Weeks, head.SourceTerm, head.SourceDays,
	}
}

// timetableRows is a timetable as the tables hold it, each in key order.
type timetableRows struct {
	Assignments         []query.Assignment
	AssignmentLecturers []query.AssignmentLecturer
	OwnLecturers        []query.AssignmentOwnLecturer
	Weeks               []query.VersionWeek
	Enrolments          []query.Enrolment
}

func (r *instanceRows) digest() string { return digestOf(reflect.ValueOf(*r)) }
func (r timetableRows) digest() string { return digestOf(reflect.ValueOf(r)) }

// digestOf hashes every column but the owner's id, so no stored field can be left
// out of it. Zero values are skipped, so that a column or table added by a later
// format leaves old digests valid. The names and order of the fields are part of the file format.
func digestOf(tables reflect.Value) string {
	hash := sha256.New()
	var line []byte
	for i := range tables.NumField() {
		table, name := tables.Field(i), tables.Type().Field(i).Name
		columns := reflect.VisibleFields(table.Type().Elem())
		for n := range table.Len() {
			line = append(line[:0], name...)
			for c, column := range columns {
				if value := table.Index(n).Field(c); !value.IsZero() && column.Name != "InstanceID" && column.Name != "VersionID" {
					line = appendValue(append(append(line, ' '), column.Name...), reflect.Indirect(value))
				}
			}
			hash.Write(append(line, '\n'))
		}
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func appendValue(line []byte, value reflect.Value) []byte {
	line = append(line, '=')
	switch value.Kind() {
	case reflect.String:
		return append(append(strconv.AppendInt(line, int64(value.Len()), 10), ':'), value.String()...)
	case reflect.Float64:
		return strconv.AppendFloat(line, value.Float(), 'g', -1, 64)
	case reflect.Bool:
		return strconv.AppendBool(line, value.Bool())
	}
	return strconv.AppendInt(line, value.Int(), 10)
}

// batch runs queries until one fails, and keeps that error.
type batch struct {
	ctx context.Context
	err error
}

// insertAll takes a table's rows where sqlc's insert takes a twin of their type.
func insertAll[Row, Params any](b *batch, insert func(context.Context, Params) error, rows []Row) {
	twin := reflect.TypeFor[Params]()
	for i := 0; i < len(rows) && b.err == nil; i++ {
		b.err = insert(b.ctx, reflect.ValueOf(rows[i]).Convert(twin).Interface().(Params))
	}
}

func listAll[Row any](b *batch, list func(context.Context, int) ([]Row, error), id int) (rows []Row) {
	if b.err == nil {
		rows, b.err = list(b.ctx, id)
	}
	return rows
}

func (t *tx) insertRows(ctx context.Context, r *instanceRows) error {
	b := &batch{ctx: ctx}
	insertAll(b, t.q.InsertHoliday, r.Holidays)
	insertAll(b, t.q.InsertRule, r.Rules)
	insertAll(b, t.q.InsertRoom, r.Rooms)
	insertAll(b, t.q.InsertRoomType, r.RoomTypes)
	insertAll(b, t.q.InsertRoomList, r.RoomLists)
	insertAll(b, t.q.InsertRoomListRoom, r.RoomListRooms)
	insertAll(b, t.q.InsertLecturer, r.Lecturers)
	insertAll(b, t.q.InsertLecturerProfile, r.LecturerProfiles)
	insertAll(b, t.q.InsertStudentGroup, r.StudentGroups)
	insertAll(b, t.q.InsertPattern, r.Patterns)
	insertAll(b, t.q.InsertPatternTime, r.PatternTimes)
	insertAll(b, t.q.InsertSection, r.Sections)
	insertAll(b, t.q.InsertSectionLecturer, r.SectionLecturers)
	insertAll(b, t.q.InsertSectionGroup, r.SectionGroups)
	insertAll(b, t.q.InsertMeeting, r.Meetings)
	insertAll(b, t.q.InsertAvailability, r.Availability)
	insertAll(b, t.q.InsertPin, r.Pins)
	insertAll(b, t.q.InsertRuleRow, r.RuleRows)
	insertAll(b, t.q.InsertRuleRowName, r.RuleRowNames)
	insertAll(b, t.q.InsertRuleRowType, r.RuleRowTypes)
	insertAll(b, t.q.InsertRuleRowValue, r.RuleRowValues)
	insertAll(b, t.q.InsertTravel, r.Travel)
	insertAll(b, t.q.InsertLecturerCourse, r.LecturerCourses)
	insertAll(b, t.q.InsertGroupParent, r.GroupParents)
	insertAll(b, t.q.InsertSubgroup, r.Subgroups)
	insertAll(b, t.q.InsertCourseList, r.CourseLists)
	insertAll(b, t.q.InsertCourseListCourse, r.CourseListCourses)
	insertAll(b, t.q.InsertStudent, r.Students)
	insertAll(b, t.q.InsertStudentMembership, r.StudentMemberships)
	insertAll(b, t.q.InsertMeetingLecturer, r.MeetingLecturers)
	insertAll(b, t.q.InsertMeetingWeek, r.MeetingWeeks)
	insertAll(b, t.q.InsertLabel, r.Labels)
	return b.err
}

func (t *tx) selectRows(ctx context.Context, head query.Instance) (*instanceRows, error) {
	b, id := &batch{ctx: ctx}, head.ID
	r := &instanceRows{
		Calendar:           []calendarRow{calendarOf(head)},
		Holidays:           listAll(b, t.q.ListHolidays, id),
		Rules:              listAll(b, t.q.ListRules, id),
		Rooms:              listAll(b, t.q.ListRooms, id),
		RoomTypes:          listAll(b, t.q.ListRoomTypes, id),
		RoomLists:          listAll(b, t.q.ListRoomLists, id),
		RoomListRooms:      listAll(b, t.q.ListRoomListRooms, id),
		Lecturers:          listAll(b, t.q.ListLecturers, id),
		LecturerProfiles:   listAll(b, t.q.ListLecturerProfiles, id),
		StudentGroups:      listAll(b, t.q.ListStudentGroups, id),
		Patterns:           listAll(b, t.q.ListPatterns, id),
		PatternTimes:       listAll(b, t.q.ListPatternTimes, id),
		Sections:           listAll(b, t.q.ListSections, id),
		SectionLecturers:   listAll(b, t.q.ListSectionLecturers, id),
		SectionGroups:      listAll(b, t.q.ListSectionGroups, id),
		Meetings:           listAll(b, t.q.ListMeetings, id),
		Availability:       listAll(b, t.q.ListAvailability, id),
		Pins:               listAll(b, t.q.ListPins, id),
		RuleRows:           listAll(b, t.q.ListRuleRows, id),
		RuleRowNames:       listAll(b, t.q.ListRuleRowNames, id),
		RuleRowTypes:       listAll(b, t.q.ListRuleRowTypes, id),
		RuleRowValues:      listAll(b, t.q.ListRuleRowValues, id),
		Travel:             listAll(b, t.q.ListTravel, id),
		LecturerCourses:    listAll(b, t.q.ListLecturerCourses, id),
		GroupParents:       listAll(b, t.q.ListGroupParents, id),
		Subgroups:          listAll(b, t.q.ListSubgroups, id),
		Students:           listAll(b, t.q.ListStudents, id),
		StudentMemberships: listAll(b, t.q.ListStudentMemberships, id),
		CourseLists:        listAll(b, t.q.ListCourseLists, id),
		CourseListCourses:  listAll(b, t.q.ListCourseListCourses, id),
		MeetingLecturers:   listAll(b, t.q.ListMeetingLecturers, id),
		MeetingWeeks:       listAll(b, t.q.ListMeetingWeeks, id),
		Labels:             listAll(b, t.q.ListLabels, id),
	}
	return r, b.err
}
