package uncertainty

import "github.com/hedgeroute/hedgeroute/internal/solver/document"

// Protection is what a plan must withstand at level 1. Level 0 is the deterministic problem.
type Protection struct {
	Demand *DemandSet  `json:"demand,omitempty"`
	Cost   *CostBudget `json:"cost,omitempty"`
	Time   *TimeBudget `json:"time,omitempty"`
}

// The demand sets of Subramanyam (2018), chapter 2.
const (
	Budget      = "budget"
	Factor      = "factor"
	Ellipsoid   = "ellipsoid"
	Cardinality = "cardinality"
	Discrete    = "discrete"
)

// A DemandSet holds the demands, in the first load, under which every route must fit.
// Set says which of the other fields are used. Lists run over stops.
type DemandSet struct {
	Set string `json:"set"`

	// Budget: each demand lies between Low and High, and each group's total is limited.
	Low    []float64 `json:"low,omitempty"`
	High   []float64 `json:"high,omitempty"`
	Groups []Group   `json:"groups,omitempty"`

	// Factor: demands move with factors in [-1, 1], whose mean is within Beta of 0.
	Loadings [][]float64 `json:"loadings,omitempty"`
	Beta     *float64    `json:"beta,omitempty"`

	// Ellipsoid: axis-parallel with Std, or general with Covariance.
	Std        []float64   `json:"std,omitempty"`
	Covariance [][]float64 `json:"covariance,omitempty"`

	// Cardinality: at most Gamma stops rise by their Deviation. One number is a share of demand.
	Deviation *document.Numbers `json:"deviation,omitempty"`
	Gamma     *float64          `json:"gamma,omitempty"`

	// Discrete: any mix of these lists of demands.
	Scenarios [][]float64 `json:"scenarios,omitempty"`
}

// A Group limits the total demand of some stops.
type Group struct {
	Stops []string `json:"stops"`
	Limit float64  `json:"limit"`
}

// A CostBudget adds a plan's Gamma largest leg deviations to its cost (Toklu 2014, chapter 5).
// A share is of the leg's distance times its vehicle's distance cost.
type CostBudget struct {
	Deviation document.Deviations `json:"deviation"`
	Gamma     float64             `json:"gamma"`
}

// A TimeBudget delays, before each stop, the worst Share of the legs so far (Toklu 2014, chapter 5).
type TimeBudget struct {
	Deviation document.Deviations `json:"deviation"`
	Share     float64             `json:"share"`
	// LatePenalty is what a stop pays if it can be late. Without it, none may be.
	LatePenalty *document.Numbers `json:"late_penalty,omitempty"`
}
