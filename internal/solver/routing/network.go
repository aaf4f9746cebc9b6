package routing

import (
	"cmp"
	"math"
)

const earthRadius = 6371.0088 // km, the mean

// A network gives the legs between places, which are numbered depots first, then stops.
// It keeps no table of its own, so that its size grows only with the number of places.
type network struct {
	Travel
	// points are in the plane, or on the unit sphere, where a chord is quick to measure.
	points         [][3]float64
	round          func(float64) float64 // nil for none
	minutesPerUnit float64
	depots         int
}

var roundings = map[string]func(float64) float64{
	"":        nil,
	"none":    nil,
	"nearest": func(d float64) float64 { return math.Floor(d + 0.5) },
	"down":    math.Floor,
	"tenth":   func(d float64) float64 { return math.Floor(d*10+1e-9) / 10 },
}

func newNetwork(in *Instance) *network {
	n := &network{Travel: in.Travel, round: roundings[in.Travel.Rounding], minutesPerUnit: 1, depots: len(in.Depots)}
	switch n.Metric {
	case Geo:
		n.Detour = cmp.Or(n.Detour, DefaultDetour)
		n.minutesPerUnit = 60 / cmp.Or(n.Speed, DefaultSpeed)
	case Matrix:
		if n.Distance == nil {
			n.Distance, n.Time = n.Time, nil
		}
	}
	for _, depot := range in.Depots {
		n.points = append(n.points, depot.point())
	}
	for _, stop := range in.Stops {
		n.points = append(n.points, stop.point())
	}
	return n
}

func (p Place) point() [3]float64 {
	switch {
	case p.Lat != nil && p.Lon != nil:
		sinLat, cosLat := math.Sincos(*p.Lat * math.Pi / 180)
		sinLon, cosLon := math.Sincos(*p.Lon * math.Pi / 180)
		return [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}
	case p.X != nil && p.Y != nil:
		return [3]float64{*p.X, *p.Y}
	}
	return [3]float64{}
}

// leg returns the distance and the driving time between two places. Both are +Inf where there is no way.
func (n *network) leg(from, to int) (distance, minutes float64) {
	if from == to {
		return 0, 0
	}
	if n.Metric == Matrix {
		distance = n.Distance[from][to]
	} else {
		a, b := &n.points[from], &n.points[to]
		dx, dy, dz := a[0]-b[0], a[1]-b[1], a[2]-b[2]
		distance = math.Sqrt(dx*dx + dy*dy + dz*dz)
		if n.Metric == Geo {
			distance = 2 * earthRadius * n.Detour * arcsine(distance/2)
		}
	}
	if n.round != nil {
		distance = n.round(distance)
	}
	if n.Time == nil {
		minutes = distance * n.minutesPerUnit
	} else if minutes = n.Time[from][to]; math.IsInf(distance+minutes, 1) {
		return math.Inf(1), math.Inf(1)
	}
	if n.Slowing != nil && !math.IsInf(minutes, 1) {
		minutes *= n.slowing(from, to)
	}
	return distance, minutes
}

func (n *network) slowing(from, to int) float64 {
	for _, place := range [2]int{to, from} {
		if place >= n.depots {
			return n.Slowing[place-n.depots]
		}
	}
	return 1
}

// arcsine is math.Asin, by its series for legs up to 250 km, where that is as exact and much quicker.
func arcsine(x float64) float64 {
	if x > 0.02 {
		return math.Asin(min(x, 1))
	}
	square := x * x
	return x * (1 + square*(1.0/6+square*(3.0/40+square*(15.0/336))))
}

// sameAddress reports whether a vehicle that goes from one place to another need not park again.
func (n *network) sameAddress(from, to int) bool {
	if n.Metric == Matrix {
		return from == to || n.Distance[from][to] == 0
	}
	return n.points[from] == n.points[to]
}
