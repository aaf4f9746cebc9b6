package example_test

import (
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/example"
	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
)

func TestTheTemplateImportsWithoutWarnings(t *testing.T) {
	shops, _ := example.Of("routing")
	result, err := importer.Import([]importer.File{{Data: []byte(shops.Template)}}, importer.Options{Depot: &[2]float64{53.78, -1.51}, Capacity: []float64{200}})
	if err != nil || len(result.Warnings) > 0 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestTheTanksShowTheTradeOff(t *testing.T) {
	tanks, _ := example.Of("inventory")
	result, err := importer.Import([]importer.File{{Data: []byte(tanks.Template)}}, importer.Options{Capacity: []float64{12000}, Vehicles: new(2)})
	if err != nil || len(result.Warnings)+len(result.Instance.Describe().Warnings) > 0 {
		t.Fatalf("the template gives %+v, %v", result, err)
	}
	pool, err := tanks.Instance().Solve(t.Context(), solver.Options{Seed: 1, Iterations: 8000, Days: 2000})
	if err != nil {
		t.Fatal(err)
	}
	cheapest, safest := pool.Plans[0], pool.Plans[len(pool.Plans)-1]
	if len(cheapest.Unserved) > 0 || cheapest.Simulation.Reliability > 0.5 || safest.Simulation.Reliability < 0.9 {
		t.Errorf("%d clients go short, and good weeks run from %g to %g", len(cheapest.Unserved), cheapest.Simulation.Reliability, safest.Simulation.Reliability)
	}
}

func TestTheExampleShowsTheTradeOff(t *testing.T) {
	pool, err := example.Instance().Solve(t.Context(), solver.Options{Seed: 1, Iterations: 10_000, Days: 2000})
	if err != nil {
		t.Fatal(err)
	}
	cheapest, safest := pool.Plans[0], pool.Plans[len(pool.Plans)-1]
	if len(cheapest.Unserved) > 0 || cheapest.Simulation.Reliability > 0.5 || safest.Simulation.Reliability < 0.9 {
		t.Errorf("%d stops are unserved, and good days run from %g to %g",
			len(cheapest.Unserved), cheapest.Simulation.Reliability, safest.Simulation.Reliability)
	}
}

func TestTheLayersShowTheirTradeOffs(t *testing.T) {
	for _, kind := range []string{"week", "consistent", "promise", "fallback"} {
		own, _ := example.Of(kind)
		result, err := importer.Import([]importer.File{{Data: []byte(own.Template)}}, importer.Options{Kind: kind, Depot: &[2]float64{53.78, -1.51}, Capacity: []float64{200}})
		if err != nil || len(result.Warnings) > 0 {
			t.Fatalf("the template of %s gives %+v, %v", kind, result, err)
		}
		pool, err := own.Instance().Solve(t.Context(), solver.Options{Seed: 1, Iterations: 3000})
		if err != nil {
			t.Fatal(err)
		}
		if best := pool.Plans[pool.Recommended]; len(pool.Plans) < 3 || len(best.Unserved)+len(best.Violations) > 0 {
			t.Errorf("%s has %d plans, and the recommended one has %v and %v", kind, len(pool.Plans), best.Unserved, best.Violations)
		}
	}
}
