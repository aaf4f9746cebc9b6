package uncertainty

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// maxCV is far above any real spread, and refuses most percentages that are typed for a share.
const maxCV = 10

// Stops is what variation and protection are checked against.
type Stops struct {
	IDs []string
	// Demands is each stop's planned first load.
	Demands []float64
	// Places counts depots and stops.
	Places int
	// Noun is what faults call a stop, such as "street". Left out, it is "stop".
	Noun string
}

func (s Stops) noun() string { return cmp.Or(s.Noun, "stop") }

// A validator adds to an instance's faults.
type validator struct {
	*document.Faults
	stops Stops
}

// Validate records what is wrong with the variation, which may be nil.
func (v *Variation) Validate(faults *document.Faults, stops Stops) {
	if v == nil {
		return
	}
	if *v == (Variation{}) {
		faults.Add("variation", "it is empty: give demand, travel or service, or leave it out")
	}
	check := validator{faults, stops}
	check.law("variation.demand", v.Demand, Normal, LogNormal, Gamma, Uniform, History)
	check.law("variation.travel", v.Travel, Normal, LogNormal, Gamma, Uniform)
	check.law("variation.service", v.Service, Normal, LogNormal, Gamma, Uniform)
}

func (v validator) law(path string, l *Law, known ...string) {
	if l == nil {
		return
	}
	if !slices.Contains(known, l.Law) {
		v.Unknown(path+".law", l.Law, known)
		return
	}
	keys := []key{{"cv", l.CV != nil}, {"variance_factor", l.VarianceFactor != 0}, {"spread", l.Spread != nil}, {"days", l.Days != nil}}
	owner := "the " + l.Law + " law"
	v.Within(path+".day_cv", l.DayCV, 0, maxCV)
	switch l.Law {
	case Uniform:
		v.only(path, owner, keys, "spread")
		v.need(path, owner, key{"spread", l.Spread != nil})
		v.numbers(path+".spread", l.Spread, 1)
	case History:
		v.only(path, owner, keys, "days")
		v.history(path+".days", l.Days)
	default:
		v.only(path, owner, keys, "cv", "variance_factor")
		v.need(path, owner, key{"cv", l.CV != nil || l.VarianceFactor != 0 || l.DayCV != 0})
		if l.CV != nil && l.VarianceFactor != 0 {
			v.Add(path+".variance_factor", "it replaces cv: give one of the two")
		}
		v.numbers(path+".cv", l.CV, maxCV)
		v.Amount(path+".variance_factor", l.VarianceFactor)
	}
}

// history refuses an order at a stop with no planned demand, since a day is drawn as factors on the plan.
func (v validator) history(path string, days [][]float64) {
	if !v.lists(path, days) {
		return
	}
	for stop, planned := range v.stops.Demands {
		if planned != 0 {
			continue
		}
		if day := slices.IndexFunc(days, func(demands []float64) bool { return demands[stop] > 0 }); day >= 0 {
			v.Add(document.Index(document.Index(path, day), stop), "%s %s ordered %g that day, and its planned demand is 0: give it its usual demand",
				v.stops.noun(), document.Quote(v.stops.IDs[stop]), days[day][stop])
		}
	}
}

// A key is one that only some laws or sets have, and whether the document gives it.
type key struct {
	name  string
	given bool
}

// only refuses the given keys that the owner does not use.
func (v validator) only(path, owner string, keys []key, used ...string) {
	for _, k := range keys {
		if k.given && !slices.Contains(used, k.name) {
			v.Add(path+"."+k.name, "it does not belong to %s, which takes %s: remove it", owner, document.Choices(used))
		}
	}
}

// need reports whether all the keys are given, and records those that are not.
func (v validator) need(path, owner string, keys ...key) bool {
	complete := true
	for _, k := range keys {
		if !k.given {
			v.Add(path+"."+k.name, "it is missing, and %s needs it: add it", owner)
			complete = false
		}
	}
	return complete
}

// perStop checks a list with a number from 0 to most for each stop.
func (v validator) perStop(path string, values []float64, most float64) bool {
	return v.Length(path, len(values), len(v.stops.IDs), v.stops.noun()) && v.Each(path, values, 0, most)
}

// numbers checks one number for all stops, or one for each, if it is given.
func (v validator) numbers(path string, n *document.Numbers, most float64) {
	switch {
	case n == nil:
	case n.Each != nil:
		v.perStop(path, n.Each, most)
	default:
		v.Within(path, n.All, 0, most)
	}
}

// lists checks one or more lists of the stops' demands.
func (v validator) lists(path string, lists [][]float64) bool {
	sound := len(lists) > 0
	if !sound {
		v.Add(path, "there are none: give at least one list, with a demand for each %s", v.stops.noun())
	}
	for i, demands := range lists {
		sound = v.perStop(document.Index(path, i), demands, document.Largest) && sound
	}
	return sound
}
