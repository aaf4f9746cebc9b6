package published

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// A pricer puts Subramanyam's penalties on the appraiser's quotes:
//
//	cost + overload rate x worst overload + barred rate x stops that do not admit the vehicle
type pricer struct {
	model     *search.Model
	appraiser *search.QuickAppraiser
	legs      []search.Legs // by vehicle

	// rates are the penalties in force, and lenient the thesis's.
	rates, lenient rates
	// diameter is the longest distance between two stops.
	diameter float64
	// noise is a change of price too small to be more than rounding.
	noise float64
	// catalogue lists every stop and then Reload, so that a move can take a piece that is on no route.
	catalogue *route
	scratch   []int32
}

type rates struct{ overload, barred float64 }

// strict are the rates at which no fault is ever worth its price.
var strict = rates{never, never}

func newPricer(model *search.Model, terms search.Terms) *pricer {
	p := &pricer{model: model, appraiser: search.NewQuickAppraiser(model, terms), rates: strict}
	p.readLegs()
	p.catalogue = &route{stops: append(model.Adopt(nil).Unserved, search.Reload)}
	p.catalogue.loads = p.loadsOf(p.catalogue.stops)

	var farthest [2]int32
	for from := range int32(len(model.Stops)) {
		for to := range int32(len(model.Stops)) {
			if distance := p.distance(from, to); distance > p.diameter && distance < never {
				p.diameter, farthest = distance, [2]int32{from, to}
			}
		}
	}
	longest, fixed, capacity := never, 0.0, 0.0
	for v, vehicle := range model.Vehicles {
		longest, fixed = min(longest, p.legs[v].Cost(farthest[0], farthest[1])), max(fixed, vehicle.Fixed)
		if vehicle.Capacity[0] < never {
			capacity = max(capacity, vehicle.Capacity[0])
		}
	}
	scale := cmp.Or(longest+fixed, 1)
	p.lenient, p.noise = rates{1000 * scale / cmp.Or(capacity, 1), 100 * scale}, 1e-9*scale
	return p
}

func (p *pricer) readLegs() {
	p.legs = p.legs[:0]
	for v := range p.model.Vehicles {
		p.legs = append(p.legs, p.appraiser.Legs(v))
	}
}

// fit brings the prices up to date with the level's terms and a plan. Earlier drafts are then stale.
func (p *pricer) fit(plan search.Plan, terms search.Terms) {
	p.appraiser.SetRiskPrice(terms.RiskPrice)
	p.appraiser.Fit(plan)
	p.readLegs()
}

func (p *pricer) price(q search.Quote) float64 {
	price := q.Cost + p.overloadPenalty(q.Overload)
	if q.Barred > 0 {
		price += p.rates.barred * float64(q.Barred)
	}
	return price
}

func (p *pricer) overloadPenalty(overload float64) float64 {
	if overload > 0 {
		return p.rates.overload * overload
	}
	return 0
}

// distance is between two stops, and so the same for every vehicle.
func (p *pricer) distance(from, to int32) float64 { return p.legs[0].Distance(from, to) }

func (p *pricer) demand(stop int32) float64 {
	if stop == search.Reload {
		return 0
	}
	return p.model.Stops[stop].Demand[0]
}

func (p *pricer) priority(stop int32) int { return p.model.Stops[stop].Priority }

// servableAlone reports whether some vehicle could serve a stop if it had no other.
func (p *pricer) servableAlone(stop int32) bool {
	for v := range p.legs {
		if p.model.Vehicles[v].Count > 0 && p.appraiser.Quote(v, p.catalogue.stops[stop:stop+1]).Holds() {
			return true
		}
	}
	return false
}

// admits reports whether a route that is being filled should take a stop, given its quotes before
// and after, and what the detour costs. Both theses fill a route for as long as it keeps the rules.
// Where risk or lateness has a price, it also ends once a stop brings more of that than a route of its own would cost.
func (p *pricer) admits(vehicle int, stop int32, before, after search.Quote, detour float64) bool {
	legs := &p.legs[vehicle]
	alone := legs.Fixed + legs.Cost(search.Depot, stop) + legs.Cost(stop, search.Depot)
	return after.Holds() && (before == search.Quote{} || after.Cost-before.Cost-detour <= alone+p.noise)
}
