package importer

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/facility"
	"github.com/hedgeroute/hedgeroute/solver/uncertainty"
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

// takeCost reads one of the kind's own options, which may be 0. It returns nil if that is not given.
func (r *reading) takeCost(option string) *float64 {
	text, given := r.takeOwn(option)
	if !given {
		return nil
	}
	cost, ok := parseNumber(text)
	if !ok || cost < 0 || cost > document.Largest {
		r.faults.AddOption(option, "%s cannot be used: give a number from 0, with a decimal point if needed", document.Quote(text))
	}
	return &cost
}

func (r *reading) finishSites(in *facility.Instance, name string) {
	in.Name, in.Currency = cmp.Or(in.Name, name), cmp.Or(r.options.Own["currency"], in.Currency)
	for _, only := range [][2]string{{"opening-cost", "sites with coordinates"}, {"centrality-cost", "links"}} {
		if _, given := r.options.Own[only[0]]; given && !slices.Contains(r.taken, only[0]) {
			r.faults.AddOption(only[0], "it is for a table of %s: leave it out", only[1])
		}
	}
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
	if text, given := r.options.Own["services"]; given {
		if in.Services, _ = strconv.Atoi(text); in.Services < 1 || in.Services > facility.MaxServices {
			r.faults.AddOption("services", "%s cannot be used: give a whole number from 1 to %d", document.Quote(text), facility.MaxServices)
		}
	}
	if cv := r.options.DemandCV; cv != nil {
		if in.Variation = nil; *cv > 0 {
			in.Variation = &uncertainty.Variation{Demand: logNormal(document.Numbers{All: *cv})}
		}
	}
}
