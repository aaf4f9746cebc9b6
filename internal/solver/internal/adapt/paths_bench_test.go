package adapt

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// BenchmarkShortestPaths reports by how much more paths lower the worst case of one, as a mean over 100 networks of each size.
// The thesis has about 8.3% for two, and up to 13% for four.
func BenchmarkShortestPaths(b *testing.B) {
	const networks, steps = 100, 1000
	for _, points := range []int{20, 30, 40, 50} {
		b.Run(fmt.Sprint(points, " points"), func(b *testing.B) {
			var gains [4]float64
			for b.Loop() {
				gains = [4]float64{}
				for i := range uint64(networks) {
					random := rand.New(rand.NewPCG(uint64(points), i))
					choices := newNetwork(points, random).choices(len(gains), steps, random)
					for k, c := range choices {
						gains[k] += 100 * (1 - c.Worst/choices[0].Worst) / networks
					}
				}
			}
			for k, gain := range gains[1:] {
				b.ReportMetric(gain, fmt.Sprintf("%%gain-K%d", k+2))
			}
		})
	}
}

// BenchmarkGapToBestPaths reports how far the sequential heuristic is above the choice that branching proves best,
// as a mean over those of 100 networks of 20 points that it settles. The thesis's is within 0.3% of known optima.
func BenchmarkGapToBestPaths(b *testing.B) {
	const networks, points, steps, mostNodes = 100, 20, 1000, 20_000
	var gaps, proved float64
	for b.Loop() {
		gaps, proved = 0, 0
		for i := range uint64(networks) {
			random := rand.New(rand.NewPCG(points, i))
			n := newNetwork(points, random)
			two := n.choices(2, steps, random)[1]
			nodes := 0
			if best, complete := Branch(n.pathsUnder(two.Worst), 2, pathBudget, two, func() bool { nodes++; return nodes <= mostNodes }); complete {
				gaps, proved = gaps+100*(two.Worst/best.Worst-1), proved+1
			}
		}
	}
	b.ReportMetric(gaps/proved, "%gap-K2")
	b.ReportMetric(proved, "proved")
}

// BenchmarkJudge is the time for the worst case of ten plans on 300 edges.
func BenchmarkJudge(b *testing.B) {
	plans := randomPlans(rand.New(rand.NewPCG(1, 1)), 10, 300, false)
	for b.Loop() {
		Judge(plans, 25)
	}
}
