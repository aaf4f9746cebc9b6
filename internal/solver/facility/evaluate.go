package facility

import (
	"context"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

// A placement has, for each service, the positions of its sites in the instance.
type placement [][]int

// An evaluated plan keeps each customer's cost over all services, for the simulation.
type evaluated struct {
	solver.Plan
	customerCosts []float64
	// gaps counts each service that a customer goes without.
	gaps int
}

// Evaluate prices and simulates given plans. It leaves the given pool as it is.
// A lower bound is not carried over, since the plans may have been made for other costs.
func (in *Instance) Evaluate(ctx context.Context, given *solver.Pool, options solver.Options) (*solver.Pool, error) {
	placements, err := pool.ReadGiven(in, given, options, in.placementOf)
	if err != nil {
		return nil, err
	}
	tariff, plans := in.Tariff(), make([]evaluated, len(placements))
	for i, p := range placements {
		plans[i] = tariff.evaluate(p)
	}
	return pool.Evaluated(Kind, given, in.simulate(ctx, plans, options)), nil
}

// placementOf reads a layout, leaving out what it records a fault in.
func (in *Instance) placementOf(given solver.Plan, path string, faults *document.Faults) placement {
	layout, _ := given.Layout.(*Layout)
	p := make(placement, in.services())
	if layout == nil || len(layout.Open) == 0 {
		faults.Add(path+".open", "it names no site: list the ids of those to open")
		return p
	}
	if (layout.Hosts != nil || len(p) > 1) && !faults.Length(path+".hosts", len(layout.Hosts), len(layout.Open), "open site") {
		return p
	}
	positions, listed := in.SitePositions(), map[string]bool{}
	for i, id := range layout.Open {
		switch site, known := positions[id]; {
		case !known:
			faults.Add(document.Index(path+".open", i), "the instance has no site %s: correct the id, or remove it", document.Quote(id))
		case listed[id]:
			faults.Add(document.Index(path+".open", i), "site %s is listed twice: list it once", document.Quote(id))
		case faults.Within(document.Index(path+".hosts", i), float64(layout.Service(i)), 1, float64(len(p))):
			listed[id], p[layout.Service(i)-1] = true, append(p[layout.Service(i)-1], site)
		}
	}
	return p
}

// SitePositions gives each site's position in Sites, by its id.
func (in *Instance) SitePositions() map[string]int {
	positions := make(map[string]int, len(in.Sites))
	for i, site := range in.Sites {
		positions[site.ID] = i
	}
	return positions
}

// CustomerPositions gives each customer's position in Customers, by its id.
func (in *Instance) CustomerPositions() map[string]int {
	positions := make(map[string]int, len(in.Customers))
	for i, customer := range in.Customers {
		positions[customer.ID] = i
	}
	return positions
}

// evaluate sends each customer to the nearest site of each service. It shares only the tariff with the search.
func (t *Tariff) evaluate(p placement) evaluated {
	in, layout := t.in, &Layout{Open: []string{}}
	plan := evaluated{Plan: solver.Plan{Layout: layout}, customerCosts: make([]float64, len(in.Customers))}
	lacking := map[int][]string{}
	for service, sites := range p {
		sites = slices.Sorted(slices.Values(sites))
		catchments := make([]Catchment, len(sites))
		for k, site := range sites {
			catchments[k] = Catchment{Site: in.Sites[site].ID, Customers: []string{}, OpeningCost: in.Sites[site].OpeningCost, Reach: new(Reach)}
			layout.Open, layout.Hosts = append(layout.Open, in.Sites[site].ID), append(layout.Hosts, service+1)
		}
		for i, customer := range in.Customers {
			nearest, distance := t.nearest(sites, i)
			if math.IsInf(distance, 1) {
				lacking[i], plan.gaps = append(lacking[i], strconv.Itoa(service+1)), plan.gaps+1
				continue
			}
			c, cost := &catchments[nearest], t.Cost(i, distance)
			c.Customers, c.Demand, c.ServingCost = append(c.Customers, customer.ID), c.Demand+customer.Amount(), c.ServingCost+cost
			c.Reach.add(Reach{distance, distance}, 1, len(c.Customers))
			plan.customerCosts[i] += cost
		}
		layout.Catchments = append(layout.Catchments, catchments...)
	}
	for _, customer := range slices.Sorted(maps.Keys(lacking)) {
		plan.Unserved = append(plan.Unserved, t.unserved(customer, lacking[customer]))
	}
	layout.sumUp(in.Travel != nil)
	if len(p) == 1 {
		layout.Hosts = nil
	}
	plan.Cost = layout.OpeningCost + layout.ServingCost
	plan.Objective = plan.Cost
	return plan
}

// nearest returns a position among the given sites.
func (t *Tariff) nearest(sites []int, customer int) (nearest int, least float64) {
	least = math.Inf(1)
	for k, site := range sites {
		if distance := t.Distance(site, customer); distance < least {
			nearest, least = k, distance
		}
	}
	return nearest, least
}

// unserved says why a customer goes without some services.
func (t *Tariff) unserved(customer int, services []string) solver.Unserved {
	entry, which := solver.Unserved{Stop: t.in.Customers[customer].ID}, ""
	if t.in.services() > 1 {
		which = " of service " + strings.Join(services, " or ")
	}
	if t.isReachable(customer) {
		entry.Reason, entry.Message = "left_out", "No open site"+which+" has a way to it, though another site has."
	} else {
		entry.Reason, entry.Message = "no_way", "No site has a way to it. Check where it is, or add a site that reaches it."
	}
	return entry
}

// add takes in the reach of so many more customers, which makes so many in all.
func (r *Reach) add(more Reach, customers, all int) {
	if customers > 0 {
		r.Mean, r.Farthest = r.Mean+(more.Mean-r.Mean)*float64(customers)/float64(all), max(r.Farthest, more.Farthest)
	}
}

func (l *Layout) sumUp(hasDistances bool) {
	reach, served := new(Reach), 0
	for k, c := range l.Catchments {
		l.OpeningCost, l.ServingCost, served = l.OpeningCost+c.OpeningCost, l.ServingCost+c.ServingCost, served+len(c.Customers)
		if reach.add(*c.Reach, len(c.Customers), served); !hasDistances {
			l.Catchments[k].Reach = nil
		}
	}
	if hasDistances {
		l.Reach = reach
	}
}
