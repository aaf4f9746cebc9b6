package importer

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func facilityReader() reader {
	words := maps.Clone(linkWords)
	maps.Copy(words, siteWords)
	return reader{
		kind: facility.Kind,
		formats: []format{
			{"a UflLib file", uflLibHead.MatchString, reads((*reading).readUflLib)},
			{"an OR-Library file", orLibraryHead.MatchString, reads((*reading).readORLibrary)},
		},
		words: words, fields: []string{Extra, "id", "name", "lat", "lon", "coordinates", "x", "y", demand, openingCost, "from", "to"},
		claims: func(sheets []*sheet) bool {
			return slices.ContainsFunc(sheets, (*sheet).isPlainlyOfSites) || len(sheets) == 1 && sheets[0].isPlainlyOfLinks()
		},
		tables: reads((*reading).readSiteTables),
		takes:  []string{"distance-cost", "opening-cost", "centrality-cost", "services", "currency", "demand-cv", "rounding", "swap", "place"},
		finish: func(r *reading, instance solver.Instance, name string) {
			r.finishSites(instance.(*facility.Instance), name)
		},
	}
}

func (r *reading) finishSites(in *facility.Instance, name string) {
	in.Name, in.Currency = cmp.Or(in.Name, name), cmp.Or(r.options.Own["currency"], in.Currency)
	r.refuseUntaken("opening-cost", "a table of sites with coordinates")
	r.refuseUntaken("centrality-cost", "a table of links")
	if cost := r.takeCost("distance-cost"); cost != nil {
		if in.DistanceCost = cost; in.Travel == nil {
			r.faults.AddOption("distance-cost", "the file gives costs and no distances: leave this out")
		}
	}
	if rounding := r.options.Rounding; rounding != "" {
		if in.Travel == nil || in.IsNetwork() || in.Travel.Distance != nil {
			r.faults.AddOption("rounding", "it is for straight lines, which the file does not go by: leave it out")
		} else {
			in.Travel.Rounding = rounding
		}
	}
	in.Services = cmp.Or(r.ownCount("services", facility.MaxServices), in.Services)
	if cv := r.options.DemandCV; cv != nil {
		if in.Variation = nil; *cv > 0 {
			in.Variation = &uncertainty.Variation{Demand: logNormal(document.Numbers{All: *cv})}
		}
	}
}
