package pool

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// ReadGiven is the first step of Evaluate. It checks the instance, the options and the pool, and has
// each plan read into the kind's own form, with any fault recorded under the plan's path.
func ReadGiven[Draft any](in solver.Instance, given *solver.Pool, options solver.Options, read func(plan solver.Plan, path string, faults *document.Faults) Draft) ([]Draft, error) {
	if err := cmp.Or(in.Validate(), options.Validate()); err != nil {
		return nil, err
	}
	if err := cmp.Or(in.Check(solver.Options{Rank: options.Rank}), given.Check(in.Describe().Kind)); err != nil {
		return nil, err
	}
	var faults document.Faults
	drafts := make([]Draft, len(given.Plans))
	for i, plan := range given.Plans {
		drafts[i] = read(plan, document.Index("plans", i), &faults)
	}
	return drafts, faults.Err()
}

// Evaluated is the last step of Evaluate: a pool of the plans, with the labels and the recommendation that were given.
func Evaluated(kind string, given *solver.Pool, plans []solver.Plan) *solver.Pool {
	for i := range plans {
		plans[i].Label = given.Plans[i].Label
	}
	return &solver.Pool{Format: document.Format, Kind: kind, Recommended: given.Recommended, Plans: plans}
}
