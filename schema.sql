-- The whole current schema (format 1). docs/schema.md describes it for users.
--
-- Conventions
--   * Everything in an instance is keyed by (instance_id, id), where id is its
--     position in that instance, from 0. Join on both columns.
--   * days is a bit mask (see weekdays); start_minute and end_minute count from
--     midnight; dates are 'YYYY-MM-DD'; moments are UTC 'YYYY-MM-DDTHH:MM:SSZ'.
--   * A weight is a cost per unit, 0 for off, or -1 for hard.
--   * The rows of an instance or version are written first and its own row last.
--     That row seals it: the triggers below then refuse any further change.
--   * Nothing here needs a SQLite newer than 3.40.

CREATE TABLE weekdays (
    number INTEGER PRIMARY KEY, -- 1 is Monday
    name   TEXT NOT NULL UNIQUE,
    bit    INTEGER NOT NULL UNIQUE
) STRICT;

INSERT INTO weekdays (number, name, bit) VALUES
    (1, 'Mon', 1), (2, 'Tue', 2), (3, 'Wed', 4), (4, 'Thu', 8), (5, 'Fri', 16), (6, 'Sat', 32), (7, 'Sun', 64);

-- Terms ----------------------------------------------------------------------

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
    UNIQUE (term_id, number),
    UNIQUE (id, term_id),
    CONSTRAINT instance_derived_is_boolean CHECK (derived IN (0, 1)),
    CONSTRAINT instance_dates_in_order CHECK (first_day <= last_day),
    CONSTRAINT instance_period_fits_a_day CHECK (period_minutes BETWEEN 1 AND 1440)
) STRICT;

CREATE TABLE holidays (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id          INTEGER NOT NULL,
    first_date  TEXT NOT NULL,
    last_date   TEXT NOT NULL,
    name        TEXT NOT NULL,
    PRIMARY KEY (instance_id, id),
    CONSTRAINT holiday_dates_in_order CHECK (first_date <= last_date)
) STRICT, WITHOUT ROWID;

CREATE TABLE rules (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    rule        TEXT NOT NULL,
    weight      INTEGER NOT NULL,
    PRIMARY KEY (instance_id, rule),
    CONSTRAINT rule_weight_is_valid CHECK (weight >= -1)
) STRICT, WITHOUT ROWID;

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

CREATE TABLE room_types (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    room_id     INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    type        TEXT NOT NULL,
    PRIMARY KEY (instance_id, room_id, position),
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id)
) STRICT, WITHOUT ROWID;

-- A list of rooms is stored once, however many meetings allow it or usually use it.
CREATE TABLE room_lists (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id          INTEGER NOT NULL,
    PRIMARY KEY (instance_id, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE room_list_rooms (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    list_id     INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    room_id     INTEGER NOT NULL,
    PRIMARY KEY (instance_id, list_id, position),
    FOREIGN KEY (instance_id, list_id) REFERENCES room_lists (instance_id, id),
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE lecturers (
    instance_id        INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id                 INTEGER NOT NULL,
    name               TEXT NOT NULL,
    max_weekly_minutes INTEGER,
    max_daily_minutes  INTEGER,
    max_days           INTEGER,
    PRIMARY KEY (instance_id, id),
    UNIQUE (instance_id, name),
    CONSTRAINT lecturer_limits_not_negative CHECK (max_weekly_minutes >= 0 AND max_daily_minutes >= 0 AND max_days >= 0)
) STRICT, WITHOUT ROWID;

CREATE TABLE lecturer_profiles (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    lecturer_id INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    profile     TEXT NOT NULL,
    PRIMARY KEY (instance_id, lecturer_id, position),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id)
) STRICT, WITHOUT ROWID;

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

CREATE TABLE patterns (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    id          INTEGER NOT NULL,
    name        TEXT NOT NULL,
    PRIMARY KEY (instance_id, id),
    UNIQUE (instance_id, name)
) STRICT, WITHOUT ROWID;

CREATE TABLE pattern_times (
    instance_id  INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    pattern_id   INTEGER NOT NULL,
    position     INTEGER NOT NULL,
    days         INTEGER NOT NULL,
    start_minute INTEGER NOT NULL,
    end_minute   INTEGER NOT NULL,
    PRIMARY KEY (instance_id, pattern_id, position),
    FOREIGN KEY (instance_id, pattern_id) REFERENCES patterns (instance_id, id),
    CONSTRAINT pattern_time_is_valid CHECK (days BETWEEN 1 AND 127 AND start_minute BETWEEN 0 AND end_minute AND end_minute <= 1440)
) STRICT, WITHOUT ROWID;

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
    PRIMARY KEY (instance_id, id),
    UNIQUE (instance_id, course, section),
    CONSTRAINT section_has_a_course CHECK (course <> ''),
    CONSTRAINT section_numbers_not_negative CHECK (students >= 0 AND weekly_minutes >= 0 AND min_days >= 0),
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

CREATE TABLE section_groups (
    instance_id INTEGER NOT NULL REFERENCES instances (id) DEFERRABLE INITIALLY DEFERRED,
    section_id  INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    group_id    INTEGER NOT NULL,
    PRIMARY KEY (instance_id, section_id, position),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, group_id) REFERENCES student_groups (instance_id, id)
) STRICT, WITHOUT ROWID;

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
    PRIMARY KEY (instance_id, section_id, position),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, pattern_id) REFERENCES patterns (instance_id, id),
    FOREIGN KEY (instance_id, allowed_list_id) REFERENCES room_lists (instance_id, id),
    FOREIGN KEY (instance_id, usual_list_id) REFERENCES room_lists (instance_id, id),
    CONSTRAINT meeting_flags_are_boolean CHECK (optional IN (0, 1) AND needs_room IN (0, 1)),
    CONSTRAINT meeting_dates_in_order CHECK (first_date <= last_date)
) STRICT, WITHOUT ROWID;

