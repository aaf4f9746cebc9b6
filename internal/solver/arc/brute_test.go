package arc

import (
	"fmt"
	"math"
	"math/bits"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A brute solves a tiny instance by trying everything, with arithmetic of its own.
type brute struct {
	in       *Instance
	far      map[Edge]float64
	servable []Street
}

func newBrute(in *Instance) *brute {
	b := &brute{in: in, far: map[Edge]float64{}}
	each := func(visit func(from, to string)) {
		for _, from := range in.Nodes {
			for _, to := range in.Nodes {
				visit(from.ID, to.ID)
			}
		}
	}
	each(func(from, to string) {
		least := math.Inf(1)
		for _, s := range in.Streets {
			if s.From == from && s.To == to || !s.OneWay && s.From == to && s.To == from {
				least = min(least, s.Cost)
			}
		}
		if b.far[Edge{from, to}] = least; from == to {
			b.far[Edge{from, to}] = 0
		}
	})
	for _, via := range in.Nodes {
		each(func(from, to string) {
			b.far[Edge{from, to}] = min(b.far[Edge{from, to}], b.far[Edge{from, via.ID}]+b.far[Edge{via.ID, to}])
		})
	}
	for _, s := range in.Streets {
		if s.NeedsService() && s.Demand <= *in.Capacity && !math.IsInf(b.far[Edge{"0", s.From}]+b.far[Edge{s.To, "0"}], 1) {
			b.servable = append(b.servable, s)
		}
	}
	return b
}

// objective is that of one route, under the thesis's constants.
func (b *brute) objective(cost float64, streets int) float64 {
	limit := b.in.SoftLimit
	switch {
	case limit == nil || cost <= limit.RouteCost+1e-9:
		return cost
	case limit.Hard && streets > 1:
		return math.Inf(1)
	}
	return cost + min(8, 0.5+100*math.Pow((cost-limit.RouteCost)/cost, 4))
}

// routes gives the best route for each set of streets.
func (b *brute) routes() []float64 {
	best := make([]float64, 1<<len(b.servable))
	for set := 1; set < len(best); set++ {
		best[set] = math.Inf(1)
	}
	var extend func(set uint, at string, cost, load float64)
	extend = func(set uint, at string, cost, load float64) {
		best[set] = min(best[set], b.objective(cost+b.far[Edge{at, "0"}], bits.OnesCount(set)))
		for i, s := range b.servable {
			if set>>i&1 == 0 && load+s.Demand <= *b.in.Capacity {
				extend(set|1<<i, s.To, cost+b.far[Edge{at, s.From}]+s.Cost, load+s.Demand)
				if !s.OneWay {
					extend(set|1<<i, s.From, cost+b.far[Edge{at, s.To}]+s.Cost, load+s.Demand)
				}
			}
		}
	}
	extend(0, "0", 0, 0)
	return best
}

// optimum is the most streets that the fleet can serve, and the least objective for so many.
func (b *brute) optimum() (served int, objective float64) {
	routes := b.routes()
	plans := append([]float64{}, routes...)
	for range document.ValueOr(b.in.Vehicles, len(b.servable)) - 1 {
		for set := len(plans) - 1; set > 0; set-- {
			for part := set; part > 0; part = (part - 1) & set {
				plans[set] = min(plans[set], routes[part]+plans[set&^part])
			}
		}
	}
	for set, value := range plans {
		if count := bits.OnesCount(uint(set)); !math.IsInf(value, 1) && (count > served || count == served && value < objective) {
			served, objective = count, value
		}
	}
	return served, objective
}

// variant gives a tangle a small fleet, a soft limit or a hard one, by its seed.
func variant(seed uint64) *Instance {
	in := tangle(seed)
	if seed%5 == 0 {
		in.Vehicles = new(1 + int(seed%2))
	}
	if seed%3 > 0 {
		in.SoftLimit = &SoftLimit{RouteCost: float64(15 + seed%30), Hard: seed%3 == 2}
	}
	return in
}

func TestAutoFindsTheOptimum(t *testing.T) {
	for seed := range uint64(120) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			in := variant(seed)
			served, objective := newBrute(in).optimum()
			plan := solved(t, in, briefly(1500)).Plans[0]
			if got := len(in.required()) - len(plan.Unserved); got != served {
				t.Fatalf("%d streets are served, want %d", got, served)
			}
			wantFigure(t, "the objective", plan.Objective, objective, 1e-4)
		})
	}
}

func TestPublishedMethodsKeepTheRules(t *testing.T) {
	for seed := range uint64(90) {
		in := variant(seed)
		served, objective := newBrute(in).optimum()
		for _, method := range []string{"psh", "sharp", "randpsh", "randsharp"} {
			options := briefly(10)
			options.Method = method
			plan := solved(t, in, options).Plans[0]
			got := len(in.required()) - len(plan.Unserved)
			if got > served || got < served && in.Vehicles == nil || got == served && plan.Objective < objective-1e-6 {
				t.Errorf("seed %d: %s serves %d for %g, and the optimum is %d for %g", seed, method, got, plan.Objective, served, objective)
			}
		}
	}
}

func TestAWalkIsUnbrokenAndAddsUp(t *testing.T) {
	for seed := range uint64(40) {
		in := tangle(seed)
		b, streets := newBrute(in), map[string]Street{}
		for _, s := range in.Streets {
			streets[s.ID] = s
		}
		for _, route := range routesOf(solved(t, in, briefly(5)).Plans[0]) {
			at, left := "0", "0"
			var cost, shortest float64
			for _, step := range route.Walk {
				s, driven := streets[step.Street], Edge{step.From, step.To}
				if step.From != at || driven != (Edge{s.From, s.To}) && (s.OneWay || driven != Edge{s.To, s.From}) {
					t.Fatalf("seed %d: at %s, the walk takes %+v", seed, at, step)
				}
				if at, cost = step.To, cost+s.Cost; step.Serve {
					shortest, left = shortest+b.far[Edge{left, step.From}], step.To
				}
			}
			if at != "0" {
				t.Fatalf("seed %d: the walk ends at %s", seed, at)
			}
			wantFigure(t, "the cost", route.Cost, cost, 1e-6)
			wantFigure(t, "the passing", route.Passing, shortest+b.far[Edge{left, "0"}], 1e-6)
		}
	}
}
