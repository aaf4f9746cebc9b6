package extract

import (
	"math/rand/v2"
	"os"
	"runtime"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

// BenchmarkExtract measures the file that EXTRACT names.
func BenchmarkExtract(b *testing.B) {
	path := os.Getenv("EXTRACT")
	if path == "" {
		b.Skip("set EXTRACT to an .osm.pbf file")
	}
	benchmark(b, path)
}

// BenchmarkMillionNodes has 212,000 junctions and a million nodes, which is the proportion of a real town.
func BenchmarkMillionNodes(b *testing.B) {
	benchmark(b, randomTown(rand.New(rand.NewPCG(1, 1)), 460, 2, 0.01).File(b))
}

// BenchmarkMillionJunctions is far harder than any real map of a million nodes.
func BenchmarkMillionJunctions(b *testing.B) {
	benchmark(b, randomTown(rand.New(rand.NewPCG(1, 1)), 1000, 0, 0.01).File(b))
}

func benchmark(b *testing.B, path string) {
	var shelf Shelf
	var n *Network
	reopen := func(b *testing.B) {
		var err error
		if n, err = shelf.Open(b.Context(), path, path, nil); err != nil {
			b.Fatal(err)
		}
	}
	prepare := func(inner *testing.B) {
		shelf = Shelf(b.TempDir())
		reopen(inner)
	}
	b.Run("prepare", func(b *testing.B) {
		for b.Loop() {
			prepare(b)
		}
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		kept, _ := os.Stat(shelf.path(n.id))
		b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
		b.ReportMetric(float64(kept.Size())/1e6, "disk-MB")
		b.ReportMetric(float64(len(n.streets)), "streets")
	})
	if n == nil {
		prepare(b)
	}
	b.Run("reopen", func(b *testing.B) {
		for b.Loop() {
			reopen(b)
		}
	})
	b.Run("table-1000", func(b *testing.B) {
		dice, points := rand.New(rand.NewPCG(2, 2)), make([]geo.Point, 1000)
		for i := range points {
			points[i] = n.points[dice.IntN(len(n.points))].point()
		}
		for b.Loop() {
			table(b, n, points...)
		}
	})
}
