package export

import (
	"encoding/xml"
	"fmt"
	"io"
	"time"
)

// The schema of GPX 1.1 fixes the order of these fields.
type gpxFile struct {
	XMLName xml.Name   `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version string     `xml:"version,attr"`
	Creator string     `xml:"creator,attr"`
	Name    string     `xml:"metadata>name"`
	Routes  []gpxRoute `xml:"rte"`
	Tracks  []gpxTrack `xml:"trk"`
}

type gpxRoute struct {
	Name        string     `xml:"name"`
	Description string     `xml:"desc"`
	Number      int        `xml:"number"`
	Points      []gpxPoint `xml:"rtept"`
}

type gpxTrack struct {
	Name   string     `xml:"name"`
	Number int        `xml:"number"`
	Points []gpxPoint `xml:"trkseg>trkpt"`
}

// A gpxPoint has its coordinates as text, since the schema allows no exponent.
type gpxPoint struct {
	Lat         string `xml:"lat,attr"`
	Lon         string `xml:"lon,attr"`
	Time        string `xml:"time,omitempty"`
	Name        string `xml:"name,omitempty"`
	Description string `xml:"desc,omitempty"`
	Type        string `xml:"type,omitempty"`
}

// writeGPX writes each trip as a route through its places, and as a track too if it follows the roads.
func (it itinerary) writeGPX(w io.Writer) error {
	file, midnight := gpxFile{Name: it.title()}, it.midnight()
	for _, t := range it.trips {
		route := gpxRoute{Name: t.name, Description: t.gist, Number: t.number}
		for _, call := range t.calls {
			at, _ := pointOf(call.place)
			point := gpxPointAt(at)
			point.Name, point.Description, point.Type = label(call.place), call.errand, call.kind
			if call.kind == delivery {
				point.Name = fmt.Sprintf("%d. %s", call.sequence, point.Name)
			}
			if it.Date != "" && call.minutes != nil {
				point.Time = onTheClock(midnight, *call.minutes).UTC().Format(time.RFC3339)
			}
			route.Points = append(route.Points, point)
		}
		file.Routes = append(file.Routes, route)
		if it.Path != nil {
			track := gpxTrack{Name: t.name, Number: t.number}
			for _, at := range it.line(t) {
				track.Points = append(track.Points, gpxPointAt(at))
			}
			file.Tracks = append(file.Tracks, track)
		}
	}
	return file.write(w)
}

func (file gpxFile) write(w io.Writer) error {
	file.Version, file.Creator = "1.1", "Hedgeroute"
	data, err := xml.MarshalIndent(file, "", " ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, data)
	return err
}

func gpxPointAt(at Point) gpxPoint {
	return gpxPoint{Lat: number(at[1], decimals[coordinate]), Lon: number(at[0], decimals[coordinate])}
}
