package export

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
)

// legsPerLink follows from Google Maps, which takes three waypoints on a phone.
const legsPerLink = 4

// A Link opens directions for a stretch of a route.
type Link struct {
	Label, URL string
}

// Directions are what one driver is sent.
type Directions struct {
	Route int
	// Gist gives the vehicle, the stops, the distance and the hours.
	Gist string
	// Links follow on from each other. There are none off the globe.
	Links []Link
}

// DirectionsOf lists the routes of a plan that is up to date. Some kinds have none.
func DirectionsOf(r Request) []Directions {
	if routes := exporterOf(r.Instance).routes; routes != nil {
		return routes(r)
	}
	return nil
}

func (it itinerary) directions() (all []Directions) {
	for _, t := range it.trips {
		all = append(all, Directions{t.number, t.gist, it.links(t)})
	}
	return all
}

func writeLinks(w io.Writer, r Request) error {
	var file bytes.Buffer
	fmt.Fprintln(&file, oneLine(r.title()))
	for _, route := range DirectionsOf(r) {
		fmt.Fprintf(&file, "\nRoute %d: %s\n", route.Route, oneLine(route.Gist))
		for _, link := range route.Links {
			fmt.Fprintf(&file, "%s: %s\n", link.Label, link.URL)
		}
	}
	_, err := file.WriteTo(w)
	return err
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// links chains a trip's calls. Calls in a row at one address take up one waypoint.
func (it itinerary) links(t trip) (links []Link) {
	if !it.globe {
		return nil
	}
	type halt struct {
		at    string
		calls []call
	}
	var halts []halt
	for i, call := range t.calls {
		at := number(*call.place.Lat, 6) + "%2C" + number(*call.place.Lon, 6)
		if i <= 1 || at != halts[len(halts)-1].at {
			halts = append(halts, halt{at: at})
		}
		halts[len(halts)-1].calls = append(halts[len(halts)-1].calls, call)
	}
	origin := halts[0].at
	for stretch := range slices.Chunk(halts[1:], legsPerLink) {
		var places []string
		var calls []call
		for _, h := range stretch {
			places, calls = append(places, h.at), append(calls, h.calls...)
		}
		last := len(places) - 1
		url := "https://www.google.com/maps/dir/?api=1&travelmode=driving&origin=" + origin + "&destination=" + places[last]
		if last > 0 {
			url += "&waypoints=" + strings.Join(places[:last], "%7C")
		}
		links, origin = append(links, Link{stretchLabel(calls), url}), places[last]
	}
	return links
}

func stretchLabel(calls []call) string {
	stops := deliveriesAmong(calls)
	if len(stops) == 0 {
		return "To the depot"
	}
	text := fmt.Sprint("Stop ", stops[0].sequence)
	if len(stops) > 1 {
		text = fmt.Sprintf("Stops %d–%d", stops[0].sequence, stops[len(stops)-1].sequence)
	}
	if calls[len(calls)-1].kind != delivery {
		text += ", depot"
	}
	return text
}
