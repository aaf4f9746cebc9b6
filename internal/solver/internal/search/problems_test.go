package search

import (
	"context"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A setting is a problem with the terms to search it under.
type setting struct {
	Problem
	Terms
	random random
}

type option func(*setting)

// newSetting scatters stops over a square, about ten to a vehicle. Places 0 and 1 are depots.
func newSetting(stops int, seed uint64, options ...option) *setting {
	s := &setting{random: random(seed)}
	points := make([][2]float64, stops+2)
	for i := range points {
		points[i] = [2]float64{100 * s.random.share(), 100 * s.random.share()}
	}
	s.Symmetric, s.SameAddress = true, func(from, to int) bool { return from/2 == to/2 }
	s.Leg = func(from, to int) (distance, minutes float64) {
		distance = math.Hypot(points[from][0]-points[to][0], points[from][1]-points[to][1])
		return distance, distance
	}
	always, steady := Window{0, never}, uncertainty.Moments{Mean: 1}
	s.Vehicles = []Vehicle{{
		Count: stops, Capacity: []float64{100}, PerDistance: 1, Depart: always, Finish: always,
		MaxStops: never, MaxDuration: never, MaxDistance: never,
	}}
	for i := range stops {
		s.Stops = append(s.Stops, Stop{
			Place: i + 2, Demand: []float64{float64(10+s.random.below(180)) / 10}, Pickup: []float64{0}, Windows: []Window{always},
			Service: 5, DemandFactor: steady, ServiceFactor: steady,
		})
	}
	for _, apply := range options {
		apply(s)
	}
	return s
}

func eachStop(change func(s *setting, stop *Stop)) option {
	return func(s *setting) {
		for i := range s.Stops {
			change(s, &s.Stops[i])
		}
	}
}

var (
	windows = eachStop(func(s *setting, stop *Stop) {
		opens := 400 * s.random.share()
		stop.Windows = []Window{{opens, opens + 150}}
	})
	twoWindows = eachStop(func(s *setting, stop *Stop) {
		opens := 200 * s.random.share()
		stop.Windows = []Window{{opens, opens + 60}, {opens + 200, opens + 280}}
	})
	parking    = eachStop(func(_ *setting, stop *Stop) { stop.Parking = 3 })
	pickups    = eachStop(func(s *setting, stop *Stop) { stop.Pickup[0] = float64(s.random.below(2) * 15) })
	priorities = eachStop(func(s *setting, stop *Stop) { stop.Priority = s.random.below(3) })
	demandRisk = eachStop(func(s *setting, stop *Stop) { stop.DemandFactor.Variance, s.RiskPrice = 0.09, 200 })
	timeDelays = eachStop(func(s *setting, stop *Stop) { stop.LatePenalty, s.TimeShare, s.TimeDeviation = 30, 0.5, aThird })
)

func aThird(_, _ int, planned float64) float64 { return planned / 3 }

func costDelays(s *setting) { s.CostGamma, s.CostDeviation = 4.5, aThird }
func smallFleet(s *setting) { s.Vehicles[0].Count = len(s.Stops) / 12 }
func paidHours(s *setting)  { s.Vehicles[0].PerMinute, s.Vehicles[0].MaxDuration = 0.5, 350 }
func lunch(s *setting)      { s.Vehicles[0].Break = &Pause{Window{200, 260}, 30} }
func limits(s *setting)     { s.Vehicles[0].MaxStops, s.Vehicles[0].MaxDistance = 8, 300 }
func reloads(s *setting) {
	s.Vehicles[0].Reload, s.Vehicles[0].Fixed = &Pause{Window{0, never}, 10}, 80
}
func tolerance(s *setting)    { s.Tolerance, s.LateMinuteCost = 15, 1 }
func evenStops(s *setting)    { s.Balance = Balance{ByStops, 1} }
func evenDuration(s *setting) { s.Balance = Balance{ByDuration, 1} }

func trafficRisk(s *setting) {
	s.RiskPrice = 200
	s.TravelFactor = func(int, float64) uncertainty.Moments {
		return uncertainty.Moments{Mean: 1, Variance: 0.04, Third: 0.005}
	}
}

func demandSet(s *setting) {
	var planned []float64
	for _, stop := range s.Stops {
		planned = append(planned, stop.Demand[0])
	}
	set := uncertainty.DemandSet{Set: uncertainty.Cardinality, Deviation: &document.Numbers{All: 0.3}, Gamma: new(2.5)}
	s.Loads = set.At(1, make([]string, len(planned)), planned)
}

func mixedFleet(s *setting) {
	truck := s.Vehicles[0]
	truck.Start, truck.End, truck.Count, truck.Capacity, truck.Fixed, truck.Reload = 1, Nowhere, 2, []float64{170}, 60, nil
	truck.PerDistance = float64(s.random.below(3))
	s.Vehicles = append(s.Vehicles, truck)
	s.Stops[0].Allowed = []bool{true, false}
}

// roads makes legs one-way, uneven and now and then closed.
func roads(s *setting) {
	straight := s.Leg
	s.Symmetric = false
	s.Leg = func(from, to int) (distance, minutes float64) {
		r := random(from*1000 + to)
		if from != to && r.chance(0.1) {
			return never, never
		}
		distance, _ = straight(from, to)
		return distance * (0.5 + r.share()), distance * (0.5 + r.share())
	}
}

// mixedSetting uses each option with a chance of one in four.
func mixedSetting(stops int, seed uint64) *setting {
	r := random(seed)
	return newSetting(stops, seed, slices.DeleteFunc([]option{
		windows, windows, twoWindows, parking, pickups, priorities, demandRisk, timeDelays, costDelays, smallFleet, paidHours,
		lunch, limits, reloads, tolerance, evenStops, evenDuration, trafficRisk, demandSet, mixedFleet, roads,
	}, func(option) bool { return r.chance(0.75) })...)
}

// annealer returns one that has a first plan of all the stops.
func (s *setting) annealer() *annealer {
	m := NewModel(s.Problem)
	terms := fitted{Terms: s.Terms, threshold: 8}
	if s.Balance.By != 0 {
		terms.balanceRate, terms.meanWork = 0.5, 9
	}
	a := newAnnealer(newPricer(m.whole(), terms), m.free(Plan{}), 1)
	a.penalty, a.temperature = m.firstPenalty, m.spacing/4
	a.restore(&snapshot{})
	a.build(context.Background())
	a.recordBest()
	return a
}

func (a *annealer) plan() Plan { return a.planOf(&a.best) }
