package manualtest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
)

// benchmarks maps each public benchmark file or folder that the manual names to a small made-up
// file of the same format, in testdata/formats.
var benchmarks = map[string]string{
	"A-n45-k7.vrp":                    "stops.vrp",
	"tai100a.vrp":                     "stops.vrp",
	"instances/X/X-n101-k25.vrp":      "stops.vrp",
	"instances/solomon/C101.txt":      "solomon.txt",
	"instances/homberger/C1_2_1.txt":  "solomon.txt",
	"abs1n10.dat":                     "archetti.dat",
	"instances/archetti/abs1n10.dat":  "archetti.dat",
	"instances/dimacs/abs1n5_2_H.dat": "dimacs.dat",
}

// readersFolder returns a new folder with the example tables, both by their names and as in a
// checkout, and with stand-ins for the files that a reader is to bring.
func readersFolder(t *testing.T) string {
	folder := t.TempDir()
	write := func(name string, data []byte) {
		path := filepath.Join(folder, name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o700))
		must(t, os.WriteFile(path, data, 0o600))
	}
	read := func(path string) []byte {
		data, err := os.ReadFile(path)
		must(t, err)
		return data
	}
	must(t, os.CopyFS(folder, os.DirFS("testdata/tables")))
	examples, err := filepath.Glob("../example/*.csv")
	must(t, err)
	for _, path := range examples {
		name := filepath.Base(path)
		if _, err := os.Stat(filepath.Join(folder, name)); err == nil {
			t.Fatalf("%s is both an example and a table of the reader's", name)
		}
		write(name, read(path))
		write("internal/example/"+name, read(path))
	}
	for name, format := range benchmarks {
		write(name, read("testdata/formats/"+format))
	}
	write("past-orders.csv", pastOrders())
	write("leeds.osm.pbf", town().Bytes())
	return folder
}

// town is a grid of streets under the example's shops.
func town() *pbftest.Map { return pbftest.Grid(geo.Point{Lat: 53.76, Lon: -1.60}, 50) }

// pastOrders are a quarter's orders from the first of the example's shops.
func pastOrders() []byte {
	var table strings.Builder
	table.WriteString("date,stop,quantity\n")
	for day := range 84 {
		for stop := 1; stop <= 30; stop++ {
			fmt.Fprintf(&table, "2026-%02d-%02d,S%03d,%d\n", 1+day/28, 1+day%28, stop, 6+(day*stop+day/3)%7)
		}
	}
	return []byte(table.String())
}
