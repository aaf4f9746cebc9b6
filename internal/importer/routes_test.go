package importer_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

const vanAndLorry = `{"kind": "routing", "travel": {"metric": "geo"}, "depots": [{"id": "hub", "lat": 52, "lon": 13}],
	"vehicles": [{"id": "van", "depot": "hub", "capacity": [5], "reload": 10, "hour_cost": 20}, {"id": "lorry", "depot": "hub", "capacity": [9], "fixed_cost": 500}],
	"stops": [{"id": "a", "name": "Bakery", "lat": 52.01, "lon": 13, "demand": [4], "windows": [[540, 540]]},
		{"id": "=b", "name": "Café", "lat": 52.02, "lon": 13, "demand": [4]}, {"id": "c", "lat": 52.03, "lon": 13, "demand": [1]}]}`

func importTexts(options importer.Options, texts ...string) (*routing.Instance, []string, error) {
	var files []importer.File
	for i, text := range texts {
		files = append(files, importer.File{Name: fmt.Sprint(i+1, ".csv"), Data: []byte(text)})
	}
	result, err := importer.Import(files, options)
	if err != nil {
		return nil, nil, err
	}
	return result.Instance.(*routing.Instance), result.Warnings, nil
}

func sayRounds(rounds []routing.Round) string {
	var texts []string
	for _, round := range rounds {
		text := round.Vehicle + " " + strings.Join(round.Stops, " ")
		if round.Depart != nil {
			text += fmt.Sprintf(" at %.0f", *round.Depart)
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, " | ")
}

func TestRoutesInAFileOfTheirOwn(t *testing.T) {
	for table, want := range map[string]string{
		// Only the lorry carries 8.
		"id,route,sequence\nc,2,1\n=b,1,10\na,1,9\n":                                       "lorry a =b | van c",
		"Tournée;Ordre;Nom;Départ\nNord;1;café;8h30\nSud;1;BAKERY;\n":                      "van =b at 510 | van a",
		"Route,Seq,Stop,Vehicle\nA,0,hub,Van\nA,1,a,\nA,2,hub,\nA,3,=b,\nA,4,hub,\n,,c,\n": "van a hub =b",
		"id,route,sequence\nd,1,1\n":                                                       `row 2, id: "d" is not the id`,
		"id,route,sequence\na,1,1\na,2,1\n":                                                `row 3, id: "a" is on an earlier row`,
		"id,route,sequence\na,1,first\n":                                                   `"first" is no place in a route`,
		"id,route,sequence,vehicle\na,1,1,bike\n":                                          "give one of van, lorry",
		"route,sequence\n1,1\n":                                                            "does not say which stop",
	} {
		in, _, err := importTexts(importer.Options{}, vanAndLorry, table)
		if err == nil && sayRounds(in.Today) != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %+v, %v; want %s", table, in, err, want)
		}
	}
}

func TestRoutesInTheCustomerTable(t *testing.T) {
	for table, want := range map[string]string{
		"lat,lon,Tour,Position\n52.1,13,Nord,2\n52.2,13,Nord,1\n52.3,13,Süd,1\n52.4,13,,\n": "van 2 1 | van 3",
		// An order number is no sequence, and a fault in the routes does not cost the stops.
		"lat,lon,route,order\n52.1,13,A,1\n52.2,13,B,2\n":   "",
		"lat,lon,route,sequence\n52.1,13,A,1\n52.2,13,A,\n": "",
	} {
		in, warnings, err := importTexts(importer.Options{Depot: &[2]float64{52, 13}}, table)
		if err != nil || sayRounds(in.Today) != want || !strings.Contains(strings.Join(warnings, " "), "route") {
			t.Errorf("%s gave %+v, %q, %v", table, in, warnings, err)
		}
	}
}

