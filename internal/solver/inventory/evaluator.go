package inventory

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// An evaluated plan keeps its tours by site numbers, for the simulation.
type evaluated struct {
	solver.Plan
	layout *Layout
	tours  refill.Plan
}

// An evaluator follows one plan through the periods. It shares only the legs with the search.
type evaluator struct {
	*model
	evaluated
}

func (m *model) evaluate(plan refill.Plan) evaluated {
	layout := &Layout{Periods: make([]Period, m.Periods), Stocks: make([]Stock, len(m.Clients))}
	e := &evaluator{m, evaluated{solver.Plan{Layout: layout}, layout, plan}}
	for i, c := range m.Clients {
		layout.Stocks[i] = Stock{Client: c.ID, Levels: []float64{c.Stock}, Delivered: make([]float64, m.Periods)}
		layout.HoldingCost += c.HoldingCost * c.Stock
	}
	if stock := m.Supplier.Stock; stock != nil {
		layout.SupplierStock = []float64{*stock}
		layout.HoldingCost += m.Supplier.HoldingCost * *stock
	}
	for t, tours := range plan {
		e.period(t, tours)
	}
	e.nameTheDry()
	layout.HoldingCost, layout.TravelCost = document.WithoutDust(layout.HoldingCost), document.WithoutDust(layout.TravelCost)
	e.Cost = document.WithoutDust(layout.HoldingCost + layout.TravelCost)
	e.Objective = e.Cost
	return e.evaluated
}

// breaks records a violation in a period. A route counts from 1 within its period.
func (e *evaluator) breaks(period int, v solver.Violation, format string, args ...any) {
	v.Message = fmt.Sprintf("In period %d, ", period+1) + fmt.Sprintf(format, args...)
	e.Violations = append(e.Violations, v)
}

func (e *evaluator) period(t int, tours []refill.Tour) {
	if over := len(tours) - e.Vehicles.Size(); over > 0 {
		e.breaks(t, solver.Violation{Rule: "vehicles", Amount: float64(over)}, "there are %d tours for %s.", len(tours), document.Count(e.Vehicles.Size(), "vehicle"))
	}
	routes, visits, sent := []Route{}, make([]int, len(e.Clients)), 0.0
	for k, tour := range tours {
		route := e.route(t, k+1, tour)
		for at, site := range tour.Stops {
			visits[site-1]++
			e.layout.Stocks[site-1].Delivered[t] += route.Quantities[at]
		}
		routes, sent = append(routes, route), sent+route.Load
		e.layout.TravelCost += route.Cost
	}
	e.layout.Periods[t].Routes = routes
	for i := range e.Clients {
		e.client(t, i, visits[i])
	}
	if e.Supplier.Stock == nil {
		return
	}
	left := e.layout.SupplierStock[t] + e.Supplier.Output.At(t) - sent
	if left < -refill.Tolerance {
		e.breaks(t, solver.Violation{Rule: "supply", Amount: -left}, "the tours take %s more than the supplier has.", e.quantity(-left))
	}
	left = max(0, document.WithoutDust(left))
	e.layout.SupplierStock = append(e.layout.SupplierStock, left)
	e.layout.HoldingCost += e.Supplier.HoldingCost * left
}

func (e *evaluator) route(t, number int, tour refill.Tour) Route {
	var route Route
	for at, site := range tour.Stops {
		route.Stops, route.Quantities = append(route.Stops, e.Clients[site-1].ID), append(route.Quantities, document.WithoutDust(tour.Quantities[at]))
		route.Load = document.WithoutDust(route.Load + tour.Quantities[at])
	}
	if over := route.Load - e.capacity(); over > refill.Tolerance {
		e.breaks(t, solver.Violation{Rule: "capacity", Route: number, Amount: over}, "tour %d carries %s, and a vehicle holds %s.", number, e.quantity(route.Load), e.quantity(e.capacity()))
	}
	for from, to := range legsOf(tour.Stops) {
		distance, minutes := e.leg(from, to)
		if math.IsInf(distance, 1) {
			places := e.Places()
			e.breaks(t, solver.Violation{Rule: "no_way", Route: number, Stop: places[to].ID}, "tour %d has no way from %s to %s.", number, document.Quote(places[from].ID), document.Quote(places[to].ID))
			continue
		}
		route.Distance, route.Duration = route.Distance+distance, route.Duration+minutes
	}
	route.Cost, route.LateChance = e.costOf(route.Distance), e.bellOf(tour.Stops).lateChance(e.timeLimit())
	return route
}

