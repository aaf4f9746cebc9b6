package frames

import (
	"reflect"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

func through(stops ...string) (route Route) {
	for _, stop := range stops {
		route.Visits = append(route.Visits, Visit{Stop: stop, Figure: "5"})
	}
	return route
}

// benchOf compares two plans over a depot and the stops a, b and c, in the view of differences.
func benchOf(base, selected []Frame) *Bench {
	at := func(id string, x float64) routing.Place { return routing.Place{ID: id, X: &x, Y: &x} }
	places := &Places{Depots: []routing.Place{at("hub", 0)}, Stops: []routing.Place{at("a", 1), at("b", 2), at("c", 3)}, Frame: "day"}
	c := &web.Comparison{Pool: &solver.Pool{Plans: make([]solver.Plan, 2)}, Selected: 1}
	c.Address.Values = map[string][]string{"view": {web.DifferencesView}}
	return NewBench(c, func(side web.Side) Plan { return Plan{places, [][]Frame{base, selected}[side.Plan]} })
}

func TestRoutesAreMatchedFrameByFrame(t *testing.T) {
	b := benchOf(
		[]Frame{{Routes: []Route{through("a"), through("b", "c")}}},
		[]Frame{{Routes: []Route{through("b"), through("a")}}, {Routes: []Route{through("c")}}})
	if got := [][][]int{b.sides[0].matches, b.sides[1].matches}; !reflect.DeepEqual(got, [][][]int{{{0, 1}}, {{1, 0}, {0}}}) {
		t.Errorf("the matches are %v", got)
	}
	if got := b.shifts(); !reflect.DeepEqual(got, []shift{{"c", "c", [2]string{"1", "2"}}}) {
		t.Errorf("the shifts are %v", got)
	}
	for i, frame := range b.drawing(b.selected()).Frames {
		if !reflect.DeepEqual(frame.Marked, []int{3}) {
			t.Errorf("frame %d marks %v", i, frame.Marked)
		}
	}
}

func TestPathsEndWhereTheirRoutesDo(t *testing.T) {
	open := through("c")
	open.End = routing.OpenEnd
	b := benchOf(nil, []Frame{{}, {Routes: []Route{through("b", "unknown", "a"), open}}})
	routes := b.drawing(b.selected()).Frames[1].Routes
	if !reflect.DeepEqual(routes[0].Path, []int{0, 2, 1, 0}) || !reflect.DeepEqual(routes[1].Path, []int{0, 3}) || b.picked() != 1 {
		t.Errorf("got %v, with frame %d picked", routes, b.picked())
	}
}

func TestACellHasEveryVisitAndTheAlarm(t *testing.T) {
	marks := []Mark{{Stop: "b", Text: "Short", Alarm: true}, {Stop: "c", Text: "Fine"}}
	cells := benchOf(nil, []Frame{{Routes: []Route{through("a"), through("a")}, Marks: marks}}).selected().cells()[0]
	if len(cells) != 2 || cells["a"].text() != "5 + 5" || cells["a"].route != 1 || cells["b"].alarm != "Short" {
		t.Errorf("got %v", cells)
	}
}
