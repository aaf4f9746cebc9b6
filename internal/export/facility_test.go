package export_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
)

func TestAPlanOfSitesIsWrittenFromItsOpenSitesAlone(t *testing.T) {
	instance, err := kinds.Decode([]byte(`{"kind": "facility", "name": "Depots", "travel": {"metric": "matrix", "distance": [[2, 3, null], [1, 1, 1]]},
		"sites": [{"id": "n", "name": "=North", "lat": 50, "lon": 8, "opening_cost": 10}, {"id": "s", "lat": 49, "lon": 8, "opening_cost": 99}],
		"customers": [{"id": "a", "name": "Inn", "lat": 50.1, "lon": 8.2, "demand": 4}, {"id": "b", "lat": 50.2, "lon": 8}, {"id": "c", "lat": 49, "lon": 7}]}`))
	if err != nil {
		t.Fatal(err)
	}
	pool, err := solver.DecodePool([]byte(`{"plans": [{"open": ["n"]}]}`), instance)
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(strings.NewReader(write(t, "xlsx", instance, pool)))
	if err != nil {
		t.Fatal(err)
	}
	sites, _ := book.GetRows("Sites")
	for text, parts := range map[string][]string{
		write(t, "csv", instance, pool):     {"a,Inn,50.1,8.2,4,1,n,'=North,2,8,\n", "c,,49,7,1,,,,,,\"No open site has a way"},
		write(t, "geojson", instance, pool): {`"coordinates":[8,50]`, `"coordinates":[[[8,50],[8.2,50.1]],[[8,50],[8,50.2]]]`},
		write(t, "json", instance, pool):    {`"cost": 21`},
		write(t, "routing", instance, pool): {`"kind": "routing"`, `"depots": [{"id":"n"`},
		strings.Join(sites[1], "|"):         {"n|=North|50|8|1|2|5|10.00|11.00|2.50|3.00"},

		strings.Join(pages(t, write(t, "pdf", instance, pool)), ""):    {"1 · =North (n)", "Inn (a)", "Left out"},
		strings.Join(pages(t, write(t, "report", instance, pool)), ""): {"1 open site", "From a matrix"},
	} {
		for _, part := range parts {
			if !strings.Contains(text, part) {
				t.Errorf("no %q in:\n%s", part, text)
			}
		}
	}
}
