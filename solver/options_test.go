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
