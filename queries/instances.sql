-- name: NextInstanceID :one
SELECT CAST(coalesce(max(id), 0) + 1 AS INTEGER) FROM instances;

-- name: GetInstance :one
SELECT * FROM instances WHERE id = @id;

-- name: GetNewestInstance :one
SELECT * FROM instances WHERE term_id = @term_id ORDER BY number DESC LIMIT 1;

-- name: ListInstances :many
SELECT * FROM instances WHERE term_id = @term_id ORDER BY number;

-- name: InsertInstance :exec
INSERT INTO instances (
    id, term_id, number, digest, derived, source, created_at, first_day, last_day, timezone, period_minutes,
    weeks, source_term, source_days
)
VALUES (
    @id, @term_id, @number, @digest, @derived, @source, @created_at, @first_day, @last_day, @timezone,
    @period_minutes, @weeks, @source_term, @source_days
);

-- name: InsertHoliday :exec
INSERT INTO holidays (instance_id, id, first_date, last_date, name, start_minute, end_minute, runs_as)
VALUES (@instance_id, @id, @first_date, @last_date, @name, @start_minute, @end_minute, @runs_as);

-- name: ListHolidays :many
SELECT * FROM holidays WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertRule :exec
INSERT INTO rules (instance_id, rule, weight)
VALUES (@instance_id, @rule, @weight);

-- name: ListRules :many
SELECT * FROM rules WHERE instance_id = @instance_id ORDER BY rule;

-- name: InsertRoom :exec
INSERT INTO rooms (instance_id, id, name, capacity, building)
VALUES (@instance_id, @id, @name, @capacity, @building);

-- name: ListRooms :many
SELECT * FROM rooms WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertRoomType :exec
INSERT INTO room_types (instance_id, room_id, position, type)
VALUES (@instance_id, @room_id, @position, @type);

-- name: ListRoomTypes :many
SELECT * FROM room_types WHERE instance_id = @instance_id ORDER BY room_id, position;

-- name: InsertRoomList :exec
INSERT INTO room_lists (instance_id, id)
VALUES (@instance_id, @id);

-- name: ListRoomLists :many
SELECT * FROM room_lists WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertRoomListRoom :exec
INSERT INTO room_list_rooms (instance_id, list_id, position, room_id, cost)
VALUES (@instance_id, @list_id, @position, @room_id, @cost);

-- name: ListRoomListRooms :many
SELECT * FROM room_list_rooms WHERE instance_id = @instance_id ORDER BY list_id, position;

-- name: InsertLecturer :exec
INSERT INTO lecturers (instance_id, id, name, max_weekly_minutes, max_daily_minutes, max_days, min_weekly_minutes)
VALUES (@instance_id, @id, @name, @max_weekly_minutes, @max_daily_minutes, @max_days, @min_weekly_minutes);

-- name: ListLecturers :many
SELECT * FROM lecturers WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertLecturerProfile :exec
INSERT INTO lecturer_profiles (instance_id, lecturer_id, position, profile)
VALUES (@instance_id, @lecturer_id, @position, @profile);

-- name: ListLecturerProfiles :many
SELECT * FROM lecturer_profiles WHERE instance_id = @instance_id ORDER BY lecturer_id, position;

-- name: InsertStudentGroup :exec
INSERT INTO student_groups (instance_id, id, name, program, max_daily_minutes)
VALUES (@instance_id, @id, @name, @program, @max_daily_minutes);

-- name: ListStudentGroups :many
SELECT * FROM student_groups WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertPattern :exec
INSERT INTO patterns (instance_id, id, name)
VALUES (@instance_id, @id, @name);

-- name: ListPatterns :many
SELECT * FROM patterns WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertPatternTime :exec
INSERT INTO pattern_times (instance_id, pattern_id, position, days, start_minute, end_minute, week_mask, cost)
VALUES (@instance_id, @pattern_id, @position, @days, @start_minute, @end_minute, @week_mask, @cost);

-- name: ListPatternTimes :many
SELECT * FROM pattern_times WHERE instance_id = @instance_id ORDER BY pattern_id, position;

-- name: InsertSection :exec
INSERT INTO sections (
    instance_id, id, course, section, title, students, weekly_minutes, profile, choose_lecturer, min_days,
    setup, component, parent, student_limit
)
VALUES (
    @instance_id, @id, @course, @section, @title, @students, @weekly_minutes, @profile, @choose_lecturer,
    @min_days, @setup, @component, @parent, @student_limit
);

-- name: ListSections :many
SELECT * FROM sections WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertSectionLecturer :exec
INSERT INTO section_lecturers (instance_id, section_id, position, lecturer_id)
VALUES (@instance_id, @section_id, @position, @lecturer_id);

-- name: ListSectionLecturers :many
SELECT * FROM section_lecturers WHERE instance_id = @instance_id ORDER BY section_id, position;

-- name: InsertSectionGroup :exec
INSERT INTO section_groups (instance_id, section_id, position, group_id)
VALUES (@instance_id, @section_id, @position, @group_id);

-- name: ListSectionGroups :many
SELECT * FROM section_groups WHERE instance_id = @instance_id ORDER BY section_id, position;

-- name: InsertMeeting :exec
INSERT INTO meetings (
    instance_id, section_id, position, pattern_id, optional, room_type, needs_room, allowed_list_id, usual_list_id,
    first_date, last_date, shared, same_time, class_id, type, profile, cost_list_id
)
VALUES (
    @instance_id, @section_id, @position, @pattern_id, @optional, @room_type, @needs_room, @allowed_list_id,
    @usual_list_id, @first_date, @last_date, @shared, @same_time, @class_id, @type, @profile, @cost_list_id
);

