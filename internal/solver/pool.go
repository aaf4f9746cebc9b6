package solver

import "github.com/hedgeroute/hedgeroute/internal/solver/document"

// A Pool is the result of a solve. With Options.Levels it has one plan per level, in that order.
// Otherwise the deterministic plan comes first and the rest follow by rising cost, none dominated.
// Plans with a Label come after all these.
type Pool struct {
	Format int    `json:"format"`
	Kind   string `json:"kind"`
	// Recommended indexes Plans, and Reason says why in a sentence.
	Recommended int    `json:"recommended"`
	Reason      string `json:"reason,omitempty"`
	// Gain compares the recommended plan with today's routes, where the pool has those.
	Gain string `json:"gain,omitempty"`
	// Notes are sentences about the run as a whole, such as what kept a target out of reach.
	Notes []string `json:"notes,omitempty"`
	// Levels heads the columns of the cross table, whose rows are the plans' Objectives.
	// It is set when the instance states its protection.
	Levels []float64 `json:"levels,omitempty"`
	// Baseline is what padding achieves on the same simulated days, by rising cost.
	Baseline []Point `json:"baseline,omitempty"`
	// Studies are what the run found out beside its plans.
	Studies []Study `json:"studies,omitempty"`
	// Iterations is the search's work over all levels.
	Iterations int    `json:"iterations,omitempty"`
	Plans      []Plan `json:"plans"`
}

// A Plan is one answer, with what it costs and how it fares.
type Plan struct {
	// Label marks a plan that is not the search's own choice, such as "Edited" or "Today's routes".
	Label string `json:"label,omitempty"`
	// Level is the protection that the plan was made for; 0 is the deterministic plan.
	// Where protection is derived from variation, it is the share of good days aimed at.
	Level float64 `json:"level"`
	// Cost is the cost on paper. Objective adds penalties and the worst-case terms at Level.
	Cost      float64 `json:"cost"`
	Objective float64 `json:"objective"`
	// LowerBound, where one was proved, is a figure that no plan's Objective at this Level is under.
	// A plan whose Objective equals it is optimal.
	LowerBound float64 `json:"lower_bound,omitempty"`
	// Objectives is the plan's objective at each of the pool's Levels; +Inf where it does not hold.
	Objectives document.Row `json:"objectives,omitempty"`

	Unserved   []Unserved  `json:"unserved"`
	Violations []Violation `json:"violations"`
	// Notes are sentences about this plan, such as vehicles that it does not need.
	Notes []string `json:"notes,omitempty"`
	// Changes are sentences on how the plan differs from Options.Origin. The first sums them up.
	Changes []string `json:"changes,omitempty"`

	Simulation    *Simulation    `json:"simulation,omitempty"`
	ScenarioCosts *ScenarioCosts `json:"scenario_costs,omitempty"`

	Layout Layout `json:"-"`
}

// Unserved is a stop that a plan leaves out.
type Unserved struct {
	Stop string `json:"stop"`
	// Priority is the stop's own. It outweighs any number of stops with a lower one.
	Priority int `json:"priority,omitempty"`
	// Reason is a code for programs; Message gives people the numbers and a remedy.
	Reason  string `json:"reason"`
	Message string `json:"message"`
}

// A Violation is a rule that a plan breaks.
type Violation struct {
	Rule string `json:"rule"`
	// Route counts from 1; 0 when the rule concerns the whole plan.
	Route int    `json:"route,omitempty"`
	Stop  string `json:"stop,omitempty"`
	// Amount is by how much, in the rule's own unit.
	Amount  float64 `json:"amount,omitempty"`
	Message string  `json:"message"`
}

// A Simulation is how a plan fared. All plans of a pool met the same days.
type Simulation struct {
	Days int `json:"days"`
	// CostOnly is set where nothing can go wrong: every day is good, and that is not worth showing.
	CostOnly bool `json:"cost_only,omitempty"`
	// Reliability is the share of good days, and Interval its 95% confidence interval.
	Reliability float64    `json:"reliability"`
	Interval    [2]float64 `json:"interval"`
	MeanCost    float64    `json:"mean_cost"`
	P95Cost     float64    `json:"p95_cost"`
	// Costs counts the days by their cost.
	Costs Histogram `json:"costs"`
	// Estimate is the number of days that a formula expects in each bin of Costs, in the kinds that have one.
	Estimate []float64 `json:"estimate,omitempty"`
	// Failures counts the days by how many things went wrong, in bins one wide from 0.
	Failures Histogram `json:"failures"`
	// Mishaps says what those things were, in the kinds that tell them apart.
	Mishaps *Mishaps `json:"mishaps,omitempty"`
	// ExpectedTotal is MeanCost and the price of the Mishaps. Prices.Apply sets it.
	ExpectedTotal float64 `json:"expected_total,omitempty"`
}

// A Histogram counts days in bins of equal width. The plans of a pool share their bins.
type Histogram struct {
	From   float64 `json:"from"`
	Width  float64 `json:"width"`
	Counts []int   `json:"counts"`
}

// ScenarioCosts sums up what a plan costs over the scenarios that its instance lists.
type ScenarioCosts struct {
	Mean  float64 `json:"mean"`
	Worst float64 `json:"worst"`
	// Regret is the most by which another plan of the pool is cheaper in any one scenario.
	Regret float64 `json:"regret"`
}

// A Point is a plan's place on the frontier, without the plan.
type Point struct {
	Label       string  `json:"label"`
	Cost        float64 `json:"cost"`
	Reliability float64 `json:"reliability"`
}

// A Study is a small table of figures, such as how some policies fared in a simulation.
type Study struct {
	// Name is a code for programs. Title is for people, and Method says how the figures were found.
	Name   string `json:"name"`
	Title  string `json:"title"`
	Method string `json:"method"`
	// Columns head the rows' labels, and then each of their values. One that ends in "%" has percentages.
	Columns []string   `json:"columns"`
	Rows    []StudyRow `json:"rows"`
}

// A StudyRow is one of the things that a Study compares.
type StudyRow struct {
	Label  string    `json:"label"`
	Values []float64 `json:"values"`
}
