package importer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
)

func readStreets(t *testing.T, text, query string) *arc.Instance {
	t.Helper()
	result, err := attempt(text, query)
	if err != nil {
		t.Fatalf("%.60q: %v", text, err)
	}
	return result.Instance.(*arc.Instance)
}

const (
	spanishCARP = ` NOMBRE : tiny
 COMENTARIO : 99 (cota superior)
 VERTICES : 3
 ARISTAS_REQ : 2
 ARISTAS_NOREQ : 1
 VEHICULOS : 1
 CAPACIDAD : 5
 TIPO_COSTES_ARISTAS : EXPLICITOS
 COSTE_TOTAL_REQ : 12
 LISTA_ARISTAS_REQ :
 ( 1, 2)  coste 3 demanda 4
 ( 2, 3)  coste 4 demanda 2
 LISTA_ARISTAS_NOREQ :
 ( 1, 3)  coste 5
 DEPOSITO :   2
`
	englishCARP = "NAME : tiny\nVERTICES : 3\nDEPOT : 2\nREQUIRED EDGES : 2\nNON-REQUIRED EDGES : 1\nVEHICLES : 1\nCAPACITY : 5\n" +
		"TOTAL COST OF REQUIRED EDGES : 7\nNODES  COST  DEMAND\n1 2 3 4\n2 3 4 2\n1 3 5 0\nEND"

	twoStreets = "Street,From,To,Length (m),Salt (kg)\nMill Lane,Yard,B,300,30\nHigh Street,B,C,450,60\n"
)

func TestBothCARPDialectsGiveOneInstance(t *testing.T) {
	for _, text := range []string{spanishCARP, englishCARP, strings.ReplaceAll(englishCARP, "\n", "\r\n")} {
		wantJSON(t, readStreets(t, text, ""), `{"format":1,"kind":"arc","name":"tiny","depot":"2","capacity":5,"nodes":[{"id":"1"},{"id":"2"},{"id":"3"}],`+
			`"streets":[{"id":"1","from":"1","to":"2","cost":3,"demand":4},{"id":"2","from":"2","to":"3","cost":4,"demand":2},{"id":"3","from":"1","to":"3","cost":5}]}`)
	}
}

func TestCARPFaultsNameTheirRows(t *testing.T) {
	wantFaults(t, strings.NewReplacer("1 2 3 4", "1 9 3 4", "2 3 4 2", "2 3 -4 2").Replace(englishCARP), "", `row 10, to: "9" is no vertex`, "row 11, cost: -4 is negative")
	wantFaults(t, strings.Replace(englishCARP, "1 3 5 0\nEND", "", 1), "", `row 5, NON-REQUIRED EDGES: it says "1", and the file lists 0`)
	wantFaults(t, strings.Replace(spanishCARP, " demanda 2", "", 1), "", "row 12: it is no edge of LISTA_ARISTAS_REQ")
	wantFaults(t, strings.Replace(spanishCARP, " DEPOSITO :   2", "", 1), "", "DEPOSITO: it is missing")
}

