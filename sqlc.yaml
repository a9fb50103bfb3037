version: "2"
sql:
  - engine: sqlite
    schema: schema.sql
    queries: queries
    gen:
      go:
        package: query
        out: db/internal/query
        omit_unused_structs: true
        emit_pointers_for_null_types: true
        overrides:
          # The model counts in int; only what can pass 2^31 stays int64.
          - { db_type: INTEGER, go_type: int }
          - { db_type: INTEGER, nullable: true, go_type: { type: int, pointer: true } }
          - { db_type: integer, go_type: int }
          - { db_type: integer, nullable: true, go_type: { type: int, pointer: true } }
          - { column: runs.seed, go_type: int64 }
          - { column: runs.time_limit_ms, go_type: { type: int64, pointer: true } }
          - { column: runs.iteration_limit, go_type: { type: int64, pointer: true } }
          - { column: runs.elapsed_ms, go_type: { type: int64, pointer: true } }
          - { column: runs.iterations, go_type: { type: int64, pointer: true } }
          - { column: run_trace.elapsed_ms, go_type: int64 }
          - { column: run_trace.iterations, go_type: int64 }
          - { column: pattern_times.week_mask, go_type: int64 }
          - { column: meeting_weeks.week_mask, go_type: int64 }
          - { column: availability.week_mask, go_type: int64 }
          - { column: assignments.week_mask, go_type: int64 }
          - { column: pins.week_mask, go_type: { type: int64, pointer: true } }
          # Flags that the schema checks to be 0 or 1.
          - { column: terms.hand_placed, go_type: bool }
          - { column: instances.derived, go_type: bool }
          - { column: imported_files.holds_term, go_type: bool }
          - { column: sections.choose_lecturer, go_type: bool }
          - { column: rule_rows.over_term, go_type: bool }
          - { column: meetings.optional, go_type: bool }
          - { column: meetings.needs_room, go_type: bool }
          - { column: runs.keep_clashes, go_type: bool }
          - { column: version_weeks.is_sample, go_type: bool }
          - { column: assignment_lecturers.own_only, go_type: bool }
          - { column: violations.hard, go_type: bool }
          - { column: violations.inherited, go_type: bool }
