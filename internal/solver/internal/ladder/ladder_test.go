package ladder

import (
	"context"
	"math"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// alongALine has twelve stops of varying demand, four of which just fill a vehicle.
func alongALine(options solver.Options) *Ladder {
	never := math.Inf(1)
	always := search.Window{Closes: never}
	p := search.Problem{
		Leg: func(from, to int) (float64, float64) { return math.Abs(float64(from - to)), 0 },
		Vehicles: []search.Vehicle{{
			Count: 12, Capacity: []float64{4}, PerDistance: 1, Depart: always, Finish: always, MaxStops: never, MaxDuration: never, MaxDistance: never,
		}},
	}
	for i := range 12 {
		p.Stops = append(p.Stops, search.Stop{
			Place: i + 1, Demand: []float64{1}, Pickup: []float64{0}, Windows: []search.Window{always},
			DemandFactor: uncertainty.Moments{Mean: 1, Variance: 0.04},
		})
	}
	r := New(search.NewModel(p), options, pool.Clock{})
	r.Trial = func(_ context.Context, candidates []Candidate, _ int) (shares []float64) {
		for _, c := range candidates {
			shares = append(shares, math.Exp(-search.NewAppraiser(r.Model, search.Terms{RiskPrice: 1}).Plan(c.Plan).Hazard()))
		}
		return shares
	}
	return r
}

func TestEachLevelMeetsItsAimAndOtherPlansJoinWithTheirHazard(t *testing.T) {
	r := alongALine(solver.Options{Iterations: 500, Threads: 1, Levels: []float64{0.9, 0}})
	first, _ := r.FirstPlan(t.Context())
	r.AddRiskLevels(first, Level{}, Anneal)
	r.Begin(t.Context(), 2, 0)
	r.Search(t.Context(), func() {})
	finalists := r.Finalists(t.Context(), []search.Plan{r.Levels[1].Best()})
	// Three full vehicles each hold on half the days.
	if shares := r.Trial(t.Context(), finalists, 0); shares[0] < 0.9 || finalists[0].Level != 0.9 || finalists[1].Plan.Cost() != 8+16+24 {
		t.Errorf("got %v for %+v", shares, finalists)
	}
	if cheapest := r.frontier.plans[0]; cheapest.cost != 48 || math.Abs(cheapest.hazard-3*math.Ln2) > 1e-3 {
		t.Errorf("the frontier begins with %+v", cheapest)
	}
}

func TestALoneAimDoesNotSinkToItsOwnResult(t *testing.T) {
	levels := []*Level{{}, {aim: &aim{step: 0.96}}}
	spreadAims(levels, []float64{0, 0.6}, true)
	if got := levels[1].aim.reliability; math.Abs(got-0.96*SafestAim) > 1e-9 {
		t.Errorf("the aim is %g", got)
	}
}
