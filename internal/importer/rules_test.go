package importer_test

import (
	"strings"
	"testing"
)

func TestLoadsAreKnownByTheirHeaders(t *testing.T) {
	for _, c := range [][4]string{
		{"Weight (kg),volume_m3,Pallets\n1,1,2.5,0,3", "&capacity=900,8,4",
			`[{"name":"weight","unit":"kg"},{"name":"volume","unit":"m3"},{"name":"pallets"}],[900,8,4]`, `[2.5,0,3],null`},
		{"pickup [m3],demand (kg),volume\n1,1,1,2,3", "", `[{"name":"weight","unit":"kg"},{"name":"volume"}],null`, `[2,3],[0,1]`},
		{"demand,pickup,pickup date\n1,1,2,3,Monday", "&capacity=5", `null,[5]`, `[2],[3]`},
		{"Menge,Gewicht (kg),Amount (€)\n1,1,,7,9", "&capacity=9", `[{"name":"weight","unit":"kg"}],[9]`, `[7],null`},
		{"pickup\n1,1,3", "", `null,null`, `null,[3]`},
		{"demand (kegs),pickup\n1,1,2,3", "", `[{"name":"kegs"}],null`, `[2],[3]`},
		{"Kegs,Bottles,weight\n1,1,2,3,4", "&map=demand=bottles&map=demand=kegs", `[{"name":"bottles"},{"name":"kegs"}],null`, `[3,2],null`},
		{"Kegs,Crates\n1,1,2,3", "&map=demand=Kegs&map=pickup=Crates", `[{"name":"kegs"}],null`, `[2],[3]`},
	} {
		in := read(t, "x,y,"+c[0], "depot=0,0"+c[1])
		wantJSON(t, []any{in.Loads, in.Vehicles[0].Capacity, in.Stops[0].Demand, in.Stops[0].Pickup}, "["+c[2]+","+c[3]+"]")
	}
}

func TestUnclearRulesAreRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"weight (kg),pallets\n1,1,1,1", "&capacity=9", "capacity: the file has 2 loads: give a number for each, with commas between (weight in kg, pallets)"},
		{"demand\n1,1,1", "&capacity=1,5", "the file has one load"},
		{"weight,volume,pickup\n1,1,1,1,1", "", "row 1, pickup: it is unclear which load"},
		{"weight (kg),pickup weight (lb)\n1,1,1,1", "", `the demand is in "kg"`},
		{"weight (kg),weight (lb)\n1,1,1,1", "", "column 3 holds the demand already"},
		{"weight,pallets\n1,1,1,-2", "", `row 2, pallets: "-2" is out of range`},
		{"priority\n1,1,B", "", `row 2, priority: "B"`},
		{"window,window 2\n1,1,8:00-12:00,11:00-14:00", "", "row 2: its windows overlap"},
		{"opens 2,closes 2\n1,1,15:00,14:00", "", "row 2, closes 2"},
		{"vehicles\n1,1,van|bike", "&vehicles=3", "the file has 2 types"},
		{"vehicles\n1,1,|", "", "names no vehicle"},
	} {
		wantFaults(t, "lat,lon,"+c[0], "depot=1,1"+c[1], c[2])
	}
}

func TestSeveralWindows(t *testing.T) {
	for cells, want := range map[string]string{
		"9:00-12:00,14:00,16:00":     `[[540,720],[840,960]]`,
		"14:00-16:00; 9:00-12:00,,":  `[[540,720],[840,960]]`,
		",14:00,16:00":               `[[840,960]]`,
		"22:00-0:30,1:00,2:00":       `[[1320,1470],[1500,1560]]`,
		"5:00-6:00 | 22:00-23:00,,-": `[[300,360],[1320,1380]]`,
	} {
		wantJSON(t, read(t, "lat,lon,window,opens 2,closes 2\n52.6,13.4,"+cells, inBerlin).Stops[0].Windows, want)
	}
	result, err := attempt("lat,lon,window\n52.6,13.4,23:00-1:00\n52.6,13.4,1:00-2:00", inBerlin)
	if err != nil || !strings.Contains(strings.Join(result.Warnings, ""), "row 3 one in the early morning") {
		t.Errorf("got %v, %v", result, err)
	}
}

func TestAllowedVehiclesMakeTheFleet(t *testing.T) {
	in := read(t, "x,y,demand,priority,parking,allowed vehicles\n1,1,1,2,0:04,Cargo bike\n2,2,1,,,van; cargo bike; VAN\n3,3", "depot=0,0&capacity=9")
	wantJSON(t, []any{in.Vehicles, in.Stops[0].Priority, in.Stops[0].Parking, in.Stops[1].Vehicles, in.Stops[2].Vehicles},
		`[[{"id":"Cargo bike","depot":"depot","capacity":[9]},{"id":"van","depot":"depot","capacity":[9]}],2,4,["van","Cargo bike"],null]`)
}
