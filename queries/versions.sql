-- name: NextVersionID :one
SELECT CAST(coalesce(max(id), 0) + 1 AS INTEGER) FROM versions;

-- name: GetVersion :one
SELECT * FROM versions WHERE id = @id;

-- name: GetVersionByNumber :one
SELECT * FROM versions WHERE term_id = @term_id AND number = @number;

-- name: NewestVersionNumber :one
SELECT CAST(coalesce(max(number), 0) AS INTEGER) FROM versions WHERE term_id = @term_id;

-- name: ListVersions :many
SELECT sqlc.embed(v), i.number AS instance_number, r.solver, r.status AS run_status,
    pt.name AS parent_term, p.number AS parent_number,
    c.added, c.removed, c.changed, c.changed_students,
    CAST((SELECT count(*) FROM students u WHERE u.instance_id = v.instance_id) AS INTEGER) AS students
FROM versions v
JOIN instances i ON i.id = v.instance_id
LEFT JOIN runs r ON r.id = v.run_id
LEFT JOIN versions p ON p.id = v.parent_id
LEFT JOIN terms pt ON pt.id = p.term_id
LEFT JOIN version_changes c ON c.version_id = v.id
WHERE v.term_id = @term_id AND v.number >= @first_number AND v.number <= @last_number
ORDER BY v.number;

-- name: InsertVersion :exec
INSERT INTO versions (
    id, term_id, number, instance_id, digest, parent_id, origin, run_id, note, created_at, hard, soft, inherited,
    scorer
)
VALUES (
    @id, @term_id, @number, @instance_id, @digest, @parent_id, @origin, @run_id, @note, @created_at, @hard, @soft,
    @inherited, @scorer
);

-- name: SaveVersionChange :exec
REPLACE INTO version_changes (
    version_id, previous_id, added, removed, unchanged, changed, changed_time, changed_room, changed_lecturer,
    changed_dates, changed_students
)
VALUES (
    @version_id, @previous_id, @added, @removed, @unchanged, @changed, @changed_time, @changed_room,
    @changed_lecturer, @changed_dates, @changed_students
);

-- name: ListVersionChanges :many
SELECT c.version_id, c.previous_id FROM version_changes c
JOIN versions v ON v.id = c.version_id
ORDER BY v.term_id, v.number;

-- name: InsertAssignment :exec
INSERT INTO assignments (
    version_id, instance_id, section_id, meeting, days, start_minute, end_minute, room_id, week_mask, in_weeks
)
VALUES (
    @version_id, @instance_id, @section_id, @meeting, @days, @start_minute, @end_minute, @room_id, @week_mask,
    @in_weeks
);

-- name: ListAssignments :many
SELECT * FROM assignments WHERE version_id = @version_id ORDER BY section_id, meeting;

-- name: InsertAssignmentLecturer :exec
INSERT INTO assignment_lecturers (version_id, instance_id, section_id, position, lecturer_id, own_only)
VALUES (@version_id, @instance_id, @section_id, @position, @lecturer_id, @own_only);

-- name: ListAssignmentLecturers :many
SELECT * FROM assignment_lecturers WHERE version_id = @version_id ORDER BY section_id, position;

-- name: InsertAssignmentOwnLecturer :exec
INSERT INTO assignment_own_lecturers (version_id, instance_id, section_id, meeting, position, lecturer_id)
VALUES (@version_id, @instance_id, @section_id, @meeting, @position, @lecturer_id);

-- name: ListAssignmentOwnLecturers :many
SELECT * FROM assignment_own_lecturers WHERE version_id = @version_id ORDER BY section_id, meeting, position;

-- name: InsertEnrolment :exec
INSERT INTO enrolments (version_id, instance_id, student_id, section_id)
VALUES (@version_id, @instance_id, @student_id, @section_id);

-- name: InsertSectionSize :exec
INSERT INTO section_sizes (version_id, section_id, students) VALUES (@version_id, @section_id, @students);

-- name: ListEnrolments :many
SELECT * FROM enrolments WHERE version_id = @version_id ORDER BY student_id, section_id;

-- name: InsertVersionWeek :exec
INSERT INTO version_weeks (version_id, is_sample, number)
VALUES (@version_id, @is_sample, @number);

-- name: ListVersionWeeks :many
SELECT * FROM version_weeks WHERE version_id = @version_id ORDER BY number;

-- name: InsertViolation :exec
INSERT INTO violations (
    version_id, instance_id, id, rule, hard, inherited, units, cost, room_id, lecturer_id, group_id, day, message,
    in_weeks
)
VALUES (
    @version_id, @instance_id, @id, @rule, @hard, @inherited, @units, @cost, @room_id, @lecturer_id, @group_id,
    @day, @message, @in_weeks
);

-- name: ListViolations :many
SELECT * FROM violations WHERE version_id = @version_id ORDER BY id;

-- name: InsertViolationMeeting :exec
INSERT INTO violation_meetings (version_id, instance_id, violation_id, position, section_id, meeting)
VALUES (@version_id, @instance_id, @violation_id, @position, @section_id, @meeting);

-- name: ListViolationMeetings :many
SELECT * FROM violation_meetings WHERE version_id = @version_id ORDER BY violation_id, position;

-- name: ListKeptClashes :many
SELECT v.rule, a.section_id AS section_a, a.meeting AS meeting_a, b.section_id AS section_b, b.meeting AS meeting_b
FROM violations v
JOIN violation_meetings a ON a.version_id = v.version_id AND a.violation_id = v.id AND a.position = 0
JOIN violation_meetings b ON b.version_id = v.version_id AND b.violation_id = v.id AND b.position = 1
WHERE v.version_id = @version_id AND v.inherited = 1
ORDER BY v.id;

-- name: InsertPublication :exec
INSERT INTO publications (version_id, effective_at, recorded_at, note, first_date, last_date)
VALUES (@version_id, @effective_at, @recorded_at, @note, @first_date, @last_date);

-- name: ListPublications :many
SELECT v.number, p.effective_at, p.recorded_at, p.note, p.first_date, p.last_date
FROM publications p
JOIN versions v ON v.id = p.version_id
WHERE v.term_id = @term_id
ORDER BY p.effective_at, p.id;

-- name: ListGoverning :many
SELECT version, CAST(coalesce(classes_from, '') AS TEXT) AS classes_from,
    CAST(coalesce(classes_until, '') AS TEXT) AS classes_until
FROM v_governing WHERE term = @term ORDER BY 2;
