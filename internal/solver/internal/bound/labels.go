package bound

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"
)

const (
	// neighbours is the size of a stop's neighbourhood, itself included.
	neighbours = 8
	// bands is the number of steps of load in which labels are taken up.
	bands = 256
	// mostLabels limits the memory and the time of one run.
	mostLabels = 600_000
	// guessedLegs is how many legs out of each stop a hasty run tries.
	guessedLegs = 12
)

// errTooManyTrips says that the trips are too many to be priced.
var errTooManyTrips = errors.New("too many trips to price")

// A label is the start of a trip, up to a stop.
type label struct {
	cost, load, second, time float64
	// before is the label that this one extends, among the settled, or -1.
	before int32
	stop   int16
	// barred marks the stop's neighbours that may not come next.
	barred uint8
}

// covers reports whether any way to finish b finishes a as cheaply. Only the marks in care count.
func (a *label) covers(b *label, care uint8) bool {
	return a.cost <= b.cost && a.barred&^b.barred&care == 0 && a.load <= b.load && a.time <= b.time && a.second <= b.second
}

// A labeller finds a fleet's trips of least cost net of rebates, by extending labels in order of load.
type labeller struct {
	*model
	// near lists each stop's neighbourhood, and mark[a][b] is a's mark in that of b, or 0.
	near [][]int
	mark [][]uint8

	// waiting is by band, then stop. front has, by stop and rising cost, the settled labels worth comparing with.
	waiting, front [][]label
	settled        []label
	next           [][]step

	// lowest is, by last stop, the least net cost of a trip, or 0; last is that trip's label.
	// rate is the least net cost per load, or 0.
	lowest []float64
	last   []int32
	rate   float64

	// Those of the run.
	fleet  *fleet
	limits [2]knapsack
	care   uint8
	band   int
	again  bool // a label has joined the band that is being settled
}

// A step is a leg at its net cost.
type step struct {
	to   int
	cost float64
}

func newLabeller(m *model) *labeller {
	n := m.n
	l := &labeller{
		model: m, waiting: make([][]label, bands*n), front: make([][]label, n), next: make([][]step, n),
		lowest: make([]float64, n), last: make([]int32, n),
	}
	for stop := range n {
		l.near, l.mark = append(l.near, append([]int{stop}, m.nearest(stop, neighbours-1)...)), append(l.mark, make([]uint8, n))
	}
	for stop, near := range l.near {
		for i, other := range near {
			l.mark[other][stop] = 1 << i
		}
	}
	return l
}

// run prices one fleet. A hasty run tries few legs and keeps few labels, and so proves nothing.
func (l *labeller) run(ctx context.Context, fleet int, limits [2]knapsack, r *rebates, hasty bool) error {
	l.reset(fleet, limits, r, hasty)
	depot := label{time: l.fleet.Hours[0], stop: int16(l.n)}
	for stop, cost := range l.fleet.cost[l.n][:l.n] {
		if !math.IsInf(cost, 1) {
			l.offer(&depot, -1, step{stop, cost - r.out[fleet][stop]}, 1)
		}
	}
	for l.band = range bands {
		for l.again = true; l.again; {
			l.again = false
			for stop := range l.n {
				cell := &l.waiting[l.band*l.n+stop]
				for i := range *cell {
					l.settle(&(*cell)[i], r.back[fleet][stop])
				}
				*cell = (*cell)[:0]
			}
			if ctx.Err() != nil {
				return errSpent
			}
			if len(l.settled) > mostLabels {
				return errTooManyTrips
			}
		}
	}
	return nil
}

