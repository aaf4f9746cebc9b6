package mip

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip/highs"
)

// A Status says how a solve ended.
type Status int

// The ends of a solve.
const (
	Stopped    Status = iota // by a limit or by the context
	Optimal                  // within Options.Gap
	Infeasible               // there is no solution, or none under the cutoff
	Unbounded

	// These two never reach a result.
	unboundedOrInfeasible
	unknown
)

func (s Status) String() string {
	return [...]string{"stopped", "optimal", "infeasible", "unbounded", "unbounded or infeasible", "unknown"}[s]
}

// statusOf reads HiGHS's model status.
func statusOf(code int) Status {
	switch code {
	case 7:
		return Optimal
	case 8, 11: // 11: the cutoff was passed
		return Infeasible
	case 9:
		return unboundedOrInfeasible
	case 10:
		return Unbounded
	case 13, 14, 16, 17: // time, iterations, nodes, interruption
		return Stopped
	}
	return unknown
}

// A Result is what a solve found and proved, within HiGHS's tolerances of about a millionth.
type Result struct {
	Status     Status
	Objective  float64   // the cost of Values, or +Inf
	Values     []float64 // the best solution by column, or nil
	Activities []float64 // its sum in each row
	Bound      float64   // no solution costs less, whatever the status; -Inf if nothing is proved

	// An optimal linear program has these. A column's reduced cost is its cost less its terms times their rows' duals.
	Duals, ReducedCosts []float64

	Nodes, Iterations int
}

// nothing is a result without a solution.
func nothing(status Status) Result {
	r := Result{Status: status, Objective: math.Inf(1), Bound: math.Inf(-1)}
	if status == Infeasible {
		r.Bound = math.Inf(1)
	}
	return r
}

// result reads the last solve from the engine.
func (m *Model) result(status Status, integer bool) Result {
	r := nothing(status)
	if !m.engine.HasInfo() {
		return r
	}
	r.Iterations = max(0, int(highs.Info[int32](m.engine, "simplex_iteration_count")))
	if integer {
		r.Nodes = int(highs.Info[int64](m.engine, "mip_node_count"))
	}
	if status == Infeasible || status == Unbounded {
		r.Nodes = max(0, r.Nodes)
		return r
	}
	const feasible = 2
	if status == Optimal || highs.Info[int32](m.engine, "primal_solution_status") == feasible {
		r.Objective = highs.Info[float64](m.engine, "objective_function_value")
		r.Values, r.Activities = make([]float64, len(m.columns)), make([]float64, len(m.rows))
		m.engine.Do("getSolution", highs.Out{Slice: r.Values}, nil, highs.Out{Slice: r.Activities}, nil)
	}
	switch {
	case integer && r.Nodes < 0: // branch and bound never began, and its bound is a mere zero
		r.Nodes = 0
	case integer:
		r.Bound = min(r.Objective, highs.Info[float64](m.engine, "mip_dual_bound"))
	case status == Optimal:
		r.Bound = r.Objective
		r.ReducedCosts, r.Duals = make([]float64, len(m.columns)), make([]float64, len(m.rows))
		m.engine.Do("getSolution", nil, highs.Out{Slice: r.ReducedCosts}, nil, highs.Out{Slice: r.Duals})
	}
	return r
}

// emptyResult solves a model without columns, whose rows HiGHS would not look at.
func (m *Model) emptyResult() Result {
	for _, r := range m.rows {
		if r.lower > 0 || r.upper < 0 {
			return nothing(Infeasible)
		}
	}
	return Result{Status: Optimal, Values: []float64{}, Activities: make([]float64, len(m.rows)), Duals: make([]float64, len(m.rows))}
}

// under holds a result to a cutoff. HiGHS prunes by it, but may still return a dearer solution
// that it met on the way, and call that optimal.
func (r Result) under(cutoff float64) Result {
	if math.IsInf(cutoff, 1) {
		return r
	}
	slack := 1e-9 * max(1, math.Abs(cutoff))
	r.Bound = min(r.Bound, cutoff)
	if r.Values == nil || r.Objective < cutoff-slack {
		return r
	}
	none := nothing(Stopped)
	if r.Bound >= cutoff-slack-1e-6 {
		none.Status = Infeasible
	}
	none.Bound, none.Nodes, none.Iterations = r.Bound, r.Nodes, r.Iterations
	return none
}
