package arc

import (
	"context"
	"fmt"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// Evaluate checks and simulates given plans. It leaves the given pool as it is.
func (in *Instance) Evaluate(ctx context.Context, given *solver.Pool, options solver.Options) (*solver.Pool, error) {
	return in.evaluateUnder(ctx, given, options, solver.Stress{})
}

func (in *Instance) evaluateUnder(ctx context.Context, given *solver.Pool, options solver.Options, stress solver.Stress) (*solver.Pool, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	e := newEvaluator(newGraph(in))
	drafts, err := pool.ReadGiven(in, given, options, e.read)
	if err != nil {
		return nil, err
	}
	plans := make([]solver.Plan, len(drafts))
	for i, draft := range drafts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		plans[i] = e.plan(draft, given.Plans[i].Level)
	}
	e.simulate(ctx, plans, options, stress)
	return pool.Evaluated(Kind, given, plans), nil
}

// read finds the ways that a plan's routes serve. It records the edges that it cannot find, and skips them.
func (e *evaluator) read(plan solver.Plan, path string, faults *document.Faults) (routes [][]way) {
	layout, _ := plan.Layout.(*Layout)
	if layout == nil || layout.Routes == nil {
		faults.Add(path+".routes", "it is missing: list the plan's routes, each with its edges")
		return nil
	}
	edges := 0
	for _, route := range layout.Routes {
		edges += len(route.Edges)
	}
	if edges > 2*MaxRequired { // each takes a search of the graph
		faults.Add(path+".routes", "%d edges are more than any instance needs: list only those served, and not those passed through", edges)
		return nil
	}
	served := map[int]bool{}
	for r, route := range layout.Routes {
		path := document.Index(path+".routes", r)
		if route.Streets != nil && !faults.Length(path+".streets", len(route.Streets), len(route.Edges), "edge") {
			continue
		}
		var ways []way
		for i, edge := range route.Edges {
			id := ""
			if route.Streets != nil {
				id = route.Streets[i]
			}
			w, found := e.find(edge, id, served)
			if !found {
				faults.Add(document.Index(path+".edges", i), "%s", sayUnknown(edge, id))
				continue
			}
			ways, served[w.street()] = append(ways, w), true
		}
		if len(ways) > 0 {
			routes = append(routes, ways)
		}
	}
	return routes
}

// find returns the way that an edge stands for. Among parallel streets, unless an id decides, it
// prefers one that awaits service, and then one that may be driven in that direction; a one-way street
// comes first, since the others can still be served on the way back.
func (e *evaluator) find(edge Edge, id string, served map[int]bool) (best way, found bool) {
	most := -1
	for _, w := range e.between[edge] {
		street, merit := e.street(w), 0
		if street.NeedsService() && !served[w.street()] {
			merit += 4
		}
		if e.allows(w) {
			merit += 2
		}
		if street.OneWay {
			merit++
		}
		if merit > most && (id == "" || id == street.ID) {
			best, most = w, merit
		}
	}
	return best, most >= 0
}

func sayUnknown(edge Edge, id string) string {
	street := "street"
	if id != "" {
		street += " " + document.Quote(id)
	}
	return fmt.Sprintf("the instance has no %s between %s and %s: correct the edge, or remove it", street, document.Quote(edge[0]), document.Quote(edge[1]))
}
