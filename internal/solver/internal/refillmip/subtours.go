package refillmip

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
)

// findSubtours puts subtour rows that the values violate in the pool. It finds one if any is violated
// by much: a client must be joined to the supplier by a flow of twice its visit.
func (f *formulation) findSubtours(values []float64) {
	const worthwhile = 0.01
	for _, s := range f.slots {
		support := make(graph, len(f.Sites))
		for e, drive := range s.drive {
			if values[drive] > integral {
				support.join(f.edges[e].a, f.edges[e].b, values[drive])
			}
		}
		covered := make([]bool, len(f.Sites))
		for client := 1; client < len(f.Sites); client++ {
			if covered[client] {
				continue
			}
			inside := support.cutOff(client, 2*values[s.visit[client]]-worthwhile)
			if inside == nil {
				continue
			}
			busiest := client
			for i, in := range inside {
				if covered[i] = covered[i] || in; in && values[s.visit[i]] > values[s.visit[busiest]] {
					busiest = i
				}
			}
			f.forbidSubtour(s, inside, busiest)
		}
	}
}

// forbidSubtour lets the edges within a set of clients be no more than the visits to it, less that to one member.
// Given the degrees, the same sum over all the other sites says the same, so the shorter is written.
func (f *formulation) forbidSubtour(s slot, inside []bool, member int) {
	var side, other []int
	for i, in := range inside {
		if in {
			side = append(side, i)
		} else {
			other = append(other, i)
		}
	}
	if len(other) < len(side) {
		side = other
	}
	terms := []mip.Term{term(1, s.visit[member])}
	for k, a := range side {
		terms = append(terms, term(-1, s.visit[a]))
		for _, b := range side[:k] {
			terms = append(terms, term(1, s.drive[f.edgeOf[a][b]]))
		}
	}
	f.cuts.atMost(0, terms...)
}

// A graph has the arcs out of each site.
type graph [][]*arc

type arc struct {
	to             int
	capacity, flow float64
	back           *arc
}

func (g graph) join(a, b int, capacity float64) {
	there := &arc{to: b, capacity: capacity}
	there.back = &arc{to: a, capacity: capacity, back: there}
	g[a], g[b] = append(g[a], there), append(g[b], there.back)
}

// cutOff marks the client's side of a cut that keeps the wanted flow from the supplier. It is nil if there is none.
func (g graph) cutOff(client int, wanted float64) []bool {
	for _, arcs := range g {
		for _, a := range arcs {
			a.flow = 0
		}
	}
	reached, by, queue := make([]bool, len(g)), make([]*arc, len(g)), make([]int, 0, len(g))
	for wanted > 0 {
		clear(reached)
		reached[client], queue = true, append(queue[:0], client)
		for k := 0; k < len(queue) && !reached[0]; k++ {
			for _, a := range g[queue[k]] {
				if !reached[a.to] && a.capacity-a.flow > integral {
					reached[a.to], by[a.to], queue = true, a, append(queue, a.to)
				}
			}
		}
		if !reached[0] {
			return reached
		}
		more := wanted
		for at := 0; at != client; at = by[at].back.to {
			more = min(more, by[at].capacity-by[at].flow)
		}
		for at := 0; at != client; at = by[at].back.to {
			by[at].flow, by[at].back.flow = by[at].flow+more, by[at].back.flow-more
		}
		wanted -= more
	}
	return nil
}
