package solver

import (
	"reflect"
	"testing"

	core "github.com/hedgeroute/hedgeroute/internal/solver"
)

func TestEveryOptionReachesTheSearch(t *testing.T) {
	reported := 0
	all := Options{1, 2, 3, []float64{0.5}, 0.9, "ils", true, true, "mean", 4, 5, func(*Pool) { reported++ }}
	inner := all.internal()
	for field, value := range reflect.ValueOf(all).Fields() {
		if got := reflect.ValueOf(inner).FieldByName(field.Name); field.Name != "Progress" && !reflect.DeepEqual(got.Interface(), value.Interface()) {
			t.Errorf("%s is %v, want %v", field.Name, got, value)
		}
	}
	if inner.Progress(new(core.Pool)); reported != 1 {
		t.Errorf("progress was reported %d times", reported)
	}
}

func TestEvaluateTakesNoHeedOfTheSearchsOptions(t *testing.T) {
	instance, err := Decode([]byte(`{"kind": "routing", "travel": {"metric": "euclidean"}, "depots": [{"id": "hub", "x": 0, "y": 0}],
		"vehicles": [{"id": "van", "depot": "hub"}], "stops": [{"id": "inn", "x": 0, "y": 30}]}`))
	if err != nil {
		t.Fatal(err)
	}
	// A solve would refuse these, as they need simulated days.
	options := Options{Reliability: 0.9, Baseline: true}
	if _, err := instance.Evaluate(t.Context(), []byte(`{"plans": [{"routes": []}]}`), options); err != nil {
		t.Error(err)
	}
}
