package facility

import (
	"maps"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/siting"
)

// Describe says what the instance is.
func (in *Instance) Describe() solver.Description {
	return solver.Description{
		Kind: Kind, Name: in.Name, Size: document.Count(len(in.Sites), "site") + ", " + document.Count(len(in.Customers), "customer"),
		Currency: in.Currency, Seconds: in.defaultSeconds(),
	}
}

// defaultSeconds grows with the size: 2 s for 100 sites by 100 customers, 10 s for 1,000 by 1,000.
func (in *Instance) defaultSeconds() float64 {
	return min(120, max(2, math.Round(float64(in.services())*math.Sqrt(float64(len(in.Sites)*len(in.Customers)))/100)))
}

// DistanceUnit is "km", "hops", or empty where distances have no known unit.
func (in *Instance) DistanceUnit() string {
	switch {
	case in.IsNetwork():
		return "hops"
	case in.Travel != nil && in.Sites[0].Lat != nil:
		return "km"
	}
	return ""
}

var methods = map[string]siting.Method{"auto": siting.Auto, "randcfh-tiny": siting.Tiny, "randcfh-deep": siting.Deep}

// Methods lists the names that Options.Method may have.
func Methods() []string { return slices.Sorted(maps.Keys(methods)) }

// Check reports options that the instance cannot honour.
func (in *Instance) Check(options solver.Options) error {
	if err := options.Validate(); err != nil {
		return err
	}
	var faults document.Faults
	if _, known := methods[options.Method]; !known && options.Method != "" {
		faults.Unknown("method", options.Method, Methods())
	}
	if len(options.Levels) > 1 || len(options.Levels) == 1 && options.Levels[0] != 0 {
		faults.Add("levels", "a site has no capacity, so there is nothing to protect: leave this out, or give 0 for the cheapest plan alone")
	}
	if options.Reliability > 0 {
		faults.Add("reliability", "a site has no capacity, so every day is good: leave this out")
	}
	if options.Rank != "" {
		faults.Add("rank", "plans of sites are ranked by their cost alone: leave this out")
	}
	if options.Origin != nil {
		faults.Add("origin", "sites are not replanned: solve the changed instance afresh")
	}
	if options.Start != nil && options.Start.Kind != "" && options.Start.Kind != Kind {
		faults.Add("start", "its plans are of kind %s: give a pool of kind %s", document.Quote(options.Start.Kind), Kind)
	}
	return faults.Err()
}