-- Blocks and preferences.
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
    PRIMARY KEY (instance_id, id),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id),
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id),
    FOREIGN KEY (instance_id, group_id) REFERENCES student_groups (instance_id, id),
    CONSTRAINT availability_has_one_owner CHECK (
        (lecturer_id IS NOT NULL) + (room_id IS NOT NULL) + (group_id IS NOT NULL) + (course IS NOT NULL) = 1),
    CONSTRAINT availability_level_is_known CHECK (level IN ('unavailable', 'avoid', 'prefer')),
    CONSTRAINT availability_time_is_valid CHECK (days BETWEEN 1 AND 127 AND start_minute >= 0 AND start_minute < end_minute AND end_minute <= 1440),
    CONSTRAINT availability_dates_in_order CHECK (first_date <= last_date)
) STRICT, WITHOUT ROWID;

-- A NULL leaves that part free.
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
    PRIMARY KEY (instance_id, id),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, section_id, meeting) REFERENCES meetings (instance_id, section_id, position),
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id),
    CONSTRAINT pin_holds_something CHECK (coalesce(days, start_minute, end_minute, room_id, lecturer_id) IS NOT NULL)
) STRICT, WITHOUT ROWID;

-- Runs: solver calls ----------------------------------------------------------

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
    CONSTRAINT run_settings_are_valid CHECK (threads > 0 AND keep_clashes IN (0, 1) AND max_changes >= -1 AND hypermutation BETWEEN 0 AND 1)
) STRICT;

CREATE INDEX runs_by_instance ON runs (instance_id);
CREATE INDEX runs_in_progress ON runs (status) WHERE status = 'running';

