package adapt

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const pathBudget = 3

// A network is one of the thesis's shortest-path instances (section 6.4.1). An arc's deviation is half its length.
type network struct {
	lengths  [][]float64 // +Inf where there is no arc
	from, to int
}

type path = Plan[[]int]

// newNetwork draws until the two points that are farthest apart are connected.
func newNetwork(points int, random *rand.Rand) network {
	n, at := network{lengths: make([][]float64, points)}, make([][2]float64, points)
	for i := range at {
		at[i] = [2]float64{10 * random.Float64(), 10 * random.Float64()}
	}
	for i := range at {
		for j := range at {
			if n.lengths[i] = append(n.lengths[i], math.Hypot(at[i][0]-at[j][0], at[i][1]-at[j][1])); n.lengths[i][j] > n.lengths[n.from][n.to] {
				n.from, n.to = i, j
			}
		}
	}
	all := slices.Sorted(slices.Values(slices.Concat(n.lengths...)))
	longest := all[len(all)-1-7*(points*points-points)/10]
	for _, row := range n.lengths {
		for j := range row {
			if row[j] > longest {
				row[j] = math.Inf(1)
			}
		}
	}
	if n.shortest(noToll, nil) == nil {
		return newNetwork(points, random)
	}
	return n
}

func noToll(Edge, float64) float64 { return 0 }

func (n network) path(points []int) *path {
	p := &path{Own: slices.Clone(points)}
	for i := 1; i < len(points); i++ {
		length := n.lengths[points[i-1]][points[i]]
		p.Cost, p.Deviations = p.Cost+length, append(p.Deviations, Amount{Between(points[i-1], points[i]), length / 2})
	}
	p.Deviations = Sum(p.Deviations)
	return p
}

// shortest is an Oracle, by Dijkstra's method.
func (n network) shortest(toll func(Edge, float64) float64, _ *path) *path {
	reach, before, done := slices.Repeat([]float64{math.Inf(1)}, len(n.lengths)), make([]int, len(n.lengths)), make([]bool, len(n.lengths))
	for reach[n.from] = 0; !done[n.to]; {
		next, least := -1, math.Inf(1)
		for i, r := range reach {
			if !done[i] && r < least {
				next, least = i, r
			}
		}
		if next < 0 {
			return nil
		}
		done[next] = true
		for j, length := range n.lengths[next] {
			if !done[j] && least+length < reach[j] {
				if r := least + length + toll(Between(next, j), length/2); r < reach[j] {
					reach[j], before[j] = r, next
				}
			}
		}
	}
	points := []int{n.to}
	for points[0] != n.from {
		points = slices.Insert(points, 0, before[points[0]])
	}
	return n.path(points)
}

// pathsUnder lists the paths that are shorter than a ceiling.
func (n network) pathsUnder(ceiling float64) (paths []*path) {
	left := make([]float64, len(n.lengths))
	for i := range left {
		left[i] = math.Inf(1)
		if rest := (network{n.lengths, i, n.to}).shortest(noToll, nil); rest != nil {
			left[i] = rest.Cost
		}
	}
	var walk func(points []int, cost float64)
	walk = func(points []int, cost float64) {
		last := points[len(points)-1]
		if last == n.to {
			paths = append(paths, n.path(points))
			return
		}
		for next, length := range n.lengths[last] {
			if cost+length+left[next] < ceiling && !slices.Contains(points, next) {
				walk(append(points, next), cost+length)
			}
		}
	}
	walk([]int{n.from}, 0)
	return paths
}

// choices runs the sequential heuristic, and gives its choice of one path, of two, and so on.
func (n network) choices(most, steps int, random *rand.Rand) (choices []Choice[[]int]) {
	c := Judge([]*path{n.shortest(noToll, nil)}, pathBudget)
	for count := 1; count <= most; count++ {
		for range steps {
			if found := Reply(c, min(random.IntN(count), len(c.Plans)), pathBudget, n.shortest, random); found != nil {
				c = With(c, found, count, pathBudget)
			}
		}
		choices = append(choices, c)
	}
	return choices
}

func TestSequentialHeuristicIsNearTheBestPaths(t *testing.T) {
	const networks = 20
	random := rand.New(rand.NewPCG(5, 1))
	var gaps [3]float64
	for i := range networks {
		n := newNetwork(14, random)
		choices := n.choices(len(gaps), 300, random)
		paths := n.pathsUnder(choices[0].Worst)
		for k, c := range choices {
			best, _ := Branch(paths, k+1, pathBudget, choices[0], always)
			if gaps[k] += 100 * (c.Worst/best.Worst - 1) / networks; len(c.Plans) > k+1 || c.Worst < best.Worst-1e-6 {
				t.Errorf("network %d: %d paths with %g, where the best %d have %g", i, len(c.Plans), c.Worst, k+1, best.Worst)
			}
		}
	}
	if gaps[0] > 1e-6 || slices.Max(gaps[:]) > 0.3 {
		t.Errorf("one, two and three paths are %.2f%% above the best", gaps)
	}
}

func TestWith(t *testing.T) {
	a, b, dear := onEdges(10, 5), onEdges(10, 0, 5), onEdges(30, 0, 0, 1)
	cheaperA := onEdges(9, 5)
	for _, c := range []struct {
		name      string
		had, want []*Plan[int]
		offered   *Plan[int]
	}{
		{"fills a free place for no gain", []*Plan[int]{a}, []*Plan[int]{a, dear}, dear},
		{"replaces the plan that helps least", []*Plan[int]{a, dear}, []*Plan[int]{a, b}, b},
		{"keeps a better choice", []*Plan[int]{a, b}, []*Plan[int]{a, b}, dear},
		{"never has the same edges twice", []*Plan[int]{a}, []*Plan[int]{cheaperA}, cheaperA},
	} {
		if got := With(Judge(c.had, 1), c.offered, 2, 1); !slices.Equal(got.Plans, c.want) {
			t.Errorf("%s: got other plans, with the worst case %g", c.name, got.Worst)
		}
	}
}