// legsOf yields the legs of a tour.
func legsOf(stops []int) func(yield func(from, to int) bool) {
	return func(yield func(from, to int) bool) {
		from := 0
		for _, to := range stops {
			if !yield(from, to) {
				return
			}
			from = to
		}
		yield(from, 0)
	}
}

func (e *evaluator) client(t, i, visits int) {
	c, stock := e.Clients[i], &e.layout.Stocks[i]
	level := stock.Levels[t] + stock.Delivered[t]
	if visits > 1 {
		e.breaks(t, solver.Violation{Rule: "one_visit", Stop: c.ID, Amount: float64(visits - 1)}, "client %s is visited %d times, and may be once.", document.Quote(c.ID), visits)
	}
	switch over := level - c.TankSize; {
	case visits > 0 && over > refill.Tolerance:
		e.breaks(t, solver.Violation{Rule: "tank_size", Stop: c.ID, Amount: over}, "client %s gets %s more than it has room for.", document.Quote(c.ID), e.quantity(over))
	case visits > 0 && over < -refill.Tolerance && e.Policy == OrderUpTo:
		e.breaks(t, solver.Violation{Rule: OrderUpTo, Stop: c.ID, Amount: -over}, "client %s is left %s short of full, and every visit must fill it.", document.Quote(c.ID), e.quantity(-over))
	}
	if level -= c.Use.At(t); level < c.Reserve-refill.Tolerance {
		if stock.Short == nil {
			stock.Short = make([]float64, e.Periods)
		}
		stock.Short[t] = document.WithoutDust(c.Reserve - level)
	}
	level = max(c.Reserve, document.WithoutDust(level))
	stock.Levels = append(stock.Levels, level)
	e.layout.HoldingCost += c.HoldingCost * level
}

// nameTheDry lists each client who lacks something as unserved, and says whether any plan could have helped it.
func (e *evaluator) nameTheDry() {
	if !slices.ContainsFunc(e.layout.Stocks, func(s Stock) bool { return s.Short != nil }) {
		return
	}
	for i, certain := range e.certainShortfalls() {
		c, short := e.Clients[i], e.layout.Stocks[i].Short
		switch {
		case short == nil:
		case sum(short) <= sum(certain.amounts)+refill.Tolerance:
			e.Unserved = append(e.Unserved, solver.Unserved{Stop: c.ID, Reason: certain.reason, Message: "Whatever the plan, it " + e.runsDry(c, short) + ". " + certain.remedy})
		default:
			e.Unserved = append(e.Unserved, solver.Unserved{Stop: c.ID, Reason: "runs_dry",
				Message: "In this plan it " + e.runsDry(c, short) + ". It needs more or earlier deliveries, which may take more vehicles or more supply."})
		}
	}
}

// runsDry says when a client first lacks something, and how much.
func (in *Instance) runsDry(c Client, short []float64) string {
	first, verb := slices.IndexFunc(short, func(amount float64) bool { return amount > 0 }), "runs dry"
	if c.Reserve > 0 {
		verb = "falls below its minimum"
	}
	text := fmt.Sprintf("%s in period %d, short by %s", verb, first+1, in.quantity(short[first]))
	if all := sum(short); all > short[first] {
		text += fmt.Sprintf(", and by %s over all periods", in.quantity(all))
	}
	return text
}

func (in *Instance) quantity(amount float64) string {
	return strings.TrimSpace(strconv.FormatFloat(math.Round(amount*1e6)/1e6, 'f', -1, 64) + " " + in.Unit)
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}
