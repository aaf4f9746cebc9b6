package solver

import (
	"encoding/json"
	"errors"

	core "github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A Pool is the plans of one solve, as a rule from the cheapest to the safest.
type Pool struct {
	// Recommended indexes Plans, and Reason says why in a sentence.
	Recommended int    `json:"recommended"`
	Reason      string `json:"reason"`
	// Notes are sentences about the run as a whole, such as what kept a target out of reach.
	Notes []string `json:"notes"`
	Plans []Plan   `json:"plans"`
	// Document is the whole pool, as "hedgeroute solve --json" prints it.
	Document []byte `json:"-"`
}

// A Plan is one answer, with what it costs and how it fares.
type Plan struct {
	// Label marks a plan that stands apart from the rest, such as "Today's routes".
	Label string `json:"label"`
	// Level is the protection that the plan was made for; 0 is the deterministic plan.
	Level float64 `json:"level"`
	// Cost is the cost on paper. Objective adds penalties and the worst-case terms at Level.
	Cost      float64 `json:"cost"`
	Objective float64 `json:"objective"`
	// LowerBound is a figure that no plan's Objective at this Level is under; 0 if none was proved.
	LowerBound float64 `json:"lower_bound"`
	// Routes is set in the routing kind. Those of the others are in Document.
	Routes     []Route     `json:"routes"`
	Unserved   []Unserved  `json:"unserved"`
	Violations []Violation `json:"violations"`
	// Simulation is nil if no day was simulated.
	Simulation *Simulation `json:"simulation"`
	// Document is the whole plan, with the keys of its kind, for json.Unmarshal.
	Document []byte `json:"-"`
}

// A Route is one vehicle's day.
type Route struct {
	// Vehicle is the id of its type.
	Vehicle string `json:"vehicle"`
	// Depart is in minutes from midnight.
	Depart float64 `json:"depart"`
	// Stops are ids, in order. A depot's among them is a reload.
	Stops []string `json:"stops"`
}

// Unserved is a stop that a plan leaves out. Reason is a code for programs, and Message a sentence for people.
type Unserved struct {
	Stop    string `json:"stop"`
	Reason  string `json:"reason"`
	Message string `json:"message"`
}

// A Violation is a rule that a plan breaks. Rule is a code for programs, and Message a sentence for people.
type Violation struct {
	Rule    string `json:"rule"`
	Message string `json:"message"`
}

// A Simulation is how a plan fared. All plans of a pool met the same days.
type Simulation struct {
	Days int `json:"days"`
	// Reliability is the share of days on which nothing went wrong.
	Reliability float64 `json:"reliability"`
	MeanCost    float64 `json:"mean_cost"`
	P95Cost     float64 `json:"p95_cost"`
}

// newPool goes by way of the document, so that these types can say nothing that it does not.
func newPool(found *core.Pool, err error) (*Pool, error) {
	if err != nil {
		return nil, public(err)
	}
	pool := new(Pool)
	if pool.Document, err = json.Marshal(found); err != nil {
		return nil, err
	}
	var raw struct{ Plans []json.RawMessage }
	if err := errors.Join(json.Unmarshal(pool.Document, pool), json.Unmarshal(pool.Document, &raw)); err != nil {
		return nil, err
	}
	for i := range pool.Plans {
		if pool.Plans[i].Document = raw.Plans[i]; found.Kind != routing.Kind {
			pool.Plans[i].Routes = nil
		}
	}
	return pool, nil
}
