package inventory

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

func TestMain(m *testing.M) {
	if folder, err := os.UserCacheDir(); err == nil {
		solver.CacheEngineIn(filepath.Join(folder, "hedgeroute", "engine"))
	}
	m.Run()
}

// threeTanks is cheapest with one tour of 120, which is late half of the time.
func threeTanks(t *testing.T) *Instance {
	t.Helper()
	var in Instance
	err := json.Unmarshal([]byte(`{"kind": "inventory", "periods": 2, "travel": {"metric": "euclidean", "rounding": "nearest"},
		"vehicles": {"count": 1, "capacity": 100}, "supplier": {"id": "s", "x": 0, "y": 0},
		"clients": [{"id": "a", "x": 30, "y": 0, "stock": 10, "tank_size": 20, "use": 10},
			{"id": "b", "x": 30, "y": 30, "stock": 10, "tank_size": 20, "use": 10}, {"id": "c", "x": 0, "y": 30, "stock": 10, "tank_size": 20, "use": 10}],
		"time_limit": 120, "late_penalty": 500, "variation": {"travel": {"law": "uniform", "spread": 0.1}}}`), &in)
	if err != nil {
		t.Fatal(err)
	}
	return &in
}

func TestPublishedMethodsSplitTheRiskyTourAndRepeat(t *testing.T) {
	for name := range published {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			reports := 0
			options := solver.Options{Method: name, Iterations: 50, Seed: 1, Days: 1000, Progress: func(*solver.Pool) { reports++ }}
			first, err := threeTanks(t).Solve(t.Context(), options)
			if err != nil {
				t.Fatal(err)
			}
			// Two clients take 30 + 30 + 42, and the third 60.
			if cheapest, best := first.Plans[0], first.Plans[first.Recommended]; cheapest.Cost != 120 || best.Cost != 162 || reports == 0 {
				t.Errorf("the first plan costs %g and the recommended %g, after %d reports", cheapest.Cost, best.Cost, reports)
			}
			if best := first.Plans[first.Recommended]; name != "two-phase" && best.LowerBound != best.Objective {
				t.Errorf("objective %g has the bound %g", best.Objective, best.LowerBound)
			}
			if again, err := threeTanks(t).Solve(t.Context(), options); err != nil || !reflect.DeepEqual(first, again) {
				t.Errorf("a second run differs: %v", err)
			}
		})
	}
}

func TestPublishedMethodsStopWithWhatTheyHave(t *testing.T) {
	for name := range published {
		ctx, stop := context.WithCancel(t.Context())
		found, err := threeTanks(t).Solve(ctx, solver.Options{Method: name, Seconds: 3600, Progress: func(*solver.Pool) { stop() }})
		if stop(); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if notes := strings.Join(found.Notes, " "); !strings.Contains(notes, "The run ended") || len(found.Plans[0].Unserved) > 0 {
			t.Errorf("%s ends with %q and leaves out %v", name, notes, found.Plans[0].Unserved)
		}
	}
}

func TestPublishedMethodsRefuseWhatTheyCannotDo(t *testing.T) {
	for want, spoil := range map[string]func(*Instance, *solver.Options){
		"give a time_limit": func(in *Instance, _ *solver.Options) { in.TimeLimit, in.LatePenalty = nil, 0 },
		"uniform":           func(in *Instance, _ *solver.Options) { in.Variation = nil },
		"one spread":        func(in *Instance, _ *solver.Options) { in.Variation.Travel.Spread.Each = []float64{0.1, 0.2, 0.1} },
		"chooses its own":   func(_ *Instance, o *solver.Options) { o.Levels = []float64{0} },
		"lowest mean cost":  func(_ *Instance, o *solver.Options) { o.Reliability, o.Days = 0.9, 1000 },
		"it is proved":      func(in *Instance, _ *solver.Options) { *in.Vehicles.Capacity = 10 },
	} {
		in, options := threeTanks(t), solver.Options{Method: "robust", Iterations: 100}
		spoil(in, &options)
		if _, err := in.Solve(t.Context(), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestOneWayAndMissingLegsAreNotSymmetric(t *testing.T) {
	for back, want := range map[float64]bool{5: true, 6: false, math.Inf(1): false} {
		m := threeTanks(t).model()
		m.leg = func(from, to int) (float64, float64) {
			if from == 3 && to == 1 {
				return 5, back
			}
			return 5, 5
		}
		if m.isSymmetric() != want {
			t.Errorf("5 minutes there and %g back: want %v", back, want)
		}
	}
}
