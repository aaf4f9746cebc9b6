package refill

import (
	"math"
	"slices"
)

// An opening is the best place for a client in one tour.
type opening struct {
	tour, at   int
	cost, room float64
}

// A label is one way to serve a client up to some visit.
type label struct {
	// received is the most that the client can have had by then.
	cost, received float64
	// before indexes the labels: it is the visit before this one, or -1.
	before, period int
	tour, at       int
}

// mostLabels is how many ways to reach a period are kept.
const mostLabels = 4

// openings lists the tours of a period that could take a client, without those that another beats
// on both cost and room. Room beyond what is wanted does not count.
func (w *walker) openings(client, period int, wanted float64) []opening {
	s, list, seenEmpty := w.next, w.places[:0], false
	from, into := s.cost[client], s.into[client]
	for r := period * s.Vehicles; r < (period+1)*s.Vehicles; r++ {
		tour := &s.tours[r]
		if len(tour.stops) == 0 && seenEmpty {
			continue
		}
		seenEmpty = seenEmpty || len(tour.stops) == 0
		o, before := opening{tour: r, cost: math.Inf(1), room: min(wanted, max(0, s.Capacity-s.loads[r]))}, 0
		for at, after := range tour.stops {
			if detour := into[before] + from[after] - s.cost[before][after]; detour < o.cost && w.random.Uint64()&63 != 0 {
				o.cost, o.at = detour, at
			}
			before = after
		}
		if detour := into[before] + from[0] - s.cost[before][0]; detour < o.cost {
			o.cost, o.at = detour, len(tour.stops)
		}
		w.work += 10 + len(tour.stops)
		if w.penalty+w.riskPrice > 0 {
			o.cost += w.addedRisk(client, tour, o.at)
		}
		if r == w.lure {
			o.cost *= w.discount
		}
		if o.cost += w.noise * (w.random.Float64() - 0.5); r == w.shunned || period == w.shunnedPeriod {
			o.cost += 100 * s.leg
		}
		if !slices.ContainsFunc(list, func(other opening) bool { return other.cost <= o.cost && other.room >= o.room }) {
			list = append(list, o)
		}
	}
	w.places = list
	return list
}

func (w *walker) addedRisk(client int, tour *tour, at int) float64 {
	before, after := tour.around(at-1, at)
	time, variance := tour.time+w.time[before][client]+w.time[client][after]-w.time[before][after], tour.variance
	if v := w.Variance; v != nil {
		variance = max(0, variance+v[before][client]+v[client][after]-v[before][after])
	}
	late, hazard := w.risk(time, variance)
	return w.penalty*(late-tour.late) + w.riskPrice*(hazard-tour.hazard)
}

// schedule gives a client who has no visits the cheapest that fit among the others': a shortest
// path from visit to visit, on which a label knows its cost and how much can have been brought.
func (w *walker) schedule(client int) {
	s, need, top := w.next, w.need[client], w.top[client]
	w.findSpare()
	w.labels = append(w.labels[:0], label{before: -1, period: -1})
	oldest := 0
	for t := range w.Periods + 1 {
		for t > 0 && oldest < len(w.labels)-1 && need[t-1] > w.ceiling(client, w.labels[oldest].period)+Tolerance/2 {
			oldest++
		}
		arrivals := w.arrivals(client, oldest, t)
		if t == w.Periods {
			best := arrivals[0]
			for k := best.before; k > 0; k = w.labels[k].before {
				s.enter(client, w.labels[k].tour, w.labels[k].at)
				w.touch(w.labels[k].tour)
			}
			break
		}
		visits := w.visits[:0]
		for _, o := range w.openings(client, t, top[t]-arrivals[0].received) {
			for _, a := range arrivals {
				most := min(a.received+o.room, max(a.received, w.spare[t]))
				a.period, a.tour, a.at, a.cost, a.received = t, o.tour, o.at, a.cost+o.cost, min(top[t], most)
				if w.OrderUpTo {
					a.cost, a.received = a.cost+w.price*(top[t]-a.received), top[t]
				}
				visits = w.keep(visits, a)
			}
		}
		w.labels = append(w.labels, visits...)
	}
	w.work += 60 * w.Periods
	w.pour(client, false)
	w.setFree(client)
}

