package agree

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSplitFollowsTheThesis(t *testing.T) {
	for _, c := range []struct {
		stop          Stop
		span          Window
		closes, opens float64
	}{
		{Stop{Width: 2}, Window{Opens: 7, Closes: 10}, 9.5, 7.5},
		{Stop{Width: 3}, Window{Opens: 5, Closes: 14}, 11, 8},
		{Stop{Options: []Window{{Opens: 0, Closes: 7}, {Opens: 14, Closes: 22}}}, Window{Opens: 9, Closes: 22}, 7, 14},
	} {
		p := Problem{Stops: []Stop{c.stop}, Waiting: true, Horizon: 22}
		if _, closes, opens := p.split(0, c.span); closes != c.closes || opens != c.opens {
			t.Errorf("%v is split into up to %g and from %g", c.span, closes, opens)
		}
	}
}

// menus gives each of three days a few ways to serve three stops, cheapest first.
func menus(seed uint64) (p *Problem, ways [3][]Day) {
	random := rand.New(rand.NewPCG(seed, 1))
	p = &Problem{Stops: []Stop{{Width: 6}, {Width: 9}, {Width: 6}}, Weights: []float64{0.5, 0.3, 0.2}, Waiting: seed%2 == 0, Horizon: 30}
	if seed%4 == 0 {
		p.Stops[2].Options = []Window{{Opens: 0, Closes: 8}, {Opens: 6, Closes: 14}, {Opens: 18, Closes: 26}}
	}
	for d := range ways {
		for rank := range 6 {
			day := driving(float64(2+random.IntN(6)), 0, 1, 2)
			stops := day.Routes[0].Stops
			random.Shuffle(len(stops), func(i, j int) { stops[i], stops[j] = stops[j], stops[i] })
			day.Cost, day.Routes[0].Finish = float64(100+10*rank+random.IntN(10)), 30
			ways[d] = append(ways[d], day)
		}
	}
	return p, ways
}

func leastOf(p *Problem, ways [3][]Day) float64 {
	least := never
	for i := range 6 * 6 * 6 {
		days := []Day{ways[0][i%6], ways[1][i/6%6], ways[2][i/36]}
		if _, agreed := p.Schedule(days); agreed {
			least = min(least, 0.5*days[0].Cost+0.3*days[1].Cost+0.2*days[2].Cost)
		}
	}
	return least
}

// pickFrom takes the cheapest way that fits. Whenever it is careless it takes the dearest, and says that it is not sure.
func pickFrom(p *Problem, ways [3][]Day, careless func() bool) Router {
	return func(_ context.Context, task Task) (Day, bool, bool) {
		fitting := slices.DeleteFunc(slices.Clone(ways[task.Day]), func(day Day) bool { return !p.Fits(day, task.Windows) })
		switch {
		case len(fitting) == 0:
			return Day{}, false, true
		case careless():
			return fitting[len(fitting)-1], true, false
		}
		return fitting[0], true, true
	}
}

// explore searches a tree to its end, and checks its bound against the least cost at every step.
func explore(t *testing.T, tree *Tree, least float64) (best float64) {
	t.Helper()
	for best = never; tree.Open() > 0; {
		if plan, found := tree.Step(t.Context(), best); found {
			best = plan.Cost
		}
		if bound := tree.Bound(best); bound > least+1e-6 {
			t.Fatalf("a bound of %g, where the least is %g", bound, least)
		}
	}
	return best
}

func TestASureRouterGivesTheLeastCostAndItsProof(t *testing.T) {
	for seed := range uint64(200) {
		p, ways := menus(seed)
		least, tree := leastOf(p, ways), NewTree(p, pickFrom(p, ways, func() bool { return false }))
		if best := explore(t, tree, least); best < least-1e-6 || best > least+1e-6 || tree.Bound(best) < least-1e-6 {
			t.Errorf("seed %d: cost %g and bound %g, want %g", seed, best, tree.Bound(best), least)
		}
	}
}

func TestADoubtNeverRaisesTheBound(t *testing.T) {
	missed := 0
	for seed := range uint64(200) {
		p, ways := menus(seed)
		random, least := rand.New(rand.NewPCG(seed, 2)), leastOf(p, ways)
		if explore(t, NewTree(p, pickFrom(p, ways, func() bool { return random.IntN(5) == 0 })), least) > least+1e-6 {
			missed++
		}
	}
	if missed == 0 {
		t.Error("the careless router never missed the least cost")
	}
}

func TestAStoppedStepKeepsItsNode(t *testing.T) {
	p, ways := menus(2)
	tree := NewTree(p, pickFrom(p, ways, func() bool { return false }))
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, found := tree.Step(stopped, never); found || tree.Open() != 1 || tree.Bound(never) != 0 {
		t.Errorf("%d nodes are open, with a bound of %g", tree.Open(), tree.Bound(never))
	}
}
