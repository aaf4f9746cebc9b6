package week

import (
	"cmp"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A host finds days for new orders in a plan whose pending orders keep theirs.
type host struct {
	*problem
	reserved []int
	// planned is by day, and detours by potential order and then day. alone is the cost of a trip of its own.
	planned []loading
	detours [][]float64
	alone   []float64
}

// A loading is what a day has to carry, and the room that each vehicle has left.
type loading struct {
	pending, taken []int
	load           float64
	room           []float64
}

func (in *Instance) newHost(p *problem, layout *Layout) *host {
	h := &host{problem: p}
	router, tours := day.NewRouter(p.asOneDay(p.orders)), in.tours(layout)
	for d, planned := range layout.Days {
		pending := on(d, p.days(tours))
		h.planned = append(h.planned, loading{pending: pending, load: planned.Load, room: p.roomBeside(pending, nil)})
	}
	for i, o := range p.potential {
		place, alone := p.town.Stops[o.stop].Place, math.Inf(1)
		for v, vehicle := range p.town.Vehicles {
			alone = min(alone, vehicle.Fixed+router.Detour(search.Tour{Vehicle: v}, 0, place))
		}
		if !(alone < math.Inf(1)) {
			alone = 0 // there is no way there to put a cost on
		}
		detours := slices.Repeat([]float64{alone}, p.horizon)
		for _, tour := range tours {
			for position := range len(tour.Stops) + 1 {
				if d, extra := p.dayOf(tour.Vehicle), router.Detour(tour, position, place); extra < detours[d] {
					detours[d] = max(0, extra)
				}
			}
		}
		h.reserved, h.detours, h.alone = append(h.reserved, layout.Reserved[in.Potential[i].ID]-1), append(h.detours, detours), append(h.alone, alone)
	}
	return h
}

// take gives each order in turn its reserved day or else the emptiest with room, and counts those that find none.
func (h *host) take(placed []int) (cost float64, refused int) {
	days := slices.Clone(h.planned)
	for d := range days {
		days[d].room = slices.Clone(days[d].room)
	}
	var choices []int
	for _, o := range placed {
		choices = choices[:0]
		for d := h.potential[o].first; d <= h.potential[o].last; d++ {
			choices = append(choices, d)
		}
		rank := func(d int) float64 {
			if d == h.reserved[o] {
				return -1
			}
			return days[d].load
		}
		slices.SortStableFunc(choices, func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
		if at := slices.IndexFunc(choices, func(d int) bool { return h.add(&days[d], o) }); at >= 0 {
			cost += h.detours[o][choices[at]]
		} else {
			cost, refused = cost+h.alone[o], refused+1
		}
	}
	return cost, refused
}

// add loads a new order on a day if it can, packing the day afresh only where no vehicle has room as it is.
func (h *host) add(to *loading, o int) bool {
	quantity := h.potential[o].quantity
	switch bin := slices.IndexFunc(to.room, func(r float64) bool { return quantity <= r+tolerance }); {
	case quantity <= h.fleet.endless+tolerance:
	case bin >= 0:
		to.room[bin] -= quantity
	case h.fleet.endless < 0 && to.load+quantity > h.fleet.capacity()+tolerance:
		return false
	default:
		room := h.roomBeside(to.pending, append(to.taken, o))
		if room == nil {
			return false
		}
		to.room = room
	}
	to.taken, to.load = append(to.taken, o), to.load+quantity
	return true
}

// roomBeside is each vehicle's with some pending and potential orders on board; nil if no way is found to load those.
func (p *problem) roomBeside(pending, potential []int) []float64 {
	room, left := p.fleet.load(p.dayLoads(pending, potential, 1))
	if left > 0 {
		return nil
	}
	return append(room, p.fleet.bins[len(room):]...)
}
