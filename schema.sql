-- The current schema (format 2). docs/reference/schema.md is generated from the comment
-- above each table and view, in which a line "--   a, b: text" describes columns.
--
-- Conventions
--   * Everything in an instance is keyed by (instance_id, id), where id is its
--     position in that instance, from 0. Join on both columns.
--   * days is a bit mask (see weekdays); start_minute and end_minute count from
--     midnight; dates are 'YYYY-MM-DD'; moments are UTC 'YYYY-MM-DDTHH:MM:SSZ'.
--   * week_mask has a bit for each week, or is 0 for every week. Week 1 is the lowest
--     bit, begins on a Monday and holds the term's first day.
--   * A weight is a cost per unit, 0 for off, or -1 for hard.
--   * The rows of an instance or version are written first and its own row last.
--     That row seals it: the triggers below then refuse any further change.
--   * A column that an earlier format lacked must be nullable or default to 0 or '',
--     and have that value unless a term uses it: digests leave out just those.
--   * Nothing here needs a SQLite newer than 3.40.

-- A day's number, name and bit.
CREATE TABLE weekdays (
    number INTEGER PRIMARY KEY, -- 1 is Monday
    name   TEXT NOT NULL UNIQUE,
    bit    INTEGER NOT NULL UNIQUE
) STRICT;

INSERT INTO weekdays (number, name, bit) VALUES
    (1, 'Mon', 1), (2, 'Tue', 2), (3, 'Wed', 4), (4, 'Thu', 8), (5, 'Fri', 16), (6, 'Sat', 32), (7, 'Sun', 64);

-- Terms ----------------------------------------------------------------------

-- A semester's name, its place in the order, and whether it is archived.
CREATE TABLE terms (
    id          INTEGER PRIMARY KEY,
    name        TEXT NOT NULL UNIQUE,
    position    INTEGER NOT NULL, -- the order in which terms are listed and compared
    hand_placed INTEGER NOT NULL DEFAULT 0, -- 1 once 'term order' has placed it: its dates then no longer move it
    created_at  TEXT NOT NULL,
    archived_at TEXT,
    CONSTRAINT term_name_is_plain CHECK (name <> '' AND instr(name, '@') = 0),
    CONSTRAINT term_placement_is_boolean CHECK (hand_placed IN (0, 1))
) STRICT;

-- Instances: immutable revisions of a term's data -----------------------------

-- A revision of a term's data, with its source, its calendar and a digest.
CREATE TABLE instances (
    id             INTEGER PRIMARY KEY,
    term_id        INTEGER NOT NULL REFERENCES terms (id),
    number         INTEGER NOT NULL,
    digest         TEXT NOT NULL,    -- of the data, to recognise an identical import
    derived        INTEGER NOT NULL, -- 1 if the data goes back to a published schedule, not to a term's sheets
    source         TEXT NOT NULL,    -- the file or command that it came from
    created_at     TEXT NOT NULL,
    first_day      TEXT,
    last_day       TEXT,
    timezone       TEXT NOT NULL,
    period_minutes INTEGER NOT NULL,
    weeks          INTEGER NOT NULL DEFAULT 0,  -- of a term that lacks a date
    source_term    TEXT NOT NULL DEFAULT '',    -- what another program's file called the term
    source_days    INTEGER NOT NULL DEFAULT 0,  -- the days of that file's week
    UNIQUE (term_id, number),
    UNIQUE (id, term_id),
    CONSTRAINT instance_number_is_positive CHECK (number > 0),
    CONSTRAINT instance_derived_is_boolean CHECK (derived IN (0, 1)),
    CONSTRAINT instance_dates_are_iso CHECK (first_day IS date(first_day) AND last_day IS date(last_day)),
    CONSTRAINT instance_dates_in_order CHECK (first_day <= last_day),
    CONSTRAINT instance_period_fits_a_day CHECK (period_minutes BETWEEN 1 AND 1440)
) STRICT;

-- A range of dates without classes, without those of some hours, or with another weekday's.
CREATE TABLE holidays (
    instance_id  INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id           INTEGER NOT NULL,
    first_date   TEXT NOT NULL,
    last_date    TEXT NOT NULL,
    name         TEXT NOT NULL,
    start_minute INTEGER NOT NULL DEFAULT 0, -- with end_minute, for part of a day; each is 0 for no limit
    end_minute   INTEGER NOT NULL DEFAULT 0,
    runs_as      INTEGER REFERENCES weekdays (number), -- the weekday whose classes are held instead
    PRIMARY KEY (instance_id, id),
    CONSTRAINT holiday_hours_are_valid CHECK (start_minute BETWEEN 0 AND 1440 AND end_minute BETWEEN 0 AND 1440),
    CONSTRAINT holiday_dates_are_iso CHECK (first_date IS date(first_date) AND last_date IS date(last_date)),
    CONSTRAINT holiday_dates_in_order CHECK (first_date <= last_date)
) STRICT, WITHOUT ROWID;

-- A rule's weight: a cost per unit, 0 for off, or -1 for hard.
CREATE TABLE rules (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    rule        TEXT NOT NULL,
    weight      INTEGER NOT NULL,
    PRIMARY KEY (instance_id, rule),
    CONSTRAINT rule_weight_is_valid CHECK (weight >= -1)
) STRICT, WITHOUT ROWID;

-- A statement of a rule that says more than its weight.
CREATE TABLE rule_rows (
    instance_id  INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id           INTEGER NOT NULL,
    rule         TEXT NOT NULL,
    weight       INTEGER NOT NULL,
    scope        TEXT NOT NULL, -- lecturer, group, classes and so on; '' for all that the rule usually covers
    days         INTEGER NOT NULL, -- days, start_minute and end_minute are 0 for no limit
    start_minute INTEGER NOT NULL,
    end_minute   INTEGER NOT NULL,
    over_term    INTEGER NOT NULL DEFAULT 0, -- 1 counts over the whole term, not week by week
    PRIMARY KEY (instance_id, id),
    CONSTRAINT rule_row_count_is_boolean CHECK (over_term IN (0, 1)),
    CONSTRAINT rule_row_weight_is_valid CHECK (weight >= -1),
    CONSTRAINT rule_row_time_is_valid CHECK (
        days BETWEEN 0 AND 127 AND start_minute BETWEEN 0 AND 1440 AND end_minute BETWEEN 0 AND 1440)
) STRICT, WITHOUT ROWID;

