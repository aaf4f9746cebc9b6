// Package pbf reads OpenStreetMap's PBF format: https://wiki.openstreetmap.org/wiki/PBF_Format.
//
// It stands in for paulmach/osm, whose reader needs zlib's C headers whenever cgo is on.
package pbf

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"runtime"
	"sync/atomic"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"

	"github.com/hedgeroute/hedgeroute/internal/parallel"
)

// The format's own limits, in bytes.
const (
	maxHeader = 64 << 10
	maxBlob   = 32 << 20
)

// A Flaw says why a file cannot be read, and the remedy.
type Flaw string

func (f Flaw) Error() string { return string(f) }

const (
	errForeign   Flaw = "it is not an OpenStreetMap extract in PBF format: give a file that ends in .osm.pbf"
	errTruncated Flaw = "it is truncated, as after a download that broke off: fetch it again"
	errDamaged   Flaw = "it is damaged: fetch it again"
	rewrite           = ": write it anew with `osmium cat`"
)

// A File is an extract whose blocks have been found.
type File struct {
	// Bounds is the area that the file says it covers, or nil.
	Bounds *geo.Box
	blobs  []*io.SectionReader
}

// Open checks that a file is whole and of the right kind. What is wrong with it is a Flaw.
func Open(r io.ReaderAt, size int64) (*File, error) {
	kind, header, offset, err := blobAt(r, 0, size)
	if kind != "OSMHeader" {
		return nil, errForeign
	} else if err != nil {
		return nil, err
	}
	f := new(File)
	if err := f.readHeader(header); err != nil {
		return nil, err
	}
	for offset < size {
		var blob *io.SectionReader
		if kind, blob, offset, err = blobAt(r, offset, size); err != nil {
			return nil, err
		}
		if kind == "OSMData" {
			f.blobs = append(f.blobs, blob)
		}
	}
	return f, nil
}

func blobAt(r io.ReaderAt, offset, size int64) (kind string, blob *io.SectionReader, next int64, err error) {
	rest := io.NewSectionReader(r, offset, size-offset)
	var length uint32
	if binary.Read(rest, binary.BigEndian, &length) != nil {
		return "", nil, 0, errTruncated
	} else if length > maxHeader {
		return "", nil, 0, errDamaged
	}
	header := make([]byte, length)
	if _, err := io.ReadFull(rest, header); err != nil {
		return "", nil, 0, errTruncated
	}
	var d decoder
	var blobSize uint64
	for key, f := range d.fields(header) {
		switch key {
		case 1:
			kind = string(f.bytes)
		case 3:
			blobSize = f.number
		}
	}
	if d.broken || kind == "" || blobSize > maxBlob {
		return kind, nil, 0, errDamaged
	}
	start := offset + 4 + int64(length)
	if next = start + int64(blobSize); next > size {
		return kind, nil, 0, errTruncated
	}
	return kind, io.NewSectionReader(r, start, int64(blobSize)), next, nil
}

func inflate(blob *io.SectionReader) ([]byte, error) {
	data := make([]byte, blob.Size())
	if n, err := blob.ReadAt(data, 0); n < len(data) {
		return nil, fmt.Errorf("read the extract: %w", err)
	}
	var d decoder
	for key, f := range d.fields(data) {
		switch key {
		case 1:
			return f.bytes, nil
		case 3:
			packed, err := zlib.NewReader(bytes.NewReader(f.bytes))
			if err != nil {
				return nil, errDamaged
			}
			plain, err := io.ReadAll(io.LimitReader(packed, maxBlob+1))
			if err != nil || len(plain) > maxBlob {
				return nil, errDamaged
			}
			return plain, nil
		case 4, 5, 6, 7:
			return nil, Flaw("it is compressed with something other than zlib" + rewrite)
		}
	}
	return nil, errDamaged
}

func (f *File) readHeader(blob *io.SectionReader) error {
	data, err := inflate(blob)
	if err != nil {
		return err
	}
	var d decoder
	for key, value := range d.fields(data) {
		switch feature := string(value.bytes); {
		case key == 1:
			var edges [5]float64 // left, right, top and bottom, from 1
			for side, edge := range d.fields(value.bytes) {
				edges[int(side)%len(edges)] = float64(edge.signed()) / nano
			}
			f.Bounds = new(geo.Nowhere().With(geo.Point{Lat: edges[4], Lon: edges[1]}).With(geo.Point{Lat: edges[3], Lon: edges[2]}))
		case key == 4 && feature != "OsmSchema-V0.6" && feature != "DenseNodes", key == 5 && feature == "LocationsOnWays":
			return Flaw(fmt.Sprintf("it uses the feature %.40q, which cannot be read: give a plain extract of today's map", feature))
		}
	}
	if d.broken {
		return errDamaged
	}
	return nil
}

// Blocks is how many blocks the file has.
func (f *File) Blocks() int { return len(f.blobs) }

// Scan hands the blocks that are wanted to visit, on all cores and in no order.
// It tells progress what share of them is done.
func (f *File) Scan(ctx context.Context, wanted func(index int) bool, visit func(index int, b *Block), progress func(share float64)) error {
	scanning, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var done atomic.Int64
	parallel.Each(runtime.GOMAXPROCS(0), len(f.blobs), func(index int) {
		defer func() { progress(float64(done.Add(1)) / float64(len(f.blobs))) }()
		if !wanted(index) || scanning.Err() != nil {
			return
		}
		data, err := inflate(f.blobs[index])
		if err != nil {
			fail(err)
			return
		}
		block := readBlock(data)
		if visit(index, block); block.broken {
			fail(errDamaged)
		}
	})
	return context.Cause(scanning)
}
