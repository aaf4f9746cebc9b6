package routing

import (
	"maps"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

func (v *validator) travel() {
	t := v.in.Travel
	if _, known := roundings[t.Rounding]; !known {
		v.Unknown("travel.rounding", t.Rounding, slices.Sorted(maps.Keys(roundings))[1:])
	}
	if known := []string{Euclidean, Geo, Matrix}; !slices.Contains(known, t.Metric) {
		v.Unknown("travel.metric", t.Metric, known)
		return
	}
	belongs := func(key string, given bool, metric string) bool {
		if given && t.Metric != metric {
			v.Add("travel."+key, "it belongs to the %s metric, not to %s: remove it, or change the metric", metric, t.Metric)
		}
		return given && t.Metric == metric
	}
	if belongs("detour", t.Detour != 0, Geo) {
		v.Within("travel.detour", t.Detour, 1, 10)
	}
	if belongs("speed", t.Speed != 0, Geo) {
		v.Within("travel.speed", t.Speed, 0.1, 1000)
	}
	places := len(v.in.Depots) + len(v.in.Stops)
	if belongs("distance", t.Distance != nil, Matrix) {
		v.Matrix("travel.distance", t.Distance, places)
	}
	if belongs("time", t.Time != nil, Matrix) {
		v.Matrix("travel.time", t.Time, places)
	}
	if belongs("roads", t.Roads != nil, Matrix) {
		v.roads()
	}
	if t.Metric == Matrix && t.Distance == nil && t.Time == nil {
		v.Add("travel", "the matrix metric has no matrix: give distance, time or both")
	}
}

func (v *validator) depot(path string, depot *Depot) {
	v.place(path, &depot.Place)
	if depot.ID == OpenEnd {
		v.Add(path+".id", "%q is the end of a route that does not return: give the depot another id", OpenEnd)
	}
	v.window(path+".window", depot.Window)
}

func (v *validator) stop(path string, stop *Stop) {
	v.place(path, &stop.Place)
	v.amounts(path+".demand", stop.Demand)
	v.amounts(path+".pickup", stop.Pickup)
	v.Amount(path+".parking", stop.Parking)
	v.Amount(path+".service", stop.Service)
	v.Within(path+".priority", float64(stop.Priority), -maxWhole, maxWhole)
	if len(stop.Extra) > 0 {
		v.Length(path+".extra", len(stop.Extra), len(v.in.Columns), "header in columns")
	}
	for i, window := range stop.Windows {
		at := document.Index(path+".windows", i)
		if v.window(at, &window) && i > 0 && window[0] < stop.Windows[i-1][1] {
			v.Add(at, "it opens at %g, and the one before it closes at %g: put the windows in order, and join those that overlap",
				window[0], stop.Windows[i-1][1])
		}
	}
	if stop.Vehicles != nil && len(stop.Vehicles) == 0 {
		v.Add(path+".vehicles", "the list is empty: name the types allowed here, or leave it out to allow all")
	}
	for i, id := range stop.Vehicles {
		if v.vehicleIDs[id] == "" && len(v.vehicleIDs) > 0 {
			v.Add(document.Index(path+".vehicles", i), "no vehicle has the id %s: give one from vehicles, such as %s",
				document.Quote(id), document.Quote(v.in.Vehicles[0].ID))
		}
	}
}

func (v *validator) place(path string, p *Place) {
	v.ID(path, p.ID, v.placeIDs)
	flat, globe := p.X != nil || p.Y != nil, p.Lat != nil || p.Lon != nil
	switch metric := v.in.Travel.Metric; {
	case flat && globe:
		v.Add(path, "it has two kinds of coordinates: give x and y, or lat and lon")
	case metric == Euclidean && !flat:
		v.Add(path, "the euclidean metric needs x and y: give them, or use the geo metric for lat and lon")
	case metric == Geo && !globe:
		v.Add(path, "the geo metric needs lat and lon: give them, or use the euclidean metric for x and y")
	case !flat && !globe:
	case v.located != nil && flat != (v.located.X != nil || v.located.Y != nil):
		v.Add(path, "its coordinates are of another kind than those of %s: give all places x and y, or all lat and lon", document.Quote(v.located.ID))
	case flat:
		v.located = p
		v.Coordinate(path+".x", p.X, document.Largest)
		v.Coordinate(path+".y", p.Y, document.Largest)
	default:
		v.located = p
		v.Coordinate(path+".lat", p.Lat, 90)
		v.Coordinate(path+".lon", p.Lon, 180)
	}
}
