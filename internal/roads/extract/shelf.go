package extract

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// edition is part of every id. Raise it with any change to the profile or to what is kept on disk.
const edition = "hedgeroute roads 1"

// A Shelf is a folder of prepared networks, each in a file named for its id.
type Shelf string

// ErrNotKept comes with a network that is sound, but will have to be prepared again next time.
var ErrNotKept = errors.New("the prepared roads cannot be kept")

// Open returns the network of the extract at path, which it prepares unless the shelf has it.
// A file that cannot be used is refused as document.Faults, under the given name.
func (s Shelf) Open(ctx context.Context, path, name string, progress geo.Progress) (*Network, error) {
	n, err := s.open(ctx, path, filepath.Base(name), progress)
	if failure, ok := errors.AsType[*fs.PathError](err); ok && n == nil {
		return nil, document.Refuse(name, "it cannot be read (%v): check the path", failure.Err)
	}
	return n, refusal(err, name)
}

func (s Shelf) open(ctx context.Context, path, name string, progress geo.Progress) (*Network, error) {
	source, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer source.Close()
	hash := sha256.New()
	hash.Write([]byte(edition))
	size, err := io.Copy(hash, source)
	if err != nil {
		return nil, err
	}
	id := hex.EncodeToString(hash.Sum(nil)[:12])
	if n, err := s.Find(id); err == nil {
		n.name = name
		return n, nil
	}
	file, err := pbf.Open(source, size)
	if err != nil {
		return nil, err
	}
	n, err := prepare(ctx, file, progress)
	if err != nil {
		return nil, err
	}
	n.id, n.name = id, name
	if err := s.put(n); err != nil {
		return n, fmt.Errorf("%w: %w", ErrNotKept, err)
	}
	return n, nil
}

// Check refuses a file that is foreign or cut short, as Open would, without preparing it.
func Check(file io.ReaderAt, size int64, name string) error {
	_, err := pbf.Open(file, size)
	return refusal(err, name)
}

func refusal(err error, name string) error {
	if flaw, ok := errors.AsType[pbf.Flaw](err); ok {
		return document.Refuse(name, "%s", flaw)
	}
	return err
}

// An id may come from a document, so it is checked before it names a file.
var wellFormedID = regexp.MustCompile(`^[0-9a-f]{24}$`)

// Find returns a network that was prepared before.
func (s Shelf) Find(id string) (*Network, error) {
	if !wellFormedID.MatchString(id) {
		return nil, fs.ErrNotExist
	}
	file, err := os.Open(s.path(id))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	n := &Network{id: id}
	if err := n.read(file, info.Size()); err != nil {
		return nil, fmt.Errorf("read %s: %w", file.Name(), err)
	}
	n.makeReady()
	return n, nil
}

// Remove deletes a prepared network. Those who have it open can go on using it.
func (s Shelf) Remove(n *Network) { _ = os.Remove(s.path(n.id)) } // one that stays only takes up room

func (s Shelf) path(id string) string { return filepath.Join(string(s), id+".roads") }

// put writes under another name first, so that no reader meets half a file.
func (s Shelf) put(n *Network) error {
	if err := os.MkdirAll(string(s), 0o750); err != nil {
		return err
	}
	file, err := os.CreateTemp(string(s), "*.partial")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	if err := errors.Join(n.write(file), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), s.path(n.id))
}