func (l *labeller) reset(fleet int, limits [2]knapsack, r *rebates, hasty bool) {
	l.fleet, l.limits, l.care, l.band, l.rate, l.settled = &l.fleets[fleet], limits, math.MaxUint8, 0, 0, l.settled[:0]
	if hasty {
		l.care = 0
	}
	clear(l.lowest)
	for i := range l.waiting {
		l.waiting[i] = l.waiting[i][:0]
	}
	net := make([]float64, l.n)
	for from := range l.n {
		l.front[from], l.next[from] = l.front[from][:0], l.next[from][:0]
		for to := range net {
			if net[to] = l.fleet.cost[from][to] - r.between[from][to]; !hasty && !math.IsInf(net[to], 1) {
				l.next[from] = append(l.next[from], step{to, net[to]})
			}
		}
		if hasty {
			for _, to := range least(net, guessedLegs) {
				l.next[from] = append(l.next[from], step{to, net[to]})
			}
		}
	}
}

// settle takes a label back to the depot and on to every stop, unless another covers it.
func (l *labeller) settle(at *label, rebate float64) {
	if l.covered(at) {
		return
	}
	stop, index := int(at.stop), int32(len(l.settled))
	l.settled = append(l.settled, *at)
	l.addToFront(at)

	inTime := l.fleet.minutes == nil || at.time+l.fleet.minutes[stop][l.n] <= margin(l.fleet.Hours[1])
	if cost := at.cost + l.fleet.cost[stop][l.n] - rebate; cost < 0 && inTime {
		if l.rate = min(l.rate, cost/at.load); cost < l.lowest[stop] {
			l.lowest[stop], l.last[stop] = cost, index
		}
	}

	var rows [neighbours][]uint8
	remembered := rows[:0]
	for marks := at.barred; marks != 0; marks &= marks - 1 {
		remembered = append(remembered, l.mark[l.near[stop][bits.TrailingZeros8(marks)]])
	}
	room, amounts := l.limits[0].capacity-at.load, l.limits[0].amounts
	for _, leg := range l.next[stop] {
		if amounts[leg.to] > room {
			continue
		}
		var barred uint8
		for _, marks := range remembered {
			barred |= marks[leg.to]
		}
		if barred&1 == 0 { // a stop is the first of its own neighbourhood
			l.offer(at, index, leg, barred|1)
		}
	}
}

// offer extends a label by a leg, and lets the result wait unless it breaks a limit or is covered.
func (l *labeller) offer(from *label, index int32, leg step, barred uint8) {
	to := label{
		cost: from.cost + leg.cost, load: from.load + l.limits[0].amounts[leg.to], second: from.second + l.limits[1].amounts[leg.to],
		before: index, stop: int16(leg.to), barred: barred,
	}
	if l.fleet.minutes != nil {
		window := l.Windows[leg.to]
		if to.time = max(window[0], from.time+l.fleet.minutes[from.stop][leg.to]); to.time > margin(min(window[1], l.fleet.Hours[1])) {
			return
		}
	}
	if to.second > l.limits[1].capacity || l.covered(&to) {
		return
	}
	band := min(bands-1, int(to.load*bands))
	cell := &l.waiting[band*l.n+leg.to]
	for i := range *cell {
		if (*cell)[i].covers(&to, l.care) {
			return
		}
	}
	*cell = append(slices.DeleteFunc(*cell, func(other label) bool { return to.covers(&other, l.care) }), to)
	l.again = l.again || band == l.band
}

func (l *labeller) covered(b *label) bool {
	front := l.front[b.stop]
	for i := 0; i < len(front) && front[i].cost <= b.cost; i++ {
		if front[i].covers(b, l.care) {
			return true
		}
	}
	return false
}

// addToFront drops the labels that are better only by their load: those still to come are no lighter.
func (l *labeller) addToFront(a *label) {
	unladen := *a
	unladen.load = 0
	front := slices.DeleteFunc(l.front[a.stop], func(b label) bool { return unladen.covers(&b, l.care) })
	at := 0
	for at < len(front) && front[at].cost < a.cost {
		at++
	}
	l.front[a.stop] = slices.Insert(front, at, *a)
}

// tripTo gives the stops of the best trip that ends at a stop.
func (l *labeller) tripTo(stop int) (stops []int) {
	for at := l.last[stop]; at >= 0; at = l.settled[at].before {
		stops = append(stops, int(l.settled[at].stop))
	}
	slices.Reverse(stops)
	return stops
}