-- A lecturer, group, course, section or meeting that a rule's row names.
CREATE TABLE rule_row_names (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    row_id      INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    name        TEXT NOT NULL,
    section     TEXT NOT NULL,
    meeting     INTEGER NOT NULL, -- from 1; 0 for the whole section
    PRIMARY KEY (instance_id, row_id, position),
    FOREIGN KEY (instance_id, row_id) REFERENCES rule_rows (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A type of meeting that a rule's row keeps to.
CREATE TABLE rule_row_types (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    row_id      INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    type        TEXT NOT NULL,
    PRIMARY KEY (instance_id, row_id, position),
    FOREIGN KEY (instance_id, row_id) REFERENCES rule_rows (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A value of a rule's row.
CREATE TABLE rule_row_values (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    row_id      INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    value       REAL NOT NULL,
    PRIMARY KEY (instance_id, row_id, position),
    FOREIGN KEY (instance_id, row_id) REFERENCES rule_rows (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A room, with its capacity and building.
CREATE TABLE rooms (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id          INTEGER NOT NULL,
    name        TEXT NOT NULL,
    capacity    INTEGER, -- NULL when unknown
    building    TEXT NOT NULL,
    PRIMARY KEY (instance_id, id),
    UNIQUE (instance_id, name),
    CONSTRAINT room_capacity_not_negative CHECK (capacity >= 0)
) STRICT, WITHOUT ROWID;

-- One of a room's types.
CREATE TABLE room_types (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    room_id     INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    type        TEXT NOT NULL,
    PRIMARY KEY (instance_id, room_id, position),
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A list of rooms, stored once however many meetings allow it, usually use it or give it costs.
CREATE TABLE room_lists (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id          INTEGER NOT NULL,
    PRIMARY KEY (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A room on a list of rooms, with its cost if the list is one of costs.
CREATE TABLE room_list_rooms (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    list_id     INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    room_id     INTEGER NOT NULL,
    cost        INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (instance_id, list_id, position),
    FOREIGN KEY (instance_id, list_id) REFERENCES room_lists (instance_id, id),
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id)
) STRICT, WITHOUT ROWID;

-- What a term calls a weekday, or else a period of every day.
CREATE TABLE labels (
    instance_id  INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id           INTEGER NOT NULL,
    day_mask     INTEGER NOT NULL,
    start_minute INTEGER NOT NULL,
    end_minute   INTEGER NOT NULL,
    name         TEXT NOT NULL,
    PRIMARY KEY (instance_id, id),
    CONSTRAINT label_is_of_a_day_or_a_period CHECK (
        day_mask IN (1, 2, 4, 8, 16, 32, 64) AND start_minute = 0 AND end_minute = 0
        OR day_mask = 0 AND 0 <= start_minute AND start_minute < end_minute AND end_minute <= 1440
    )
) STRICT, WITHOUT ROWID;

-- The minutes between two buildings or rooms. A way holds in both directions, unless the way back has a row too.
CREATE TABLE travel (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id          INTEGER NOT NULL,
    from_place  TEXT NOT NULL,
    to_place    TEXT NOT NULL,
    minutes     INTEGER NOT NULL,
    PRIMARY KEY (instance_id, id),
    CONSTRAINT travel_fits_a_day CHECK (minutes BETWEEN 0 AND 1440)
) STRICT, WITHOUT ROWID;

-- A lecturer, with limits in minutes and days.
CREATE TABLE lecturers (
    instance_id        INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id                 INTEGER NOT NULL,
    name               TEXT NOT NULL,
    max_weekly_minutes INTEGER,
    max_daily_minutes  INTEGER,
    max_days           INTEGER,
    min_weekly_minutes INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (instance_id, id),
    UNIQUE (instance_id, name),
    CONSTRAINT lecturer_limits_not_negative CHECK (
        max_weekly_minutes >= 0 AND max_daily_minutes >= 0 AND max_days >= 0 AND min_weekly_minutes >= 0)
) STRICT, WITHOUT ROWID;

-- One of a lecturer's profiles.
CREATE TABLE lecturer_profiles (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    lecturer_id INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    profile     TEXT NOT NULL,
    PRIMARY KEY (instance_id, lecturer_id, position),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id)
) STRICT, WITHOUT ROWID;

-- One of the only courses that a lecturer may be given.
CREATE TABLE lecturer_courses (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    lecturer_id INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    course      TEXT NOT NULL,
    PRIMARY KEY (instance_id, lecturer_id, position),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A group of students who take the same sections.
CREATE TABLE student_groups (
    instance_id       INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id                INTEGER NOT NULL,
    name              TEXT NOT NULL,
    program           TEXT NOT NULL,
    max_daily_minutes INTEGER,
    PRIMARY KEY (instance_id, id),
    UNIQUE (instance_id, name),
    CONSTRAINT group_limit_not_negative CHECK (max_daily_minutes >= 0)
) STRICT, WITHOUT ROWID;

-- A group that a group is directly part of.
CREATE TABLE group_parents (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    group_id    INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    parent_id   INTEGER NOT NULL,
    PRIMARY KEY (instance_id, group_id, position),
    FOREIGN KEY (instance_id, group_id) REFERENCES student_groups (instance_id, id),
    FOREIGN KEY (instance_id, parent_id) REFERENCES student_groups (instance_id, id)
) STRICT, WITHOUT ROWID;

-- Every group within a group, at any depth. It follows from group_parents, and spares queries a recursion.
CREATE TABLE subgroups (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    group_id    INTEGER NOT NULL,
    subgroup_id INTEGER NOT NULL,
    PRIMARY KEY (instance_id, group_id, subgroup_id),
    FOREIGN KEY (instance_id, group_id) REFERENCES student_groups (instance_id, id),
    FOREIGN KEY (instance_id, subgroup_id) REFERENCES student_groups (instance_id, id)
) STRICT, WITHOUT ROWID;

CREATE INDEX subgroups_by_subgroup ON subgroups (instance_id, subgroup_id);

-- A list of courses, stored once however many students take it.
CREATE TABLE course_lists (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id          INTEGER NOT NULL,
    PRIMARY KEY (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A course on a list of courses, with its section if the data names one.
CREATE TABLE course_list_courses (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    list_id     INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    course      TEXT NOT NULL,
    section     TEXT NOT NULL, -- '' where the data names none
    section_id  INTEGER, -- the section that this gives in any timetable, or NULL where a timetable chooses
    PRIMARY KEY (instance_id, list_id, position),
    FOREIGN KEY (instance_id, list_id) REFERENCES course_lists (instance_id, id),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A student, with the list of courses that they take.
CREATE TABLE students (
    instance_id    INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id             INTEGER NOT NULL,
    name           TEXT NOT NULL,
    course_list_id INTEGER,
    PRIMARY KEY (instance_id, id),
    UNIQUE (instance_id, name),
    FOREIGN KEY (instance_id, course_list_id) REFERENCES course_lists (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A group that a student is in.
CREATE TABLE student_memberships (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    student_id  INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    group_id    INTEGER NOT NULL,
    PRIMARY KEY (instance_id, student_id, position),
    FOREIGN KEY (instance_id, student_id) REFERENCES students (instance_id, id),
    FOREIGN KEY (instance_id, group_id) REFERENCES student_groups (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A named list of times.
CREATE TABLE patterns (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id          INTEGER NOT NULL,
    name        TEXT NOT NULL,
    PRIMARY KEY (instance_id, id),
    UNIQUE (instance_id, name)
) STRICT, WITHOUT ROWID;

-- A time in a pattern, with its weeks and cost.
CREATE TABLE pattern_times (
    instance_id  INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    pattern_id   INTEGER NOT NULL,
    position     INTEGER NOT NULL,
    days         INTEGER NOT NULL,
    start_minute INTEGER NOT NULL,
    end_minute   INTEGER NOT NULL,
    week_mask    INTEGER NOT NULL DEFAULT 0,
    cost         INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (instance_id, pattern_id, position),
    FOREIGN KEY (instance_id, pattern_id) REFERENCES patterns (instance_id, id),
    CONSTRAINT pattern_time_cost_not_negative CHECK (cost >= 0),
    CONSTRAINT pattern_time_is_valid CHECK (
        days BETWEEN 1 AND 127 AND start_minute BETWEEN 0 AND end_minute AND end_minute <= 1440)
) STRICT, WITHOUT ROWID;

-- An offering of a course. `students` and `weekly_minutes` are 0 when unknown.
CREATE TABLE sections (
    instance_id     INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id              INTEGER NOT NULL,
    course          TEXT NOT NULL,
    section         TEXT NOT NULL,
    title           TEXT NOT NULL,
    students        INTEGER NOT NULL, -- 0 when unknown
    weekly_minutes  INTEGER NOT NULL, -- 0 when there is no stated need
    profile         TEXT NOT NULL,
    choose_lecturer INTEGER NOT NULL, -- 1 leaves the lecturer to the solver
    min_days        INTEGER NOT NULL,
    setup           TEXT NOT NULL DEFAULT '',
    component       TEXT NOT NULL DEFAULT '',
    parent          TEXT NOT NULL DEFAULT '', -- the section of the course that its students attend too
    student_limit   INTEGER,
    PRIMARY KEY (instance_id, id),
    UNIQUE (instance_id, course, section),
    CONSTRAINT section_has_a_course CHECK (course <> ''),
    CONSTRAINT section_numbers_not_negative CHECK (students >= 0 AND weekly_minutes >= 0 AND min_days >= 0),
    CONSTRAINT section_limit_not_negative CHECK (student_limit >= 0),
    CONSTRAINT section_choice_is_boolean CHECK (choose_lecturer IN (0, 1))
) STRICT, WITHOUT ROWID;

-- The lecturers that the term's data fixes. Who teaches in a version is in assignment_lecturers.
CREATE TABLE section_lecturers (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    section_id  INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    lecturer_id INTEGER NOT NULL,
    PRIMARY KEY (instance_id, section_id, position),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A group that takes a section.
CREATE TABLE section_groups (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    section_id  INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    group_id    INTEGER NOT NULL,
    PRIMARY KEY (instance_id, section_id, position),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, group_id) REFERENCES student_groups (instance_id, id)
) STRICT, WITHOUT ROWID;

CREATE INDEX section_groups_by_group ON section_groups (instance_id, group_id);

-- Something that a section needs placed: its pattern, its room needs, its dates and its links.
CREATE TABLE meetings (
    instance_id     INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    section_id      INTEGER NOT NULL,
    position        INTEGER NOT NULL, -- within the section, from 0
    pattern_id      INTEGER NOT NULL,
    optional        INTEGER NOT NULL,
    room_type       TEXT NOT NULL,
    needs_room      INTEGER NOT NULL,
    allowed_list_id INTEGER, -- NULL allows every room
    usual_list_id   INTEGER,
    first_date      TEXT,
    last_date       TEXT,
    shared          TEXT NOT NULL, -- equal labels are taught together, at one time in one room
    same_time       TEXT NOT NULL, -- equal labels are one class held in several rooms
    class_id        INTEGER NOT NULL, -- equal for meetings that take one time: those joined by shared and same_time
    type            TEXT NOT NULL DEFAULT '',
    profile         TEXT NOT NULL DEFAULT '', -- in place of the section's
    cost_list_id    INTEGER,
    PRIMARY KEY (instance_id, section_id, position),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, pattern_id) REFERENCES patterns (instance_id, id),
    FOREIGN KEY (instance_id, allowed_list_id) REFERENCES room_lists (instance_id, id),
    FOREIGN KEY (instance_id, usual_list_id) REFERENCES room_lists (instance_id, id),
    FOREIGN KEY (instance_id, cost_list_id) REFERENCES room_lists (instance_id, id),
    CONSTRAINT meeting_flags_are_boolean CHECK (optional IN (0, 1) AND needs_room IN (0, 1)),
    CONSTRAINT meeting_dates_are_iso CHECK (first_date IS date(first_date) AND last_date IS date(last_date)),
    CONSTRAINT meeting_dates_in_order CHECK (first_date <= last_date)
) STRICT, WITHOUT ROWID;

-- The lecturers that the term's data fixes for a meeting, in place of its section's.
CREATE TABLE meeting_lecturers (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    section_id  INTEGER NOT NULL,
    meeting     INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    lecturer_id INTEGER NOT NULL,
    PRIMARY KEY (instance_id, section_id, meeting, position),
    FOREIGN KEY (instance_id, section_id, meeting) REFERENCES meetings (instance_id, section_id, position),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id)
) STRICT, WITHOUT ROWID;

-- The sets of weeks that a meeting may take. Without a row, it has those of its pattern's time.
CREATE TABLE meeting_weeks (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    section_id  INTEGER NOT NULL,
    meeting     INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    week_mask   INTEGER NOT NULL,
    PRIMARY KEY (instance_id, section_id, meeting, position),
    FOREIGN KEY (instance_id, section_id, meeting) REFERENCES meetings (instance_id, section_id, position)
) STRICT, WITHOUT ROWID;

-- A block or preference of a lecturer, room, group or course.
CREATE TABLE availability (
    instance_id  INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id           INTEGER NOT NULL,
    lecturer_id  INTEGER,
    room_id      INTEGER,
    group_id     INTEGER,
    course       TEXT,
    level        TEXT NOT NULL,
    days         INTEGER NOT NULL,
    start_minute INTEGER NOT NULL,
    end_minute   INTEGER NOT NULL,
    first_date   TEXT,
    last_date    TEXT,
    week_mask    INTEGER NOT NULL DEFAULT 0,
    in_weeks     TEXT NOT NULL DEFAULT '', -- week_mask in words, such as 'odd' or '1-5,7'
    PRIMARY KEY (instance_id, id),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id),
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id),
    FOREIGN KEY (instance_id, group_id) REFERENCES student_groups (instance_id, id),
    CONSTRAINT availability_has_one_owner CHECK (
        (lecturer_id IS NOT NULL) + (room_id IS NOT NULL) + (group_id IS NOT NULL) + (course IS NOT NULL) = 1),
    CONSTRAINT availability_level_is_known CHECK (level IN ('unavailable', 'avoid', 'prefer', 'only')),
    CONSTRAINT availability_time_is_valid CHECK (
        days BETWEEN 1 AND 127 AND start_minute >= 0 AND start_minute < end_minute AND end_minute <= 1440),
    CONSTRAINT availability_dates_are_iso CHECK (first_date IS date(first_date) AND last_date IS date(last_date)),
    CONSTRAINT availability_dates_in_order CHECK (first_date <= last_date)
) STRICT, WITHOUT ROWID;

-- A time, room or lecturer that is held in place. NULL leaves that part free.
CREATE TABLE pins (
    instance_id  INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id           INTEGER NOT NULL,
    section_id   INTEGER NOT NULL,
    meeting      INTEGER,
    days         INTEGER,
    start_minute INTEGER,
    end_minute   INTEGER,
    room_id      INTEGER,
    lecturer_id  INTEGER,
    week_mask    INTEGER,
    PRIMARY KEY (instance_id, id),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, section_id, meeting) REFERENCES meetings (instance_id, section_id, position),
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id),
    CONSTRAINT pin_time_is_valid CHECK (
        days BETWEEN 1 AND 127 AND start_minute BETWEEN 0 AND 1440 AND end_minute BETWEEN 0 AND 1440),
    CONSTRAINT pin_holds_something CHECK (
        coalesce(days, start_minute, end_minute, room_id, lecturer_id, week_mask) IS NOT NULL)
) STRICT, WITHOUT ROWID;

-- What was read into a term, so that no output destroys it. A name has no folders.
CREATE TABLE imported_files (
    term_id     INTEGER NOT NULL REFERENCES terms (id),
    name        TEXT NOT NULL,
    digest      TEXT NOT NULL,    -- SHA-256 of its bytes; empty for a folder, or where unknown
    holds_term  INTEGER NOT NULL, -- 1 for a whole term's data; 0 for a timetable or a single sheet
    PRIMARY KEY (term_id, name, digest, holds_term),
    CONSTRAINT imported_file_kind_is_boolean CHECK (holds_term IN (0, 1))
) STRICT, WITHOUT ROWID;

-- How a published schedule's columns were read, in the importer's own notation.
CREATE TABLE readings (
    id          INTEGER PRIMARY KEY,
    term_id     INTEGER NOT NULL REFERENCES terms (id),
    reading     TEXT NOT NULL,
    recorded_at TEXT NOT NULL
) STRICT;

-- The changes to sections that were made by hand and outlive an import. A term's last row holds those that stand.
CREATE TABLE amendments (
    id          INTEGER PRIMARY KEY,
    term_id     INTEGER NOT NULL REFERENCES terms (id),
    amendments  TEXT NOT NULL, -- a JSON list
    recorded_at TEXT NOT NULL
) STRICT;

-- The browser app. These two are no part of the history, so their rows may change.

-- A term's edits that have not been saved as a version.
CREATE TABLE drafts (
    term_id  INTEGER PRIMARY KEY REFERENCES terms (id),
    revision INTEGER NOT NULL, -- rises with every change, so that a writer can tell that it has missed one
    edits    TEXT NOT NULL     -- in the editor's own notation
) STRICT;

-- The secret from which the addresses of a term's calendar feeds are made.
CREATE TABLE feed_keys (
    term_id INTEGER PRIMARY KEY REFERENCES terms (id),
    secret  TEXT NOT NULL
) STRICT;

-- Runs: solver calls ----------------------------------------------------------

-- A solver call, with its settings and outcome.
CREATE TABLE runs (
    id               INTEGER PRIMARY KEY,
    instance_id      INTEGER NOT NULL REFERENCES instances (id),
    purpose          TEXT NOT NULL, -- only a solve makes a version
    solver           TEXT NOT NULL, -- a name, or a chain such as 'de,auto'
    seed             INTEGER NOT NULL,
    threads          INTEGER NOT NULL,
    time_limit_ms    INTEGER,
    iteration_limit  INTEGER,
    start_version_id INTEGER REFERENCES versions (id),
    keep_clashes     INTEGER NOT NULL,
    max_changes      INTEGER NOT NULL, -- -1 for all
    hypermutation    REAL NOT NULL,
    program_version  TEXT NOT NULL,
    host             TEXT NOT NULL,    -- host, pid and process_start tell a live run from an abandoned one
    pid              INTEGER NOT NULL,
    process_start    TEXT NOT NULL,
    started_at       TEXT NOT NULL,
    status           TEXT NOT NULL,
    finished_at      TEXT,
    elapsed_ms       INTEGER,
    iterations       INTEGER,
    hard             INTEGER,
    soft             INTEGER,
    message          TEXT NOT NULL, -- the solver's notes, or why it failed
    CONSTRAINT run_purpose_is_known CHECK (purpose IN ('solve', 'calibrate', 'compare')),
    CONSTRAINT run_status_is_known CHECK (status IN ('running', 'done', 'interrupted', 'failed', 'abandoned')),
    CONSTRAINT run_ends_when_finished CHECK ((status IN ('running', 'abandoned')) = (finished_at IS NULL)),
    CONSTRAINT run_score_is_valid CHECK ((hard IS NULL) = (soft IS NULL) AND hard >= 0 AND soft >= 0),
    CONSTRAINT run_settings_are_valid CHECK (
        threads > 0 AND keep_clashes IN (0, 1) AND max_changes >= -1 AND hypermutation BETWEEN 0 AND 1)
) STRICT;

CREATE INDEX runs_by_instance ON runs (instance_id);
CREATE INDEX runs_in_progress ON runs (status) WHERE status = 'running';

-- A parameter of a run.
CREATE TABLE run_params (
    run_id INTEGER NOT NULL REFERENCES runs (id),
    name   TEXT NOT NULL,
    value  TEXT NOT NULL,
    PRIMARY KEY (run_id, name)
) STRICT, WITHOUT ROWID;

-- The earlier timetables that joined a run's first population.
CREATE TABLE run_seeds (
    run_id     INTEGER NOT NULL REFERENCES runs (id),
    position   INTEGER NOT NULL,
    version_id INTEGER NOT NULL REFERENCES versions (id),
    PRIMARY KEY (run_id, position)
) STRICT, WITHOUT ROWID;

-- The best score so far, as the run went on.
CREATE TABLE run_trace (
    run_id     INTEGER NOT NULL REFERENCES runs (id),
    position   INTEGER NOT NULL,
    solver     TEXT NOT NULL,
    elapsed_ms INTEGER NOT NULL,
    iterations INTEGER NOT NULL,
    hard       INTEGER NOT NULL,
    soft       INTEGER NOT NULL,
    PRIMARY KEY (run_id, position)
) STRICT, WITHOUT ROWID;

-- A run's final units and cost under one rule.
CREATE TABLE run_scores (
    run_id INTEGER NOT NULL REFERENCES runs (id),
    rule   TEXT NOT NULL,
    units  INTEGER NOT NULL,
    cost   INTEGER NOT NULL,
    PRIMARY KEY (run_id, rule)
) STRICT, WITHOUT ROWID;

-- What a solver measured about its own parts, such as each heuristic's share.
CREATE TABLE run_stats (
    run_id   INTEGER NOT NULL REFERENCES runs (id),
    position INTEGER NOT NULL,
    subject  TEXT NOT NULL,
    name     TEXT NOT NULL,
    value    REAL NOT NULL,
    PRIMARY KEY (run_id, position)
) STRICT, WITHOUT ROWID;

-- Versions: immutable timetables ----------------------------------------------

-- A numbered timetable of a term, with its instance, parent, origin, score and a digest.
CREATE TABLE versions (
    id          INTEGER PRIMARY KEY,
    term_id     INTEGER NOT NULL REFERENCES terms (id),
    number      INTEGER NOT NULL,
    instance_id INTEGER NOT NULL,
    digest      TEXT NOT NULL, -- of its assignments, so that verify can tell if they were altered
    parent_id   INTEGER REFERENCES versions (id), -- where it started, in any term
    origin      TEXT NOT NULL,
    run_id      INTEGER UNIQUE REFERENCES runs (id),
    note        TEXT NOT NULL,
    created_at  TEXT NOT NULL,
    hard        INTEGER NOT NULL,
    soft        INTEGER NOT NULL,
    inherited   INTEGER NOT NULL, -- clashes kept from the parent, which hard leaves out
    scorer      INTEGER NOT NULL DEFAULT 1, -- the revision of the rules that gave this score
    UNIQUE (term_id, number),
    UNIQUE (id, instance_id),
    FOREIGN KEY (instance_id, term_id) REFERENCES instances (id, term_id),
    CONSTRAINT version_origin_is_known CHECK (origin IN ('run', 'import', 'edit', 'restore')),
    CONSTRAINT version_from_a_run_names_it CHECK ((origin = 'run') = (run_id IS NOT NULL)),
    CONSTRAINT version_numbers_are_valid CHECK (
        number > 0 AND hard >= 0 AND soft >= 0 AND inherited >= 0 AND scorer > 0)
) STRICT;

-- How a version differs from the one before it in the file: the term's previous
-- version, or else its parent. The counts are of sections, as diff gives them.
CREATE TABLE version_changes (
    version_id       INTEGER PRIMARY KEY REFERENCES versions (id) DEFERRABLE INITIALLY DEFERRED,
    previous_id      INTEGER NOT NULL REFERENCES versions (id),
    added            INTEGER NOT NULL,
    removed          INTEGER NOT NULL,
    unchanged        INTEGER NOT NULL,
    changed          INTEGER NOT NULL,
    changed_time     INTEGER NOT NULL,
    changed_room     INTEGER NOT NULL,
    changed_lecturer INTEGER NOT NULL,
    changed_dates    INTEGER NOT NULL DEFAULT 0,
    changed_students INTEGER NOT NULL DEFAULT 0, -- students, not sections: those moved, added or dropped
    CONSTRAINT change_counts_agree CHECK (
        min(added, removed, unchanged, changed_time, changed_room, changed_lecturer, changed_dates) >= 0
        AND changed BETWEEN max(changed_time, changed_room, changed_lecturer, changed_dates)
            AND changed_time + changed_room + changed_lecturer + changed_dates)
) STRICT;

-- A meeting's time and room in a version. One that has no time has no row.
CREATE TABLE assignments (
    version_id   INTEGER NOT NULL,
    instance_id  INTEGER NOT NULL,
    section_id   INTEGER NOT NULL,
    meeting      INTEGER NOT NULL,
    days         INTEGER NOT NULL,
    start_minute INTEGER NOT NULL,
    end_minute   INTEGER NOT NULL,
    room_id      INTEGER,
    week_mask    INTEGER NOT NULL DEFAULT 0,
    in_weeks     TEXT NOT NULL DEFAULT '', -- week_mask in words, such as 'odd' or '1-5,7'
    PRIMARY KEY (version_id, section_id, meeting),
    FOREIGN KEY (version_id, instance_id) REFERENCES versions (id, instance_id) DEFERRABLE INITIALLY DEFERRED,
    FOREIGN KEY (instance_id, section_id, meeting) REFERENCES meetings (instance_id, section_id, position),
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id),
    CONSTRAINT assignment_time_is_valid CHECK (
        days BETWEEN 1 AND 127 AND start_minute BETWEEN 0 AND end_minute AND end_minute <= 1440)
) STRICT, WITHOUT ROWID;

CREATE INDEX assignments_by_room ON assignments (version_id, room_id);

-- A week, in a version that has a meeting which is not held every week.
CREATE TABLE version_weeks (
    version_id INTEGER NOT NULL REFERENCES versions (id) DEFERRABLE INITIALLY DEFERRED,
    is_sample  INTEGER NOT NULL, -- 1 for the first of the term's weeks that hold the same meetings
    number     INTEGER NOT NULL,
    PRIMARY KEY (version_id, is_sample, number),
    CONSTRAINT version_week_is_valid CHECK (is_sample IN (0, 1) AND number BETWEEN 1 AND 64)
) STRICT, WITHOUT ROWID;

-- The students enrolled in a section, in a version that chooses sections, where they are not as many as expected.
CREATE TABLE section_sizes (
    version_id INTEGER NOT NULL REFERENCES versions (id) DEFERRABLE INITIALLY DEFERRED,
    section_id INTEGER NOT NULL,
    students   INTEGER NOT NULL,
    PRIMARY KEY (version_id, section_id),
    CONSTRAINT section_size_not_negative CHECK (students >= 0)
) STRICT, WITHOUT ROWID;

-- Everyone who teaches a section.
CREATE TABLE assignment_lecturers (
    version_id  INTEGER NOT NULL,
    instance_id INTEGER NOT NULL,
    section_id  INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    lecturer_id INTEGER NOT NULL,
    own_only    INTEGER NOT NULL DEFAULT 0, -- 1 if they teach only what assignment_own_lecturers gives them
    PRIMARY KEY (version_id, section_id, position),
    FOREIGN KEY (version_id, instance_id) REFERENCES versions (id, instance_id) DEFERRABLE INITIALLY DEFERRED,
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id)
) STRICT, WITHOUT ROWID;

CREATE UNIQUE INDEX assignment_lecturers_by_lecturer ON assignment_lecturers (version_id, lecturer_id, section_id);

-- Who teaches a meeting in place of its section's lecturers. If nobody does, its one row has no lecturer.
CREATE TABLE assignment_own_lecturers (
    version_id  INTEGER NOT NULL,
    instance_id INTEGER NOT NULL,
    section_id  INTEGER NOT NULL,
    meeting     INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    lecturer_id INTEGER,
    PRIMARY KEY (version_id, section_id, meeting, position),
    FOREIGN KEY (version_id, instance_id) REFERENCES versions (id, instance_id) DEFERRABLE INITIALLY DEFERRED,
    FOREIGN KEY (instance_id, section_id, meeting) REFERENCES meetings (instance_id, section_id, position),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A student whom a version has put in a section. Those whom the term's data puts there have no row.
CREATE TABLE enrolments (
    version_id  INTEGER NOT NULL,
    instance_id INTEGER NOT NULL,
    student_id  INTEGER NOT NULL,
    section_id  INTEGER NOT NULL,
    PRIMARY KEY (version_id, student_id, section_id),
    FOREIGN KEY (version_id, instance_id) REFERENCES versions (id, instance_id) DEFERRABLE INITIALLY DEFERRED,
    FOREIGN KEY (instance_id, student_id) REFERENCES students (instance_id, id),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id)
) STRICT, WITHOUT ROWID;

-- What the reference scorer found when the version was stored.
CREATE TABLE violations (
    version_id  INTEGER NOT NULL,
    instance_id INTEGER NOT NULL,
    id          INTEGER NOT NULL,
    rule        TEXT NOT NULL,
    hard        INTEGER NOT NULL,
    inherited   INTEGER NOT NULL,
    units       INTEGER NOT NULL,
    cost        INTEGER NOT NULL,
    room_id     INTEGER,
    lecturer_id INTEGER,
    group_id    INTEGER,
    day         INTEGER REFERENCES weekdays (number),
    message     TEXT NOT NULL,
    in_weeks    TEXT NOT NULL DEFAULT '', -- those in which the day is so, or '' for all
    PRIMARY KEY (version_id, id),
    FOREIGN KEY (version_id, instance_id) REFERENCES versions (id, instance_id) DEFERRABLE INITIALLY DEFERRED,
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id),
    FOREIGN KEY (instance_id, group_id) REFERENCES student_groups (instance_id, id),
    CONSTRAINT violation_is_valid CHECK (hard IN (0, 1) AND inherited BETWEEN 0 AND hard AND units > 0 AND cost >= 0)
) STRICT, WITHOUT ROWID;

-- The meetings that a violation involves; meeting is NULL where it concerns a whole section.
CREATE TABLE violation_meetings (
    version_id   INTEGER NOT NULL,
    instance_id  INTEGER NOT NULL,
    violation_id INTEGER NOT NULL,
    position     INTEGER NOT NULL,
    section_id   INTEGER NOT NULL,
    meeting      INTEGER,
    PRIMARY KEY (version_id, violation_id, position),
    FOREIGN KEY (version_id, instance_id) REFERENCES versions (id, instance_id) DEFERRABLE INITIALLY DEFERRED,
    FOREIGN KEY (version_id, violation_id) REFERENCES violations (version_id, id),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, section_id, meeting) REFERENCES meetings (instance_id, section_id, position)
) STRICT, WITHOUT ROWID;

-- The moment from which a version was official. A term's official version at any moment is the one with the latest
-- (effective_at, id) up to then, of those without a last_date. A day's classes follow the latest whose dates hold it.
CREATE TABLE publications (
    id           INTEGER PRIMARY KEY,
    version_id   INTEGER NOT NULL REFERENCES versions (id),
    effective_at TEXT NOT NULL, -- earlier than recorded_at for a past semester
    recorded_at  TEXT NOT NULL,
    note         TEXT NOT NULL,
    first_date   TEXT, -- of the classes that it governs; NULL leaves that end open
    last_date    TEXT,
    CONSTRAINT publication_dates_are_iso CHECK (first_date IS date(first_date) AND last_date IS date(last_date)),
    CONSTRAINT publication_dates_in_order CHECK (first_date <= last_date),
    -- Moments are compared as text, so only one spelling will do.
    CONSTRAINT publication_moment_is_iso CHECK (effective_at IS strftime('%Y-%m-%dT%H:%M:%SZ', effective_at))
) STRICT;

CREATE INDEX publications_by_version ON publications (version_id);

-- Views -------------------------------------------------------------------------
-- None of them groups at its top level: totals are correlated subqueries. SQLite
-- can then merge a view into any query, and reads only the versions asked for.
-- CROSS JOIN fixes the order of a join, so that plans need no statistics. The
-- casts give a computed column a type, both for sqlc and for comparisons.
--
-- hours is the time that some meetings cover, with overlaps counted once: in
-- order of start, each adds only what lies past the ends reached before it.
-- A weekly figure is that of the heaviest week.

-- Columns that several views have.
--   term, version: The term's name and the version's number in it.
--   is_newest, is_published: 1 for the term's last version, and for its official one now; otherwise 0.
--   is_current: 1 for the published version, or for the newest where none is published.
--   is_archived: 1 if the term is archived. The views include such terms.
--   term_order: Sorts terms in their order.
--   course, section: A section's key. Both are text, so write `section = '001'`.
--   day, day_number: `Mon` to `Sun`, and 1 to 7. Sort by the number.
--   start_time, end_time: Clock times such as `09:30`, which compare correctly as text.
--   start_minute, end_minute: The same, in minutes from midnight.
--   day_label, start_label, end_label: What a term with labels calls the day, the period that starts then, and the
--     period that ends then. NULL where it has no such label.
--   in_weeks, week_mask: The weeks, as `odd` or `1-5,7` and as a bit mask whose lowest bit is week 1. NULL and 0 are
--     every week.
--   term_id, instance_id, version_id, section_id: For joins, between views or to the tables. A section's id holds
--     within one version.
--   hours: How much of the heaviest week is taken, on any date. Two half-term courses that take turns in one hour make
--     one hour, and so do two that clash.
--   class_hours: The hours of the classes of the heaviest week added up, whatever their dates, as the rules count
--     them.
--   term_hours: The hours of the classes over all their dates, holidays included. NULL if a class has no first or last
--     date.

-- The base of the other views: a row per assignment and weekday, with ids in place of names. `room_id` and `meeting`
-- are as in `assignments`; `class_id`, `minutes`, `first_date`, `last_date`, `weeks` and `type` are as in
-- `v_meetings`.
CREATE VIEW assignment_days AS
SELECT
    a.version_id, a.instance_id, a.section_id, a.meeting, m.class_id, a.room_id,
    w.number AS day_number, w.name AS day, a.start_minute, a.end_minute,
    CAST(a.end_minute - a.start_minute AS INTEGER) AS minutes,
    -- A meeting without dates of its own follows the term, unless that would end it before it starts.
    CAST(coalesce(m.first_date, CASE WHEN i.first_day > m.last_date THEN NULL ELSE i.first_day END)
        AS TEXT) AS first_date,
    CAST(coalesce(m.last_date, CASE WHEN i.last_day < m.first_date THEN NULL ELSE i.last_day END) AS TEXT) AS last_date,
    -- Julian days that are multiples of 7 are Mondays, so this counts the weekday's dates in the range.
    CAST(CASE WHEN (coalesce(m.first_date, i.first_day) <= coalesce(m.last_date, i.last_day)) IS NOT 1 THEN NULL
    WHEN a.week_mask = 0 THEN
          CAST(julianday(coalesce(m.last_date, i.last_day)) + 1.5 - w.number AS INTEGER) / 7
        - CAST(julianday(coalesce(m.first_date, i.first_day)) + 0.5 - w.number AS INTEGER) / 7
    WHEN i.first_day IS NOT NULL THEN (
        SELECT count(*) FROM version_weeks AS k
        WHERE k.version_id = a.version_id AND a.week_mask >> (k.number - 1) & 1
            AND date(i.first_day, 'weekday 0', (7 * k.number + w.number - 14) || ' days')
                BETWEEN coalesce(m.first_date, i.first_day) AND coalesce(m.last_date, i.last_day))
    END AS INTEGER) AS weeks,
    a.week_mask, a.in_weeks, m.type
FROM assignments AS a
CROSS JOIN meetings AS m ON m.instance_id = a.instance_id AND m.section_id = a.section_id AND m.position = a.meeting
CROSS JOIN instances AS i ON i.id = a.instance_id
CROSS JOIN weekdays AS w ON a.days & w.bit <> 0;

-- The `room_id`, `meeting`, `class_id` and `minutes` of `assignment_days`, once for each kind of week in which the
-- meeting is held. `week` is the first week of that kind, or NULL where all weeks are alike.
CREATE VIEW sample_days AS
SELECT
    d.version_id, d.section_id, d.meeting, d.class_id, d.room_id, k.number AS week,
    d.day_number, d.start_minute, d.end_minute, d.minutes
FROM assignment_days AS d
LEFT JOIN version_weeks AS k ON k.version_id = d.version_id AND k.is_sample > 0
WHERE d.week_mask = 0 OR d.week_mask >> (k.number - 1) & 1;

-- A row per placed `meeting` and `lecturer_id` who teaches it, with their `position` in its list.
CREATE VIEW assignment_staff AS
SELECT
    al.version_id, al.instance_id, al.section_id, a.meeting, al.lecturer_id,
    CAST(coalesce(o.position, al.position) AS INTEGER) AS position
FROM assignment_lecturers AS al
CROSS JOIN assignments AS a ON a.version_id = al.version_id AND a.section_id = al.section_id
LEFT JOIN assignment_own_lecturers AS o ON o.version_id = a.version_id AND o.section_id = a.section_id
    AND o.meeting = a.meeting
WHERE CASE WHEN o.meeting IS NULL THEN NOT al.own_only ELSE o.lecturer_id = al.lecturer_id END;

-- A row per term, with its newest data.
--   first_day, last_day, timezone: From its newest data.
--   instance: The number of that revision of its data.
--   newest_version, published_version: NULL where there is none.
CREATE VIEW v_terms AS
SELECT
    t.name AS term, t.position AS term_order,
    CAST(t.archived_at IS NOT NULL AS INTEGER) AS is_archived,
    i.first_day, i.last_day, CAST(nullif(i.timezone, '') AS TEXT) AS timezone,
    i.number AS instance,
    CAST((SELECT max(v.number) FROM versions AS v WHERE v.term_id = t.id) AS INTEGER) AS newest_version,
    CAST((SELECT v.number FROM versions AS v JOIN publications AS p ON p.version_id = v.id
          WHERE v.term_id = t.id AND p.last_date IS NULL
          ORDER BY p.effective_at DESC, p.id DESC LIMIT 1) AS INTEGER) AS published_version,
    t.id AS term_id, i.id AS instance_id
FROM terms AS t
CROSS JOIN instances AS i ON i.term_id = t.id
    AND i.number = (SELECT max(n.number) FROM instances AS n WHERE n.term_id = t.id);

-- A row per version.
--   origin: `run`, `import`, `edit` or `restore`.
--   note, created_at: Why and when it was stored.
--   hard, soft: Its hard violations and soft cost.
--   inherited: The clashes kept by `--keep-clashes`, which `hard` leaves out.
--   scorer: The revision of the rules that gave its score and violations. Scores of different revisions may not
--     compare.
--   sections: How many sections it has.
--   parent: The version that it started from, such as `Fall2026@2`.
--   run, solver: The run that made it, if any.
--   instance: The revision of the term's data that it was made for.
CREATE VIEW v_versions AS
SELECT
    t.term, v.number AS version,
    CAST(v.number = t.newest_version AS INTEGER) AS is_newest,
    CAST(v.number = coalesce(t.published_version, 0) AS INTEGER) AS is_published,
    CAST(v.number = coalesce(t.published_version, t.newest_version) AS INTEGER) AS is_current,
    t.is_archived, v.origin, v.note, v.created_at, v.hard, v.soft, v.inherited,
    CAST((SELECT count(*) FROM sections AS s WHERE s.instance_id = v.instance_id) AS INTEGER) AS sections,
    CAST((SELECT pt.name || '@' || p.number FROM versions AS p JOIN terms AS pt ON pt.id = p.term_id
          WHERE p.id = v.parent_id) AS TEXT) AS parent,
    v.run_id AS run,
    CAST((SELECT r.solver FROM runs AS r WHERE r.id = v.run_id) AS TEXT) AS solver,
    CAST((SELECT i.number FROM instances AS i WHERE i.id = v.instance_id) AS INTEGER) AS instance,
    t.term_order, v.id AS version_id, v.instance_id, v.scorer
FROM v_terms AS t
CROSS JOIN versions AS v ON v.term_id = t.term_id;

-- A row per version that has one before it: the term's previous version, or else its parent. The counts are those of
-- `diff`.
--   previous: That version, such as `Fall2026@2`.
--   added, removed, unchanged, changed: Sections.
--   changed_time, changed_room, changed_lecturer, changed_dates: The changed sections by what changed. One may count
--     in several.
--   origin, note, created_at: As in `v_versions`.
--   changed_students: The students who have other sections than before, in a version of the same term.
CREATE VIEW v_changes AS
SELECT
    v.term, v.version, CAST(pt.name || '@' || p.number AS TEXT) AS previous,
    c.added, c.removed, c.unchanged, c.changed, c.changed_time, c.changed_room, c.changed_lecturer,
    v.origin, v.note, v.created_at,
    v.is_newest, v.is_published, v.is_current, v.is_archived, v.term_order, v.version_id, c.changed_dates,
    c.changed_students
FROM v_versions AS v
CROSS JOIN version_changes AS c ON c.version_id = v.version_id
CROSS JOIN versions AS p ON p.id = c.previous_id
CROSS JOIN terms AS pt ON pt.id = p.term_id;

-- A row per time that a version was published. It is official up to, but not at, `official_until`.
--   official_from: The moment from which it was official.
--   official_until: The moment at which the next took over, or NULL if it still stands. With `--until` it equals
--     `official_from`, since the official version stays as it was.
--   recorded_at, note: When `publish` was run, which is later than `official_from` with `--as-of`, and why.
--   classes_from, classes_until: The dates that it was published for. NULL leaves that end open.
--   publication_id: Its `id` in `publications`.
CREATE VIEW v_publications AS
SELECT
    t.name AS term, v.number AS version, p.effective_at AS official_from,
    CAST(CASE WHEN p.last_date IS NOT NULL THEN p.effective_at ELSE (
          SELECT min(q.effective_at) FROM versions AS qv JOIN publications AS q ON q.version_id = qv.id
          WHERE qv.term_id = t.id AND q.last_date IS NULL
            AND (q.effective_at > p.effective_at
                OR (q.effective_at = p.effective_at AND q.id > p.id))) END AS TEXT) AS official_until,
    p.recorded_at, p.note,
    CAST(t.archived_at IS NOT NULL AS INTEGER) AS is_archived, t.position AS term_order, v.id AS version_id,
    p.first_date AS classes_from, p.last_date AS classes_until, p.id AS publication_id
FROM terms AS t
CROSS JOIN versions AS v ON v.term_id = t.id
CROSS JOIN publications AS p ON p.version_id = v.id;

-- A row per stretch of dates whose classes follow one publication. A term's stretches do not overlap. A stretch can
-- begin only where a publication's dates do, or on the day after they end.
--   classes_from, classes_until: The first and last day. NULL leaves that end open.
--   publication_id, note: As in `v_publications`.
CREATE VIEW v_governing AS
WITH edges AS (
    SELECT term, coalesce(classes_from, '') AS edge FROM v_publications
    UNION
    SELECT term, date(classes_until, '+1 day') FROM v_publications WHERE classes_until < '9999-12-31'
), ruled AS (
    SELECT e.term, e.edge, (
        SELECT p.publication_id FROM v_publications AS p
        WHERE p.term = e.term AND e.edge BETWEEN coalesce(p.classes_from, '') AND coalesce(p.classes_until, e.edge)
        ORDER BY p.official_from DESC, p.publication_id DESC LIMIT 1) AS ruler
    FROM edges AS e
), compared AS (
    SELECT term, edge, ruler, lag(ruler) OVER (PARTITION BY term ORDER BY edge) AS previous FROM ruled
), stretches AS (
    SELECT ruler, edge, lead(edge) OVER (PARTITION BY term ORDER BY edge) AS next_edge
    FROM compared WHERE ruler <> coalesce(previous, 0)
)
SELECT
    p.term, p.version,
    CAST(nullif(x.edge, '') AS TEXT) AS classes_from, CAST(date(x.next_edge, '-1 day') AS TEXT) AS classes_until,
    p.note, p.is_archived, p.term_order, p.version_id, p.publication_id
FROM stretches AS x
CROSS JOIN v_publications AS p ON p.publication_id = x.ruler;

-- A row per version and section, placed or not.
--   title: From the term's data.
--   students: Those enrolled, where the version chooses the students' sections. Otherwise those expected.
--   lecturer, times, rooms: Lists. `lecturer` has everyone who teaches any of its meetings. A time reads `Mon Wed
--     09:00-10:15`, or `Fri 09:00-11:00 in odd weeks`.
--   hours, needed_hours: The weekly hours that it got, and those that the data asks for.
--   meetings, placed: How many meetings it has, optional ones included, and how many of them have a time.
--   setup, component, parent, student_limit: As in the sheet, where the last is `limit`.
--   times_label: `times` in the term's labels, such as `Day 1 2nd to 3rd`. NULL in a term without any.
CREATE VIEW v_sections AS
SELECT
    v.term, v.version, s.course, s.section, s.title,
    CAST((SELECT group_concat(x.name, '; ') FROM (
        SELECT l.name FROM assignment_lecturers AS al
        CROSS JOIN lecturers AS l ON l.instance_id = al.instance_id AND l.id = al.lecturer_id
        WHERE al.version_id = v.version_id AND al.section_id = s.id ORDER BY al.position) AS x) AS TEXT) AS lecturer,
    CAST((SELECT group_concat(x.slot, '; ') FROM (
        SELECT (SELECT group_concat(w.name, ' ') FROM weekdays AS w WHERE a.days & w.bit <> 0)
            || printf(' %02d:%02d-%02d:%02d', a.start_minute / 60, a.start_minute % 60,
                a.end_minute / 60, a.end_minute % 60)
            || CASE WHEN a.in_weeks = '' THEN '' WHEN a.in_weeks IN ('odd', 'even') THEN ' in ' || a.in_weeks || ' weeks'
                WHEN a.in_weeks GLOB '*[,-]*' THEN ' in weeks ' || a.in_weeks ELSE ' in week ' || a.in_weeks END AS slot
        FROM assignments AS a WHERE a.version_id = v.version_id AND a.section_id = s.id
        GROUP BY a.days, a.start_minute, a.end_minute, a.week_mask
        ORDER BY a.days & -a.days, a.start_minute, a.end_minute, a.days, a.week_mask < 0, a.week_mask
    ) AS x) AS TEXT) AS times,
    CAST((SELECT group_concat(x.name, '; ') FROM (
        SELECT DISTINCT r.name FROM assignments AS a
        CROSS JOIN rooms AS r ON r.instance_id = a.instance_id AND r.id = a.room_id
        WHERE a.version_id = v.version_id AND a.section_id = s.id ORDER BY r.name) AS x) AS TEXT) AS rooms,
    CAST(coalesce((SELECT z.students FROM section_sizes AS z WHERE z.version_id = v.version_id AND z.section_id = s.id),
        nullif(s.students, 0)) AS INTEGER) AS students,
    CAST(coalesce((SELECT total(max(0, x.end_minute - max(x.start_minute, coalesce(x.reached, 0)))) / 60 FROM (
        SELECT d.week, d.start_minute, d.end_minute, max(d.end_minute) OVER (
            PARTITION BY d.week, d.day_number ORDER BY d.start_minute
            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS reached
        FROM sample_days AS d WHERE d.version_id = v.version_id AND d.section_id = s.id
    ) AS x GROUP BY x.week ORDER BY 1 DESC LIMIT 1), 0) AS REAL) AS hours,
    CAST(nullif(s.weekly_minutes, 0) / 60.0 AS REAL) AS needed_hours,
    CAST((SELECT count(*) FROM meetings AS m
        WHERE m.instance_id = s.instance_id AND m.section_id = s.id) AS INTEGER) AS meetings,
    CAST((SELECT count(*) FROM assignments AS a
        WHERE a.version_id = v.version_id AND a.section_id = s.id) AS INTEGER) AS placed,
    v.is_newest, v.is_published, v.is_current, v.is_archived, v.term_order,
    v.version_id, v.instance_id, s.id AS section_id,
    CAST(nullif(s.setup, '') AS TEXT) AS setup, CAST(nullif(s.component, '') AS TEXT) AS component,
    CAST(nullif(s.parent, '') AS TEXT) AS parent, s.student_limit,
    CAST(CASE WHEN EXISTS (SELECT 1 FROM labels AS b WHERE b.instance_id = s.instance_id) THEN (
        SELECT group_concat(x.slot, '; ') FROM (
        SELECT (SELECT group_concat(coalesce(b.name, w.name), ' ') FROM weekdays AS w
                LEFT JOIN labels AS b ON b.instance_id = a.instance_id AND b.day_mask = w.bit WHERE a.days & w.bit <> 0)
            || ' ' || CASE WHEN f.id = e.id THEN f.name
                WHEN f.start_minute < e.start_minute THEN f.name || ' to ' || e.name
                ELSE printf('%02d:%02d-%02d:%02d', a.start_minute / 60, a.start_minute % 60,
                    a.end_minute / 60, a.end_minute % 60) END
            || CASE WHEN a.in_weeks = '' THEN ''
                WHEN a.in_weeks IN ('odd', 'even') THEN ' in ' || a.in_weeks || ' weeks'
                WHEN a.in_weeks GLOB '*[,-]*' THEN ' in weeks ' || a.in_weeks ELSE ' in week ' || a.in_weeks END AS slot
        FROM assignments AS a
        LEFT JOIN labels AS f ON f.instance_id = a.instance_id AND f.day_mask = 0 AND f.start_minute = a.start_minute
        LEFT JOIN labels AS e ON e.instance_id = a.instance_id AND e.day_mask = 0 AND e.end_minute = a.end_minute
        WHERE a.version_id = v.version_id AND a.section_id = s.id
        GROUP BY a.days, a.start_minute, a.end_minute, a.week_mask
        ORDER BY a.days & -a.days, a.start_minute, a.end_minute, a.days, a.week_mask < 0, a.week_mask
    ) AS x) END AS TEXT) AS times_label
FROM v_versions AS v
CROSS JOIN sections AS s ON s.instance_id = v.instance_id;

-- A row per version, section and `lecturer`. Use it to find a person's sections, since `lecturer` in `v_sections` and
-- `v_meetings` lists the whole team.
CREATE VIEW v_section_lecturers AS
SELECT
    v.term, v.version, s.course, s.section, l.name AS lecturer,
    v.is_newest, v.is_published, v.is_current, v.is_archived, v.term_order, v.version_id, s.id AS section_id
FROM v_versions AS v
CROSS JOIN assignment_lecturers AS al ON al.version_id = v.version_id
CROSS JOIN lecturers AS l ON l.instance_id = v.instance_id AND l.id = al.lecturer_id
CROSS JOIN sections AS s ON s.instance_id = v.instance_id AND s.id = al.section_id;

-- A row per version, section and `student_group`, with the group's `program`. `is_named` is 1 for a group that the
-- section names, and 0 for a sub-group of one.
CREATE VIEW v_section_groups AS
SELECT
    v.term, v.version, s.course, s.section, g.name AS student_group, g.program,
    v.is_newest, v.is_published, v.is_current, v.is_archived, v.term_order, v.version_id, s.id AS section_id,
    CAST((SELECT count(*) FROM section_groups AS sg
        WHERE sg.instance_id = s.instance_id AND sg.section_id = s.id AND +sg.group_id = g.id) AS INTEGER) AS is_named
FROM v_versions AS v
CROSS JOIN sections AS s ON s.instance_id = v.instance_id
CROSS JOIN student_groups AS g ON g.instance_id = s.instance_id AND g.id IN (
    SELECT sg.group_id FROM section_groups AS sg WHERE sg.instance_id = s.instance_id AND sg.section_id = s.id
    UNION ALL
    SELECT sub.subgroup_id FROM section_groups AS sg
    CROSS JOIN subgroups AS sub ON sub.instance_id = sg.instance_id AND sub.group_id = sg.group_id
    WHERE sg.instance_id = s.instance_id AND sg.section_id = s.id);

-- A row per version, `student` and section that they attend. A course that is named without a section gives one only
-- if it has no limit, set-up or component: its only section, or the one without a label.
--   setup, component: The section's.
--   enrolled_by: `timetable` where the version chose the section. Otherwise the data gave it: `group` through one of
--     the student's groups, or else `name`, among their own courses.
CREATE VIEW v_enrolments AS
SELECT
    v.term, v.version, u.name AS student, s.course, s.section,
    CAST(nullif(s.setup, '') AS TEXT) AS setup, CAST(nullif(s.component, '') AS TEXT) AS component,
    CAST(CASE WHEN EXISTS (
        SELECT 1 FROM enrolments AS e WHERE e.version_id = v.version_id AND e.student_id = u.id AND e.section_id = s.id
    ) THEN 'timetable' WHEN EXISTS (
        SELECT 1 FROM student_memberships AS sm
        CROSS JOIN section_groups AS sg ON sg.instance_id = sm.instance_id AND sg.section_id = s.id
        WHERE sm.instance_id = u.instance_id AND sm.student_id = u.id AND (+sg.group_id = sm.group_id OR EXISTS (
            SELECT 1 FROM subgroups AS sub
            WHERE sub.instance_id = sg.instance_id AND sub.group_id = sg.group_id AND sub.subgroup_id = sm.group_id))
    ) THEN 'group' ELSE 'name' END AS TEXT) AS enrolled_by,
    v.is_newest, v.is_published, v.is_current, v.is_archived, v.term_order, v.version_id, s.id AS section_id
FROM v_versions AS v
CROSS JOIN students AS u ON u.instance_id = v.instance_id
CROSS JOIN sections AS s ON s.instance_id = u.instance_id AND s.id IN (
    SELECT e.section_id FROM enrolments AS e WHERE e.version_id = v.version_id AND e.student_id = u.id
    UNION ALL
    SELECT sg.section_id FROM student_memberships AS sm
    CROSS JOIN section_groups AS sg ON sg.instance_id = sm.instance_id AND sg.group_id = sm.group_id
    WHERE sm.instance_id = u.instance_id AND sm.student_id = u.id
    UNION ALL
    SELECT sg.section_id FROM student_memberships AS sm
    CROSS JOIN subgroups AS sub ON sub.instance_id = sm.instance_id AND sub.subgroup_id = sm.group_id
    CROSS JOIN section_groups AS sg ON sg.instance_id = sub.instance_id AND sg.group_id = sub.group_id
    WHERE sm.instance_id = u.instance_id AND sm.student_id = u.id
    UNION ALL
    SELECT sc.section_id FROM course_list_courses AS sc
    WHERE sc.instance_id = u.instance_id AND sc.list_id = u.course_list_id);

-- A row per version, meeting and weekday. A meeting without a time has no row.
--   title, students: The section's.
--   lecturer: The meeting's own, or else the section's.
--   type: Such as `lecture` or `lab`.
--   room, capacity, building: The room's.
--   first_date, last_date: The meeting's own dates, or else the term's.
--   weeks: How often this weekday occurs in those dates and in its weeks.
--   minutes: Its length.
--   meeting: Its number in the section, from 1.
--   class_id: The same for the meetings of one class, within a version.
CREATE VIEW v_meetings AS
SELECT
    s.term, s.version, s.course, s.section, s.title,
    CAST((SELECT group_concat(x.name, '; ') FROM (
        SELECT l.name FROM assignment_staff AS f
        CROSS JOIN lecturers AS l ON l.instance_id = f.instance_id AND l.id = f.lecturer_id
        WHERE f.version_id = d.version_id AND f.section_id = d.section_id AND f.meeting = d.meeting
        ORDER BY f.position) AS x) AS TEXT) AS lecturer,
    r.name AS room, d.day,
    CAST(printf('%02d:%02d', d.start_minute / 60, d.start_minute % 60) AS TEXT) AS start_time,
    CAST(printf('%02d:%02d', d.end_minute / 60, d.end_minute % 60) AS TEXT) AS end_time,
    d.first_date, d.last_date, d.weeks, s.students, r.capacity, CAST(nullif(r.building, '') AS TEXT) AS building,
    d.day_number, d.start_minute, d.end_minute, d.minutes, CAST(d.meeting + 1 AS INTEGER) AS meeting,
    s.is_newest, s.is_published, s.is_current, s.is_archived, s.term_order, s.version_id, s.section_id, d.class_id,
    CAST(nullif(d.type, '') AS TEXT) AS type, CAST(nullif(d.in_weeks, '') AS TEXT) AS in_weeks, d.week_mask,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = d.instance_id AND b.day_mask = 1 << (d.day_number - 1))
        AS TEXT) AS day_label,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = d.instance_id
        AND b.day_mask = 0 AND b.start_minute = d.start_minute) AS TEXT) AS start_label,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = d.instance_id
        AND b.day_mask = 0 AND b.end_minute = d.end_minute) AS TEXT) AS end_label
