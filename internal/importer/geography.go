package importer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// crowKm is the great-circle distance between two places.
func crowKm(a, b routing.Place) float64 {
	const radian, earthRadius = math.Pi / 180, 6371
	sinA, cosA := math.Sincos(*a.Lat * radian)
	sinB, cosB := math.Sincos(*b.Lat * radian)
	return earthRadius * math.Acos(max(-1, min(1, sinA*sinB+cosA*cosB*math.Cos((*a.Lon-*b.Lon)*radian))))
}

// workingDay returns the depot's window for a table. It opens at 8:00, or on an earlier half hour
// if a stop's window calls for it. A table says nothing of shifts, so it closes at a midnight
// that no route can reach.
func workingDay(depot routing.Place, stops []routing.Stop) *routing.Window {
	const (
		minutesPerKm = 60 * routing.DefaultDetour / routing.DefaultSpeed
		traffic      = 1.5 // leaves room to hedge
		notice       = 120 // before a window that has only a close
	)
	opens, lastWindow, work := 8*60.0, 8*60.0, 0.0
	for _, stop := range stops {
		drive := traffic * minutesPerKm * crowKm(depot, stop.Place)
		work += 2*drive + stop.Parking + stop.Service
		for _, window := range stop.Windows {
			wanted := window[0]
			if wanted == 0 {
				wanted = window[1] - notice
			}
			opens, lastWindow = min(opens, wanted-drive), max(lastWindow, window[0])
		}
	}
	return &routing.Window{max(0, 30*math.Floor(opens/30)), minutesPerDay * math.Ceil((lastWindow+work)/minutesPerDay)}
}

// warnOfStrays warns of coordinates that are possible, but probably wrong.
func (t *table) warnOfStrays(depot routing.Place, stops []routing.Stop) {
	const nearKm, farKm = 50, 500
	swapped := func(p routing.Place) routing.Place { return routing.Place{Lat: p.Lon, Lon: p.Lat} }
	usual := medianKm(depot, stops)
	if usual > farKm && medianKm(swapped(depot), stops) < usual/5 {
		t.warn("The stops lie about %.0f km from the depot. Latitude and longitude look swapped, in the file or in the depot.", usual)
		return
	}
	if usual > farKm {
		t.warn("The stops lie about %.0f km from the depot: check the depot's coordinates.", usual)
	}
	far := max(nearKm, 10*usual)
	var strays []string
	for i, stop := range stops {
		if km := crowKm(depot, stop.Place); km > far {
			stray := fmt.Sprintf("row %d (%s at %g,%g) is %.0f km away", t.rows[i].line, document.Quote(stop.ID), *stop.Lat, *stop.Lon, km)
			if crowKm(depot, swapped(stop.Place)) <= far {
				stray += ", and looks swapped"
			}
			strays = append(strays, stray)
		}
	}
	if shown := 10; len(strays) > shown {
		strays = append(strays[:shown], fmt.Sprintf("and %d more", len(strays)-shown))
	}
	if len(strays) > 0 {
		t.warn("Check the coordinates of stops far from the rest: %s.", strings.Join(strays, "; "))
	}
}

func medianKm(from routing.Place, stops []routing.Stop) float64 {
	km := make([]float64, len(stops))
	for i, stop := range stops {
		km[i] = crowKm(from, stop.Place)
	}
	slices.Sort(km)
	return km[(len(km)-1)/2]
}
