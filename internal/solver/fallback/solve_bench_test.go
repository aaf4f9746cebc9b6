package fallback

import (
	"fmt"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// BenchmarkGain reports by how much more plans lower the worst case of one, as a mean over five instances with a budget of three legs.
func BenchmarkGain(b *testing.B) {
	const instances = 5
	for _, stops := range []int{15, 50} {
		b.Run(fmt.Sprint(stops, " stops"), func(b *testing.B) {
			var two, three float64
			for b.Loop() {
				two, three = 0, 0
				for seed := range uint64(instances) {
					in := scattered(stops, 3, 3, seed)
					in.Vehicles[0].Capacity = []float64{25}
					rows := solved(b, in, solver.Options{Seed: 1, Threads: 1, Iterations: 1000 * stops}).Studies[0].Rows
					two, three = two+rows[1].Values[1]/instances, three+rows[2].Values[1]/instances
				}
			}
			b.ReportMetric(two, "%gain-K2")
			b.ReportMetric(three, "%gain-K3")
		})
	}
}
