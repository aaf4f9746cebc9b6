package storetest

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
)

// Instance returns the smallest valid instance, for tests that only need something to store.
func Instance(t testing.TB, name string) solver.Instance {
	t.Helper()
	quoted, err := json.Marshal(name)
	if err != nil {
		t.Fatal(err)
	}
	instance, err := kinds.Decode(fmt.Appendf(nil, `{"format": 1, "kind": "routing", "name": %s,
		"travel": {"metric": "euclidean"}, "depots": [{"id": "hub", "x": 0, "y": 0}],
		"vehicles": [{"id": "van", "depot": "hub"}], "stops": [{"id": "a", "x": 3, "y": 4}]}`, quoted))
	if err != nil {
		t.Fatal(err)
	}
	return instance
}
