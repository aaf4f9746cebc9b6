package arcview

import (
	"fmt"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A Leg is a stretch of a walk that a driver would call one: all serving or all passing, along streets of one name.
type Leg struct {
	Steps []arc.Step
	Serve bool
	// First and Last count the streets that the route serves, from 1. They are 0 in passing.
	First, Last int
	Name        string
	// Load is what the route has served by the leg's end.
	Cost, Demand, Load float64
	// Shortfalls is the mean number of times in a day that the vehicle runs short here.
	Shortfalls float64
}

// Legs divides an evaluated route.
func (v *View) Legs(route arc.Route) (legs []Leg) {
	served, load := 0, 0.0
	for i, step := range route.Walk {
		street := v.Street(step.Street)
		if i == 0 || street.Name == "" || street.Name != legs[len(legs)-1].Name || step.Serve != route.Walk[i-1].Serve || step.Street == route.Walk[i-1].Street {
			legs = append(legs, Leg{Serve: step.Serve, Name: title(street)})
		}
		leg := &legs[len(legs)-1]
		if step.Serve {
			served, load = served+1, load+street.Demand
			if leg.Last, leg.Demand = served, leg.Demand+street.Demand; leg.First == 0 {
				leg.First = served
			}
		}
		leg.Steps, leg.Cost, leg.Load, leg.Shortfalls = append(leg.Steps, step), leg.Cost+street.Cost, load, leg.Shortfalls+step.ShortRisk
	}
	return legs
}

// Numbers says which of the route's served streets the leg has: "4", or "4–7".
func (l Leg) Numbers() string {
	switch {
	case !l.Serve:
		return ""
	case l.First == l.Last:
		return strconv.Itoa(l.First)
	}
	return fmt.Sprintf("%d–%d", l.First, l.Last)
}

// Ends names the junctions at which a leg starts and ends.
func (v *View) Ends(l Leg) string {
	return v.Junction(l.Steps[0].From) + " → " + v.Junction(l.Steps[len(l.Steps)-1].To)
}

// Gist sums a route up in a line.
func (v *View) Gist(route arc.Route) string {
	return words.Count(len(route.Edges), "street") + " · " + v.Cost(route.Cost) + " · load " + v.Amount(route.Load)
}

func (v *View) loadBar(route arc.Route) web.LoadBar {
	capacity := 0.0
	if v.instance.Capacity != nil {
		capacity = *v.instance.Capacity
	}
	return web.NewLoadBar(route.Load, [2]float64{route.Load, route.Load}, capacity, v.Amount)
}

// A costBar draws a route's walk from 0 to 100, on the scale of the plan's dearest route.
type costBar struct {
	serving, passing, limit string
}

func (v *View) costBar(route arc.Route, routes []arc.Route) (bar costBar) {
	most, at := 1e-9, 0.0
	for _, other := range routes {
		most = max(most, other.Cost)
	}
	if limit := v.instance.SoftLimit; limit != nil && limit.RouteCost < 2*most {
		most = max(most, limit.RouteCost)
		bar.limit = fmt.Sprintf("M%.1f-2v14", 100*limit.RouteCost/most)
	}
	from := 0.0
	for i, step := range route.Walk {
		if at += 100 * v.Street(step.Street).Cost / most; i+1 < len(route.Walk) && route.Walk[i+1].Serve == step.Serve {
			continue
		}
		if span := fmt.Sprintf("M%.1f 5H%.1f", from, at); step.Serve {
			bar.serving += span
		} else {
			bar.passing += span
		}
		from = at
	}
	return bar
}

// partURL is where a route's legs are to be had.
func (b *bench) partURL(number int) string {
	return fmt.Sprint(web.RunURL(b.runID), "/parts/", number, b.c.Address.With("plan", b.c.Key(b.c.Selected), "against", ""))
}
