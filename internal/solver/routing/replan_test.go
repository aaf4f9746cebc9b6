package routing

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func routesIn(plan solver.Plan) []Route { return plan.Layout.(*Layout).Routes }

func newOrder(id string) Stop {
	return Stop{Place: Place{ID: id, X: new(40.0), Y: new(45.0)}, Demand: []float64{5}}
}

func replanned(t *testing.T, in *Instance, plan solver.Plan, change Replan, options solver.Options) *solver.Pool {
	t.Helper()
	revised, origin, err := in.Revise(plan, change)
	if err != nil {
		t.Fatal(err)
	}
	options.Origin = origin
	pool, err := revised.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return pool
}

func TestLockedRoutesAreInEveryPlan(t *testing.T) {
	stated := withProtection(uncertainty.Protection{Demand: &uncertainty.DemandSet{Set: uncertainty.Cardinality, Deviation: &document.Numbers{All: 0.2}, Gamma: new(2.0)}})
	for name, c := range map[string]struct {
		in      *Instance
		options solver.Options
	}{
		"plain":     {scattered(50), solver.Options{}},
		"varying":   {scattered(50, withWindows, withVolatileDemand, withTraffic), solver.Options{Baseline: true}},
		"protected": {scattered(50, stated), solver.Options{Levels: []float64{0, 1}}},
		"published": {scattered(50), solver.Options{Method: ils}},
	} {
		t.Run(name, func(t *testing.T) {
			first := solved(t, c.in, briefly(300))
			plan := first.Plans[len(first.Plans)-1]
			before := routesIn(plan)
			cancelled := before[2].Stops[0]
			c.options.Seed, c.options.Iterations, c.options.Days = 2, 100, 500
			pool := replanned(t, c.in, plan, Replan{Lock: []int{1, 2}, Cancel: []string{cancelled}, Add: []Stop{newOrder("rush")}}, c.options)
			for p, plan := range pool.Plans {
				after := routesIn(plan)
				for r := range 2 {
					if !sameVisits(after[r], before[r]) || *after[r].Depart != *before[r].Depart || !after[r].Locked {
						t.Errorf("plan %d: route %d went from %v to %v", p, r+1, before[r].Stops, after[r].Stops)
					}
				}
				told := strings.Join(plan.Changes, " ")
				if len(plan.Violations)+len(plan.Unserved) > 0 || !strings.Contains(told, "(2 locked)") ||
					!strings.Contains(told, "Cancelled: "+cancelled) || !strings.Contains(told, "takes the new order rush") {
					t.Errorf("plan %d: %v %v %s", p, plan.Violations, plan.Unserved, told)
				}
			}
			if fewest := pool.Plans[len(pool.Plans)-1]; fewest.Label != solver.FewestChanges || !strings.Contains(fewest.Changes[0], "0 stops moved") {
				t.Errorf("the last plan is %q: %v", fewest.Label, fewest.Changes)
			}
		})
	}
}

func TestReliabilityCountsLockedRoutes(t *testing.T) {
	in := scattered(60, withVolatileDemand)
	// The fullest route of a fairly safe plan leaves the others less to spend.
	options := solver.Options{Seed: 1, Iterations: 2000, Days: 10_000, Reliability: 0.7}
	first := solved(t, in, options)
	plan := first.Plans[first.Recommended]
	worst := 0
	for i, route := range routesIn(plan) {
		if route.Risk.Bad > routesIn(plan)[worst].Risk.Bad {
			worst = i
		}
	}
	ceiling := 1 - routesIn(plan)[worst].Risk.Bad
	options.Reliability = ceiling - 0.04
	pool := replanned(t, in, plan, Replan{Lock: []int{worst + 1}}, options)
	if got := pool.Plans[pool.Recommended].Simulation.Reliability; got < options.Reliability || got > ceiling {
		t.Errorf("wanted %.3f under a ceiling of %.3f: %s", options.Reliability, ceiling, sayPool(pool))
	}
	options.Reliability = (1 + ceiling) / 2
	if pool := replanned(t, in, plan, Replan{Lock: []int{worst + 1}}, options); !strings.Contains(sayPool(pool), "Unlock route") {
		t.Error(sayPool(pool))
	}
}

func TestWithdrawnVehicleIsNotUsed(t *testing.T) {
	in := scattered(40)
	plan := solved(t, in, briefly(300)).Plans[0]
	used := len(routesIn(plan))
	pool := replanned(t, in, plan, Replan{Withdraw: []int{1, 1}, Lock: []int{2}}, briefly(300))
	for _, plan := range pool.Plans {
		if len(routesIn(plan)) != used-1 || len(plan.Violations) > 0 || !strings.Contains(strings.Join(plan.Changes, " "), "former route 1 is no longer driven") {
			t.Errorf("%d routes of %d: %v", len(routesIn(plan)), used, plan.Changes)
		}
	}
	if in.Vehicles[0].Count != nil || !strings.Contains(pool.Notes[0], "route 1 is out") {
		t.Errorf("count %v, notes %q", in.Vehicles[0].Count, pool.Notes)
	}
}

func TestEverythingLocked(t *testing.T) {
	in := scattered(5, withTraffic)
	plan := solved(t, in, briefly(50)).Plans[0]
	pool := replanned(t, in, plan, Replan{Lock: []int{1}}, briefly(50))
	if len(pool.Plans) != 1 || pool.Plans[0].Cost != plan.Cost || !reflect.DeepEqual(pool.Plans[0].Simulation, plan.Simulation) {
		t.Error(sayPool(pool))
	}
}

