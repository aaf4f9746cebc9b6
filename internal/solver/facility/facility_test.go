package facility_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// On this line, opening a and c costs 20 + 2 x (1 + 3 x 1 + 0) = 28, and all three 33.
// Alone, a costs 10 + 2 x (1 + 27 + 10) = 86, b costs 5 + 2 x (4 + 12 + 5) = 47, and c costs 10 + 2 x (9 + 3) = 34.
const line = `{"kind": "facility", "travel": {"metric": "euclidean"}, "distance_cost": 2,
	"sites": [{"id": "a", "x": 0, "y": 0, "opening_cost": 10}, {"id": "b", "x": 5, "y": 0, "opening_cost": 5}, {"id": "c", "x": 10, "y": 0, "opening_cost": 10}],
	"customers": [{"id": "a", "x": 1, "y": 0}, {"id": "q", "x": 9, "y": 0, "demand": 3}, {"id": "r", "x": 10, "y": 0}]}`

const table = `{"kind": "facility", "sites": [{"id": "1", "opening_cost": 1}, {"id": "2", "opening_cost": 1}],
	"customers": [{"id": "p"}, {"id": "q"}, {"id": "r"}], "costs": [[1, null, null], [5, 2, null]]}`

func decode(t *testing.T, text string, edits ...string) *facility.Instance {
	t.Helper()
	in, err := kinds.Decode([]byte(strings.NewReplacer(edits...).Replace(text)))
	if err != nil {
		t.Fatal(err)
	}
	return in.(*facility.Instance)
}

