//go:build linux

package local

import (
	"context"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
)

func TestKilledPostgresComesBackAtItsURL(t *testing.T) {
	t.Parallel()
	c := mustStart(t, newFolder(t), installedOnly())
	url := c.URL(Database)
	check(t, syscall.Kill(pidOf(t, c), syscall.SIGKILL))
	for c.listens(t.Context()) {
		time.Sleep(10 * time.Millisecond)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	var keeping sync.WaitGroup
	keeping.Go(func() { c.Keep(ctx) })
	defer keeping.Wait()
	defer cancel()
	for {
		conn, err := pgx.Connect(ctx, url)
		if err == nil {
			check(t, conn.Close(ctx))
			return
		}
		if ctx.Err() != nil {
			t.Fatal(err)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

func TestVisitorLeavesAServersPostgresRunning(t *testing.T) {
	t.Parallel()
	c := mustStart(t, newFolder(t), installedOnly())
	url, leave, err := Visit(t.Context(), Config{Folder: c.Folder()})
	check(t, err)
	check(t, leave())
	if url != c.URL(Database) || !c.answers(t.Context()) {
		t.Errorf("visited %s, want %s and that it still answers", url, c.URL(Database))
	}
}
