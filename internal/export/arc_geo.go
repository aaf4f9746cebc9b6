package export

import (
	"fmt"
	"io"
)

// writeRoundLayer writes a line for each route, then one for each street as it is driven, and the depot.
func writeRoundLayer(w io.Writer, r Request) error {
	s := newRounds(r)
	var features []feature
	for _, t := range s.rounds {
		if len(t.Walk) == 0 {
			continue
		}
		properties := map[string]any{
			"action": "route", "route": t.number, "name": t.name(), "streets": len(t.Edges), "cost": round(t.Cost, decimals[amount]),
			"load": round(t.Load, decimals[amount]), "stroke": routeColour(t.number - 1).String(),
		}
		if t.Risk != nil {
			properties["reliability"], properties["mean_cost"] = round(t.Risk.Reliability, decimals[share]), round(t.Risk.MeanCost, decimals[length])
		}
		features = append(features, feature{"Feature", geometry{"LineString", s.line(t.Walk...)}, properties})
	}
	drives := append(s.drives(), s.leftOut()...)
	rows := s.table(drives)
	for i, d := range drives {
		properties := map[string]any{}
		for k, value := range rows[1+i] {
			if f, _ := value.(figure); value != nil && value != "" && (f.unit != coordinate || f == figure{}) {
				properties[rows[0][k].(string)] = property(value)
			}
		}
		features = append(features, feature{"Feature", geometry{"LineString", s.line(d.Step)}, properties})
	}
	depot := map[string]any{"action": "depot", "name": s.Junction(s.in.Depot)}
	return writeFeatures(w, r.title(), append(features, feature{"Feature", geometry{"Point", s.junction(s.in.Depot)}, depot}))
}

// writeRoundGPX writes each route as a track through every bend, and as a route with a point where each leg begins.
func writeRoundGPX(w io.Writer, r Request) error {
	s, file := newRounds(r), gpxFile{Name: r.title()}
	for _, t := range s.rounds {
		route, track := gpxRoute{Name: t.name(), Description: s.Gist(t.Route), Number: t.number}, gpxTrack{Name: t.name(), Number: t.number}
		for _, leg := range s.Legs(t.Route) {
			point := gpxPointAt(s.junction(leg.Steps[0].From))
			point.Name, point.Description, point.Type = "Pass through "+leg.Name, s.Ends(leg), passing
			if leg.Serve {
				point.Name, point.Type = fmt.Sprintf("%s. Serve %s", leg.Numbers(), leg.Name), serving
			}
			route.Points = append(route.Points, point)
		}
		home := gpxPointAt(s.junction(s.in.Depot))
		home.Name, home.Type = "Depot", "depot"
		route.Points = append(route.Points, home)
		for _, at := range s.line(t.Walk...) {
			track.Points = append(track.Points, gpxPointAt(at))
		}
		file.Routes, file.Tracks = append(file.Routes, route), append(file.Tracks, track)
	}
	return file.write(w)
}