func TestAStreetRowWithNoDemandIsNamed(t *testing.T) {
	result, err := attempt(twoStreets+"Back Lane,C,Yard,200,0\nCorn Street,C,B,310\n", "")
	if err != nil {
		t.Fatal(err)
	}
	if warnings := strings.Join(result.Warnings, "\n"); !strings.Contains(warnings, "Rows with no demand: 5.") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestArcOptionsApplyOrAreRefused(t *testing.T) {
	in := readStreets(t, englishCARP, "capacity=9&vehicles=2&depot-node=3&demand-cv=10%25&hard-limit=20")
	wantJSON(t, []any{in.Capacity, in.Vehicles, in.Depot, in.Variation, in.SoftLimit}, `[9,2,"3",{"demand":{"law":"lognormal","cv":0.1}},{"route_cost":20,"hard":true}]`)
	wantJSON(t, readStreets(t, englishCARP, "soft-limit=900&penalty=5,1000,2,80").SoftLimit, `{"route_cost":900,"step":5,"weight":1000,"power":2,"max_penalty":80}`)
	for query, want := range map[string]string{
		"penalty=1,2,3,4": "give a soft limit too", "soft-limit=9&penalty=1,2,3": "give the step", "soft-limit=9&penalty=1,2,x,3,4": "give the step",
		"travel-cv=0.1": "travel-cv: an instance of the arc kind has no use", "depot=1,2": "names its own depot", "capacity=1,2": "one load",
		"depot-node=4": `no street ends at "4"`, "soft-limit=1&hard-limit=2": "one of the two", "soft-limit=-1": "above 0",
		"demand-per-km=3": "it is for an area", "kind=routing": "the file is of the arc kind", "streets=all": "it is for an area",
	} {
		wantFaults(t, englishCARP, query, want)
	}
	wantFaults(t, twoStreets, "demand-cv=0.2", "capacity: demand varies")
	wantFaults(t, twoStreets, "depot=50,8", "no coordinates")
	wantFaults(t, twoStreets, "map=window=To", "a table of the arc kind has no window")
	wantFaults(t, "lat,lon\n52.51,13.41\n", inBerlin+"&soft-limit=5", "soft-limit: an instance of the routing kind has no use")
}

func TestTablesOfStreets(t *testing.T) {
	for _, c := range []struct{ text, query, want string }{
		{twoStreets, "depot-node=B", "B m kg: Yard-B 300/30, B-C 450/60"},
		{"Winterdienst\n\nStraße;Von;Nach;Länge (km);Menge;Einbahn\nA;1;2;0,5;3;ja\nB;3;2;1,25;0;-1\nSumme;;;1,75;3;\n", "", "1 km : 1>2 0.5/3, 2>3 1.25/0 passed"},
		{"from,to,length,serve\nA,Depot,200 m,x\nA,B,100 m,\n", "demand-per-km=50", "Depot m : A-Depot 200/10, A-B 100/0 passed"},
		{"from,to,length,salt (kg)\n,,km,kg\n1,2,3,4\n", "", "1 km kg: 1-2 3/4"},
		{"p,q,r\n1,2,7\n", "kind=arc&map=from=p&map=to=q&map=cost=r", "1  : 1-2 7/7"},
		{"x1,y1,x2,y2\n0,0,3,4\n3,0,3,4\n", "depot=3,1", "3  : 1-2 5/5, 3-2 4/4"},
		{"name,wkt\nA,\"LINESTRING (8 50, 8 50.01, 8 50.02)\"\n", "", "1 km km: 1-2 2.224/2.224 [[50.01 8]]"},
		{`{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"demand": 4, "oneway": true},
			"geometry": {"type": "LineString", "coordinates": [[8, 50], [8, 50.01]]}}]}`, "", "1 km : 1>2 1.112/4"},
	} {
		in := readStreets(t, c.text, c.query)
		var streets []string
		for _, s := range in.Streets {
			text := fmt.Sprintf("%s%s%s %g/%g", s.From, map[bool]string{false: "-", true: ">"}[s.OneWay], s.To, s.Cost, s.Demand)
			if !s.NeedsService() {
				text += " passed"
			}
			if s.Shape != nil {
				text += fmt.Sprint(" ", s.Shape)
			}
			streets = append(streets, text)
		}
		if got := fmt.Sprintf("%s %s %s: %s", in.Depot, in.Currency, in.Unit, strings.Join(streets, ", ")); got != c.want {
			t.Errorf("%.30q: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestStreetFaultsComeInOnePass(t *testing.T) {
	wantFaults(t, "id,from,to,length,demand,one way\na,1,,5,1,\nb,1,2,,1,\nc,2,3,4,-1,maybe\n", "",
		`row 2, to: street "a": an empty cell names no junction`, "row 3, length", "row 4, demand", `row 4, one way: street "c": "maybe"`)
	wantFaults(t, "street,from,length\nA,1,5\n", "kind=arc", "there is no to column")
	wantFaults(t, "from,to,demand\n1,2,5\n", "kind=arc", "no column gives the streets' lengths")
}

func TestJunctionsMayHaveATableOfTheirOwn(t *testing.T) {
	files := []importer.File{{Name: "streets.csv", Data: []byte(twoStreets)}, {Name: "nodes.csv", Data: []byte("id,lat,lon\nYard,50.001,8.001\nB,50.002,8.001\n")}}
	if _, err := importer.Import(files, importer.Options{}); err == nil || !strings.Contains(err.Error(), `nodes.csv: streets end at junctions that it lacks: add a row for "C"`) {
		t.Errorf("got %v", err)
	}
	files[1].Data = append(files[1].Data, "C,50.003,8.002\n"...)
	result, err := importer.Import(files, importer.Options{Depot: &[2]float64{50.003, 8.003}})
	if err != nil {
		t.Fatal(err)
	}
	in := result.Instance.(*arc.Instance)
	wantJSON(t, []any{in.Depot, in.Nodes[2]}, `["C",{"id":"C","lat":50.003,"lon":8.002}]`)
}

func TestStopsWithAWindowAndADistanceAreNoStreets(t *testing.T) {
	wantJSON(t, read(t, "street,lat,lon,from,to,distance\nMill Lane,52.51,13.41,8:00,9:00,4\n", inBerlin).Stops[0].Windows, "[[480,540]]")
}
