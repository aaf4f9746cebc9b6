package refill

import (
	"cmp"
	"math"
	"slices"
)

// A terrain is the ledger with what the search needs to know of the legs.
type terrain struct {
	*ledger
	// cost and time have a large number where there is no way. into is cost by destination.
	cost, into, time [][]float64
	// near lists the clients by their distance from each, itself first.
	near             [][]int
	symmetric, timed bool
	// leg is the usual cost between neighbours, and use the usual use in a period.
	leg, use float64
}

func newTerrain(p *Problem) *terrain {
	sites := len(p.Sites)
	g := &terrain{ledger: newLedger(p), cost: finite(p.Cost), into: table[float64](sites, sites), near: make([][]int, sites), symmetric: true}
	if g.timed = !math.IsInf(p.TimeLimit, 1); g.timed {
		g.time = finite(p.Time)
	}
	var legs []float64
	for i := range sites {
		for j := range sites {
			g.into[j][i], g.symmetric = g.cost[i][j], g.symmetric && g.cost[i][j] == g.cost[j][i]
			if j > 0 && j != i {
				g.near[i] = append(g.near[i], j)
			}
		}
		slices.SortStableFunc(g.near[i], func(a, b int) int { return cmp.Compare(g.cost[i][a]+g.cost[a][i], g.cost[i][b]+g.cost[b][i]) })
		if g.near[i] = slices.Insert(g.near[i], 0, i); i > 0 {
			neighbour := g.near[i][min(3, sites-2)]
			if leg := cmp.Or(p.Cost[i][neighbour], p.Cost[0][i]); leg > 0 && !math.IsInf(leg, 1) {
				legs = append(legs, leg)
			}
			g.use += (g.need[i][p.Periods-1] + g.top[i][0]) / float64(p.Periods*(sites-1))
		}
	}
	if g.leg, g.use = 1, cmp.Or(g.use, 1); len(legs) > 0 {
		slices.Sort(legs)
		g.leg = legs[len(legs)/2]
	}
	if g.symmetric {
		g.into = g.cost
	}
	return g
}

func finite(matrix [][]float64) [][]float64 {
	longest, out := 1.0, table[float64](len(matrix), len(matrix))
	for _, row := range matrix {
		for _, cell := range row {
			if !math.IsInf(cell, 1) {
				longest = max(longest, cell)
			}
		}
	}
	for i, row := range matrix {
		for j, cell := range row {
			out[i][j] = min(cell, 1e4*longest)
		}
	}
	return out
}

// A state is a plan in the making. Every client in it lasts, but loads may be in excess.
// Its tours are numbered period after period, with one for each vehicle.
type state struct {
	*terrain
	vehicleOf [][]int16
	quantity  [][]float64
	tours     []tour
	loads     []float64
	// holding is what the quantities add to the cost of holding, and free what they would if loads had no limits.
	holding, free float64
	// freeOf is each client's part of free.
	freeOf []float64
	Figures
}

type tour struct {
	stops                []int
	cost, time, variance float64
	late, hazard         float64
}

// around returns the sites at two positions, the first of which may be before the start and the second past the end.
func (t *tour) around(first, second int) (before, after int) {
	if first >= 0 {
		before = t.stops[first]
	}
	if second < len(t.stops) {
		after = t.stops[second]
	}
	return before, after
}

func newState(g *terrain) *state {
	tours := g.Periods * g.Vehicles
	return &state{
		terrain: g, vehicleOf: g.vehiclesOf(nil), quantity: table[float64](len(g.Sites), g.Periods),
		tours: make([]tour, tours), loads: make([]float64, tours), freeOf: make([]float64, len(g.Sites)),
	}
}

// cells are all of a table's.
func cells[T any](t [][]T) []T { return t[0][:cap(t[0])] }

func (s *state) copy(from *state) {
	copy(cells(s.vehicleOf), cells(from.vehicleOf))
	copy(cells(s.quantity), cells(from.quantity))
	copy(s.loads, from.loads)
	copy(s.freeOf, from.freeOf)
	for r := range s.tours {
		own := s.tours[r].stops[:0]
		own = append(own, from.tours[r].stops...)
		s.tours[r] = from.tours[r]
		s.tours[r].stops = own
	}
	s.holding, s.free, s.Figures = from.holding, from.free, from.Figures
}

// load makes the state a plan, which need not be whole.
func (s *state) load(plan Plan) {
	s.copy(newState(s.terrain))
	for t, tours := range plan {
		for k, tour := range tours[:min(len(tours), s.Vehicles)] {
			r := t*s.Vehicles + k
			for at, i := range tour.Stops {
				if s.vehicleOf[i][t] == none {
					s.tours[r].stops, s.vehicleOf[i][t] = append(s.tours[r].stops, i), int16(k)
					s.setQuantity(i, t, tour.Quantities[at])
				}
			}
			s.measure(r)
		}
	}
}

func (s *state) plan() Plan {
	plan := make(Plan, s.Periods)
	for r, tour := range s.tours {
		if t := r / s.Vehicles; len(tour.stops) > 0 {
			quantities := make([]float64, len(tour.stops))
			for at, i := range tour.stops {
				quantities[at] = s.quantity[i][t]
			}
			plan[t] = append(plan[t], Tour{slices.Clone(tour.stops), quantities})
		}
	}
	return plan
}

func (s *state) tourOf(client, period int) int {
	return period*s.Vehicles + int(s.vehicleOf[client][period])
}

func (s *state) measure(r int) {
	tour := &s.tours[r]
	if tour.cost = Along(s.cost, tour.stops); s.timed {
		if tour.time = Along(s.time, tour.stops); s.Variance != nil {
			tour.variance = Along(s.Variance, tour.stops)
		}
		tour.late, tour.hazard = s.risk(tour.time, tour.variance)
	}
}

func (s *state) setQuantity(client, period int, quantity float64) {
	change := quantity - s.quantity[client][period]
	s.quantity[client][period] = quantity
	s.loads[s.tourOf(client, period)] += change
	s.holding += change * s.unit[client][period]
}

// setQuantities also clears the rounding that has built up in the sums.
func (s *state) setQuantities(quantity [][]float64) {
	copy(cells(s.quantity), cells(quantity))
	clear(s.loads)
	s.holding = 0
	for i, row := range s.vehicleOf {
		for t, vehicle := range row {
			if vehicle != none {
				s.loads[t*s.Vehicles+int(vehicle)] += quantity[i][t]
				s.holding += quantity[i][t] * s.unit[i][t]
			}
		}
	}
}

// leave takes a visit out. Its tour must be measured again.
func (s *state) leave(client, period int) {
	s.setQuantity(client, period, 0)
	tour := &s.tours[s.tourOf(client, period)]
	at := slices.Index(tour.stops, client)
	tour.stops, s.vehicleOf[client][period] = slices.Delete(tour.stops, at, at+1), none
}

// enter puts in a visit that brings nothing yet.
func (s *state) enter(client, r, at int) {
	s.tours[r].stops, s.vehicleOf[client][r/s.Vehicles] = slices.Insert(s.tours[r].stops, at, client), int16(r%s.Vehicles)
	if s.timed {
		s.measure(r)
	}
}

// sumUp sets the figures from the tours and the loads.
func (s *state) sumUp() {
	s.Figures = Figures{Cost: s.idle + s.holding, Excess: s.excessOf(s.loads)}
	for r := range s.tours {
		tour := &s.tours[r]
		s.Cost, s.Late, s.Hazard = s.Cost+tour.cost, s.Late+tour.late, s.Hazard+tour.hazard
	}
	if s.Excess < Tolerance/10 {
		s.Excess = 0
	}
}
