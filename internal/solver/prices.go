package solver

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// Mishaps are how often things go wrong in a day, on average.
type Mishaps struct {
	// Late counts stops, Short the times that a vehicle runs short, and Overtime vehicles back after their shift.
	Late     float64 `json:"late"`
	Short    float64 `json:"short"`
	Overtime float64 `json:"overtime"`
}

// Prices are what one of each of the Mishaps costs, beyond the driving that it causes.
type Prices struct {
	Late     float64 `json:"late,omitempty"`
	Short    float64 `json:"short,omitempty"`
	Overtime float64 `json:"overtime,omitempty"`
}

// Validate reports prices that are out of range.
func (p Prices) Validate() error {
	var faults document.Faults
	faults.Amount("prices.late", p.Late)
	faults.Amount("prices.short", p.Short)
	faults.Amount("prices.overtime", p.Overtime)
	return faults.Err()
}

// Apply returns a copy of the pool in which each plan has its expected total, and the lowest is
// recommended. No plan wins by breaking rules or leaving stops out.
func (p Prices) Apply(pool *Pool) (*Pool, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	priced := *pool
	priced.Plans, priced.Recommended = slices.Clone(pool.Plans), 0
	for i, plan := range pool.Plans {
		if plan.Simulation != nil && plan.Simulation.Mishaps == nil {
			return nil, document.Refuse("prices", "plans of the %s kind do not count late stops or short vehicles: leave the prices out", pool.Kind)
		}
		if plan.Simulation == nil {
			return nil, document.Refuse("prices", "there are no late stops or short vehicles to put a price on: simulate days on which demand or traffic varies")
		}
		days := *plan.Simulation
		days.ExpectedTotal = days.MeanCost + p.Late*days.Mishaps.Late + p.Short*days.Mishaps.Short + p.Overtime*days.Mishaps.Overtime
		priced.Plans[i].Simulation = &days
		if best := priced.Plans[priced.Recommended]; cmp.Or(CompareFlaws(plan, best), cmp.Compare(days.ExpectedTotal, best.Simulation.ExpectedTotal)) < 0 {
			priced.Recommended = i
		}
	}
	if priced.Recommended != pool.Recommended {
		priced.Gain = "" // it was about the other plan
	}
	priced.Reason = "At your prices for what goes wrong, it has the lowest expected total."
	if slices.ContainsFunc(pool.Plans, func(plan Plan) bool { return CompareFlaws(plan, pool.Plans[priced.Recommended]) > 0 }) {
		priced.Reason += " Plans that break more rules or leave more stops out are passed over."
	}
	return &priced, nil
}
