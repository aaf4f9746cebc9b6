package routing

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Check reports options that the instance cannot honour.
func (in *Instance) Check(options solver.Options) error {
	if err := options.Validate(); err != nil {
		return err
	}
	var faults document.Faults
	if _, known := methods[options.Method]; !known && options.Method != "" {
		faults.Add("method", "%q is unknown: give one of %s", options.Method, strings.Join(slices.Sorted(maps.Keys(methods)), ", "))
	}
	in.checkPublished(options.Method, &faults)
	in.checkOrigin(options.Origin, &faults)
	checkStart(options.Start, &faults)
	const remedy = "say how much demand or traffic varies"
	if options.Reliability > 0 && !in.hasVariation() && !in.hasProtection() {
		faults.Add("reliability", "nothing varies in this instance, so every day is good: %s", remedy)
	}
	if options.Method == padding && !in.hasVariation() {
		faults.Add("method", "padding has nothing to guard against: %s", remedy)
	}
	if options.Method == padding && in.hasProtection() {
		faults.Add("method", "padding cannot honour the stated protection: remove that, or choose another method")
	}
	if options.Baseline && (!in.hasVariation() || options.Method == padding) {
		faults.Add("baseline", "it compares another method with padding on days that vary: %s, and choose a method other than padding", remedy)
	}
	if options.Rank != "" && len(in.scenarios()) == 0 {
		faults.Add("rank", noScenarios)
	}
	return faults.Err()
}

const noScenarios = "the instance has no scenarios to rank by: give it a discrete demand set, or list days of demand under the history law"

func (in *Instance) hasVariation() bool {
	return in.Variation != nil && *in.Variation != uncertainty.Variation{}
}

func (in *Instance) hasProtection() bool {
	return in.Protection != nil && *in.Protection != uncertainty.Protection{}
}

// defaultSeconds grows with the size: 2 s for 100 stops, 20 s for 1,000, and at most 2 minutes.
func (in *Instance) defaultSeconds() float64 {
	return min(120, max(2, math.Round(float64(len(in.Stops))/50)))
}
