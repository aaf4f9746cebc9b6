// Package keeper holds a server's roads: those that its operator names, or else the extract that was uploaded.
package keeper

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"sync"

	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
	"github.com/hedgeroute/hedgeroute/internal/roads/osrm"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// Config says which roads a server has.
type Config struct {
	// Extract is a file's path and OSRM a URL. With neither, an extract may be uploaded.
	Extract, OSRM string
	// Folder keeps what can be made again: prepared extracts and OSRM's replies.
	Folder string
	Log    *slog.Logger
}

// A Status is what a server has, and what it is about to have.
type Status struct {
	// Source names the roads in use; it is empty when there are none.
	Source string `json:"source"`
	// Fixed marks roads that the operator has named, which no upload replaces.
	Fixed bool `json:"fixed"`
	// Streets and Km are the size of an extract's main network.
	Streets int `json:"streets,omitempty"`
	Km      int `json:"km,omitempty"`
	// Preparing is the extract that is on its way, and Failure why the last one did not get there.
	Preparing *Preparation `json:"preparing,omitempty"`
	Failure   string       `json:"failure,omitempty"`
}

// A Preparation is how far an extract has come.
type Preparation struct {
	Name  string  `json:"name"`
	Step  string  `json:"step"`
	Share float64 `json:"share"`
}

// A Keeper is safe for concurrent use. A nil one has no roads.
type Keeper struct {
	store *store.Store
	shelf extract.Shelf
	log   *slog.Logger
	// background runs work until Close.
	background func(work func(context.Context))
	close      func()

	mutex  sync.Mutex
	source roads.Source
	status Status
}

// Open returns once the roads that config names are ready; a file or URL that cannot be used is refused
// as document.Faults. An uploaded extract that has to be prepared again follows in the background.
func Open(ctx context.Context, db *store.Store, config Config) (*Keeper, error) {
	k := &Keeper{store: db, shelf: extract.Shelf(config.Folder), log: config.Log}
	var working sync.WaitGroup
	life, end := context.WithCancel(context.WithoutCancel(ctx))
	k.background = func(work func(context.Context)) { working.Go(func() { work(life) }) }
	k.close = func() { end(); working.Wait() }

	var source roads.Source
	var err error
	switch {
	case config.OSRM != "":
		source, err = osrm.New(config.OSRM, config.Folder)
	case config.Extract != "":
		source, err = k.prepare(ctx, config.Extract, config.Extract)
	default:
		return k, k.restore(ctx)
	}
	if err != nil {
		return nil, err
	}
	k.status.Fixed = true
	k.use(source)
	return k, nil
}

// Close calls off any preparation, and waits for it.
func (k *Keeper) Close() { k.close() }

// Source returns the roads in use, or nil.
func (k *Keeper) Source() roads.Source {
	if k == nil {
		return nil
	}
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return k.source
}

// Network returns the roads in use if they are an extract's, or nil.
func (k *Keeper) Network() *extract.Network {
	network, _ := k.Source().(*extract.Network)
	return network
}

// Status returns a copy.
func (k *Keeper) Status() Status {
	if k == nil {
		return Status{Fixed: true}
	}
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return k.status
}

// use puts other roads, or none, in the place of the present ones.
func (k *Keeper) use(source roads.Source) {
	var status Status
	if network, ok := source.(*extract.Network); ok {
		streets, km := network.Size()
		status.Streets, status.Km = streets, int(km+0.5)
	}
	if source != nil {
		status.Source = source.Name()
		k.log.Info("using roads", "source", status.Source)
	}
	if old := k.Network(); old != nil && (source == nil || source.ID() != old.ID()) {
		k.shelf.Remove(old)
	}
	k.mutex.Lock()
	defer k.mutex.Unlock()
	status.Fixed = k.status.Fixed
	k.source, k.status = source, status
}

// prepare shows its progress in the status, and by tenths in the log.
func (k *Keeper) prepare(ctx context.Context, path, name string) (network *extract.Network, err error) {
	defer func() { // no request is there to recover for it
		if cause := recover(); cause != nil {
			err = fmt.Errorf("preparing %s panicked: %v\n%s", name, cause, debug.Stack())
		}
	}()
	network, err = k.shelf.Open(ctx, path, name, func(step string, share float64) {
		k.mutex.Lock()
		defer k.mutex.Unlock()
		if last := k.status.Preparing; last != nil && last.Step == step && int(10*share) > int(10*last.Share) {
			k.log.Info(step, "extract", name, "percent", int(100*share))
		} else if last == nil || last.Step != step {
			k.log.Info(step, "extract", name)
		}
		k.status.Preparing = &Preparation{name, step, share}
	})
	if errors.Is(err, extract.ErrNotKept) {
		k.log.Warn("the roads will be prepared again at the next start", "error", err)
		return network, nil
	}
	return network, err
}
