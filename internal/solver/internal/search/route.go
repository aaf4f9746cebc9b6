package search

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A vehicle is a Vehicle as one pricer sees it.
type vehicle struct {
	*Vehicle
	index              int
	start, end, reload int32 // nodes
	// capacity is for the first load; +Inf when loads are left to the cargo rule.
	capacity float64
	ticks    *table[int32]
	perTick  float64
}

// A visit is a node and the leg that leads to it.
type visit struct{ node, ticks int32 }

// A timing goes with a visit when the problem has a clock.
type timing struct {
	drive  float64 // minutes of the leg that leads here, with parking
	leave  float64 // the earliest that the vehicle can leave
	latest float64 // the latest start that keeps the rest of the route on time
}

// A route runs from its vehicle's start node to its end node.
type route struct {
	vehicle *vehicle
	visits  []visit
	times   []timing
	stops   int
	ticks   int64
	load    float64
	tally   uncertainty.Tally // when a demand set applies
	// earliest is the first departure that keeps the route within its longest duration.
	earliest float64
	// late is set once a window is missed, and blocked counts the legs with no way.
	late    bool
	blocked int

	// id is the key to the rules' notes on this route, of which those on the first noted visits still hold.
	id, noted int
	// charges has an entry per rule.
	charges []float64
	// cost is +Inf if a rule is broken. Overload alone is no such break: the annealer prices it.
	cost, overload float64
}

func (r *route) end() int { return len(r.visits) - 1 }

func (r *route) valid() bool { return r.cost < never && r.blocked == 0 && r.overload == 0 }

// copyRoute makes one route the same as another, apart from the rules' notes.
func (p *pricer) copyRoute(to, from *route) {
	to.vehicle, to.stops, to.ticks, to.load = from.vehicle, from.stops, from.ticks, from.load
	to.late, to.blocked, to.cost, to.overload, to.noted = from.late, from.blocked, from.cost, from.overload, 0
	to.earliest = from.earliest
	to.visits = append(to.visits[:0], from.visits...)
	if p.uses.clock {
		to.times = append(to.times[:0], from.times...)
	}
}

// fill makes a route of a vehicle and the nodes between its start and end.
func (p *pricer) fill(r *route, v *vehicle, nodes []int32) {
	r.vehicle, r.stops, r.ticks, r.load, r.late, r.blocked, r.noted = v, 0, 0, 0, false, 0, 0
	r.earliest = v.Depart.Opens
	r.visits = append(r.visits[:0], visit{node: v.start})
	for _, n := range nodes {
		if p.isStop(n) {
			r.stops++
			r.load += p.nodes[n].demand
		} else {
			n = v.reload
			r.late = r.late || v.Reload == nil
		}
		r.visits = append(r.visits, visit{node: n})
	}
	r.visits = append(r.visits, visit{node: v.end})
	if p.uses.clock {
		r.times = slices.Grow(r.times[:0], len(r.visits))[:len(r.visits)]
		r.times[0].leave, r.times[r.end()].latest = v.Depart.Opens, v.Finish.Closes
	}
	for at := 1; at < len(r.visits); at++ {
		p.link(r, at)
	}
	p.retime(r, 1, r.end())
}

// insert puts a node before the visit at a position.
func (p *pricer) insert(r *route, at int, node int32) {
	r.visits = append(r.visits, visit{})
	copy(r.visits[at+1:], r.visits[at:])
	r.visits[at] = visit{node: node}
	if p.uses.clock {
		r.times = append(r.times, timing{})
		copy(r.times[at+1:], r.times[at:])
	}
	if p.isStop(node) {
		r.stops++
		r.load += p.nodes[node].demand
	}
	r.noted = min(r.noted, at)
	p.link(r, at)
	p.link(r, at+1)
	p.retime(r, at, at+1)
}

// remove takes out the visits from one position up to another.
func (p *pricer) remove(r *route, from, to int) {
	for _, v := range r.visits[from:to] {
		r.setLeg(v.ticks, 0)
		if p.isStop(v.node) {
			r.stops--
			r.load -= p.nodes[v.node].demand
		}
	}
	r.visits = append(r.visits[:from], r.visits[to:]...)
	if p.uses.clock {
		r.times = append(r.times[:from], r.times[to:]...)
	}
	r.noted = min(r.noted, from)
	p.link(r, from)
	p.retime(r, from, from)
}

// link looks up the leg that leads to a position.
func (p *pricer) link(r *route, at int) {
	from, to := r.visits[at-1].node, &r.visits[at]
	ticks := r.vehicle.ticks.at(from, to.node)
	r.setLeg(to.ticks, ticks)
	to.ticks = ticks
	if p.uses.clock {
		r.times[at].drive = p.minutes.at(from, to.node)
	}
}

func (r *route) setLeg(old, ticks int32) {
	r.ticks += int64(ticks - old)
	r.blocked += int(ticks/noWay - old/noWay)
}

// retime spreads a change of the legs into positions first to last, for as far as it has an effect.
func (p *pricer) retime(r *route, first, last int) {
	if !p.uses.clock {
		return
	}
	visits, times := r.visits, r.times[:len(r.visits)]
	leave := times[first-1].leave
	for at := first; at < len(visits); at++ {
		n := &p.nodes[visits[at].node]
		start := later(leave+times[at].drive, n.opens)
		if start > n.closes+slack && r.stops > 0 {
			r.late = true
		}
		if leave = start + n.service; leave == times[at].leave && at >= last {
			break
		}
		times[at].leave = leave
	}
	latest := times[last].latest
	for at := last - 1; at > 0; at-- {
		n := &p.nodes[visits[at].node]
		if latest = sooner(latest-times[at+1].drive-n.service, n.closes); latest == times[at].latest && at < first {
			break
		}
		times[at].latest = latest
	}
}

// later and sooner are max and min without their care for NaN, which costs a third of retime.
func later(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func sooner(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}
