package search

import "slices"

// A node is something that a route visits. A region numbers its stops first, then their other
// sides if they have any (see streets.go), and then gives each vehicle three nodes of its own: its
// start, its end and its reload.
type node struct {
	// opens and closes span all the node's windows and the tolerance.
	opens, closes   float64
	service, demand float64
}

// A region is some of a model's stops, with the legs between them.
type region struct {
	*Model
	members []int32 // each stop's index in Model.Stops
	// stopNodes is the number of nodes that are stops.
	stopNodes int32
	nodes     []node
	places    []int
	dense     bool

	ticks   *table[int32]
	minutes *table[float64] // driving and parking
	// Where stops are streets, ticks come from the sides, by node, and the gaps between their junctions.
	sides []side
	gaps  *table[int32]
	// remoteness is each stop's round trip from the nearest start, in ticks.
	remoteness []float64
	neighbours [][]int32
	keys       []int64
}

func newRegion(m *Model, members []int32, dense bool) *region {
	g := &region{Model: m, members: members, dense: dense, neighbours: make([][]int32, len(members))}
	add := func(place int, n node) {
		g.places, g.nodes = append(g.places, place), append(g.nodes, n)
	}
	for _, member := range members {
		s := &m.Stops[member]
		add(s.Place, node{s.Windows[0].Opens, s.Windows[len(s.Windows)-1].Closes + m.Tolerance, s.Service, s.Demand[0]})
	}
	for stop := 0; m.uses.turning && stop < len(members); stop++ {
		add(m.Streets.Places[g.places[stop]].Turned, g.nodes[stop])
	}
	g.stopNodes = int32(len(g.nodes))
	for i := range m.Vehicles {
		v := &m.Vehicles[i]
		add(v.Start, node{opens: v.Depart.Opens, closes: v.Depart.Closes})
		add(v.End, node{opens: v.Finish.Opens, closes: v.Finish.Closes})
		var reload Pause
		if v.Reload != nil {
			reload = *v.Reload
		}
		add(v.Start, node{opens: reload.Opens, closes: reload.Closes, service: reload.Minutes})
	}

	if m.uses.turning {
		g.makeGaps()
	} else {
		g.makeTables()
	}
	if dense {
		g.findRemoteness()
	}
	return g
}

// makeTables measures each leg once for both tables: in a large run that is most of a round's set-up.
func (g *region) makeTables() {
	parks := slices.ContainsFunc(g.members, func(s int32) bool { return g.Stops[s].Parking > 0 })
	g.ticks = blankTable(len(g.nodes), g.dense, g.Symmetric, func(from, to int32) int32 {
		distance, _ := g.leg(from, to)
		return toTicks(distance * g.ticksPerUnit)
	})
	g.minutes = blankTable(len(g.nodes), g.dense && g.uses.clock, g.Symmetric && !parks, func(from, to int32) float64 {
		_, minutes := g.leg(from, to)
		return minutes + g.parking(from, to)
	})
	if g.ticks.out == nil {
		return
	}
	for from, to := range pairs(len(g.nodes), g.Symmetric && !parks) {
		distance, minutes := g.leg(from, to)
		g.ticks.set(from, to, toTicks(distance*g.ticksPerUnit))
		if parks {
			minutes += g.parking(from, to)
		}
		if g.uses.clock {
			g.minutes.set(from, to, minutes)
		}
	}
}

func toTicks(scaled float64) int32 {
	if !(scaled < never) {
		return noWay
	}
	return int32(min(scaled+0.5, maxTicks))
}

func (g *region) isStop(node int32) bool { return node < g.stopNodes }

// member returns the index in Model.Stops of a stop node.
func (g *region) member(node int32) int32 { return g.members[g.stopOf(node)] }

func (g *region) stop(node int32) *Stop { return &g.Stops[g.member(node)] }

// startOf returns a vehicle's start node. Its end and reload nodes follow.
func (g *region) startOf(vehicle int) int32 { return g.stopNodes + int32(3*vehicle) }

// leg is the exact distance and driving time between two nodes.
func (g *region) leg(from, to int32) (distance, minutes float64) {
	if g.places[from] == Nowhere || g.places[to] == Nowhere {
		return 0, 0
	}
	return g.Leg(g.places[from], g.places[to])
}

func (g *region) parking(from, to int32) float64 {
	if !g.isStop(to) || g.stop(to).Parking == 0 || g.isStop(from) && g.SameAddress(g.places[from], g.places[to]) {
		return 0
	}
	return g.stop(to).Parking
}

func (g *region) findRemoteness() {
	g.remoteness = make([]float64, len(g.members))
	for stop := range int32(len(g.members)) {
		g.remoteness[stop] = never
		for v := range g.Vehicles {
			trip := g.ticks.at(g.startOf(v), stop) + g.ticks.at(stop, g.startOf(v))
			g.remoteness[stop] = min(g.remoteness[stop], float64(trip))
		}
	}
}

// near lists a stop and those nearest to it, nearest first. It finds them when first asked.
func (g *region) near(stop int32) []int32 {
	const most = 64
	if g.neighbours[stop] != nil {
		return g.neighbours[stop]
	}
	if g.keys = g.keys[:0]; g.uses.turning {
		g.keys = g.streetKeys(g.keys, stop)
	} else {
		in, out := g.ticks.rows(stop)
		for other := range g.members {
			g.keys = append(g.keys, int64(min(in[other], out[other]))<<32|int64(other))
		}
	}
	g.keys[stop] = -1<<32 | int64(stop)
	nearest := smallest(g.keys, min(most, len(g.keys)))
	slices.Sort(nearest)
	list := make([]int32, len(nearest))
	for i, key := range nearest {
		list[i] = int32(key)
	}
	g.neighbours[stop] = list
	return list
}

// findAllNeighbours leaves a dense region read-only, so that annealers can share it.
func (g *region) findAllNeighbours() {
	for stop := range int32(len(g.members)) {
		g.near(stop)
	}
}
