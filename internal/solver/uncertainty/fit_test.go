package uncertainty

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// madeUpOrders follow a known law, drawn without the package's samplers: every fourth stop
// has a cv of 0.4 and the rest 0.1. A stop orders on that share of days.
func madeUpOrders(seed uint64, days, stops int, dayCV, share float64) [][]float64 {
	random := rand.New(rand.NewPCG(seed, 1))
	factor := func(cv float64) float64 {
		variance := math.Log(1 + cv*cv)
		return math.Exp(math.Sqrt(variance)*random.NormFloat64() - variance/2)
	}
	orders := make([][]float64, days)
	for d := range orders {
		busy := factor(dayCV)
		for i := range stops {
			order := usualOrder(i) * busy * factor([]float64{0.4, 0.1, 0.1, 0.1}[i%4])
			if random.Float64() > share {
				order = 0
			}
			orders[d] = append(orders[d], order)
		}
	}
	return orders
}

func usualOrder(stop int) float64 { return float64(5 + stop%7) }

func mustFit(t *testing.T, days [][]float64) *Fit {
	t.Helper()
	fit, err := FitDays(days)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func TestFitFindsAKnownLaw(t *testing.T) {
	for _, c := range []struct{ dayCV, share float64 }{{0.15, 1}, {0, 1}, {0.15, 0.4}} {
		fit := mustFit(t, madeUpOrders(1, 400, 120, c.dayCV, c.share))
		var volatile, steady, levels []float64
		for i, s := range fit.Stops {
			if levels = append(levels, s.Usual/usualOrder(i)); i%4 == 0 {
				volatile = append(volatile, s.CV)
			} else {
				steady = append(steady, s.CV)
			}
		}
		got := []float64{fit.DayCV, stat.Mean(volatile, nil), stat.Mean(steady, nil), stat.Mean(levels, nil)}
		if !slices.EqualFunc(got, []float64{c.dayCV, 0.4, 0.1, 1}, func(a, b float64) bool { return math.Abs(a-b) < 0.02 }) {
			t.Errorf("%+v: the day's cv, the two kinds of stop's and the level are %.3f", c, got)
		}
	}
}

func TestStopsWithFewOrdersLeanOnTheFleet(t *testing.T) {
	days := madeUpOrders(2, 60, 40, 0, 1)
	for d, day := range days {
		day[0], day[1], day[2] = 0, 0, 10
		if d < 2 {
			day[1] = 10
		}
	}
	fit := mustFit(t, days)
	never, twice, always := fit.Stops[0].CV, fit.Stops[1].CV, fit.Stops[2].CV
	if math.Abs(never-fit.CV) > 1e-9 || twice < 0.7*fit.CV || twice >= never || always > 0.25*fit.CV {
		t.Errorf("in a fleet of %.3f, no order gives %.3f, two equal ones %.3f and sixty %.3f", fit.CV, never, twice, always)
	}
}

func TestFitCopesWithThinPasts(t *testing.T) {
	for _, days := range [][][]float64{
		{{4}, {4}, {4}, {4}, {4}},
		{{1, 2}, {2, 4}, {3, 6}, {1, 2}, {9, 18}},
		{{1, 0}, {0, 4}, {3, 0}, {0, 2}, {1e9, 0}},
	} {
		fit := mustFit(t, days)
		if sum := fit.CV + fit.DayCV + fit.Stops[0].CV + fit.Complete(days, days[0], 1)[1][0]; !(sum < 1e9) {
			t.Errorf("%v gives %+v", days, fit)
		}
	}
	for _, days := range [][][]float64{{{1}, {2}}, {{1, 0}, {0, 1}, {0, 0}, {0, 0}, {0, 0}}} {
		if _, err := FitDays(days); err == nil {
			t.Errorf("%v was fitted", days)
		}
	}
}

func TestEverySetCoversRoutesAtItsConfidence(t *testing.T) {
	const stops, length = 60, 10
	sizing := Sizing{RouteLength: length}
	for i := range stops {
		sizing.IDs, sizing.Planned, sizing.Sweep = append(sizing.IDs, fmt.Sprint(i)), append(sizing.Planned, usualOrder(i)), append(sizing.Sweep, i)
	}
	past, future := madeUpOrders(3, 500, stops, 0.1, 1), madeUpOrders(4, 3000, stops, 0.1, 1)
	fit := mustFit(t, past)
	for i, name := range Sets() {
		sizing.Set, sizing.Confidence = name, []float64{0.9, 0.97}[i%2]
		loads := fit.Size(sizing, past).At(1, sizing.IDs, sizing.Planned)
		covered := 0.0
		for d, day := range future {
			if route := sizing.Sweep[d%(stops-length):][:length]; sumAt(day, route) <= loads.Worst(route) {
				covered += 1 / float64(len(future))
			}
		}
		if math.Abs(covered-sizing.Confidence) > 0.25*(1-sizing.Confidence)+0.005 {
			t.Errorf("the %s set at %g covers %.3f of new days", name, sizing.Confidence, covered)
		}
	}
}
