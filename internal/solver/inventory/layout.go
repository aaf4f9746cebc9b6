package inventory

import "github.com/hedgeroute/hedgeroute/internal/solver"

// Layout is the inventory part of a plan. The routes' Stops and Quantities decide it; evaluation fills in the rest.
type Layout struct {
	// Periods has an entry for each period, idle ones too.
	Periods []Period `json:"periods"`

	// The two costs add up to the plan's. HoldingCost includes that of the opening stock.
	TravelCost  float64 `json:"travel_cost"`
	HoldingCost float64 `json:"holding_cost"`
	// SupplierStock is the opening stock, and then that at the end of each period. It is left out
	// where the supplier never runs out.
	SupplierStock []float64 `json:"supplier_stock,omitempty"`
	// Stocks has an entry for each client, in the instance's order.
	Stocks []Stock `json:"stocks,omitempty"`
}

// A Period has a route for each vehicle that goes out.
type Period struct {
	Routes []Route `json:"routes"`
}

// A Route is one tour from the supplier and back.
type Route struct {
	// Stops are clients' ids, and Quantities what each gets.
	Stops      []string  `json:"stops"`
	Quantities []float64 `json:"quantities"`

	Load     float64 `json:"load"`
	Distance float64 `json:"distance"`
	// Duration is the minutes of driving on paper, which the time limit is on.
	Duration float64 `json:"duration"`
	Cost     float64 `json:"cost"`
	// LateChance is the share of simulated days on which the tour is late. With no simulation it is the closed form's.
	LateChance float64 `json:"late_chance"`
}

// A Stock is one client's course over the periods.
type Stock struct {
	Client string `json:"client"`
	// Levels is the opening stock, and then that at the end of each period.
	Levels []float64 `json:"levels"`
	// Delivered has an entry for each period. Just after period t's delivery the client holds Levels[t] + Delivered[t].
	Delivered []float64 `json:"delivered"`
	// Short is what the client lacks in each period, and is left out if it never does. What it
	// lacks is not made up later: its level stays at the minimum.
	Short []float64 `json:"short,omitempty"`
}

// NewLayout returns an empty *Layout.
func (*Instance) NewLayout() solver.Layout { return new(Layout) }

// RequiredKeys names the keys that a document may not leave out.
func (Layout) RequiredKeys() []string { return []string{"periods"} }

// RequiredKeys names the keys that a document may not leave out.
func (Route) RequiredKeys() []string { return []string{"stops", "quantities"} }

// Measures gives the numbers of tours and visits, the longest tour's duration and the two parts of the cost.
func (l *Layout) Measures() []solver.Measure {
	var tours, visits int
	for _, period := range l.Periods {
		for _, route := range period.Routes {
			tours, visits = tours+1, visits+len(route.Stops)
		}
	}
	return []solver.Measure{
		{Name: "tours", Value: float64(tours)},
		{Name: "visits", Value: float64(visits)},
		{Name: "longest tour", Value: l.LongestTour()},
		{Name: "travel cost", Value: l.TravelCost},
		{Name: "holding cost", Value: l.HoldingCost},
	}
}

// LongestTour is the greatest Duration of any route.
func (l *Layout) LongestTour() (longest float64) {
	for _, period := range l.Periods {
		for _, route := range period.Routes {
			longest = max(longest, route.Duration)
		}
	}
	return longest
}
