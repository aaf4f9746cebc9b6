package ladder

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A Searcher improves one level's plan, a round at a time. search.Search documents the methods.
type Searcher interface {
	Jobs(cores int) []pool.Job
	Settle() search.Plan
	Best() search.Plan
	Offer(plan search.Plan)
	SetRiskPrice(price float64)
	Iterations() int
}

// A Method makes a level's searcher.
type Method func(model *search.Model, terms search.Terms, seed uint64) Searcher

// Anneal is the Method of the shared search.
func Anneal(model *search.Model, terms search.Terms, seed uint64) Searcher {
	return search.New(model, terms, seed)
}

// A Level is one search of a run.
type Level struct {
	Searcher
	Role Role
	// Value is the Level of its plan, and Weight its claim on the time.
	Value, Weight float64
	Model         *search.Model
	Terms         search.Terms
	Appraiser     *search.Appraiser
	// aim is set when the level's protection comes from a price on risk.
	aim *aim
}

// A Role says what a level is for. Only neighbours of one role exchange plans. A kind may add its own after ForPool.
type Role int

// ForPool is the role of the levels that make the pool, from the cheapest to the safest.
const ForPool Role = 0

// Add fills in a level's defaults, gives it a searcher and puts it after the others.
func (r *Ladder) Add(l *Level, method Method) {
	l.Weight, l.Model = cmp.Or(l.Weight, 1), cmp.Or(l.Model, r.Model)
	l.Searcher = method(l.Model, l.Terms, r.Options.Seed<<8+uint64(len(r.Levels)))
	l.Appraiser = search.NewAppraiser(l.Model, l.Terms)
	r.Levels = append(r.Levels, l)
}

// LevelsFor lists the levels of a role.
func (r *Ladder) LevelsFor(role Role) (levels []*Level) {
	for _, l := range r.Levels {
		if l.Role == role {
			levels = append(levels, l)
		}
	}
	return levels
}

// Receive offers the level a plan that was made under other terms.
func (l *Level) Receive(plan search.Plan) { l.Offer(l.Appraiser.Plan(plan)) }

func (l *Level) setRiskPrice(price float64) {
	l.Terms.RiskPrice = price
	l.SetRiskPrice(price)
	l.Appraiser.SetRiskPrice(price)
}

// standsIn reports whether the level's plan is only a stand-in for one of its searcher's own.
func (l *Level) standsIn() bool {
	s, may := l.Searcher.(interface{ StandsIn() bool })
	return may && s.StandsIn()
}
