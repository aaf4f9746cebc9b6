// Package storetest gives each test a database of its own, on one private Postgres per test binary.
//
//	func TestMain(m *testing.M) { storetest.Main(m) }
//
//	func TestSomething(t *testing.T) { db, ctx := storetest.Open(t), storetest.Context(t); ... }
package storetest

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/local"
)

// shared is the test binary's Postgres, started by the first test that wants it.
var shared struct {
	once    sync.Once
	folder  string
	cluster *local.Cluster
	err     error
	// lifeline is only held, so that it stays open.
	lifeline io.Closer
}

// Main runs a package's tests and then removes their Postgres. Call it from TestMain.
func Main(m *testing.M) {
	m.Run()
	if shared.cluster != nil {
		if err := errors.Join(shared.cluster.Stop(), os.RemoveAll(shared.folder)); err != nil {
			fmt.Fprintln(os.Stderr, "storetest:", err)
		}
	}
}

// Open returns an empty store that closes with the test.
func Open(t testing.TB) *store.Store {
	t.Helper()
	db, err := store.Open(t.Context(), URL(t))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(db.Close)
	return db
}

// Context returns the test's context, within the first workspace.
func Context(t testing.TB) context.Context {
	return store.WithScope(t.Context(), store.Scope{Workspace: store.FirstWorkspace})
}

// URL returns the address of a new database with no tables.
func URL(t testing.TB) string {
	t.Helper()
	shared.once.Do(func() { shared.err = start() })
	if shared.err != nil {
		t.Fatal(shared.err)
	}
	admin, err := pgx.Connect(t.Context(), shared.cluster.URL(local.Database))
	if err != nil {
		t.Fatal(err)
	}
	name := rand.Text()
	_, err = admin.Exec(t.Context(), "CREATE DATABASE "+pgx.Identifier{name}.Sanitize())
	if err := errors.Join(err, admin.Close(t.Context())); err != nil {
		t.Fatal(err)
	}
	return shared.cluster.URL(name)
}

// Folder returns an empty data folder that is removed with the test. Unlike t.TempDir, it has
// no private parent, which Postgres could not enter when the tests run as root.
func Folder(t testing.TB) string {
	t.Helper()
	folder, err := os.MkdirTemp("", "hedgeroute-test-")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := os.RemoveAll(folder); err != nil {
			t.Error(err)
		}
	})
	return folder
}

func start() (err error) {
	if shared.folder, err = os.MkdirTemp("", "hedgeroute-test-"); err != nil {
		return err
	}
	shared.lifeline = watch(shared.folder)
	shared.cluster, err = local.Start(context.Background(), local.Config{Folder: shared.folder, Disposable: true})
	return err
}

// watch clears up after tests that panic, time out or are interrupted, where there is a shell.
// It acts when the returned pipe closes, which the system sees to however the process ends.
func watch(folder string) io.Closer {
	const script = `trap '' INT TERM; read _; kill -QUIT "$(head -n 1 "$0/postgres/postmaster.pid")" && sleep 1; rm -rf "$0"`
	cmd := exec.CommandContext(context.Background(), "sh", "-c", script, folder)
	lifeline, err := cmd.StdinPipe()
	if err != nil || cmd.Start() != nil {
		return nil
	}
	return lifeline
}