FROM v_sections AS s
CROSS JOIN assignment_days AS d ON d.version_id = s.version_id AND d.section_id = s.section_id
LEFT JOIN rooms AS r ON r.instance_id = d.instance_id AND r.id = d.room_id;

-- A row per meeting and date on which it was or will be held, by the `version` that governs that date. Holidays are
-- left out, and a day that runs as another weekday has that one's classes. A term has rows once it is published, for
-- the meetings that have a time and dates. The calendar of `TERM@published` holds exactly these. Holidays come from
-- the term's newest data, and its first and last days from the last import of sheets that changed them, as in
-- db/calendar.go.
--   date, start, end: The day, and clock times such as `09:30`.
--   room, lecturer, title, type, meeting, minutes, class_id: As in `v_meetings`.
CREATE VIEW v_sessions AS
WITH RECURSIVE changes AS (
    SELECT n.term_id, n.id, nullif(n.first_day, b.first_day) AS first_day, nullif(n.last_day, b.last_day) AS last_day
    FROM instances AS n
    CROSS JOIN instances AS b ON b.term_id = n.term_id AND b.number = n.number - 1
    WHERE NOT n.derived
), stretches AS (
    SELECT g.version_id, v.instance_id, t.instance_id AS newest_id, g.classes_from, g.classes_until,
        coalesce((SELECT c.first_day FROM changes AS c
            WHERE c.term_id = i.term_id AND c.id > i.id AND c.first_day IS NOT NULL
            ORDER BY c.id DESC LIMIT 1), i.first_day) AS first_day,
        coalesce((SELECT c.last_day FROM changes AS c
            WHERE c.term_id = i.term_id AND c.id > i.id AND c.last_day IS NOT NULL
            ORDER BY c.id DESC LIMIT 1), i.last_day) AS last_day
    FROM v_governing AS g
    CROSS JOIN v_terms AS t ON t.term = g.term
    CROSS JOIN versions AS v ON v.id = g.version_id
    CROSS JOIN instances AS i ON i.id = v.instance_id
), dates AS (
    SELECT x.version_id, x.newest_id, x.first_day, x.last_day,
        (SELECT max(min(coalesce(m.first_date, x.first_day)), coalesce(x.classes_from, ''))
            FROM meetings AS m WHERE m.instance_id = x.instance_id) AS held_on,
        (SELECT min(max(coalesce(m.last_date, x.last_day)), coalesce(x.classes_until, '9999-12-31'))
            FROM meetings AS m WHERE m.instance_id = x.instance_id) AS ends_on
    FROM stretches AS x
    UNION ALL
    SELECT version_id, newest_id, first_day, last_day, date(held_on, '+1 day'), ends_on
    FROM dates WHERE held_on < ends_on
)
SELECT
    t.name AS term, v.number AS version, CAST(x.held_on AS TEXT) AS date, s.course, s.section,
    CAST(printf('%02d:%02d', a.start_minute / 60, a.start_minute % 60) AS TEXT) AS start,
    CAST(printf('%02d:%02d', a.end_minute / 60, a.end_minute % 60) AS TEXT) AS "end",
    r.name AS room,
    CAST((SELECT group_concat(y.name, '; ') FROM (
        SELECT l.name FROM assignment_staff AS f
        CROSS JOIN lecturers AS l ON l.instance_id = f.instance_id AND l.id = f.lecturer_id
        WHERE f.version_id = a.version_id AND f.section_id = a.section_id AND f.meeting = a.meeting
        ORDER BY f.position) AS y) AS TEXT) AS lecturer,
    s.title, CAST(nullif(m.type, '') AS TEXT) AS type, CAST(a.meeting + 1 AS INTEGER) AS meeting,
    CAST(a.end_minute - a.start_minute AS INTEGER) AS minutes, m.class_id,
    CAST(t.archived_at IS NOT NULL AS INTEGER) AS is_archived, t.position AS term_order,
    v.id AS version_id, s.id AS section_id,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = a.instance_id AND b.day_mask = w.bit)
        AS TEXT) AS day_label,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = a.instance_id
        AND b.day_mask = 0 AND b.start_minute = a.start_minute) AS TEXT) AS start_label,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = a.instance_id
        AND b.day_mask = 0 AND b.end_minute = a.end_minute) AS TEXT) AS end_label
