package store_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"

	"github.com/hedgeroute/hedgeroute/internal/migrations"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func backUp(t *testing.T, url string) []byte {
	t.Helper()
	var file bytes.Buffer
	_, err := store.Backup(t.Context(), url, &file)
	check(t, err)
	return file.Bytes()
}

func restore(t *testing.T, file []byte, url string) error {
	archive, err := store.ReadBackup(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return err
	}
	return archive.Restore(t.Context(), url)
}

func urlOf(db *store.Store) string { return db.DB().Config().ConnString() }

func TestBackupMovesEverything(t *testing.T) {
	t.Parallel()
	from, to, ctx := storetest.Open(t), storetest.Open(t), storetest.Context(t)
	user, err := from.MakeAdministrator(ctx, "1@example.com")
	check(t, err)
	_, err = from.CreateWorkspace(ctx, "Köln \\N \"north\"", user.ID)
	check(t, err)
	_, err = from.CreateInstance(ctx, storetest.Instance(t, "tab\tand\nline"), []string{`{"odd", \.}`})
	check(t, err)
	_, err = from.CreateUpload(ctx, store.Upload{Names: []string{"stops.xlsx"}, Contents: [][]byte{[]byte("PK\x00\xff\\")}})
	check(t, err)
	_, running := newRun(t, from)
	claim, err := from.Claim(ctx, running)
	check(t, err)
	check(t, claim.Save(ctx, poolCosting(0.1+0.2, 1.0/3), time.Second))

	file := backUp(t, urlOf(from))
	check(t, restore(t, file, urlOf(to)))
	_, err = from.DB().Exec(ctx, `UPDATE runs SET state = 'queued', job_id = NULL`)
	check(t, err)
	want, got := storetest.Dump(t, from), storetest.Dump(t, to)
	if !maps.Equal(got, want) {
		t.Errorf("restored\n%v\nwant\n%v", got, want)
	}
	archive, err := store.ReadBackup(bytes.NewReader(file), int64(len(file)))
	check(t, err)
	for name := range want {
		if !slices.ContainsFunc(archive.Tables, func(table store.Table) bool { return table.Name == name }) {
			t.Errorf("a backup misses the table %s", name)
		}
	}

	if rescued, err := to.RescueRuns(ctx, time.Hour, noJob); err != nil || !slices.Equal(rescued, []string{running}) {
		t.Errorf("queued %v again (%v)", rescued, err)
	}
	newRun(t, to) // whose ids must not be those of restored rows
	if _, err := to.DB().Exec(ctx, `DELETE FROM documents`); err == nil {
		t.Error("the foreign keys are gone")
	}
}

func TestRestoreEndsSessions(t *testing.T) {
	t.Parallel()
	from, to := storetest.Open(t), storetest.Open(t)
	check(t, from.Sessions().Commit("cookie", []byte("a deleted user"), time.Now().Add(time.Hour)))
	check(t, restore(t, backUp(t, urlOf(from)), urlOf(to)))
	if _, found, err := to.Sessions().Find("cookie"); found || err != nil {
		t.Errorf("found the session: %v (%v)", found, err)
	}
}

// rewritten is a backup with text replaced in all its files.
func rewritten(t *testing.T, file []byte, old, replacement string) []byte {
	t.Helper()
	reader, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	check(t, err)
	var changed bytes.Buffer
	writer := zip.NewWriter(&changed)
	for _, entry := range reader.File {
		from, err := entry.Open()
		check(t, err)
		text, err := io.ReadAll(from)
		check(t, err)
		to, err := writer.Create(entry.Name)
		check(t, err)
		_, err = io.WriteString(to, strings.ReplaceAll(string(text), old, replacement))
		check(t, err)
	}
	check(t, writer.Close())
	return changed.Bytes()
}

func TestRestoreChangesNothingUnlessAllIsWell(t *testing.T) {
	t.Parallel()
	used, empty := storetest.Open(t), storetest.Open(t)
	newRun(t, used)
	file := backUp(t, urlOf(used))
	flipped := slices.Clone(file)
	flipped[80] ^= 0xff
	for _, c := range []struct {
		file   []byte
		into   *store.Store
		phrase string
	}{
		{file, used, "holds data"},
		{nil, empty, "not a whole backup"},
		{file[:len(file)/2], empty, "not a whole backup"},
		{flipped, empty, "not a whole backup"},
		{rewritten(t, file, `"schema":`, `"schema":99`), empty, "newer Hedgeroute"},
		{rewritten(t, file, "\tqueued\t", "\tlost\t"), empty, "nothing was restored"},
	} {
		before := storetest.Dump(t, c.into)
		if err := restore(t, c.file, urlOf(c.into)); err == nil || !strings.Contains(err.Error(), c.phrase) {
			t.Errorf("got %v, want %q", err, c.phrase)
		}
		if !maps.Equal(storetest.Dump(t, c.into), before) {
			t.Errorf("%q changed the database", c.phrase)
		}
	}
}

func TestDataFromBeforeWorkspacesIsRestoredIntoTheFirst(t *testing.T) {
	t.Parallel()
	old, ctx := storetest.URL(t), storetest.Context(t)
	config, err := pgx.ParseConfig(old)
	check(t, err)
	conn := stdlib.OpenDB(*config)
	defer conn.Close()
	schema, err := goose.NewProvider(goose.DialectPostgres, conn, migrations.Files)
	check(t, err)
	_, err = schema.UpTo(ctx, 1)
	check(t, err)
	_, err = conn.ExecContext(ctx, `INSERT INTO documents (body) VALUES ('{}');
		INSERT INTO instances VALUES ('early', 1, 'routing', 'Monday', '1 stop', '{}')`)
	check(t, err)
	file := backUp(t, old)

	if _, refused := errors.AsType[document.Faults](restore(t, file, urlOf(storetest.Open(t)))); !refused {
		t.Error("old rows were loaded into a newer schema")
	}
	url := storetest.URL(t)
	check(t, restore(t, file, url))
	db, err := store.Open(ctx, url)
	check(t, err)
	defer db.Close()
	_, err = db.Instance(ctx, "early")
	check(t, err)
}
