package keeper

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// The reasons for which the roads cannot be changed.
var (
	ErrFixed = errors.New("this server's roads were named when it was started: change its --roads or --osrm option")
	ErrBusy  = errors.New("another extract is being prepared: wait until it is done")
)

// Upload takes in an extract, and prepares it in the background. The present roads stay in use until it is ready.
// A file that is foreign or cut short is refused at once, as document.Faults.
func (k *Keeper) Upload(name string, content io.Reader) error {
	if err := k.begin(name, "Reading the extract"); err != nil {
		return err
	}
	file, err := receive(func(file *os.File) error {
		size, err := io.Copy(file, content)
		if err != nil {
			return err
		}
		return extract.Check(file, size, name)
	})
	if err != nil {
		k.giveUp("")
		return err
	}
	k.background(func(ctx context.Context) {
		defer discard(file)
		network, err := k.prepare(ctx, file.Name(), name)
		if err == nil {
			err = k.store.SaveExtract(ctx, store.Extract{Name: name, Network: network.ID()}, io.NewSectionReader(file, 0, 1<<62))
		}
		k.finish(ctx, network, err)
	})
	return nil
}

// Remove forgets the uploaded extract. Instances keep the legs that were measured on it.
func (k *Keeper) Remove(ctx context.Context) error {
	if err := k.begin(k.Status().Source, "Removing the extract"); err != nil {
		return err
	}
	if err := k.store.DeleteExtract(ctx); err != nil {
		k.giveUp("")
		return err
	}
	k.use(nil)
	return nil
}

// restore takes up the extract that the database has, if it has one.
func (k *Keeper) restore(ctx context.Context) error {
	saved, err := k.store.Extract(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	if network, err := k.shelf.Find(saved.Network); err == nil {
		k.use(network)
		return nil
	}
	k.status.Preparing = &Preparation{Name: saved.Name, Step: "Fetching the extract from the database"}
	k.background(func(ctx context.Context) {
		file, err := receive(func(file *os.File) error { return k.store.CopyExtract(ctx, file) })
		if err != nil {
			k.finish(ctx, nil, err)
			return
		}
		defer discard(file)
		network, err := k.prepare(ctx, file.Name(), saved.Name)
		k.finish(ctx, network, err)
	})
	return nil
}

// begin lets one change be under way at a time.
func (k *Keeper) begin(name, step string) error {
	if k.Status().Fixed {
		return ErrFixed
	}
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.status.Preparing != nil {
		return ErrBusy
	}
	k.status.Preparing, k.status.Failure = &Preparation{Name: name, Step: step}, ""
	return nil
}

func (k *Keeper) finish(ctx context.Context, network *extract.Network, err error) {
	faults, isBadInput := errors.AsType[document.Faults](err)
	switch {
	case err == nil:
		k.use(network)
	case isBadInput:
		k.giveUp(faults.Error())
	case ctx.Err() == nil:
		k.log.Error("the extract could not be prepared", "error", err)
		k.giveUp(k.Status().Preparing.Name + ": it could not be prepared, and the server's log has the cause")
	}
}

func (k *Keeper) giveUp(failure string) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.status.Preparing, k.status.Failure = nil, failure
}

// receive returns a temporary file that fill has written.
func receive(fill func(*os.File) error) (*os.File, error) {
	file, err := os.CreateTemp("", "hedgeroute-*.osm.pbf")
	if err != nil {
		return nil, err
	}
	if err := fill(file); err != nil {
		discard(file)
		return nil, err
	}
	return file, nil
}

func discard(file *os.File) {
	_ = file.Close()
	_ = os.Remove(file.Name())
}
