package refill

import (
	"cmp"
	"slices"
)

// The moves change the walker's next state. They leave its tours to be measured.

// reschedule takes some clients out of all periods, and schedules them again one by one.
func (w *walker) reschedule() {
	seed, period := w.pickVisit()
	count := 1 + w.random.IntN(min(len(w.Sites)-1, mostRemoved))
	switch roll := w.random.Float64(); {
	case roll < 0.4 || period == none:
		w.moved = append(w.moved, w.near[seed][:count]...)
	case roll < 0.55:
		for range min(count, 4) {
			if i := 1 + w.random.IntN(len(w.Sites)-1); !slices.Contains(w.moved, i) {
				w.moved = append(w.moved, i)
			}
		}
	case roll < 0.97:
		w.moved = append(w.moved, w.stringAt(seed, period, count)...)
		if w.random.IntN(3) == 0 {
			w.shunned = w.next.tourOf(seed, period)
		}
	default:
		w.moved = append(w.moved, w.stringAt(seed, period, 5*mostRemoved)...)
		if w.shunned = w.next.tourOf(seed, period); w.random.IntN(2) == 0 {
			w.shunnedPeriod = period
		}
	}
	// One client alone seldom pays for a tour, or for a tour's way into a new district.
	if w.random.IntN(4) == 0 {
		w.lure, w.discount = w.random.IntN(len(w.next.tours)), w.random.Float64()*0.5
	}
	w.withdraw(w.moved...)
	w.scheduleAll(w.moved)
}

func (w *walker) withdraw(clients ...int) {
	for _, i := range clients {
		for t, vehicle := range w.next.vehicleOf[i] {
			if vehicle != none {
				w.touch(w.next.tourOf(i, t))
				w.next.leave(i, t)
			}
		}
	}
	if w.timed {
		w.measureTouched()
	}
}

func (w *walker) scheduleAll(clients []int) {
	w.shuffle(clients)
	for _, i := range clients {
		if w.schedule(i); w.lure != none && w.next.vehicleOf[i][w.lure/w.Vehicles] != none {
			w.lure = none
		}
	}
}

// shuffle orders clients by chance, by their need or from the farthest in.
func (w *walker) shuffle(clients []int) {
	w.random.Shuffle(len(clients), func(a, b int) { clients[a], clients[b] = clients[b], clients[a] })
	switch last := w.Periods - 1; w.random.IntN(5) {
	case 0:
		slices.SortFunc(clients, func(a, b int) int { return cmp.Compare(w.need[b][last], w.need[a][last]) })
	case 1:
		slices.SortFunc(clients, func(a, b int) int { return cmp.Compare(w.cost[0][b], w.cost[0][a]) })
	}
}

// pickVisit returns a client and a period in which it is visited, or none.
func (w *walker) pickVisit() (client, period int) {
	client, seen := 1+w.random.IntN(len(w.Sites)-1), 0
	period = none
	for t, vehicle := range w.next.vehicleOf[client] {
		if vehicle != none {
			if seen++; w.random.IntN(seen) == 0 {
				period = t
			}
		}
	}
	return client, period
}

// stringAt returns up to so many stops that follow each other, around a visit.
func (w *walker) stringAt(client, period, length int) []int {
	stops := w.next.tours[w.next.tourOf(client, period)].stops
	length = min(length, len(stops))
	first := min(max(0, slices.Index(stops, client)-w.random.IntN(length)), len(stops)-length)
	return stops[first : first+length]
}

// reroute takes strings of stops out of neighbouring tours of one period, and puts each back where it costs the least.
func (w *walker) reroute() {
	s := w.next
	seed, period := w.pickVisit()
	if period == none {
		return
	}
	strings := 1 + w.random.IntN(3)
	for _, near := range w.near[seed] {
		if s.vehicleOf[near][period] == none || w.Vehicles > 1 && w.isTouched[s.tourOf(near, period)] {
			continue
		}
		w.touch(s.tourOf(near, period))
		from := len(w.moved)
		w.moved = append(w.moved, w.stringAt(near, period, 1+w.random.IntN(mostRemoved))...)
		for _, i := range w.moved[from:] {
			w.carried[i] = s.quantity[i][period]
			s.leave(i, period)
		}
		if strings--; strings == 0 {
			break
		}
	}
	if w.shuffle(w.moved); w.timed {
		w.measureTouched()
	}
	for _, i := range w.moved {
		var best opening
		for k, o := range w.openings(i, period, w.carried[i]) {
			if o.cost += w.price * (w.carried[i] - o.room); k == 0 || o.cost < best.cost {
				best = o
			}
		}
		s.enter(i, best.tour, best.at)
		s.setQuantity(i, period, w.carried[i])
		w.touch(best.tour)
	}
}

