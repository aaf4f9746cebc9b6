package importer_test

import (
	"strings"
	"testing"
)

const (
	smallGolden   = " // made up\n 2 2 999999.0 0.0 1 1\n 2 10 5.0 1.0\n 1 20 9 1.5\n 0 0\n 3 4 6\n 1 1 7\n"
	smallTaillard = "2\n 0 0 0 0\n 1 3 4 6\n 2 1 1 7\n2\n10 5 1.0 0 2\n20 9 1.5 0 1\n"
	smallCordeau  = "2 3 1 2\n0 10\n90 20\n1 3 4 5 6 1 2 1 2\n2 0 0 0 0 0 0\n3 9 9 0 0 0 0\n"
)

func TestMixedFleetsReadTheSameInBothLayouts(t *testing.T) {
	for _, text := range []string{smallGolden, smallTaillard} {
		in := read(t, strings.ReplaceAll(text, "\n", " \r\n"), "")
		wantJSON(t, []any{in.Travel, in.Depots, in.Vehicles, in.Stops}, `[{"metric":"euclidean","rounding":"none"},[{"id":"0","x":0,"y":0}],`+
			`[{"id":"1","depot":"0","capacity":[10],"fixed_cost":5,"distance_cost":1},{"id":"2","depot":"0","count":1,"capacity":[20],"fixed_cost":9,"distance_cost":1.5}],`+
			`[{"id":"1","x":3,"y":4,"demand":[6]},{"id":"2","x":1,"y":1,"demand":[7]}]]`)
	}
	in := read(t, strings.Replace(smallGolden, "999999.0 0.0", "200 10", 1), "")
	wantJSON(t, []any{in.Vehicles[1].MaxDuration, in.Stops[1].Service}, `[200,10]`)
}

func TestCordeau(t *testing.T) {
	in := read(t, smallCordeau, "")
	wantJSON(t, []any{in.Vehicles, in.Stops}, `[[{"id":"1","depot":"2","count":3,"capacity":[10]},`+
		`{"id":"2","depot":"3","count":3,"capacity":[20],"max_duration":90}],[{"id":"1","x":3,"y":4,"demand":[6],"service":5}]]`)
	in = read(t, "6 3 1 1\n0 10\n1 3 4 5 6 1 1 1 20 30\n2 0 0 0 0 0 0 0 99", "")
	wantJSON(t, []any{in.Stops[0].Windows, in.Depots[0].Window}, `[[[20,30]],[0,99]]`)
}

func TestBrokenListings(t *testing.T) {
	for _, c := range [][4]string{
		{smallGolden, " 1 1 7\n", "", "1 of 2 rows for the customers"},
		{smallGolden, " 1 1 7\n", " 1 1 7\n 2 2 2", "row 8: the file goes on"},
		{smallGolden, "3 4 6", "3 4 six", `row 6, demand: "six"`},
		{smallGolden, " 2 2 9", " 2 3 9", "row 5: it has 2 values"},
		{smallTaillard, "1.5 0 1", "1.5 1 1", "row 7, minimum number: Hedgeroute cannot honour a minimum fleet"},
		{smallTaillard, " 2 1 1", " 1 1 1", "is the number of row 3 too"},
		{smallTaillard, "0 0 0 0", "0 0 0 3", "row 2, demand"},
		{smallCordeau, "2 3 1 2", "1 3 1 2", "does not read Cordeau's type 1"},
		{smallCordeau, "6 1 2 1 2", "6 2 2 1 2", "row 4, frequency"},
		{smallCordeau, "6 1 2 1 2", "6 1 1 2", "row 4, combinations"},
		{smallCordeau, "6 1 2 1 2", "6 1 2 1 2 10 20", "row 4: it has 11 values"},
	} {
		wantFaults(t, strings.Replace(c[0], c[1], c[2], 1), "", c[3])
	}
}

func TestAListingThatIsCutShortIsRefused(t *testing.T) {
	for _, text := range []string{smallGolden, smallTaillard, smallCordeau} {
		for end := range len(text) - 2 {
			if _, err := attempt(text[:end], ""); err == nil {
				t.Errorf("%q was read", text[:end])
			}
		}
	}
}

func TestIdenticalVehiclesAreOneType(t *testing.T) {
	text := strings.NewReplacer("VEHICLES: 2", "VEHICLES: 4", "2 20\n", "2 20\n3 10\n4 10\n", "2 2 3\n", "2 2 3\n3 2\n4 3\n").Replace(listedFleet)
	in := read(t, text, "")
	wantJSON(t, []any{in.Vehicles, in.Stops[0].Vehicles, in.Stops[1].Vehicles}, `[[{"id":"1","depot":"1","count":2,"capacity":[10]},`+
		`{"id":"2","depot":"1","count":1,"capacity":[20]},{"id":"3","depot":"1","count":1,"capacity":[10]}],["1","2"],["2","3"]]`)
}
