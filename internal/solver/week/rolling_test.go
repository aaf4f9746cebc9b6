package week

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// daily has one stop, 10 from the depot, with an order of 1 on day 1 and a new one for certain on every day after,
// which may wait so many days.
func daily(quantity float64, wait int) *Instance {
	in := town(1, 4, rand.New(rand.NewPCG(1, 1)))
	in.Travel = routing.Travel{Metric: "matrix", Distance: document.Matrix{{0, 10}, {10, 0}}}
	in.Vehicles = []routing.Vehicle{{ID: "van", Depot: "hub", Count: new(1), Capacity: []float64{4}}}
	in.Orders = []Order{{"first", "1", 1, [2]int{1, 1}}}
	in.Potential = []Potential{{Order{"next", "1", quantity, [2]int{2, 2 + wait}}, new(1.0)}}
	return in
}

func rolled(t *testing.T, in *Instance) []solver.StudyRow {
	t.Helper()
	return solved(t, in, solver.Options{Seed: 1, Iterations: 100, Days: 10}).Studies[0].Rows
}

func TestRollingByHand(t *testing.T) {
	// Full vans leave nothing to choose. The orders of the last two days could wait until after the run, so 28 trips remain.
	for _, row := range rolled(t, daily(4, 2)) {
		if want := []float64{28 * 20, 0, 0, 100}; !slices.EqualFunc(row.Values, want, near) {
			t.Errorf("%s: %v, want %v", row.Label, row.Values, want)
		}
	}
	// Two orders of 3 a day need a second van on each day but the first.
	in := daily(3, 0)
	in.Potential = append(in.Potential, Potential{Order{"other", "1", 3, [2]int{2, 2}}, new(1.0)})
	for _, row := range rolled(t, in) {
		if want := []float64{59 * 20, 29, 100, 100}; !slices.EqualFunc(row.Values, want, near) {
			t.Errorf("%s: %v, want %v", row.Label, row.Values, want)
		}
	}
}

func TestPlanningAheadBeatsTheSimpleRules(t *testing.T) {
	rows := rolled(t, byRecipe(12, 0.35, 0.6, 1))
	if planned, simple := max(rows[0].Values[3], rows[1].Values[3]), min(rows[2].Values[3], rows[3].Values[3]); planned >= simple {
		t.Errorf("got %v", rows)
	}
}

func TestRobustPolicyServesTodayWhatWouldCrowdTomorrow(t *testing.T) {
	in := daily(3, 0)
	in.Orders = []Order{{"free", "1", 2, [2]int{1, 2}}, {"fixed", "1", 1, [2]int{2, 2}}}
	week := in.problem()
	morning := in.newRoller(week).morning(0, week.orders)
	if today, _ := deterministic(t.Context(), morning); len(today) > 0 {
		t.Errorf("the deterministic policy serves %v today, where one trip tomorrow would do", today)
	}
	if today, _ := robust(t.Context(), morning); !slices.Equal(today, []int{0}) {
		t.Errorf("the robust policy serves %v today", today)
	}
}
