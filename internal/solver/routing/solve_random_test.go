package routing

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// tick is the step of every time that a drawer draws, so that departures can be enumerated.
const tick = 5

// A drawer makes an instance with a random mix of rules.
type drawer struct {
	*rand.Rand
	*Instance
	// often is the chance that a rule is in use.
	often float64
}

func drawInstance(seed, fewest, most int) drawer {
	d := drawer{Rand: rand.New(rand.NewPCG(uint64(seed), 7)), Instance: &Instance{Format: document.Format, Kind: Kind}}
	d.often = []float64{0.12, 0.25, 0.5}[d.IntN(3)]
	d.Stops, d.Depots, d.Vehicles = make([]Stop, fewest+d.IntN(most-fewest+1)), make([]Depot, 1+d.IntN(2)), make([]Vehicle, 1+d.IntN(3))
	loads := 1
	if d.uses() {
		loads = 2
	}
	d.drawPlaces()
	for i := range d.Vehicles {
		d.drawVehicle(i, loads)
	}
	d.drawStops(loads)
	if d.uses() {
		d.Lateness = &Lateness{Tolerance: d.minutes(5, 20), MinuteCost: float64(d.IntN(3))}
	}
	if d.uses() && d.IntN(2) == 0 {
		d.Balance = &Balance{By: []string{"duration", "distance", "stops", "load"}[d.IntN(4)]}
	}
	if d.IntN(2) == 0 {
		d.drawProtection()
	}
	return d
}

func (d drawer) uses() bool { return d.Float64() < d.often }

func (d drawer) minutes(least, most int) float64 {
	return float64(least + tick*d.IntN((most-least)/tick+1))
}

func (d drawer) window(latestOpening, shortest, longest int) *Window {
	opens := d.minutes(0, latestOpening)
	return &Window{opens, opens + d.minutes(shortest, longest)}
}

// amounts draws a list of tenths.
func (d drawer) amounts(count, least, most int) []float64 {
	list := make([]float64, count)
	for i := range list {
		list[i] = float64(least+d.IntN(most-least+1)) / 10
	}
	return list
}

func (d drawer) drawPlaces() {
	d.Travel.Metric = []string{Euclidean, Geo, Matrix, Matrix}[d.IntN(4)]
	place := func(id string) Place {
		x, y := d.minutes(0, 25), d.minutes(0, 25)
		if d.Travel.Metric == Geo {
			return Place{ID: id, Lat: new(48 + x/300), Lon: new(2 + y/300)}
		}
		return Place{ID: id, X: &x, Y: &y}
	}
	for i := range d.Depots {
		if d.Depots[i].Place = place(fmt.Sprint("d", i)); d.uses() {
			d.Depots[i].Window = d.window(30, 80, 200)
		}
	}
	for i := range d.Stops {
		d.Stops[i].Place = place(fmt.Sprint("s", i))
	}
	if d.Travel.Metric == Matrix {
		if d.Travel.Distance = d.matrix(35, []float64{0, 0.1, 0.3}[d.IntN(3)]); d.uses() {
			d.Travel.Time = d.matrix(35, 0)
		}
	}
}

// matrix is neither symmetric nor metric, and a share of its legs have no way.
func (d drawer) matrix(longest int, closed float64) document.Matrix {
	m := make(document.Matrix, len(d.Depots)+len(d.Stops))
	for from := range m {
		m[from] = make(document.Row, len(m))
		for to := range m {
			if from == to {
				continue
			}
			if m[from][to] = d.minutes(0, longest); d.Float64() < closed {
				m[from][to] = math.Inf(1)
			}
		}
	}
	return m
}

func (d drawer) drawVehicle(i, loads int) {
	depot := func() string { return d.Depots[d.IntN(len(d.Depots))].ID }
	v := &d.Vehicles[i]
	*v = Vehicle{ID: fmt.Sprint("v", i), Depot: depot(), Capacity: d.amounts(loads, 6, 20)}
	for _, rule := range []func(){
		func() { v.Count = new(d.IntN(3 + len(d.Stops)/5)) },
		func() { v.Count = new(1 + len(d.Stops)/10) },
		func() { v.End = []string{OpenEnd, depot()}[d.IntN(2)] },
		func() { v.FixedCost = d.minutes(5, 60) },
		func() { v.DistanceCost = new(float64(d.IntN(5)) / 2) },
		func() { v.HourCost = d.minutes(10, 120) },
		func() { v.Shift = d.window(30, 60, 180) },
		func() { v.MaxStops = new(1 + d.IntN(4)) },
		func() { v.MaxDuration = new(d.minutes(40, 130)) },
		func() { v.MaxDistance = new(d.minutes(30, 100)) },
		func() { v.Break = &Break{Window: *d.window(70, 0, 30), Duration: d.minutes(5, 25)} },
		func() { v.Reload = new(d.minutes(0, 15)) },
	} {
		if d.uses() {
			rule()
		}
	}
	if v.Break != nil {
		v.Break.Window[1] = max(v.Break.Window[1], 30) // no vehicle starts later
	}
}

