package solver

import (
	"context"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// MaxStress is the most of each kind of stress: three times as much as planned.
const MaxStress = 2

// Stress makes the simulated days harder than those that plans were made for.
// Each figure is a share: 0.1 is a tenth more.
type Stress struct {
	// Demand raises every order, and Traffic every driving time.
	Demand  float64 `json:"demand,omitempty"`
	Traffic float64 `json:"traffic,omitempty"`
	// Variation widens every difference between a day and the plan.
	Variation float64 `json:"variation,omitempty"`
}

// None reports whether the days stay as they are.
func (s Stress) None() bool { return s == Stress{} }

// Validate reports figures that are out of range.
func (s Stress) Validate() error {
	var faults document.Faults
	faults.Within("stress.demand", s.Demand, 0, MaxStress)
	faults.Within("stress.traffic", s.Traffic, 0, MaxStress)
	faults.Within("stress.variation", s.Variation, 0, MaxStress)
	return faults.Err()
}

// A Stressable is an instance whose plans can be put under stress.
type Stressable interface {
	// UnderStress simulates an evaluated pool again and recommends anew, with the options' Days,
	// Seed, Threads and Reliability. The plans stay as they are on paper, and so does the given pool.
	UnderStress(ctx context.Context, pool *Pool, stress Stress, options Options) (*Pool, error)
}
