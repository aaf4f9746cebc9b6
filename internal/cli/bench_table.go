package cli

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/bench"
	"github.com/hedgeroute/hedgeroute/internal/export"
)

// A benchColumn has a fixed width, since rows are printed before the next ones are known.
type benchColumn struct {
	header, key     string
	width, decimals int
	figure          func(bench.Row) float64
}

// A benchTable prints rows as they come, for people or as CSV.
type benchTable struct {
	out       io.Writer
	asCSV     bool
	nameWidth int
	columns   []benchColumn
	err       error
}

func newBenchTable(out io.Writer, suite bench.Suite, asCSV bool) *benchTable {
	t := &benchTable{out: out, asCSV: asCSV, nameWidth: len("instance"), columns: []benchColumn{
		{"cost", "cost", 11, 2, func(r bench.Row) float64 { return r.Cost }},
		{"best known", "best_known", 11, 2, func(r bench.Row) float64 { return r.Best }},
		{"gap %", "gap_percent", 7, 3, func(r bench.Row) float64 { return r.Gap }},
		{"least cost", "least_cost", 11, 2, func(r bench.Row) float64 { return r.Least }},
		{"its gap %", "least_gap_percent", 9, 3, func(r bench.Row) float64 { return r.LeastGap }},
		{"seconds", "seconds", 7, 2, func(r bench.Row) float64 { return r.Seconds }},
		{"iterations/s", "iterations_per_second", 12, 0, func(r bench.Row) float64 { return r.Speed }},
		{"peak MiB", "peak_mib", 8, 1, func(r bench.Row) float64 { return r.PeakMiB }},
	}}
	if suite.Seeds == 1 && !asCSV {
		t.columns = slices.DeleteFunc(t.columns, func(c benchColumn) bool { return strings.HasPrefix(c.key, "least") })
	}
	for _, instance := range suite.Instances {
		t.nameWidth = max(t.nameWidth, len(instance.Name))
	}
	if asCSV {
		t.line("instance", "note", func(c benchColumn) string { return c.key })
	} else {
		t.line("instance", "", func(c benchColumn) string { return c.header })
	}
	return t
}

func (t *benchTable) write(row bench.Row) {
	t.line(row.Name, row.Note, func(c benchColumn) string {
		if math.IsNaN(c.figure(row)) {
			return ""
		}
		scale := math.Pow10(c.decimals)
		return strconv.FormatFloat(math.Round(c.figure(row)*scale)/scale+0, 'f', c.decimals, 64) // adding 0 turns -0 into 0
	})
}

func (t *benchTable) line(name, note string, cell func(benchColumn) string) {
	if t.asCSV {
		cells := []string{export.Text(name)}
		for _, c := range t.columns {
			cells = append(cells, cell(c))
		}
		t.err = cmp.Or(t.err, csv.NewWriter(t.out).WriteAll([][]string{append(cells, note)}))
		return
	}
	line := fmt.Sprintf("%-*s", t.nameWidth, printable(name))
	for _, c := range t.columns {
		line += fmt.Sprintf("  %*s", c.width, cmp.Or(cell(c), blank))
	}
	_, err := fmt.Fprintln(t.out, strings.TrimRight(line+"  "+note, " "))
	t.err = cmp.Or(t.err, err)
}
