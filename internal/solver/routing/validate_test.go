package routing_test

import (
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// amended returns a small valid instance, with the keys of patch laid over it.
func amended(t *testing.T, patch string) *routing.Instance {
	t.Helper()
	in := new(routing.Instance)
	for _, text := range []string{`{"travel": {"metric": "euclidean"},
		"depots": [{"id": "hub", "x": 0, "y": 0, "window": [100, 900]}],
		"vehicles": [{"id": "van", "depot": "hub", "capacity": [10]}],
		"stops": [{"id": "a", "x": 3, "y": 4, "demand": [6]}, {"id": "b", "x": 1, "y": 1}]}`, "{" + patch + "}"} {
		if err := json.Unmarshal([]byte(text), in); err != nil {
			t.Fatal(err)
		}
	}
	return in
}

func TestValidateAcceptsWhatMayBeLeftOpen(t *testing.T) {
	for _, patch := range []string{
		``,
		`"columns": ["Phone", "Note"], "stops": [{"extra": ["0113", ""]}, {}]`,
		`"vehicles": [{"count": 0, "end": "open", "capacity": null, "shift": [0, 100], "reload": 0}]`,
		`"stops": [{"windows": [[0, 5], [5, 5]], "priority": -2, "vehicles": ["van"]}]`,
		`"travel": {"metric": "matrix", "time": [[0, 1], [null, 0]]}, "stops": [{"x": null, "y": null}]`,
		`"variation": {"demand": {"law": "history", "days": [[7, 0]]}, "travel": {"law": "gamma", "day_cv": 0.1}}`,
		`"protection": {"demand": {"set": "ellipsoid", "covariance": [[0.333333, 0.666667], [0.666667, 1.333333]]}}`,
		`"protection": {"demand": {"set": "ellipsoid", "covariance": [[0, 0], [0, 0]]}}`,
		`"protection": {"demand": {"set": "factor", "loadings": [[1, -1], [0, 2]], "beta": 0}}`,
		`"protection": {"demand": {"set": "budget", "low": [0.1, 0.2], "high": [9, 9], "groups": [{"stops": ["a", "b"], "limit": 0.3}]}}`,
	} {
		if err := amended(t, patch).Validate(); err != nil {
			t.Errorf("%s: %v", patch, err)
		}
	}
}

func TestValidateNamesTheField(t *testing.T) {
	const budget = `"protection": {"demand": {"set": "budget", "low": [1, 2], "high": [9, 9], "groups": `
	for patch, want := range map[string]string{
		`"stops": []`:                    "stops",
		`"travel": {"metric": "road"}`:   "travel.metric",
		`"travel": {"rounding": "up"}`:   "travel.rounding",
		`"travel": {"speed": 50}`:        "travel.speed",
		`"travel": {"metric": "matrix"}`: "travel",
		`"travel": {"metric": "geo"}`:    "depots[0] stops[0] stops[1]",

		`"travel": {"metric": "matrix", "time": [[0]], "distance": [[0, 1, 1], [1, 0], [1, -1, 0]]}`:                      "travel.distance[1] travel.distance[2][1] travel.time",
		`"travel": {"metric": "matrix", "time": [[0, 1], [1, 0]]}, "stops": [{"x": null, "y": null, "lat": 1, "lon": 1}]`: "stops[0]",

		`"depots": [{"id": "open"}]`:       "depots[0].id vehicles[0].depot",
		`"depots": [{"window": [5, 1]}]`:   "depots[0].window",
		`"stops": [{"id": "hub"}]`:         "stops[0].id",
		`"stops": [{"id": " "}]`:           "stops[0].id",
		`"stops": [{"y": null}]`:           "stops[0].y",
		`"stops": [{"lat": 1}]`:            "stops[0]",
		`"stops": [{"x": 1e300}]`:          "stops[0].x",
		`"stops": [{"demand": [1, 2]}]`:    "stops[0].demand",
		`"stops": [{"pickup": [-1]}]`:      "stops[0].pickup[0]",
		`"stops": [{"extra": ["x"]}]`:      "stops[0].extra",
		`"columns": ["Phone", " "]`:        "columns[1]",
		`"stops": [{"vehicles": []}]`:      "stops[0].vehicles",
		`"stops": [{"vehicles": ["bus"]}]`: "stops[0].vehicles[0]",

		`"stops": [{"service": -1, "windows": [[0, 9], [5, 20]]}]`:     "stops[0].service stops[0].windows[1]",
		`"vehicles": [{"count": -1, "max_stops": 0, "reload": -1}]`:    "vehicles[0].count vehicles[0].max_stops vehicles[0].reload",
		`"vehicles": [{"end": "moon", "shift": [0, 50]}]`:              "vehicles[0].shift vehicles[0].end",
		`"vehicles": [{"break": {"window": [0, 50], "duration": 30}}]`: "vehicles[0].break.window",
		`"loads": [{"name": "kg"}, {"name": "kg"}]`:                    "loads[1].name vehicles[0].capacity stops[0].demand",
		`"balance": {"by": "mood"}, "lateness": {"tolerance": -1}`:     "balance.by lateness.tolerance",

		`"variation": {}, "protection": {}`:                                         "variation protection",
		`"variation": {"travel": {"law": "history"}}`:                               "variation.travel.law",
		`"variation": {"demand": {"law": "normal"}}`:                                "variation.demand.cv",
		`"variation": {"demand": {"law": "normal", "cv": [1]}}`:                     "variation.demand.cv",
		`"variation": {"demand": {"law": "gamma", "cv": 1, "variance_factor": 1}}`:  "variation.demand.variance_factor",
		`"variation": {"service": {"law": "uniform", "cv": 1, "spread": [0, 1.5]}}`: "variation.service.cv variation.service.spread[1]",
		`"variation": {"demand": {"law": "history", "days": [[5, 0], [5, 2]]}}`:     "variation.demand.days[1][1]",

		budget + `[{"stops": ["a", "b"], "limit": 2}]}}`:                                "protection.demand.groups[0].limit",
		budget + `[{"stops": ["a"], "limit": 9}, {"stops": ["a", "z"], "limit": 9}]}}`:  "protection.demand.groups[1].stops[0] protection.demand.groups[1].stops[1]",
		`"protection": {"demand": {"set": "budget", "low": [5, 0], "high": [4, 0]}}`:    "protection.demand.low[0]",
		`"protection": {"demand": {"set": "factor", "loadings": [[1], []], "beta": 2}}`: "protection.demand.loadings[1] protection.demand.beta",
		`"protection": {"demand": {"set": "cardinality", "deviation": 1, "std": []}}`:   "protection.demand.std protection.demand.gamma",
		`"protection": {"demand": {"set": "discrete", "scenarios": []}}`:                "protection.demand.scenarios",
		`"protection": {"demand": {"set": "ellipsoid"}}`:                                "protection.demand",
		`"protection": {"demand": {"set": "ellipsoid", "covariance": [[1,2],[2,1]]}}`:   "protection.demand.covariance",
		`"protection": {"demand": {"set": "ellipsoid", "covariance": [[1,0],[1,1]]}}`:   "protection.demand.covariance[1][0]",
		`"protection": {"cost": {"deviation": -1, "gamma": -1}}`:                        "protection.cost.deviation protection.cost.gamma",
		`"protection": {"time": {"deviation": [[0]], "share": 2, "late_penalty": [1]}}`: "protection.time.deviation protection.time.share protection.time.late_penalty",
	} {
		faults, _ := errors.AsType[document.Faults](amended(t, patch).Validate())
		var fields []string
		for _, fault := range faults {
			fields = append(fields, fault.Field)
		}
		if got := strings.Join(fields, " "); got != want {
			t.Errorf("%s: want faults in %s, got:\n%v", patch, want, faults)
		}
	}
}

func TestValidateRefusesWhatJSONCannotSay(t *testing.T) {
	in := amended(t, "")
	in.Stops[0].Service, in.Vehicles[0].FixedCost = math.NaN(), math.Inf(1)
	in.Stops = append(in.Stops, make([]routing.Stop, routing.MaxStops)...)
	for _, want := range []string{"stops: 20002 are too many", "stops[0].service: NaN", "fixed_cost: +Inf"} {
		if err := in.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %.200v, want %s", err, want)
		}
	}
}

func TestDescribeWarnsOfWhatTheFleetCannotCarry(t *testing.T) {
	const heavy = `"loads": [{"name": "weight", "unit": "kg"}], "stops": [{}, {"demand": [6.5]}], `
	for patch, want := range map[string]string{
		heavy + `"vehicles": [{"count": 1}]`:               "add up to 12.5 kg and the fleet carries 10 kg",
		heavy + `"vehicles": [{"count": 2}]`:               "",
		heavy + `"vehicles": [{"count": 1, "reload": 10}]`: "",
		heavy + `"vehicles": [{"capacity": [6]}]`:          `will be left out: "b". Split`,
		heavy + `"vehicles": [{"count": 0}]`:               "count of 0",
	} {
		got := strings.Join(amended(t, patch).Describe().Warnings, "\n")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", patch, got, want)
		}
	}
}
