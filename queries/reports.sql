-- The ready-made reports. db/report.go writes each one's arguments into its
-- text, and that text is both what runs and what --show-sql prints.

-- name: ReportRoomUse :many
WITH slots AS (
    SELECT DISTINCT day_number, start_minute, end_minute
    FROM v_meetings AS m
    WHERE m.term = @term AND m.version = @version AND m.room IS NOT NULL
), swept AS (
    SELECT start_minute, end_minute, max(end_minute) OVER (
        PARTITION BY day_number ORDER BY start_minute ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS reached
    FROM slots
), week AS (
    SELECT coalesce(nullif(CAST(@week_hours AS REAL), 0),
        total(max(0, end_minute - max(start_minute, coalesce(reached, 0)))) / 60) AS week_hours
    FROM swept
)
SELECT room, capacity, sections, round(hours, 2) AS hours,
    round(100 * hours / week_hours) AS use_percent,
    round(mean_students, 1) AS mean_students,
    round(100 * mean_students / capacity) AS seat_percent
FROM week CROSS JOIN v_room_use AS r
WHERE r.term = @term AND r.version = @version
ORDER BY hours DESC, room;

-- name: ReportLecturerLoad :many
SELECT lecturer, sections, students, days, round(hours, 2) AS hours, round(max_hours, 2) AS max_hours,
    round(team_hours, 2) AS team_hours, round(term_hours, 1) AS term_hours
FROM v_lecturer_load
WHERE term = @term AND version = @version
ORDER BY hours DESC, lecturer;

-- name: ReportFreeRooms :many
-- A room with 'only' windows is booked outside those that hold on all the dates asked for.
-- Weeks are compared as bit masks, counted from the Monday before the term's first day.
WITH asked AS (
    SELECT w.number AS on_day, CAST(@start_time AS TEXT) AS from_time, CAST(@end_time AS TEXT) AS to_time,
        CAST(@first_date AS TEXT) AS from_date, CAST(@last_date AS TEXT) AS to_date,
        julianday(t.first_day, 'weekday 0') - 7 + w.number AS first_week, t.first_day, t.last_day
    FROM v_terms AS t CROSS JOIN weekdays AS w
    WHERE t.term = @term AND instr(CAST(@days AS TEXT), w.name) > 0
), listed AS (
    SELECT m.room, 'unavailable' AS level, m.day_number, m.start_time, m.end_time, m.first_date, m.last_date, m.week_mask
    FROM v_meetings AS m
    WHERE m.term = @term AND m.version = @version AND m.minutes > 0
    UNION ALL
    SELECT b.name, b.level, b.day_number, b.start_time, b.end_time, b.first_date, b.last_date, b.week_mask
    FROM v_availability AS b
    WHERE b.term = @term AND b.kind = 'room'
), shared AS (
    SELECT room, level, day_number, start_time, end_time, week_mask, first_week,
        julianday(max(coalesce(first_date, from_date), from_date), 'weekday ' || (day_number % 7)) AS since,
        julianday(min(coalesce(last_date, to_date), to_date)) AS till,
        coalesce(first_date, '0001') <= max(from_date, coalesce(first_day, from_date))
            AND coalesce(last_date, '9999-12-31') >= min(to_date, coalesce(last_day, to_date)) AS throughout
    FROM asked CROSS JOIN listed
    WHERE day_number = on_day
), held AS (
    SELECT room, level, day_number, start_time, end_time, week_mask, throughout,
        coalesce((-1 << max(0, CAST((since - first_week) / 7 AS INTEGER)))
            & ~(-1 << max(0, CAST((till - first_week + 7) / 7 AS INTEGER))), -1) AS asked_weeks
    FROM shared WHERE since <= till
), opening AS (
    SELECT room, day_number, start_time, end_time FROM held
    WHERE level = 'only' AND throughout AND (week_mask = 0 OR asked_weeks & ~week_mask = 0)
    UNION ALL
    SELECT room, on_day, '00:00', '00:00' FROM asked CROSS JOIN listed WHERE level = 'only'
    UNION ALL
    SELECT room, on_day, '24:00', '24:00' FROM asked CROSS JOIN listed WHERE level = 'only'
), bookings AS (
    SELECT room, start_time AS starts, end_time AS ends FROM held
    WHERE level = 'unavailable' AND (week_mask = 0 OR asked_weeks & week_mask <> 0)
    UNION ALL
    SELECT room, max(end_time) OVER (
        PARTITION BY room, day_number ORDER BY start_time ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), start_time
    FROM opening
), booked AS (
    SELECT room, max(starts < to_time AND ends > from_time) AS is_taken,
        max(CASE WHEN ends <= from_time THEN ends END) AS free_from,
        min(CASE WHEN starts >= to_time THEN starts END) AS free_until
    FROM asked CROSS JOIN bookings
    WHERE starts < ends
    GROUP BY room
), periods AS (
    SELECT l.name, printf('%02d:%02d', l.start_minute / 60, l.start_minute % 60) AS starts,
        printf('%02d:%02d', l.end_minute / 60, l.end_minute % 60) AS ends
    FROM v_terms AS t JOIN labels AS l ON l.instance_id = t.instance_id AND l.day_mask = 0
    WHERE t.term = @term
)
SELECT r.room, r.building, r.capacity, r.room_type,
    coalesce((SELECT p.name FROM periods AS p WHERE p.starts = b.free_from), b.free_from) AS free_from,
    coalesce((SELECT p.name FROM periods AS p WHERE p.ends = b.free_until), b.free_until) AS free_until
FROM v_room_use AS r
LEFT JOIN booked AS b ON b.room = r.room
WHERE r.term = @term AND r.version = @version AND coalesce(b.is_taken, 0) = 0
    AND coalesce(r.capacity, 0) >= CAST(@min_capacity AS INTEGER)
    AND (CAST(@room_type AS TEXT) = ''
        OR instr('; ' || r.room_type || '; ', '; ' || CAST(@room_type AS TEXT) || '; ') > 0)
    AND r.room IN (SELECT n.name FROM v_terms AS t JOIN rooms AS n ON n.instance_id = t.instance_id
        WHERE t.term = @term)
ORDER BY r.capacity IS NULL, r.capacity, r.room;

-- name: ReportPeakHours :many
-- A room's or a section's overlapping meetings are cut into pieces that do not
-- overlap, so that plain sums count each once. A sum can peak only where a
-- piece starts or an hour does. A labelled period takes the place of the hour.
WITH RECURSIVE meets AS (
    SELECT k.number AS week, m.day_number, m.start_minute, m.end_minute, m.class_id, m.room, m.section_id, m.students
    FROM v_meetings AS m
    JOIN v_terms AS t ON t.term = m.term
    LEFT JOIN version_weeks AS k ON k.version_id = m.version_id AND CASE
        WHEN CAST(@on_date AS TEXT) = '' OR t.first_day IS NULL THEN k.is_sample
        ELSE date(t.first_day, 'weekday 0', (7 * k.number - 7) || ' days') = date(CAST(@on_date AS TEXT), 'weekday 0') END
    WHERE m.term = @term AND m.version = @version AND m.minutes > 0
        AND (m.week_mask = 0 OR m.week_mask >> (k.number - 1) & 1)
        AND (CAST(@on_date AS TEXT) = '' OR (m.day_number % 7 = CAST(strftime('%w', CAST(@on_date AS TEXT)) AS INTEGER)
            AND coalesce(m.first_date, '0001') <= CAST(@on_date AS TEXT)
                AND coalesce(m.last_date, '9999') >= CAST(@on_date AS TEXT)))
), pieces AS (
    SELECT week, day_number, start_minute AS from_minute, end_minute, 1 AS classes, 0 AS rooms, NULL AS students
    FROM meets GROUP BY week, day_number, class_id, start_minute, end_minute
    UNION ALL
    SELECT week, day_number, max(start_minute, coalesce(max(end_minute) OVER (
        PARTITION BY week, day_number, room ORDER BY start_minute
        ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), 0)), end_minute, 0, 1, NULL
    FROM meets WHERE room IS NOT NULL
    UNION ALL
    SELECT week, day_number, max(start_minute, coalesce(max(end_minute) OVER (
        PARTITION BY week, day_number, section_id ORDER BY start_minute
        ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING), 0)), end_minute, 0, 0, students
    FROM meets WHERE students IS NOT NULL
), stretches AS (
    SELECT week, day_number, from_minute, end_minute,
        sum(classes) AS classes, sum(rooms) AS rooms, sum(students) AS students
    FROM pieces WHERE from_minute < end_minute
    GROUP BY week, day_number, from_minute, end_minute
), moments AS (
    SELECT day_number, from_minute AS at_minute, end_minute FROM stretches
    UNION
    SELECT day_number, at_minute / 60 * 60 + 60, end_minute FROM moments WHERE at_minute / 60 * 60 + 60 < end_minute
), named AS (
    SELECT l.day_mask, l.start_minute, l.end_minute, l.name
    FROM v_versions AS v JOIN labels AS l ON l.instance_id = v.instance_id
    WHERE v.term = @term AND v.version = @version
), instants AS (
    SELECT day_number, at_minute FROM moments
    UNION
    SELECT w.number, p.start_minute FROM weekdays AS w JOIN named AS p ON p.day_mask = 0
), at_once AS (
    SELECT i.day_number, coalesce(d.name, w.name) AS day, coalesce(p.start_minute, i.at_minute / 60 * 60) AS opens,
        p.name AS period, sum(s.classes) AS classes, sum(s.rooms) AS rooms, sum(s.students) AS students
    FROM instants AS i
    JOIN weekdays AS w ON w.number = i.day_number
    JOIN stretches AS s ON s.day_number = i.day_number AND s.from_minute <= i.at_minute AND i.at_minute < s.end_minute
    LEFT JOIN named AS d ON d.day_mask = w.bit
    LEFT JOIN named AS p ON p.start_minute <= i.at_minute AND i.at_minute < p.end_minute
    GROUP BY s.week, i.day_number, i.at_minute
)
SELECT day, coalesce(period, printf('%02d:00', opens / 60)) AS hour, max(classes) AS classes, max(rooms) AS rooms,
    round(100.0 * max(rooms) / (SELECT count(*) FROM v_room_use AS r
        WHERE r.term = @term AND r.version = @version)) AS rooms_percent,
    max(students) AS students
FROM at_once
GROUP BY day_number, opens, period
ORDER BY 3 DESC, day_number, opens;

-- name: ReportCourse :many
SELECT term, version, section, title, lecturer, coalesce(times_label, times) AS times, rooms, students
FROM v_sections
WHERE course IN (SELECT j.value FROM json_each(CAST(@spellings AS TEXT)) AS j)
    AND CASE WHEN CAST(@newest AS BOOLEAN) THEN is_newest ELSE is_current END
    AND (CAST(@archived AS BOOLEAN) OR NOT is_archived)
ORDER BY term_order, section;

-- name: ReportLecturer :many
SELECT s.term, s.version, s.course, s.section, s.title, coalesce(s.times_label, s.times) AS times,
    s.rooms, s.students, round(s.hours, 2) AS hours, round(l.hours, 2) AS load_hours
FROM v_lecturer_load AS l
CROSS JOIN v_section_lecturers AS t ON t.term = l.term AND t.version = l.version AND t.lecturer = l.lecturer
CROSS JOIN v_sections AS s ON s.term = t.term AND s.version = t.version AND s.section_id = t.section_id
WHERE l.lecturer IN (SELECT j.value FROM json_each(CAST(@spellings AS TEXT)) AS j)
    AND CASE WHEN CAST(@newest AS BOOLEAN) THEN l.is_newest ELSE l.is_current END
    AND (CAST(@archived AS BOOLEAN) OR NOT l.is_archived)
ORDER BY s.term_order, s.course, s.section;

-- name: ReportChurn :many
SELECT term, version, previous, origin, added, removed, changed,
    changed_time AS time, changed_room AS room, changed_lecturer AS lecturer,
    round(100.0 * changed / (changed + unchanged), 1) AS changed_percent, changed_dates AS dates
FROM v_changes
WHERE term = @term OR (@term = '' AND (CAST(@archived AS BOOLEAN) OR NOT is_archived))
ORDER BY term_order, version;

-- name: AnyDatesChanged :one
SELECT CAST(count(*) > 0 AS BOOLEAN) FROM v_changes
WHERE changed_dates > 0 AND (term = @term OR (@term = '' AND (CAST(@archived AS BOOLEAN) OR NOT is_archived)));

-- name: ReportOfficial :many
SELECT term, version, official_from, official_until, note
FROM v_publications
WHERE date(official_from) <= CAST(@on_date AS TEXT)
    AND (official_until IS NULL OR date(official_until) > CAST(@on_date AS TEXT))
    AND (term = @term OR (@term = '' AND (CAST(@archived AS BOOLEAN) OR NOT is_archived)))
ORDER BY term_order;

-- name: AnyDatedPublication :one
SELECT CAST(count(*) > 0 AS BOOLEAN) FROM v_publications
WHERE classes_from IS NOT NULL AND (term = @term OR (@term = '' AND (CAST(@archived AS BOOLEAN) OR NOT is_archived)));

-- name: ReportGoverning :many
-- Once a term has been published from a date, a day of it has the version that governs its classes.
WITH governed AS (
    SELECT g.term, g.publication_id, g.classes_from, g.classes_until
    FROM v_governing AS g
    JOIN v_terms AS t ON t.term = g.term
    WHERE CAST(@on_date AS TEXT) >= coalesce(g.classes_from, t.first_day, '')
        AND CAST(@on_date AS TEXT) <= coalesce(g.classes_until, '9999-12-31')
        AND g.term IN (SELECT d.term FROM v_publications AS d WHERE d.classes_from IS NOT NULL)
)
SELECT p.term, p.version, p.official_from, p.official_until, p.note, g.classes_from, g.classes_until
FROM v_publications AS p
LEFT JOIN governed AS g ON g.term = p.term
WHERE CASE WHEN g.term IS NOT NULL THEN g.publication_id = p.publication_id
        ELSE p.publication_id = (
            SELECT w.publication_id FROM v_publications AS w
            WHERE w.term = p.term AND w.classes_from IS NULL AND date(w.official_from) <= CAST(@on_date AS TEXT)
            ORDER BY w.official_from DESC, w.publication_id DESC LIMIT 1) END
    AND (p.term = @term OR (@term = '' AND (CAST(@archived AS BOOLEAN) OR NOT p.is_archived)))
ORDER BY p.term_order;

-- The names that the two reports across terms can be asked for.

-- name: ListCourseNames :many
SELECT DISTINCT s.course AS name, v.instance_id, v.is_archived
FROM v_versions AS v
CROSS JOIN sections AS s ON s.instance_id = v.instance_id
WHERE CASE WHEN CAST(@newest AS BOOLEAN) THEN v.is_newest ELSE v.is_current END;

-- name: ListLecturerNames :many
SELECT l.name, v.instance_id, v.is_archived
FROM v_versions AS v
CROSS JOIN lecturers AS l ON l.instance_id = v.instance_id
WHERE CASE WHEN CAST(@newest AS BOOLEAN) THEN v.is_newest ELSE v.is_current END;
