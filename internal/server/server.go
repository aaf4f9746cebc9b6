// Package server wires the database, the workers and the web application into one process.
package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
	"github.com/hedgeroute/hedgeroute/internal/handlers"
	"github.com/hedgeroute/hedgeroute/internal/jobs"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/local"
)

// DefaultListen is the address served on when none is given.
const DefaultListen = "127.0.0.1:8080"

const maxWorkers = 1000

// Config holds the options of a server or a worker. Its zero value serves on this machine alone.
type Config struct {
	// Listen is a host and port; port 0 takes any that is free.
	Listen string
	// PublicURL is where people reach the server through a proxy. It turns accounts on.
	PublicURL string
	// DataDir holds the private Postgres; empty means the default folder.
	DataDir string
	// DatabaseURL names a Postgres to use in place of the private one.
	DatabaseURL string
	// Workers is how many runs are solved at once; 0 goes by the number of cores.
	Workers int
	// WebOnly leaves all solving to other processes.
	WebOnly bool
	// Tiles is the URL template of the map's tiles, or "none"; empty means OpenStreetMap's.
	Tiles string
	// Geocoder is the URL of a Nominatim server, if there is one, and GeocoderRate its requests a second; 0 is the default.
	Geocoder     string
	GeocoderRate float64
	// Extract is the path of an OpenStreetMap extract, and OSRM the URL of a server. With neither, an extract may be uploaded.
	Extract, OSRM string
	Log           *slog.Logger
	// Ready, if set, is told the server's address once it takes requests.
	Ready func(url string)
	// Setup, if set, is told the link that makes the first administrator, when one is needed.
	Setup func(link string)
}

// Serve runs the web application and its workers until ctx ends. It then hands unfinished runs
// back to the queue and returns nil. Bad options are reported as document.Faults.
func Serve(ctx context.Context, config Config) error {
	config.Log = cmp.Or(config.Log, slog.Default())
	tiles, err := handlers.ParseTiles(config.Tiles)
	if err != nil {
		return err
	}
	public, err := handlers.ParsePublicURL(config.PublicURL)
	if err != nil {
		return err
	}
	geocoder, err := geocode.New(config.Geocoder, config.GeocoderRate)
	if err != nil {
		return err
	}
	listener, err := listen(ctx, cmp.Or(config.Listen, DefaultListen))
	if err != nil {
		return err
	}
	defer func() { _ = listener.Close() }() // for when serving never begins
	address := listener.Addr().(*net.TCPAddr)
	if !address.IP.IsLoopback() && public == "" {
		config.Log.Warn("passwords cross the network unencrypted: put a TLS proxy in front, and name it with --public-url",
			"listen", config.Listen)
	}
	return withQueue(ctx, config, func(db *store.Store, queue *jobs.Queue) error {
		rule, setup, err := admit(ctx, db, address, public)
		if err != nil {
			return unlessInterrupted(ctx, err)
		}
		roads, err := openRoads(ctx, db, config)
		if err != nil {
			return unlessInterrupted(ctx, err)
		}
		defer roads.Close()
		handler := handlers.New(handlers.Config{
			Store: db, Queue: queue, Tiles: tiles, Geocoder: geocoder, Roads: roads, Log: config.Log,
			LocalOnly: rule.localOnly, Accounts: rule.accounts, Public: public,
		})
		group, ctx := errgroup.WithContext(ctx)
		if !config.WebOnly {
			group.Go(func() error { return queue.Work(ctx, config.Workers) })
		}
		group.Go(func() error { return serveHTTP(ctx, listener, handler, config.Log) })
		if config.Ready != nil {
			config.Ready(browserURL(address))
		}
		if config.Setup != nil && setup != "" {
			config.Setup(setup)
		}
		return group.Wait()
	})
}

// Work solves the runs of the database at DatabaseURL, with no web application, until ctx ends.
func Work(ctx context.Context, config Config) error {
	config.Log = cmp.Or(config.Log, slog.Default())
	if config.DatabaseURL == "" {
		return document.Refuse("database-url", "a worker shares the server's database: give its URL, or set DATABASE_URL")
	}
	return withQueue(ctx, config, func(_ *store.Store, queue *jobs.Queue) error {
		config.Log.Info("waiting for runs")
		return queue.Work(ctx, config.Workers)
	})
}

// withQueue opens the database, starting the private one if none is named, for as long as use runs.
func withQueue(ctx context.Context, config Config, use func(*store.Store, *jobs.Queue) error) (err error) {
	if config.Workers < 0 || config.Workers > maxWorkers {
		return document.Refuse("workers", "%d is out of range: give 1 to %d", config.Workers, maxWorkers)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	go returnMemory(ctx)
	url := config.DatabaseURL
	if url == "" {
		cluster, startErr := local.Start(ctx, local.Config{Folder: config.DataDir, Log: config.Log})
		if startErr != nil {
			return unlessInterrupted(ctx, startErr)
		}
		config.Log.Info("using the private database", "data", cluster.Folder())
		url = cluster.URL(local.Database)
		var keeping sync.WaitGroup
		keeping.Go(func() { cluster.Keep(ctx) })
		defer func() {
			cancel()
			keeping.Wait()
			err = errors.Join(err, cluster.Stop())
		}()
	} else if config.DataDir != "" {
		config.Log.Warn("the data folder is not used, since a database URL is set", "data", config.DataDir)
	}
	db, err := store.Open(ctx, url)
	if err != nil {
		return unlessInterrupted(ctx, err)
	}
	defer db.Close()
	queue, err := jobs.New(db, config.Log)
	if err != nil {
		return fmt.Errorf("prepare the queue: %w", err)
	}
	return use(db, queue)
}

// unlessInterrupted drops the error of a start that was called off.
func unlessInterrupted(ctx context.Context, err error) error {
	select {
	case <-ctx.Done():
		return nil
	default:
		return err
	}
}
