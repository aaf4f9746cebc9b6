package routing

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A lineCase is an instance on a line, in pieces of JSON: a hub at 0, stops a, b and c at 10, 20
// and 30, and a van. The route a b c is 60 long, and with no service reaches each stop at its x.
type lineCase struct {
	hub, van, a, b, c string // more keys
	top               string // more keys of the document
	depots, vehicles  string // more entries
	travel            string
}

func (c lineCase) instance(t testing.TB) *Instance {
	t.Helper()
	more := func(text string) string { return strings.TrimSuffix(","+text, ",") }
	text := fmt.Sprintf(`{"format":1, "kind":"routing", "travel":%s,
		"depots":[{"id":"hub","x":0,"y":0%s}%s], "vehicles":[{"id":"van","depot":"hub"%s}%s],
		"stops":[{"id":"a","x":10,"y":0%s},{"id":"b","x":20,"y":0%s},{"id":"c","x":30,"y":0%s}]%s}`,
		cmp.Or(c.travel, `{"metric":"euclidean"}`), more(c.hub), more(c.depots), more(c.van), more(c.vehicles),
		more(c.a), more(c.b), more(c.c), more(c.top))
	in := new(Instance)
	if err := json.Unmarshal([]byte(text), in); err != nil {
		t.Fatal(err)
	}
	return in
}

// vanRoutes reads routes such as "a b | c", all leaving at one time.
func vanRoutes(text string, depart float64) (routes []Route) {
	for stops := range strings.SplitSeq(text, "|") {
		routes = append(routes, Route{Vehicle: "van", Depart: &depart, Stops: strings.Fields(stops)})
	}
	return routes
}

func firstRoute(plan solver.Plan) Route { return plan.Layout.(*Layout).Routes[0] }

func wantFigure(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %g, want %g", what, got, want)
	}
}

const (
	farDepot  = `{"id":"far","x":35,"y":0,"window":[50,90]}`
	noWayToB  = `{"metric":"matrix","distance":[[0,10,null,30],[10,0,null,20],[20,10,0,10],[30,20,null,0]]}`
	twoOfHalf = `"protection":{"demand":{"set":"cardinality","deviation":0.5,"gamma":2}}`
	lunchAt15 = `"break":{"window":[15,25],"duration":30}`
)