func TestReviseNamesWhatIsWrong(t *testing.T) {
	in := scattered(3)
	plan := solver.Plan{Layout: &Layout{Routes: vanRoutes("s0 s1 | s2", 0)}}
	for want, change := range map[string]Replan{
		"lock: the plan has no route 3":  {Lock: []int{3}},
		"withdraw: route 1 is locked":    {Lock: []int{1}, Withdraw: []int{1}},
		`cancel: "s1" is on route 1`:     {Lock: []int{1}, Cancel: []string{"s1"}},
		`cancel: there is no order "s9"`: {Cancel: []string{"s9"}},
		"cancel: no order would be left": {Cancel: []string{"s0", "s1", "s2"}},
		`add[0].id: "hub" is taken`:      {Add: []Stop{newOrder("hub")}},
		"add[1]":                         {Add: []Stop{newOrder("a"), {Place: Place{ID: "b"}}}},
	} {
		if _, _, err := in.Revise(plan, change); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("wanted %q, got %v", want, err)
		}
	}
}

func TestWithStopsKeepsEveryListInStep(t *testing.T) {
	at := func(id string, x float64) Stop {
		return Stop{Place: Place{ID: id, X: &x, Y: new(0.0)}, Demand: []float64{x}}
	}
	in := scattered(1)
	in.Stops = []Stop{at("a", 1), at("b", 2), at("c", 4)}
	// Roads are twice the straight line.
	in.Travel = Travel{Metric: Matrix, Distance: document.Matrix{{0, 2, 4, 8}, {2, 0, 2, 6}, {4, 2, 0, 4}, {8, 6, 4, 0}}}
	in.Today = Rounds(vanRoutes("b | a hub b c", 0))
	in.Variation = &uncertainty.Variation{
		Demand: &uncertainty.Law{Law: uncertainty.History, Days: [][]float64{{10, 20, 40}, {1, 2, 4}}},
		Travel: &uncertainty.Law{Law: uncertainty.Normal, CV: &document.Numbers{Each: []float64{0.1, 0.2, 0.4}}},
	}
	in.Protection = &uncertainty.Protection{Demand: &uncertainty.DemandSet{
		Set: uncertainty.Budget, Low: []float64{1, 2, 3}, High: []float64{5, 6, 7}, Groups: []uncertainty.Group{{Stops: []string{"a", "b"}, Limit: 9}},
	}}
	revised, notes := in.WithStops([]Stop{in.Stops[2], in.Stops[0], at("d", 5)})
	if err := revised.Validate(); err != nil || len(notes) != 1 {
		t.Fatal(err, notes)
	}
	set := revised.Protection.Demand
	for i, pair := range [][2]any{
		{revised.Travel.Distance[3], document.Row{10, 2, 8, 0}}, // those of c, and 2 x 1 further
		{revised.Variation.Demand.Days[0], []float64{40, 10, 5}},
		{revised.Variation.Travel.CV.Each, []float64{0.4, 0.1, 0.4}},
		{set.High, []float64{7, 5, 5}},
		{set.Groups, []uncertainty.Group{{Stops: []string{"a"}, Limit: 7}}}, // 9 less b's low
		{revised.Today[0].Stops, []string{"a", "hub", "c"}},
		{in.Protection.Demand.Groups[0].Stops, []string{"a", "b"}},
	} {
		if !reflect.DeepEqual(pair[0], pair[1]) {
			t.Errorf("%d: got %v, want %v", i, pair[0], pair[1])
		}
	}
}

func TestTodaysRoutesEndThePool(t *testing.T) {
	in := scattered(20, withVolatileDemand)
	in.Today = Rounds(vanRoutes(strings.Join(in.stopIDs()[1:], " | "), 0))
	pool := solved(t, in, briefly(200))
	today := pool.Plans[len(pool.Plans)-1]
	if today.Label != solver.TodaysRoutes || today.Simulation.Costs.Width != pool.Plans[0].Simulation.Costs.Width ||
		!strings.Contains(pool.Gain, "% less (vehicles: 2 in place of 19)") || !strings.Contains(pool.Gain, "leave out 1 stop") {
		t.Errorf("%q: %s", today.Label, pool.Gain)
	}
}

func TestExtendKeepsTheOtherPlans(t *testing.T) {
	in, options := scattered(30, withVolatileDemand), briefly(200)
	pool := solved(t, in, options)
	last := len(pool.Plans) - 1
	twin := solver.Plan{Label: solver.Edited, Layout: &Layout{Routes: Routes(Rounds(routesIn(pool.Plans[last])))}}
	extended, err := solver.Extend(t.Context(), in, pool, twin, options)
	if err != nil {
		t.Fatal(err)
	}
	if added := extended.Plans[last+1]; added.Label != solver.Edited || !reflect.DeepEqual(added.Simulation, pool.Plans[last].Simulation) {
		t.Errorf("the same routes fared %+v", added.Simulation)
	}
	if extended.Plans = slices.Delete(extended.Plans, last+1, last+2); !reflect.DeepEqual(extended, pool) {
		t.Errorf("the pool changed: %s", sayPool(extended))
	}
}
