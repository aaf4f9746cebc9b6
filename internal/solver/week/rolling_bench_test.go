package week

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// byRecipe follows the thesis's section 3.6. Each customer has one quantity and a window of one to three days, and orders
// on any day with a chance. The cap is the mean number of a day's orders. Customers are drawn as in Augerat's set A.
// The thesis does not give its fleets: these three vans are full to a share on a mean day at the chance 0.35.
// The share decides how often any policy is short of vehicles.
func byRecipe(customers int, chance, full float64, seed uint64) *Instance {
	random := rand.New(rand.NewPCG(seed, 38))
	in, total := town(customers, 5, random), 0.0
	in.Caps = []Cap{{Limit: int(chance * float64(customers))}}
	for _, stop := range in.Stops {
		quantity, width := float64(1+random.IntN(30)), random.IntN(3)
		if total += quantity; random.Float64() < chance || len(in.Orders) == 0 {
			in.Orders = append(in.Orders, Order{"o" + stop.ID, stop.ID, quantity, [2]int{1, 1 + width}})
		}
		in.Potential = append(in.Potential, Potential{Order{"p" + stop.ID, stop.ID, quantity, [2]int{2, 2 + width}}, &chance})
		in.Caps[0].Orders = append(in.Caps[0].Orders, "p"+stop.ID)
	}
	in.Vehicles = []routing.Vehicle{{ID: "van", Depot: "hub", Count: new(3), Capacity: []float64{math.Ceil(0.35 * total / full / 3)}}}
	return in
}

// BenchmarkRolling reports each policy's cost with extra vehicles charged, as a share of the deterministic policy's, and
// the share of runs that need an extra vehicle. At the chance 0.35 the thesis's table 3.8 has the costs 95 (robust), 100,
// 336 (earliest) and 326 (latest), and 4.6%, 9.0%, 63% and 64% of runs. At 0.25 the first two nearly tie.
func BenchmarkRolling(b *testing.B) {
	const instances, full = 5, 0.82
	for _, c := range []struct {
		chance float64
		rolls  int
	}{{0.25, 3}, {0.35, 16}} {
		b.Run(fmt.Sprint("chance ", c.chance), func(b *testing.B) {
			metrics := map[string]float64{}
			for b.Loop() {
				clear(metrics)
				for seed := range uint64(instances) {
					in := byRecipe(30, c.chance, full, seed)
					study := in.roll(b.Context(), in.problem(), solver.Options{Seed: seed, Days: c.rolls, Threads: 1})[0]
					for _, row := range study.Rows {
						name := strings.ToLower(strings.Fields(row.Label)[0])
						metrics["cost-"+name] += row.Values[3] / instances
						metrics["%short-"+name] += row.Values[2] / instances
					}
				}
			}
			for unit, value := range metrics {
				b.ReportMetric(value, unit)
			}
		})
	}
}
