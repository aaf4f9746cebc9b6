package search

// A draft is a region's plan, with one change under way that can be kept or undone.
// A route is copied when the change first touches it, so undoing only swaps pointers back.
type draft struct {
	*pricer
	slots []*route
	// room is, by slot, what more of the first load would fit. Insertion reads it for every route.
	room []float64
	// slotOf is each stop's slot as of the last change kept, or unserved, and atOf its position there.
	slotOf, atOf []int32
	free         []int // by vehicle
	// blanks has an empty route for each vehicle.
	blanks []*route

	// cost and overload are sums over the routes, the change included.
	cost, overload float64

	touched []int // slots
	// original is, by slot, the route that the change has replaced, if it has.
	original []*route
	// kept is the state before the change.
	kept struct {
		slots          int
		cost, overload float64
	}
}

const unserved = -1

func newDraft(p *pricer, free []int) draft {
	d := draft{pricer: p, free: free, slotOf: make([]int32, len(p.members)), atOf: make([]int32, len(p.members))}
	for stop := range d.slotOf {
		d.slotOf[stop] = unserved
	}
	for v := range p.vehicles {
		blank := p.newRoute()
		p.fill(blank, &p.vehicles[v], nil)
		p.price(blank)
		d.blanks = append(d.blanks, blank)
	}
	return d
}

// open adds an empty route of a vehicle that is free, and returns its slot.
func (d *draft) open(v *vehicle) int {
	d.free[v.index]--
	d.slots, d.room = append(d.slots, d.blanks[v.index]), append(d.room, v.capacity)
	d.original = append(d.original, nil)
	return len(d.slots) - 1
}

// edit returns the route in a slot, to be changed and then handed to done.
// It reports whether the route is a fresh copy, which needs pricing in full.
func (d *draft) edit(slot int) (r *route, fresh bool) {
	r = d.slots[slot]
	d.cost -= r.cost
	d.overload -= r.overload
	if d.original[slot] != nil {
		return r, false
	}
	d.original[slot], d.touched = r, append(d.touched, slot)
	d.slots[slot] = d.newRoute()
	d.copyRoute(d.slots[slot], r)
	return d.slots[slot], true
}

// done counts in a route that has been edited and priced. It reports whether the route keeps the
// rules; if not, the change can only be undone.
func (d *draft) done(slot int) bool {
	r := d.slots[slot]
	d.cost += r.cost
	d.overload += r.overload
	d.room[slot] = r.room()
	return r.cost < never
}

func (r *route) room() float64 { return later(r.vehicle.capacity-r.load, 0) }

// refill replaces the route in a slot, as edit and done would.
func (d *draft) refill(slot int, v *vehicle, nodes []int32) bool {
	r, _ := d.edit(slot)
	d.free[r.vehicle.index]++
	d.free[v.index]--
	d.fill(r, v, nodes)
	d.price(r)
	return d.done(slot)
}

// keep ends the change by keeping it.
func (d *draft) keep() {
	emptied := false
	for _, slot := range d.touched {
		if slot < d.kept.slots {
			d.recycle(d.original[slot])
		}
		d.original[slot] = nil
		d.index(slot)
		emptied = emptied || d.slots[slot].stops == 0
	}
	d.touched = d.touched[:0]
	for slot := len(d.slots) - 1; emptied && slot >= 0; slot-- {
		if d.slots[slot].stops == 0 {
			d.close(slot)
		}
	}
	if d.overload < slack/2 {
		d.overload = 0 // less than any one route's, so only rounding error
	}
	d.kept.slots, d.kept.cost, d.kept.overload = len(d.slots), d.cost, d.overload
}

// undo ends the change by putting everything back.
func (d *draft) undo() {
	for _, slot := range d.touched {
		r, original := d.slots[slot], d.original[slot]
		d.free[r.vehicle.index]++
		if slot < d.kept.slots {
			d.free[original.vehicle.index]--
		}
		d.recycle(r)
		d.slots[slot], d.room[slot], d.original[slot] = original, original.room(), nil
	}
	d.touched = d.touched[:0]
	d.truncate(d.kept.slots)
	d.cost, d.overload = d.kept.cost, d.kept.overload
}

// close gives up an empty route's slot to the last route.
func (d *draft) close(slot int) {
	last := len(d.slots) - 1
	d.free[d.slots[slot].vehicle.index]++
	d.recycle(d.slots[slot])
	d.slots[slot], d.room[slot] = d.slots[last], d.room[last]
	d.index(slot)
	d.truncate(last)
}

func (d *draft) truncate(slots int) {
	d.slots, d.room, d.original = d.slots[:slots], d.room[:slots], d.original[:slots]
}

func (d *draft) index(slot int) {
	for at, v := range d.slots[slot].visits {
		if d.isStop(v.node) {
			stop := d.stopOf(v.node)
			d.slotOf[stop], d.atOf[stop] = int32(slot), int32(at)
		}
	}
}

// nodesOf appends the nodes of some visits to a list.
func nodesOf(list []int32, visits []visit) []int32 {
	for _, v := range visits {
		list = append(list, v.node)
	}
	return list
}
