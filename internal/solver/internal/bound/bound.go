// Package bound proves a cost that no plan of routes is under, by branch, cut and price.
//
// One linear program has a row for each stop, the robust capacity cuts of Subramanyam (2018),
// and rows on the fleet. Its columns are first single legs, which give a bound quickly, and then
// whole trips, which give a much better one. No figure of the LP engine is taken on trust: a
// bound is worked out here from the engine's duals, and holds whatever those are.
package bound

import (
	"context"
	"errors"

	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Depot stands for where a fleet's trips start or end.
const Depot = -1

// A Problem asks for trips that visit each stop once, at the least cost.
type Problem struct {
	// Windows has, for each stop, the earliest and the latest start of service.
	Windows [][2]float64
	// Loads has, for each thing that fills a vehicle, each stop's amount. There is at least one.
	Loads [][]float64
	// Set, which may be nil, gives the worst case of the first load. It must be one that Grows.
	Set    *uncertainty.Loads
	Fleets []Fleet

	// Known is a plan to start from. Ceiling, which is above 0, is the highest bound worth proving.
	Known   []Trip
	Ceiling float64
}

// A Fleet makes trips of one sort.
type Fleet struct {
	// Count is the most trips, and MaxStops the most stops on one.
	Count, MaxStops int
	// Capacity has an entry for each load, which may be +Inf.
	Capacity []float64
	// Hours are the earliest start and the latest end of a trip.
	Hours [2]float64
	// Leg gives the cost of going from one stop to the next, which is never negative and +Inf where
	// the fleet cannot, and the least time between the starts of their service. Either may be Depot.
	Leg func(from, to int) (cost, minutes float64)
	// NeedsNext is set if this fleet makes trips only if the next one in the list makes one.
	NeedsNext bool
}

// A Trip is the stops that one of a fleet visits, in order.
type Trip struct {
	Fleet int
	Stops []int
}

// Tolerance is the share of the Ceiling within which a bound counts as having reached it.
const Tolerance = 1e-7

// MaxStops is the most stops of a problem.
const MaxStops = 1000

// Fits reports whether a problem is small enough for its tables of legs.
func Fits(stops, fleets int) bool {
	const mostLegs = 6 * MaxStops * MaxStops
	return stops <= MaxStops && stops*stops*fleets <= mostLegs
}

// errSpent ends a proof whose time or rounds have run out.
var errSpent = errors.New("the budget is spent")

// Prove returns a cost that no plan is under, from 0 to the Ceiling. It works until it can prove
// no more, ctx ends, or it has solved a number of linear programs; 0 rounds are no limit. An error
// is the engine's, and leaves the bound valid.
func Prove(ctx context.Context, p Problem, rounds int) (float64, error) {
	t := newTree(newModel(ctx, p), rounds)
	defer t.master.lp.Close()
	err := t.search(ctx)
	if errors.Is(err, errSpent) {
		err = nil
	}
	return t.bound(), err
}
