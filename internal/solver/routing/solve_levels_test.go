package routing

import (
	"context"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// begun returns a run whose levels are ready to search.
func begun(ctx context.Context, in *Instance, options solver.Options) *solving {
	s := in.newSolving(options, time.Now())
	s.evaluator = newEvaluator(in)
	s.begin(ctx, s.firstPlan(ctx))
	return s
}

func TestACostBudgetKeepsItsSaferPlan(t *testing.T) {
	// Every day is good. The cheapest round takes 3 and may take 30; the other way round always takes 6.
	in := lineCase{
		travel: `{"metric":"matrix","distance":[[0,1,9,2],[2,0,1,9],[9,1,0,1],[0,9,1,0]]}`,
		top:    `"protection":{"cost":{"deviation":[[0,27,27,0],[0,0,27,27],[27,0,0,27],[27,27,0,0]],"gamma":1}}`,
	}.instance(t)
	got := solved(t, in, briefly(200))
	if best := got.Plans[got.Recommended]; got.Plans[0].Cost != 3 || best.Objectives[len(got.Levels)-1] != 6 {
		t.Errorf("recommended %d:%s", got.Recommended, sayPool(got))
	}
}

func TestTheRecommendationServesHigherPrioritiesFirst(t *testing.T) {
	// The one van takes a, or b and c. Under any protection, a no longer fits.
	in := lineCase{
		van: `"capacity":[10],"count":1`, a: `"demand":[10],"priority":1`, b: `"demand":[2]`, c: `"demand":[2]`,
		top: `"protection":{"demand":{"set":"cardinality","deviation":0.2,"gamma":1}}`,
	}.instance(t)
	if got := solved(t, in, briefly(100)); len(got.Plans) != 2 || got.Recommended != 0 || got.Plans[1].Unserved[0].Priority != 1 {
		t.Errorf("recommended %d:%s", got.Recommended, sayPool(got))
	}
}

func TestNothingIsSavedOnNothing(t *testing.T) {
	free := solver.Plan{Simulation: &solver.Simulation{Reliability: 1}}
	if note := compareWithPadding(free, []solver.Point{{Reliability: 1}}); !strings.Contains(note, "about as well") {
		t.Error(note)
	}
}

func TestHistoryLeavesAStopThatOnlyPicksUpAsPlanned(t *testing.T) {
	in := lineCase{a: `"demand":[4]`, b: `"pickup":[5]`, top: `"variation":{"demand":{"law":"history","days":[[2,0,0],[6,0,0]]}}`}.instance(t)
	wantFigure(t, "the pickup's mean factor", in.problem().Stops[1].DemandFactor.Mean, 1, 1e-9)
}

// A probe is a search whose one job is given.
type probe struct {
	ladder.Searcher
	job pool.Job
}

func (p probe) Jobs(int) []pool.Job { return []pool.Job{p.job} }

func TestARoundEndsWithTheRun(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	s := begun(ctx, scattered(5), solver.Options{Seconds: 3600})
	over := time.Duration(math.MaxInt64)
	s.Levels[0].Searcher = probe{s.Levels[0].Searcher, pool.Job{Share: 1, Run: func(ctx context.Context, _ pool.Span) {
		if deadline, limited := ctx.Deadline(); limited {
			over = deadline.Sub(s.Deadline)
		}
		stop()
	}}}
	if s.search(ctx); over > pool.Overtime {
		t.Errorf("a job may run %v over", over)
	}
}
