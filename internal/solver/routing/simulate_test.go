package routing

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"strconv"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func simulatedLine(t *testing.T, line lineCase, routes string) solver.Plan {
	t.Helper()
	const days = 20_000
	e := newEvaluator(line.instance(t))
	plans := []solver.Plan{e.plan(vanRoutes(routes, 0), 1)}
	e.simulate(t.Context(), plans, days, 1, 1)
	wantFigure(t, "reliability alone", e.reliability(t.Context(), plans, days, 1, 2)[0], plans[0].Simulation.Reliability, 0)
	return plans[0]
}

func TestSimulationAgainstClosedForms(t *testing.T) {
	type line = lineCase
	const (
		loads   = `"variation":{"demand":{"law":"uniform","spread":0.5}}`
		legs    = `"variation":{"travel":{"law":"uniform","spread":0.5}}`
		serving = `"variation":{"service":{"law":"uniform","spread":0.5}}`
		// One standard deviation leaves this share below it.
		oneSigma = 0.8413
	)
	for name, c := range map[string]struct {
		lineCase
		routes            string // "a b c" if empty
		reliability, cost float64
	}{
		// The sum has mean 70 and deviation 5. It runs short at c, which is 60 there and back.
		"normal demand": {line{van: `"capacity":[75]`, a: `"demand":[30]`, c: `"demand":[40]`, top: `"variation":{"demand":{"law":"normal","cv":0.1}}`},
			"", oneSigma, 60 + 60*(1-oneSigma)},
		// The second load is 5 to 15, against 12. A refill adds 20 of distance and 20 + 6 paid minutes.
		"refill with paid hours": {line{van: `"capacity":[99,12],"hour_cost":60,"reload":6`, a: `"demand":[1,10]`, top: loads}, "", 0.7, 120 + 0.3*46},
		// 35 against 10 takes three more trips of 40.
		"several refills": {line{van: `"capacity":[10]`, b: `"demand":[10]`, top: `"variation":{"demand":{"law":"history","days":[[0,35,0],[0,10,0]]}}`}, "", 0.5, 120},
		"trips apart":     {line{van: `"capacity":[15],"reload":0`, a: `"demand":[10]`, c: `"demand":[10]`, top: loads}, "a hub b c", 1, 80},
		// The pickup and the delivery are on board together only if the pickup comes first.
		"pickup first": {line{van: `"capacity":[20]`, a: `"pickup":[10]`, c: `"demand":[10]`, top: loads}, "", 0.5, 90},
		"pickup last":  {line{van: `"capacity":[14]`, a: `"pickup":[10]`, c: `"demand":[5]`, top: loads}, "c b a", 0.9, 62},
		"late":         {line{a: `"windows":[[0,12]]`, top: legs}, "", 0.7, 60},
		"tolerance":    {line{a: `"windows":[[0,12]]`, top: legs + `,"lateness":{"tolerance":2}`}, "", 0.9, 60},
		// A later window is no help: the customer was told the first.
		"planned window": {line{a: `"windows":[[0,12],[13,99]]`, top: legs}, "", 0.7, 60},
		// The wait at a takes up all delay before it.
		"waiting": {line{a: `"windows":[[50,60]]`, b: `"windows":[[0,61]]`, top: legs}, "", 0.6, 60},
		// The legs out and home are independent, so their sum is triangular from 10 to 30.
		"overtime": {line{van: `"shift":[0,25]`, top: legs}, "a", 0.875, 20},
		// The four legs add up to a variance of 0.15 x 60.
		"variance by leg": {line{van: `"shift":[0,63]`, top: `"variation":{"travel":{"law":"normal","variance_factor":0.15}}`}, "", oneSigma, 60},
		// All legs share one factor of sigma 0.198, which stays under 1.2 with Phi((ln 1.2 + 0.0196) / 0.198).
		"day factor": {line{van: `"shift":[0,72]`, top: `"variation":{"travel":{"law":"normal","cv":0,"day_cv":0.2}}`}, "", 0.8461, 60},
		"service":    {line{van: `"shift":[0,84],"hour_cost":60`, b: `"service":20`, top: serving}, "", 0.7, 140},
		// The break is planned after b, left at 40 to 60. When that is past 55 it comes before b, which is then late.
		"break moves earlier": {line{van: `"break":{"window":[0,55],"duration":30},"hour_cost":60`, b: `"service":20,"windows":[[30,45]]`, top: serving}, "", 0.75, 60 + 120 + 0.25*-10},
		// The day takes 70 to 90 minutes, and past 85 needs a break of 30.
		"break becomes due": {line{van: `"break":{"window":[0,85],"duration":30},"hour_cost":60`, b: `"service":20`, top: serving}, "", 1, 140 + 0.25*30},
		// Each leg is raised on half of the days, by half.
		"within a cost budget": {line{top: `"protection":{"cost":{"deviation":0.5,"gamma":4}}`}, "", 1, 75},
		"within a time budget": {line{b: `"windows":[[0,25]]`, c: `"windows":[[0,40]]`, top: `"protection":{"time":{"deviation":0.5,"share":0.5}}`}, "", 1, 60},
		"beyond a time budget": {line{a: `"windows":[[0,12]]`, top: `"protection":{"time":{"deviation":0.5,"share":0.25,"late_penalty":9}}`}, "", 0.75, 60},
		"within a demand set":  {line{van: `"capacity":[12.5]`, a: `"demand":[2]`, b: `"demand":[3]`, c: `"demand":[4]`, top: twoOfHalf}, "", 1, 60},
		"late as planned":      {line{a: `"windows":[[0,5]]`, top: loads}, "", 0, 60},
	} {
		t.Run(name, func(t *testing.T) {
			got := simulatedLine(t, c.lineCase, cmp.Or(c.routes, "a b c")).Simulation
			wantFigure(t, "reliability", got.Reliability, c.reliability, 4*math.Sqrt(c.reliability*(1-c.reliability)/float64(got.Days)))
			wantFigure(t, "mean cost", got.MeanCost, c.cost, 0.01*c.cost)
		})
	}
}

