package web

import (
	"reflect"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// totals is a layout of no kind.
type totals struct{ vans, km float64 }

func (t totals) Measures() []solver.Measure {
	return []solver.Measure{{Name: "vans", Value: t.vans}, {Name: "distance", Value: t.km}, {Name: "hours", Value: t.km / 30}}
}

// plan makes a plan, which is not simulated if its reliability is negative.
func plan(level, cost, vans, km, reliability float64) solver.Plan {
	p := solver.Plan{Level: level, Cost: cost, Layout: totals{vans, km}}
	if reliability >= 0 {
		p.Simulation = &solver.Simulation{Reliability: reliability}
	}
	return p
}

// compare recommends the last plan.
func compare(key string, plans ...solver.Plan) *Comparison {
	units := map[string]Unit{"vans": {Name: "van", Counted: true}, "distance": {Name: "km"}}
	return Compare(&solver.Pool{Plans: plans, Recommended: len(plans) - 1}, key, Terms{Units: units})
}

func TestSentence(t *testing.T) {
	base := plan(0, 1000, 6, 400, 0.31)
	leavesOneOut := plan(0.9, 950, 5, 400, 0.2)
	leavesOneOut.Unserved = make([]solver.Unserved, 1)
	failing := func(p solver.Plan, failures float64) solver.Plan {
		p.Simulation.Failures = solver.Histogram{From: failures, Width: 1, Counts: []int{50, 50}}
		return p
	}
	hopeless := failing(plan(0, 1000, 6, 400, 0), 40)
	for want, c := range map[string]*Comparison{
		"For 6% more, failures a day fall from 40.5 to 3.5.":                                       compare("", hopeless, failing(plan(0.9, 1060, 6, 400, 0), 3)),
		"This plan costs 1,000 (6 vans, 400 km) and has no good day: failures average 40.5 a day.": compare("", hopeless),
		"This plan costs 400 (6 vans) and holds up on 31% of days.":                                compare("", plan(0, 400, 6, 400, 0.31)),
		"For 6% more (one more van, 41 km), good days rise from 31% to 95%.":                       compare("", base, plan(0.9, 1060, 7, 441.2, 0.95)),
		"For 24% more (3 more vans, 2.5 km less), good days rise from 31% to >99.9%.":              compare("", base, plan(0.9, 1236, 9, 397.5, 0.9996)),
		"For 0.4% more (4 km), good days stay at 31%.":                                             compare("", base, plan(0.9, 1004, 6, 404, 0.312)),
		"For the same cost, good days rise from 31% to 40%.":                                       compare("", base, plan(0.9, 1000, 6, 400, 0.4)),
		"For almost the same cost, good days rise from 31% to 40%.":                                compare("", base, plan(0.9, 1000.1, 6, 400, 0.4)),
		"For 5% less (one fewer van, one more unserved stop), good days fall from 31% to 20%.":     compare("", base, leavesOneOut),
		"For 5 more, good days rise from 50% to 100%.":                                             compare("", plan(0, 0, 1, 0, 0.5), plan(1, 5, 1, 0, 1)),
		"The deterministic plan costs 1,000 (6 vans, 400 km) and holds up on 31% of days.":         compare(deterministicKey, base, plan(0.9, 1060, 7, 441, 0.95)),
		"This plan costs 1,000 (6 vans, 400 km) and holds up on 31% of days.":                      compare("", base),
		"This plan (1 van, 12 km) costs 12.5.":                                                     compare("", plan(0, 12.5, 1, 12, -1)),
		"For 10% more, this plan is protected to level 0.5.":                                       compare("", plan(0, 10, 1, 9, -1), plan(0.5, 11, 1, 9, -1)),
	} {
		if got := c.sentence().String(); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestSelectionOutlastsChangesToThePool(t *testing.T) {
	base, middling, safe := plan(0, 100, 1, 1, 0.3), plan(0.8, 105, 1, 1, 0.8), plan(0.99, 120, 1, 1, 0.99)
	key := compare("", base, middling, safe).Key(1)
	twin := plan(0.7, 104, 1, 1, 0.8)
	for name, c := range map[string]struct {
		comparison *Comparison
		want       int
	}{
		"moved along":       {compare(key, base, twin, middling, safe), 2},
		"bettered":          {compare(key, base, plan(0.5, 101, 1, 1, 0.5), plan(0.8, 103, 1, 1, 0.83), safe), 2},
		"no key":            {compare("", base, middling, safe), 2},
		"nonsense":          {compare("<b>", base, middling, safe), 2},
		"deterministic":     {compare(deterministicKey, plan(0, 90, 1, 1, 0.6), safe), 0},
		"levels in any way": {compare(deterministicKey, safe, base, middling), 1},
	} {
		if c.comparison.Selected != c.want {
			t.Errorf("%s: selected %d, want %d", name, c.comparison.Selected, c.want)
		}
	}
}

func TestHistogramsLeaveOutCostsThatNeverVary(t *testing.T) {
	p := plan(0, 100, 1, 1, 0.9)
	p.Simulation.Costs = solver.Histogram{From: 100, Width: 1, Counts: []int{100}}
	// The mean is (5 x 1 + 5 x 3) / 100, and the 95th of the 100 days has one failure.
	p.Simulation.Failures = solver.Histogram{Width: 1, Counts: []int{90, 5, 0, 5}}
	rows := compare("", p).histograms()
	if len(rows) != 1 || rows[0][0].mean != "0.2" || rows[0][0].p95 != "1" {
		t.Errorf("got %+v", rows)
	}
}

func TestProgressText(t *testing.T) {
	for want, p := range map[string]Progress{
		"Next in the queue": {State: store.Queued},
		"Searching":         {State: store.Running, Elapsed: time.Second},
		"7 seconds left":    {State: store.Running, Elapsed: 3500 * time.Millisecond, Limit: 10 * time.Second},
		"9 minutes left":    {State: store.Running, Elapsed: 50 * time.Second, Limit: 10 * time.Minute},
		"Finishing":         {State: store.Running, Elapsed: 11 * time.Second, Limit: 10 * time.Second},
	} {
		if got := p.text(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTwoRunsShareTheirBins(t *testing.T) {
	a, b := onCommonBins(solver.Histogram{From: 8, Width: 2, Counts: []int{1, 2, 3}}, solver.Histogram{From: 15, Width: 2.5, Counts: []int{4, 5, 6}})
	wantA, wantB := solver.Histogram{Width: 10, Counts: []int{1, 5}}, solver.Histogram{From: 10, Width: 10, Counts: []int{9, 6}}
	if !reflect.DeepEqual(a, wantA) || !reflect.DeepEqual(b, wantB) {
		t.Errorf("got %v and %v", a, b)
	}
}

func TestMoney(t *testing.T) {
	for currency, want := range map[string]string{"": "12", "€": "€12", "CHF": "12\u00a0CHF", "R": "12\u00a0R"} {
		if got := (&Comparison{Terms: Terms{Units: map[string]Unit{CostUnit: {Name: currency}}}}).money("12"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
