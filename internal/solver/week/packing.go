package week

import (
	"cmp"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

const tolerance = 1e-6

// A fleet is a day's vehicles as bins. Room is a matter of load alone.
type fleet struct {
	// bins are the capacities of the vehicles that are counted, largest first.
	bins []float64
	// endless is the largest order of which any number can be carried; -1 if none can.
	endless float64
}

// An order's days count from 0 here.
type order struct {
	stop        int
	quantity    float64
	first, last int
}

func (in *Instance) fleet(vehicles []search.Vehicle) fleet {
	f := fleet{endless: -1}
	for i, v := range in.Vehicles {
		switch capacity := vehicles[i].Capacity[0]; {
		case v.Count != nil && *v.Count == 0:
		case v.Count == nil || v.Reload != nil || math.IsInf(capacity, 1):
			f.endless = max(f.endless, capacity)
		default:
			f.bins = append(f.bins, slices.Repeat([]float64{capacity}, min(*v.Count, maxOrders))...)
		}
	}
	slices.SortFunc(f.bins, func(a, b float64) int { return cmp.Compare(b, a) })
	return f
}

// capacity is that of all vehicles; 0 if it has no limit.
func (f fleet) capacity() (total float64) {
	if f.endless >= 0 {
		return 0
	}
	for _, bin := range f.bins {
		total += bin
	}
	return total
}

// overflow is 0 if a way is found to load each order on one of its days, and otherwise the quantity that
// first fit leaves over. It reorders them.
func (f fleet) overflow(orders []order) float64 {
	_, left := f.load(orders)
	return left
}

// load also gives the room that then remains, by day and then vehicle. It looks at no more vehicles than there are orders.
func (f fleet) load(orders []order) (room []float64, left float64) {
	orders = slices.DeleteFunc(orders, func(o order) bool { return o.quantity <= f.endless+tolerance })
	slices.SortFunc(orders, func(a, b order) int {
		switch {
		case a.last != b.last:
			return a.last - b.last
		case a.quantity != b.quantity:
			return cmp.Compare(b.quantity, a.quantity)
		}
		return b.first - a.first
	})
	if len(orders) == 0 {
		return nil, 0
	}
	bins, days := f.bins[:min(len(f.bins), len(orders))], orders[len(orders)-1].last+1
	room = slices.Repeat(bins, days)
	for _, o := range orders {
		own := room[o.first*len(bins) : (o.last+1)*len(bins)]
		if bin := slices.IndexFunc(own, func(r float64) bool { return o.quantity <= r+tolerance }); bin >= 0 {
			own[bin] -= o.quantity
		} else {
			left += max(o.quantity, tolerance)
		}
	}
	if left == 0 {
		return room, 0
	}
	const mostNodes = 1000
	p := packer{room: slices.Repeat(bins, days), perDay: len(bins), nodes: mostNodes, smallest: math.Inf(1)}
	for _, o := range orders {
		p.smallest = min(p.smallest, o.quantity)
	}
	spare := -left
	for _, r := range room {
		spare += r
	}
	if p.pack(orders, spare) {
		return p.room, 0
	}
	return room, left
}

// A packer tries every bin for every order, until its nodes run out.
type packer struct {
	room          []float64 // by day, then bin
	perDay, nodes int
	// smallest is the least quantity: any less room in a bin is wasted.
	smallest float64
}

// pack may waste no more than the spare room.
func (p *packer) pack(orders []order, spare float64) bool {
	if p.nodes--; len(orders) == 0 || p.nodes < 0 || spare < -tolerance {
		return len(orders) == 0
	}
	o := orders[0]
	for bin := o.first * p.perDay; bin < (o.last+1)*p.perDay; bin++ {
		room := p.room[bin]
		if o.quantity > room+tolerance || slices.Contains(p.room[bin-bin%p.perDay:bin], room) {
			continue
		}
		wasted := 0.0
		if p.room[bin] -= o.quantity; p.room[bin]+tolerance < p.smallest {
			wasted = p.room[bin]
		}
		if p.pack(orders[1:], spare-wasted) {
			return true
		}
		p.room[bin] = room
	}
	return false
}
