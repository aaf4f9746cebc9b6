package consistent

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

const (
	maxDays  = 31
	maxStops = 2000
)

// Describe says what the instance is.
func (in *Instance) Describe() solver.Description {
	return solver.Description{
		Kind: Kind, Name: in.Name, Currency: in.AsRouting().CostUnit(),
		Size:    document.Count(len(in.Stops), "stop") + ", " + document.Count(len(in.Days), "day"),
		Seconds: min(60, max(2, math.Round(float64(len(slices.Concat(in.Days...)))/20))),
	}
}

// Check reports options that the instance cannot honour.
func (in *Instance) Check(options solver.Options) error {
	if err := options.Validate(); err != nil {
		return err
	}
	faults := pool.Unhonoured(options, Kind, "levels", "bound")
	if options.Bound && !in.provable() {
		faults.Add("bound", "one is proved only where no day has more than %d stops: leave it out", mostExact)
	}
	return faults.Err()
}

// Validate reports everything that is wrong with the instance, as document.Faults.
func (in *Instance) Validate() error {
	faults := day.Faults(in.Territory, Kind, in.AsRouting())
	faults.Amount("max_spread", in.MaxSpread)
	if len(in.Stops) > maxStops {
		faults.Size("stops", len(in.Stops), maxStops)
	}
	if len(in.Vehicles) > 1 {
		faults.Add("vehicles", "there are %d types: give one, with a count", len(in.Vehicles))
	}
	if len(in.Vehicles) > 0 {
		if v := in.Vehicles[0]; v.Break != nil || v.Reload != nil || v.HourCost != 0 {
			faults.Add("vehicles[0]", "steady times cannot be planned with a break, a reload or an hour_cost: leave those out")
		}
	}
	faults.Size("days", len(in.Days), maxDays)
	if len(in.DayNames) > 0 {
		faults.Length("day_names", len(in.DayNames), len(in.Days), "day")
	}
	stops := day.Positions(in.Stops)
	for d, ids := range in.Days {
		listed := map[string]bool{}
		for i, id := range ids {
			if _, known := stops[id]; !known || listed[id] {
				faults.Add(document.Index(document.Index("days", d), i), "%s is not a stop, or is listed twice on this day: give each id once, from those under stops", document.Quote(id))
			}
			listed[id] = true
		}
	}
	return faults.Err()
}

// RequiredKeys names the keys that a document may not leave out.
func (Instance) RequiredKeys() []string { return []string{"max_spread"} }
