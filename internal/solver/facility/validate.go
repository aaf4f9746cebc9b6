package facility

import (
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// The most that an instance may have. The search keeps 16 bytes for each pair of a site and a customer.
const (
	MaxPlaces   = 50_000
	MaxServices = 20
	maxPairs    = 25_000_000
)

// A validator gathers the faults of an instance.
type validator struct {
	document.Faults
	in *Instance
}

// Validate reports everything that is wrong with the instance, as document.Faults.
func (in *Instance) Validate() error {
	v := &validator{in: in}
	v.Header(in.Format, in.Kind, Kind)
	v.Label("currency", in.Currency, "a sign or a code, such as € or CHF")
	CheckSize(&v.Faults, len(in.Sites), len(in.Customers))
	v.places()
	v.pricing()
	if in.Services != 0 && v.Within("services", float64(in.Services), 1, MaxServices) && in.Services > len(in.Sites) {
		v.Add("services", "a site hosts one service at most, and the instance has %s for %d: add sites, or place fewer services", document.Count(len(in.Sites), "site"), in.Services)
	}
	v.variation()
	return v.Err()
}

// CheckSize records a fault if there are no sites or no customers, or too many.
func CheckSize(faults *document.Faults, sites, customers int) {
	faults.Size("sites", sites, MaxPlaces)
	faults.Size("customers", customers, MaxPlaces)
	if sites*customers > maxPairs {
		faults.Add("sites", "%d sites for %d customers are too many: give at most %d, or join customers that are close together", sites, customers, maxPairs/customers)
	}
}

func (v *validator) places() {
	in, straight := v.in, routing.Travel{}
	if in.Travel != nil && (in.Travel.Metric == routing.Euclidean || in.Travel.Metric == routing.Geo) {
		straight = in.Travel.straight()
	}
	places := in.Places()
	v.Faults = append(v.Faults, routing.CheckPlaces(straight,
		routing.PlaceList{Key: "sites", Places: places[:len(in.Sites)]}, routing.PlaceList{Key: "customers", Places: places[len(in.Sites):]})...)
	for i, site := range in.Sites {
		v.Amount(document.Index("sites", i)+".opening_cost", site.OpeningCost)
	}
	for i, customer := range in.Customers {
		v.Amount(document.Index("customers", i)+".demand", customer.Amount())
	}
}

func (v *validator) pricing() {
	switch in := v.in; {
	case in.Travel == nil && in.Costs == nil:
		v.Add("travel", "it is missing: give it, or a table of costs")
	case in.Travel == nil:
		v.table("costs", in.Costs)
		if in.DistanceCost != nil {
			v.Add("distance_cost", "the table of costs has no distances to put a price on: remove this")
		}
	case in.Costs != nil:
		v.Add("costs", "it replaces travel: give one of the two")
	default:
		v.Amount("distance_cost", document.ValueOr(in.DistanceCost, 1))
		v.travel(in.Travel)
	}
}

func (v *validator) travel(t *Travel) {
	if known := []string{routing.Euclidean, routing.Geo, Hops, routing.Matrix}; !slices.Contains(known, t.Metric) {
		v.Unknown("travel.metric", t.Metric, known)
		return
	}
	belongs := func(key string, given bool, metrics ...string) {
		if given && !slices.Contains(metrics, t.Metric) {
			v.Add("travel."+key, "it does not belong to the %s metric: remove it, or change the metric", t.Metric)
		}
	}
	belongs("rounding", t.Rounding != "", routing.Euclidean, routing.Geo)
	belongs("detour", t.Detour != 0, routing.Euclidean, routing.Geo) // routing tells these two apart
	belongs("distance", t.Distance != nil, routing.Matrix)
	belongs("roads", t.Roads != "", routing.Matrix)
	belongs("links", t.Links != nil, Hops)
	switch t.Metric {
	case routing.Matrix:
		v.table("travel.distance", t.Distance)
	case Hops:
		v.links(t.Links)
	}
}

// table checks a row for each site, with an amount or +Inf for each customer.
func (v *validator) table(path string, rows document.Matrix) {
	if !v.Length(path, len(rows), len(v.in.Sites), "site") {
		return
	}
	hasWay := false
	for i, row := range rows {
		if len(row) != len(v.in.Customers) {
			v.Add(document.Index(path, i), "the table is ragged: the row of site %s has %d entries: give %d, one for each customer",
				document.Quote(v.in.Sites[i].ID), len(row), len(v.in.Customers))
		}
		for j, cell := range row {
			if cell >= 0 && cell <= document.Largest {
				hasWay = true
			} else if !math.IsInf(cell, 1) {
				v.Amount(document.Index(document.Index(path, i), j), cell)
			}
		}
	}
	if !hasWay && len(v.Faults) == 0 {
		v.Add(path, "no site can serve any customer: give a number where one can")
	}
}

func (v *validator) links(links []Link) {
	if len(links) == 0 {
		v.Add("travel.links", "there are none: give each link as the ids of its two nodes")
		return
	}
	for i, link := range links {
		if strings.TrimSpace(link[0]) == "" || strings.TrimSpace(link[1]) == "" {
			v.Add(document.Index("travel.links", i), "an end is empty: give the ids of two nodes")
		}
	}
	n := newNetwork(links)
	if len(n.ids) > MaxPlaces {
		v.Add("travel.links", "they join %d nodes, which is too many: give at most %d", len(n.ids), MaxPlaces)
	}
	for i, place := range v.in.Places() {
		path := document.Index("sites", i)
		if i >= len(v.in.Sites) {
			path = document.Index("customers", i-len(v.in.Sites))
		}
		if _, linked := n.nodes[place.ID]; !linked {
			v.Add(path+".id", "no link has an end at %s: add one, or correct the id", document.Quote(place.ID))
		}
	}
}

func (v *validator) variation() {
	variation := v.in.Variation
	if variation == nil {
		return
	}
	if variation.Travel != nil || variation.Service != nil {
		v.Add("variation", "only demand changes what sites cost: remove travel and service")
		return
	}
	customers := uncertainty.Stops{Noun: "customer", Demands: v.in.demands()}
	for _, customer := range v.in.Customers {
		customers.IDs = append(customers.IDs, customer.ID)
	}
	variation.Validate(&v.Faults, customers)
}
