// Package uncertainty says how real days differ from the plan: by laws to draw days from
// (Variation), or by sets that a plan must withstand (Protection).
package uncertainty

import "github.com/hedgeroute/hedgeroute/internal/solver/document"

// Variation drives the simulation. A quantity with no law is as planned.
type Variation struct {
	// Demand is drawn once per stop, as a factor on all its loads.
	Demand *Law `json:"demand,omitempty"`
	// Travel is drawn once per leg, as a factor on its time. A leg has the spread of the stop
	// that it leads to; a leg to a depot, that of the stop that it leaves.
	Travel  *Law `json:"travel,omitempty"`
	Service *Law `json:"service,omitempty"`
}

// The laws.
const (
	Normal    = "normal" // cut off at 0
	LogNormal = "lognormal"
	Gamma     = "gamma"
	Uniform   = "uniform"
	History   = "history"
)

// A Law is the distribution of a quantity, with the planned value as its mean.
type Law struct {
	Law string `json:"law"`
	// CV is the standard deviation as a share of the mean, for all stops or for each.
	CV *document.Numbers `json:"cv,omitempty"`
	// VarianceFactor replaces CV: the variance is this many times the mean.
	VarianceFactor float64 `json:"variance_factor,omitempty"`
	// Spread belongs to the uniform law: 0.5 is plus or minus half.
	Spread *document.Numbers `json:"spread,omitempty"`
	// Days belongs to the history law: each past day's first load per stop, drawn as a whole.
	Days [][]float64 `json:"days,omitempty"`
	// DayCV adds a log-normal factor of mean 1 that all stops or legs share on a day.
	DayCV float64 `json:"day_cv,omitempty"`
}
