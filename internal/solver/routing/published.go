package routing

import (
	"fmt"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/published"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// The theses' own methods.
const (
	acs = "acs"
	ils = "ils"
	amp = "amp"
)

// A publishedSearch runs a thesis's method, which builds its own start and never sees the run's
// first plan. That plan only stands in until the method has one that serves as many stops.
type publishedSearch struct {
	*published.Search
	model *search.Model
	// standIn has the round in which the run begins, to fit the first plan to the level's protection.
	standIn        ladder.Searcher
	offered, begun bool
}

func asPublished(m published.Method) ladder.Method {
	return func(model *search.Model, terms search.Terms, seed uint64) ladder.Searcher {
		return &publishedSearch{Search: published.New(m, model, terms, seed), model: model, standIn: ladder.Anneal(model, terms, seed)}
	}
}

func (p *publishedSearch) Offer(plan search.Plan) {
	if !p.begun {
		p.standIn.Offer(plan)
	}
	if p.offered {
		p.Search.Offer(plan)
	}
	p.offered = true
}

func (p *publishedSearch) Jobs(cores int) []pool.Job {
	if !p.begun {
		return p.standIn.Jobs(cores)
	}
	return p.Search.Jobs(cores)
}

func (p *publishedSearch) Settle() search.Plan {
	if !p.begun {
		p.standIn.Settle()
	}
	p.begun = true
	p.Search.Settle()
	return p.Best()
}

func (p *publishedSearch) Best() search.Plan {
	if p.StandsIn() {
		return p.standIn.Best()
	}
	return p.Search.Best()
}

// StandsIn reports whether the best plan is not yet the method's own.
func (p *publishedSearch) StandsIn() bool {
	return p.model.CompareService(p.standIn.Best(), p.Search.Best()) < 0
}

func (s *solving) standInNote() string {
	return fmt.Sprintf("The method %s did not serve as many stops as the quick first plan, which stands in for it. Give the run more time, or choose the method auto.", s.Options.Method)
}

func (s *solving) closeSearches() {
	for _, l := range s.Levels {
		if p, isPublished := l.Searcher.(*publishedSearch); isPublished {
			p.Close()
		}
	}
}

// checkPublished refuses an instance that is too large for a thesis's method.
func (in *Instance) checkPublished(name string, faults *document.Faults) {
	if name != acs && name != ils && name != amp {
		return
	}
	const tooMany = "%s takes at most %d %s, and this instance has %d: choose auto"
	if len(in.Stops) > published.MaxStops {
		faults.Add("method", tooMany, name, published.MaxStops, "stops", len(in.Stops))
	}
	if len(in.Vehicles) > published.MaxVehicles {
		faults.Add("method", tooMany, name, published.MaxVehicles, "types of vehicle", len(in.Vehicles))
	}
}
