package refill

// First builds a plan at once. Where vehicles or supply are tight it may overload them: Flow.Fill tells.
func First(p *Problem) Plan {
	l, plan := newLedger(p), make(Plan, p.Periods)
	received := make([]float64, len(p.Sites))
	for t := range plan {
		plan[t] = make([]Tour, p.Vehicles)
		for i := 1; i < len(p.Sites); i++ {
			if l.need[i][t] > received[i] {
				tour := &plan[t][i%p.Vehicles]
				tour.Stops, tour.Quantities = append(tour.Stops, i), append(tour.Quantities, l.need[i][t]-received[i])
				if received[i] = l.need[i][t]; p.OrderUpTo {
					received[i] = l.top[i][t]
				}
			}
		}
	}
	return plan
}
