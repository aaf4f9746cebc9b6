package local

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/jackc/pgx/v5"
)

// adopt deals with what a killed program left behind. It takes over a Postgres that still
// answers, and otherwise clears the way for a new one.
func (c *Cluster) adopt(ctx context.Context) (adopted bool, err error) {
	lockFile := filepath.Join(c.data(), "postmaster.pid")
	lock, err := os.ReadFile(lockFile)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	// The first line is the process id, and the fifth the socket's folder.
	lines := strings.Split(string(lock), "\n")
	if len(lines) > 4 {
		c.socket = strings.TrimSpace(lines[4])
	}
	if c.socket != "" && c.answers(ctx) {
		c.config.Log.Info("took over the database that was left running")
		return true, nil
	}
	if err := ctx.Err(); err != nil {
		return false, err
	}
	if worksIn(lines[0], c.data()) {
		return false, c.shutDown(ctx)
	}
	// Postgres would respect the stale lock if some other process now had its id. Removing it is
	// safe: Postgres also refuses to start while any process holds this cluster's shared memory.
	if filepath.Dir(c.socket) == c.config.Folder {
		_ = os.RemoveAll(c.socket)
	}
	return false, os.Remove(lockFile)
}

// answers reports whether this folder's Postgres is on the socket. The lock file of a copied
// folder names the socket of the original.
func (c *Cluster) answers(ctx context.Context) bool {
	conn, err := pgx.Connect(ctx, c.URL(Database)+"&connect_timeout=3")
	if err != nil {
		return false
	}
	var data string
	err = conn.QueryRow(ctx, "SHOW data_directory").Scan(&data)
	return errors.Join(err, conn.Close(ctx)) == nil && sameFolder(data, c.data())
}

// worksIn reports whether a process has the folder as its working directory, as Postgres has
// its data. Without /proc there is no telling, and the answer is no.
func worksIn(pid, folder string) bool {
	return sameFolder(filepath.Join("/proc", pid, "cwd"), folder)
}

func sameFolder(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
