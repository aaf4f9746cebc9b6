package routing

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A Backtest sets what the earlier past days promise for each plan against what the later ones did to it.
type Backtest struct {
	Fitted   []string `json:"fitted"`
	Replayed []string `json:"replayed"`
	// Real is the share of the replayed orders that were placed. The rest are drawn.
	Real  float64      `json:"real"`
	Notes []string     `json:"notes"`
	Plans []PlanRecord `json:"plans"`
}

// The verdicts of a backtest.
const (
	AsPromised = "as promised"
	Worse      = "worse"
	Better     = "better"
)

// A PlanRecord is how one plan fared.
type PlanRecord struct {
	Cost     float64 `json:"cost"`
	Promised float64 `json:"promised"`
	Actual   float64 `json:"actual"`
	// Good counts the good days. If the promise is true, that lies within Expected 19 times in 20.
	Good     int    `json:"good"`
	Expected [2]int `json:"expected"`
	Verdict  string `json:"verdict"`
	// BadDays are among the replayed dates.
	BadDays []string `json:"bad_days"`
}

// Backtest fits the past orders but for the last few days, and replays those against each plan.
// With replay 0 they are a third of all. The options' Days, Seed and Threads give the promises.
func (in *Instance) Backtest(ctx context.Context, pool *solver.Pool, replay int, options solver.Options) (*Backtest, error) {
	dates, days, err := in.pastDays()
	if err != nil {
		return nil, err
	}
	if replay == 0 {
		replay = max(1, min(len(days)/3, len(days)-uncertainty.LeastDays))
	}
	split := len(days) - replay
	switch most := len(days) - uncertainty.LeastDays; {
	case most < 1:
		return nil, document.Refuse("history", "%d days with orders leave none to replay: give more than %d", len(days), uncertainty.LeastDays)
	case replay < 1 || replay > most:
		return nil, document.Refuse("replay", "%d is out of range: give 1 to %d of the %d past days", replay, most, len(days))
	case options.Days == 0:
		return nil, document.Refuse("days", "promises are measured on simulated days: give 1000 or more")
	}
	fit, err := uncertainty.FitDays(days[:split])
	if err != nil {
		return nil, err
	}
	then := *in
	then.Variation = new(document.ValueOr(in.Variation, uncertainty.Variation{}))
	then.Variation.Demand = fit.Law()
	promised, err := then.Evaluate(ctx, pool, options)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	b := &Backtest{Fitted: dates[:split], Replayed: dates[split:], Real: shareOrdered(days[split:]), Notes: in.doubts(fit)}
	if b.Real < 0.9 {
		b.Notes = append(b.Notes, fmt.Sprintf("Only %.0f%% of the replayed orders are real. The rest are drawn from the fit, and so tend to agree with it.", 100*b.Real))
	}
	bad := newEvaluator(&then).replay(promised.Plans, fit.Complete(days[split:], in.firstDemands(), options.Seed), options.Seed)
	for p, plan := range promised.Plans {
		b.Plans = append(b.Plans, newPlanRecord(plan, b.Replayed, bad[p]))
	}
	return b, nil
}

func shareOrdered(days [][]float64) float64 {
	orders := 0
	for _, order := range slices.Concat(days...) {
		if order > 0 {
			orders++
		}
	}
	return float64(orders) / float64(len(days)*len(days[0]))
}

// replay lists, for each plan, the days whose orders it does not hold up under. Times are drawn as ever.
func (e *evaluator) replay(plans []solver.Plan, days [][]float64, seed uint64) [][]int {
	drills, today := e.drillsOf(plans, e.chances()), e.newDrawnDay(e.chances(), seed)
	bad := make([][]int, len(plans))
	for d, orders := range days {
		today.begin(d)
		uncertainty.PastFactors(orders, e.demand[0], today.loadFactors)
		today.scaleLoads()
		for p := range plans {
			if !today.holdsAll(drills[p]) {
				bad[p] = append(bad[p], d)
			}
		}
	}
	return bad
}

func newPlanRecord(plan solver.Plan, dates []string, bad []int) PlanRecord {
	days, promise := len(dates), plan.Simulation
	r := PlanRecord{Cost: plan.Cost, Promised: promise.Reliability, Good: days - len(bad), Verdict: AsPromised, BadDays: []string{}}
	r.Actual = float64(r.Good) / float64(days)
	for _, d := range bad {
		r.BadDays = append(r.BadDays, dates[d])
	}
	for end, tail := range []float64{0.025, 0.975} {
		law := distuv.Binomial{N: float64(days), P: promise.Reliability}
		for r.Expected[end] < days && law.CDF(float64(r.Expected[end])) < tail {
			r.Expected[end]++
		}
	}
	if r.Good < r.Expected[0] {
		r.Verdict = Worse
	} else if r.Good > r.Expected[1] {
		r.Verdict = Better
	}
	return r
}

// Summary says in a sentence whether the promises were kept.
func (b *Backtest) Summary() string {
	count := map[string]int{}
	for _, plan := range b.Plans {
		count[plan.Verdict]++
	}
	lead := fmt.Sprintf("On the last %d days, ", len(b.Replayed))
	if len(b.Replayed) == 1 {
		lead = "On the last day, "
	}
	for _, verdict := range []string{Worse, Better} {
		if count[verdict] > 0 {
			return fmt.Sprintf("%s%d of %d plans did %s than promised, by more than chance explains.", lead, count[verdict], len(b.Plans), verdict)
		}
	}
	return lead + "every plan did as promised, within what chance explains."
}