-- name: ListMeetings :many
SELECT * FROM meetings WHERE instance_id = @instance_id ORDER BY section_id, position;

-- name: InsertAvailability :exec
INSERT INTO availability (
    instance_id, id, lecturer_id, room_id, group_id, course, level, days, start_minute, end_minute, first_date,
    last_date, week_mask, in_weeks
)
VALUES (
    @instance_id, @id, @lecturer_id, @room_id, @group_id, @course, @level, @days, @start_minute, @end_minute,
    @first_date, @last_date, @week_mask, @in_weeks
);

-- name: ListAvailability :many
SELECT * FROM availability WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertPin :exec
INSERT INTO pins (
    instance_id, id, section_id, meeting, days, start_minute, end_minute, room_id, lecturer_id, week_mask
)
VALUES (
    @instance_id, @id, @section_id, @meeting, @days, @start_minute, @end_minute, @room_id, @lecturer_id, @week_mask
);

-- name: ListPins :many
SELECT * FROM pins WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertRuleRow :exec
INSERT INTO rule_rows (instance_id, id, rule, weight, scope, days, start_minute, end_minute, over_term)
VALUES (@instance_id, @id, @rule, @weight, @scope, @days, @start_minute, @end_minute, @over_term);

-- name: ListRuleRows :many
SELECT * FROM rule_rows WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertRuleRowName :exec
INSERT INTO rule_row_names (instance_id, row_id, position, name, section, meeting)
VALUES (@instance_id, @row_id, @position, @name, @section, @meeting);

-- name: ListRuleRowNames :many
SELECT * FROM rule_row_names WHERE instance_id = @instance_id ORDER BY row_id, position;

-- name: InsertRuleRowType :exec
INSERT INTO rule_row_types (instance_id, row_id, position, type)
VALUES (@instance_id, @row_id, @position, @type);

-- name: ListRuleRowTypes :many
SELECT * FROM rule_row_types WHERE instance_id = @instance_id ORDER BY row_id, position;

-- name: InsertRuleRowValue :exec
INSERT INTO rule_row_values (instance_id, row_id, position, value)
VALUES (@instance_id, @row_id, @position, @value);

-- name: ListRuleRowValues :many
SELECT * FROM rule_row_values WHERE instance_id = @instance_id ORDER BY row_id, position;

-- name: InsertLabel :exec
INSERT INTO labels (instance_id, id, day_mask, start_minute, end_minute, name)
VALUES (@instance_id, @id, @day_mask, @start_minute, @end_minute, @name);

-- name: ListLabels :many
SELECT * FROM labels WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertTravel :exec
INSERT INTO travel (instance_id, id, from_place, to_place, minutes)
VALUES (@instance_id, @id, @from_place, @to_place, @minutes);

-- name: ListTravel :many
SELECT * FROM travel WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertLecturerCourse :exec
INSERT INTO lecturer_courses (instance_id, lecturer_id, position, course)
VALUES (@instance_id, @lecturer_id, @position, @course);

-- name: ListLecturerCourses :many
SELECT * FROM lecturer_courses WHERE instance_id = @instance_id ORDER BY lecturer_id, position;

-- name: InsertGroupParent :exec
INSERT INTO group_parents (instance_id, group_id, position, parent_id)
VALUES (@instance_id, @group_id, @position, @parent_id);

-- name: ListGroupParents :many
SELECT * FROM group_parents WHERE instance_id = @instance_id ORDER BY group_id, position;

-- name: InsertSubgroup :exec
INSERT INTO subgroups (instance_id, group_id, subgroup_id)
VALUES (@instance_id, @group_id, @subgroup_id);

-- name: ListSubgroups :many
SELECT * FROM subgroups WHERE instance_id = @instance_id ORDER BY group_id, subgroup_id;

-- name: InsertStudent :exec
INSERT INTO students (instance_id, id, name, course_list_id)
VALUES (@instance_id, @id, @name, @course_list_id);

-- name: ListStudents :many
SELECT * FROM students WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertStudentMembership :exec
INSERT INTO student_memberships (instance_id, student_id, position, group_id)
VALUES (@instance_id, @student_id, @position, @group_id);

-- name: ListStudentMemberships :many
SELECT * FROM student_memberships WHERE instance_id = @instance_id ORDER BY student_id, position;

-- name: InsertCourseList :exec
INSERT INTO course_lists (instance_id, id)
VALUES (@instance_id, @id);

-- name: ListCourseLists :many
SELECT * FROM course_lists WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertCourseListCourse :exec
INSERT INTO course_list_courses (instance_id, list_id, position, course, section, section_id)
VALUES (@instance_id, @list_id, @position, @course, @section, @section_id);

-- name: ListCourseListCourses :many
SELECT * FROM course_list_courses WHERE instance_id = @instance_id ORDER BY list_id, position;

-- name: InsertMeetingLecturer :exec
INSERT INTO meeting_lecturers (instance_id, section_id, meeting, position, lecturer_id)
VALUES (@instance_id, @section_id, @meeting, @position, @lecturer_id);

-- name: ListMeetingLecturers :many
SELECT * FROM meeting_lecturers WHERE instance_id = @instance_id ORDER BY section_id, meeting, position;

-- name: InsertMeetingWeek :exec
INSERT INTO meeting_weeks (instance_id, section_id, meeting, position, week_mask)
VALUES (@instance_id, @section_id, @meeting, @position, @week_mask);

-- name: ListMeetingWeeks :many
SELECT * FROM meeting_weeks WHERE instance_id = @instance_id ORDER BY section_id, meeting, position;
