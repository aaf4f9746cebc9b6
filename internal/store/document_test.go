package store

import (
	"encoding/json"
	"math"
	"reflect"
	"strconv"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func TestMeasuredLegsAreStoredSmallAndExactly(t *testing.T) {
	const places = 200
	in := &routing.Instance{
		Format: document.Format, Kind: routing.Kind, Travel: routing.Travel{Metric: routing.Matrix},
		Depots: []routing.Depot{{Place: routing.Place{ID: "hub"}}}, Vehicles: []routing.Vehicle{{ID: "van", Depot: "hub"}},
	}
	for from := range places {
		row := make(document.Row, places)
		for to := range row {
			row[to] = math.Round(1000*math.Hypot(float64(from%15-to%15), float64(from/15-to/15))) / 1000
		}
		if in.Travel.Distance = append(in.Travel.Distance, row); from > 0 {
			in.Stops = append(in.Stops, routing.Stop{Place: routing.Place{ID: strconv.Itoa(from)}})
		}
	}
	in.Travel.Distance[3][4] = math.Inf(1)

	plain, _ := json.Marshal(in)
	packed, err := encodeInstance(in)
	if err != nil {
		t.Fatal(err)
	}
	if back, err := decodeInstance(packed); err != nil || !reflect.DeepEqual(back, in) || len(packed) > len(plain)/3 {
		t.Errorf("%d bytes against %d, or not the same: %v", len(packed), len(plain), err)
	}
}
