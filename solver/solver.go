// Package solver plans routes under uncertainty from a Go program, as the hedgeroute command does.
//
// An instance of any kind is a JSON document, which the manual describes and schema/instance.json checks.
// "hedgeroute import" makes one of a customer table or a benchmark file.
//
// This is the module's only importable package. What it exports keeps working in every later release.
package solver

import (
	"context"

	core "github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
)

// An Instance is one valid problem, from Decode. Several goroutines may use it at once.
type Instance struct{ problem core.Instance }

// Decode reads an instance document. If the document is at fault, the error is Faults.
func Decode(document []byte) (*Instance, error) {
	problem, err := kinds.Decode(document)
	if err != nil {
		return nil, public(err)
	}
	return &Instance{problem}, nil
}

// Solve searches for a pool of plans. If ctx ends first it returns the best pool so far, or the
// context's error if there is no plan yet. Options that the instance cannot honour are Faults.
func (in *Instance) Solve(ctx context.Context, options Options) (*Pool, error) {
	return newPool(in.problem.Solve(ctx, options.internal()))
}

// Evaluate checks and simulates the plans of a pool document, each of which needs only its routes.
// A rule that a plan breaks is among its Violations, and is no error. Of the options, only Days, Seed, Threads and Rank apply.
func (in *Instance) Evaluate(ctx context.Context, document []byte, options Options) (*Pool, error) {
	given, err := core.DecodePool(document, in.problem)
	if err != nil {
		return nil, public(err)
	}
	applied := core.Options{Days: options.Days, Seed: options.Seed, Threads: options.Threads, Rank: options.Rank}
	return newPool(in.problem.Evaluate(ctx, given, applied))
}
