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

// A pidFile is what Postgres says of itself while it runs, and leaves behind if it is killed.
type pidFile struct{ pid, data, socket string }

func (c *Cluster) readPidFile() (pidFile, error) {
	text, err := os.ReadFile(c.pidFile())
	lines := strings.Split(string(text)+"\n\n\n\n", "\n")
	return pidFile{pid: lines[0], data: lines[1], socket: strings.TrimSpace(lines[4])}, err
}

// adopt deals with what a killed program left behind. It takes over a Postgres that still
// answers, and otherwise clears the way for a new one.
func (c *Cluster) adopt(ctx context.Context) (adopted bool, err error) {
	lock, err := c.readPidFile()
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	own := c.socket
	c.socket = lock.socket
	if c.socket != "" && c.answers(ctx) {
		c.config.Log.Info("took over the database that was left running")
		return true, nil
	}
	defer func() { c.socket = own }()
	if err := ctx.Err(); err != nil {
		return false, err
	}
	if servesFolder(lock.pid, c.data()) {
		return false, c.shutDown(ctx)
	}
	// Postgres would respect the stale lock if some other process now had its id. Removing it is
	// safe: Postgres also refuses to start while any process holds this cluster's shared memory.
	if sameFolder(lock.data, c.data()) {
		c.removeSocketFolder()
	}
	return false, os.Remove(c.pidFile())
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

// servesFolder reports whether a process is the Postgres of a cluster's folder.
// Without /proc there is no telling, and the answer is no.
func servesFolder(pid, folder string) bool {
	name, err := os.ReadFile(filepath.Join("/proc", pid, "comm"))
	return err == nil && string(name) == "postgres\n" && sameFolder(filepath.Join("/proc", pid, "cwd"), folder)
}

func sameFolder(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
