package ch

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

// dijkstra is the textbook search, with no heap.
func dijkstra(vertices int, arcs []Arc, source []End) []Cost {
	cost, settled := slices.Repeat([]Cost{NoWay}, vertices), make([]bool, vertices)
	for _, end := range source {
		cost[end.Vertex] = min(cost[end.Vertex], end.Cost)
	}
	for {
		at := -1
		for v := range cost {
			if !settled[v] && cost[v] != NoWay && (at < 0 || cost[v] < cost[at]) {
				at = v
			}
		}
		if at < 0 {
			return cost
		}
		settled[at] = true
		for _, arc := range arcs {
			if int(arc.From) == at {
				cost[arc.To] = min(cost[arc.To], cost[at]+arc.Cost)
			}
		}
	}
}

func cheapestAt(ends []End, vertex int32) Cost {
	cost := NoWay
	for _, end := range ends {
		if end.Vertex == vertex {
			cost = min(cost, end.Cost)
		}
	}
	return cost
}

// The graphs have loops, parallel arcs, ties, arcs of no cost, and parts that cannot be reached.
func TestTablesAndPathsAgreeWithDijkstra(t *testing.T) {
	for seed := range uint64(150) {
		dice := rand.New(rand.NewPCG(seed, 0))
		vertices, longest := 1+dice.Int32N(70), 1+dice.Uint64N(40)
		arcs := make([]Arc, dice.Int32N(4*vertices))
		for i := range arcs {
			arcs[i] = Arc{dice.Int32N(vertices), dice.Int32N(vertices), int32(i), Cost(dice.Uint64N(longest))}
		}
		places := make([][]End, 10)
		for i := range places {
			for range dice.IntN(4) {
				places[i] = append(places[i], End{dice.Int32N(vertices), Cost(dice.Uint64N(longest))})
			}
		}
		h, err := Contract(t.Context(), int(vertices), arcs, func(float64) {})
		if err != nil {
			t.Fatal(err)
		}
		router, table := NewRouter(h), make([][]Cost, len(places))
		if err := router.Table(t.Context(), places, places, func(s int, costs []Cost) { table[s] = slices.Clone(costs) }); err != nil {
			t.Fatal(err)
		}
		for s, source := range places {
			plain := dijkstra(int(vertices), arcs, source)
			for k, target := range places {
				want := NoWay
				for _, end := range target {
					if plain[end.Vertex] != NoWay {
						want = min(want, plain[end.Vertex]+end.Cost)
					}
				}
				path := router.Path(source, target)
				if table[s][k] != want || path.Cost != want {
					t.Fatalf("seed %d, %d to %d: the table has %d and the path %d, want %d", seed, s, k, table[s][k], path.Cost, want)
				}
				if want != NoWay && cheapestAt(source, path.From)+walk(t, arcs, path)+cheapestAt(target, path.To) != want {
					t.Fatalf("seed %d, %d to %d: the arcs of %v do not add up", seed, s, k, path)
				}
			}
		}
	}
}

func walk(t *testing.T, arcs []Arc, path Path) (cost Cost) {
	at := path.From
	for _, label := range path.Labels {
		if arcs[label].From != at {
			t.Fatalf("%v has a gap at %d", path, at)
		}
		at, cost = arcs[label].To, cost+arcs[label].Cost
	}
	if at != path.To {
		t.Fatalf("%v ends at %d", path, at)
	}
	return cost
}

func TestContractionCanBeCalledOff(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Contract(ctx, 2, []Arc{{From: 0, To: 1, Cost: 1}}, func(float64) {}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
