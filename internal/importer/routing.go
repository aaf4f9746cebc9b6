package importer

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

func routingReader() reader {
	k := reader{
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
		takes: []string{"depot", "capacity", "vehicles", "fleet", "rounding", "demand-cv", "travel-cv", "times", "matrix", "swap", "place"},
		finish: func(r *reading, instance solver.Instance, name string) {
			in := instance.(*routing.Instance)
			in.Name = cmp.Or(in.Name, name)
			r.reuseFleet(in)
			r.applyOptions(in)
		},
	}
	for _, field := range Fields() {
		k.fields = append(k.fields, field.Name)
	}
	return k
}
