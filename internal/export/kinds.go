package export

import (
	"io"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// exporterOf is the list of kinds. One that is not in it still has the report and the plan document.
func exporterOf(instance solver.Instance) exporter {
	switch in := instance.(type) {
	case *routing.Instance:
		return routingExporter(in)
	case *arc.Instance:
		return arcExporter(in)
	case *facility.Instance:
		return facilityExporter(in)
	case *inventory.Instance:
		return inventoryExporter(in)
	case *promise.Instance:
		return promiseExporter(in)
	case routing.Framed:
		return scheduleExporter(in)
	default:
		return exporter{}
	}
}

// An exporter is how one instance's plans are written. Any part may be left out.
type exporter struct {
	// writers go by the names of the formats.
	writers map[string]writer
	// routes lists a plan's routes, for a kind whose formats can be had one route at a time.
	routes func(Request) []Directions
	// same reports whether a stored layout has the figures of one that was just evaluated.
	same func(stored, fresh solver.Layout) bool
	// maps and assumptions are the kind's parts of the report.
	maps        func(report)
	assumptions func(report) []web.Fact
}

// A writer is one kind's way with a format.
type writer struct {
	title, purpose string
	// needs says what the format is for, if the instance lacks it: "routes between places with a latitude and a longitude".
	needs string
	// takes lists the optional fields of a Request that it honours.
	takes []string
	write func(io.Writer, Request) error
}

// writer returns one with no write function if the kind lacks the format.
func (e exporter) writer(format string) writer {
	switch format {
	case "report":
		return writer{"Manager's report", "What this plan costs and buys", "", []string{"date"}, writeReport}
	case "json":
		return writer{"Plan document", "For scripts, and to evaluate again", "", nil, writeJSON}
	}
	return e.writers[format]
}

func (w writer) usable() bool { return w.write != nil && w.needs == "" }