FROM dates AS x
CROSS JOIN versions AS v ON v.id = x.version_id
CROSS JOIN terms AS t ON t.id = v.term_id
CROSS JOIN weekdays AS w ON w.number = coalesce((
    SELECT max(h.runs_as) FROM holidays AS h
    WHERE h.instance_id = x.newest_id AND x.held_on BETWEEN h.first_date AND h.last_date
), (strftime('%w', x.held_on) + 6) % 7 + 1)
CROSS JOIN assignments AS a ON a.version_id = x.version_id AND a.days & w.bit <> 0
CROSS JOIN meetings AS m ON m.instance_id = a.instance_id AND m.section_id = a.section_id AND m.position = a.meeting
CROSS JOIN sections AS s ON s.instance_id = a.instance_id AND s.id = a.section_id
LEFT JOIN rooms AS r ON r.instance_id = a.instance_id AND r.id = a.room_id
WHERE x.held_on <= x.ends_on
    AND x.held_on BETWEEN coalesce(m.first_date, x.first_day) AND coalesce(m.last_date, x.last_day)
    AND (a.week_mask = 0 OR a.week_mask
        & (1 << CAST((julianday(x.held_on, 'weekday 0') - julianday(x.first_day, 'weekday 0')) / 7 AS INTEGER)) <> 0)
    AND NOT EXISTS (
        SELECT 1 FROM holidays AS h
        WHERE h.instance_id = x.newest_id AND x.held_on BETWEEN h.first_date AND h.last_date AND h.runs_as IS NULL
            AND (h.end_minute = 0 OR a.start_minute < h.end_minute)
            AND max(a.end_minute, a.start_minute + 1) > h.start_minute);

