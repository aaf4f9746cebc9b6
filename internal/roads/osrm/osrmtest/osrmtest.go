// Package osrmtest stands in for an OSRM server on loopback, with its default limits.
package osrmtest

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

// Shore is the latitude north of which a point has no way to or from any other.
const Shore = 60

// SnapMetres is how far the server says that it moves every point.
const SnapMetres = 7

// A Server drives north or south and then east or west, at 10 m a second. Going east takes a minute more.
type Server struct {
	URL string
	// MaxCells is the most that a table may have.
	MaxCells atomic.Int64
	// Outages is how many requests are yet to be answered with status 503.
	Outages atomic.Int64
	// Requests and Cells count what was asked for, and what was sent.
	Requests, Cells atomic.Int64
}

// Start runs a server until the test ends.
func Start(t testing.TB) *Server {
	s := new(Server)
	s.MaxCells.Store(10_000)
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	s.URL = server.URL
	return s
}

// Leg is the server's answer for two points; +Inf for no way.
func Leg(a, b geo.Point) (seconds, metres float64) {
	if a != b && max(a.Lat, b.Lat) > Shore {
		return math.Inf(1), math.Inf(1)
	}
	metres = math.Round(1e5 * (math.Abs(a.Lat-b.Lat) + math.Abs(a.Lon-b.Lon)))
	if b.Lon > a.Lon {
		return metres/10 + 60, metres
	}
	return metres / 10, metres
}

type object = map[string]any

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.Requests.Add(1)
	if s.Outages.Add(-1) >= 0 {
		http.Error(w, "down", http.StatusServiceUnavailable)
		return
	}
	if len(r.RequestURI) > 8000 {
		http.Error(w, "too long", http.StatusRequestURITooLong)
		return
	}
	service, places, _ := strings.Cut(r.URL.Path, "/v1/driving/")
	var points []geo.Point
	for place := range strings.SplitSeq(places, ";") {
		var p geo.Point
		if _, err := fmt.Sscanf(place, "%f,%f", &p.Lon, &p.Lat); err == nil {
			points = append(points, p)
		}
	}
	reply := object{"code": "InvalidQuery", "message": "Query string malformed"}
	if service == "/table" && len(points) > 1 {
		reply = s.table(pick(points, r, "sources"), pick(points, r, "destinations"))
	} else if service == "/route" && len(points) > 1 {
		reply = route(points)
	}
	if reply["code"] != "Ok" {
		w.WriteHeader(http.StatusBadRequest)
	}
	_ = json.NewEncoder(w).Encode(reply) // only a client that has gone makes this fail
}

// pick reads a list of indexes by hand, since net/url refuses semicolons.
func pick(points []geo.Point, r *http.Request, option string) (picked []geo.Point) {
	_, list, _ := strings.Cut(r.URL.RawQuery, option+"=")
	list, _, _ = strings.Cut(list, "&")
	for index := range strings.SplitSeq(list, ";") {
		i, _ := strconv.Atoi(index)
		picked = append(picked, points[i])
	}
	return picked
}

func (s *Server) table(from, to []geo.Point) object {
	cells := int64(len(from) * len(to))
	if cells > s.MaxCells.Load() {
		return object{"code": "TooBig", "message": "Too many table coordinates"}
	}
	s.Cells.Add(cells)
	durations, distances := make([][]any, len(from)), make([][]any, len(from))
	for i, a := range from {
		durations[i], distances[i] = make([]any, len(to)), make([]any, len(to))
		for j, b := range to {
			if seconds, metres := Leg(a, b); !math.IsInf(seconds, 1) {
				durations[i][j], distances[i][j] = seconds, metres
			}
		}
	}
	return object{"code": "Ok", "durations": durations, "distances": distances, "sources": waypoints(from), "destinations": waypoints(to)}
}

func waypoints(points []geo.Point) (all []object) {
	for _, p := range points {
		all = append(all, object{"location": []float64{p.Lon, p.Lat}, "distance": SnapMetres, "name": ""})
	}
	return all
}

func route(points []geo.Point) object {
	if len(points) > 500 {
		return object{"code": "TooBig", "message": "Too many waypoints"}
	}
	line := [][]float64{{points[0].Lon, points[0].Lat}}
	for i, p := range points[1:] {
		if seconds, _ := Leg(points[i], p); math.IsInf(seconds, 1) {
			return object{"code": "NoRoute", "message": "Impossible route between points"}
		}
		line = append(line, []float64{points[i].Lon, p.Lat}, []float64{p.Lon, p.Lat})
	}
	return object{"code": "Ok", "waypoints": waypoints(points), "routes": []object{{"geometry": object{"type": "LineString", "coordinates": line}}}}
}
