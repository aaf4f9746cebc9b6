package migrations

import (
	"io/fs"
	"regexp"
)

var createTable = regexp.MustCompile(`(?m)^CREATE TABLE (\w+)`)

// Tables names every table that a migration creates. A database may hold other programs' too.
func Tables() []string {
	var tables []string
	names, _ := fs.Glob(Files, "*.sql") // embedded files cannot fail to be read
	for _, name := range names {
		text, _ := Files.ReadFile(name)
		for _, match := range createTable.FindAllSubmatch(text, -1) {
			tables = append(tables, string(match[1]))
		}
	}
	return tables
}