-- A row per version, placed `meeting` and `lecturer` who teaches it. Join it to `v_meetings` for a person's own
-- classes.
CREATE VIEW v_meeting_lecturers AS
SELECT
    v.term, v.version, s.course, s.section, CAST(f.meeting + 1 AS INTEGER) AS meeting, l.name AS lecturer,
    v.is_newest, v.is_published, v.is_current, v.is_archived, v.term_order, v.version_id, s.id AS section_id
FROM v_versions AS v
CROSS JOIN sections AS s ON s.instance_id = v.instance_id
CROSS JOIN assignment_staff AS f ON f.version_id = v.version_id AND f.section_id = s.id
CROSS JOIN lecturers AS l ON l.instance_id = v.instance_id AND l.id = f.lecturer_id;

-- A row per version and room, used or not.
--   room, building, capacity, room_type: The room, with its types as a list.
--   sections: How many sections meet in it.
--   classes: How many times a week a class meets in it.
--   mean_students: The size of its classes, weighted by their length. Classes of unknown size are left out.
CREATE VIEW v_room_use AS
SELECT
    v.term, v.version, r.name AS room, CAST(nullif(r.building, '') AS TEXT) AS building, r.capacity,
    CAST((SELECT group_concat(x.type, '; ') FROM (
        SELECT rt.type FROM room_types AS rt
        WHERE rt.instance_id = r.instance_id AND rt.room_id = r.id ORDER BY rt.position) AS x) AS TEXT) AS room_type,
    CAST((SELECT count(DISTINCT a.section_id) FROM assignments AS a
          WHERE a.version_id = v.version_id AND a.room_id = r.id) AS INTEGER) AS sections,
    CAST(coalesce((SELECT count(*) FROM (
        SELECT DISTINCT d.week, d.class_id, d.day_number, d.start_minute, d.minutes
        FROM sample_days AS d WHERE d.version_id = v.version_id AND d.room_id = r.id AND d.minutes > 0
    ) AS x GROUP BY x.week ORDER BY 1 DESC LIMIT 1), 0) AS INTEGER) AS classes,
    CAST(coalesce((SELECT total(max(0, x.end_minute - max(x.start_minute, coalesce(x.reached, 0)))) / 60 FROM (
        SELECT d.week, d.start_minute, d.end_minute, max(d.end_minute) OVER (
            PARTITION BY d.week, d.day_number ORDER BY d.start_minute
            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS reached
        FROM sample_days AS d WHERE d.version_id = v.version_id AND d.room_id = r.id
    ) AS x GROUP BY x.week ORDER BY 1 DESC LIMIT 1), 0) AS REAL) AS hours,
    CAST(coalesce((SELECT total(x.minutes) / 60 FROM (
        SELECT DISTINCT d.week, d.class_id, d.day_number, d.start_minute, d.minutes
        FROM sample_days AS d WHERE d.version_id = v.version_id AND d.room_id = r.id AND d.minutes > 0
    ) AS x GROUP BY x.week ORDER BY 1 DESC LIMIT 1), 0) AS REAL) AS class_hours,
    CAST((SELECT CASE WHEN count(x.weeks) = count(*) THEN total(x.minutes * x.weeks) / 60 END FROM (
        SELECT DISTINCT d.class_id, d.day_number, d.start_minute, d.minutes, d.weeks FROM assignment_days AS d
        WHERE d.version_id = v.version_id AND d.room_id = r.id AND d.minutes > 0) AS x) AS REAL) AS term_hours,
    CAST((SELECT total(x.students * x.minutes) / sum(x.minutes) FROM (
        SELECT sum(y.students) AS students, y.minutes FROM (
            SELECT DISTINCT d.class_id, d.day_number, d.start_minute, d.minutes, s.id,
                coalesce(z.students, s.students) AS students
            FROM assignment_days AS d
            CROSS JOIN sections AS s ON s.instance_id = d.instance_id AND s.id = d.section_id
            LEFT JOIN section_sizes AS z ON z.version_id = d.version_id AND z.section_id = s.id
            WHERE d.version_id = v.version_id AND d.room_id = r.id AND coalesce(z.students, s.students) > 0) AS y
        GROUP BY y.class_id, y.day_number, y.start_minute, y.minutes) AS x) AS REAL) AS mean_students,
    v.is_newest, v.is_published, v.is_current, v.is_archived, v.term_order, v.version_id
FROM v_versions AS v
CROSS JOIN rooms AS r ON r.instance_id = v.instance_id;

-- A row per version and lecturer, teaching or not. Each member of a team is credited with the whole meeting.
--   lecturer: One person.
--   sections, courses, students: What they teach, with or without a time.
--   days: On how many weekdays they teach.
--   team_hours: The part of `hours` in meetings that have several lecturers.
--   max_hours, max_days: Their limits. The `lecturer-load` rule sets `class_hours` against the first.
CREATE VIEW v_lecturer_load AS
SELECT
    v.term, v.version, l.name AS lecturer,
    CAST((SELECT count(*) FROM assignment_lecturers AS al
          WHERE al.version_id = v.version_id AND al.lecturer_id = l.id) AS INTEGER) AS sections,
    CAST((SELECT count(DISTINCT s.course) FROM assignment_lecturers AS al
          CROSS JOIN sections AS s ON s.instance_id = v.instance_id AND s.id = al.section_id
          WHERE al.version_id = v.version_id AND al.lecturer_id = l.id) AS INTEGER) AS courses,
    CAST((SELECT nullif(sum(coalesce(z.students, s.students)), 0) FROM assignment_lecturers AS al
          CROSS JOIN sections AS s ON s.instance_id = v.instance_id AND s.id = al.section_id
          LEFT JOIN section_sizes AS z ON z.version_id = al.version_id AND z.section_id = s.id
          WHERE al.version_id = v.version_id AND al.lecturer_id = l.id) AS INTEGER) AS students,
    CAST(coalesce((SELECT count(DISTINCT d.day_number) FROM assignment_staff AS f
        CROSS JOIN sample_days AS d ON d.version_id = f.version_id AND d.section_id = f.section_id
            AND d.meeting = f.meeting
        WHERE f.version_id = v.version_id AND f.lecturer_id = l.id AND d.minutes > 0
        GROUP BY d.week ORDER BY 1 DESC LIMIT 1), 0) AS INTEGER) AS days,
    CAST(coalesce((SELECT total(max(0, x.end_minute - max(x.start_minute, coalesce(x.reached, 0)))) / 60 FROM (
        SELECT d.week, d.start_minute, d.end_minute, max(d.end_minute) OVER (
            PARTITION BY d.week, d.day_number ORDER BY d.start_minute
            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS reached
        FROM assignment_staff AS f
        CROSS JOIN sample_days AS d ON d.version_id = f.version_id AND d.section_id = f.section_id
            AND d.meeting = f.meeting
        WHERE f.version_id = v.version_id AND f.lecturer_id = l.id
    ) AS x GROUP BY x.week ORDER BY 1 DESC LIMIT 1), 0) AS REAL) AS hours,
    CAST(coalesce((SELECT total(x.minutes) / 60 FROM (
        SELECT DISTINCT d.week, d.class_id, d.day_number, d.start_minute, d.minutes
        FROM assignment_staff AS f
        CROSS JOIN sample_days AS d ON d.version_id = f.version_id AND d.section_id = f.section_id
            AND d.meeting = f.meeting
        WHERE f.version_id = v.version_id AND f.lecturer_id = l.id AND d.minutes > 0
    ) AS x GROUP BY x.week ORDER BY 1 DESC LIMIT 1), 0) AS REAL) AS class_hours,
    CAST(coalesce((SELECT total(max(0, x.end_minute - max(x.start_minute, coalesce(x.reached, 0)))) / 60 FROM (
        SELECT d.week, d.start_minute, d.end_minute, max(d.end_minute) OVER (
            PARTITION BY d.week, d.day_number ORDER BY d.start_minute
            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS reached
        FROM assignment_staff AS f
        CROSS JOIN sample_days AS d ON d.version_id = f.version_id AND d.section_id = f.section_id
            AND d.meeting = f.meeting
        WHERE f.version_id = v.version_id AND f.lecturer_id = l.id AND EXISTS (
            SELECT 1 FROM assignment_staff AS e
            WHERE e.version_id = f.version_id AND e.section_id = f.section_id AND e.meeting = f.meeting
                AND e.position <> f.position)
    ) AS x GROUP BY x.week ORDER BY 1 DESC LIMIT 1), 0) AS REAL) AS team_hours,
    CAST((SELECT CASE WHEN count(x.weeks) = count(*) THEN total(x.minutes * x.weeks) / 60 END FROM (
        SELECT DISTINCT d.class_id, d.day_number, d.start_minute, d.minutes, d.weeks
        FROM assignment_staff AS f
        CROSS JOIN assignment_days AS d ON d.version_id = f.version_id AND d.section_id = f.section_id
            AND d.meeting = f.meeting
        WHERE f.version_id = v.version_id AND f.lecturer_id = l.id AND d.minutes > 0) AS x) AS REAL) AS term_hours,
    CAST(l.max_weekly_minutes / 60.0 AS REAL) AS max_hours, l.max_days,
    v.is_newest, v.is_published, v.is_current, v.is_archived, v.term_order, v.version_id
FROM v_versions AS v
CROSS JOIN lecturers AS l ON l.instance_id = v.instance_id;

-- A row per violation that was found when the version was stored, as `check` lists them.
--   rule, units, cost: A hard violation has cost 0.
--   is_hard, is_inherited: An inherited clash has both, and is left out of the version's `hard`.
--   sections: Those involved, such as `ART 101/001; BIO 110/002`.
--   room, lecturer, student_group: The one concerned, as `day` is the weekday.
--   message: The violation in words.
--   violation_id: Its place in the list, and its `id` in `violations`.
CREATE VIEW v_violations AS
SELECT
    v.term, v.version, x.rule, x.hard AS is_hard, x.inherited AS is_inherited, x.units, x.cost,
    CAST((SELECT group_concat(y.label, '; ') FROM (
        SELECT s.course || CASE WHEN s.section = '' THEN '' ELSE '/' || s.section END AS label
        FROM violation_meetings AS vm
        CROSS JOIN sections AS s ON s.instance_id = vm.instance_id AND s.id = vm.section_id
        WHERE vm.version_id = x.version_id AND vm.violation_id = x.id
        GROUP BY s.id ORDER BY min(vm.position)) AS y) AS TEXT) AS sections,
    r.name AS room, l.name AS lecturer, g.name AS student_group, w.name AS day, x.message,
    v.is_newest, v.is_published, v.is_current, v.is_archived, v.term_order, v.version_id, x.id AS violation_id,
    CAST(nullif(x.in_weeks, '') AS TEXT) AS in_weeks,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = x.instance_id AND b.day_mask = w.bit)
        AS TEXT) AS day_label
FROM v_versions AS v
CROSS JOIN violations AS x ON x.version_id = v.version_id
LEFT JOIN rooms AS r ON r.instance_id = x.instance_id AND r.id = x.room_id
LEFT JOIN lecturers AS l ON l.instance_id = x.instance_id AND l.id = x.lecturer_id
LEFT JOIN student_groups AS g ON g.instance_id = x.instance_id AND g.id = x.group_id
LEFT JOIN weekdays AS w ON w.number = x.day;

-- A row per block or preference and weekday, in each term's newest data.
--   kind, name: A `lecturer`, `room`, `group` or `course`, and which.
--   level: `unavailable`, `avoid`, `prefer` or `only`.
--   first_date, last_date: NULL where that end is open.
CREATE VIEW v_availability AS
SELECT
    t.term,
    CAST(CASE WHEN a.lecturer_id IS NOT NULL THEN 'lecturer' WHEN a.room_id IS NOT NULL THEN 'room'
              WHEN a.group_id IS NOT NULL THEN 'group' ELSE 'course' END AS TEXT) AS kind,
    CAST(coalesce(l.name, r.name, g.name, a.course) AS TEXT) AS name, a.level, w.name AS day,
    CAST(printf('%02d:%02d', a.start_minute / 60, a.start_minute % 60) AS TEXT) AS start_time,
    CAST(printf('%02d:%02d', a.end_minute / 60, a.end_minute % 60) AS TEXT) AS end_time,
    a.first_date, a.last_date, w.number AS day_number, a.start_minute, a.end_minute, t.is_archived, t.term_order,
    CAST(nullif(a.in_weeks, '') AS TEXT) AS in_weeks, a.week_mask,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = a.instance_id AND b.day_mask = w.bit)
        AS TEXT) AS day_label,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = a.instance_id
        AND b.day_mask = 0 AND b.start_minute = a.start_minute) AS TEXT) AS start_label,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = a.instance_id
        AND b.day_mask = 0 AND b.end_minute = a.end_minute) AS TEXT) AS end_label
