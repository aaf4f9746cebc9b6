// Package arc plans rounds that serve streets, not addresses: gritting, sweeping, collecting refuse.
// It decides which vehicle serves which streets, in what order and in which direction.
package arc

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Kind is this package's name in documents.
const Kind = "arc"

// tolerance is the slack with which loads are compared, and the share by which a route may pass a limit on its cost.
const tolerance = 1e-6

// unlimited is the value of a limit that does not apply.
var unlimited = math.Inf(1)

// An Instance is the arc document.
type Instance struct {
	Format int    `json:"format"`
	Kind   string `json:"kind"`
	Name   string `json:"name,omitempty"`
	// Currency labels costs, as in "€" or "km", and Unit labels demands, as in "kg".
	Currency string `json:"currency,omitempty"`
	Unit     string `json:"unit,omitempty"`

	// Depot is the id of the node at which every route starts and ends.
	Depot string `json:"depot"`
	// Capacity is that of every vehicle, and Vehicles their number. Left out, each is no limit.
	Capacity *float64 `json:"capacity,omitempty"`
	Vehicles *int     `json:"vehicles,omitempty"`

	Nodes   []Node   `json:"nodes"`
	Streets []Street `json:"streets"`

	SoftLimit *SoftLimit `json:"soft_limit,omitempty"`
	// Variation has a law for demand alone. Its lists run over all the streets.
	Variation *uncertainty.Variation `json:"variation,omitempty"`
}

// A Node is a junction or a dead end. Coordinates are only for the map: all nodes have X and Y,
// or all have Lat and Lon, or none has any.
type Node = routing.Place

// A Street joins two nodes. Several may join the same two, and one may end where it begins.
type Street struct {
	ID   string `json:"id"`
	Name string `json:"name,omitempty"`
	From string `json:"from"`
	To   string `json:"to"`
	// Cost is paid each time that the street is driven, serving or not. It is usually the length.
	Cost   float64 `json:"cost"`
	Demand float64 `json:"demand,omitempty"`
	// Required says whether the street needs service. Left out, it does if it has a demand.
	Required *bool `json:"required,omitempty"`
	// OneWay allows driving only from From to To.
	OneWay bool `json:"one_way,omitempty"`
	// Shape has the bends between From and To, as [x, y] or [lat, lon] like the nodes.
	Shape [][2]float64 `json:"shape,omitempty"`
}

// NeedsService reports whether some route has to serve the street.
func (s Street) NeedsService() bool { return document.ValueOr(s.Required, s.Demand > 0) }

// A SoftLimit adds a penalty to the objective for each route whose cost g is above RouteCost:
//
//	min(MaxPenalty, Step + Weight * ((g - RouteCost) / g) ^ Power)
//
// A constant that is left out is that of González-Martín (2014).
type SoftLimit struct {
	RouteCost  float64  `json:"route_cost"`
	Step       *float64 `json:"step,omitempty"`
	Weight     *float64 `json:"weight,omitempty"`
	Power      *float64 `json:"power,omitempty"`
	MaxPenalty *float64 `json:"max_penalty,omitempty"`
	// Hard forbids such routes. Only a street that is too far even for a route of its own keeps
	// that route, and pays the penalty.
	Hard bool `json:"hard,omitempty"`
}

// The thesis's constants, which suit routes that cost about 80.
const (
	DefaultStep       = 0.5
	DefaultWeight     = 100.0
	DefaultPower      = 4.0
	DefaultMaxPenalty = 8.0
)

func (l *SoftLimit) constants() (step, weight, power, most float64) {
	return document.ValueOr(l.Step, DefaultStep), document.ValueOr(l.Weight, DefaultWeight), document.ValueOr(l.Power, DefaultPower), document.ValueOr(l.MaxPenalty, DefaultMaxPenalty)
}

func (in *Instance) capacity() float64 { return document.ValueOr(in.Capacity, unlimited) }

// hardLimit is the most that a route of several streets may be planned to cost.
func (in *Instance) hardLimit() float64 {
	if in.SoftLimit == nil || !in.SoftLimit.Hard {
		return unlimited
	}
	return in.SoftLimit.RouteCost * (1 + tolerance/2)
}

func (in *Instance) varies() bool { return in.Variation != nil && in.Variation.Demand != nil }

func (in *Instance) hasOneWays() bool {
	return slices.ContainsFunc(in.Streets, func(s Street) bool { return s.OneWay })
}

// required lists the streets that need service, by index.
func (in *Instance) required() (streets []int) {
	for i := range in.Streets {
		if in.Streets[i].NeedsService() {
			streets = append(streets, i)
		}
	}
	return streets
}

// demandLaw is the law of demand over some streets alone, with their planned demands. It is nil if nothing varies.
func (in *Instance) demandLaw(streets []int) (law *uncertainty.Law, planned []float64) {
	sources := make([]uncertainty.Source, len(streets))
	for i, street := range streets {
		sources[i].Stop, planned = street, append(planned, in.Streets[street].Demand)
	}
	if in.varies() {
		law = in.Variation.Over(sources).Demand
	}
	return law, planned
}
