package simulation

import (
	"context"
	"math"
	"slices"
	"testing"
)

type marker struct {
	seen   []int
	stopAt int
	stop   func()
}

func (m *marker) Simulate(day int) {
	m.seen[day]++
	if day == m.stopAt {
		m.stop()
	}
}

func TestRunDoesEachDayOnceWithoutGaps(t *testing.T) {
	const days = 1000
	for _, threads := range []int{0, 1, 7, 100} {
		for _, stopAt := range []int{-1, 100} {
			ctx, stop := context.WithCancel(t.Context())
			seen := make([]int, days)
			_, done := Run(ctx, days, threads, func() *marker { return &marker{seen, stopAt, stop} })
			stop()
			if stopAt < 0 && done != days || stopAt > 0 && threads == 1 && done != 128 {
				t.Errorf("%d threads, stopped at %d: %d days done", threads, stopAt, done)
			}
			if want := append(slices.Repeat([]int{1}, done), make([]int, days-done)...); !slices.Equal(seen, want) {
				t.Errorf("%d threads: the days simulated are not the first %d", threads, done)
			}
		}
	}
}

func TestRunDoesOneBlockEvenIfAlreadyEnded(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if _, done := Run(ctx, 1000, 1, func() *marker { return &marker{make([]int, 1000), -1, nil} }); done != blockDays {
		t.Errorf("%d days done", done)
	}
}

func TestSummarize(t *testing.T) {
	// One plan costs 100 down to 1 and fails twice on 10 days. The other always costs 180.
	// The records' last 20 days were not simulated.
	rough, smooth := NewRecord(120), NewRecord(120)
	for day := range 100 {
		rough.Costs[day], smooth.Costs[day] = float64(100-day), 180
		if day%10 == 0 {
			rough.Failures[day] = 2
		}
	}
	all := Summarize([]Record{rough, smooth}, 100)
	a, b := all[0], all[1]
	if a.Days != 100 || a.Reliability != 0.9 || a.MeanCost != 50.5 || a.P95Cost != 95 || b.MeanCost != 180 {
		t.Errorf("got %+v and %+v", a, b)
	}
	// Wilson: (90 + 1.9207 -+ 1.96 sqrt(9 + 0.9604)) / 103.8415.
	if math.Abs(a.Interval[0]-0.8256) > 1e-4 || math.Abs(a.Interval[1]-0.9448) > 1e-4 || b.Interval[1] != 1 {
		t.Errorf("intervals %v and %v", a.Interval, b.Interval)
	}
	if !slices.Equal(a.Failures.Counts, []int{90, 0, 10}) || !slices.Equal(b.Failures.Counts, []int{100, 0, 0}) {
		t.Errorf("failures %v and %v", a.Failures, b.Failures)
	}
	for _, s := range all {
		if s.Costs.From != 0 || s.Costs.Width != 5 || len(s.Costs.Counts) != 37 {
			t.Fatalf("bins %+v", s.Costs)
		}
	}
	if a.Costs.Counts[0] != 4 || a.Costs.Counts[1] != 5 || b.Costs.Counts[36] != 100 {
		t.Errorf("counts %v and %v", a.Costs.Counts, b.Costs.Counts)
	}
}

func TestRoundBinsCoverAnyRange(t *testing.T) {
	for _, span := range [][2]float64{{0, 0}, {7, 7}, {0.3, 0.30000000000000004}, {0.001, 0.002}, {1e9, 1e9 + 5}, {27591, 31007}} {
		bins := roundBins(span[0], span[1])
		if n := len(bins.Counts); n > 52 || bins.From > span[0]+1e-9 || binOf(bins, span[1]) != n-1 {
			t.Errorf("%v: %+v", span, bins)
		}
	}
}