func solve(t *testing.T, in *facility.Instance, options solver.Options) *solver.Pool {
	t.Helper()
	options.Iterations = 60
	pool, err := in.Solve(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return pool
}

func layoutOf(plan solver.Plan) *facility.Layout { return plan.Layout.(*facility.Layout) }

func scattered(sites, customers int) *facility.Instance {
	random, in := rand.New(rand.NewPCG(1, 2)), &facility.Instance{Travel: &facility.Travel{Metric: routing.Euclidean}}
	place := func(i int) routing.Place {
		return routing.Place{ID: fmt.Sprint(i), X: new(100 * random.Float64()), Y: new(100 * random.Float64())}
	}
	for i := range sites {
		in.Sites = append(in.Sites, facility.Site{Place: place(i), OpeningCost: 100 + 20*random.Float64()})
	}
	for i := range customers {
		in.Customers = append(in.Customers, facility.Customer{Place: place(i)})
	}
	return in
}

func TestThePoolHasTheCheapestPlanAndOneForEachOtherCount(t *testing.T) {
	pool := solve(t, decode(t, line), solver.Defaults())
	var got []string
	for _, plan := range pool.Plans {
		got = append(got, fmt.Sprint(layoutOf(plan).Open, plan.Cost, plan.LowerBound, plan.Simulation))
	}
	if want := []string{"[a c] 28 28 <nil>", "[a b c] 33 28 <nil>", "[c] 34 28 <nil>"}; !slices.Equal(got, want) || !strings.Contains(pool.Reason, "No plan costs less") {
		t.Errorf("got %q (%s), want %q", got, pool.Reason, want)
	}
	want := facility.Catchment{Site: "c", Customers: []string{"q", "r"}, Demand: 4, OpeningCost: 10, ServingCost: 6, Reach: &facility.Reach{Mean: 0.5, Farthest: 1}}
	if got := layoutOf(pool.Plans[0]).Catchments[1]; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if alone := solve(t, decode(t, line), solver.Options{Levels: []float64{0}}); len(alone.Plans) != 1 {
		t.Errorf("level 0 has %d plans", len(alone.Plans))
	}
}

func TestACustomerThatNoSiteReachesIsLeftOut(t *testing.T) {
	for _, method := range facility.Methods() {
		plan := solve(t, decode(t, table), solver.Options{Method: method}).Plans[0]
		if plan.Cost != 5 || plan.LowerBound != 5 || len(plan.Unserved) != 1 || plan.Unserved[0].Stop != "r" {
			t.Errorf("%s: got %+v", method, plan)
		}
	}
}

func TestACustomerIsLeftOutOnceAndWithItsCause(t *testing.T) {
	in := decode(t, table, `"kind": "facility"`, `"kind": "facility", "services": 2`)
	want := []solver.Unserved{
		{Stop: "q", Reason: "left_out", Message: "No open site of service 2 has a way to it, though another site has."},
		{Stop: "r", Reason: "no_way", Message: "No site has a way to it. Check where it is, or add a site that reaches it."},
	}
	if got := solve(t, in, solver.Options{}).Plans[0].Unserved; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestIterationsRepeatWhateverTheThreads(t *testing.T) {
	in := scattered(80, 120)
	in.Variation = decode(t, line, `"distance_cost": 2`, `"variation": {"demand": {"law": "gamma", "cv": 0.3}}`).Variation
	for _, method := range facility.Methods() {
		one, _ := json.Marshal(solve(t, in, solver.Options{Method: method, Days: 100, Seed: 3, Threads: 1}))
		many, _ := json.Marshal(solve(t, in, solver.Options{Method: method, Days: 100, Seed: 3, Threads: 4}))
		if string(one) != string(many) {
			t.Errorf("%s gives another pool on four threads", method)
		}
	}
}

// The best plan's customers cost 2, 6 and 0, so a day has a mean of 28 and a deviation of 0.1 x sqrt(40).
func TestDaysCostWhatTheirDemandDoes(t *testing.T) {
	in := decode(t, line, `"distance_cost": 2`, `"distance_cost": 2, "variation": {"demand": {"law": "normal", "cv": 0.1}}`)
	days := solve(t, in, solver.Defaults()).Plans[0].Simulation
	if p95 := 28 + 1.645*0.1*math.Sqrt(40); math.Abs(days.MeanCost-28) > 0.03 || math.Abs(days.P95Cost-p95) > 0.05 || days.Reliability != 1 {
		t.Errorf("got %+v, want a 95th percentile of %g", days, p95)
	}
}

func TestAStoppedRunKeepsItsPlanAndAnotherGoesOnFromIt(t *testing.T) {
	in := scattered(80, 120)
	ctx, stop := context.WithCancel(t.Context())
	var reported *solver.Pool
	stopped, err := in.Solve(ctx, solver.Options{Seconds: 600, Progress: func(p *solver.Pool) { reported = p; stop() }})
	if err != nil || stopped.Plans[0].Cost > reported.Plans[0].Cost {
		t.Fatalf("got %v and %v", stopped, err)
	}
	best := solve(t, in, solver.Options{})
	resumed, err := in.Solve(t.Context(), solver.Options{Iterations: 1, Method: "randcfh-tiny", Start: best})
	if err != nil || resumed.Plans[0].Cost > best.Plans[0].Cost {
		t.Errorf("got %v and %v, want %g", resumed, err, best.Plans[0].Cost)
	}
}

func TestARunThatIsCutShortSimulatesItsDaysOrSaysSo(t *testing.T) {
	in := scattered(10, 500)
	in.Variation = decode(t, line, `"distance_cost": 2`, `"variation": {"demand": {"law": "gamma", "cv": 0.3}}`).Variation
	ctx, stop := context.WithCancel(t.Context())
	stopped, err := in.Solve(ctx, solver.Options{Seconds: 600, Days: 300, Progress: func(*solver.Pool) { stop() }})
	if err != nil || stopped.Plans[0].Simulation.Days < 300 && len(stopped.Notes) == 0 {
		t.Errorf("got %+v and %v", stopped, err)
	}
	hurried, err := in.Solve(t.Context(), solver.Options{Seconds: 0.01, Days: 1_000_000, Threads: 1, Levels: []float64{0}})
	if err != nil || !strings.Contains(strings.Join(hurried.Notes, " "), "of the 1000000 days") {
		t.Errorf("got %+v and %v", hurried, err)
	}
}

func wantFault(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestGivenPlansAreEvaluated(t *testing.T) {
	in := decode(t, line)
	evaluate := func(plan string) (*solver.Pool, error) {
		pool, err := solver.DecodePool([]byte(`{"plans": [`+plan+`]}`), in)
		if err != nil {
			return nil, err
		}
		return in.Evaluate(t.Context(), pool, solver.Defaults())
	}
	if pool, err := evaluate(`{"open": ["b"]}`); err != nil || pool.Plans[0].Cost != 47 {
		t.Errorf("got %v and %v", pool, err)
	}
	for plan, want := range map[string]string{
		`{"open": []}`: "plans[0].open: it names no site", `{"open": ["z"]}`: `no site "z"`, `{"open": ["a", "a"]}`: "listed twice",
		`{"open": ["a"], "hosts": [2]}`: "plans[0].hosts[0]", `{"open": ["a"], "hosts": [1, 1]}`: "plans[0].hosts: it has 2",
	} {
		_, err := evaluate(plan)
		wantFault(t, err, want)
	}
}

func TestFaultsNameTheirField(t *testing.T) {
	for _, c := range [][4]string{
		{table, `[5, 2, null]`, `[5, 2]`, `costs[1]: the table is ragged: the row of site "2" has 2 entries`},
		{table, `[5, 2, null]`, `[5, -2, 1]`, `costs[1][1]: -2 is out of range`},
		{table, `[[1, null, null], [5, 2, null]]`, `[[null, null, null], [null, null, null]]`, `no site can serve any customer`},
		{table, `"kind": "facility"`, `"kind": "facility", "distance_cost": 1`, `distance_cost: the table of costs has no distances`},
		{table, `"kind": "facility"`, `"kind": "facility", "services": 3`, `has 2 sites for 3`},
		{line, `, "opening_cost": 5`, ``, `sites[1].opening_cost`},
		{line, `"id": "b"`, `"id": "a"`, `sites[1].id: "a" is the id of sites[0] too`},
		{line, `"euclidean"`, `"geo"`, `customers[0]: the geo metric needs lat and lon`},
		{line, `"euclidean"`, `"hops", "links": [["a", "b"]]`, `sites[2].id: no link has an end at "c"`},
		{line, `"euclidean"`, `"euclidean", "links": []`, `travel.links: it does not belong`},
		{line, `"distance_cost": 2`, `"variation": {"travel": {"law": "normal", "cv": 0.1}}`, `only demand changes`},
	} {
		_, err := kinds.Decode([]byte(strings.Replace(c[0], c[1], c[2], 1)))
		wantFault(t, err, c[3])
	}
	for want, options := range map[string]solver.Options{
		"method:": {Method: "acs"}, "levels:": {Levels: []float64{0, 1}}, "reliability:": {Reliability: 0.9, Days: 1000}, "rank:": {Rank: "mean"},
	} {
		wantFault(t, decode(t, line).Check(options), want)
	}
}

func TestOpenSitesBecomeDepots(t *testing.T) {
	in := decode(t, line)
	routes, err := in.Routing(layoutOf(solve(t, in, solver.Options{}).Plans[0]))
	if err != nil {
		t.Fatal(err)
	}
	pool, err := routes.Solve(t.Context(), solver.Options{Iterations: 50})
	if err != nil || pool.Plans[0].Cost != 4 || routes.Depots[0].ID != "site-a" || routes.Depots[1].ID != "c" {
		t.Errorf("got %v and %v from the depots %v", pool, err, routes.Depots)
	}
	_, err = decode(t, table).Routing(&facility.Layout{Open: []string{"1"}})
	wantFault(t, err, "coordinates")
}