CREATE TABLE run_params (
    run_id INTEGER NOT NULL REFERENCES runs (id),
    name   TEXT NOT NULL,
    value  TEXT NOT NULL,
    PRIMARY KEY (run_id, name)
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

CREATE TABLE versions (
    id          INTEGER PRIMARY KEY,
    term_id     INTEGER NOT NULL REFERENCES terms (id),
    number      INTEGER NOT NULL,
    instance_id INTEGER NOT NULL,
    parent_id   INTEGER REFERENCES versions (id), -- where it started, in any term
    origin      TEXT NOT NULL,
    run_id      INTEGER UNIQUE REFERENCES runs (id),
    note        TEXT NOT NULL,
    created_at  TEXT NOT NULL,
    hard        INTEGER NOT NULL,
    soft        INTEGER NOT NULL,
    inherited   INTEGER NOT NULL, -- clashes kept from the parent, which hard leaves out
    UNIQUE (term_id, number),
    UNIQUE (id, instance_id),
    FOREIGN KEY (instance_id, term_id) REFERENCES instances (id, term_id),
    CONSTRAINT version_origin_is_known CHECK (origin IN ('run', 'import', 'edit', 'restore')),
    CONSTRAINT version_from_a_run_names_it CHECK ((origin = 'run') = (run_id IS NOT NULL)),
    CONSTRAINT version_numbers_are_valid CHECK (number > 0 AND hard >= 0 AND soft >= 0 AND inherited >= 0)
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
    changed_lecturer INTEGER NOT NULL
) STRICT;

-- A meeting that has no time in a version has no row.
CREATE TABLE assignments (
    version_id   INTEGER NOT NULL,
    instance_id  INTEGER NOT NULL,
    section_id   INTEGER NOT NULL,
    meeting      INTEGER NOT NULL,
    days         INTEGER NOT NULL,
    start_minute INTEGER NOT NULL,
    end_minute   INTEGER NOT NULL,
    room_id      INTEGER,
    PRIMARY KEY (version_id, section_id, meeting),
    FOREIGN KEY (version_id, instance_id) REFERENCES versions (id, instance_id) DEFERRABLE INITIALLY DEFERRED,
    FOREIGN KEY (instance_id, section_id, meeting) REFERENCES meetings (instance_id, section_id, position),
    FOREIGN KEY (instance_id, room_id) REFERENCES rooms (instance_id, id),
    CONSTRAINT assignment_time_is_valid CHECK (days BETWEEN 1 AND 127 AND start_minute BETWEEN 0 AND end_minute AND end_minute <= 1440)
) STRICT, WITHOUT ROWID;

CREATE TABLE assignment_lecturers (
    version_id  INTEGER NOT NULL,
    instance_id INTEGER NOT NULL,
    section_id  INTEGER NOT NULL,
    position    INTEGER NOT NULL,
    lecturer_id INTEGER NOT NULL,
    PRIMARY KEY (version_id, section_id, position),
    FOREIGN KEY (version_id, instance_id) REFERENCES versions (id, instance_id) DEFERRABLE INITIALLY DEFERRED,
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, lecturer_id) REFERENCES lecturers (instance_id, id)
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
    FOREIGN KEY (version_id, violation_id) REFERENCES violations (version_id, id),
    FOREIGN KEY (instance_id, section_id) REFERENCES sections (instance_id, id),
    FOREIGN KEY (instance_id, section_id, meeting) REFERENCES meetings (instance_id, section_id, position)
) STRICT, WITHOUT ROWID;

-- A term's official version at any moment is the one with the latest
-- (effective_at, id) up to then.
CREATE TABLE publications (
    id           INTEGER PRIMARY KEY,
    version_id   INTEGER NOT NULL REFERENCES versions (id),
    effective_at TEXT NOT NULL, -- earlier than recorded_at for a past semester
    recorded_at  TEXT NOT NULL,
    note         TEXT NOT NULL
) STRICT;

CREATE INDEX publications_by_version ON publications (version_id);

-- History cannot change ---------------------------------------------------------
-- The insert triggers also stop INSERT OR REPLACE, which fires no delete trigger.

CREATE TRIGGER terms_no_insert BEFORE INSERT ON terms WHEN EXISTS (SELECT 1 FROM terms WHERE id = NEW.id OR name = NEW.name)
    BEGIN SELECT RAISE(ABORT, 'the term already exists'); END;
CREATE TRIGGER terms_no_update BEFORE UPDATE OF id, created_at ON terms BEGIN SELECT RAISE(ABORT, 'a term keeps its identity'); END;
CREATE TRIGGER terms_no_delete BEFORE DELETE ON terms BEGIN SELECT RAISE(ABORT, 'a term is archived, not deleted'); END;

CREATE TRIGGER weekdays_no_insert BEFORE INSERT ON weekdays BEGIN SELECT RAISE(ABORT, 'weekdays cannot change'); END;
CREATE TRIGGER weekdays_no_update BEFORE UPDATE ON weekdays BEGIN SELECT RAISE(ABORT, 'weekdays cannot change'); END;
CREATE TRIGGER weekdays_no_delete BEFORE DELETE ON weekdays BEGIN SELECT RAISE(ABORT, 'weekdays cannot change'); END;

