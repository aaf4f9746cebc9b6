package extract

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/ch"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
)

const blockMetres = 150

// randomTown is a crooked grid of size junctions each way, with main roads at intervals, gaps, one-way streets,
// and a turn restriction at some share of the junctions. Each street has so many bends.
func randomTown(dice *rand.Rand, size, bends int, restricted float64) *pbftest.Map {
	m := new(pbftest.Map)
	near := func(p geo.Point) geo.Point {
		shift := at(20*dice.Float64(), 20*dice.Float64())
		return geo.Point{Lat: p.Lat + shift.Lat, Lon: p.Lon + shift.Lon}
	}
	for i := range size * size {
		m.Node(near(at(blockMetres*float64(i%size), blockMetres*float64(i/size))), "")
	}
	waysAt := make([][]int64, size*size)
	join := func(a, b, line int) {
		tags := []string{"highway=residential", "highway=residential", "highway=unclassified", "highway=service", "highway=residential;oneway=yes", "highway=residential;oneway=-1", "", ""}[dice.IntN(8)]
		switch {
		case line%100 == 50:
			tags = "highway=trunk"
		case line%25 == 0:
			tags = "highway=primary"
		case line%5 == 0:
			tags = "highway=tertiary"
		case tags == "":
			return
		}
		nodes := []int64{int64(a + 1)}
		for bend := range bends {
			nodes = append(nodes, m.Node(near(m.Nodes[a].Towards(m.Nodes[b].Point, float64(bend+1)/float64(bends+1))), ""))
		}
		way := m.Way(tags, append(nodes, int64(b+1))...)
		waysAt[a], waysAt[b] = append(waysAt[a], way), append(waysAt[b], way)
	}
	for i := range size * size {
		if i%size+1 < size {
			join(i, i+1, i/size)
		}
		if i/size+1 < size {
			join(i, i+size, i%size)
		}
	}
	for i, ways := range waysAt {
		if len(ways) > 2 && dice.Float64() < restricted {
			m.Restrict(fmt.Sprintf("restriction=%s_left_turn", []string{"no", "no", "only"}[dice.IntN(3)]), ways[dice.IntN(len(ways))], int64(i+1), ways[dice.IntN(len(ways))])
		}
	}
	return m
}

func randomPoints(dice *rand.Rand, count int, area geo.Box) []geo.Point {
	points := make([]geo.Point, count)
	for i := range points {
		points[i] = geo.Point{Lat: area.Min.Towards(area.Max, dice.Float64()).Lat, Lon: area.Min.Towards(area.Max, dice.Float64()).Lon}
	}
	return points
}

// plainCosts is Dijkstra's search on the graph as it is before contraction.
func plainCosts(vertices int, arcs []ch.Arc, source []access) []ch.Cost {
	cost, settled := slices.Repeat([]ch.Cost{ch.NoWay}, vertices), make([]bool, vertices)
	for _, a := range source {
		cost[a.Vertex] = min(cost[a.Vertex], a.Cost)
	}
	for {
		nearest, least := int32(-1), ch.NoWay
		for v, c := range cost {
			if !settled[v] && c < least {
				nearest, least = int32(v), c
			}
		}
		if nearest < 0 {
			return cost
		}
		settled[nearest] = true
		for _, arc := range arcs {
			if arc.From == nearest {
				cost[arc.To] = min(cost[arc.To], least+arc.Cost)
			}
		}
	}
}

func plainGraph(t *testing.T, m *pbftest.Map) []ch.Arc {
	data := m.Bytes()
	file, err := pbf.Open(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	s, err := readSurvey(t.Context(), file, nil)
	if err != nil {
		t.Fatal(err)
	}
	_, arcs := build(s)
	return arcs
}

func TestRandomTownsAgreeWithDijkstra(t *testing.T) {
	for seed := range uint64(12) {
		dice := rand.New(rand.NewPCG(seed, 1))
		m := randomTown(dice, 4+dice.IntN(7), 2, 0.15)
		n, arcs := open(t, m), plainGraph(t, m)
		points := append(randomPoints(dice, 20, n.Bounds()), m.Nodes[0].Point, m.Nodes[6].Point)
		got := table(t, n, points...)
		for i, p := range points {
			from := n.snap(p)
			wantNearest(t, n, p, from.Metres)
			costs := plainCosts(n.vertices(), arcs, n.accesses(from, true))
			for j, q := range points {
				to := n.snap(q)
				want, _ := n.direct(from, to)
				for _, a := range n.accesses(to, false) {
					if costs[a.Vertex] != ch.NoWay {
						want = min(want, costs[a.Vertex]+a.Cost)
					}
				}
				if want == ch.NoWay || got.Seconds[i][j] != secondsOf(want) || got.Metres[i][j] != metresOf(want) {
					t.Fatalf("seed %d, %d to %d: got %v s and %v m, want %v and %v", seed, i, j, got.Seconds[i][j], got.Metres[i][j], secondsOf(want), metresOf(want))
				}
				if legs, err := n.Legs(t.Context(), []geo.Point{p, q}); err != nil || math.Abs(length(legs[0])-metresOf(want)) > 2 {
					t.Fatalf("seed %d, %d to %d: the line is %.1f m long, and the leg %.1f (%v)", seed, i, j, length(legs[0]), metresOf(want), err)
				}
			}
		}
	}
}

func length(line []geo.Point) (metres float64) {
	for i := 1; i < len(line); i++ {
		metres += line[i-1].Metres(line[i])
	}
	return metres
}

// wantNearest tries a hundred points on every piece of every street.
func wantNearest(t *testing.T, n *Network, p geo.Point, metres float64) {
	best := math.Inf(1)
	for i := range n.streets {
		line := n.lineOf(laneOf(i, forward))
		for k := range len(line) - 1 {
			for step := 0.0; step <= 100 && p.Metres(line[k]) < best+blockMetres; step++ {
				best = min(best, p.Metres(line[k].Towards(line[k+1], step/100)))
			}
		}
	}
	if math.Abs(best-metres) > 1 {
		t.Fatalf("%v is snapped %.1f m away, and the nearest road is %.1f m away", p, metres, best)
	}
}
