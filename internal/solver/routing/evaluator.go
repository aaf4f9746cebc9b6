package routing

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// An evaluator works out plans from the document alone. It shares no arithmetic with the
// search, so that each checks the other. It is safe for concurrent use.
type evaluator struct {
	in      *Instance
	network *network
	places  map[string]int // depots first, then stops
	duties  []duty         // by vehicle type
	dutyOf  map[string]*duty
	stopIDs []string
	// demand and pickup are by load, then stop. There is always a first load.
	demand, pickup [][]float64
	loadCount      int // as many as the document mentions, which may be none
	lateness       Lateness
	protection     uncertainty.Protection
	// chances is built at the first simulation.
	chances func() *chances
}

// A duty is a vehicle type with its defaults filled in.
type duty struct {
	*Vehicle
	home, end   int // places; end is nowhere for an open route
	perDistance float64
	// leave and finish are when a route may start and end.
	leave, finish Window
}

// nowhere stands for no place or no stop.
const nowhere = -1

func newEvaluator(in *Instance) *evaluator {
	e := &evaluator{in: in, network: newNetwork(in), places: map[string]int{}, dutyOf: map[string]*duty{}, loadCount: len(in.Loads)}
	for i, depot := range in.Depots {
		e.places[depot.ID] = i
	}
	for i, stop := range in.Stops {
		e.places[stop.ID] = len(in.Depots) + i
		e.stopIDs = append(e.stopIDs, stop.ID)
		e.loadCount = max(e.loadCount, len(stop.Demand), len(stop.Pickup))
	}
	e.duties = make([]duty, len(in.Vehicles))
	for i := range in.Vehicles {
		e.duties[i] = e.newDuty(&in.Vehicles[i])
		e.dutyOf[in.Vehicles[i].ID] = &e.duties[i]
		e.loadCount = max(e.loadCount, len(in.Vehicles[i].Capacity))
	}
	e.demand = e.byLoad(func(stop *Stop) []float64 { return stop.Demand })
	e.pickup = e.byLoad(func(stop *Stop) []float64 { return stop.Pickup })
	e.lateness = *cmp.Or(in.Lateness, &Lateness{})
	e.protection = *cmp.Or(in.Protection, &uncertainty.Protection{})
	e.chances = sync.OnceValue(e.newChances)
	return e
}

func (e *evaluator) newDuty(vehicle *Vehicle) duty {
	d := duty{Vehicle: vehicle, home: e.places[vehicle.Depot], end: nowhere, perDistance: *cmp.Or(vehicle.DistanceCost, new(1.0))}
	shift := *cmp.Or(vehicle.Shift, new(e.depotHours(d.home)))
	during := func(hours Window) Window { return Window{max(shift[0], hours[0]), min(shift[1], hours[1])} }
	d.leave, d.finish = during(e.depotHours(d.home)), shift
	if vehicle.End != OpenEnd {
		d.end = e.places[cmp.Or(vehicle.End, vehicle.Depot)]
		d.finish = during(e.depotHours(d.end))
	}
	return d
}

func (e *evaluator) depotHours(depot int) Window {
	return *cmp.Or(e.in.Depots[depot].Window, &Window{0, math.Inf(1)})
}

func (e *evaluator) byLoad(amounts func(*Stop) []float64) [][]float64 {
	table := make([][]float64, max(1, e.loadCount))
	for load := range table {
		table[load] = make([]float64, len(e.in.Stops))
	}
	for stop := range e.in.Stops {
		for load, amount := range amounts(&e.in.Stops[stop]) {
			table[load][stop] = amount
		}
	}
	return table
}

func (d *duty) capacity(load int) float64 {
	if load < len(d.Capacity) {
		return d.Capacity[load]
	}
	return math.Inf(1)
}

func (d *duty) cost(distance, minutes float64) float64 {
	return d.FixedCost + d.perDistance*distance + d.HourCost*minutes/60
}

