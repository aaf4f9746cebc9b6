package pbf

import (
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

// plainNodeBlock has the strings "", "a" and "b", node 5 with the tag a=b at 3 and -2 units,
// a granularity of 1,000 and a latitude offset of 100.
const plainNodeBlock = "\x0a\x08\x0a\x00\x0a\x01a\x0a\x01b" + "\x12\x0e\x0a\x0c\x08\x0a\x12\x01\x01\x1a\x01\x02\x40\x06\x48\x03" +
	"\x88\x01\xe8\x07" + "\x98\x01\x64"

func TestReadsPlainNodesWithTheBlocksOwnScale(t *testing.T) {
	block := readBlock([]byte(plainNodeBlock))
	nodes := slices.Collect(block.Nodes())
	if block.broken || len(nodes) != 1 || nodes[0].ID != 5 || nodes[0].Point != (geo.Point{Lat: 3100e-9, Lon: -2000e-9}) || nodes[0].Tags.Get("a") != "b" {
		t.Errorf("got %+v", nodes)
	}
}

func FuzzBlock(f *testing.F) {
	f.Add([]byte(plainNodeBlock))
	f.Fuzz(func(t *testing.T, data []byte) {
		block := readBlock(data)
		_, _ = slices.Collect(block.Ways()), slices.Collect(block.Relations())
		for node := range block.Nodes() {
			if len(node.Tags)%2 != 0 || node.Lat > 90 {
				t.Errorf("got %+v", node)
			}
		}
	})
}
