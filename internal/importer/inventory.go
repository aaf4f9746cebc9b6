package importer

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func inventoryReader() reader {
	return reader{
		kind: inventory.Kind,
		formats: []format{
			{Archetti, archettiHead.MatchString, reads((*reading).readRefillListing)},
			{DIMACS, dimacsHead.MatchString, reads((*reading).readRefillListing)},
		},
		words: clientRoster.words, fields: clientRoster.fields(), claims: claimsClients, tables: reads((*reading).readClients),
		takes: []string{
			"depot", "capacity", "vehicles", "distance-cost", "periods", "policy", "time-limit", "late-penalty", "travel-cv", "travel-spread",
			"holding-cost", "supplier-stock", "supplier-output", "supplier-holding-cost", "currency", "rounding", "swap", "place",
		},
		finish: func(r *reading, instance solver.Instance, name string) {
			in := instance.(*inventory.Instance)
			in.Name, in.Currency = cmp.Or(in.Name, name), cmp.Or(r.options.Own["currency"], in.Currency)
			in.Travel.Rounding = cmp.Or(r.options.Rounding, in.Travel.Rounding)
			r.refuseUntaken("holding-cost", "a table of clients")
			r.applyHorizon(in)
			r.applyRefillFleet(&in.Vehicles)
			r.applySupplier(&in.Supplier)
			r.applyLateness(in)
			r.applyTravelLaw(in)
		},
	}
}

func (r *reading) applyHorizon(in *inventory.Instance) {
	if text, given := r.takeOwn("policy"); given {
		if remedy := oneOf(&in.Policy, inventory.MaxLevel, inventory.OrderUpTo)(text); remedy != "" {
			r.faults.AddOption("policy", "%s cannot be used: %s", document.Quote(text), remedy)
		}
	}
	periods := cmp.Or(r.ownCount("periods", inventory.MaxPeriods), in.Periods)
	listed := in.Supplier.Output.Each != nil || slices.ContainsFunc(in.Clients, func(c inventory.Client) bool { return c.Use.Each != nil })
	if listed && periods != in.Periods {
		r.faults.AddOption("periods", "the file gives figures for each of %d %s: leave this out", in.Periods, plural(in.Periods, "period"))
	}
	in.Periods = periods
}

func (r *reading) applyRefillFleet(fleet *inventory.Fleet) {
	if r.checkCapacity(nil, 1); len(r.options.Capacity) == 1 {
		fleet.Capacity = new(r.options.Capacity[0])
	}
	if count := r.options.Vehicles; count != nil && *count > inventory.MaxVehicles {
		r.faults.AddOption("vehicles", "%d are too many: give at most %d", *count, inventory.MaxVehicles)
	}
	fleet.Count, fleet.DistanceCost = cmp.Or(r.options.Vehicles, fleet.Count), cmp.Or(r.takeCost("distance-cost"), fleet.DistanceCost)
}

func (r *reading) applySupplier(s *inventory.Supplier) {
	s.Stock = cmp.Or(r.takeCost("supplier-stock"), s.Stock)
	output, holding := r.takeCost("supplier-output"), r.takeCost("supplier-holding-cost")
	if output != nil {
		s.Output = document.Numbers{All: *output}
	}
	if holding != nil {
		s.HoldingCost = *holding
	}
	if s.Stock == nil && (s.Output.All > 0 || s.HoldingCost > 0) {
		r.faults.AddOption("supplier-stock", "the supplier has an output or a holding cost, and no opening stock: give one, or 0")
	}
}

func (r *reading) applyLateness(in *inventory.Instance) {
	if text, given := r.takeOwn("time-limit"); given {
		minutes, ok := cell.Duration(text, 1, cell.Point)
		if in.TimeLimit = &minutes; !ok || minutes <= 0 || minutes > document.Largest {
			r.faults.AddOption("time-limit", "%s cannot be used: give the most that a tour should drive, in minutes or as 4h30", document.Quote(text))
		}
	}
	if penalty := r.takeCost("late-penalty"); penalty != nil {
		if in.LatePenalty = *penalty; in.TimeLimit == nil && *penalty > 0 {
			r.faults.AddOption("late-penalty", "no tour is late without a time limit: give one too")
		}
	}
}

// applyTravelLaw replaces the law of travel, or removes it if the option is 0.
func (r *reading) applyTravelLaw(in *inventory.Instance) {
	var law *uncertainty.Law
	text, isUniform := r.takeOwn("travel-spread")
	switch spread, ok := parseCV(text); {
	case isUniform && r.options.TravelCV != nil:
		r.faults.AddOption("travel-spread", "travel-cv says how travel varies too: give one of the two")
	case isUniform && (!ok || spread > 1):
		r.faults.AddOption("travel-spread", "%s cannot be used: give the most that a leg strays either way, from 0 to 1, such as 0.5 or 50%%", document.Quote(text))
	case r.options.TravelCV != nil:
		law = logNormal(document.Numbers{All: *r.options.TravelCV})
	case !isUniform:
		return
	case spread > 0:
		law = &uncertainty.Law{Law: uncertainty.Uniform, Spread: &document.Numbers{All: spread}}
	}
	in.Variation = cmp.Or(in.Variation, new(uncertainty.Variation))
	if in.Variation.Travel = law; *in.Variation == (uncertainty.Variation{}) {
		in.Variation = nil
	}
}