CREATE TRIGGER instances_no_insert BEFORE INSERT ON instances WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.id OR (term_id = NEW.term_id AND number = NEW.number))
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER instances_no_update BEFORE UPDATE ON instances BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER instances_no_delete BEFORE DELETE ON instances BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER holidays_no_insert BEFORE INSERT ON holidays WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER holidays_no_update BEFORE UPDATE ON holidays BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER holidays_no_delete BEFORE DELETE ON holidays BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER rules_no_insert BEFORE INSERT ON rules WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER rules_no_update BEFORE UPDATE ON rules BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER rules_no_delete BEFORE DELETE ON rules BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER rooms_no_insert BEFORE INSERT ON rooms WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER rooms_no_update BEFORE UPDATE ON rooms BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER rooms_no_delete BEFORE DELETE ON rooms BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER room_types_no_insert BEFORE INSERT ON room_types WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER room_types_no_update BEFORE UPDATE ON room_types BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER room_types_no_delete BEFORE DELETE ON room_types BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER room_lists_no_insert BEFORE INSERT ON room_lists WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER room_lists_no_update BEFORE UPDATE ON room_lists BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER room_lists_no_delete BEFORE DELETE ON room_lists BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER room_list_rooms_no_insert BEFORE INSERT ON room_list_rooms WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER room_list_rooms_no_update BEFORE UPDATE ON room_list_rooms BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER room_list_rooms_no_delete BEFORE DELETE ON room_list_rooms BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER lecturers_no_insert BEFORE INSERT ON lecturers WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER lecturers_no_update BEFORE UPDATE ON lecturers BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER lecturers_no_delete BEFORE DELETE ON lecturers BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER lecturer_profiles_no_insert BEFORE INSERT ON lecturer_profiles WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER lecturer_profiles_no_update BEFORE UPDATE ON lecturer_profiles BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER lecturer_profiles_no_delete BEFORE DELETE ON lecturer_profiles BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER student_groups_no_insert BEFORE INSERT ON student_groups WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER student_groups_no_update BEFORE UPDATE ON student_groups BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER student_groups_no_delete BEFORE DELETE ON student_groups BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER patterns_no_insert BEFORE INSERT ON patterns WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER patterns_no_update BEFORE UPDATE ON patterns BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER patterns_no_delete BEFORE DELETE ON patterns BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER pattern_times_no_insert BEFORE INSERT ON pattern_times WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER pattern_times_no_update BEFORE UPDATE ON pattern_times BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER pattern_times_no_delete BEFORE DELETE ON pattern_times BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER sections_no_insert BEFORE INSERT ON sections WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER sections_no_update BEFORE UPDATE ON sections BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER sections_no_delete BEFORE DELETE ON sections BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER section_lecturers_no_insert BEFORE INSERT ON section_lecturers WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER section_lecturers_no_update BEFORE UPDATE ON section_lecturers BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER section_lecturers_no_delete BEFORE DELETE ON section_lecturers BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER section_groups_no_insert BEFORE INSERT ON section_groups WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER section_groups_no_update BEFORE UPDATE ON section_groups BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER section_groups_no_delete BEFORE DELETE ON section_groups BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER meetings_no_insert BEFORE INSERT ON meetings WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER meetings_no_update BEFORE UPDATE ON meetings BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER meetings_no_delete BEFORE DELETE ON meetings BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER availability_no_insert BEFORE INSERT ON availability WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER availability_no_update BEFORE UPDATE ON availability BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER availability_no_delete BEFORE DELETE ON availability BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER pins_no_insert BEFORE INSERT ON pins WHEN EXISTS (SELECT 1 FROM instances WHERE id = NEW.instance_id)
    BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER pins_no_update BEFORE UPDATE ON pins BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;
CREATE TRIGGER pins_no_delete BEFORE DELETE ON pins BEGIN SELECT RAISE(ABORT, 'an instance cannot change'); END;

CREATE TRIGGER runs_no_insert BEFORE INSERT ON runs WHEN EXISTS (SELECT 1 FROM runs WHERE id = NEW.id)
    BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER runs_no_update BEFORE UPDATE ON runs WHEN OLD.finished_at IS NOT NULL
    BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER runs_no_delete BEFORE DELETE ON runs BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER runs_keep_settings BEFORE UPDATE OF id, instance_id, purpose, solver, seed, threads, time_limit_ms, iteration_limit,
    start_version_id, keep_clashes, max_changes, hypermutation, program_version, started_at ON runs
    BEGIN SELECT RAISE(ABORT, 'a run keeps its settings'); END;

