package importer_test

import (
	"net/url"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
)

const (
	uflLib    = "FILE: small\n2 3 0\n1 10 1 2 3\n2 20 4 5 6.5\n"
	orLibrary = " 2 3\n capacity 10.\n capacity 20.\n 7\n 1 4\n 8\n 2\n 5\n 9\n 3 6.5\n"
	costTable = "Site;Opening cost;A;B;C\nNorth;10;1;2;3\nSouth;20;4;x;6,5\n"
	oneTable  = "id,x,y,quantity,opening cost\ns,0,0,,10\nb,1,0,2,20\nc,2,0,3,\n"
)

func readSites(t *testing.T, text, query string) *facility.Instance {
	t.Helper()
	result, err := attempt(text, query)
	if err != nil {
		t.Fatalf("%.60q: %v", text, err)
	}
	return result.Instance.(*facility.Instance)
}

func TestBenchmarksOfSitesGiveARowOfCostsForEachSite(t *testing.T) {
	for _, text := range []string{uflLib, orLibrary, "2 3\n0 10\n0 20\n7 1 4\n8 2 5\n9 3 6.5"} {
		in := readSites(t, text, "")
		wantJSON(t, in.Costs, `[[1,2,3],[4,5,6.5]]`)
		wantJSON(t, in.Sites, `[{"id":"1","opening_cost":10},{"id":"2","opening_cost":20}]`)
	}
	wantJSON(t, readSites(t, orLibrary, "").Customers[2], `{"id":"3","demand":9}`)
	wantJSON(t, readSites(t, costTable, "").Costs, `[[1,2,3],[4,null,6.5]]`)
}

func TestARaggedOrBrokenCostTableIsNamed(t *testing.T) {
	for _, c := range [][4]string{
		{uflLib, "1 2 3", "1 2", "row 3: the cost table is ragged: site 1 has 2 costs"},
		{uflLib, "6.5", "-6", "row 4, cost from site 2 to customer 3: -6 is negative"},
		{uflLib, "2 20 4 5 6.5\n", "", "it ends after 1 of 2 sites"},
		{uflLib, "6.5\n", "6.5\n3 1 1 1 1\n", "row 5: the file goes on"},
		{uflLib, "2 3 0", "5000 5000 0", "too short"},
		{orLibrary, " 5\n", "", "row 6: the cost table is ragged: customer 2"},
		{orLibrary, "1 4", "1 4 4", "row 4: the cost table is ragged: customer 1"},
		{orLibrary, "3 6.5", "3", "row 9: the cost table is ragged: customer 3"},
		{costTable, ";2;3", ";2", `row 2: the cost table is ragged: site "North" has 3 entries and needs 4`},
		{costTable, ";x;", ";dear;", `row 3, B: "dear" is not a cost`},
		{costTable, "South", "North", "row 3, Site: the site's id is empty or repeated"},
	} {
		wantFaults(t, strings.Replace(c[0], c[1], c[2], 1), "", c[3])
	}
}

func TestOneTableListsSitesAndCustomers(t *testing.T) {
	in := readSites(t, oneTable, "distance-cost=1.5&currency=€&services=2&demand-cv=0.2")
	wantJSON(t, in, `{"format":1,"kind":"facility","name":"monday","currency":"€","travel":{"metric":"euclidean"},"distance_cost":1.5,"services":2,`+
		`"sites":[{"id":"s","x":0,"y":0,"opening_cost":10},{"id":"b","x":1,"y":0,"opening_cost":20}],`+
		`"customers":[{"id":"b","x":1,"y":0,"demand":2},{"id":"c","x":2,"y":0,"demand":3}],"variation":{"demand":{"law":"lognormal","cv":0.2}}}`)
	wantJSON(t, readSites(t, "x,y\n1,2\n", "kind=facility&opening-cost=5").Sites, `[{"id":"1","x":1,"y":2,"opening_cost":5}]`)

	wantFaults(t, "x,y\n1,2\n", "kind=facility", "no column gives what a site costs to open")
	wantFaults(t, "x,y,opening cost\n1,2,\n", "", "no row has an opening cost")
	wantFaults(t, "x,y,demand,opening cost\n1,2,,5\n", "", "no row has a demand")
	wantFaults(t, oneTable+"d,3,0,,\n", "", `row 5, quantity: place "d": an empty cell is no demand`)
	wantFaults(t, oneTable, "capacity=3", "capacity: an instance of the facility kind has no use for it")
	wantFaults(t, oneTable, "centrality-cost=3&services=none", "it is for a table of links", `services: "none" cannot be used`)
	wantFaults(t, uflLib, "distance-cost=2&opening-cost=1", "opening-cost: it is for a table", "distance-cost: the file gives costs")
}

func TestTwoTablesComeInEitherOrderAndMayBeMapped(t *testing.T) {
	shops := importer.File{Name: "shops.csv", Data: []byte("Customer,Lat,Lon,Kegs a year\nInn,52.1,-1.2,40\n")}
	yards := importer.File{Name: "yards.csv", Data: []byte("Name,Lat,Lon,Lease\nNorth,52.5,-1.5,\"1,500.50\"\n")}
	options, _ := importer.ParseOptions(url.Values{"kind": {"facility"}, "map": {"demand=Kegs a year", "opening_cost=Lease"}})
	for _, files := range [][]importer.File{{shops, yards}, {yards, shops}} {
		result, err := importer.Import(files, options)
		if err != nil {
			t.Fatal(err)
		}
		in := result.Instance.(*facility.Instance)
		wantJSON(t, []any{in.Sites, in.Customers}, `[[{"id":"North","lat":52.5,"lon":-1.5,"opening_cost":1500.5}],[{"id":"Inn","lat":52.1,"lon":-1.2,"demand":40}]]`)
	}
	yards.Data = []byte("Name,Lat,Lon,Opening cost\nNorth,52.5,-1.5,\n")
	_, err := importer.Import([]importer.File{shops, yards}, importer.Options{})
	if want := `yards.csv, row 2, Opening cost: site "North": an empty cell is no cost`; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestLinksMakeANetwork(t *testing.T) {
	in := readSites(t, "source,target\na,b\nb,c\n", "centrality-cost=10")
	wantJSON(t, []any{in.Travel, in.Sites}, `[{"metric":"hops","links":[["a","b"],["b","c"]]},[{"id":"b","opening_cost":10}]]`)
	wantFaults(t, "from,to\na,b\n,c\nc,d\n", "", "row 3, from: an empty cell is no node")
	wantFaults(t, "from,to\na,b\nc,d\n", "", "no node has more than one neighbour")
}
