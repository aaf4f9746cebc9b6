package uncertainty

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// Sets lists the demand sets.
func Sets() []string { return []string{Budget, Factor, Ellipsoid, Cardinality, Discrete} }

// A Sizing asks for a demand set whose worst load covers a route's orders on a share of days.
// A set that held every stop's order at once would be far larger than any route needs.
type Sizing struct {
	Set        string
	Confidence float64

	IDs     []string
	Planned []float64
	// Sweep lists the stops so that any RouteLength in a row might share a vehicle.
	Sweep       []int
	RouteLength int
}

// Size gives the set its shape from the fit, and then stretches it until it covers enough of the
// loads that the fitted law puts on likely routes. days are those that were fitted.
func (f *Fit) Size(s Sizing, days [][]float64) *DemandSet {
	const trials, routesPerDay = 4000, 10
	shape := f.shape(s, days)
	unit := shape(1).At(1, s.IDs, s.Planned)
	sampler, factors := f.Law().Sampler(s.Planned), make([]float64, len(s.Planned))
	ring := slices.Concat(s.Sweep, s.Sweep[:s.RouteLength])
	var needed []float64 // every set's excess over the plan grows in step with its stretch
	for day := range trials {
		dice := NewDice(1, -2, day)
		sampler.Day(dice).Fill(factors)
		for r := range routesPerDay {
			route := ring[dice.pick(len(factors)+r, len(s.Sweep)):][:s.RouteLength]
			excess := 0.0
			for _, stop := range route {
				excess += s.Planned[stop] * (factors[stop] - 1)
			}
			if covered := unit.Worst(route) - sumAt(s.Planned, route); covered > 1e-9 {
				needed = append(needed, excess/covered)
			}
		}
	}
	if needed == nil { // nothing varies
		return shape(0)
	}
	slices.Sort(needed)
	return shape(max(0, needed[int(s.Confidence*float64(len(needed)))]))
}

// shape returns the set as a function of its stretch.
func (f *Fit) shape(s Sizing, days [][]float64) func(stretch float64) *DemandSet {
	perStop := func(amount func(i int) float64) []float64 {
		amounts := make([]float64, len(s.Planned))
		for i := range amounts {
			amounts[i] = rounded(amount(i))
		}
		return amounts
	}
	own := func(i int) float64 { return s.Planned[i] * f.Stops[i].CV }
	spread := func(i int) float64 { return math.Hypot(own(i), s.Planned[i]*f.DayCV) }
	root := math.Sqrt(float64(s.RouteLength)) // independent rises add up as this many would
	var scenarios [][]float64
	if s.Set == Discrete {
		scenarios = f.scenarios(days)
	}
	return func(stretch float64) *DemandSet {
		set := &DemandSet{Set: s.Set}
		rises := perStop(func(i int) float64 { return stretch * spread(i) })
		switch s.Set {
		case Ellipsoid:
			set.Std = rises
		case Cardinality:
			set.Deviation, set.Gamma = &document.Numbers{Each: rises}, new(math.Ceil(root))
		case Factor:
			set.Beta = new(1.0)
			for i, planned := range s.Planned {
				set.Loadings = append(set.Loadings, []float64{rounded(stretch * planned * f.DayCV), rounded(stretch * own(i) / root)})
			}
		case Budget:
			set.Low, set.High = s.Planned, make([]float64, len(rises))
			for i, rise := range rises {
				set.High[i] = s.Planned[i] + rise
			}
			for stops := range slices.Chunk(s.Sweep, s.RouteLength) {
				group, total := Group{}, sumAt(s.Planned, stops)
				deviation := total * f.DayCV
				for _, i := range stops {
					group.Stops, deviation = append(group.Stops, s.IDs[i]), math.Hypot(deviation, own(i))
				}
				group.Limit = total + rounded(stretch*deviation)
				set.Groups = append(set.Groups, group)
			}
		case Discrete:
			for _, factors := range scenarios {
				set.Scenarios = append(set.Scenarios, perStop(func(i int) float64 { return s.Planned[i] * max(0, 1+stretch*(factors[i]-1)) }))
			}
		}
		return set
	}
}

// scenarios are the latest days, as factors on the usual orders. A short past is made up with drawn days.
func (f *Fit) scenarios(days [][]float64) [][]float64 {
	const count = 40
	days = slices.Clone(days[max(0, len(days)-count):])
	for len(days) < count {
		days = append(days, make([]float64, len(f.Stops)))
	}
	usual := make([]float64, len(f.Stops))
	for i, s := range f.Stops {
		if usual[i] = s.Usual; s.Orders == 0 {
			usual[i] = 1
		}
	}
	days = f.Complete(days, usual, 1)
	for _, day := range days {
		PastFactors(day, usual, day)
	}
	return days
}