// link makes two clients neighbours: by reversing what lies between them, or by crossing their two tours.
func (w *walker) link() {
	s := w.next
	a, period := w.pickVisit()
	b := w.near[a][w.random.IntN(min(len(w.near[a]), 12))]
	if period == none || s.vehicleOf[b][period] == none {
		return
	}
	ra, rb := s.tourOf(a, period), s.tourOf(b, period)
	w.touch(ra)
	w.touch(rb)
	first, second := s.tours[ra].stops, s.tours[rb].stops
	if ra == rb {
		i, j, shift := slices.Index(first, a), slices.Index(first, b), w.random.IntN(2)
		if i == j {
			slices.Reverse(first[:i+1])
		} else {
			slices.Reverse(first[min(i, j)+shift : max(i, j)+shift])
		}
		return
	}
	for _, stops := range [][]int{first, second} {
		if w.random.IntN(2) == 0 {
			slices.Reverse(stops)
		}
	}
	i, j := slices.Index(first, a)+1, slices.Index(second, b)
	w.moved = append(append(w.moved, first[i:]...), second[j:]...)
	outgoing, incoming := w.moved[:len(first)-i], w.moved[len(first)-i:]
	s.tours[ra].stops = append(s.tours[ra].stops[:i], incoming...)
	s.tours[rb].stops = append(s.tours[rb].stops[:j], outgoing...)
	for _, client := range w.moved {
		quantity := s.quantity[client][period]
		s.setQuantity(client, period, 0)
		s.vehicleOf[client][period] = int16((ra + rb - s.tourOf(client, period)) % w.Vehicles)
		s.setQuantity(client, period, quantity)
	}
}

// shift exchanges two tours of different periods, or all their tours, and then schedules each of their clients again.
func (w *walker) shift() {
	s := w.next
	seed, from := w.pickVisit()
	to := from + []int{-1, 1, -1, 1, -2, 2}[w.random.IntN(6)]
	if from == none || to < 0 || to >= w.Periods {
		return
	}
	a, b, tours := s.tourOf(seed, from), to*w.Vehicles+w.random.IntN(w.Vehicles), 1
	if w.random.IntN(4) == 0 && len(w.Sites) < 100 {
		a, b, tours = from*w.Vehicles, to*w.Vehicles, w.Vehicles
	}
	for k := range tours {
		w.moved = append(append(w.moved, s.tours[a+k].stops...), s.tours[b+k].stops...)
		for _, r := range []int{a + k, b + k} {
			for w.touch(r); len(s.tours[r].stops) > 0; {
				s.leave(s.tours[r].stops[0], r/w.Vehicles)
			}
		}
	}
	for k := range tours {
		for _, pair := range [][2]int{{a + k, b + k}, {b + k, a + k}} {
			for _, i := range w.current.tours[pair[0]].stops {
				if r := pair[1]; s.vehicleOf[i][r/w.Vehicles] == none {
					s.enter(i, r, len(s.tours[r].stops))
				}
			}
		}
	}
	slices.Sort(w.moved)
	w.moved = slices.Compact(w.moved)
	w.shuffle(w.moved)
	for _, i := range w.moved {
		w.withdraw(i)
		w.schedule(i)
	}
}

// untangle reverses stretches of a tour while that shortens it, where legs cost the same both ways.
func (w *walker) untangle(stops []int) {
	for improved := w.symmetric; improved; {
		improved = false
		for i := range stops {
			before := w.cost[0]
			if i > 0 {
				before = w.cost[stops[i-1]]
			}
			for j := i + 1; j < len(stops); j++ {
				after := 0
				if j+1 < len(stops) {
					after = stops[j+1]
				}
				if into := w.cost[after]; before[stops[j]]+into[stops[i]] < (before[stops[i]]+into[stops[j]])*(1-1e-9) {
					slices.Reverse(stops[i : j+1])
					improved = true
				}
			}
		}
		w.work += len(stops) * len(stops) / 2
	}
}

// dropIdle takes out the visits that bring nothing, unless the way past them is shorter than the way round.
func (w *walker) dropIdle() {
	s, dropped := w.next, false
	for r := range s.tours {
		tour, period := &s.tours[r], r/w.Vehicles
		for at := len(tour.stops) - 1; at >= 0; at-- {
			if i := tour.stops[at]; s.quantity[i][period] < dust {
				before, after := tour.around(at-1, at+1)
				if w.cost[before][after] <= w.cost[before][i]+w.cost[i][after]+dust {
					s.leave(i, period)
					s.measure(r)
					w.setFree(i)
					dropped = true
				}
			}
		}
	}
	if dropped {
		s.sumUp()
	}
}
