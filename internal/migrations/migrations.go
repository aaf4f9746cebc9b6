// Package migrations holds the database's schema as numbered SQL files, applied in order at start.
package migrations

import "embed"

// Files are the migrations, in goose's format.
//
//go:embed *.sql
var Files embed.FS
