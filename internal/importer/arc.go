package importer

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func arcReader() reader {
	return reader{
		kind:    arc.Kind,
		formats: []format{{"a CARP file", isCARP, reads((*reading).readCARP)}},
		words:   streetWords, fields: streetFields, claims: claimsStreets, tables: reads((*reading).readStreets),
		takes: []string{"depot", "depot-node", "capacity", "vehicles", "demand-cv", "demand-per-km", "soft-limit", "hard-limit", "penalty", "area", "streets", "currency"},
		finish: func(r *reading, instance solver.Instance, name string) {
			in := instance.(*arc.Instance)
			in.Name, in.Currency = cmp.Or(in.Name, name), cmp.Or(r.options.Own["currency"], in.Currency)
			r.applyArcFleet(in)
			r.applyArcDemand(in)
			r.applyRouteLimit(in)
			r.applyPenalty(in.SoftLimit)
		},
	}
}

func (r *reading) applyArcFleet(in *arc.Instance) {
	switch capacity := r.options.Capacity; len(capacity) {
	case 0:
	case 1:
		in.Capacity = new(capacity[0])
	default:
		r.faults.AddOption("capacity", "streets have one load: give one number, with a decimal point if needed")
	}
	in.Vehicles = cmp.Or(r.options.Vehicles, in.Vehicles)
	id, given := r.takeOwn("depot-node")
	switch {
	case !given:
	case r.options.Depot != nil:
		r.faults.AddOption("depot-node", "the depot is given by its coordinates too: give one of the two")
	case !slices.ContainsFunc(in.Nodes, func(n arc.Node) bool { return n.ID == id }):
		var ids []string
		for _, node := range in.Nodes {
			ids = append(ids, node.ID)
		}
		r.faults.AddOption("depot-node", "no street ends at %s: did you mean %s?", document.Quote(id), document.Quote(document.Nearest(id, ids)))
	default:
		in.Depot = id
	}
}

func (r *reading) applyArcDemand(in *arc.Instance) {
	r.refuseUntaken("demand-per-km", "an area, or a table with lengths and no demands")
	r.refuseUntaken("streets", "an area")
	if cv := r.options.DemandCV; cv != nil {
		if in.Variation = nil; *cv > 0 {
			in.Variation = &uncertainty.Variation{Demand: logNormal(document.Numbers{All: *cv})}
		}
	}
	if in.Variation != nil && in.Capacity == nil {
		r.faults.AddOption("capacity", "demand varies, and a vehicle that carries any amount is never short: give what one carries")
	}
}

func (r *reading) applyRouteLimit(in *arc.Instance) {
	const what = "the most that a route should cost"
	soft, isSoft := r.ownAmount("soft-limit", what)
	hard, isHard := r.ownAmount("hard-limit", what)
	if isSoft && isHard {
		r.faults.AddOption("hard-limit", "there is a soft limit too: give one of the two")
	} else if isSoft || isHard {
		in.SoftLimit = cmp.Or(in.SoftLimit, new(arc.SoftLimit))
		in.SoftLimit.RouteCost, in.SoftLimit.Hard = max(soft, hard), isHard
	}
}

func (r *reading) applyPenalty(limit *arc.SoftLimit) {
	text, given := r.takeOwn("penalty")
	if !given || len(r.faults) > 0 {
		return
	}
	var constants []*float64
	words := strings.Split(text, ",")
	for _, word := range words {
		if value, ok := parseNumber(strings.TrimSpace(word)); ok && value >= 0 {
			constants = append(constants, &value)
		}
	}
	switch {
	case limit == nil:
		r.faults.AddOption("penalty", "no route has a limit to pass: give a soft limit too")
	case len(words) != 4 || len(constants) != 4:
		r.faults.AddOption("penalty", "%s cannot be used: give the step, the weight, the power and the most, as in 0.5,100,4,8", document.Quote(text))
	default:
		limit.Step, limit.Weight, limit.Power, limit.MaxPenalty = constants[0], constants[1], constants[2], constants[3]
	}
}

// placeDepot chooses the depot of a table of streets, unless an option names its junction.
func (r *reading) placeDepot(in *arc.Instance) {
	const farMetres = 2000
	at, first := r.options.Depot, in.Nodes[0]
	named := slices.IndexFunc(in.Nodes, func(n arc.Node) bool { return depotWords[headerKey(n.ID)] || depotWords[headerKey(n.Name)] })
	switch {
	case r.options.Own["depot-node"] != "":
	case at == nil && named >= 0:
		in.Depot = in.Nodes[named].ID
	case at == nil:
		in.Depot = first.ID
		r.warn("No depot is given, so routes start and end at the first junction, %s.", document.Quote(first.ID))
	case first.Lat == nil && first.X == nil:
		r.faults.AddOption("depot", "the junctions have no coordinates: name the depot's with the depot-node option")
	default:
		away := func(n arc.Node) float64 {
			if n.Lat == nil {
				return math.Hypot(*n.X-at[0], *n.Y-at[1])
			}
			return geo.Point{Lat: *n.Lat, Lon: *n.Lon}.Metres(geo.Point{Lat: at[0], Lon: at[1]})
		}
		nearest := slices.MinFunc(in.Nodes, func(a, b arc.Node) int { return cmp.Compare(away(a), away(b)) })
		if in.Depot = nearest.ID; nearest.Lat != nil && away(nearest) > farMetres {
			r.faults.AddOption("depot", "it is %.1f km from the nearest junction: give latitude and then longitude, or add the streets that lead there", away(nearest)/1000)
		}
	}
}