func (d drawer) drawStops(loads int) {
	for i := range d.Stops {
		d.Stops[i].Demand = d.amounts(loads, 0, 8)
	}
	window := func(s *Stop) { s.Windows = []Window{*d.window(90, 0, 50)} }
	for _, rule := range []func(*Stop){
		window, window,
		func(s *Stop) {
			first := *d.window(40, 0, 20)
			opens := first[1] + d.minutes(5, 50)
			s.Windows = []Window{first, {opens, opens + d.minutes(0, 30)}}
		},
		func(s *Stop) { s.Pickup = d.amounts(loads, 0, 8) },
		func(s *Stop) { s.Service = d.minutes(5, 15) },
		func(s *Stop) { s.Parking = d.minutes(5, 10) },
		func(s *Stop) { s.Priority = d.IntN(3) },
		func(s *Stop) { s.Vehicles = []string{d.Vehicles[d.IntN(len(d.Vehicles))].ID} },
	} {
		if !d.uses() {
			continue
		}
		for i := range d.Stops {
			if d.IntN(3) > 0 {
				rule(&d.Stops[i])
			}
		}
	}
}

func (d drawer) drawProtection() {
	var p uncertainty.Protection
	for p == (uncertainty.Protection{}) {
		if d.uses() {
			p.Demand = d.demandSet()
		}
		if d.uses() {
			p.Cost = &uncertainty.CostBudget{Deviation: document.Deviations{Share: 0.5}, Gamma: float64(1+d.IntN(8)) / 2}
			if d.IntN(2) == 0 {
				p.Cost.Deviation.Each = d.matrix(30, 0)
			}
		}
		if d.uses() {
			p.Time = &uncertainty.TimeBudget{Deviation: document.Deviations{Each: d.matrix(15, 0)}, Share: float64(1+d.IntN(4)) / 4}
			if d.IntN(2) == 0 {
				p.Time.LatePenalty = &document.Numbers{All: d.minutes(5, 40)}
			}
		}
	}
	d.Protection = &p
}

func (d drawer) demandSet() *uncertainty.DemandSet {
	stops := len(d.Stops)
	var planned, high []float64
	var loadings [][]float64
	for _, stop := range d.Stops {
		planned, high = append(planned, stop.Demand[0]), append(high, 1.5*stop.Demand[0])
		loadings = append(loadings, d.amounts(2, 0, 2))
	}
	group := uncertainty.Group{Stops: []string{"s0"}, Limit: 1.2 * planned[0]}
	return []*uncertainty.DemandSet{
		{Set: uncertainty.Budget, Low: planned, High: high, Groups: []uncertainty.Group{group}},
		{Set: uncertainty.Factor, Loadings: loadings, Beta: new(0.5)},
		{Set: uncertainty.Ellipsoid, Std: d.amounts(stops, 0, 3)},
		{Set: uncertainty.Cardinality, Deviation: &document.Numbers{All: 0.5}, Gamma: new(1.5)},
		{Set: uncertainty.Discrete, Scenarios: [][]float64{slices.Clone(planned), d.amounts(stops, 0, 9), d.amounts(stops, 0, 9)}},
	}[d.IntN(5)]
}

func (d drawer) drawVariation() {
	law := func() *uncertainty.Law {
		return &uncertainty.Law{
			Law: []string{uncertainty.Normal, uncertainty.LogNormal, uncertainty.Gamma}[d.IntN(3)],
			CV:  &document.Numbers{Each: d.amounts(len(d.Stops), 0, 4)}, DayCV: float64(d.IntN(2)) / 10,
		}
	}
	d.Variation = []*uncertainty.Variation{{Demand: law()}, {Travel: law()}, {Demand: law(), Travel: law(), Service: law()}}[d.IntN(3)]
}
