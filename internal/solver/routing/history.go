package routing

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Lessons say what to take from past orders, beyond how much they vary.
type Lessons struct {
	// Usual plans for each stop's usual order, in place of its demand.
	Usual bool
	// Set names a demand set to protect against. A full route stays within it on a share Confidence of days.
	Set        string
	Confidence float64
}

// Learn returns a valid instance with these past orders, and with its demand varying as they did.
func (in *Instance) Learn(past *uncertainty.Past, lessons Lessons) (*Instance, error) {
	out := *in
	out.History = past
	_, days, err := out.pastDays()
	if err != nil {
		return nil, err
	}
	fit, err := uncertainty.FitDays(days)
	if err != nil {
		return nil, err
	}
	if lessons.Usual {
		out.Stops = slices.Clone(in.Stops)
		for i, s := range fit.Stops {
			if stop := &out.Stops[i]; s.Orders > 0 {
				stop.Demand = slices.Clone(filled(stop.Demand, in.loadCount(), 0))
				stop.Demand[0] = math.Round(s.Usual*1e4) / 1e4
			}
		}
	}
	out.Variation = new(document.ValueOr(in.Variation, uncertainty.Variation{}))
	out.Variation.Demand = fit.Law()
	if lessons.Set != "" {
		out.Protection = new(document.ValueOr(in.Protection, uncertainty.Protection{}))
		out.Protection.Demand = fit.Size(out.sizing(lessons), days)
	}
	return &out, out.Validate()
}

func (in *Instance) firstDemands() []float64 {
	demands := make([]float64, len(in.Stops))
	for i := range in.Stops {
		demands[i] = amountOf(in.Stops[i].Demand, 0)
	}
	return demands
}

// pastDays lists the past orders of the instance's stops by day, then stop.
func (in *Instance) pastDays() (dates []string, days [][]float64, err error) {
	if in.History == nil {
		return nil, nil, document.Refuse("history", "the instance has no past orders: add a table of date, stop and quantity")
	}
	if err := in.Validate(); err != nil {
		return nil, nil, err
	}
	dates, days = in.History.Days(in.stopIDs())
	return dates, days, nil
}

// sizing takes a likely route to be neighbours in a sweep round the first depot, as many as fill the largest vehicle.
func (in *Instance) sizing(lessons Lessons) uncertainty.Sizing {
	s := uncertainty.Sizing{Set: lessons.Set, Confidence: lessons.Confidence, IDs: in.stopIDs(), Planned: in.firstDemands()}
	flat := func(p Place) (x, y float64) {
		return document.ValueOr(cmp.Or(p.Lon, p.X), 0), document.ValueOr(cmp.Or(p.Lat, p.Y), 0)
	}
	x0, y0 := flat(in.Depots[0].Place)
	angles, total := make([]float64, len(in.Stops)), 0.0
	for i, stop := range in.Stops {
		x, y := flat(stop.Place)
		angles[i], s.Sweep, total = math.Atan2(y-y0, x-x0), append(s.Sweep, i), total+s.Planned[i]
	}
	slices.SortStableFunc(s.Sweep, func(a, b int) int { return cmp.Compare(angles[a], angles[b]) })
	const longest = 100
	stops := float64(min(len(in.Stops), longest))
	for _, v := range in.Vehicles {
		length := min(stops, float64(document.ValueOr(v.MaxStops, longest)))
		if len(v.Capacity) > 0 && total > 0 {
			length = min(length, v.Capacity[0]*float64(len(in.Stops))/total)
		}
		s.RouteLength = max(1, s.RouteLength, int(length))
	}
	return s
}

// Findings are what an instance's past orders show.
type Findings struct {
	Days   int    `json:"days"`
	First  string `json:"first"`
	Last   string `json:"last"`
	Orders int    `json:"orders"`
	// CV is how much a typical stop varies on its own, and DayCV how much all do together.
	CV    float64  `json:"cv"`
	DayCV float64  `json:"day_cv"`
	Notes []string `json:"notes"`
	// Stops are those that have ordered, the most volatile first.
	Stops []Volatility `json:"stops"`
}

// Volatility is how one stop's orders have varied.
type Volatility struct {
	ID      string  `json:"id"`
	Name    string  `json:"name,omitempty"`
	Orders  int     `json:"orders"`
	Planned float64 `json:"planned"`
	Usual   float64 `json:"usual"`
	Least   float64 `json:"least"`
	Most    float64 `json:"most"`
	// Seen is the coefficient of variation of its orders, less the day's part. CV is that, shrunk toward the fleet's.
	Seen float64 `json:"seen_cv"`
	CV   float64 `json:"cv"`
}

// Findings fits the past orders. It returns document.Faults if there are none, or too few.
func (in *Instance) Findings() (*Findings, error) {
	dates, days, err := in.pastDays()
	if err != nil {
		return nil, err
	}
	fit, err := uncertainty.FitDays(days)
	if err != nil {
		return nil, err
	}
	f := &Findings{Days: len(days), First: dates[0], Last: dates[len(dates)-1], CV: fit.CV, DayCV: fit.DayCV, Notes: in.doubts(fit)}
	for i, s := range fit.Stops {
		if s.Orders == 0 {
			continue
		}
		stop := in.Stops[i]
		v := Volatility{stop.ID, stop.Name, s.Orders, amountOf(stop.Demand, 0), s.Usual, math.Inf(1), 0, s.Seen, s.CV}
		for _, day := range days {
			if day[i] > 0 {
				v.Least, v.Most = min(v.Least, day[i]), max(v.Most, day[i])
			}
		}
		f.Stops, f.Orders = append(f.Stops, v), f.Orders+s.Orders
	}
	slices.SortStableFunc(f.Stops, func(a, b Volatility) int { return cmp.Compare(b.CV, a.CV) })
	return f, nil
}

// doubts are the reasons why promises that rest on a fit may not be kept.
func (in *Instance) doubts(fit *uncertainty.Fit) []string {
	var unknown, unlike int
	var planned, usual, orders float64
	for i, demand := range in.firstDemands() {
		s := fit.Stops[i]
		if s.Orders < 2 {
			unknown++
			continue
		}
		planned, usual, orders = planned+demand, usual+s.Usual, max(orders, float64(s.Orders))
		if chance := 4 * math.Hypot(s.CV, fit.DayCV) / math.Sqrt(float64(s.Orders)); math.Abs(demand/s.Usual-1) > max(0.15, chance) {
			unlike++
		}
	}
	notes := []string{}
	if unknown > 0 {
		notes = append(notes, fmt.Sprintf("Stops with fewer than two past orders (%d of %d) are taken to vary as the average stop does.", unknown, len(in.Stops)))
	}
	const remedy = " Variation is taken around the planned demands: correct them, or plan for the usual orders."
	if chance := 3 * fit.DayCV / math.Sqrt(orders); math.Abs(planned/usual-1) > max(0.05, chance) {
		notes = append(notes, fmt.Sprintf("The planned demands add up to %.0f%% of what these stops usually order.", 100*planned/usual)+remedy)
	} else if unlike > 0 {
		notes = append(notes, fmt.Sprintf("At %d of %d stops the planned demand is far from the usual order.", unlike, len(in.Stops))+remedy)
	}
	return notes
}
