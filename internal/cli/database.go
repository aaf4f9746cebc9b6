package cli

import (
	"context"
	"errors"
	"log/slog"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store/local"
)

// databaseFlags name a server's database, for a command that works beside the server or without it.
type databaseFlags struct {
	Data        string `placeholder:"DIR" help:"The folder of the private database, used when there is no database URL."`
	DatabaseURL string `name:"database-url" env:"DATABASE_URL" placeholder:"URL" help:"The Postgres database to use."`
}

// visit runs a task on the database, starting the private one meanwhile if no server has.
func (f databaseFlags) visit(ctx context.Context, c console, task func(url string) error) error {
	if f.DatabaseURL != "" && f.Data != "" {
		return document.Faults{{Field: "data", Option: true,
			Message: "a database URL is set too, by --database-url or DATABASE_URL: give one of the two"}}
	}
	if f.DatabaseURL != "" {
		return task(f.DatabaseURL)
	}
	url, leave, err := local.Visit(ctx, local.Config{Folder: f.Data, Log: slog.New(slog.NewTextHandler(c.err, nil))})
	if err != nil {
		return err
	}
	return errors.Join(task(url), leave())
}
