package promise

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

const (
	usualSamples = 15
	// mostFresh is how many scenarios the promises are judged on. Each has to be routed.
	mostFresh = 100
)

// Planned gives the scenarios that windows are chosen for, each with a name. They depend on the instance alone.
// With none given, no history and no variation, there is just the day as planned.
func (in *Instance) Planned() []Scenario {
	scenarios := slices.Clone(in.Scenarios)
	switch past, count := in.past(), cmp.Or(in.Samples, usualSamples); {
	case len(scenarios) > 0:
	case len(past) > 0:
		scenarios = evenly(past[:in.plannedDays(len(past))])
	case in.Variation != nil:
		scenarios = evenly(in.draw(count, 0, 0))
	default:
		scenarios = []Scenario{{Name: "As planned", Probability: 1}}
	}
	for i := range scenarios {
		scenarios[i].Name = cmp.Or(scenarios[i].Name, fmt.Sprintf("Scenario %d", i+1))
	}
	return scenarios
}

// fresh gives up to so many scenarios that were not planned on: the older days of history, or else new draws. There may be none.
func (in *Instance) fresh(count int, seed uint64) []Scenario {
	count = min(count, mostFresh)
	if past := in.past(); len(past) > 0 {
		if len(in.Scenarios) == 0 {
			past = past[in.plannedDays(len(past)):]
		}
		return past[:min(count, len(past))]
	}
	if in.Variation == nil {
		return nil
	}
	return in.draw(count, seed, maxScenarios)
}

// plannedDays leaves a third of a history for judging, unless Samples says otherwise.
func (in *Instance) plannedDays(days int) int {
	return min(days, cmp.Or(in.Samples, min(usualSamples, days-days/3)))
}

// past gives the days of history, latest first. Their times are drawn from the variation.
func (in *Instance) past() []Scenario {
	if in.History == nil {
		return nil
	}
	ids := make([]string, len(in.Stops))
	for i, stop := range in.Stops {
		ids[i] = stop.ID
	}
	dates, days := in.History.Days(ids)
	scenarios := in.draw(len(days), 0, 0)
	for i := range scenarios {
		scenarios[i].Name, scenarios[i].Demand, scenarios[i].drawn = dates[i], days[i], false
	}
	slices.Reverse(scenarios)
	return scenarios
}

func evenly(scenarios []Scenario) []Scenario {
	for i := range scenarios {
		scenarios[i].Probability = 1 / float64(len(scenarios))
	}
	return scenarios
}

// draw samples the variation, on days from a first one. A demand is cut to what the largest vehicle holds.
func (in *Instance) draw(count int, seed uint64, first int) []Scenario {
	laws, scenarios := document.ValueOr(in.Variation, uncertainty.Variation{}), make([]Scenario, count)
	demands, services, legs := make([]float64, len(in.Stops)), make([]float64, len(in.Stops)), make([]float64, len(in.Stops))
	leg, largest := in.Travel.Legs(in.AsRouting().Places()), 0.0
	for i, stop := range in.Stops {
		demands[i], services[i] = firstOf(stop.Demand, 0), stop.Service
		_, legs[i] = leg(0, len(in.Depots)+i)
		legs[i] = min(legs[i], document.Largest)
	}
	for _, v := range in.Vehicles {
		largest = max(largest, firstOf(v.Capacity, math.Inf(1)))
	}
	for stream, law := range []*uncertainty.Law{laws.Demand, laws.Travel, laws.Service} {
		if law == nil || stream == 0 && slices.Max(demands) == 0 {
			continue
		}
		sampler := law.Sampler([][]float64{demands, legs, services}[stream])
		for k := range scenarios {
			factors := make([]float64, len(in.Stops))
			sampler.Day(uncertainty.NewDice(seed, stream, first+k)).Fill(factors)
			switch s := &scenarios[k]; stream {
			case 0:
				s.drawn = true
				for i, planned := range demands {
					s.Demand = append(s.Demand, min(rounded(planned*factors[i]), max(largest, planned)))
				}
			case 1:
				s.TravelFactor = &document.Numbers{Each: factors}
			default:
				s.ServiceFactor = &document.Numbers{Each: factors}
			}
		}
	}
	return scenarios
}

// rounded keeps three figures, so that a drawn order reads like a real one.
func rounded(x float64) float64 {
	if x <= 0 {
		return 0
	}
	scale := math.Pow(10, 2-math.Floor(math.Log10(x)))
	return document.WithoutDust(math.Round(x*scale) / scale)
}

func firstOf(amounts []float64, otherwise float64) float64 {
	if len(amounts) == 0 {
		return otherwise
	}
	return amounts[0]
}
