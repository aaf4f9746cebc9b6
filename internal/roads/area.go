package roads

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// In metres.
const (
	// leastMargin is how far around an area its streets are taken for passing through.
	leastMargin = 500
	// depotReach is how far a depot may be from its junction.
	depotReach = 2000
	widestArea = 100_000
)

// An Area is a part of an extract whose streets are to be served.
type Area struct {
	// Corners are those of a polygon, or two opposite ones of a rectangle.
	Corners []geo.Point
	// Least is the least important class of road to serve. Motorways and tunnels never are.
	Least extract.Class
	// Depot may be nil, for the middle of the area.
	Depot *geo.Point
}

// Streets returns an instance that serves each street whose middle lies in the area, and may pass through those
// around it. Costs and demands are in km. An area that cannot be used is refused as document.Faults.
func (a Area) Streets(network *extract.Network) (*arc.Instance, error) {
	box := a.box()
	if box.Min.Metres(box.Max) > widestArea {
		return nil, refuseArea("area", "it is over %d km across: draw a smaller one", widestArea/1000)
	}
	if !slices.ContainsFunc(network.Streets(box, a.Least), a.serves) {
		return nil, refuseArea("area", "%s has no street to serve there: give latitude before longitude, and check that the extract covers it", network.Name())
	}
	depot := *cmp.Or(a.Depot, new(box.Min.Towards(box.Max, 0.5)))
	home, metres := nearestJunction(network.Streets(widen(geo.Box{Min: depot, Max: depot}, depotReach), extract.Service), depot)
	if a.Depot == nil {
		home, _ = nearestJunction(slices.DeleteFunc(network.Streets(box, a.Least), func(s extract.Street) bool { return !a.serves(s) }), depot)
	} else if metres > depotReach {
		return nil, refuseArea("depot", "%s has no junction within %d km of it: give latitude before longitude", network.Name(), depotReach/1000)
	}

	// One-way streets and valleys can make the way round long, so the margin grows until every street has one.
	for margin := float64(leastMargin); ; margin *= 2 {
		around := widen(box.With(depot), margin)
		t := a.town(network.Streets(around, extract.Service), home)
		if whole := around.Holds(network.Bounds().Min) && around.Holds(network.Bounds().Max); !t.dropCutOff() && !whole {
			continue
		}
		t.dropDeadEnds()
		t.joinPieces()
		in := t.instance()
		required := 0
		for _, street := range in.Streets {
			if street.NeedsService() {
				required++
			}
		}
		if required > arc.MaxRequired || len(in.Streets) > arc.MaxStreets {
			return nil, refuseArea("area", "it has %d streets to serve and %d in all, and the most are %d and %d: draw a smaller one, or serve main roads only",
				required, len(in.Streets), arc.MaxRequired, arc.MaxStreets)
		}
		return in, nil
	}
}

func refuseArea(option, format string, args ...any) error {
	var faults document.Faults
	faults.AddOption(option, format, args...)
	return faults
}

func (a Area) box() geo.Box {
	box := geo.Nowhere()
	for _, corner := range a.Corners {
		box = box.With(corner)
	}
	return box
}

func widen(box geo.Box, metres float64) geo.Box {
	north := metres / geo.MetresPerDegree
	east := north / max(box.Min.Squeeze(), 0.01)
	return geo.Box{Min: geo.Point{Lat: box.Min.Lat - north, Lon: box.Min.Lon - east}, Max: geo.Point{Lat: box.Max.Lat + north, Lon: box.Max.Lon + east}}
}

// holds counts the sides that a line due east from the point crosses.
func (a Area) holds(p geo.Point) (inside bool) {
	if len(a.Corners) == 2 {
		return a.box().Holds(p)
	}
	for i, from := range a.Corners {
		to := a.Corners[(i+1)%len(a.Corners)]
		if from.Lat > p.Lat != (to.Lat > p.Lat) && p.Lon < from.Towards(to, (p.Lat-from.Lat)/(to.Lat-from.Lat)).Lon {
			inside = !inside
		}
	}
	return inside
}

func (a Area) serves(s extract.Street) bool {
	return s.Class <= a.Least && !s.NoStopping && a.holds(middle(s))
}

func middle(s extract.Street) geo.Point {
	left := s.Metres / 2
	for i, to := range s.Line[1:] {
		metres := s.Line[i].Metres(to)
		if left < metres {
			return s.Line[i].Towards(to, left/metres)
		}
		left -= metres
	}
	return s.Line[len(s.Line)-1]
}

func nearestJunction(streets []extract.Street, p geo.Point) (junction int, metres float64) {
	metres = math.Inf(1)
	for _, s := range streets {
		for end, at := range []geo.Point{s.Line[0], s.Line[len(s.Line)-1]} {
			if away := p.Metres(at); away < metres && !s.NoStopping {
				junction, metres = []int{s.From, s.To}[end], away
			}
		}
	}
	return junction, metres
}

func (a Area) town(streets []extract.Street, depot int) *town {
	t := &town{depot: depot}
	for _, s := range streets {
		p := &piece{Street: s, required: a.serves(s), oneWay: math.IsInf(s.Seconds[0]+s.Seconds[1], 1)}
		if math.IsInf(s.Seconds[0], 1) {
			p.reverse()
		}
		t.pieces = append(t.pieces, p)
	}
	return t
}

// instance numbers the junctions from 1, and names each after the streets that meet there.
func (t *town) instance() *arc.Instance {
	in, ids, meeting := &arc.Instance{Format: document.Format, Kind: arc.Kind, Currency: "km", Unit: "km"}, map[int]string{}, t.meeting()
	rounded := func(p geo.Point) [2]float64 {
		return [2]float64{math.Round(p.Lat*perDegree) / perDegree, math.Round(p.Lon*perDegree) / perDegree}
	}
	node := func(junction int, p geo.Point) string {
		if ids[junction] == "" {
			ids[junction] = fmt.Sprint(len(ids) + 1)
			in.Nodes = append(in.Nodes, arc.Node{ID: ids[junction], Name: crossing(meeting[junction]), Lat: new(rounded(p)[0]), Lon: new(rounded(p)[1])})
		}
		return ids[junction]
	}
	ofWay := map[int64]int{}
	for _, p := range t.pieces {
		ofWay[p.Way]++
		last := len(p.Line) - 1
		street := arc.Street{
			ID: fmt.Sprintf("%d-%d", p.Way, ofWay[p.Way]), Name: p.Name, From: node(p.From, p.Line[0]), To: node(p.To, p.Line[last]),
			Cost: max(1, math.Round(p.Metres)) / 1000, OneWay: p.oneWay,
		}
		if p.required {
			street.Demand = street.Cost
		}
		for _, bend := range p.Line[1:last] {
			street.Shape = append(street.Shape, rounded(bend))
		}
		in.Streets = append(in.Streets, street)
	}
	in.Depot = ids[t.depot]
	return in
}

// crossing is empty unless two streets of different names meet.
func crossing(pieces []*piece) string {
	for _, p := range pieces {
		if other := slices.IndexFunc(pieces, func(q *piece) bool { return q.Name != "" && q.Name != p.Name }); p.Name != "" && other >= 0 {
			return p.Name + " / " + pieces[other].Name
		}
	}
	return ""
}
