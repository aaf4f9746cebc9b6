package local

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// settingsFile is rewritten at each start. Postgres's own file includes it, and stays the operator's.
const settingsFile = "hedgeroute.conf"

const socketPrefix = "hedgeroute-socket-"

// maxSocketFolder leaves room for the socket's name within the 104 bytes that macOS allows.
const maxSocketFolder = 85

// create makes the cluster under another name first, so that half of one is never taken for whole.
func (c *Cluster) create(ctx context.Context) error {
	draft := c.data() + ".new"
	if err := os.RemoveAll(draft); err != nil {
		return err
	}
	if err := os.Mkdir(draft, 0o700); err != nil {
		return err
	}
	if err := c.owner.own(draft); err != nil {
		return err
	}
	err := run(c.command(ctx, draft, "initdb", "--no-sync", "--username="+role,
		"--auth-local=trust", "--auth-host=reject", "--encoding=UTF8", "--locale=C"))
	if err != nil {
		return errors.Join(fmt.Errorf("create the database: %w", err), os.RemoveAll(draft))
	}
	own := filepath.Join(draft, "postgresql.conf")
	settings, err := os.ReadFile(own)
	if err != nil {
		return err
	}
	if err := os.WriteFile(own, fmt.Appendf(settings, "include '%s'\n", settingsFile), 0o600); err != nil {
		return err
	}
	return os.Rename(draft, c.data())
}

// sync flushes a new cluster to disk. It can take seconds, which the first page should not wait for.
func (c *Cluster) sync(ctx context.Context) {
	if err := run(c.command(ctx, c.data(), "initdb", "--sync-only")); err != nil {
		c.config.Log.Debug("the new database was not flushed to disk", "error", err)
	}
}

func (c *Cluster) logFile() string { return filepath.Join(c.config.Folder, "postgres.log") }

// launch starts Postgres and waits until it takes connections.
func (c *Cluster) launch(ctx context.Context) (err error) {
	if c.socket, err = c.makeSocketFolder(); err != nil {
		return err
	}
	if err := c.writeSettings(); err != nil {
		return err
	}
	log, err := createAnew(c.logFile())
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, log.Close()) }()
	// An interrupted pg_ctl would leave Postgres running with nobody to stop it.
	cmd := c.command(context.WithoutCancel(ctx), c.data(), "pg_ctl", "start", "--wait", "--silent")
	cmd.Stdout, cmd.Stderr = log, log
	if err := cmd.Run(); err != nil {
		said, _ := os.ReadFile(log.Name())
		c.removeSocketFolder()
		return fmt.Errorf("the database in %s did not start: %w\n%s", c.config.Folder, err, strings.TrimSpace(string(said)))
	}
	return nil
}

// makeSocketFolder uses the data folder, unless its path is too long for a socket or has
// characters that mean something in a list of hosts.
func (c *Cluster) makeSocketFolder() (string, error) {
	if c.socket != "" {
		// Clients know this folder. Making it anew shows that nobody else has taken its name.
		c.removeSocketFolder()
		if err := os.Mkdir(c.socket, 0o700); err != nil {
			return c.socket, err
		}
		return c.socket, c.owner.own(c.socket)
	}
	for _, parent := range []string{c.config.Folder, os.TempDir(), "/tmp"} {
		folder := filepath.Join(parent, socketPrefix+"1234567890")
		if len(folder) > maxSocketFolder || strings.ContainsAny(folder, ",'\"\n") || c.owner.barrier(parent) != "" {
			continue
		}
		if folder, err := os.MkdirTemp(parent, socketPrefix); err == nil {
			return folder, c.owner.own(folder)
		}
	}
	return "", fmt.Errorf("found no place for the database's socket: give --data a shorter path than %s", c.config.Folder)
}

// removeSocketFolder tidies up after a Postgres that has ended. What it cannot remove does no harm.
func (c *Cluster) removeSocketFolder() {
	if strings.HasPrefix(filepath.Base(c.socket), socketPrefix) {
		_ = os.RemoveAll(c.socket)
	}
}

func (c *Cluster) writeSettings() error {
	settings := fmt.Sprintf(`# Hedgeroute rewrites this file at each start.
listen_addresses = ''
port = %s
unix_socket_directories = '"%s"'
unix_socket_permissions = 0700
log_checkpoints = off
`, port, filepath.ToSlash(c.socket))
	if c.config.Disposable {
		settings += "fsync = off\nmax_connections = 300\n"
	}
	file, err := createAnew(filepath.Join(c.data(), settingsFile))
	if err != nil {
		return err
	}
	_, err = file.WriteString(settings)
	return errors.Join(err, file.Close(), c.owner.own(file.Name()))
}

// createAnew replaces a file and never writes into it, since the last start may have been another user's.
func createAnew(path string) (*os.File, error) {
	if err := os.RemoveAll(path); err != nil {
		return nil, err
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL|os.O_APPEND, 0o600)
}
