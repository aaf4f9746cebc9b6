package arc

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

const simRandSHARP = "sim-randsharp"

var publishedMethods = map[string]published{
	"psh":       {},
	"sharp":     {bySavings: true},
	"randpsh":   {random: true},
	"randsharp": {bySavings: true, random: true},
	// Any of them sweeps safety stocks where demand varies. This name is refused where it does not.
	simRandSHARP: {bySavings: true, random: true},
}

// Methods lists the names that Options.Method may have.
func Methods() []string {
	return []string{"auto", "psh", "sharp", "randpsh", "randsharp", simRandSHARP}
}

// mostForSavings bounds the streets of SHARP, each of whose plans goes through every pair of junctions.
const mostForSavings = 1000

// Check reports options that the instance cannot honour.
func (in *Instance) Check(options solver.Options) error {
	if err := options.Validate(); err != nil {
		return err
	}
	var faults document.Faults
	const remedy = "say how much demand varies"
	switch method, streets := options.Method, len(in.required()); {
	case method != "" && !slices.Contains(Methods(), method):
		faults.Unknown("method", method, Methods())
	case method == simRandSHARP && !in.varies():
		faults.Add("method", "%s has nothing to guard against: %s, or choose randsharp", method, remedy)
	case publishedMethods[method].bySavings && streets > mostForSavings:
		faults.Add("method", "%s takes at most %d streets to serve, and this instance has %d: choose auto", method, mostForSavings, streets)
	}
	if options.Reliability > 0 && !in.varies() {
		faults.Add("reliability", "nothing varies in this instance, so every day is good: %s", remedy)
	}
	if options.Baseline {
		faults.Add("baseline", "rounds of streets have none: to see what spare capacity achieves, solve again with the method %s", simRandSHARP)
	}
	if options.Bound {
		faults.Add("bound", "none is proved for rounds of streets: leave it out")
	}
	if options.Rank != "" {
		faults.Add("rank", "rounds of streets are not ranked by scenario: leave it out")
	}
	if options.Origin != nil {
		faults.Add("plan", "rounds of streets cannot be replanned: change the instance, and solve it again")
	}
	if start := options.Start; start != nil && slices.ContainsFunc(start.Plans, func(p solver.Plan) bool { layout, _ := p.Layout.(*Layout); return layout == nil }) {
		faults.Add("plans", "one has no routes of streets: go on from a pool that was made for this instance")
	}
	return faults.Err()
}
