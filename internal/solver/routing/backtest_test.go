package routing

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// shopsWithAPast has 24 shops that usually order 10, with a day effect, and plans with 6, 5 and 4 to a van of 64.
func shopsWithAPast(seed uint64, days int, share float64) (*Instance, *solver.Pool) {
	random := rand.New(rand.NewPCG(seed, 2))
	factor := func(cv float64) float64 {
		variance := math.Log(1 + cv*cv)
		return math.Exp(math.Sqrt(variance)*random.NormFloat64() - variance/2)
	}
	in := &Instance{
		Format: 1, Kind: Kind, Travel: Travel{Metric: Euclidean}, History: &uncertainty.Past{},
		Depots:   []Depot{{Place: Place{ID: "hub", X: new(0.0), Y: new(0.0)}}},
		Vehicles: []Vehicle{{ID: "van", Depot: "hub", Capacity: []float64{64}}},
	}
	for i := range 24 {
		in.Stops = append(in.Stops, Stop{Place: Place{ID: fmt.Sprint("s", i), X: new(float64(i)), Y: new(5.0)}, Demand: []float64{10}})
		in.History.Stops = append(in.History.Stops, uncertainty.PastStop{ID: in.Stops[i].ID, Orders: make([]float64, days)})
	}
	for d := range days {
		in.History.Dates = append(in.History.Dates, time.Date(2020, 1, 1+d, 0, 0, 0, 0, time.UTC).Format(time.DateOnly))
		busy := factor(0.1)
		for i, stop := range in.History.Stops {
			if random.Float64() < share {
				stop.Orders[d] = 10 * busy * factor([]float64{0.45, 0.15, 0.15}[i%3])
			}
		}
	}
	pool := &solver.Pool{}
	for _, length := range []int{6, 5, 4} {
		layout := &Layout{}
		for stops := range slices.Chunk(in.stopIDs(), length) {
			layout.Routes = append(layout.Routes, Route{Vehicle: "van", Stops: stops})
		}
		pool.Plans = append(pool.Plans, solver.Plan{Layout: layout})
	}
	return in, pool
}

func TestBacktestAgreesWithAKnownLaw(t *testing.T) {
	const histories, days, replayed = 12, 300, 100
	for _, share := range []float64{1, 0.5} {
		var promised, actual [3]float64
		kept := 0
		for seed := range uint64(histories) {
			in, pool := shopsWithAPast(seed, days, share)
			b, err := in.Backtest(t.Context(), pool, 0, solver.Options{Days: 3000, Seed: seed, Threads: 1})
			if err != nil || len(b.Replayed) != replayed || math.Abs(b.Real-share) > 0.05 {
				t.Fatalf("%v, %+v", err, b)
			}
			for p, plan := range b.Plans {
				promised[p], actual[p] = promised[p]+plan.Promised/histories, actual[p]+plan.Actual/histories
				if plan.Verdict == AsPromised {
					kept++
				}
			}
		}
		for p, promise := range promised {
			// Both the fitted and the replayed days are samples.
			chance := math.Sqrt(promise * (1 - promise) / histories * (1.0/replayed + 1.0/(days-replayed)))
			if math.Abs(promise-actual[p]) > 3*chance {
				t.Errorf("with %g of orders placed, plan %d promised %.3f and gave %.3f", share, p, promise, actual[p])
			}
		}
		if promised[0] > 0.5 || promised[2] < 0.9 || kept < 30 {
			t.Errorf("the promises are %.2f, and %d of 36 were kept", promised, kept)
		}
	}
}

func TestBacktestCatchesOrdersThatGrew(t *testing.T) {
	in, pool := shopsWithAPast(1, 90, 1)
	for _, stop := range in.History.Stops {
		for d := 60; d < 90; d++ {
			stop.Orders[d] *= 1.3
		}
	}
	b, err := in.Backtest(t.Context(), pool, 30, solver.Options{Days: 2000})
	if err != nil || b.Plans[1].Verdict != Worse || len(b.Plans[1].BadDays) != 30-b.Plans[1].Good || !strings.Contains(b.Summary(), "did worse") {
		t.Errorf("%v, %+v", err, b)
	}
	if _, err := in.Backtest(t.Context(), pool, 86, solver.Defaults()); err == nil || !strings.Contains(err.Error(), "1 to 85") {
		t.Errorf("got %v", err)
	}
}

func TestLearningSetsVariationAndAnySet(t *testing.T) {
	in, _ := shopsWithAPast(1, 60, 0.8)
	in.Stops[0].Demand[0] = 40
	findings, err := in.Findings()
	if err != nil || len(findings.Notes) != 1 || slices.Index(in.stopIDs(), findings.Stops[0].ID)%3 != 0 {
		t.Fatalf("%v, %+v", err, findings)
	}
	for _, set := range uncertainty.Sets() {
		out, err := in.Learn(in.History, Lessons{Usual: true, Set: set, Confidence: 0.95})
		if err != nil || out.Protection.Demand.Set != set || len(out.Variation.Demand.CV.Each) != 24 || math.Abs(out.Stops[0].Demand[0]-10) > 2 {
			t.Errorf("%s: %v, %+v", set, err, out)
		}
	}
	if in.Variation != nil || in.Stops[0].Demand[0] != 40 {
		t.Error("learning changed the instance")
	}
}
