-- name: GetDraft :one
SELECT revision, edits FROM drafts WHERE term_id = @term_id;

-- name: PutDraft :exec
INSERT OR REPLACE INTO drafts (term_id, revision, edits) VALUES (@term_id, @revision, @edits);

-- name: ListFeedKeys :many
SELECT t.name AS term, k.secret FROM feed_keys k JOIN terms t ON t.id = k.term_id ORDER BY t.id;

-- name: PutFeedKey :exec
INSERT OR REPLACE INTO feed_keys (term_id, secret) VALUES (@term_id, @secret);