func TestAnExportComesBackAsItsPlan(t *testing.T) {
	in, _, err := importTexts(importer.Options{}, vanAndLorry)
	if err != nil {
		t.Fatal(err)
	}
	// The van leaves at 09:00 less a drive of 3.2 minutes, which the export rounds.
	in.Stops[0].Lat, in.Vehicles = new(52.011), in.Vehicles[:1]
	in.Vehicles[0].Count = new(1)
	pool, err := in.Solve(t.Context(), solver.Options{Iterations: 200})
	if err != nil {
		t.Fatal(err)
	}
	want := sayRounds(routing.Rounds(pool.Plans[0].Layout.(*routing.Layout).Routes))
	for _, name := range []string{"csv", "xlsx"} {
		format, err := export.Find(name)
		if err != nil {
			t.Fatal(err)
		}
		var file bytes.Buffer
		if err := format.Write(&file, export.Request{Instance: in, Pool: pool}); err != nil {
			t.Fatal(err)
		}
		rounds, err := importer.ReadRoutes(importer.File{Data: file.Bytes()}, in, importer.Options{})
		if err != nil || sayRounds(rounds) != want || !strings.Contains(want, "hub") {
			t.Fatalf("%s gave %s, %v; want %s", name, sayRounds(rounds), err, want)
		}
		again, err := in.Evaluate(t.Context(), &solver.Pool{Plans: []solver.Plan{routing.TodaysPlan(rounds)}}, solver.Options{})
		if err != nil || len(again.Plans[0].Violations) > 0 {
			t.Errorf("%s: %+v, %v", name, again, err)
		}
		if alone, warnings, err := importTexts(importer.Options{}, file.String()); err != nil || len(alone.Today) != len(rounds) {
			t.Errorf("%s on its own: %q, %v", name, warnings, err)
		}
	}
}

func TestAFleetIsReused(t *testing.T) {
	fleet, _, _ := importTexts(importer.Options{}, vanAndLorry)
	fleet.Loads = []routing.Load{{Name: "weight", Unit: "kg"}, {Name: "volume"}}
	fleet.Vehicles[0].Capacity, fleet.Vehicles[1].Capacity = []float64{500, 5}, []float64{900, 9}
	in, warnings, err := importTexts(importer.Options{Fleet: fleet}, "id,lat,lon,volume,weight\nz,52.1,13.1,1,200\n")
	if err != nil || len(warnings) > 0 || in.Depots[0].ID != "hub" {
		t.Fatal(in, warnings, err)
	}
	for i, load := range in.Loads {
		if want := map[string]float64{"weight": 900, "volume": 9}[load.Name]; in.Vehicles[1].Capacity[i] != want {
			t.Errorf("the lorry carries %v of %v", in.Vehicles[1].Capacity, in.Loads)
		}
	}
	for table, want := range map[string]string{
		"id,lat,lon,demand\nz,52.1,13.1,1\n":          "2 loads and these stops 1",
		"id,x,y\nz,1,1\n":                             "latitudes and longitudes",
		"id,lat,lon,weight (t),volume\nz,52,13,1,1\n": "use one unit",
	} {
		if _, _, err := importTexts(importer.Options{Fleet: fleet}, table); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v", table, err)
		}
	}
}

func FuzzRoutes(f *testing.F) {
	f.Add("Route,Seq,Stop,Vehicle\nA,0,hub,Van\nA,1,a,\nA,2,hub,\nA,3,=b,\nA,4,hub,\n,,c,\n")
	f.Add("Tournée;Ordre;Nom;Départ\nNord;1;café;8h30\nSud;1;BAKERY;\n")
	f.Add("route,sequence,event,stop,place,vehicle,leave\n1,,depart,,hub,van,8:00\n1,1,stop,a,,van,9:00\n1,,reload,,hub,van,\n")
	f.Fuzz(func(t *testing.T, table string) {
		if in, _, err := importTexts(importer.Options{}, vanAndLorry, table); err == nil {
			if err := in.Validate(); err != nil {
				t.Error(err)
			}
		}
	})
}
