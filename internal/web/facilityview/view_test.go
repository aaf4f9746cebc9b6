package facilityview

import (
	"math"
	"net/url"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

func viewOf(t *testing.T, document string) *View {
	t.Helper()
	in, err := kinds.Decode([]byte(document))
	if err != nil {
		t.Fatal(err)
	}
	return New(in.(*facility.Instance), web.Backdrop{})
}

func apart(a, b point) float64 { return math.Hypot(a[0]-b[0], a[1]-b[1]) }

func TestADiagramSetsDearerCustomersFartherOut(t *testing.T) {
	v := viewOf(t, `{"kind": "facility", "sites": [{"id": "1", "opening_cost": 1}, {"id": "2", "opening_cost": 1}],
		"customers": [{"id": "a"}, {"id": "b", "demand": 10}], "costs": [[5, 10], [9, 99]]}`)
	points := v.scheme([]drawnSite{{Place: 0, Customers: []int{2, 3}}})
	if points[1] != nil || apart(*points[0], *points[2]) <= apart(*points[0], *points[3]) {
		t.Errorf("got %v for the closed site, and %v and %v around %v", points[1], *points[2], *points[3], *points[0])
	}
}

func TestLeavesStandByTheirHub(t *testing.T) {
	points := layOut([]facility.Link{{"a", "hub"}, {"hub", "other"}, {"other", "b"}, {"c", "d"}})
	if len(points) != 6 || apart(points["a"], points["hub"]) >= apart(points["a"], points["other"]) || !(apart(points["c"], points["d"]) > 0) {
		t.Errorf("got %v", points)
	}
}

func TestTheFormChangesACopy(t *testing.T) {
	v := viewOf(t, `{"kind": "facility", "travel": {"metric": "hops", "links": [["a", "b"]]},
		"sites": [{"id": "a", "opening_cost": 1}, {"id": "b", "opening_cost": 1}], "customers": [{"id": "a"}]}`)
	draft := v.Draft(nil, url.Values{"distance_cost": {"2.5"}, "services": {"2"}, "demand": {"moderate"}, "method": {"randcfh-deep"}})
	in := draft.Instance.(*facility.Instance)
	if !draft.Form.Sound() || *in.DistanceCost != 2.5 || in.Services != 2 || in.Variation.Demand.CV.All != 0.2 || v.Asked() != nil {
		t.Errorf("got %+v from %+v", in, v.instance)
	}
	for _, method := range methods {
		if draft.Options.Method = method.Value; in.Check(draft.Options) != nil {
			t.Errorf("the method %s is refused", method.Value)
		}
	}
}
