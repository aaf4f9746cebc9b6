package routing

import (
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

func solvedLine(t *testing.T, line lineCase) *solver.Pool {
	t.Helper()
	return solved(t, line.instance(t), solver.Options{Seed: 1, Iterations: 1000, Threads: 1, Levels: []float64{1}})
}

// On the line, a route costs twice its furthest stop: 20, 40 or 60.
func TestSolveKeepsEachRule(t *testing.T) {
	type line = lineCase
	const four, one, ten = `"demand":[4]`, `"count":1`, `"capacity":[10]`
	for name, c := range map[string]struct {
		lineCase
		objective float64
		unserved  string // stops and reasons
	}{
		"no rules": {line{}, 60, ""},
		// Only two fit: a alone and b with c, 20 + 60.
		"capacity":      {line{van: ten, a: four, b: four, c: four}, 80, ""},
		"a second load": {line{van: `"capacity":[10,2]`, a: `"demand":[1,1]`, b: `"demand":[1,1]`, c: `"demand":[1,1]`}, 80, ""},
		// 0.1 + 0.2 + 0.3 exceeds 0.6 in floating point, and must still fit.
		"decimals":  {line{van: `"capacity":[0.6]`, a: `"demand":[0.1]`, b: `"demand":[0.2]`, c: `"demand":[0.3]`}, 60, ""},
		"too large": {line{van: ten, c: `"demand":[14]`}, 40, "c too_large"},
		// b's pickup fits only once a and c have had their 5, and a closes first: a c b is 60.
		"pickup after deliveries": {line{van: ten, a: `"demand":[5],"windows":[[0,10]]`, b: `"pickup":[10]`, c: `"demand":[5]`}, 60, ""},
		// a must come first, and then its pickup leaves no room for c's delivery: 20 + 60.
		"pickup in the way": {line{van: ten, a: `"pickup":[8],"windows":[[0,10]]`, c: four}, 80, ""},
		// c is reached at 30, too late for its first window. It waits until 100, and is back at 130.
		"second window":       {line{van: `"distance_cost":0,"hour_cost":60`, a: `"windows":[[10,10]]`, c: `"windows":[[0,20],[100,110]]`}, 20 + 60, ""},
		"waiting is cheaper":  {line{van: one + `,"hour_cost":60`, a: `"windows":[[10,10]]`, c: `"windows":[[0,20],[100,110]]`}, 60 + 130, ""},
		"window out of reach": {line{c: `"windows":[[0,29]]`}, 40, "c window"},
		// Leaving at 23:40, c is reached at 00:10 and the van is back at 00:40.
		"crossing midnight": {line{van: `"shift":[1420,1480]`, c: `"windows":[[1445,1450]]`}, 60, ""},
		"shift":             {line{van: `"shift":[100,150]`}, 40, "c shift"},
		// 60 to drive and 30 of service are an hour and a half at 20.
		"hour cost":  {line{van: `"hour_cost":20`, b: `"service":30`}, 60 + 30, ""},
		"most stops": {line{van: `"max_stops":2`}, 80, ""},
		// All three take 60 + 15; b with c takes 70.
		"longest duration": {line{van: `"max_duration":70`, a: `"service":5`, b: `"service":5`, c: `"service":5`}, 80, ""},
		"longest distance": {line{van: `"max_distance":59`}, 40, "c max_distance"},
		"open route":       {line{van: `"end":"open"`}, 30, ""},
		"other end depot":  {line{van: `"end":"far"`, depots: farDepot}, 35, ""},
		// The break falls at 15, halfway from a to b, and the paid day grows to 90.
		"break on a leg":   {line{van: `"hour_cost":60,"shift":[0,90],"break":{"window":[15,15],"duration":30}`}, 60 + 90, ""},
		"break not needed": {line{van: `"hour_cost":60,"break":{"window":[30,60],"duration":30}`}, 60 + 60, ""},
		// With the break, c is reached at 60.
		"break in the way": {line{van: lunchAt15, c: `"windows":[[0,59]]`}, 40, "c break"},
		// One van makes the trips a and b c, and pays its fixed cost once.
		"reload": {line{van: ten + `,"fixed_cost":100,"reload":5`, a: four, b: four, c: four}, 180, ""},
		// The two trips take 85 with the reload, so the shift calls for a second van.
		"no time to reload": {line{van: ten + `,"fixed_cost":100,"reload":5,"shift":[0,84]`, a: four, b: four, c: four}, 280, ""},
		"no room":           {line{van: ten + "," + one, a: four, b: four, c: four}, 40, "c no_room"},
		// c fills the van, and outweighs a and b together.
		"priority": {line{van: ten + "," + one, a: four, b: four, c: `"demand":[10],"priority":1`}, 60, "a no_room b no_room"},
		// a and b share an address 10 away: 20 to drive, and 7 to park once. c is at the hub.
		"parking": {line{
			van: `"hour_cost":60`, a: `"parking":7`, b: `"parking":7`,
			travel: `{"metric":"matrix","distance":[[0,10,10,0],[10,0,0,10],[10,0,0,10],[0,10,10,0]]}`,
		}, 20 + 27, ""},
		// c is 3 minutes late, at 2 each.
		"lateness":         {line{c: `"windows":[[0,27]]`, top: `"lateness":{"tolerance":5,"minute_cost":2}`}, 66, ""},
		"beyond tolerance": {line{c: `"windows":[[0,24]]`, top: `"lateness":{"tolerance":5}`}, 40, "c window"},
		// Only the bike may come to a: 20 x 2 + 60. All on the bike would be 120.
		"site rule":          {line{vehicles: `{"id":"bike","depot":"hub","distance_cost":2}`, a: `"vehicles":["bike"]`}, 100, ""},
		"no allowed vehicle": {line{vehicles: `{"id":"bike","depot":"hub","count":0}`, c: `"vehicles":["bike"]`}, 40, "c no_vehicle"},
		// Two vans cost 80 + 2 x 30, and the truck 60 + 70.
		"mixed fleet": {line{van: ten + `,"fixed_cost":30`, vehicles: `{"id":"truck","depot":"hub","capacity":[12],"fixed_cost":70}`, a: four, b: four, c: four}, 130, ""},
		// a from the hub is 20, and b and c from the yard at 32 are 24.
		"two depots": {line{van: ten, depots: `{"id":"yard","x":32,"y":0}`, vehicles: `{"id":"other","depot":"yard",` + ten + `}`, a: four, b: four, c: four}, 44, ""},
		"no way":     {line{travel: noWayToB}, 60, "b no_way"},
		// The only round is hub, c, a, b, hub.
		"only through each other": {line{travel: `{"metric":"matrix","distance":[[0,null,null,1],[null,0,2,null],[4,null,0,null],[null,8,null,0]]}`}, 15, ""},
		"count 0":                 {line{van: `"count":0`, vehicles: `{"id":"bike","depot":"hub","distance_cost":2}`}, 120, ""},
		"all at one point":        {line{van: ten + `,"fixed_cost":7`, a: four, b: four, c: four, travel: `{"metric":"matrix","distance":[[0,0,0,0],[0,0,0,0],[0,0,0,0],[0,0,0,0]]}`}, 14, ""},
		"zero costs":              {line{van: ten + `,"distance_cost":0`, a: four, b: four, c: four}, 0, ""},
		// Three stops of 3 fit as planned, but 9 + 2 x 1.5 do not.
		"demand set": {line{van: ten, a: `"demand":[3]`, b: `"demand":[3]`, c: `"demand":[3]`, top: twoOfHalf}, 80, ""},
		// a c b has no leg over 20, where a b c comes home by one of 30.
		"cost budget": {line{top: `"protection":{"cost":{"deviation":0.5,"gamma":1}}`}, 60 + 10, ""},
		// Delayed, the van would miss a's first window, so it aims at the second.
		"time budget and a second window": {line{a: `"windows":[[0,12],[100,200]]`, b: `"demand":[2]`, c: `"demand":[2]`, van: `"capacity":[1]`,
			top: `"protection":{"time":{"deviation":0.5,"share":1}}`}, 20, "b too_large c too_large"},
		// c can be reached at 45 whichever way.
		"time budget": {line{c: `"windows":[[0,44]]`, top: `"protection":{"time":{"deviation":0.5,"share":1,"late_penalty":9}}`}, 69, ""},
	} {
		t.Run(name, func(t *testing.T) {
			plan := solvedLine(t, c.lineCase).Plans[0]
			var unserved []string
			for _, left := range plan.Unserved {
				unserved = append(unserved, left.Stop, left.Reason)
			}
			if wantFigure(t, "objective", plan.Objective, c.objective, 1e-6); strings.Join(unserved, " ") != c.unserved {
				t.Errorf("unserved %v, want %q", unserved, c.unserved)
			}
		})
	}
}

func TestSolveOneStop(t *testing.T) {
	in := lineCase{top: `"variation":{"travel":{"law":"normal","cv":0.2}}`, a: `"windows":[[0,12]]`}.instance(t)
	in.Stops = in.Stops[:1]
	pool := solved(t, in, solver.Options{Seed: 1, Iterations: 50, Days: 2000})
	if len(pool.Plans) != 1 || pool.Plans[0].Cost != 20 {
		t.Fatalf("%d plans, the first at %g", len(pool.Plans), pool.Plans[0].Cost)
	}
	wantFigure(t, "reliability", pool.Plans[0].Simulation.Reliability, 0.841, 0.03) // one deviation to spare
}

func TestSolveSaysWhatBalanceCosts(t *testing.T) {
	// Two vans share the loads 4, 2 and 2. Cheapest is a and b c, which is even too. With the 4 at b,
	// a and b c carry 2 and 6 for 80 x (1 + 0.5), and b and a c carry 4 each for 100.
	pool := solvedLine(t, lineCase{van: `"capacity":[6],"count":2`, a: `"demand":[2]`, b: `"demand":[4]`, c: `"demand":[2]`, top: `"balance":{"by":"load"}`})
	wantFigure(t, "objective", pool.Plans[0].Objective, 100, 1e-9)
	wantNote(t, pool, "costs 20 more (25%): they range over 4 to 4, against 2 to 6 without")
}

func wantNote(t *testing.T, pool *solver.Pool, part string) {
	t.Helper()
	if !slices.ContainsFunc(pool.Notes, func(note string) bool { return strings.Contains(note, part) }) {
		t.Errorf("no note says %q: %q", part, pool.Notes)
	}
}

func TestSolveChoosesTheDeparture(t *testing.T) {
	type line = lineCase
	const (
		paid, first = `"count":1,"hour_cost":6`, `"windows":[[100,104]]`
		traffic     = `"variation":{"travel":{"law":"normal","cv":0.3}}`
		delays      = `"protection":{"time":{"deviation":0.6,"share":1}}`
	)
	for name, c := range map[string]struct {
		lineCase
		earliest, latest float64
	}{
		"at once": {line{van: `"shift":[20,500]`}, 20, 20},
		// From 90 to 94 nothing waits, and 90 leaves the most in hand.
		"earliest of the leanest": {line{van: paid, a: first, b: `"windows":[[110,300]]`, c: `"windows":[[120,300]]`}, 90, 90},
		// a's window keeps the van from leaving after 94, so some waiting for b remains.
		"least waiting":  {line{van: paid, a: first, b: `"windows":[[200,300]]`, c: `"windows":[[200,300]]`}, 94, 94},
		"unpaid waiting": {line{van: `"count":1`, a: first, b: `"windows":[[200,300]]`, c: `"windows":[[200,300]]`}, 94, 94},
		// The leg to a can take 16, so 88 is the last safe time.
		"time budget": {line{van: paid, a: first, b: `"windows":[[110,300]]`, c: `"windows":[[120,300]]`, top: delays}, 88, 88},
		// At 90 the van has 4 minutes in hand against a deviation of 3.
		"risk": {line{van: paid, a: first, b: `"windows":[[110,300]]`, c: `"windows":[[120,300]]`, top: traffic}, 70, 87},
	} {
		t.Run(name, func(t *testing.T) {
			route := firstRoute(solvedLine(t, c.lineCase).Plans[0])
			if depart := *route.Depart; depart < c.earliest-1e-6 || depart > c.latest+1e-6 {
				t.Errorf("leaves at %g, want %g to %g", depart, c.earliest, c.latest)
			}
		})
	}
}

func TestEvaluateChoosesTheSameDepartures(t *testing.T) {
	forRandomInstances(t, 60, 3, 12, func(t *testing.T, d drawer) {
		// A level that prices risk leaves by its own price, which a bare plan does not carry.
		options := solver.Options{Seed: 1, Iterations: 40, Threads: 1, Levels: []float64{0}}
		if d.Protection != nil {
			options.Levels = []float64{0, 0.5, 1}
		}
		if d.IntN(2) == 0 {
			d.drawVariation()
		}
		pool := solved(t, d.Instance, options)
		var want []string
		for _, plan := range pool.Plans {
			want = append(want, sayRoutes(routesOf(plan)))
			for i := range routesOf(plan) {
				routesOf(plan)[i].Depart = nil
			}
		}
		again, err := d.Evaluate(t.Context(), pool, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for i, plan := range again.Plans {
			if got := sayRoutes(routesOf(plan)); got != want[i] {
				t.Errorf("plan %d: %s, solved as %s", i, got, want[i])
			}
		}
	})
}
