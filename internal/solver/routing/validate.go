package routing

import (
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// MaxStops is the most stops that an instance may have.
const MaxStops = 20_000

// MaxColumns is the most columns of the planner's own that an instance may carry.
const MaxColumns = 256

const (
	maxDepots = 1000
	maxLoads  = 32
	// maxWhole bounds counts and priorities.
	maxWhole = 1_000_000
)

// A validator gathers the faults of an instance.
type validator struct {
	document.Faults
	in *Instance
	// placeIDs and vehicleIDs give the path at which each id is first used.
	placeIDs, vehicleIDs map[string]string
	// loads is the length of every capacity, demand and pickup, as set by the list at loadsPath.
	loads     int
	loadsPath string
	// located is an earlier place that has coordinates.
	located *Place
}

// Validate reports everything that is wrong with the instance, as document.Faults.
func (in *Instance) Validate() error {
	v := &validator{in: in, placeIDs: map[string]string{}, vehicleIDs: map[string]string{}}
	v.Header(in.Format, in.Kind, Kind)
	v.Label("currency", in.Currency, "a sign or a code, such as € or CHF")
	v.Size("depots", len(in.Depots), maxDepots)
	v.Size("vehicles", len(in.Vehicles), MaxStops)
	v.Size("stops", len(in.Stops), MaxStops)
	v.travel()
	v.loadNames()
	v.columns()
	for i := range in.Depots {
		v.depot(document.Index("depots", i), &in.Depots[i])
	}
	for i := range in.Vehicles {
		v.vehicle(document.Index("vehicles", i), &in.Vehicles[i])
	}
	for i := range in.Stops {
		v.stop(document.Index("stops", i), &in.Stops[i])
	}
	v.today()
	v.preferences()
	if len(in.Stops) > 0 && len(in.Depots) > 0 {
		v.variationAndProtection()
	}
	return v.Err()
}

func (v *validator) oneOf(path, word string, known ...string) {
	if !slices.Contains(known, word) {
		v.Unknown(path, word, known)
	}
}

func (v *validator) window(path string, window *Window) bool {
	if window == nil || !v.Each(path, window[:], 0, document.Largest) {
		return window == nil
	}
	if window[1] < window[0] {
		v.Add(path, "[%g, %g] ends before it starts: give the earlier time first, and count past 1440 for the next day", window[0], window[1])
	}
	return window[0] <= window[1]
}

func (v *validator) loadNames() {
	if len(v.in.Loads) > 0 {
		v.Size("loads", len(v.in.Loads), maxLoads)
		v.loads, v.loadsPath = len(v.in.Loads), "loads"
	}
	named := map[string]bool{"": true}
	for i, load := range v.in.Loads {
		if named[load.Name] {
			v.Add(document.Index("loads", i)+".name", "%s is empty or repeated: give each load a name of its own", document.Quote(load.Name))
		}
		named[load.Name] = true
	}
}

func (v *validator) columns() {
	if len(v.in.Columns) > MaxColumns {
		v.Add("columns", "%d are too many: give at most %d", len(v.in.Columns), MaxColumns)
	}
	for i, header := range v.in.Columns {
		if strings.TrimSpace(header) == "" {
			v.Add(document.Index("columns", i), "it is empty: give each column a header")
		}
	}
}

// amounts checks a capacity, a demand or a pickup. It may be left out, but not cut short.
func (v *validator) amounts(path string, amounts []float64) {
	if len(amounts) == 0 {
		return
	}
	if v.loads == 0 {
		v.Size(path, len(amounts), maxLoads)
		v.loads, v.loadsPath = len(amounts), path
	}
	v.Length(path, len(amounts), v.loads, "load, as in "+v.loadsPath)
	v.Each(path, amounts, 0, document.Largest)
}

func (v *validator) preferences() {
	if balance := v.in.Balance; balance != nil {
		v.oneOf("balance.by", balance.By, "duration", "distance", "stops", "load")
		v.Amount("balance.weight", balance.Weight)
		if balance.By == "load" && v.loads == 0 {
			v.Add("balance.by", "no stop has a demand: balance by duration, distance or stops")
		}
	}
	if lateness := v.in.Lateness; lateness != nil {
		v.Amount("lateness.tolerance", lateness.Tolerance)
		v.Amount("lateness.minute_cost", lateness.MinuteCost)
	}
}

func (v *validator) variationAndProtection() {
	stops := uncertainty.Stops{Places: len(v.in.Depots) + len(v.in.Stops)}
	for _, stop := range v.in.Stops {
		stops.IDs, stops.Demands = append(stops.IDs, stop.ID), append(stops.Demands, amountOf(stop.Demand, 0))
	}
	v.in.Variation.Validate(&v.Faults, stops)
	v.in.Protection.Validate(&v.Faults, stops)
	v.in.History.Validate(&v.Faults)
	if v.in.Protection != nil && v.in.Protection.Demand != nil && v.loads == 0 {
		v.Add("protection.demand", "there is no load to protect: give the stops a demand and the vehicles a capacity")
	}
}

// amountOf reads a demand or a pickup, which is 0 when left out.
func amountOf(amounts []float64, load int) float64 {
	if load < len(amounts) {
		return amounts[load]
	}
	return 0
}

// RequiredKeys names the keys that a document may not leave out.
func (Break) RequiredKeys() []string { return []string{"window", "duration"} }

// RequiredKeys names the keys that a document may not leave out.
func (Lateness) RequiredKeys() []string { return []string{"tolerance"} }

// RequiredKeys names the keys that a document may not leave out.
func (Layout) RequiredKeys() []string { return []string{"routes"} }

// RequiredKeys names the keys that a document may not leave out.
func (Route) RequiredKeys() []string { return []string{"stops"} }
