package handlers

import (
	"fmt"
	"math"
	"net/http"
	"strconv"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// maxThrough is the most points in one request for legs, as in static/js/roads.js.
const maxThrough = 100

// keepForADay suits an address that names the roads which it is of.
const keepForADay = "private, max-age=86400"

// showLegs answers with the line from each of the query's points to the next.
func (h *handler) showLegs(w http.ResponseWriter, r *http.Request) error {
	source, given := h.roads.Source(), r.URL.Query()["at"]
	if source == nil {
		return refuse(http.StatusNotFound, "this server has no roads")
	}
	if len(given) < 2 || len(given) > maxThrough {
		return document.Refuse("at", "there are %d points: give 2 to %d", len(given), maxThrough)
	}
	points := make([]geo.Point, len(given))
	for i, text := range given {
		p := &points[i]
		if _, err := fmt.Sscanf(text, "%g,%g", &p.Lat, &p.Lon); err != nil || !(math.Abs(p.Lat) <= 90 && math.Abs(p.Lon) <= 180) { // NaN must fail
			return document.Refuse("at", "%s is not a point: give latitude,longitude", document.Quote(text))
		}
	}
	lines, err := roads.Lines(r.Context(), source, points)
	if err != nil {
		return asRoadProblem(err)
	}
	w.Header().Set("Cache-Control", keepForADay)
	return writeJSON(w, http.StatusOK, lines)
}

func (h *handler) showTile(w http.ResponseWriter, r *http.Request) error {
	number := func(name string, below int) (int, bool) {
		n, err := strconv.Atoi(chi.URLParam(r, name))
		return n, err == nil && n >= 0 && n < below
	}
	network := h.roads.Network()
	zoom, ok := number("z", roads.MaxZoom+1)
	if network == nil || !ok {
		return errNoTile()
	}
	x, okX := number("x", 1<<zoom)
	y, okY := number("y", 1<<zoom)
	if !okX || !okY {
		return errNoTile()
	}
	w.Header().Set("Content-Type", "image/svg+xml")
	w.Header().Set("Cache-Control", keepForADay)
	_, _ = w.Write(roads.Tile(network, zoom, x, y)) // only a client that has gone makes this fail
	return nil
}

func errNoTile() error { return refuse(http.StatusNotFound, "there is no such tile") }
