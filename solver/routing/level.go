package routing

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/solver/internal/published"
	"github.com/hedgeroute/hedgeroute/solver/internal/search"
)

// A searcher improves one level's plan, a round at a time. search.Search documents the methods.
type searcher interface {
	Jobs(cores int) []pool.Job
	Settle() search.Plan
	Best() search.Plan
	Offer(plan search.Plan)
	SetRiskPrice(price float64)
	Iterations() int
}

type method func(model *search.Model, terms search.Terms, seed uint64) searcher

const padding = "padding"

var methods = map[string]method{
	"auto":  anneal,
	padding: anneal, // on padded copies of the problem
	acs:     asPublished(published.ACS()),
	ils:     asPublished(published.ILS()),
	amp:     asPublished(published.AMP()),
}

func anneal(model *search.Model, terms search.Terms, seed uint64) searcher {
	return search.New(model, terms, seed)
}

// A level is one search of a run.
type level struct {
	searcher
	role role
	// value is the Level of its plan, and weight its claim on the time.
	value, weight float64
	model         *search.Model
	terms         search.Terms
	appraiser     *search.Appraiser
	// aim is set when the level's protection comes from a price on risk.
	aim *aim
}

type role int

const (
	forPool     role = iota
	forBaseline      // padded, to be shown beside the pool
	forBalance       // without balance, to show what balance costs
)

// receive offers the level a plan that was made under other terms.
func (l *level) receive(plan search.Plan) { l.Offer(l.appraiser.Plan(plan)) }

func (l *level) setRiskPrice(price float64) {
	l.terms.RiskPrice = price
	l.SetRiskPrice(price)
	l.appraiser.SetRiskPrice(price)
}

// statedLevels are solved when the instance states its protection and the options name no levels.
var statedLevels = []float64{0, 0.1, 0.25, 0.5, 0.75, 1}

// chooseLevels sets up the run's searches, given a first plan.
func (s *solving) chooseLevels(first search.Plan) {
	switch {
	case s.options.Method == padding:
		s.addPaddedLevels(forPool, first, 1)
	case s.model.Varies() && (!s.in.hasProtection() || s.options.Reliability > 0):
		s.addRiskLevels(first)
	case s.in.hasProtection():
		values := s.options.Levels
		if len(values) == 0 {
			values = statedLevels
		}
		for _, value := range values {
			s.addLevel(&level{value: value, terms: s.in.statedTerms(value)})
		}
	default:
		s.addLevel(&level{})
	}

	var weight float64
	for _, l := range s.levels {
		weight += l.weight
	}
	if s.options.Baseline {
		s.addPaddedLevels(forBaseline, first, weight/2)
	}
	if s.in.Balance != nil {
		unbalanced := s.model.Problem
		unbalanced.Balance = search.Balance{}
		s.addLevel(&level{role: forBalance, weight: s.levels[0].weight / 2, model: search.NewModel(unbalanced), terms: s.levels[0].terms})
	}
}

// addLevel fills in a level's defaults and gives it a search.
func (s *solving) addLevel(l *level) {
	l.weight, l.model = cmp.Or(l.weight, 1), cmp.Or(l.model, s.model)
	newSearch := anneal
	if l.role == forPool && s.options.Method != "" {
		newSearch = methods[s.options.Method]
	}
	l.searcher = newSearch(l.model, l.terms, s.options.Seed<<8+uint64(len(s.levels)))
	l.appraiser = search.NewAppraiser(l.model, l.terms)
	s.levels = append(s.levels, l)
}

func (s *solving) levelsFor(wanted role) (levels []*level) {
	for _, l := range s.levels {
		if l.role == wanted {
			levels = append(levels, l)
		}
	}
	return levels
}

// exchange shows each level the best plans of the levels on either side (Toklu 2014, chapter 6).
func (s *solving) exchange() {
	for i := 1; i < len(s.levels); i++ {
		if a, b := s.levels[i-1], s.levels[i]; a.role == b.role && !a.standsIn() && !b.standsIn() {
			fromA := a.Best()
			a.receive(b.Best())
			b.receive(fromA)
		}
	}
}
