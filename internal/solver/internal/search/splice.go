package search

import "slices"

// splice returns a plan at least as good as both of two. Their tours fall into groups that serve
// the same stops in both plans, and each group can come from whichever plan serves it cheaper.
func (m *Model) splice(a, b Plan, terms Terms) Plan {
	if m.Better(b, a, terms) {
		a, b = b, a
	}
	// Union-find over a's tours, with one more entry for the unserved stops.
	group := make([]int, len(a.Tours)+1)
	for i := range group {
		group[i] = i
	}
	find := func(i int) int {
		for ; group[i] != i; i = group[i] {
			group[i] = group[group[i]]
		}
		return i
	}
	left := len(a.Tours)
	tourOf := slices.Repeat([]int{left}, len(m.Stops))
	for i, tour := range a.Tours {
		for _, stop := range tour.Stops {
			if stop != Reload {
				tourOf[stop] = i
			}
		}
	}
	join := func(first int, stops []int32) {
		for _, stop := range stops {
			if stop != Reload {
				group[find(tourOf[stop])] = find(first)
			}
		}
	}
	join(left, b.Unserved)
	for _, tour := range b.Tours {
		join(tourOf[tour.Stops[0]], tour.Stops)
	}

	groupOf := func(tour Tour) int { return find(tourOf[tour.Stops[0]]) }
	gain := make([]float64, len(group))
	for _, tour := range a.Tours {
		gain[groupOf(tour)] += tour.Cost + terms.RiskPrice*tour.Hazard
	}
	for _, tour := range b.Tours {
		gain[groupOf(tour)] -= tour.Cost + terms.RiskPrice*tour.Hazard
	}
	gain[find(left)] = 0

	spliced := Plan{Unserved: a.Unserved}
	for _, tour := range a.Tours {
		if gain[groupOf(tour)] <= 0 {
			spliced.Tours = append(spliced.Tours, tour)
		}
	}
	for _, tour := range b.Tours {
		if gain[groupOf(tour)] > 0 {
			spliced.Tours = append(spliced.Tours, tour)
		}
	}
	if slices.Min(m.free(spliced)) >= 0 && m.Better(spliced, a, terms) {
		return spliced
	}
	return a
}