CREATE TRIGGER run_params_no_insert BEFORE INSERT ON run_params WHEN EXISTS (SELECT 1 FROM runs WHERE id = NEW.run_id AND finished_at IS NOT NULL)
    BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER run_params_no_update BEFORE UPDATE ON run_params BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER run_params_no_delete BEFORE DELETE ON run_params BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;

CREATE TRIGGER run_trace_no_insert BEFORE INSERT ON run_trace WHEN EXISTS (SELECT 1 FROM runs WHERE id = NEW.run_id AND finished_at IS NOT NULL)
    BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER run_trace_no_update BEFORE UPDATE ON run_trace BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER run_trace_no_delete BEFORE DELETE ON run_trace BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;

CREATE TRIGGER run_scores_no_insert BEFORE INSERT ON run_scores WHEN EXISTS (SELECT 1 FROM runs WHERE id = NEW.run_id AND finished_at IS NOT NULL)
    BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER run_scores_no_update BEFORE UPDATE ON run_scores BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER run_scores_no_delete BEFORE DELETE ON run_scores BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;

CREATE TRIGGER run_stats_no_insert BEFORE INSERT ON run_stats WHEN EXISTS (SELECT 1 FROM runs WHERE id = NEW.run_id AND finished_at IS NOT NULL)
    BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER run_stats_no_update BEFORE UPDATE ON run_stats BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;
CREATE TRIGGER run_stats_no_delete BEFORE DELETE ON run_stats BEGIN SELECT RAISE(ABORT, 'a finished run cannot change'); END;

CREATE TRIGGER versions_no_insert BEFORE INSERT ON versions WHEN EXISTS (SELECT 1 FROM versions WHERE id = NEW.id OR run_id = NEW.run_id OR (term_id = NEW.term_id AND number = NEW.number))
    BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER versions_no_update BEFORE UPDATE ON versions BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER versions_no_delete BEFORE DELETE ON versions BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;

CREATE TRIGGER version_changes_no_insert BEFORE INSERT ON version_changes WHEN EXISTS (SELECT 1 FROM versions WHERE id = NEW.version_id)
    BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER version_changes_no_update BEFORE UPDATE ON version_changes BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER version_changes_no_delete BEFORE DELETE ON version_changes BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;

CREATE TRIGGER assignments_no_insert BEFORE INSERT ON assignments WHEN EXISTS (SELECT 1 FROM versions WHERE id = NEW.version_id)
    BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER assignments_no_update BEFORE UPDATE ON assignments BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER assignments_no_delete BEFORE DELETE ON assignments BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;

CREATE TRIGGER assignment_lecturers_no_insert BEFORE INSERT ON assignment_lecturers WHEN EXISTS (SELECT 1 FROM versions WHERE id = NEW.version_id)
    BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER assignment_lecturers_no_update BEFORE UPDATE ON assignment_lecturers BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER assignment_lecturers_no_delete BEFORE DELETE ON assignment_lecturers BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;

CREATE TRIGGER violations_no_insert BEFORE INSERT ON violations WHEN EXISTS (SELECT 1 FROM versions WHERE id = NEW.version_id)
    BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER violations_no_update BEFORE UPDATE ON violations BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER violations_no_delete BEFORE DELETE ON violations BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;

CREATE TRIGGER violation_meetings_no_insert BEFORE INSERT ON violation_meetings WHEN EXISTS (SELECT 1 FROM versions WHERE id = NEW.version_id)
    BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER violation_meetings_no_update BEFORE UPDATE ON violation_meetings BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;
CREATE TRIGGER violation_meetings_no_delete BEFORE DELETE ON violation_meetings BEGIN SELECT RAISE(ABORT, 'a version cannot change'); END;

CREATE TRIGGER publications_no_insert BEFORE INSERT ON publications WHEN EXISTS (SELECT 1 FROM publications WHERE id = NEW.id)
    BEGIN SELECT RAISE(ABORT, 'a publication cannot change'); END;
CREATE TRIGGER publications_no_update BEFORE UPDATE ON publications BEGIN SELECT RAISE(ABORT, 'a publication cannot change'); END;
CREATE TRIGGER publications_no_delete BEFORE DELETE ON publications BEGIN SELECT RAISE(ABORT, 'a publication cannot change'); END;
