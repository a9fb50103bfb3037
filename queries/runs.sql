-- name: InsertRun :execlastid
INSERT INTO runs (
    instance_id, purpose, solver, seed, threads, time_limit_ms, iteration_limit, start_version_id,
    keep_clashes, max_changes, hypermutation, program_version, host, pid, process_start, started_at, status,
    message
)
VALUES (
    @instance_id, @purpose, @solver, @seed, @threads, @time_limit_ms, @iteration_limit, @start_version_id,
    @keep_clashes, @max_changes, @hypermutation, @program_version, @host, @pid, @process_start, @started_at,
    'running', ''
);

-- name: FinishRun :exec
UPDATE runs
SET status = @status, finished_at = @finished_at, elapsed_ms = @elapsed_ms, iterations = @iterations,
    hard = @hard, soft = @soft, message = @message
WHERE id = @id;

-- name: ListRunningRuns :many
SELECT * FROM runs WHERE status = 'running';

-- name: AbandonRun :exec
UPDATE runs SET status = 'abandoned' WHERE id = @id;

-- name: ListRuns :many
SELECT sqlc.embed(r), i.number AS instance_number, v.number AS version_number,
    st.name AS start_term, s.number AS start_number
FROM runs r
JOIN instances i ON i.id = r.instance_id
LEFT JOIN versions v ON v.run_id = r.id
LEFT JOIN versions s ON s.id = r.start_version_id
LEFT JOIN terms st ON st.id = s.term_id
WHERE i.term_id = @term_id
ORDER BY r.id;

-- name: InsertRunParam :exec
INSERT INTO run_params (run_id, name, value)
VALUES (@run_id, @name, @value);

-- name: ListRunParams :many
SELECT * FROM run_params WHERE run_id = @run_id ORDER BY name;

-- name: InsertRunSeed :exec
INSERT INTO run_seeds (run_id, position, version_id)
VALUES (@run_id, @position, @version_id);

-- name: ListRunSeeds :many
SELECT CAST(t.name || '@' || v.number AS TEXT) AS version
FROM run_seeds s
JOIN versions v ON v.id = s.version_id
JOIN terms t ON t.id = v.term_id
WHERE s.run_id = @run_id
ORDER BY s.position;

-- name: InsertRunTrace :exec
INSERT INTO run_trace (run_id, position, solver, elapsed_ms, iterations, hard, soft)
VALUES (@run_id, @position, @solver, @elapsed_ms, @iterations, @hard, @soft);

-- name: ListRunTrace :many
SELECT * FROM run_trace WHERE run_id = @run_id ORDER BY position;

-- name: InsertRunScore :exec
INSERT INTO run_scores (run_id, rule, units, cost)
VALUES (@run_id, @rule, @units, @cost);

-- name: ListRunScores :many
SELECT * FROM run_scores WHERE run_id = @run_id ORDER BY rule;

-- name: InsertRunStat :exec
INSERT INTO run_stats (run_id, position, subject, name, value)
VALUES (@run_id, @position, @subject, @name, @value);

-- name: ListRunStats :many
SELECT * FROM run_stats WHERE run_id = @run_id ORDER BY position;