func TestSimulationSaysWhereTheRiskIs(t *testing.T) {
	// b wants 5 to 15, against 12. Its refill takes 40 minutes, which makes c late and the van end at 100.
	plan := simulatedLine(t, lineCase{van: `"capacity":[12],"shift":[0,99]`, b: `"demand":[10]`, c: `"windows":[[0,60]]`,
		top: `"variation":{"demand":{"law":"uniform","spread":0.5}}`}, "a b c")
	route := firstRoute(plan)
	risk := route.Risk
	for _, share := range []float64{risk.Bad, risk.Short, risk.Late, risk.Overtime, route.Visits[1].ShortRisk, route.Visits[2].LateRisk,
		float64(plan.Simulation.Failures.Counts[3]) / float64(plan.Simulation.Days)} {
		wantFigure(t, "share", share, 0.3, 0.01)
	}
	wantFigure(t, "other risks", route.Visits[0].ShortRisk+route.Visits[1].LateRisk+route.Visits[2].ShortRisk, 0, 0)
	wantFigure(t, "low load", risk.Load[0][0], 5.5, 0.25)
	wantFigure(t, "high load", risk.Load[0][1], 14.5, 0.25)
	if risk.End != [2]float64{60, 100} || plan.Simulation.P95Cost != 100 {
		t.Errorf("ends %v, 95th percentile of cost %g", risk.End, plan.Simulation.P95Cost)
	}
}

