// Package pbftest writes OpenStreetMap extracts for tests.
package pbftest

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf"
)

const perBlock = 8000

// A Map is an extract being put together. Tags are written as "highway=primary;oneway=yes".
type Map struct {
	Nodes     []pbf.Node
	Ways      []pbf.Way
	Relations []pbf.Relation
}

// Tags reads tags written as "key=value;key=value".
func Tags(text string) (tags pbf.Tags) {
	for pair := range strings.SplitSeq(text, ";") {
		if key, value, ok := strings.Cut(pair, "="); ok {
			tags = append(tags, key, value)
		}
	}
	return tags
}

// Node adds a node and returns its id.
func (m *Map) Node(at geo.Point, tags string) int64 {
	m.Nodes = append(m.Nodes, pbf.Node{ID: int64(len(m.Nodes) + 1), Point: at, Tags: Tags(tags)})
	return int64(len(m.Nodes))
}

// Way adds a way and returns its id.
func (m *Map) Way(tags string, nodes ...int64) int64 {
	m.Ways = append(m.Ways, pbf.Way{ID: int64(len(m.Ways) + 1), Nodes: nodes, Tags: Tags(tags)})
	return int64(len(m.Ways))
}

// Restrict adds a turn restriction from one way to another at a node.
func (m *Map) Restrict(tags string, from, via, to int64) {
	m.Relations = append(m.Relations, pbf.Relation{Tags: Tags("type=restriction;" + tags), Members: []pbf.Member{
		{ID: from, Type: pbf.WayMember, Role: "from"}, {ID: via, Type: pbf.NodeMember, Role: "via"}, {ID: to, Type: pbf.WayMember, Role: "to"},
	}})
}

// Grid returns a town of two-way streets, 0.002 degrees apart, with size junctions each way from its south-west corner.
func Grid(corner geo.Point, size int) *Map {
	m := new(Map)
	rows, columns := make([][]int64, size), make([][]int64, size)
	for row := range size {
		for column := range size {
			id := m.Node(geo.Point{Lat: corner.Lat + 0.002*float64(row), Lon: corner.Lon + 0.002*float64(column)}, "")
			rows[row], columns[column] = append(rows[row], id), append(columns[column], id)
		}
	}
	for _, nodes := range slices.Concat(rows, columns) {
		m.Way("highway=residential", nodes...)
	}
	return m
}

// File writes the extract into a temporary folder, and returns its path.
func (m *Map) File(t testing.TB) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "town.osm.pbf")
	if err := os.WriteFile(path, m.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Bytes returns the extract.
func (m *Map) Bytes() []byte {
	file := appendBlob(nil, "OSMHeader", message{}.bytes(4, []byte("OsmSchema-V0.6")).bytes(4, []byte("DenseNodes")))
	file = appendBlocks(file, m.Nodes, (*texts).nodes)
	file = appendBlocks(file, m.Ways, (*texts).ways)
	return appendBlocks(file, m.Relations, (*texts).relations)
}

func appendBlocks[T any](file []byte, elements []T, write func(*texts, []T) message) []byte {
	for chunk := range slices.Chunk(elements, perBlock) {
		table := &texts{indexes: map[string]int64{}}
		table.index("")
		group := write(table, chunk)
		file = appendBlob(file, "OSMData", message{}.bytes(1, table.written).bytes(2, group))
	}
	return file
}

func appendBlob(file []byte, kind string, content message) []byte {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(content) // a buffer takes everything
	_ = packer.Close()
	blob := message{}.number(2, int64(len(content))).bytes(3, packed.Bytes())
	header := message{}.bytes(1, []byte(kind)).number(3, int64(len(blob)))
	return append(append(binary.BigEndian.AppendUint32(file, uint32(len(header))), header...), blob...)
}

// texts is a block's table of strings.
type texts struct {
	indexes map[string]int64
	written message
}

func (t *texts) index(text string) int64 {
	if _, known := t.indexes[text]; !known {
		t.indexes[text] = int64(len(t.indexes))
		t.written = t.written.bytes(1, []byte(text))
	}
	return t.indexes[text]
}

func (t *texts) nodes(nodes []pbf.Node) message {
	var ids, lats, lons, pairs []int64
	for _, node := range nodes {
		ids, lats, lons = append(ids, node.ID), append(lats, int64(math.Round(node.Lat*1e7))), append(lons, int64(math.Round(node.Lon*1e7)))
		for _, text := range node.Tags {
			pairs = append(pairs, t.index(text))
		}
		pairs = append(pairs, 0)
	}
	return message{}.bytes(2, message{}.deltas(1, ids).deltas(8, lats).deltas(9, lons).packed(10, pairs))
}

func (t *texts) tagged(id int64, tags pbf.Tags) message {
	var lists [2][]int64
	for i, text := range tags {
		lists[i%2] = append(lists[i%2], t.index(text))
	}
	return message{}.number(1, id).packed(2, lists[0]).packed(3, lists[1])
}

func (t *texts) ways(ways []pbf.Way) (group message) {
	for _, way := range ways {
		group = group.bytes(3, t.tagged(way.ID, way.Tags).deltas(8, way.Nodes))
	}
	return group
}

func (t *texts) relations(relations []pbf.Relation) (group message) {
	for i, relation := range relations {
		var roles, ids, types []int64
		for _, member := range relation.Members {
			roles, ids, types = append(roles, t.index(member.Role)), append(ids, member.ID), append(types, int64(member.Type))
		}
		group = group.bytes(4, t.tagged(int64(i+1), relation.Tags).packed(8, roles).deltas(9, ids).packed(10, types))
	}
	return group
}

type message []byte

func (m message) number(key protowire.Number, value int64) message {
	return protowire.AppendVarint(protowire.AppendTag(m, key, protowire.VarintType), uint64(value))
}

func (m message) bytes(key protowire.Number, value []byte) message {
	return protowire.AppendBytes(protowire.AppendTag(m, key, protowire.BytesType), value)
}

func (m message) packed(key protowire.Number, values []int64) message {
	var list []byte
	for _, value := range values {
		list = protowire.AppendVarint(list, uint64(value))
	}
	return m.bytes(key, list)
}

func (m message) deltas(key protowire.Number, values []int64) message {
	deltas, last := make([]int64, len(values)), int64(0)
	for i, value := range values {
		deltas[i], last = int64(protowire.EncodeZigZag(value-last)), value
	}
	return m.packed(key, deltas)
}
