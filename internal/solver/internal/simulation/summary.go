package simulation

import (
	"cmp"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// A Record is how one plan fared on each day. A day with no failures is good.
type Record struct {
	Costs    []float64
	Failures []int32
}

// NewRecord returns a record with room for so many days.
func NewRecord(days int) Record {
	return Record{Costs: make([]float64, days), Failures: make([]int32, days)}
}

// Summarize sums up the first days of each record, at least one, on common bins. It reorders the costs.
func Summarize(records []Record, days int) []*solver.Simulation {
	low, high, mostFailures := math.Inf(1), math.Inf(-1), int32(0)
	for _, record := range records {
		costs := record.Costs[:days]
		slices.Sort(costs)
		low, high = min(low, costs[0]), max(high, costs[days-1])
		mostFailures = max(mostFailures, slices.Max(record.Failures[:days]))
	}
	summaries := make([]*solver.Simulation, len(records))
	for i, record := range records {
		costs := record.Costs[:days]
		s := &solver.Simulation{
			Days: days, P95Cost: Percentile(costs, 0.95), Costs: roundBins(low, high),
			Failures: solver.Histogram{Width: 1, Counts: make([]int, mostFailures+1)},
		}
		var extra float64 // over the cheapest day, so that equal costs have exactly that mean
		for day, cost := range costs {
			extra += cost - costs[0]
			s.Costs.Counts[binOf(s.Costs, cost)]++
			s.Failures.Counts[record.Failures[day]]++
		}
		good := s.Failures.Counts[0]
		s.MeanCost = costs[0] + extra/float64(days)
		s.Reliability, s.Interval = float64(good)/float64(days), wilson(good, days)
		summaries[i] = s
	}
	return summaries
}

// Percentile is the least of the sorted values that the given share of them does not exceed.
func Percentile[T cmp.Ordered](sorted []T, share float64) T {
	return sorted[max(0, int(math.Ceil(share*float64(len(sorted))-1e-9))-1)]
}

// wilson is the 95% interval of a share, by Wilson's score, which holds near 0 and 1 too.
func wilson(good, days int) [2]float64 {
	const z = 1.959963984540054
	k, n := float64(good), float64(days)
	middle := (k + z*z/2) / (n + z*z)
	half := z * math.Sqrt(k*(n-k)/n+z*z/4) / (n + z*z)
	return [2]float64{min(max(0, middle-half), k/n), max(min(1, middle+half), k/n)}
}

// roundBins returns about 40 empty bins from low to high, 1, 2, 2.5 or 5 times a power of ten wide.
func roundBins(low, high float64) solver.Histogram {
	const mostBins = 50
	span := high - low
	if span <= 1e-9*math.Abs(high) { // every day costs the same, and one narrow bin will do
		span = cmp.Or(math.Abs(high), 1) / 2
	}
	power := math.Pow(10, math.Floor(math.Log10(span/mostBins)))
	var bins solver.Histogram
	for _, step := range []float64{1, 2, 2.5, 5, 10} {
		if bins.Width = step * power; bins.Width*mostBins >= span {
			break
		}
	}
	bins.From = math.Floor(low/bins.Width) * bins.Width
	bins.Counts = make([]int, binOf(bins, high)+1)
	return bins
}

func binOf(bins solver.Histogram, value float64) int {
	return max(0, int((value-bins.From)/bins.Width))
}
