package search

// recreate puts each removed stop where it costs least. It reports false as soon as the change
// is sure to be undone: when its value passes limit, or it leaves out a stop that was served.
func (a *annealer) recreate(limit float64) bool {
	a.sortRemoved()
	serving := len(a.invited) > 0
	// These can still bring the value down, or make it irrelevant.
	if serving || len(a.vehicles) > 1 || a.balanceRate > 0 || a.blockedLegs() {
		limit = never
	}
	for _, stop := range a.removed {
		switch {
		case a.findOffer(stop, limit-a.value()):
			if !a.place() {
				return false
			}
		case serving:
			a.left = append(a.left, stop)
		default:
			return false
		}
	}
	return !a.blockedLegs() && (!serving || a.overload < slack/2)
}

// blockedLegs reports whether the change has a leg with no way. A later stop may yet bridge it.
func (a *annealer) blockedLegs() bool {
	for _, slot := range a.touched {
		if r := a.slots[slot]; r.blocked > 0 && r.stops > 0 {
			return true
		}
	}
	return false
}

// place takes up the best offer, and reports whether the route still keeps the rules.
func (a *annealer) place() bool {
	stop, o := a.guestAt(a.offered.position), &a.offered
	if o.upgrade != nil {
		return a.refill(o.slot, o.upgrade, a.withGuest(o.route, o.position))
	}
	if o.slot == unopened {
		o.slot = a.open(o.route.vehicle)
	}
	r, fresh := a.edit(o.slot)
	if o.newTrip {
		a.insertTrip(r, o.at(), stop)
	} else {
		a.insert(r, o.at(), stop)
	}
	if fresh || o.newTrip {
		a.price(r)
	} else {
		a.priceAdded(r, stop)
	}
	return a.done(o.slot)
}

// sortRemoved orders the stops by one of several keys, drawn anew for each change.
func (a *annealer) sortRemoved() {
	const stopBits = 20
	orders := 11
	if a.uses.windows {
		orders = 17
	}
	order := a.random.below(orders)
	keys, stops := a.sortKey[:0], a.removed
	for _, stop := range stops {
		var rank float64
		switch n := &a.nodes[stop]; {
		case order < 4:
		case order < 8:
			rank = -n.demand
		case order < 10:
			rank = -a.remoteness[stop]
		case order < 11:
			rank = a.remoteness[stop]
		case order%3 == 0:
			rank = n.closes - n.opens
		case order%3 == 1:
			rank = n.opens
		default:
			rank = -n.closes
		}
		// The list is short, so an insertion sort without branches is quickest. Ties fall at random.
		key := int64(ordered(float32(rank)))<<32 | int64(a.random.next()>>52)<<stopBits | int64(stop)
		for i, other := range keys {
			keys[i], key = min(key, other), max(key, other)
		}
		keys = append(keys, key)
	}
	for i, key := range keys {
		stops[i] = int32(key & (1<<stopBits - 1))
	}
	a.sortKey = keys
	if a.uses.priorities && len(a.invited) > 0 {
		a.sortByPriority(stops)
	}
}