FROM v_terms AS t
CROSS JOIN availability AS a ON a.instance_id = t.instance_id
CROSS JOIN weekdays AS w ON a.days & w.bit <> 0
LEFT JOIN lecturers AS l ON l.instance_id = a.instance_id AND l.id = a.lecturer_id
LEFT JOIN rooms AS r ON r.instance_id = a.instance_id AND r.id = a.room_id
LEFT JOIN student_groups AS g ON g.instance_id = a.instance_id AND g.id = a.group_id;

-- A row per weight of a rule, and per row of `rules` that says more, in each term's newest data. A rule that is not
-- listed has its default.
--   rule, is_hard, weight: `weight` is the cost of a unit, 0 for off, and NULL for hard.
--   scope: The sheet's `for`.
--   name, type, value, days: As in the sheet, as lists.
--   is_over_term: 1 where the sheet's `count` is `term`.
CREATE VIEW v_rules AS
SELECT
    t.term, r.rule, CAST(r.weight = -1 AS INTEGER) AS is_hard, CAST(nullif(r.weight, -1) AS INTEGER) AS weight,
    CAST(nullif(r.scope, '') AS TEXT) AS scope,
    CAST((SELECT group_concat(x.label, '; ') FROM (
        SELECT n.name || CASE WHEN n.section = '' THEN '' ELSE '/' || n.section END
            || CASE WHEN n.meeting = 0 THEN '' ELSE '#' || n.meeting END AS label
        FROM rule_row_names AS n
        WHERE n.instance_id = r.instance_id AND n.row_id = r.id ORDER BY n.position) AS x) AS TEXT) AS name,
    CAST((SELECT group_concat(x.type, '; ') FROM (
        SELECT n.type FROM rule_row_types AS n
        WHERE n.instance_id = r.instance_id AND n.row_id = r.id ORDER BY n.position) AS x) AS TEXT) AS type,
    CAST((SELECT group_concat(printf('%.15g', x.value), '; ') FROM (
        SELECT n.value FROM rule_row_values AS n
        WHERE n.instance_id = r.instance_id AND n.row_id = r.id ORDER BY n.position) AS x) AS TEXT) AS value,
    CAST((SELECT group_concat(w.name, ' ') FROM weekdays AS w WHERE r.days & w.bit <> 0) AS TEXT) AS days,
    CAST(CASE WHEN r.start_minute > 0 THEN printf('%02d:%02d', r.start_minute / 60, r.start_minute % 60) END
        AS TEXT) AS start_time,
    CAST(CASE WHEN r.end_minute > 0 THEN printf('%02d:%02d', r.end_minute / 60, r.end_minute % 60) END
        AS TEXT) AS end_time,
    t.is_archived, t.term_order, r.over_term AS is_over_term,
    CAST((SELECT group_concat(x.name, ' ') FROM (
        SELECT b.name FROM labels AS b
        WHERE b.instance_id = r.instance_id AND r.days & b.day_mask <> 0 ORDER BY b.day_mask
    ) AS x) AS TEXT) AS day_label,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = r.instance_id
        AND b.day_mask = 0 AND b.start_minute = r.start_minute) AS TEXT) AS start_label,
    CAST((SELECT b.name FROM labels AS b WHERE b.instance_id = r.instance_id
        AND b.day_mask = 0 AND b.end_minute = r.end_minute) AS TEXT) AS end_label
