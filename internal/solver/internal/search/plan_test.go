package search

import (
	"slices"
	"testing"
)

func wantEveryStopOnce(t *testing.T, m *Model, plan Plan) {
	t.Helper()
	if stops := slices.Sorted(slices.Values(plan.stops())); !slices.Equal(stops, m.everyStop()) {
		t.Fatalf("the plan has the stops %v", stops)
	}
	if free := m.free(plan); slices.Min(free) < 0 {
		t.Fatalf("vehicles left: %v", free)
	}
}

func TestSplitSharesOutStopsAndVehicles(t *testing.T) {
	forMixedSettings(t, 30, func(t *testing.T, a *annealer) {
		plan := a.plan()
		for wanted := 1; wanted < 8; wanted++ {
			parts := a.split(plan, wanted, &a.random)
			if len(parts) != min(wanted, len(plan.Tours)+len(plan.Unserved)) {
				t.Fatalf("%d parts, want %d", len(parts), wanted)
			}
			var whole Plan
			free := make([]int, len(a.Vehicles))
			for i, share := range a.shareFleet(plan, len(parts), &a.random) {
				if whole.add(parts[i]); len(parts[i].stops()) == 0 || slices.Min(share) < 0 {
					t.Fatalf("part %d has stops %v and vehicles %v", i, parts[i].stops(), share)
				}
				for v := range share {
					free[v] += share[v]
				}
			}
			if wantEveryStopOnce(t, a.Model, whole); !slices.Equal(free, a.Model.free(plan)) {
				t.Fatalf("dealt %v of %v", free, a.Model.free(plan))
			}
		}
	})
}

func TestASpliceIsNoWorseThanEitherPlan(t *testing.T) {
	forMixedSettings(t, 30, func(t *testing.T, a *annealer) {
		for range 8 {
			first := a.plan()
			for range 5 {
				a.iterate()
			}
			a.unload(t.Context())
			a.recordBest()
			second := a.plan()
			spliced := a.splice(first, second, a.Terms)
			if wantEveryStopOnce(t, a.Model, spliced); a.Better(first, spliced, a.Terms) || a.Better(second, spliced, a.Terms) {
				t.Fatalf("%+v and %+v gave %+v", first, second, spliced)
			}
		}
	})
}

func TestASpliceTakesTheCheaperOfEachGroup(t *testing.T) {
	tour := func(cost float64, stops ...int32) Tour { return Tour{Cost: cost, Stops: stops} }
	first := Plan{Tours: []Tour{tour(10, 0, 1), tour(7, 2), tour(7, 3)}}
	second := Plan{Tours: []Tour{tour(13, 1, 0), tour(12, 2, 3)}}
	wantClose(t, "cost", NewModel(newSetting(4, 1).Problem).splice(first, second, Terms{}).Cost(), 10+12)
}

func TestAdoptDropsWhatCannotStand(t *testing.T) {
	m := NewModel(newSetting(24, 1, smallFleet).Problem) // two vehicles
	plan := m.Adopt([]Tour{{Stops: []int32{Reload, 0, Reload, 0, Reload, 1, Reload}}, {Stops: []int32{1}}, {Stops: []int32{2}}, {Stops: []int32{3}}})
	if wantEveryStopOnce(t, m, plan); len(plan.Tours) != 2 || !slices.Equal(plan.Tours[0].Stops, []int32{0, Reload, 1}) {
		t.Errorf("adopted %+v", plan.Tours)
	}
}

func TestLazyTablesEqualDenseOnes(t *testing.T) {
	forMixedSettings(t, 30, func(t *testing.T, a *annealer) {
		lazy := newRegion(a.Model, a.members, false)
		for node := range int32(len(a.nodes)) {
			wantSameRows(t, a.ticks, lazy.ticks, node)
			wantSameRows(t, a.minutes, lazy.minutes, node)
		}
		plan := a.plan()
		wantClose(t, "the appraised score", a.Score(NewAppraiser(a.Model, a.Terms).Plan(plan), a.Terms), a.Score(plan, a.Terms))
	})
}

func wantSameRows[T int32 | float64](t *testing.T, dense, lazy *table[T], node int32) {
	t.Helper()
	in, out := dense.rows(node)
	if lazyIn, lazyOut := lazy.rows(node); !slices.Equal(in, lazyIn) || !slices.Equal(out, lazyOut) || lazy.at(0, node) != dense.at(0, node) {
		t.Fatalf("the legs of node %d differ", node)
	}
}

// A given route may reload where none can, repeat a stop, have no stop or take a leg with no way.
func TestAnyTourGetsADeparture(t *testing.T) {
	forMixedSettings(t, 60, func(t *testing.T, a *annealer) {
		appraiser := NewAppraiser(a.Model, a.Terms)
		for range 20 {
			stops := make([]int32, 1+a.random.below(8))
			for i := range stops {
				stops[i] = Reload + int32(a.random.below(6))
			}
			vehicle := a.random.below(len(a.Vehicles))
			if depart := appraiser.Depart(vehicle, stops); !(depart >= 0 && depart < never) {
				t.Fatalf("%v leaves at %g", stops, depart)
			}
		}
	})
}
