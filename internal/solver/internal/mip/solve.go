package mip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip/highs"
)

// Options hold for one solve. The zero value asks for the optimum, however long that takes.
// A solve that neither Time nor its context ends gives the same result on every run.
type Options struct {
	Time       time.Duration // does not count the wait for the engine to compile; if negative, it is already up
	Nodes      int           // of branch and bound
	Iterations int           // of the simplex method, in a linear program
	Gap        float64       // the share of its cost by which a solution may miss the optimum
	Cutoff     *float64      // only solutions that cost less are wanted
	Start      []float64     // a solution to begin branch and bound with: a value for each column
	Relax      bool          // let integer columns take any value
	Primal     bool          // use the primal simplex method, which suits a model that has gained columns
}

// Solve minimises the cost. A linear program starts from the basis of the last one.
// The end of the context is no error: the result is then Stopped, with what was found and proved
// if the engine winds up within a second, and otherwise with nothing. Options.Time always waits for it.
func (m *Model) Solve(ctx context.Context, o Options) (Result, error) {
	switch {
	case m.err != nil:
		return nothing(Stopped), m.err
	case o.Start != nil && len(o.Start) != len(m.columns):
		return nothing(Stopped), fmt.Errorf("the exact solver's start has %d values for %d columns", len(o.Start), len(m.columns))
	case len(m.columns) == 0:
		return m.emptyResult().under(o.cutoff()), nil
	case ctx.Err() != nil:
		return nothing(Stopped), nil //nolint:nilerr // the context's end is a status
	}
	result, err := m.solve(ctx, o)
	switch {
	case err == nil:
		return result.under(o.cutoff()), nil
	case errors.Is(err, highs.ErrAbandoned), errors.Is(err, ctx.Err()):
		m.forgetEngine()
		return nothing(Stopped), nil
	}
	m.Close()
	return nothing(Stopped), err
}

func (m *Model) solve(ctx context.Context, o Options) (_ Result, err error) {
	if m.engine == nil {
		if m.engine, err = highs.New(ctx, cmp.Or(m.Memory, 1<<30)); err != nil {
			return Result{}, err
		}
	}
	m.sendColumns()
	m.sendRows()
	integer := !o.Relax && slices.ContainsFunc(m.columns, func(c Column) bool { return c.Integer })
	m.configure(o, integer)

	var deadline time.Time
	if o.Time != 0 {
		deadline = time.Now().Add(o.Time)
	}
	status, err := m.run(ctx, deadline)
	if err == nil && status == unknown { // an old basis can lead into numerical trouble
		m.engine.Do("clearSolver")
		status, err = m.run(ctx, deadline)
	}
	switch {
	case err != nil:
		return Result{}, err
	case status == unknown:
		return Result{}, errors.New("the exact solver failed: the model's numbers may differ too much in size")
	case status == unboundedOrInfeasible:
		return m.unboundedOrInfeasible(ctx, deadline)
	}
	return m.result(status, integer), m.engine.Err()
}

func (m *Model) configure(o Options, integer bool) {
	const dual, primal = 1, 4
	strategy := dual
	if o.Primal && !integer {
		strategy = primal
	}
	m.engine.Set("simplex_strategy", strategy)
	m.engine.Set("objective_bound", o.cutoff())
	if !integer {
		m.engine.Set("simplex_iteration_limit", limit(o.Iterations))
		m.engine.Do("clearIntegrality")
		return
	}
	m.engine.Set("simplex_iteration_limit", limit(0))
	m.engine.Set("mip_max_nodes", limit(o.Nodes))
	m.engine.Set("mip_rel_gap", o.Gap)
	m.engine.Do("clearSolver") // or the last solution would be taken for a start
	m.sendIntegers()
	if o.Start != nil {
		m.engine.Do("setSolution", o.Start, nil, nil, nil)
	}
}

func (m *Model) run(ctx context.Context, deadline time.Time) (Status, error) {
	interrupted, err := m.engine.Run(ctx, deadline)
	if err != nil {
		return Stopped, err
	}
	status := statusOf(m.engine.Int("getModelStatus"))
	if interrupted && status == unknown {
		status = Stopped
	}
	return status, nil
}

// unboundedOrInfeasible tells the two apart, by looking for any solution at all.
func (m *Model) unboundedOrInfeasible(ctx context.Context, deadline time.Time) (Result, error) {
	m.sendCosts(make([]float64, len(m.columns)))
	m.engine.Set("objective_bound", math.Inf(1))
	status, err := m.run(ctx, deadline)
	if err != nil {
		return Result{}, err
	}
	m.sendCosts(costs(m.columns))
	switch status {
	case Optimal:
		return nothing(Unbounded), nil
	case Infeasible:
		return nothing(Infeasible), nil
	}
	return nothing(Stopped), nil
}

func (o Options) cutoff() float64 {
	if o.Cutoff == nil {
		return math.Inf(1)
	}
	return *o.Cutoff
}

func limit(count int) int { return min(cmp.Or(count, math.MaxInt32), math.MaxInt32) }
