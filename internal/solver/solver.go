// Package solver is the contract that every kind of problem meets: an Instance is solved,
// under Options, into a Pool of plans from cheapest to safest. Storage, jobs, the API and the
// charts are written against this package alone. Package kinds lists the kinds.
//
// Nothing in or below this package touches the network, a database or a file.
package solver

import "context"

// An Instance is one problem. It marshals to its JSON document, and no method changes it.
// Bad input, in the instance or in the arguments, is reported as document.Faults.
type Instance interface {
	// Describe says what the instance is, for lists and headings.
	Describe() Description

	// Validate reports everything that is wrong with the instance.
	Validate() error

	// Check reports options that this instance cannot honour, without solving.
	Check(options Options) error

	// Solve searches for a pool of plans. When ctx ends first it promptly returns the best
	// pool so far, or the context's error if there is no plan yet.
	Solve(ctx context.Context, options Options) (*Pool, error)

	// Evaluate checks and simulates the layouts of the given plans, with the options' Days,
	// Seed, Threads and Rank. Rules that a plan breaks are results, not errors.
	Evaluate(ctx context.Context, pool *Pool, options Options) (*Pool, error)

	// NewLayout returns an empty layout of this kind, for a plan to be decoded into.
	NewLayout() Layout
}

// A Description is what can be said of an instance of any kind.
type Description struct {
	Kind string
	Name string
	// Size is a phrase such as "150 stops".
	Size string
	// Currency labels costs, as in "€" or "km". It may be empty.
	Currency string
	// Seconds is how long a run takes when the options name no limit.
	Seconds float64
	// Warnings are what a planner should know before solving.
	Warnings []string
}

// A Layout is the part of a plan that belongs to its kind: routes, open sites, periods.
// It is a pointer to a struct, whose JSON keys stand beside those of the Plan.
type Layout interface {
	// Measures gives the few totals by which people compare plans, always in the same order.
	Measures() []Measure
}

// A Measure is one total of a plan, such as its number of vehicles.
type Measure struct {
	Name  string
	Value float64
}
