package kinds_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
)

const body = `"travel": {"metric": "euclidean"}, "depots": [{"id": "hub", "x": 0, "y": 0}],
	"vehicles": [{"id": "van", "depot": "hub"}], "stops": [{"id": "a", "x": 3, "y": 4}]}`

func TestAMissingFormatIsWrittenBackAsOne(t *testing.T) {
	instance, err := kinds.Decode([]byte(`{"kind": "routing", ` + body))
	if err != nil {
		t.Fatal(err)
	}
	if data, _ := json.Marshal(instance); !strings.HasPrefix(string(data), `{"format":1,"kind":"routing"`) {
		t.Errorf("got %s", data)
	}
}

func TestFaultsAreAllReportedOnce(t *testing.T) {
	for text, want := range map[string][]string{
		`{"kind": "rooting", "edges": 1, ` + body:  {`kind: "rooting" is unknown: give arc`},
		`{"kind": 7, ` + body:                      {`kind: found 7`},
		`{"format": 2, "kind": "routing", ` + body: {`format: this release reads format 1, not 2`},
		`{"nmae": "x", ` + body:                    {`kind: it is missing`, `nearest known key is "name"`},
		`{"kind": "routing", ` + strings.NewReplacer(`"id": "a"`, `"id": 1`, `"depot": "hub"`, `"depot": "hob"`).Replace(body): {
			`stops[0].id: found 1`, `vehicles[0].depot: no depot has the id "hob"`,
		},
	} {
		instance, err := kinds.Decode([]byte(text))
		if instance != nil || err == nil || strings.Count(err.Error(), "\n") != len(want)-1 {
			t.Fatalf("got %v, want %q", err, want)
		}
		for _, part := range want {
			if !strings.Contains(err.Error(), part) {
				t.Errorf("got %v, want %s", err, part)
			}
		}
	}
}
