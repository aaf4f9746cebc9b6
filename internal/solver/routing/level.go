package routing

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/ladder"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/published"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

const padding = "padding"

var methods = map[string]ladder.Method{
	"auto":  ladder.Anneal,
	padding: ladder.Anneal, // on padded copies of the problem
	acs:     asPublished(published.ACS()),
	ils:     asPublished(published.ILS()),
	amp:     asPublished(published.AMP()),
}

// The roles of the levels that stand beside the pool.
const (
	forBaseline = ladder.ForPool + 1 + iota // padded, to be shown beside the pool
	forBalance                              // without balance, to show what balance costs
)

// statedLevels are solved when the instance states its protection and the options name no levels.
var statedLevels = []float64{0, 0.1, 0.25, 0.5, 0.75, 1}

// chooseLevels sets up the run's searches, given a first plan.
func (s *solving) chooseLevels(first search.Plan) {
	switch {
	case s.Options.Method == padding:
		s.addPaddedLevels(ladder.ForPool, first, 1)
	case s.Model.Varies() && (!s.in.hasProtection() || s.Options.Reliability > 0):
		like := ladder.Level{Terms: s.in.statedTerms(1)}
		if s.in.hasProtection() {
			like.Value = 1
		}
		s.AddRiskLevels(first, like, s.method(ladder.ForPool))
	case s.in.hasProtection():
		values := s.Options.Levels
		if len(values) == 0 {
			values = statedLevels
		}
		for _, value := range values {
			s.addLevel(&ladder.Level{Value: value, Terms: s.in.statedTerms(value)})
		}
	default:
		s.addLevel(&ladder.Level{})
	}

	var weight float64
	for _, l := range s.Levels {
		weight += l.Weight
	}
	if s.Options.Baseline {
		s.addPaddedLevels(forBaseline, first, weight/2)
	}
	if s.in.Balance != nil {
		unbalanced := s.Model.Problem
		unbalanced.Balance = search.Balance{}
		s.addLevel(&ladder.Level{Role: forBalance, Weight: s.Levels[0].Weight / 2, Model: search.NewModel(unbalanced), Terms: s.Levels[0].Terms})
	}
}

func (s *solving) addLevel(l *ladder.Level) { s.Add(l, s.method(l.Role)) }

// method is the run's own for the levels of the pool, and the shared search for the others.
func (s *solving) method(role ladder.Role) ladder.Method {
	if role == ladder.ForPool && s.Options.Method != "" {
		return methods[s.Options.Method]
	}
	return ladder.Anneal
}
