package facilityview

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A point is latitude and longitude, or y and x.
type point = [2]float64

// An atlas is the sites and then the customers, as static/js/site-map.js reads them.
type atlas struct {
	Kind  string `json:"kind"`
	Globe bool   `json:"globe"`
	Tiles string `json:"tiles"`
	// Sites is how many of the places are sites.
	Sites  int      `json:"sites"`
	Points []point  `json:"points"`
	IDs    []string `json:"ids"`
	Names  []string `json:"names"`
	Notes  []string `json:"notes"`
	// Weights is each customer's demand, as a share of the largest.
	Weights []float64 `json:"weights"`
	// Links are those of a network, between customers' places.
	Links [][2]int `json:"links,omitempty"`
}

// siteKey tells a site from a customer that has its id.
func siteKey(id string) string { return "site " + id }

// isSchematic reports that nothing says where places are, so that each plan arranges them itself.
func (v *View) isSchematic() bool { return !v.instance.IsLocated() && !v.instance.IsNetwork() }

func (v *View) onGlobe() bool { return v.instance.IsLocated() && v.instance.Sites[0].Lat != nil }

func (v *View) atlas() atlas {
	in := v.instance
	a := atlas{Kind: facility.Kind, Globe: v.onGlobe(), Tiles: v.under.Tiles, Sites: len(in.Sites), Points: v.points()}
	for i, site := range in.Sites {
		a.IDs, a.Names = append(a.IDs, siteKey(site.ID)), append(a.Names, v.siteName(i))
		a.Notes = append(a.Notes, "Costs "+words.Number(site.OpeningCost)+" to open")
	}
	largest, what := 1e-9, "Customer"
	if in.IsNetwork() {
		what = "Node"
		for _, link := range in.Travel.Links {
			from, isFrom := v.customers[link[0]]
			if to, isTo := v.customers[link[1]]; isFrom && isTo {
				a.Links = append(a.Links, [2]int{a.Sites + from, a.Sites + to})
			}
		}
	}
	for _, customer := range in.Customers {
		largest = max(largest, customer.Amount())
	}
	for _, customer := range in.Customers {
		a.IDs, a.Names = append(a.IDs, "customer "+customer.ID), append(a.Names, label(customer.Place, what))
		a.Notes, a.Weights = append(a.Notes, "Demand "+words.Number(customer.Amount())), append(a.Weights, brief(customer.Amount()/largest))
	}
	return a
}

func brief(x float64) float64 { return math.Round(x*1e3) / 1e3 }

func (v *View) points() (points []point) {
	if v.isSchematic() {
		return []point{{0, 0}, {schemeHeight, schemeWidth}}
	}
	var nodes map[string]point
	if !v.instance.IsLocated() {
		nodes = layOut(v.instance.Travel.Links)
	}
	for _, place := range v.instance.Places() {
		switch {
		case nodes != nil:
			points = append(points, nodes[place.ID])
		case place.Lat != nil:
			points = append(points, point{*place.Lat, *place.Lon})
		default:
			points = append(points, point{*place.Y, *place.X})
		}
	}
	return points
}

// A drawing is one plan, by the places of the atlas.
type drawing struct {
	Sites    []drawnSite `json:"sites"`
	Unserved []int       `json:"unserved"`
	// Shared is set where several services serve every customer, which then has no one colour.
	Shared bool `json:"shared"`
	// Points replace those of the atlas in a schematic.
	Points []*point `json:"points,omitempty"`
}

type drawnSite struct {
	Place     int    `json:"place"`
	Number    int    `json:"number"`
	Colour    int    `json:"colour"`
	Note      string `json:"note"`
	Customers []int  `json:"customers"`
}

func (v *View) drawing(side web.Side, rows []siteRow) drawing {
	sites := len(v.instance.Sites)
	d := drawing{Sites: []drawnSite{}, Unserved: []int{}, Shared: layoutOf(side).Hosts != nil}
	for _, row := range rows {
		drawn := drawnSite{Place: row.site, Number: row.number, Colour: row.colour, Note: "Serves " + words.Count(len(row.Customers), "customer"), Customers: []int{}}
		for _, id := range row.Customers {
			if customer, known := v.customers[id]; known {
				drawn.Customers = append(drawn.Customers, sites+customer)
			}
		}
		d.Sites = append(d.Sites, drawn)
	}
	for _, left := range side.Get().Unserved {
		if customer, known := v.customers[left.Stop]; known {
			d.Unserved = append(d.Unserved, sites+customer)
		}
	}
	if v.isSchematic() {
		d.Points = v.scheme(d.Sites)
	}
	return d
}

const schemeWidth, schemeHeight = 140, 100

// scheme sets the open sites out in a grid. A customer stands the farther from its site, the more it
// costs to serve for its demand. With several services it stands by the first's.
func (v *View) scheme(open []drawnSite) []*point {
	sites, tariff := len(v.instance.Sites), v.instance.Tariff()
	points, far, farthest := make([]*point, sites+len(v.instance.Customers)), map[int]float64{}, 1e-9
	for _, site := range slices.Backward(open) {
		for _, place := range site.Customers {
			if far[place] = tariff.Distance(site.Place, place-sites); v.instance.Travel == nil && v.instance.Customers[place-sites].Amount() > 0 {
				far[place] /= v.instance.Customers[place-sites].Amount()
			}
			farthest = max(farthest, far[place])
		}
	}
	columns := min(len(open), int(math.Ceil(math.Sqrt(float64(len(open))*schemeWidth/schemeHeight))))
	rows := (len(open) + columns - 1) / columns
	width, height := schemeWidth/float64(columns), schemeHeight/float64(rows)
	for k, site := range slices.Backward(open) {
		hub := point{brief(schemeHeight - height*(float64(k/columns)+0.5)), brief(width * (float64(k%columns) + 0.5))}
		points[site.Place] = &hub
		for i, place := range site.Customers {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(site.Customers)))
			reach := min(width, height) * (0.18 + 0.3*far[place]/farthest)
			points[place] = &point{brief(hub[0] + reach*cos), brief(hub[1] + reach*sin)}
		}
	}
	return points
}
