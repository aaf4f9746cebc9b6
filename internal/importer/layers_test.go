package importer_test

import (
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
)

func readAs[T solver.Instance](t *testing.T, text, query string) T {
	t.Helper()
	result, err := attempt(text, "depot=0,0&"+query)
	if err != nil {
		t.Fatalf("%.60q: %v", text, err)
	}
	return result.Instance.(T)
}

func TestATableOfOrdersIsAWeek(t *testing.T) {
	in := readAs[*week.Instance](t, `id,x,y,quantity,First day,Last day,chance,caps
a,1,1,5,Mon,Wed,,
b,2,2,6,,Tuesday,100%,
c,3,3,7,Tue,Tue,30%,north: 1; all: 2
d,4,4,8,Wed,Thu,,North; all
`, "capacity=20")
	wantJSON(t, in.Orders, `[{"id":"a","stop":"a","quantity":5,"days":[1,3]},{"id":"b","stop":"b","quantity":6,"days":[1,2]}]`)
	wantJSON(t, in.Potential, `[{"id":"c","stop":"c","quantity":7,"days":[2,2],"chance":0.3},{"id":"d","stop":"d","quantity":8,"days":[3,4]}]`)
	wantJSON(t, in.Caps, `[{"name":"north","orders":["c","d"],"limit":1},{"name":"all","orders":["c","d"],"limit":2}]`)
	wantJSON(t, in.DayNames, `["Monday","Tuesday","Wednesday","Thursday"]`)

	in = readAs[*week.Instance](t, "x,y,quantity,days\n1,1,5,2-4\n", "kind=week&horizon=6&capacity=20")
	wantJSON(t, []any{in.Orders[0].Days, in.Horizon}, `[[2,4],6]`)
}

func TestRegularsListOrTickTheirDays(t *testing.T) {
	for _, table := range []string{
		"id,x,y,days\na,1,1,\"Mon, Wed\"\nb,2,2,Tue-Wed\n",
		"id;x;y;Monday;Tuesday;Wednesday\na;1;1;x;;yes\nb;2;2;0;1;X\n",
	} {
		in := readAs[*consistent.Instance](t, table, "kind=consistent&max-spread=1h15&waiting=yes")
		wantJSON(t, []any{in.Days, in.DayNames, in.MaxSpread, in.Waiting}, `[[["a"],["b"],["a","b"]],["Monday","Tuesday","Wednesday"],75,true]`)
	}
}

func TestPromisesComeFromColumnsOrForAll(t *testing.T) {
	in := readAs[*promise.Instance](t, "id,x,y,promise width,promise options\na,1,1,45,\nb,2,2,,\"8:00-10:00, 10:00-12:00\"\nc,3,3,,\n", "promise-width=90")
	wantJSON(t, []any{in.Stops[0].PromiseWidth, in.Stops[1].PromiseOptions, in.Stops[2].PromiseWidth}, `[45,[[480,600],[600,720]],90]`)
}

func TestPastOrdersAreScenarios(t *testing.T) {
	result, err := importer.Import([]importer.File{
		{Name: "shops.csv", Data: []byte("id,x,y,demand\na,1,1,5\nb,2,2,5\n")},
		{Name: "history.csv", Data: []byte("date,stop,quantity\n2026-03-02,a,4\n2026-03-02,b,6\n2026-03-03,a,7\n")},
	}, importer.Options{Kind: promise.Kind, Depot: &[2]float64{}, Capacity: []float64{20}})
	if err != nil {
		t.Fatal(err)
	}
	var demands [][]float64
	for _, scenario := range result.Instance.(*promise.Instance).Planned() {
		demands = append(demands, scenario.Demand)
	}
	wantJSON(t, demands, `[[7,0],[4,6]]`)
}

func TestAnyTableCanHaveFallbackPlans(t *testing.T) {
	in := readAs[*fallback.Instance](t, "x,y\n1,1\n", "kind=fallback&alternatives=3&deviation=40%25&gamma=1.5")
	wantJSON(t, []any{in.Alternatives, in.Protection}, `[3,{"cost":{"deviation":0.4,"gamma":1.5}}]`)
}

func TestBadCellsAndOptionsOfTheLayers(t *testing.T) {
	const orders = "x,y,first day,last day,chance,caps\n1,1,1,2,,\n"
	for _, c := range []struct{ text, query, fault string }{
		{orders + "2,2,3,2,,\n", "", "is before the first day"},
		{orders + "2,2,1,soon,,\n", "", `"soon"`},
		{orders + "2,2,1,2,130%,\n", "", "is not a chance"},
		{orders + "2,2,1,2,,north\n", "", "no row says how many"},
		{orders + "2,2,1,2,,north: 1\n3,3,1,2,,north: 2\n", "", "differs from an earlier row"},
		{orders, "horizon=1", "give at least 2"},
		{orders, "max-spread=5", "max-spread"},
		{"x,y\n1,1\n", "kind=week", "the last day"},
		{"x,y\n1,1\n", "kind=consistent", "on which days a stop is visited"},
		{"x,y,Mon,Tue\n1,1,x,perhaps\n", "kind=consistent", "is not a yes or a no"},
		{"x,y,days\n1,1,Mon\n", "kind=consistent&waiting=often", "give yes or no"},
		{"x,y,window,promise width\n1,1,8:00-9:00,90\n", "", "is longer than the stop is open"},
		{"x,y,promise width,promise options\n1,1,60,8:00-9:00\n", "", "give one of the two"},
		{"x,y\n1,1\n", "kind=fallback&alternatives=11", "10"},
		{"x,y\n1,1\n", "gamma=2", "gamma"},
	} {
		wantFaults(t, c.text, "depot=0,0&"+c.query, c.fault)
	}
}
