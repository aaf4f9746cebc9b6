// Package whatif answers questions about plans that exist, without solving again: what if this
// stop moved, if days were harder, if going wrong had a price? The command line and the API share it.
package whatif

import (
	"context"
	"errors"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A Question may leave out any part. Its JSON form is the body of a request.
type Question struct {
	// Moves are made, in order, in a copy of Plan, which is the recommended one if nil. The copy joins the pool as its last plan.
	Plan  *int           `json:"plan,omitempty"`
	Moves []routing.Move `json:"moves,omitempty"`

	Stress solver.Stress  `json:"stress,omitzero"`
	Prices *solver.Prices `json:"prices,omitempty"`

	// Delays are this morning's. Each plan of the fallback kind then says which of its alternatives to drive.
	Delays []fallback.Delay `json:"delays,omitempty"`
}

// Answer evaluates the pool as the question would have it. Bad input is document.Faults.
func (q Question) Answer(ctx context.Context, instance solver.Instance, given *solver.Pool, options solver.Options) (*solver.Pool, error) {
	if err := q.validate(); err != nil {
		return nil, err
	}
	onPaper := options
	onPaper.Days, onPaper.Reliability, onPaper.Baseline = 0, 0, false
	if len(q.Moves) > 0 {
		// Evaluation vouches for the ids that the moves will meet.
		checked, err := instance.Evaluate(ctx, given, onPaper)
		if err != nil {
			return nil, err
		}
		edited, err := q.Edit(instance, checked)
		if err != nil {
			return nil, err
		}
		checked.Plans = append(slices.Clone(given.Plans), edited)
		checked.Levels, given = given.Levels, checked
	}
	pool, err := q.simulate(ctx, instance, given, options, onPaper)
	if err == nil {
		err = q.choose(instance, pool)
	}
	if err != nil || q.Prices == nil {
		return pool, err
	}
	return q.Prices.Apply(pool)
}

func (q Question) choose(instance solver.Instance, pool *solver.Pool) (err error) {
	if len(q.Delays) == 0 {
		return nil
	}
	in, ok := instance.(*fallback.Instance)
	if !ok {
		return document.Refuse("delays", "plans of the %s kind have no alternatives to choose from: leave this out", instance.Describe().Kind)
	}
	for i := 0; i < len(pool.Plans) && err == nil; i++ {
		pool.Plans[i], err = in.Choose(pool.Plans[i], q.Delays)
	}
	return err
}

func (q Question) validate() error {
	if q.Plan != nil && len(q.Moves) == 0 {
		return document.Refuse("plan", "it names the plan that moves are made in: give a move too, or leave it out")
	}
	if q.Prices != nil {
		if err := q.Prices.Validate(); err != nil {
			return err
		}
	}
	return q.Stress.Validate()
}

func (q Question) simulate(ctx context.Context, instance solver.Instance, given *solver.Pool, options, onPaper solver.Options) (*solver.Pool, error) {
	if q.Stress.None() {
		return instance.Evaluate(ctx, given, options)
	}
	stressable, ok := instance.(solver.Stressable)
	if !ok {
		return nil, document.Refuse("stress", "plans of the %s kind cannot be put under stress: change the instance's variation", instance.Describe().Kind)
	}
	pool, err := instance.Evaluate(ctx, given, onPaper)
	if err != nil {
		return nil, err
	}
	return stressable.UnderStress(ctx, pool, q.Stress, options)
}

// Edit makes the moves in a copy of a plan of an evaluated pool. The result is yet to be evaluated.
func (q Question) Edit(instance solver.Instance, pool *solver.Pool) (solver.Plan, error) {
	in, ok := instance.(*routing.Instance)
	if !ok {
		return solver.Plan{}, document.Refuse("moves", "stops cannot be moved in plans of the %s kind: edit the plan's JSON", instance.Describe().Kind)
	}
	plan := pool.Recommended
	if q.Plan != nil {
		plan = *q.Plan
	}
	if plan < 0 || plan >= len(pool.Plans) {
		return solver.Plan{}, document.Refuse("plan", "there is no plan %d: give 0 to %d", plan, len(pool.Plans)-1)
	}
	editor := in.Edit(pool.Plans[plan])
	for i, move := range q.Moves {
		if faults, refused := errors.AsType[document.Faults](editor.Apply(move)); refused {
			faults[0].Field = document.Index("moves", i) + "." + faults[0].Field
			return solver.Plan{}, faults
		}
	}
	return editor.Plan(), nil
}