func TestEvaluatorRules(t *testing.T) {
	type line = lineCase
	for name, c := range map[string]struct {
		lineCase
		routes            string // "a b c" if empty
		depart, objective float64
		broken            string // rules and amounts
	}{
		// 7 + 2 x 60 + 30 x (60 + 20) / 60.
		"costs":        {lineCase: line{van: `"fixed_cost":7,"distance_cost":2,"hour_cost":30`, a: `"service":20`}, objective: 167},
		"empty route":  {lineCase: line{van: `"fixed_cost":7,"count":1`}, routes: "| a b c", objective: 67},
		"decimal load": {lineCase: line{van: `"capacity":[0.3]`, a: `"demand":[0.1]`, b: `"demand":[0.2]`}, objective: 60},
		// The second load is 3 + 4 against 5; the third has no limit.
		"several loads": {lineCase: line{van: `"capacity":[9,5]`, a: `"demand":[1,3,99]`, b: `"demand":[1,4]`}, objective: 60, broken: "capacity 2"},
		// After a, its 8 ride with the 5 for c. The other way round they never meet.
		"pickup first": {lineCase: line{van: `"capacity":[10]`, a: `"pickup":[8]`, c: `"demand":[5]`}, objective: 60, broken: "capacity 3"},
		"pickup last":  {lineCase: line{van: `"capacity":[10]`, a: `"pickup":[8]`, c: `"demand":[5]`}, routes: "c b a", objective: 60},
		// 20 + 60 of driving and 15 of reloading, each minute paid once. The pickup is unloaded, and a reload is no stop.
		"reload": {lineCase: line{van: `"capacity":[10],"reload":15,"hour_cost":60,"max_stops":3`, a: `"demand":[9],"pickup":[9]`, c: `"demand":[9]`},
			routes: "a hub b c", objective: 175},
		"no reload":        {routes: "a hub b c", objective: 80, broken: "reload 0"},
		"reload elsewhere": {lineCase: line{van: `"reload":1`, depots: farDepot}, routes: "a b far c", objective: 70, broken: "reload 0"},
		// The hub closes at 15: the reload is at 20, and the end at 80.
		"late reload": {lineCase: line{van: `"reload":0`, hub: `"window":[0,15]`}, routes: "a hub b c", objective: 80, broken: "depot_window 5, shift 65"},
		"window":      {lineCase: line{a: `"windows":[[40,50]]`, b: `"windows":[[0,50]]`, c: `"windows":[[0,58]]`}, objective: 60, broken: "window 2"},
		// At 10 the first window has closed, tolerance or not, so the van waits 30 for the second.
		"second window": {lineCase: line{van: `"hour_cost":60`, a: `"windows":[[0,9],[40,50],[70,80]]`, top: `"lateness":{"tolerance":5}`}, objective: 150},
		// b is 4 late and c 6, at 2 a minute; 1 of c's is past the tolerance.
		"tolerance": {lineCase: line{b: `"windows":[[0,16]]`, c: `"windows":[[0,24]]`, top: `"lateness":{"tolerance":5,"minute_cost":2}`}, objective: 80, broken: "window 1"},
		// Parking at a ends at 14. b has the same address and is free of it, so c is reached at 34.
		"parking":     {lineCase: line{a: `"parking":4,"windows":[[0,13]]`, b: `"x":10,"parking":4`, c: `"windows":[[0,34]]`}, objective: 60, broken: "window 1"},
		"early start": {lineCase: line{van: `"shift":[5,500]`, hub: `"window":[8,500]`}, objective: 60, broken: "departure 8"},
		"shift":       {lineCase: line{van: `"shift":[0,100]`}, depart: 45, objective: 60, broken: "shift 5"},
		"open route":  {lineCase: line{van: `"end":"open"`, hub: `"window":[0,32]`, c: `"service":5`}, objective: 30, broken: "shift 3"},
		// 35 of driving, and 50 minutes until the far depot opens.
		"other depot": {lineCase: line{van: `"end":"far","hour_cost":60`, depots: farDepot}, objective: 85},
		"limits": {lineCase: line{van: `"max_stops":2,"max_distance":55,"max_duration":63`, a: `"service":10`}, depart: 100, objective: 60,
			broken: "max_stops 1, max_distance 5, max_duration 7"},
		"vehicle not allowed": {lineCase: line{b: `"vehicles":["bike"]`, vehicles: `{"id":"bike","depot":"hub"}`}, objective: 60, broken: "vehicle 0"},
		"twice and too many":  {lineCase: line{van: `"count":1`}, routes: "a b c | a", objective: 80, broken: "served_twice 1, count 1"},
		"no way":              {lineCase: line{travel: noWayToB}, objective: 50, broken: "no_way 0"},
		"break missed":        {lineCase: line{van: lunchAt15}, depart: 27, objective: 60, broken: "break 2"},
		// The routes are 20 and 60 long: 80 + 0.5 x 80 x (20 + 20) / 80.
		"balance of distance": {lineCase: line{top: `"balance":{"by":"distance","weight":0.5}`}, routes: "a | b c", objective: 100},
		"balance of duration": {lineCase: line{top: `"balance":{"by":"duration"}`, a: `"service":40`}, routes: "a | b c", objective: 80},
		"balance of stops":    {lineCase: line{top: `"balance":{"by":"stops"}`}, routes: "a | b c", objective: 80 + 80.0/3},
		"balance of load":     {lineCase: line{top: `"balance":{"by":"load"}`, a: `"demand":[5]`}, routes: "a | b c", objective: 160},
		// 9 as planned, and 2 + 1.5 more.
		"demand set": {lineCase: line{van: `"capacity":[12]`, a: `"demand":[2]`, b: `"demand":[3]`, c: `"demand":[4]`, top: twoOfHalf}, objective: 60, broken: "demand_set 0.5"},
		// After a: 5 picked up, and at worst 6 for c.
		"demand set with a pickup": {lineCase: line{van: `"capacity":[10]`, a: `"pickup":[5]`, c: `"demand":[4]`, top: twoOfHalf}, objective: 60, broken: "demand_set 1"},
		// Legs cost 20, 20, 20 and 60: 120 + 0.1 x (60 + 20 / 2).
		"cost budget": {lineCase: line{van: `"distance_cost":2`, top: `"protection":{"cost":{"deviation":0.1,"gamma":1.5}}`}, objective: 127},
		// One of the legs to b is delayed by 5, and two of those to c.
		"hard time budget": {lineCase: line{b: `"windows":[[0,25]]`, c: `"windows":[[0,39]]`, top: `"protection":{"time":{"deviation":0.5,"share":0.5}}`},
			objective: 60, broken: "time_budget 1"},
	} {
		t.Run(name, func(t *testing.T) {
			plan := newEvaluator(c.instance(t)).plan(vanRoutes(cmp.Or(c.routes, "a b c"), c.depart), 1)
			wantFigure(t, "objective", plan.Objective, c.objective, 1e-9)
			var broken []string
			for _, v := range plan.Violations {
				broken = append(broken, fmt.Sprint(v.Rule, " ", v.Amount))
				t.Log(v.Message)
			}
			if got := strings.Join(broken, ", "); got != c.broken {
				t.Errorf("violations %q, want %q", got, c.broken)
			}
			if _, err := json.Marshal(plan); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestEvaluatorPlacesTheBreak(t *testing.T) {
	for name, c := range map[string]struct {
		lineCase
		start, end float64
	}{
		"none if back in time": {lineCase{van: `"break":{"window":[15,60],"duration":30}`}, -1, 60},
		// On the legs to b and to c alike it costs 30 minutes, so it goes on the later.
		"as late as may be": {lineCase{van: lunchAt15}, 20, 90},
		"hidden in a wait":  {lineCase{van: lunchAt15, b: `"windows":[[60,70]]`}, 15, 100},
		// a is served from 10 to 30, through the whole window, so the van rests from 15 to 45 before it.
		"never in a service": {lineCase{van: lunchAt15, a: `"service":20`}, 15, 115},
		// Resting before b would end the day at 100, but start b at 50, after it closes.
		"keeps a window": {lineCase{van: `"break":{"window":[15,45],"duration":30}`, b: `"windows":[[40,45]]`}, 40, 110},
		"on leaving":     {lineCase{van: `"break":{"window":[0,5],"duration":30}`}, 0, 90},
	} {
		plan := newEvaluator(c.instance(t)).plan(vanRoutes("a b c", 0), 0)
		route := firstRoute(plan)
		wantFigure(t, name+": start", *cmp.Or(route.BreakStart, new(-1.0)), c.start, 0)
		wantFigure(t, name+": end", route.End, c.end, 0)
		wantFigure(t, name+": violations", float64(len(plan.Violations)), 0, 0)
	}
}

func TestEvaluatorDescribesARoute(t *testing.T) {
	in := lineCase{
		van: `"count":3,"reload":6,"break":{"window":[40,50],"duration":7}`, top: `"lateness":{"tolerance":5}`,
		a: `"demand":[0.1],"pickup":[4],"parking":2,"service":3,"windows":[[20,30]]`,
		b: `"demand":[0.2]`, c: `"demand":[0.1],"windows":[[0,73]]`,
	}.instance(t)
	plan := newEvaluator(in).plan(vanRoutes("a hub b c", 5), 0)
	got, _ := json.Marshal(firstRoute(plan))
	want := `{"vehicle":"van","depart":5,"stops":["a","hub","b","c"],"cost":80,"distance":80,"load":[4],` +
		`"end":106,"driving":80,"waiting":3,"service":11,"break":7,"break_start":40,"visits":[` +
		`{"distance":10,"arrive":15,"start":20,"leave":23,"window":[20,30],"load":[4]},` +
		`{"distance":10,"arrive":33,"start":33,"leave":39,"load":[0.3]},` +
		`{"distance":20,"arrive":66,"start":66,"leave":66,"load":[0.1]},` +
		`{"distance":10,"arrive":76,"start":76,"leave":76,"window":[0,73],"late":3,"load":[0]}]}`
	if string(got) != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	notes := []string{"The plan does not need 2 vehicles of type van: it uses 1 of 3.", "Service starts late at 1 stop, by 3 minutes in all."}
	if !slices.Equal(plan.Notes, notes) {
		t.Errorf("notes %q", plan.Notes)
	}
}

func TestEvaluatorObjectivesByLevel(t *testing.T) {
	// The legs are 10 long and may take 4, 3 and 2 more. With 0, 1, 2 and 3 of them delayed, c starts
	// at 45, 47, 47 and 49 (Toklu 2014), and it closes at 46 or 48.
	const delays = `"deviation":[[0,4,0,0],[0,0,3,0],[0,0,0,2],[9,0,0,0]],"share":1`
	never, levels := math.Inf(1), []float64{0, 1.0 / 3, 2.0 / 3, 1}
	for _, c := range []struct {
		closes, penalty string
		want            document.Row
	}{
		{"46", `,"late_penalty":[1,2,30]`, document.Row{60, 90, 90, 90}},
		{"48", `,"late_penalty":30`, document.Row{60, 60, 60, 90}},
		{"48", "", document.Row{60, 60, 60, never}},
	} {
		in := lineCase{a: `"service":5`, b: `"service":5,"windows":[[30,99]]`, c: `"windows":[[0,` + c.closes + `]]`,
			top: `"protection":{"time":{` + delays + c.penalty + `}}`}.instance(t)
		if got := newEvaluator(in).objectives(vanRoutes("a b c", 0), levels); !slices.Equal(got, c.want) {
			t.Errorf("closing at %s: %v, want %v", c.closes, got, c.want)
		}
	}
}

func TestEvaluatorExplainsUnservedStops(t *testing.T) {
	const truck = `{"id":"truck","depot":"hub","capacity":[12]}`
	for name, c := range map[string]struct {
		lineCase
		reason, says string
	}{
		"heavy":       {lineCase{van: `"capacity":[10]`, vehicles: truck, b: `"demand":[14]`, top: `"loads":[{"name":"weight","unit":"kg"}]`}, "too_large", "14 kg against a capacity of 12"},
		"worst case":  {lineCase{van: `"capacity":[10]`, b: `"demand":[8]`, top: twoOfHalf}, "too_large", "level 1: at worst 12"},
		"no way":      {lineCase{travel: noWayToB}, "no_way", "from hub to b"},
		"closes":      {lineCase{b: `"windows":[[0,15]]`}, "window", "at 20 at the earliest, and must by 15"},
		"clock times": {lineCase{hub: `"lat":0,"lon":0,"window":[530,900]`, b: `"lat":0,"lon":0,"windows":[[480,510]]`, travel: `{"metric":"geo"}`}, "window", "08:50 at the earliest, and must by 08:30"},
		"delays":      {lineCase{b: `"windows":[[0,25]]`, top: `"protection":{"time":{"deviation":0.5,"share":1}}`}, "window", "level 1: service may start at 30"},
		"no vehicle":  {lineCase{b: `"vehicles":["bike"]`, vehicles: `{"id":"bike","depot":"hub","count":0}`}, "no_vehicle", "allow another type"},
		"far":         {lineCase{van: `"max_distance":39`}, "max_distance", "40 long, against a limit of 39"},
		"long":        {lineCase{van: `"max_duration":39`, b: `"windows":[[300,400]]`}, "max_duration", "40 minutes"},
		"shift":       {lineCase{van: `"shift":[0,100]`, b: `"windows":[[90,95]]`}, "shift", "ends at 110"},
		"no room":     {lineCase{van: `"count":1,"max_duration":40`, b: `"windows":[[300,400]]`}, "no_room", "One more van"},
		"left out":    {lineCase{van: `"count":1`, vehicles: truck}, "left_out", "a free truck"},
	} {
		unserved := newEvaluator(c.instance(t)).plan(vanRoutes("a c", 0), 1).Unserved
		if len(unserved) != 1 || unserved[0].Stop != "b" || unserved[0].Reason != c.reason || !strings.Contains(unserved[0].Message, c.says) {
			t.Errorf("%s: %+v", name, unserved)
		}
	}
}