// busyTown has demand and travel variation, a window at every stop, and a plan of ten stops a route.
func busyTown(stops int) (*evaluator, []Route) {
	random := rand.New(rand.NewPCG(1, 1))
	in := &Instance{
		Travel:   Travel{Metric: Euclidean},
		Depots:   []Depot{{Place: Place{ID: "hub", X: new(0.0), Y: new(0.0)}, Window: &Window{0, 600}}},
		Vehicles: []Vehicle{{ID: "van", Depot: "hub", Capacity: []float64{120}}},
		Variation: &uncertainty.Variation{
			Demand: &uncertainty.Law{Law: uncertainty.Normal, CV: &document.Numbers{All: 0.2}},
			Travel: &uncertainty.Law{Law: uncertainty.LogNormal, CV: &document.Numbers{All: 0.15}},
		},
	}
	routes := make([]Route, stops/10)
	for i := range stops {
		place := Place{ID: strconv.Itoa(i), X: new(20 * random.Float64()), Y: new(20 * random.Float64())}
		opens := float64(i % 10 * 15)
		in.Stops = append(in.Stops, Stop{Place: place, Demand: []float64{10}, Service: 5, Windows: []Window{{opens, opens + 100}}})
		routes[i/10].Vehicle, routes[i/10].Stops = "van", append(routes[i/10].Stops, place.ID)
	}
	return newEvaluator(in), routes
}

func TestSimulationDependsOnTheSeedAlone(t *testing.T) {
	e, routes := busyTown(200)
	last := func(seed uint64, threads int, layouts ...[]Route) solver.Plan {
		var plans []solver.Plan
		for _, layout := range layouts {
			plans = append(plans, e.plan(layout, 0))
		}
		e.simulate(t.Context(), plans, 2000, seed, threads)
		return plans[len(plans)-1]
	}
	want := last(1, 1, routes)
	if !reflect.DeepEqual(last(1, 5, routes), want) {
		t.Error("the threads change the result")
	}
	if !reflect.DeepEqual(last(1, 2, routes[3:], routes).Layout, want.Layout) {
		t.Error("another plan changes the result")
	}
	if reflect.DeepEqual(last(2, 1, routes), want) {
		t.Error("the seed changes nothing")
	}
}

func TestSimulationKeepsTheDaysDoneWhenStopped(t *testing.T) {
	e, routes := busyTown(20)
	ctx, stop := context.WithCancel(t.Context())
	stop()
	plans := []solver.Plan{e.plan(routes, 0), e.plan(nil, 0)}
	e.simulate(ctx, plans, 10_000, 1, 1)
	if got := plans[0].Simulation; got.Days == 0 || got.Days > 100 || firstRoute(plans[0]).Risk.End[0] == 0 {
		t.Errorf("%+v", got)
	}
}

func TestNothingVariesNothingSimulated(t *testing.T) {
	e := newEvaluator(lineCase{top: `"variation":{}`}.instance(t))
	plans := []solver.Plan{e.plan(vanRoutes("a b c", 0), 0)}
	if e.simulate(t.Context(), plans, 100, 1, 1); plans[0].Simulation != nil {
		t.Errorf("%+v", plans[0].Simulation)
	}
}

func BenchmarkSimulate10000Days(b *testing.B) {
	for _, stops := range []int{200, 1000} {
		e, routes := busyTown(stops)
		plans := []solver.Plan{e.plan(routes, 0)}
		b.Run(strconv.Itoa(stops)+"/full", func(b *testing.B) {
			for b.Loop() {
				e.simulate(b.Context(), plans, 10_000, 1, 1)
			}
		})
		b.Run(strconv.Itoa(stops)+"/reliability", func(b *testing.B) {
			for b.Loop() {
				e.reliability(b.Context(), plans, 10_000, 1, 1)
			}
		})
	}
}

func BenchmarkSimulate20000Stops10Plans(b *testing.B) {
	e, routes := busyTown(20_000)
	plans := make([]solver.Plan, 10)
	for p := range plans {
		plans[p] = e.plan(routes, 0)
	}
	b.ReportAllocs()
	for b.Loop() {
		e.simulate(b.Context(), plans, 256, 1, 1)
	}
}

func BenchmarkEvaluate20000Stops(b *testing.B) {
	e, routes := busyTown(20_000)
	b.ReportAllocs()
	for b.Loop() {
		e.plan(routes, 0)
	}
}
