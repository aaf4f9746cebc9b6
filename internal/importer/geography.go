package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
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
	const minutesPerKm = 60 * routing.DefaultDetour / routing.DefaultSpeed
	return dayAround(stops, func(i int) float64 { return minutesPerKm * crowKm(depot, stops[i].Place) })
}

// dayAround is workingDay for any way of telling the minutes from the depot to a stop.
func dayAround(stops []routing.Stop, minutesTo func(stop int) float64) *routing.Window {
	const (
		traffic = 1.5 // leaves room to hedge
		notice  = 120 // before a window that has only a close
	)
	opens, lastWindow, work := 8*60.0, 8*60.0, 0.0
	for i, stop := range stops {
		drive := traffic * minutesTo(i)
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

// Distances from the middle of the stops, in km: none nearer is a stray, and no depot is as far.
const (
	nearKm = 50
	farKm  = 500
)

func swapped(p routing.Place) routing.Place { return routing.Place{Lat: p.Lon, Lon: p.Lat} }

// warnOfStrays warns of coordinates that are possible, but probably wrong.
func (t *table) warnOfStrays(depots []routing.Depot, stops []routing.Stop) {
	var places, homes []routing.Place
	for _, stop := range stops {
		if stop.Lat != nil {
			places = append(places, stop.Place)
		}
	}
	for _, depot := range depots {
		if depot.Lat != nil {
			homes = append(homes, depot.Place)
		}
	}
	t.looksSwapped = len(t.swappable) > len(places)
	if len(places) == 0 {
		return
	}
	if len(homes) == 0 || t.isFarFromHome(homes, places) {
		homes = []routing.Place{middleOf(places)}
	}
	far := max(nearKm, 10*medianKm(homes, places))
	var strays []string
	for i, stop := range stops {
		if stop.Lat == nil {
			continue
		}
		km := nearestKm(homes, stop.Place)
		if km <= far && (*stop.Lat != 0 || *stop.Lon != 0) {
			continue
		}
		line, remark := t.rows[i].line, ""
		if nearestKm(homes, swapped(stop.Place)) <= far && km > far {
			remark, t.swappable[line] = ", and looks swapped", [2]float64{*stop.Lon, *stop.Lat}
		}
		t.doubt(line, Problem{Message: fmt.Sprintf("It is %.0f km from the rest%s.", km, remark)})
		strays = append(strays, fmt.Sprintf("row %d (%s at %g,%g) is %.0f km away%s", line, document.Quote(stop.ID), *stop.Lat, *stop.Lon, km, remark))
	}
	if len(strays) > 0 {
		t.warn("Check the coordinates of stops far from the rest: %s.", listSome(strays, "; "))
	}
}

// isFarFromHome warns when the stops as a whole are not where the depots are.
func (t *table) isFarFromHome(homes, places []routing.Place) bool {
	usual := medianKm(homes, places)
	mirrored := make([]routing.Place, len(places))
	for i, place := range places {
		mirrored[i] = swapped(place)
	}
	switch {
	case usual > 2*nearKm && medianKm(homes, mirrored) < usual/5:
		t.looksSwapped = true
		t.warn("The stops lie about %.0f km from the depot. Latitude and longitude look swapped, in the file or in the depot.%s", usual,
			t.either(" The swap option exchanges the file's.", ""))
	case usual > farKm:
		t.warn("The stops lie about %.0f km from the depot: check the depot's coordinates.", usual)
	default:
		return false
	}
	return true
}

// middleOf returns the place with the median latitude, which strays cannot move far.
func middleOf(places []routing.Place) routing.Place {
	return slices.SortedFunc(slices.Values(places), func(a, b routing.Place) int { return cmp.Compare(*a.Lat, *b.Lat) })[len(places)/2]
}

func nearestKm(homes []routing.Place, place routing.Place) float64 {
	km := math.Inf(1)
	for _, home := range homes {
		if km = min(km, crowKm(home, place)); km < 1 {
			break
		}
	}
	return km
}

func medianKm(homes, places []routing.Place) float64 {
	km := make([]float64, len(places))
	for i, place := range places {
		km[i] = nearestKm(homes, place)
	}
	slices.Sort(km)
	return km[(len(km)-1)/2]
}
