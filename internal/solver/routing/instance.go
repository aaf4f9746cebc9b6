// Package routing plans one day's deliveries: which vehicle visits which stops, in what order.
//
// Times are minutes from midnight of the plan's day. On the globe, distances are km.
package routing

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Kind is this package's name in documents.
const Kind = "routing"

// tolerance is the slack with which loads and times are compared.
const tolerance = 1e-6

// An Instance is the routing document.
type Instance struct {
	Format int    `json:"format"`
	Kind   string `json:"kind"`
	Name   string `json:"name,omitempty"`
	// Currency is the sign or code of the money that costs are in, such as "€" or "CHF". It is only a label.
	Currency string `json:"currency,omitempty"`

	Travel Travel `json:"travel"`
	// Loads names the entries of every capacity, demand and pickup. It may be left out.
	Loads    []Load    `json:"loads,omitempty"`
	Depots   []Depot   `json:"depots"`
	Vehicles []Vehicle `json:"vehicles"`
	Stops    []Stop    `json:"stops"`
	// Columns are the headers of the planner's own columns, in the file's order. They play no
	// part in planning, and come back in the exports.
	Columns []string `json:"columns,omitempty"`

	// Today is the routes as the planner drives them now. Every pool ends with them, for comparison.
	Today []Round `json:"today,omitempty"`

	Balance  *Balance  `json:"balance,omitempty"`
	Lateness *Lateness `json:"lateness,omitempty"`

	Variation  *uncertainty.Variation  `json:"variation,omitempty"`
	Protection *uncertainty.Protection `json:"protection,omitempty"`
	// History is past orders, for the backtest. Solving uses only what Learn has made of them.
	History *uncertainty.Past `json:"history,omitempty"`
}

// The metrics.
const (
	Euclidean = "euclidean" // straight lines on a plane; time equals distance
	Geo       = "geo"       // great circles times a detour, at one speed
	Matrix    = "matrix"
)

// Travel says how far and how long each leg is.
type Travel struct {
	Metric string `json:"metric"`
	// Rounding applies to each leg's distance: "none" (the default), "nearest", "down",
	// or "tenth", which cuts to one decimal.
	Rounding string `json:"rounding,omitempty"`
	// Detour and Speed (km/h) belong to the geo metric; 0 is DefaultDetour and DefaultSpeed.
	Detour float64 `json:"detour,omitempty"`
	Speed  float64 `json:"speed,omitempty"`
	// Distance and Time belong to the matrix metric; either stands for the other.
	Distance document.Matrix `json:"distance,omitempty"`
	Time     document.Matrix `json:"time,omitempty"`
	// Roads is set where the matrices were measured on a map of the roads.
	Roads *Roads `json:"roads,omitempty"`
	// Slowing, if set, has a factor for each stop, on the driving to it and from it to a depot. No document has it:
	// it spares each scenario of a day a matrix of its own.
	Slowing []float64 `json:"-"`
}

// What the geo metric assumes of a van in town.
const (
	DefaultDetour = 1.3
	DefaultSpeed  = 30
)

// A Load is one thing that fills a vehicle, such as weight in kg.
type Load struct {
	Name string `json:"name"`
	Unit string `json:"unit,omitempty"`
}

// A Place has X and Y, or Lat and Lon. Under the matrix metric it may have neither.
type Place struct {
	ID   string   `json:"id"`
	Name string   `json:"name,omitempty"`
	X    *float64 `json:"x,omitempty"`
	Y    *float64 `json:"y,omitempty"`
	Lat  *float64 `json:"lat,omitempty"`
	Lon  *float64 `json:"lon,omitempty"`
}

// A Window is the time from its first entry to its second, both included.
type Window [2]float64

// A Depot is where vehicles start, reload and end.
type Depot struct {
	Place
	// Window is when vehicles may leave and come back; left out, from 0 on.
	Window *Window `json:"window,omitempty"`
}

// OpenEnd is the End of a vehicle whose route is over at its last stop.
const OpenEnd = "open"

// A Vehicle is a type of vehicle. A limit that is left out does not apply.
type Vehicle struct {
	ID    string `json:"id"`
	Depot string `json:"depot"`
	// End is a depot's id or OpenEnd; left out, the route ends where it began.
	End      string    `json:"end,omitempty"`
	Count    *int      `json:"count,omitempty"`
	Capacity []float64 `json:"capacity,omitempty"`

	FixedCost float64 `json:"fixed_cost,omitempty"`
	// DistanceCost is 1 when left out.
	DistanceCost *float64 `json:"distance_cost,omitempty"`
	// HourCost is paid per 60 minutes from departure to the route's end.
	HourCost float64 `json:"hour_cost,omitempty"`

	// Shift binds departure and end, as the depots' windows do.
	Shift       *Window  `json:"shift,omitempty"`
	MaxStops    *int     `json:"max_stops,omitempty"`
	MaxDuration *float64 `json:"max_duration,omitempty"`
	MaxDistance *float64 `json:"max_distance,omitempty"`
	Break       *Break   `json:"break,omitempty"`
	// Reload is the minutes at the depot between trips; left out, the vehicle makes one trip.
	Reload *float64 `json:"reload,omitempty"`
}

// A Break starts within its window, on the route: while driving or waiting, never during a
// service or a reload. A route that ends by the time the window closes needs none.
type Break struct {
	Window   Window  `json:"window"`
	Duration float64 `json:"duration"`
}

// A Stop is one order.
type Stop struct {
	Place
	// Demand is brought from the depot, and Pickup taken back to it.
	Demand []float64 `json:"demand,omitempty"`
	Pickup []float64 `json:"pickup,omitempty"`
	// Parking is spent before service, unless the vehicle comes from a stop at the same address.
	Parking float64 `json:"parking,omitempty"`
	Service float64 `json:"service,omitempty"`
	// Windows bind the start of service. They are in order and do not overlap.
	Windows []Window `json:"windows,omitempty"`
	// Vehicles lists the types allowed here; left out, all are.
	Vehicles []string `json:"vehicles,omitempty"`
	// Priority decides what is left out: a stop outweighs any number of lower ones.
	Priority int `json:"priority,omitempty"`
	// Extra holds the stop's cell under each of the instance's Columns; left out, all are empty.
	Extra []string `json:"extra,omitempty"`
}

// Balance evens out the work of the routes. The objective gains Weight x cost x imbalance,
// where imbalance is the sum of each route's distance from the mean work, over the total work.
type Balance struct {
	// By is "duration", "distance", "stops" or "load" (the first load, delivered).
	By string `json:"by"`
	// Weight is 1 when left out.
	Weight float64 `json:"weight,omitempty"`
}

// Lateness lets service start up to Tolerance minutes after a stop's last window closes.
// Each such minute adds MinuteCost to the objective, and only a start past the tolerance
// spoils a simulated day.
type Lateness struct {
	Tolerance  float64 `json:"tolerance"`
	MinuteCost float64 `json:"minute_cost,omitempty"`
}
