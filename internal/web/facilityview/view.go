// Package facilityview is the facility kind's part of the pages: its maps, list of sites and solve form.
package facilityview

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A View shows one instance and its plans.
type View struct {
	instance *facility.Instance
	under    web.Backdrop
	// sites and customers find a position in the instance by id.
	sites, customers map[string]int
}

// New returns the view of a valid instance.
func New(instance *facility.Instance, under web.Backdrop) *View {
	return &View{instance, under, instance.SitePositions(), instance.CustomerPositions()}
}

// Terms weighs cost against the number of open sites.
func (v *View) Terms() web.Terms {
	return web.Terms{
		Units: map[string]web.Unit{facility.OpenSites: {Name: "open site", Counted: true}, web.CostUnit: {Name: v.instance.Currency}},
		Item:  "customer", Period: "period", Axis: facility.OpenSites, Base: "Cheapest",
	}
}

// Facts sums the instance up.
func (v *View) Facts() []web.Fact {
	in := v.instance
	low, high, demand := in.Sites[0].OpeningCost, in.Sites[0].OpeningCost, 0.0
	for _, site := range in.Sites {
		low, high = min(low, site.OpeningCost), max(high, site.OpeningCost)
	}
	for _, customer := range in.Customers {
		demand += customer.Amount()
	}
	opening := words.Number(low)
	if words.Number(high) != opening {
		opening += " to " + words.Number(high)
	}
	return []web.Fact{
		{Name: "Candidate sites", Value: words.Number(float64(len(in.Sites)))},
		{Name: "Customers", Value: words.Number(float64(len(in.Customers)))},
		{Name: "Total demand", Value: words.Number(demand)},
		{Name: priced("Opening cost", in.Currency), Value: opening},
		{Name: "Travel", Value: v.travel()},
	}
}

func (v *View) travel() string {
	switch travel := v.instance.Travel; {
	case travel == nil:
		return "A table of costs"
	case travel.Roads != "":
		return "On roads"
	case travel.Metric == routing.Matrix:
		return "From a matrix"
	case travel.Metric == facility.Hops:
		return words.Count(len(travel.Links), "link")
	case travel.Metric == routing.Geo:
		return "Straight lines × " + words.Number(cmp.Or(travel.Detour, routing.DefaultDetour))
	}
	return "Straight lines"
}

// Asked words the settings of the instance that a run was given.
func (v *View) Asked() (phrases []string) {
	in := v.instance
	if cost := in.DistanceCost; cost != nil {
		phrases = append(phrases, strconv.FormatFloat(*cost, 'f', -1, 64)+" per "+v.unitOfDistance()+" and unit of demand")
	}
	if in.Services > 1 {
		phrases = append(phrases, words.Count(in.Services, "service")+" in turn")
	}
	if in.Variation != nil {
		phrases = append(phrases, web.LawPhrase("demand", in.Variation.Demand))
	}
	return phrases
}

func (v *View) unitOfDistance() string {
	return cmp.Or(strings.TrimSuffix(v.instance.DistanceUnit(), "s"), "unit of distance")
}

func (v *View) distance(x float64) string {
	if x == 1 && v.instance.IsNetwork() {
		return "1 hop"
	}
	return strings.TrimSpace(words.Number(x) + " " + v.instance.DistanceUnit())
}

func priced(label, currency string) string {
	if currency == "" {
		return label
	}
	return label + ", " + currency
}

// label calls a place by its name. A bare number says what it is the number of.
func label(place routing.Place, what string) string {
	if place.Name == "" && strings.Trim(place.ID, "0123456789") == "" {
		return what + " " + place.ID
	}
	return cmp.Or(place.Name, place.ID)
}

func (v *View) siteName(site int) string {
	if v.instance.IsNetwork() {
		return label(v.instance.Sites[site].Place, "Node")
	}
	return label(v.instance.Sites[site].Place, "Site")
}

// Offer is the kind on the home page.
func Offer() web.Offer {
	return web.Offer{
		Kind: facility.Kind, Title: "Depots and sites", Question: "Which sites should be open?",
		Headline: "Open the sites that pay for themselves.",
		Lead:     "Upload your customers and the sites that you could open. See the cheapest choice, and what one site more or fewer would cost.",
		Steps:    []string{"Upload customers, and candidate sites with their costs.", "Compare plans by their number of sites.", "Plan routes from the sites that you choose."},
		Example:  "A made-up wholesaler chooses among 26 depots for 180 shops.",
		Heading:  "Choose among your own sites",
		Files:    "Excel or CSV: customers, and sites with an opening cost, in one table or two. Also a table of costs or of links, OR-Library and UflLib files.",
		Rows:     "Name\tLatitude\tLongitude\tDemand\tOpening cost",
		Submit:   "Read the sites",
		Options: []web.Field{
			{Name: "distance-cost", Label: "Cost per km and unit of demand", Placeholder: "1"},
			{Name: "opening-cost", Label: "Opening cost, where none is given", Placeholder: "As in the table"},
		},
	}
}