FROM v_terms AS t
CROSS JOIN rule_rows AS r ON r.instance_id = t.instance_id
UNION ALL
SELECT
    t.term, r.rule, CAST(r.weight = -1 AS INTEGER), CAST(nullif(r.weight, -1) AS INTEGER),
    NULL, NULL, NULL, NULL, NULL, NULL, NULL, t.is_archived, t.term_order, 0, NULL, NULL, NULL
FROM v_terms AS t
CROSS JOIN rules AS r ON r.instance_id = t.instance_id;

-- A row per `from_place` and `to_place`, with the `minutes` between them, in each term's newest data. A way that is
-- given once has a row for each direction.
CREATE VIEW v_travel AS
SELECT t.term, a.from_place, a.to_place, a.minutes, t.is_archived, t.term_order
FROM v_terms AS t
CROSS JOIN travel AS a ON a.instance_id = t.instance_id
UNION ALL
SELECT t.term, a.to_place, a.from_place, a.minutes, t.is_archived, t.term_order
FROM v_terms AS t
CROSS JOIN travel AS a ON a.instance_id = t.instance_id
WHERE NOT EXISTS (SELECT 1 FROM travel AS b
    WHERE b.instance_id = a.instance_id AND b.from_place = a.to_place AND b.to_place = a.from_place);

