-- name: GetTerm :one
SELECT * FROM terms WHERE id = @id;

-- name: GetTermByName :one
SELECT * FROM terms WHERE name = @name;

-- name: ListTerms :many
SELECT sqlc.embed(t), i.id AS instance_id, i.number AS instances, i.first_day, i.last_day
FROM terms t
JOIN instances i ON i.term_id = t.id AND i.number = (SELECT max(n.number) FROM instances n WHERE n.term_id = t.id)
ORDER BY t.position, t.id;

-- name: CountSections :one
SELECT CAST(count(*) AS INTEGER) FROM sections WHERE instance_id = @instance_id;

-- name: InsertTerm :one
INSERT INTO terms (name, position, created_at)
VALUES (@name, (SELECT coalesce(max(t.position), 0) + 1 FROM terms t), @created_at)
RETURNING *;

-- name: RenameTerm :exec
UPDATE terms SET name = @name WHERE id = @id;

-- name: PlaceTerm :exec
UPDATE terms SET position = @position, hand_placed = @hand_placed WHERE id = @id;

-- name: ArchiveTerm :exec
UPDATE terms SET archived_at = @archived_at WHERE id = @id;

-- name: InsertImportedFile :exec
INSERT INTO imported_files (term_id, name, digest, holds_term) VALUES (@term_id, @name, @digest, @holds_term);

-- name: ListImportedFiles :many
SELECT t.name AS term, f.name, f.digest, f.holds_term
FROM imported_files f JOIN terms t ON t.id = f.term_id
ORDER BY f.holds_term, t.position, f.name, f.digest;

-- name: InsertReading :exec
INSERT INTO readings (term_id, reading, recorded_at) VALUES (@term_id, @reading, @recorded_at);

-- name: ListReadings :many
SELECT t.name AS term, r.reading AS text
FROM readings r JOIN terms t ON t.id = r.term_id
GROUP BY r.term_id, r.reading
ORDER BY max(r.id) DESC;

-- name: InsertAmendments :exec
INSERT INTO amendments (term_id, amendments, recorded_at) VALUES (@term_id, @amendments, @recorded_at);

-- name: GetAmendments :one
SELECT amendments FROM amendments WHERE term_id = @term_id ORDER BY id DESC LIMIT 1;
