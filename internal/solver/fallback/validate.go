package fallback

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

const (
	maxAlternatives = 10
	maxStops        = 2000
	mostDeviation   = document.Largest
)

// Describe says what the instance is, and warns of orders that its fleet cannot carry.
func (in *Instance) Describe() solver.Description {
	d := in.AsRouting().Describe()
	d.Kind, d.Size = Kind, d.Size+", "+document.Count(in.Alternatives, "alternative")
	d.Seconds = min(120, max(2, math.Round(float64(len(in.Stops)*in.Alternatives)/15)))
	return d
}

// Check reports options that the instance cannot honour.
func (in *Instance) Check(options solver.Options) error {
	if err := options.Validate(); err != nil {
		return err
	}
	return pool.Unhonoured(options, Kind, "levels").Err()
}

// Validate reports everything that is wrong with the instance, as document.Faults.
func (in *Instance) Validate() error {
	all := in.AsRouting()
	all.Protection = in.Protection
	faults := day.Faults(in.Territory, Kind, all)
	faults.Within("alternatives", float64(in.Alternatives), 1, maxAlternatives)
	if len(in.Stops) > maxStops {
		faults.Size("stops", len(in.Stops), maxStops)
	}
	switch p := in.Protection; {
	case p == nil || p.Cost == nil:
		faults.Add("protection.cost", "it is missing: say by how much a leg can be delayed and how many can be, as in {\"deviation\": 0.5, \"gamma\": 3}")
	case p.Demand != nil || p.Time != nil:
		faults.Add("protection", "alternatives answer only to the cost budget: leave out demand and time")
	}
	return faults.Err()
}
