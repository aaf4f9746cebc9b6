package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/local"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

type backupCommand struct {
	File     string        `arg:"" help:"The file to write, or - for standard output."`
	Database databaseFlags `embed:""`
}

func (backupCommand) Help() string {
	return `The server may go on running. Example:

	hedgeroute backup monday.zip --data ./data`
}

func (cmd backupCommand) Run(ctx context.Context, c console) error {
	if cmd.Database.DatabaseURL == "" && !local.Exists(cmd.Database.Data) {
		return asFlags(document.Refuse("data", "the data folder has no database: name the server's, or give its --database-url"))
	}
	var manifest store.Manifest
	err := cmd.Database.visit(ctx, c, func(url string) (err error) {
		if cmd.File == "-" {
			manifest, err = store.Backup(ctx, url, c.out)
		} else {
			manifest, err = backUpToFile(ctx, url, outFile(cmd.File).target())
		}
		return err
	})
	if err == nil {
		c.say("Backed up %s.", contents(manifest))
	}
	return err
}

// backUpToFile replaces an earlier backup only with a whole one. The file is private, as it holds all data.
func backUpToFile(ctx context.Context, url, path string) (manifest store.Manifest, err error) {
	if existing, err := os.Stat(path); err == nil && !existing.Mode().IsRegular() {
		return manifest, document.Refuse("", "%s is not a plain file: give a file's name, or - for standard output", path)
	}
	draft, err := os.OpenFile(draftOf(path), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return manifest, document.Refuse("", "%s cannot be written (%v): give a file in a folder that you can write to", path, cause(err))
	}
	defer os.Remove(draft.Name())
	manifest, err = store.Backup(ctx, url, draft)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return manifest, err
	}
	return manifest, os.Rename(draft.Name(), path)
}

type restoreCommand struct {
	File     string        `arg:"" help:"A file that backup wrote."`
	Database databaseFlags `embed:""`
}

func (restoreCommand) Help() string {
	return `The database must hold no data yet. Example:

	hedgeroute restore monday.zip --database-url postgres://hedgeroute@db.internal/hedgeroute`
}

func (cmd restoreCommand) Run(ctx context.Context, c console) error {
	file, err := os.Open(cmd.File)
	if err != nil {
		return document.Refuse("", "%s cannot be read (%v): give a file that hedgeroute backup wrote", cmd.File, cause(err))
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	archive, err := store.ReadBackup(file, info.Size())
	if err != nil {
		return err
	}
	if err := cmd.Database.visit(ctx, c, func(url string) error { return archive.Restore(ctx, url) }); err != nil {
		return err
	}
	c.say("Restored %s, as of %s.", contents(archive.Manifest), archive.Made.Format("2 Jan 2006 15:04 MST"))
	return nil
}

func contents(backup store.Manifest) string {
	return fmt.Sprintf("%s, %s and %s", words.Count(backup.Rows("instances"), "instance"),
		words.Count(backup.Rows("runs"), "run"), words.Count(backup.Rows("users"), "account"))
}
