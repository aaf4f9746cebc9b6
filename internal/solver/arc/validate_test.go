package arc

import (
	"math"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

func wantOneFault(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestAFaultNamesItsField(t *testing.T) {
	for want, change := range map[string]func(*Instance){
		`depot: no node has the id "9"`:                     func(in *Instance) { in.Depot = "9" },
		`streets[1].to: it is missing`:                      func(in *Instance) { in.Streets[1].To = "" },
		`streets[1].id: "s0" is the id of`:                  func(in *Instance) { in.Streets[1].ID = "s0" },
		`streets[0].cost: -1 is out of range`:               func(in *Instance) { in.Streets[0].Cost = -1 },
		`streets[0].demand: NaN`:                            func(in *Instance) { in.Streets[0].Demand = math.NaN() },
		`streets[0].shape: the nodes have no`:               func(in *Instance) { in.Streets[0].Shape = [][2]float64{{1, 1}} },
		`streets: none needs service`:                       func(in *Instance) { in.Streets = in.Streets[3:] },
		`nodes[2]: "2" is not placed`:                       func(in *Instance) { in.Nodes[2].X, in.Nodes[2].Y = new(1.0), new(1.0) },
		`capacity: 0 is out of range`:                       func(in *Instance) { in.Capacity = new(0.0) },
		`vehicles: 0 is too few`:                            func(in *Instance) { in.Vehicles = new(0) },
		`soft_limit.route_cost: 0`:                          func(in *Instance) { in.SoftLimit = &SoftLimit{} },
		`soft_limit.step: -1`:                               func(in *Instance) { in.SoftLimit = &SoftLimit{RouteCost: 1, Step: new(-1.0)} },
		`variation.travel: streets have a cost`:             func(in *Instance) { varying(in, 1).Variation.Travel = &uncertainty.Law{} },
		`variation.demand: a vehicle with no`:               func(in *Instance) { varying(in, 1).Capacity = nil },
		`cv: it has 1 entries: give 4, one for each street`: func(in *Instance) { varying(in, 1).Variation.Demand.CV.Each = []float64{1} },
	} {
		in := ring()
		change(in)
		wantOneFault(t, in.Validate(), want)
	}
}

func TestOptionsThatCannotBeHonouredAreRefused(t *testing.T) {
	for want, options := range map[string]solver.Options{
		`method: "acs" is unknown`:          {Method: "acs"},
		`method: sim-randsharp has nothing`: {Method: simRandSHARP},
		`reliability: nothing varies`:       {Reliability: 0.9, Days: 100},
		`bound:`:                            {Bound: true},
		`baseline:`:                         {Baseline: true, Days: 100},
		`rank:`:                             {Rank: "mean"},
		`cannot be replanned`:               {Origin: &solver.Plan{}},
		`plans: one has no routes`:          {Start: &solver.Pool{Plans: []solver.Plan{{}}}},
	} {
		wantOneFault(t, ring().Check(options), want)
	}
	wantOneFault(t, town(26, 5).Check(solver.Options{Method: "sharp"}), "sharp takes at most 1000 streets")
}

func TestStreetsThatCannotBeServedAreNamed(t *testing.T) {
	in := of(10, twoWay(0, 1, 1, 5), twoWay(1, 2, 1, 11), twoWay(3, 4, 1, 1), oneWay(1, 5, 1, 1), twoWay(0, 2, 1, 6))
	in.Streets[2].Name, in.Vehicles = "Island Road", new(1)
	warnings := strings.Join(in.Describe().Warnings, "\n")
	for _, want := range []string{`"s2" (Island Road), "s3" (1 to 5).`, `capacity of 10 will be left out: "s1" (1 to 2)`, "add up to 11 and the fleet carries 10"} {
		if !strings.Contains(warnings, want) {
			t.Errorf("got %s, want %s", warnings, want)
		}
	}
	reasons := map[string]string{}
	for _, left := range solved(t, in, briefly(50)).Plans[0].Unserved {
		reasons[left.Stop] = left.Reason
	}
	if len(reasons) != 4 || reasons["s1"] != tooLarge || reasons["s2"] != noWay || reasons["s3"] != noWay || reasons["s0"]+reasons["s4"] != noRoom {
		t.Errorf("got %v", reasons)
	}
}

func TestASoftLimitThatTheUsualPenaltyCannotKeepIsNamed(t *testing.T) {
	in := of(10, twoWay(0, 1, 1, 5))
	for limit, warns := range map[*SoftLimit]bool{
		{RouteCost: 5000}: true, {RouteCost: 80}: false, {RouteCost: 5000, Hard: true}: false, {RouteCost: 5000, MaxPenalty: new(500.0)}: false,
	} {
		in.SoftLimit = limit
		if got := in.Describe().Warnings; strings.Contains(strings.Join(got, ""), "pays at most 8") != warns {
			t.Errorf("%+v: got %q", limit, got)
		}
	}
}
