// Package local runs a private Postgres in a data folder, so that Hedgeroute needs no set-up.
// It listens on a Unix socket in a folder that only its owner can enter, and on no port.
package local

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"

	"github.com/gofrs/flock"
)

// Database is the database that every cluster starts with.
const Database = "postgres"

const (
	role = "hedgeroute"
	// port only names the socket's file.
	port = "5432"
)

// Config says where and how to run Postgres.
type Config struct {
	// Folder is the data folder; empty means the usual place for the system and user.
	Folder string
	// Disposable gives up safety from power cuts for speed, in tests.
	Disposable bool
	Log        *slog.Logger
}

// A Cluster is a running private Postgres.
type Cluster struct {
	config Config
	lock   *flock.Flock
	// bin is the folder of Postgres's programs, and owner the user who runs them.
	bin     string
	owner   account
	socket  string
	syncing sync.WaitGroup
}

// Start runs the data folder's Postgres, creating both if need be, or adopts the one that a
// killed program left running. Only one program at a time can have a folder.
func Start(ctx context.Context, config Config) (*Cluster, error) {
	return start(ctx, config, defaultSources())
}

func start(ctx context.Context, config Config, from sources) (*Cluster, error) {
	var err error
	if config.Log == nil {
		config.Log = slog.New(slog.DiscardHandler)
	}
	if config.Folder, err = prepareFolder(config.Folder); err != nil {
		return nil, err
	}
	c := &Cluster{config: config}
	if c.lock, err = lockFolder(config.Folder); err != nil {
		return nil, err
	}
	if err := c.bringUp(ctx, from); err != nil {
		return nil, errors.Join(err, c.lock.Unlock())
	}
	return c, nil
}

func (c *Cluster) bringUp(ctx context.Context, from sources) (err error) {
	if c.owner, err = chooseAccount(c.data()); err != nil {
		return err
	}
	if err := c.owner.admit(c.config.Folder); err != nil {
		return err
	}
	major, err := dataVersion(c.data())
	if err != nil {
		return err
	}
	if c.bin, err = from.find(ctx, c.config, major); err != nil {
		return err
	}
	if major != 0 {
		if adopted, err := c.adopt(ctx); adopted || err != nil {
			return err
		}
		return c.launch(ctx)
	}
	if err := c.create(ctx); err != nil {
		return err
	}
	if err := c.launch(ctx); err != nil {
		return err
	}
	if !c.config.Disposable {
		c.syncing.Go(func() { c.sync(context.WithoutCancel(ctx)) })
	}
	return nil
}

// Folder is the data folder, as an absolute path.
func (c *Cluster) Folder() string { return c.config.Folder }

// URL is the address of one of the cluster's databases. It names every setting that PGHOST
// and its like could otherwise redirect.
func (c *Cluster) URL(database string) string {
	query := url.Values{"host": {c.socket}, "port": {port}, "user": {role}, "sslmode": {"disable"}}
	return "postgres:///" + database + "?" + strings.ReplaceAll(query.Encode(), "+", "%20")
}

// Stop shuts Postgres down and frees the data folder.
func (c *Cluster) Stop() error {
	c.syncing.Wait()
	return errors.Join(c.shutDown(context.Background()), c.lock.Unlock())
}

func (c *Cluster) shutDown(ctx context.Context) error {
	err := run(c.command(ctx, c.data(), "pg_ctl", "stop", "--wait", "--mode=fast"))
	if _, statErr := os.Stat(c.pidFile()); errors.Is(statErr, fs.ErrNotExist) {
		c.removeSocketFolder()
		return nil // even if it had gone before pg_ctl came
	}
	return err
}

func (c *Cluster) data() string { return filepath.Join(c.config.Folder, "postgres") }

func (c *Cluster) pidFile() string { return filepath.Join(c.data(), "postmaster.pid") }

// command prepares one of Postgres's programs. The data's path goes by the environment, since
// pg_ctl hands its arguments to a shell.
func (c *Cluster) command(ctx context.Context, data, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, filepath.Join(c.bin, program), args...)
	cmd.Dir = c.config.Folder
	for _, setting := range os.Environ() {
		if !strings.HasPrefix(setting, "PG") {
			cmd.Env = append(cmd.Env, setting)
		}
	}
	cmd.Env = append(cmd.Env, "PGDATA="+data, "LC_ALL=C")
	c.owner.runs(cmd)
	return cmd
}

// run waits for a command, and puts what it printed into its error.
func run(cmd *exec.Cmd) error {
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", cmd.Path, err, strings.TrimSpace(string(output)))
	}
	return nil
}
