package importer_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
)

const (
	archetti = " 3 2 40\r\n 1 0.0 0.0 50 20 .30\r\n 2 3.0 4.0 10 30 0 10 .23\r\n 3 6.0 8.0 5 15 2 5 .1\r\n"
	tanks    = "id,x,y,stock,tank size,daily use,reserve,holding cost\nsupplier,0,0,,,,,\na,3,4,10,30,8,2,0.5\nb,6,8,5,15,4,,\n"
)

func readRefills(t *testing.T, text, query string) *inventory.Instance {
	t.Helper()
	result, err := attempt(text, query)
	if err != nil {
		t.Fatalf("%.60q: %v", text, err)
	}
	return result.Instance.(*inventory.Instance)
}

func TestBenchmarksOfRefillsDifferInTheirVehicles(t *testing.T) {
	wantJSON(t, readRefills(t, archetti, ""), `{"format":1,"kind":"inventory","name":"monday","periods":2,"travel":{"metric":"euclidean","rounding":"nearest"},`+
		`"vehicles":{"count":1,"capacity":40},"supplier":{"id":"1","x":0,"y":0,"stock":50,"output":20,"holding_cost":0.3},"clients":[`+
		`{"id":"2","x":3,"y":4,"stock":10,"tank_size":30,"use":10,"holding_cost":0.23},{"id":"3","x":6,"y":8,"stock":5,"reserve":2,"tank_size":15,"use":5,"holding_cost":0.1}]}`)
	wantJSON(t, readRefills(t, strings.Replace(archetti, "40", "40\t3", 1), "").Vehicles, `{"count":3,"capacity":40}`)
}

func TestABrokenBenchmarkOfRefillsIsNamed(t *testing.T) {
	for _, c := range [][3]string{
		{" 3 2 40", "4 2 40", "it has 2 of 3 rows for the clients"},
		{" 3 2 40", "2 2 40", "row 4: the file goes on"},
		{" 3 2 40", "3 0 40", "row 1, periods"},
		{" 3 2 40", "3 2 40 1.5", "row 1, vehicles"},
		{"10 30 0", "31 30 0", "row 3, maximum: 30 is under"},
		{"2 5 .1", "2 -5 .1", "row 4, use: -5 is negative"},
		{"2 5 .1", "2 5", "row 4: it has 7 values"},
		{" 3 6.0", "2 6.0", `"2" is the number of row 3 too`},
	} {
		wantFaults(t, strings.Replace(archetti, c[0], c[1], 1), "", c[2])
	}
}

func TestATableOfClientsWithEveryOption(t *testing.T) {
	in := readRefills(t, tanks, "periods=5&policy=order_up_to&capacity=40&vehicles=2&distance-cost=1.5&time-limit=4h30&late-penalty=50&travel-spread=50%25"+
		"&holding-cost=0.1&supplier-stock=100&supplier-output=9&supplier-holding-cost=0.05&currency=€&depot=1,2")
	wantJSON(t, in, `{"format":1,"kind":"inventory","name":"monday","currency":"€","periods":5,"policy":"order_up_to","travel":{"metric":"euclidean"},`+
		`"vehicles":{"count":2,"capacity":40,"distance_cost":1.5},"supplier":{"id":"supplier","x":1,"y":2,"stock":100,"output":9,"holding_cost":0.05},"clients":[`+
		`{"id":"a","x":3,"y":4,"stock":10,"reserve":2,"tank_size":30,"use":8,"holding_cost":0.5},{"id":"b","x":6,"y":8,"stock":5,"tank_size":15,"use":4,"holding_cost":0.1}],`+
		`"time_limit":270,"late_penalty":50,"variation":{"travel":{"law":"uniform","spread":0.5}}}`)
}

func TestClientsAreReadAsPlannersKeepThem(t *testing.T) {
	const plain = `[{"id":"a","x":3,"y":4,"stock":450,"tank_size":1000,"use":12.5}]`
	for _, c := range [][3]string{
		{"Kunde;x;y;Füllstand (l);Tankgröße (Liter);Verbrauch (l/Tag)\na;3;4;450;1000;12,5\n", "", plain},
		{"id,x,y,level (%),tank capacity,usage\na,3,4,45,1000,12.5\n", "", plain},
		{"id,x,y,stock,capacity,demand\na,3,4,45%,1000,12.5\n", "", plain},
		{"id,x,y,now,full,burn per week\na,3,4,450,1000,12.5\n", "&kind=inventory&map=stock=now&map=tank_size=full&map=use=burn per week", plain},
		{"id,x,y,stock,tank size,use,use 1,use 2\na,3,4,450,1000,7,,9\n", "", strings.Replace(plain, "12.5", "[7,9]", 1)},
		{"id,x,y,stock,tank size,Sat,Sun,Mon\na,3,4,450,1000,1,0,3\n", "", strings.Replace(plain, "12.5", "[1,0,3]", 1)},
	} {
		wantJSON(t, readRefills(t, c[0], "depot=0,0"+c[1]).Clients, c[2])
	}
	in := readRefills(t, "name,x,y,stock (litres),tank size,use,output\nDepot,0,0,900,,,50\nInn,3,4,1 l,5,2,\n", "")
	wantJSON(t, []any{in.Unit, in.Periods, in.Supplier}, `["l",7,{"id":"supplier","name":"Depot","x":0,"y":0,"stock":900,"output":50}]`)
	// One such column does not take a table of stops from routing.
	wantJSON(t, read(t, "x,y,demand,stock\n3,4,5,6\n", "depot=0,0").Stops[0].Demand, "[5]")
}

