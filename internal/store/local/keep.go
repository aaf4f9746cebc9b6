package local

import (
	"context"
	"errors"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"time"
)

const (
	lookEvery = time.Second
	// goneAfter looks in a row leave an operator time to restart Postgres by hand.
	goneAfter = 3
)

// Keep starts Postgres again, at the same URL, whenever it has gone. It returns when ctx ends.
func (c *Cluster) Keep(ctx context.Context) {
	missed, failing := 0, false
	for looks := time.Tick(lookEvery); ; {
		select {
		case <-ctx.Done():
			return
		case <-looks:
		}
		if c.listens(ctx) {
			missed = 0
		} else if missed++; missed >= goneAfter && ctx.Err() == nil {
			if !failing {
				_ = os.Rename(c.logFile(), c.logFile()+".old") // it says why Postgres went, if it is there
			}
			err := c.revive(ctx)
			if err == nil {
				c.config.Log.Warn("the private database had gone, and was started again")
			} else if !failing {
				c.config.Log.Error("the private database has gone and does not start; trying on", "error", err)
			}
			missed, failing = 0, err != nil
		}
	}
}

// listens is true of a Postgres that is starting or recovering, too.
func (c *Cluster) listens(ctx context.Context) bool {
	conn, err := new(net.Dialer).DialContext(ctx, "unix", filepath.Join(c.socket, ".s.PGSQL."+port))
	return err == nil && conn.Close() == nil
}

func (c *Cluster) revive(ctx context.Context) error {
	if adopted, err := c.adopt(ctx); adopted || err != nil {
		return err
	}
	return c.launch(ctx)
}

// Restart stops Postgres, calls meanwhile, and starts Postgres at the same URL.
func (c *Cluster) Restart(ctx context.Context, meanwhile func()) error {
	if err := c.shutDown(ctx); err != nil {
		return err
	}
	meanwhile()
	return c.launch(ctx)
}

// Visit gives the URL of a data folder's database for a short task, whether or not a server is
// running on the folder. The task calls leave when it is done.
func Visit(ctx context.Context, config Config) (url string, leave func() error, err error) {
	c, err := Start(ctx, config)
	if err == nil {
		return c.URL(Database), c.Stop, nil
	}
	if busy, ok := errors.AsType[busyFolder](err); ok {
		c = &Cluster{config: Config{Folder: string(busy)}}
		if lock, lockErr := c.readPidFile(); lockErr == nil {
			if c.socket = lock.socket; c.socket != "" && c.answers(ctx) {
				return c.URL(Database), func() error { return nil }, nil
			}
		}
	}
	return "", nil, err
}

// Exists reports whether a data folder, the default one if it is empty, has a database.
func Exists(folder string) bool {
	if folder == "" {
		folder, _ = defaultFolder()
	}
	_, err := os.Stat((&Cluster{config: Config{Folder: folder}}).data())
	return !errors.Is(err, fs.ErrNotExist)
}
