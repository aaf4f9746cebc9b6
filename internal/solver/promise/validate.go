package promise

import (
	"cmp"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

const (
	maxScenarios = 100
	maxStops     = 1000
	maxOptions   = 100
	maxFactor    = 100
)

// Describe says what the instance is.
func (in *Instance) Describe() solver.Description {
	scenarios := cmp.Or(len(in.Scenarios), in.Samples, usualSamples)
	if in.Validate() == nil {
		scenarios = len(in.Planned())
	}
	return solver.Description{
		Kind: Kind, Name: in.Name, Currency: in.AsRouting().CostUnit(),
		Size:    document.Count(len(in.Stops), "stop") + ", " + document.Count(scenarios, "scenario"),
		Seconds: min(120, max(2, math.Round(float64(len(in.Stops)*scenarios)/25))),
	}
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
	faults := day.Faults(in.Territory, Kind, in.AsRouting())
	if len(in.Stops) > maxStops {
		faults.Size("stops", len(in.Stops), maxStops)
	}
	for i, stop := range in.Stops {
		stop.validate(&faults, document.Index("stops", i))
	}
	if len(in.Stops) > 0 && !slices.ContainsFunc(in.Stops, Stop.isPromised) {
		faults.Add("stops", "none is promised a window: give some a promise_width or promise_options")
	}
	in.History.Validate(&faults)
	faults.Within("samples", float64(in.Samples), 0, maxScenarios)
	if in.Samples != 0 && (len(in.Scenarios) > 0 || in.Variation == nil && in.History == nil) {
		faults.Add("samples", "it counts the scenarios taken from variation or history: give one of those in place of scenarios, or leave this out")
	}
	in.validateScenarios(&faults)
	if len(faults) == 0 && in.History != nil && len(in.past()) == 0 {
		faults.Add("history", "none of the stops has an order in it: give the stops' own ids, or leave it out")
	}
	return faults.Err()
}

func (s Stop) validate(faults *document.Faults, path string) {
	if s.PromiseWidth != nil && len(s.PromiseOptions) > 0 {
		faults.Add(path+".promise_options", "they replace promise_width: give one of the two")
	}
	if width := s.PromiseWidth; width != nil && faults.Amount(path+".promise_width", *width) && len(s.Windows) > 0 && len(s.terms().Hours) == 0 {
		faults.Add(path+".promise_width", "%g minutes do not fit into the hours of %s: give a narrower width, or longer hours", *width, document.Quote(s.ID))
	}
	if len(s.PromiseOptions) > maxOptions {
		faults.Size(path+".promise_options", len(s.PromiseOptions), maxOptions)
	}
	for i, option := range s.PromiseOptions {
		if at := document.Index(path+".promise_options", i); checkWindow(faults, at, option) && !s.isOpen(option) {
			faults.Add(at, "[%g, %g] is not within the hours of %s: change one of the two", option[0], option[1], document.Quote(s.ID))
		}
	}
}

func checkWindow(faults *document.Faults, path string, window routing.Window) bool {
	if window[1] < window[0] {
		faults.Add(path, "[%g, %g] ends before it starts: give the earlier time first", window[0], window[1])
		return false
	}
	return faults.Each(path, window[:], 0, document.Largest)
}

func (in *Instance) validateScenarios(faults *document.Faults) {
	if len(in.Scenarios) == 0 {
		return
	}
	faults.Size("scenarios", len(in.Scenarios), maxScenarios)
	var total float64
	for i, s := range in.Scenarios {
		path := document.Index("scenarios", i)
		perStop := func(key string, values []float64, most float64) {
			if values != nil && faults.Length(path+key, len(values), len(in.Stops), "stop") {
				faults.Each(path+key, values, 0, most)
			}
		}
		if total += s.Probability; !(s.Probability > 0 && s.Probability <= 1) {
			faults.Add(path+".probability", "%g is out of range: give a share above 0 and up to 1", s.Probability)
		}
		perStop(".demand", s.Demand, document.Largest)
		for k, factor := range []*document.Numbers{s.TravelFactor, s.ServiceFactor} {
			if key := []string{".travel_factor", ".service_factor"}[k]; factor != nil {
				faults.Within(path+key, factor.All, 0, maxFactor)
				perStop(key, factor.Each, maxFactor)
			}
		}
	}
	if math.Abs(total-1) > 0.0101 {
		faults.Add("scenarios", "their probabilities add up to %g: make that 1", document.WithoutDust(total))
	}
}
