package importer_test

import (
	"strings"
	"testing"
)

const smallVRP = `NAME : small
COMMENT : made up: for tests
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
DISTANCE : 200
SERVICE_TIME : 5
NODE_COORD_SECTION
1 3 4
2 0 0
3 1 1
DEMAND_SECTION
1 6
2 0
3 7
DEPOT_SECTION
2
-1
EOF
`

const listedFleet = `NAME: sites
DIMENSION: 3
VEHICLES: 2
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 1 0
3 2 0
TIME_WINDOW_SECTION
1 0 99
2 5 9
3 0 50
CAPACITY_SECTION
1 10
2 20
VEHICLES_ALLOWED_CLIENTS_SECTION
1 2
2 2 3
`

const smallSolomon = `S1

VEHICLE
NUMBER     CAPACITY
  2         50

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0      0      0      0      100      0
    1      3      4      9      10     20       5
`

func explicit(layout, cells string) string {
	return "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout + "\nEDGE_WEIGHT_SECTION\n" + cells
}

func TestVRPLIB(t *testing.T) {
	wantJSON(t, read(t, smallVRP, ""), `{"format":1,"kind":"routing","name":"small","travel":{"metric":"euclidean","rounding":"nearest"},`+
		`"depots":[{"id":"2","x":0,"y":0}],"vehicles":[{"id":"1","depot":"2","capacity":[10],"max_duration":200}],`+
		`"stops":[{"id":"1","x":3,"y":4,"demand":[6],"service":5},{"id":"3","x":1,"y":1,"demand":[7],"service":5}]}`)

	in := read(t, listedFleet, "")
	wantJSON(t, []any{in.Depots[0].Window, in.Vehicles[1], in.Stops[0].Windows, in.Stops[0].Vehicles, in.Stops[1].Vehicles},
		`[[0,99],{"id":"2","depot":"1","count":1,"capacity":[20]},[[5,9]],["1","2"],["2"]]`)
}

func TestEveryLayoutOfAMatrix(t *testing.T) {
	for layout, cells := range map[string]string{
		"FULL_MATRIX": "999 1 2 3\n1 999 4\n5 2 4 999 6 3 5 6 999",
		"UPPER_ROW":   "1 2 3 4 5 6", "LOWER_COL": "1 2 3 4 5 6", "LOWER_ROW": "1 2 4 3 5 6", "UPPER_COL": "1 2 4 3 5 6",
		"UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0", "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
		"LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0", "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
	} {
		in := read(t, strings.Replace(explicit(layout, cells), "DIMENSION: 3", "DIMENSION: 4", 1), "")
		wantJSON(t, []any{in.Travel.Distance, in.Vehicles[0].Count}, `[[[0,1,2,3],[1,0,4,5],[2,4,0,6],[3,5,6,0]],1]`)
	}
	oneWay := read(t, explicit("FULL_MATRIX", "0 1 2 3 0 4 5 6 0\nDEPOT_SECTION\n3 -1"), "")
	wantJSON(t, oneWay.Travel.Distance, `[[0,5,6],[2,0,1],[4,3,0]]`)
}

func TestDistanceFormulas(t *testing.T) {
	// From (0, 0) to (0, 10.30). As GEO that is 10.5 degrees of the equator, at 111.32 km each.
	for kind, want := range map[string]float64{"CEIL_2D": 11, "ATT": 4, "GEO": 1169} {
		in := read(t, "DIMENSION: 2\nEDGE_WEIGHT_TYPE: "+kind+"\nNODE_COORD_SECTION\n1 0 0\n2 0 10.30", "")
		if got := in.Travel.Distance[1][0]; got != want {
			t.Errorf("%s: got %g, want %g", kind, got, want)
		}
	}
}

func TestBrokenVRPLIB(t *testing.T) {
	for change, want := range map[[2]string]string{
		{"EOF", "BACKHAUL_SECTION\n3"}:    "row 20, BACKHAUL_SECTION: Hedgeroute cannot honour it",
		{"DISTANCE", "FUEL"}:              "row 7, FUEL: Hedgeroute cannot honour it",
		{"DISTANCE", "CAPACITY"}:          "row 7, CAPACITY: it is on row 6 too",
		{": CVRP", ": OVRP"}:              `row 3, TYPE: Hedgeroute does not read "OVRP"`,
		{"EUC_2D", "MAN_2D"}:              "row 5, EDGE_WEIGHT_TYPE",
		{"DIMENSION : 3\n", ""}:           "DIMENSION: it is missing",
		{"DIMENSION : 3", "DIMENSION: 0"}: "row 4, DIMENSION",
		{"3 7\n", ""}:                     "row 13, DEMAND_SECTION: it has 2 rows of 3, and lacks number 3",
		{"3 7", "3 many"}:                 `row 16, DEMAND_SECTION: "many" is not a number`,
		{"3 7", "1 7"}:                    "number 1 is on row 14 too",
		{"3 1 1", "3 1 1 1"}:              "row 12, NODE_COORD_SECTION: number 3 has 3 values: give 2",
		{"2 0\n", "2 4\n"}:                "node 2 is the depot, yet it has a demand",
		{"-1", "3\n-1"}:                   "DEPOT_SECTION: it has 2 numbers",
		{"EOF", "EOF\n4 4"}:               "row 21: there is more after EOF",
	} {
		wantFaults(t, strings.Replace(smallVRP, change[0], change[1], 1), "", want)
	}
	wantFaults(t, explicit("UPPER_ROW", "1 2"), "", "it has 2 distances: give 3")
	wantFaults(t, strings.Replace(listedFleet, "2 2 3", "2 2", 1), "", "no vehicle may visit node 3")
}

func TestSolomon(t *testing.T) {
	wantJSON(t, read(t, smallSolomon, ""), `{"format":1,"kind":"routing","name":"S1","travel":{"metric":"euclidean","rounding":"none"},`+
		`"depots":[{"id":"0","x":0,"y":0,"window":[0,100]}],"vehicles":[{"id":"1","depot":"0","count":2,"capacity":[50]}],`+
		`"stops":[{"id":"1","x":3,"y":4,"demand":[9],"service":5,"windows":[[10,20]]}]}`)
	wantFaults(t, smallSolomon+"2 1 1 x 9 5 0\n3 1 1\n", "", `row 12, DEMAND: "x"`, "from 9 to 5 ends before it starts", "row 13: it has 3 values")
}