// arrivals extends the labels from oldest on to the start of a period, with no visit between.
// What a client then lacks is loaded in excess. They are sorted by cost.
func (w *walker) arrivals(client, oldest, period int) []label {
	list, need, fills, holding := w.arrived[:0], 0.0, w.fillsUp(client), w.unit[client][w.Periods-1]
	if period > 0 {
		need = w.need[client][period-1]
	}
	for k := oldest; k < len(w.labels); k++ {
		a := w.labels[k]
		if a.before = k; a.received < need {
			a.cost, a.received = a.cost+w.price*(need-a.received), need
		}
		held := need
		if fills {
			held = a.received
		}
		a.cost += holding * held * float64(period-a.period)
		list = w.keep(list, a)
	}
	return list
}

// keep adds a label to a list by rising cost and rising quantity, unless another is as good.
// The list has room for one more than mostLabels.
func (w *walker) keep(list []label, l label) []label {
	at := 0
	for at < len(list) && list[at].cost <= l.cost {
		at++
	}
	if at > 0 && list[at-1].received >= l.received || at == mostLabels {
		return list
	}
	n := at
	for n < len(list) && list[n].received <= l.received {
		n++
	}
	if n == at {
		list = append(list, label{})
		copy(list[at+1:], list[at:])
	} else {
		list = append(list[:at+1], list[n:]...)
	}
	if list[at] = l; len(list) > mostLabels { // the cheapest and the fullest stay
		list[mostLabels-1] = list[mostLabels]
		list = list[:mostLabels]
	}
	return list
}

// findSpare sets how much more the supplier could have sent by each period.
func (w *walker) findSpare() {
	sent := 0.0
	for t, supply := range w.supply {
		for _, load := range w.next.loads[t*w.Vehicles : (t+1)*w.Vehicles] {
			sent += load
		}
		w.spare[t] = supply - sent
	}
	for t := w.Periods - 2; t >= 0; t-- {
		w.spare[t] = min(w.spare[t], w.spare[t+1])
	}
}

// pour sets the quantities of a client whose visits bring nothing yet: the most that there is room
// for, or else the least and as late as there is room for. It needs findSpare.
func (w *walker) pour(client int, most bool) {
	s, vehicles, total := w.next, w.next.vehicleOf[client], w.totals
	room := func(t int) float64 { return max(0, s.Capacity-s.loads[s.tourOf(client, t)]) }
	received := 0.0
	for t, vehicle := range vehicles {
		if vehicle != none && w.OrderUpTo {
			received = w.top[client][t]
		} else if vehicle != none {
			received = max(received, w.need[client][lastBefore(vehicles, t)], min(w.top[client][t], received+room(t), w.spare[t]))
		}
		total[t] = received
	}
	if !most && !w.OrderUpTo {
		wanted := 0.0
		for t := w.Periods - 1; t >= 0; t-- {
			if vehicles[t] != none {
				total[t] = min(total[t], max(wanted, w.need[client][lastBefore(vehicles, t)]))
				wanted = total[t] - room(t)
			}
		}
	}
	received = 0
	for t, vehicle := range vehicles {
		if vehicle != none {
			s.setQuantity(client, t, total[t]-received)
			received = total[t]
		}
	}
}

// repour gives a client the quantities that suit it best beside the others'.
func (w *walker) repour(client int) {
	for t, vehicle := range w.next.vehicleOf[client] {
		if vehicle != none {
			w.next.setQuantity(client, t, 0)
		}
	}
	w.findSpare()
	w.pour(client, w.fillsUp(client))
}

func (w *walker) setFree(client int) {
	s := w.next
	free := w.alone(client, s.vehicleOf[client], w.totals)
	s.free, s.freeOf[client] = s.free+free-s.freeOf[client], free
}

// loosen lowers every quantity toward what its visit cannot do without, to show the room that
// other quantities might make. With a share of 0, only what is never used goes.
func (w *walker) loosen(share float64) {
	s := w.next
	for i := 1; i < len(s.Sites); i++ {
		vehicles, left, ceiling := s.vehicleOf[i], w.need[i][w.Periods-1], 0.0
		for t, vehicle := range vehicles {
			if vehicle != none {
				used := min(left, s.quantity[i][t])
				least := min(used, max(0, w.need[i][lastBefore(vehicles, t)]-ceiling))
				s.setQuantity(i, t, used-share*(used-least))
				left, ceiling = left-used, w.top[i][t]
			}
		}
	}
	w.flow.work += 2 * len(s.Sites) * s.Periods
}
