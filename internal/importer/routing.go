package importer

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// routingOptions are taken by the kinds built on routing, too.
var routingOptions = []string{"depot", "capacity", "vehicles", "fleet", "rounding", "demand-cv", "travel-cv", "times", "matrix", "swap", "place", "currency"}

func routingReader() reader {
	return reader{
		kind: routing.Kind,
		formats: []format{
			{"a VROOM problem", func(text string) bool { return isDocument(text) && isVROOM(text) }, reads((*reading).readVROOM)},
			{"a VRPLIB file", isVRPLIB, reads((*reading).readVRPLIB)},
			{"a Solomon file", isSolomon, reads((*reading).readSolomon)},
			{"a Golden mixed-fleet file", goldenHead.MatchString, reads((*reading).readGolden)},
			{"a Taillard mixed-fleet file", taillardHead.MatchString, reads((*reading).readTaillard)},
			{"a Cordeau file", cordeauHead.MatchString, reads((*reading).readCordeau)},
		},
		words: stopWords, tables: reads((*reading).readTables),
		fields: namesOf(stopFields()), takes: routingOptions,
		finish: func(r *reading, instance solver.Instance, name string) {
			r.finishDay(instance.(*routing.Instance), name)
		},
	}
}

func (r *reading) finishDay(in *routing.Instance, name string) {
	in.Name = cmp.Or(in.Name, name)
	r.reuseFleet(in)
	r.applyOptions(in)
	in.Currency = cmp.Or(r.options.Own["currency"], in.Currency)
}
