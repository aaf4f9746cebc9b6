package refillmip

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// Robust solves for the worst case in which 0, 1, 2, ... edges of the whole plan take their longest,
// until that budget covers every edge of its plan. Each tour is held to the time limit with the
// delays of all periods.
func Robust(ctx context.Context, p *refill.Problem, settings Settings) (Outcome, error) {
	f := formulate(p)
	budget := f.addBudget(settings.Spread)
	r := newRun(f, settings)
	defer r.lp.Close()
	r.startSeveral(ctx, func(s *solution) { r.report(r.byBudget([]answer{{best: s, objective: r.worstCase(0)(s)}})) })
	var answers []answer
	for gamma, part := 0, 0.3; ; gamma, part = gamma+1, 0.2 {
		f.cuts.atMost(0, append(budget.excesses, term(float64(gamma), budget.threshold), term(-1, budget.delay))...)
		a, err := r.solve(ctx, r.worstCase(gamma), r.share(ctx, part), func(a answer) { r.report(r.byBudget(append(answers, a))) })
		if err != nil || a.best == nil {
			return Outcome{}, cmp.Or(err, a.failure())
		}
		if answers = append(answers, a); gamma >= len(a.best.drives) {
			return r.outcome(r.byBudget(answers), sayProven(answers), fmt.Sprintf("A budget of %d bad edges covers its whole plan, so no larger one was tried.", gamma)), nil
		}
		if ctx.Err() != nil {
			return r.outcome(r.byBudget(answers), sayProven(answers), fmt.Sprintf("The run ended at a budget of %d, before that covered its whole plan.", gamma)), nil
		}
	}
}

// A budget is the columns of Bertsimas and Sim: the worst delay is gamma thresholds, and each edge's excess over that.
type budget struct {
	delay, threshold int
	excesses         []mip.Term
}

func (f *formulation) addBudget(spread float64) budget {
	b := budget{delay: f.column(f.costOfTime(), 0, mip.Inf, continuous), threshold: f.column(0, 0, mip.Inf, continuous)}
	// A tour leaves each site once at most, which bounds its time.
	longest := 0.0
	for _, times := range f.Time {
		longest += slices.Max(times)
	}
	overrun := max(0, longest*(1+spread*float64(len(f.slots)))-f.TimeLimit)
	for _, s := range f.slots {
		for e, drive := range s.drive {
			excess := f.column(0, 0, mip.Inf, continuous)
			b.excesses = append(b.excesses, term(1, excess))
			f.cuts.atMost(0, term(spread*f.edges[e].time, drive), term(-1, excess), term(-1, b.threshold))
		}
		// A vehicle that stays in is never late.
		late := f.column(f.Penalty, 0, 1, tourRank)
		f.cuts.atMost(f.TimeLimit+overrun, append(f.duration(s), term(1, b.delay), term(-overrun, late), term(overrun, s.visit[0]))...)
		f.cuts.atMost(0, append(f.duration(s), term(-f.TimeLimit, s.visit[0]), term(-overrun, late))...)
	}
	return b
}

// costOfTime is what a unit of delay costs.
func (f *formulation) costOfTime() float64 {
	var cost, time float64
	for _, e := range f.edges {
		cost, time = cost+e.cost, time+e.time
	}
	return cost / cmp.Or(time, 1)
}

func (r *run) worstCase(gamma int) price {
	rate := r.costOfTime()
	return func(s *solution) float64 {
		var delays, times []float64
		for _, tour := range s.tours {
			time := 0.0
			for _, e := range tour {
				time, delays = time+r.edges[e].time, append(delays, r.Spread*r.edges[e].time)
			}
			if times = append(times, time); len(tour) == 2 { // there and back is one edge
				delays = append(delays[:len(delays)-2], r.Spread*time)
			}
		}
		slices.Sort(delays)
		delay := 0.0
		for _, d := range delays[max(0, len(delays)-gamma):] {
			delay += d
		}
		objective := s.cost + rate*delay
		for _, time := range times {
			if time+delay > r.TimeLimit+refill.Tolerance {
				objective += r.Penalty
			}
		}
		return objective
	}
}

// byBudget lists each plan once, with the figures of the least budget that gave it. Answers run from a budget of 0.
func (r *run) byBudget(answers []answer) (results []Result) {
	budgets := map[*solution][]string{}
	var firsts []int
	for gamma, a := range answers {
		if budgets[a.best] = append(budgets[a.best], strconv.Itoa(gamma)); len(budgets[a.best]) == 1 {
			firsts = append(firsts, gamma)
		}
	}
	slices.SortStableFunc(firsts, func(a, b int) int { return cmp.Compare(answers[a].best.cost, answers[b].best.cost) })
	mostEdges := r.Periods * (len(r.Sites) - 1 + r.Vehicles)
	for _, gamma := range firsts {
		note := fmt.Sprintf("Budgets of bad edges that gave this plan: %s. Its objective is the worst case with %d.", strings.Join(budgets[answers[gamma].best], ", "), gamma)
		results = append(results, answers[gamma].result(float64(gamma)/float64(mostEdges), note))
	}
	return results
}
