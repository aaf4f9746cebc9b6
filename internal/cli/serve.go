package cli

import (
	"context"
	"fmt"
	"log/slog"

	"github.com/hedgeroute/hedgeroute/internal/server"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

type serveCommand struct {
	Listen    string        `placeholder:"HOST:PORT" help:"The address to serve on (default: 127.0.0.1:8080)."`
	PublicURL string        `name:"public-url" env:"HEDGEROUTE_PUBLIC_URL" placeholder:"URL" help:"Where people reach the server through a proxy. It turns accounts on."`
	WebOnly   bool          `help:"Leave all solving to worker processes."`
	Data      string        `placeholder:"DIR" help:"The folder of the private database, used when there is no database URL."`
	Queue     queueFlags    `embed:""`
	Tiles     string        `placeholder:"URL|none" help:"The URL template of the map's tiles (default: OpenStreetMap's)."`
	Geocoder  geocoderFlags `embed:""`
	Roads     roadFlags     `embed:""`
}

type queueFlags struct {
	DatabaseURL string     `name:"database-url" env:"DATABASE_URL" placeholder:"URL" help:"The Postgres database to use."`
	Workers     *int       `placeholder:"N" help:"How many runs to solve at once (default: by the number of cores)."`
	LogFormat   string     `enum:"text,json" default:"text" help:"How to write the log: text or json."`
	LogLevel    slog.Level `default:"info" placeholder:"LEVEL" help:"The least that is logged: debug, info, warn or error."`
}

func (serveCommand) Help() string {
	return `Examples:

	hedgeroute
	hedgeroute serve --listen 127.0.0.1:9000 --data ./data --tiles none`
}

func (cmd serveCommand) Run(ctx context.Context, c console) error {
	config, err := cmd.Queue.config(c)
	if err != nil {
		return err
	}
	config.Listen, config.DataDir, config.Tiles = cmd.Listen, cmd.Data, cmd.Tiles
	config.PublicURL, config.WebOnly = cmd.PublicURL, cmd.WebOnly
	if cmd.WebOnly && config.Workers > 0 {
		return asFlags(document.Refuse("workers", "--web-only solves nothing: give one of the two"))
	}
	config.Setup = func(link string) {
		fmt.Fprintf(c.out, "To become its first administrator, open this within an hour: %s\n", link)
	}
	config.Extract, config.OSRM = cmd.Roads.Extract, cmd.Roads.OSRM
	config.Geocoder, config.GeocoderRate = cmd.Geocoder.URL, cmd.Geocoder.Rate
	config.Ready = func(url string) { fmt.Fprintf(c.out, "Hedgeroute is running at %s (Ctrl-C stops it)\n", url) }
	return asFlags(server.Serve(ctx, config))
}

type workerCommand struct {
	Queue queueFlags `embed:""`
}

func (workerCommand) Help() string {
	return `Example:

	hedgeroute worker --database-url postgres://hedgeroute@db.internal/hedgeroute`
}

func (cmd workerCommand) Run(ctx context.Context, c console) error {
	config, err := cmd.Queue.config(c)
	if err != nil {
		return err
	}
	return asFlags(server.Work(ctx, config))
}

func (f queueFlags) config(c console) (server.Config, error) {
	var faults document.Faults
	workers := aboveZero(&faults, "workers", f.Workers)
	return server.Config{DatabaseURL: f.DatabaseURL, Workers: workers, Log: f.log(c)}, faults.Err()
}

func (f queueFlags) log(c console) *slog.Logger {
	options := &slog.HandlerOptions{Level: f.LogLevel}
	if f.LogFormat == "json" {
		return slog.New(slog.NewJSONHandler(c.err, options))
	}
	return slog.New(slog.NewTextHandler(c.err, options))
}