func TestClientsAreFoundAmongAWorkbooksSheets(t *testing.T) {
	book := excelize.NewFile()
	_ = book.SetSheetRow("Sheet1", "A1", &[]any{"Notes", "for this week"})
	_, _ = book.NewSheet("Tanks")
	_ = book.SetSheetRow("Tanks", "A1", &[]any{"x", "y", "Stock", "Tank size", "Daily use"})
	_ = book.SetSheetRow("Tanks", "A2", &[]any{3, 4, 1.125, 30, 8})
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	result, err := importer.Import([]importer.File{{Data: data.Bytes()}}, importer.Options{Depot: &[2]float64{}, Capacity: []float64{9}})
	if err != nil {
		t.Fatal(err)
	}
	wantJSON(t, []any{result.Instance.(*inventory.Instance).Clients, result.Warnings},
		`[[{"id":"1","x":3,"y":4,"stock":1.125,"tank_size":30,"use":8}],["The sheet \"Sheet1\" is not used."]]`)
}

func TestEveryFaultyClientIsNamedInOnePass(t *testing.T) {
	wantFaults(t, "id,x,y,stock,tank size,use,reserve\na,1,1,40,30,8,\nb,1,1,,30,lots,\nc,1,1,120%,30,,31\nd,1,,1,-3,1,\n", "",
		"depot: ", `row 5, y: client "d"`, `row 2, stock: client "a": "40" is more than the tank holds, which is 30`, `row 3, stock: client "b": an empty cell`,
		`row 3, use: client "b": "lots" is not a number`, `row 4, stock: client "c": "120%" is no share`, "row 4, reserve", "row 4, use", "row 5, tank size")
}

func TestColumnsThatCouldBeMisreadAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		strings.Replace(tanks, "0,0,,", "0,0,lots,", 1):           `supplier "supplier": "lots" is not a number`,
		"x,y,stock,tank size\n1,1,5,9\n":                          "no column gives what each client uses",
		"x,y,stock,tank size,usage (l/week)\n1,1,5,9,2\n":         "it is no figure for a day",
		"x,y,stock (l),tank size (m3),use\n1,1,5,9,2\n":           "give all quantities in one unit",
		"x,y,stock,tank size,use\n1,1,0.45,900,2\n2,2,1,900,2\n":  "look like shares of the tank",
		"x,y,stock,tank size,use 1,use 3\n1,1,5,9,2,2\n":          "period 2 should come next",
		"x,y,stock,tank size,use,output\n1,1,5,9,2,4\n":           "only the supplier has",
		"id,x,y,stock,tank size,use\nsupplier,1,1,,,\n":           "it has no clients",
		strings.Replace(tanks, "b,6,8,5,15,4", "depot,1,1,,,", 1): "row 2 is where the vehicles start already",
	} {
		if _, err := attempt(text, "depot=0,0"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestOptionsOfRefillsApplyOrAreRefused(t *testing.T) {
	wantFaults(t, tanks, "demand-cv=0.2&services=2", "demand-cv: an instance of the inventory kind has no use", "services: ")
	wantFaults(t, tanks, "policy=full&periods=61&capacity=1,2&vehicles=101&supplier-output=5&late-penalty=9&travel-spread=2",
		"policy: ", "periods: ", "capacity: ", "vehicles: ", "supplier-stock: ", "late-penalty: no tour is late", "travel-spread: ")
	wantFaults(t, tanks, "time-limit=soon&travel-cv=0.1&travel-spread=0.1", "time-limit: ", "give one of the two")
	wantFaults(t, archetti, "holding-cost=1", "it is for a table of clients")
	wantFaults(t, archetti, "depot=0,0", "names its own depot")
	wantFaults(t, "x,y,stock,tank size,use 1\n1,1,5,9,2\n", "depot=0,0&periods=3", "figures for each of 1 period")
	wantFaults(t, smallVRP, "periods=3", "periods: an instance of the routing kind has no use")
	wantJSON(t, readRefills(t, archetti, "travel-cv=0.2").Variation, `{"travel":{"law":"lognormal","cv":0.2}}`)
	wantJSON(t, readRefills(t, archetti, "travel-spread=0").Variation, "null")
}
