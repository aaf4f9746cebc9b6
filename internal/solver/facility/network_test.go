package facility_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
)

// On the path a-b-c-d-e, b is 1 + 1 + 2 + 3 hops from the others, and c is 2 + 1 + 1 + 2.
func TestOpeningCostsComeFromCloseness(t *testing.T) {
	in, err := facility.FromLinks([]facility.Link{{"a", "b"}, {"b", "a"}, {"b", "c"}, {"c", "d"}, {"d", "e"}, {"e", "e"}}, 21)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, site := range in.Sites {
		got = append(got, fmt.Sprint(site.ID, site.OpeningCost))
	}
	if want := []string{"b12", "c14", "d12"}; !slices.Equal(got, want) || len(in.Customers) != 5 {
		t.Errorf("got %v, want %v", got, want)
	}
	if plan := solve(t, in, solver.Options{}).Plans[0]; plan.Cost != 12+7 || layoutOf(plan).Reach.Farthest != 3 {
		t.Errorf("got %+v", plan)
	}

	// Free of cost, the first service would take every site.
	in.Services = 3
	for i := range in.Sites {
		in.Sites[i].OpeningCost = 0
	}
	plan := solve(t, in, solver.Options{}).Plans[0]
	if layout := layoutOf(plan); layout.Open[0] != "c" || !slices.Equal(layout.Hosts, []int{1, 2, 3}) || plan.Cost != 6+7+7 {
		t.Errorf("got %+v at %g", layout, plan.Cost)
	}
}

// mesh is like the network of González-Martín (2014): 53 hubs, 1,134 nodes in all, and 1,161 links.
// Hubs link to those that came shortly before them, and some have far more leaves than others.
func mesh(seed uint64) (links []facility.Link) {
	const hubs, nodes, all = 53, 1134, 1161
	random := rand.New(rand.NewPCG(seed, 0))
	join := func(a, b int) { links = append(links, facility.Link{fmt.Sprint(a), fmt.Sprint(b)}) }
	for hub := 1; hub < hubs; hub++ {
		join(hub, max(0, hub-1-random.IntN(4)))
	}
	for leaf := hubs; leaf < nodes; leaf++ {
		hub := leaf % hubs
		if leaf >= 2*hubs {
			hub = int(hubs*random.Float64()*random.Float64()) * 17 % hubs
		}
		join(leaf, hub)
	}
	for len(links) < all {
		hub := random.IntN(hubs - 6)
		join(hub, hub+1+random.IntN(6))
	}
	return links
}

func TestPlacedServicesAreCheaperAndNearerThanTheBaselines(t *testing.T) {
	for seed := range uint64(2) {
		for _, services := range []int{1, 5} {
			in, err := facility.FromLinks(mesh(seed), facility.CentralityCost)
			if err != nil {
				t.Fatal(err)
			}
			in.Services = services
			pool := solve(t, in, solver.Options{Seed: seed})
			best, baselines := pool.Plans[0], pool.Plans[len(pool.Plans)-3:]
			open, reach := layoutOf(best).Open, layoutOf(best).Reach
			if len(slices.Compact(slices.Sorted(slices.Values(open)))) != len(open) || best.LowerBound > best.Cost {
				t.Errorf("a site hosts two services, or the bound is too high: %v, %g, %g", open, best.LowerBound, best.Cost)
			}
			for _, plan := range baselines {
				other := layoutOf(plan)
				t.Logf("%d services, %s: cost %.0f against %.0f, hops %v against %v", services, plan.Label, plan.Cost, best.Cost, *other.Reach, *reach)
				if plan.Label == "" || len(other.Open) != len(open) || plan.Cost <= best.Cost || other.Reach.Mean <= reach.Mean {
					t.Errorf("seed %d: %q does as well as the best plan", seed, plan.Label)
				}
			}
		}
	}
}
