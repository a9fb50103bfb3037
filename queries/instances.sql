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
    id, term_id, number, digest, derived, source, created_at, first_day, last_day, timezone, period_minutes
)
VALUES (
    @id, @term_id, @number, @digest, @derived, @source, @created_at, @first_day, @last_day, @timezone,
    @period_minutes
);

-- name: InsertHoliday :exec
INSERT INTO holidays (instance_id, id, first_date, last_date, name)
VALUES (@instance_id, @id, @first_date, @last_date, @name);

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
INSERT INTO room_list_rooms (instance_id, list_id, position, room_id)
VALUES (@instance_id, @list_id, @position, @room_id);

-- name: ListRoomListRooms :many
SELECT * FROM room_list_rooms WHERE instance_id = @instance_id ORDER BY list_id, position;

-- name: InsertLecturer :exec
INSERT INTO lecturers (instance_id, id, name, max_weekly_minutes, max_daily_minutes, max_days)
VALUES (@instance_id, @id, @name, @max_weekly_minutes, @max_daily_minutes, @max_days);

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
INSERT INTO pattern_times (instance_id, pattern_id, position, days, start_minute, end_minute)
VALUES (@instance_id, @pattern_id, @position, @days, @start_minute, @end_minute);

-- name: ListPatternTimes :many
SELECT * FROM pattern_times WHERE instance_id = @instance_id ORDER BY pattern_id, position;

-- name: InsertSection :exec
INSERT INTO sections (
    instance_id, id, course, section, title, students, weekly_minutes, profile, choose_lecturer, min_days
)
VALUES (
    @instance_id, @id, @course, @section, @title, @students, @weekly_minutes, @profile, @choose_lecturer,
    @min_days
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
    instance_id, section_id, position, pattern_id, optional, room_type, needs_room, allowed_list_id,
    usual_list_id, first_date, last_date, shared, same_time, class_id
)
VALUES (
    @instance_id, @section_id, @position, @pattern_id, @optional, @room_type, @needs_room, @allowed_list_id,
    @usual_list_id, @first_date, @last_date, @shared, @same_time, @class_id
);

-- name: ListMeetings :many
SELECT * FROM meetings WHERE instance_id = @instance_id ORDER BY section_id, position;

-- name: InsertAvailability :exec
INSERT INTO availability (
    instance_id, id, lecturer_id, room_id, group_id, course, level, days, start_minute, end_minute,
    first_date, last_date
)
VALUES (
    @instance_id, @id, @lecturer_id, @room_id, @group_id, @course, @level, @days, @start_minute, @end_minute,
    @first_date, @last_date
);

-- name: ListAvailability :many
SELECT * FROM availability WHERE instance_id = @instance_id ORDER BY id;

-- name: InsertPin :exec
INSERT INTO pins (instance_id, id, section_id, meeting, days, start_minute, end_minute, room_id, lecturer_id)
VALUES (
    @instance_id, @id, @section_id, @meeting, @days, @start_minute, @end_minute, @room_id, @lecturer_id
);

-- name: ListPins :many
SELECT * FROM pins WHERE instance_id = @instance_id ORDER BY id;
