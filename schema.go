// Package timetabledb embeds the database schema, which sqlc and the store
// both read from the top of the repository.
package timetabledb

import _ "embed"

// Schema is the SQL that creates an empty database of the current format.
//
//go:embed schema.sql
var Schema string