// plan works out everything about the routes but their risks. Their ids must be the instance's.
func (e *evaluator) plan(routes []Route, level float64) solver.Plan {
	runs, guard := e.itineraries(routes), e.guardAt(level)
	layout := &Layout{Routes: make([]Route, len(runs))}
	plan := solver.Plan{Level: level, Layout: layout}
	for i, run := range runs {
		layout.Routes[i] = e.describeRoute(run)
		layout.Routes[i].Locked = routes[i].Locked
		breaches, penalty := e.breaches(run, guard)
		for _, b := range breaches {
			plan.Violations = append(plan.Violations, e.violation(i+1, run, b))
		}
		plan.Cost += run.cost()
		plan.Objective += penalty
	}
	plan.Objective += e.plainObjective(runs) + e.costDeviation(runs, level)

	visits, used := e.countUses(runs)
	plan.Violations = append(plan.Violations, e.planViolations(visits, used)...)
	for stop, count := range visits {
		if count == 0 {
			left := e.explainUnserved(stop, guard, used)
			left.Priority = e.in.Stops[stop].Priority
			plan.Unserved = append(plan.Unserved, left)
		}
	}
	plan.Notes = e.planNotes(runs, used)
	return plan
}

// objectives gives the routes' objective at each level: +Inf where their protection does not hold.
func (e *evaluator) objectives(routes []Route, levels []float64) document.Row {
	runs := e.itineraries(routes)
	plain := e.plainObjective(runs)
	row := make(document.Row, len(levels))
	for i, level := range levels {
		guard := e.guardAt(level)
		row[i] = plain + e.costDeviation(runs, level)
		for _, run := range runs {
			breaches, penalty := e.protectionBreaches(run, guard)
			if len(breaches) > 0 {
				row[i] = math.Inf(1)
				break
			}
			row[i] += penalty
		}
	}
	return row
}

// plainObjective is the part of the objective that no level changes.
func (e *evaluator) plainObjective(runs []*itinerary) float64 {
	var cost, late float64
	for _, run := range runs {
		cost += run.cost()
		late += run.late
	}
	objective := cost + late*e.lateness.MinuteCost
	if balance := e.in.Balance; balance != nil {
		objective += cmp.Or(balance.Weight, 1) * cost * e.imbalance(runs)
	}
	return objective
}

func (e *evaluator) imbalance(runs []*itinerary) float64 {
	var total, apart float64
	for _, run := range runs {
		total += e.work(run)
	}
	if total == 0 {
		return 0
	}
	for _, run := range runs {
		apart += math.Abs(e.work(run) - total/float64(len(runs)))
	}
	return apart / total
}

// work is what the instance's balance evens out.
func (e *evaluator) work(run *itinerary) float64 {
	switch e.in.Balance.By {
	case "distance":
		return run.distance
	case "stops":
		return float64(run.stopCount())
	case "load":
		var delivered float64
		for _, stop := range slices.Concat(run.trips...) {
			delivered += e.demand[0][stop]
		}
		return delivered
	}
	return run.end - run.depart
}

// countUses counts the visits to each stop and the routes of each vehicle type.
func (e *evaluator) countUses(runs []*itinerary) (visits []int, used map[*duty]int) {
	visits, used = make([]int, len(e.in.Stops)), map[*duty]int{}
	for _, run := range runs {
		used[run.duty]++
		for _, trip := range run.trips {
			for _, stop := range trip {
				visits[stop]++
			}
		}
	}
	return visits, used
}

// describeRoute fills in a route's derived fields.
func (e *evaluator) describeRoute(run *itinerary) Route {
	route := Route{
		Vehicle: run.duty.ID, Depart: new(run.depart), Stops: slices.Clone(run.ids),
		Cost: run.cost(), Distance: run.distance, End: run.end, Visits: make([]Visit, len(run.ids)),
	}
	for i, c := range run.calls {
		route.Driving += c.drive
		route.Service += c.parking + c.service
		if i == len(route.Visits) {
			break
		}
		at := run.times[i]
		route.Visits[i] = Visit{Distance: c.distance, Arrive: at.arrive, Start: at.start, Leave: at.start + c.service, Late: at.late}
		if c.stop != nowhere && len(c.windows) > 0 {
			route.Visits[i].Window = new(at.window)
		}
	}
	if run.breakLeg != nowhere {
		route.Break, route.BreakStart = run.duty.Break.Duration, new(run.breakStart)
	}
	route.Waiting = max(0, document.WithoutDust(run.end-run.depart-route.Driving-route.Service-route.Break))
	e.describeLoads(run, &route)
	return route
}
