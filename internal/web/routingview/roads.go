package routingview

import (
	"cmp"
	"context"
	"net/url"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// Roads shows how an instance's travel is known.
type Roads struct {
	// Instance is nil for another kind, and Source for a server with no roads.
	Instance *routing.Instance
	Source   roads.Source
	// Streets is the URL template of a base map drawn from the extract, or empty.
	Streets string
}

// roadData is what static/js/roads.js reads. It has nothing of the matrices.
type roadData struct {
	Streets string `json:"streets"`
	// Legs is where the lines of legs are to be had, or empty.
	Legs string `json:"legs"`
	// Spurs join the places that are off the road to where they are served.
	Spurs [][2][2]float64 `json:"spurs"`
}

func (r Roads) onGlobe() bool { return r.Instance != nil && r.Instance.Depots[0].Lat != nil }

func (r Roads) measured() *routing.Roads { return r.Instance.Travel.Roads }

func (r Roads) estimated() bool { return r.Instance.Travel.Metric == routing.Geo }

// traceable reports whether the server can draw the instance's legs.
func (r Roads) traceable() bool {
	return r.measured() != nil && r.Source != nil && (r.Source.ID() == r.measured().ID || roads.Covers(r.Source, r.Instance))
}

// Tracer draws the legs for an export. It is nil where lines are straight.
func (r Roads) Tracer(ctx context.Context) *roads.Tracer {
	if r.Instance == nil || !r.traceable() {
		return nil
	}
	return roads.NewTracer(ctx, r.Source)
}

// stale reports whether measuring again would change anything.
func (r Roads) stale() bool {
	return r.traceable() && (r.Source.ID() != r.measured().ID || slices.Contains(r.Instance.Snaps(), nil))
}

func (r Roads) data() roadData {
	data := roadData{Streets: r.Streets, Spurs: [][2][2]float64{}}
	if r.traceable() {
		data.Legs = web.RoadsURL + "/legs?of=" + url.QueryEscape(r.Source.ID())
	}
	for _, move := range r.moves() {
		if !move.Outside {
			data.Spurs = append(data.Spurs, [2][2]float64{move.From, move.To})
		}
	}
	return data
}

// A move is a place and where it is served.
type move struct {
	*routing.Snap
	name string
}

// moves lists the places that were measured, the farthest from a road first.
func (r Roads) moves() (moves []move) {
	places := r.Instance.Places()
	for i, snap := range r.Instance.Snaps() {
		if snap != nil {
			moves = append(moves, move{snap, label(places[i])})
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.Metres, a.Metres) })
	return moves
}

func (m move) doubt() string {
	switch {
	case m.Outside:
		return "Outside the extract"
	case m.Metres > routing.FarSnap:
		return "Far"
	}
	return ""
}

// offRoad says how far a place was moved, if it was measured.
func offRoad(snap *routing.Snap) string {
	if snap == nil {
		return ""
	}
	return routing.SayMetres(snap.Metres) + " from the road"
}
