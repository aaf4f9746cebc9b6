package server

import (
	"context"
	"path/filepath"

	"github.com/hedgeroute/hedgeroute/internal/keeper"
	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// openRoads keeps what it prepares in the data folder if one is named, and otherwise with the command line's.
func openRoads(ctx context.Context, db *store.Store, config Config) (*keeper.Keeper, error) {
	folder := roads.CacheFolder()
	if config.DataDir != "" {
		folder = filepath.Join(config.DataDir, "roads")
	}
	return keeper.Open(ctx, db, keeper.Config{Extract: config.Extract, OSRM: config.OSRM, Folder: folder, Log: config.Log})
}
