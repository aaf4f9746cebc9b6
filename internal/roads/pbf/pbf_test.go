package pbf_test

import (
	"bytes"
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
)

func sample() *pbftest.Map {
	m := new(pbftest.Map)
	a, b := m.Node(geo.Point{Lat: -19.8345678, Lon: 34.85}, ""), m.Node(geo.Point{Lat: 51.5, Lon: -0.125}, "barrier=gate;name=Größe")
	c := m.Node(geo.Point{}, "")
	m.Restrict("restriction=no_left_turn", m.Way("highway=primary;oneway=yes", b, a), b, m.Way("highway=service", c, b, c))
	return m
}

func read(ctx context.Context, data []byte) (*pbftest.Map, error) {
	file, err := pbf.Open(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	m := new(pbftest.Map)
	var adding sync.Mutex
	return m, file.Scan(ctx, func(int) bool { return true }, func(_ int, block *pbf.Block) {
		adding.Lock()
		defer adding.Unlock()
		m.Nodes, m.Relations = slices.AppendSeq(m.Nodes, block.Nodes()), slices.AppendSeq(m.Relations, block.Relations())
		for way := range block.Ways() {
			way.Nodes = slices.Clone(way.Nodes)
			m.Ways = append(m.Ways, way)
		}
	}, func(float64) {})
}

func TestReadsWhatWasWritten(t *testing.T) {
	if got, err := read(t.Context(), sample().Bytes()); err != nil || !reflect.DeepEqual(got, sample()) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestSaysWhatIsWrongWithAFile(t *testing.T) {
	whole := sample().Bytes()
	flipped := slices.Clone(whole)
	flipped[len(flipped)-8] ^= 0xff
	for _, c := range []struct {
		says string
		data []byte
	}{
		{"not an OpenStreetMap extract", nil},
		{"not an OpenStreetMap extract", []byte(`<?xml version="1.0"?><osm version="0.6"></osm>`)},
		{"truncated", whole[:30]},
		{"truncated", whole[:len(whole)-1]},
		{"damaged", flipped},
	} {
		_, err := read(t.Context(), c.data)
		if flaw, _ := errors.AsType[pbf.Flaw](err); !strings.Contains(string(flaw), c.says) {
			t.Errorf("%d bytes: got %v, want %q", len(c.data), err, c.says)
		}
	}
}