-- A row per `student_group`, in each term's newest data.
--   program, parent, max_daily_hours: As in the sheet.
--   subgroups: How many groups lie within it, at any depth.
CREATE VIEW v_groups AS
SELECT
    t.term, g.name AS student_group, CAST(nullif(g.program, '') AS TEXT) AS program,
    CAST((SELECT group_concat(x.name, '; ') FROM (
        SELECT n.name FROM group_parents AS p
        CROSS JOIN student_groups AS n ON n.instance_id = p.instance_id AND n.id = p.parent_id
        WHERE p.instance_id = g.instance_id AND p.group_id = g.id ORDER BY p.position) AS x) AS TEXT) AS parent,
    CAST((SELECT count(*) FROM subgroups AS sub
        WHERE sub.instance_id = g.instance_id AND sub.group_id = g.id) AS INTEGER) AS subgroups,
    CAST(g.max_daily_minutes / 60.0 AS REAL) AS max_daily_hours, t.is_archived, t.term_order
FROM v_terms AS t
CROSS JOIN student_groups AS g ON g.instance_id = t.instance_id;

-- A row per `student`, in each term's newest data, with the lists `student_group` and `courses` as the sheet gives
-- them.
CREATE VIEW v_students AS
SELECT
    t.term, u.name AS student,
    CAST((SELECT group_concat(x.name, '; ') FROM (
        SELECT g.name FROM student_memberships AS sm
        CROSS JOIN student_groups AS g ON g.instance_id = sm.instance_id AND g.id = sm.group_id
        WHERE sm.instance_id = u.instance_id AND sm.student_id = u.id
        ORDER BY sm.position) AS x) AS TEXT) AS student_group,
    CAST((SELECT group_concat(x.label, '; ') FROM (
        SELECT sc.course || CASE WHEN sc.section = '' THEN '' ELSE '/' || sc.section END AS label
        FROM course_list_courses AS sc WHERE sc.instance_id = u.instance_id AND sc.list_id = u.course_list_id
        ORDER BY sc.position) AS x) AS TEXT) AS courses,
    t.is_archived, t.term_order
FROM v_terms AS t
CROSS JOIN students AS u ON u.instance_id = t.instance_id;

-- A row per solver call. `version` is NULL where it made none, as with the trials of `calibrate` and `compare`.
--   run, purpose: Its number, and `solve`, `calibrate` or `compare`.
--   solver, params, seed, threads: How it was called. `params` reads `cr=0.9 f=0.5`.
--   time_limit_seconds, iteration_limit: Its budget.
--   started_from, keep_clashes, max_changes, hypermutation: A re-solve's start and settings. `max_changes` is -1 for
--     `all`.
--   status: `running`, `done`, `interrupted`, `failed` or `abandoned`. A killed run reads `running` until a command
--     next writes to the file or lists the runs.
--   hard, soft, seconds, iterations: Its result and effort.
--   started_at, finished_at, message: `message` holds the solver's notes, or why it failed.
--   program_version, instance: The program and the revision of the data that it ran on.
CREATE VIEW v_runs AS
SELECT
    r.id AS run, t.name AS term, v.number AS version, r.purpose, r.solver,
    CAST((SELECT group_concat(x.setting, ' ') FROM (
        SELECT p.name || '=' || p.value AS setting FROM run_params AS p
            WHERE p.run_id = r.id ORDER BY p.name) AS x) AS TEXT) AS params,
    r.seed, r.threads, r.status, r.hard, r.soft, CAST(r.elapsed_ms / 1000.0 AS REAL) AS seconds, r.iterations,
    CAST(r.time_limit_ms / 1000.0 AS REAL) AS time_limit_seconds, r.iteration_limit,
    CAST((SELECT st.name || '@' || s.number FROM versions AS s JOIN terms AS st ON st.id = s.term_id
          WHERE s.id = r.start_version_id) AS TEXT) AS started_from,
    r.keep_clashes, r.max_changes, r.hypermutation, r.started_at, r.finished_at, r.message, r.program_version,
    i.number AS instance, CAST(t.archived_at IS NOT NULL AS INTEGER) AS is_archived,
    t.position AS term_order, v.id AS version_id
FROM runs AS r
JOIN instances AS i ON i.id = r.instance_id
JOIN terms AS t ON t.id = i.term_id
LEFT JOIN versions AS v ON v.run_id = r.id;

-- A row per run and parameter.
--   name, value: The parameter, with its value as text.
--   number: The value as a number, to sort or group a sweep by.
--   run, purpose, solver, seed, status, hard, soft, seconds: As in `v_runs`.
CREATE VIEW v_run_params AS
SELECT
    r.run, r.term, r.purpose, r.solver, p.name, p.value,
    CAST(CASE WHEN p.value = CAST(p.value AS REAL) THEN p.value END AS REAL) AS number,
    r.seed, r.status, r.hard, r.soft, r.seconds
FROM v_runs AS r
JOIN run_params AS p ON p.run_id = r.run;

-- History cannot change ---------------------------------------------------------
-- OR REPLACE fires no delete trigger, so the insert and replace triggers stop it.
-- schema.go adds three triggers to each table whose first column is instance_id,
-- run_id or version_id: no update, no delete, and no insert once its owner is sealed.

CREATE TRIGGER terms_no_insert BEFORE INSERT ON terms
    WHEN EXISTS (SELECT 1 FROM terms WHERE id = NEW.id OR name = NEW.name)
    BEGIN SELECT RAISE(ABORT, 'the term already exists'); END;
CREATE TRIGGER terms_no_update BEFORE UPDATE OF id, created_at ON terms
    BEGIN SELECT RAISE(ABORT, 'a term keeps its identity'); END;
CREATE TRIGGER terms_no_replace BEFORE UPDATE ON terms
    WHEN NEW.id <> OLD.id OR EXISTS (SELECT 1 FROM terms WHERE name = NEW.name AND id <> OLD.id)
    BEGIN SELECT RAISE(ABORT, 'a term cannot take the place of another'); END;
CREATE TRIGGER terms_no_delete BEFORE DELETE ON terms BEGIN SELECT RAISE(ABORT, 'a term is archived, not deleted'); END;

CREATE TRIGGER weekdays_no_insert BEFORE INSERT ON weekdays BEGIN SELECT RAISE(ABORT, 'weekdays cannot change'); END;
CREATE TRIGGER weekdays_no_update BEFORE UPDATE ON weekdays BEGIN SELECT RAISE(ABORT, 'weekdays cannot change'); END;
CREATE TRIGGER weekdays_no_delete BEFORE DELETE ON weekdays BEGIN SELECT RAISE(ABORT, 'weekdays cannot change'); END;

CREATE TRIGGER instances_no_insert BEFORE INSERT ON instances
    WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.id OR (term_id = NEW.term_id AND number = NEW.number))
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER instances_no_update BEFORE UPDATE ON instances
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER instances_no_delete BEFORE DELETE ON instances
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER runs_no_insert BEFORE INSERT ON runs WHEN EXISTS (SELECT 1 FROM runs WHERE id = NEW.id)
    BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER runs_no_update BEFORE UPDATE ON runs WHEN OLD.finished_at IS NOT NULL OR NEW.id <> OLD.id
    BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER runs_no_delete BEFORE DELETE ON runs BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER runs_keep_settings BEFORE UPDATE OF id, instance_id, purpose, solver, seed, threads, time_limit_ms,
    iteration_limit, start_version_id, keep_clashes, max_changes, hypermutation, program_version, started_at ON runs
    BEGIN SELECT RAISE(ABORT, 'a run keeps its settings'); END;

CREATE TRIGGER run_params_no_replace BEFORE INSERT ON run_params
    WHEN EXISTS (SELECT 1 FROM run_params WHERE run_id = NEW.run_id AND name = NEW.name)
    BEGIN SELECT RAISE(ABORT, 'a run keeps its settings'); END;

CREATE TRIGGER versions_no_insert BEFORE INSERT ON versions
    WHEN EXISTS (SELECT 1 FROM versions WHERE id = NEW.id OR run_id = NEW.run_id
        OR (term_id = NEW.term_id AND number = NEW.number))
    BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER versions_no_update BEFORE UPDATE ON versions BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER versions_no_delete BEFORE DELETE ON versions BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;

CREATE TRIGGER imported_files_no_insert BEFORE INSERT ON imported_files WHEN EXISTS (
    SELECT 1 FROM imported_files
    WHERE term_id = NEW.term_id AND name = NEW.name AND digest = NEW.digest AND holds_term = NEW.holds_term)
    BEGIN SELECT RAISE(ABORT, 'an import cannot change'); END;
CREATE TRIGGER imported_files_no_update BEFORE UPDATE ON imported_files
    BEGIN SELECT RAISE(ABORT, 'an import cannot change'); END;
CREATE TRIGGER imported_files_no_delete BEFORE DELETE ON imported_files
    BEGIN SELECT RAISE(ABORT, 'an import cannot change'); END;

CREATE TRIGGER readings_no_insert BEFORE INSERT ON readings WHEN EXISTS (SELECT 1 FROM readings WHERE id = NEW.id)
    BEGIN SELECT RAISE(ABORT, 'an import cannot change'); END;
CREATE TRIGGER readings_no_update BEFORE UPDATE ON readings BEGIN SELECT RAISE(ABORT, 'an import cannot change'); END;
CREATE TRIGGER readings_no_delete BEFORE DELETE ON readings BEGIN SELECT RAISE(ABORT, 'an import cannot change'); END;

CREATE TRIGGER amendments_no_insert BEFORE INSERT ON amendments
WHEN EXISTS (SELECT 1 FROM amendments WHERE id = NEW.id)
   
BEGIN SELECT RAISE(ABORT, 'an amendment cannot change'); END;
CREATE TRIGGER amendments_no_update BEFORE UPDATE ON amendments
BEGIN SELECT RAISE(ABORT, 'an amendment cannot change'); END;
CREATE TRIGGER amendments_no_delete BEFORE DELETE ON amendments
BEGIN SELECT RAISE(ABORT, 'an amendment cannot change'); END;

CREATE TRIGGER publications_no_insert BEFORE INSERT ON publications
    WHEN EXISTS (SELECT 1 FROM publications WHERE id = NEW.id)
    BEGIN SELECT RAISE(ABORT, 'a publication cannot change'); END;
CREATE TRIGGER publications_no_update BEFORE UPDATE ON publications
    BEGIN SELECT RAISE(ABORT, 'a publication cannot change'); END;
CREATE TRIGGER publications_no_delete BEFORE DELETE ON publications
    BEGIN SELECT RAISE(ABORT, 'a publication cannot change'); END;
