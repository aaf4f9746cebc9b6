package routingview

import (
	"fmt"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// riskTiers are the shares of days from which a stop is drawn as ever more at risk.
var riskTiers = []float64{0.005, riskyShare, 0.1}

func riskTier(visit routing.Visit) (tier int) {
	for _, least := range riskTiers {
		if max(visit.LateRisk, visit.ShortRisk) >= least {
			tier++
		}
	}
	return tier
}

// A culprit is one of the stops that cause most bad days.
type culprit struct {
	id, name, share, sentence string
	route                     routeTag
}

// culprits gives the five worst, and the number of days that were looked into.
func (s side) culprits() (list []culprit, days int) {
	const listed = 5
	inquiry, days := s.inquire()
	found := inquiry.Diagnose(days).Culprits
	for _, c := range found[:min(listed, len(found))] {
		id := s.routes[c.Route].Stops[c.Visit]
		list = append(list, culprit{
			id: id, name: s.view.placeName(id), route: s.tag(c.Route),
			share: fineShare(float64(c.Days) / float64(days)), sentence: s.accusation(c),
		})
	}
	return list, days
}

// fineShare tells small shares apart.
func fineShare(p float64) string {
	if p >= 0.01 && p < 0.1 {
		return words.Fixed(100*p, 1) + "%"
	}
	return words.Share(p)
}

// accusation words the commonest way in which a stop spoils a day.
func (s side) accusation(c routing.Culprit) string {
	v, route := s.view, s.routes[c.Route]
	visit, stop := route.Visits[c.Visit], v.stop(route.Stops[c.Visit])
	switch max(c.Short, c.Late, c.Overtime) {
	case c.Short:
		planned := amountOf(stop.Demand, c.Load) + amountOf(stop.Pickup, c.Load)
		load := "a vehicle that is overloaded already"
		if spare := amountOf(v.Vehicle(route.Vehicle).Capacity, c.Load) - amountOf(route.Load, c.Load); spare > 1e-6 {
			load = "a vehicle with " + words.Number(spare) + " to spare"
		} else if spare > -1e-6 {
			load = "a vehicle that is planned full"
		}
		if c.Excess == 0 {
			return "Here the load runs out, on " + load + "."
		}
		return fmt.Sprintf("Planned at %s, it takes about %s on those days: the largest excess on %s.",
			v.Amount(c.Load, planned), words.Fixed(planned*(1+c.Excess), words.Decimals(10*planned)), load)
	case c.Late:
		text := "Planned for " + v.Clock(visit.Start)
		if visit.Window != nil {
			text += " in a window that closes at " + v.Clock(visit.Window[1])
		}
		return text + ", it is the route's first late stop on those days, by " + v.Duration(max(1, c.Minutes)) + " on average."
	}
	return "Getting here and serving it loses the most time on those days, and the route, planned to end at " + v.Clock(route.End) + ", overruns its shift."
}

func amountOf(amounts []float64, load int) float64 {
	if load < len(amounts) {
		return amounts[load]
	}
	return 0
}

// tierLabel words a tier from 1 for the legend.
func tierLabel(tier int) string {
	share := func(p float64) string { return words.Number(100*p) + "%" }
	if tier == len(riskTiers) {
		return share(riskTiers[tier-1]) + " or more"
	}
	return strings.TrimSuffix(share(riskTiers[tier-1]), "%") + "–" + share(riskTiers[tier])
}
