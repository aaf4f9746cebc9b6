// Package released holds the project to its two promises, and has nothing but tests.
//
// Programs keep working: the files in listings name all that a program may rely on, and may only grow.
// Stored things keep opening: each folder in testdata has what one release wrote, and is never changed.
//
// After adding a name or a key, bring the listings and the JSON Schemas up to date:
//
//	go test ./internal/released -update
//
// A release that changes a document or the database adds a folder: its instances and pools in documents, a backup.zip
// of a server that solved them, and in expected.json that server's logins and what its API said of each run.
package released
