package handlers

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"path"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// everyRule has awkward ids and digits, and lacks its closing brace so that uncertainty can follow.
const everyRule = `{"kind": "routing", "name": "Rules", "travel": {"metric": "geo", "speed": 40, "detour": 1.2},
	"loads": [{"name": "weight", "unit": "kg"}, {"name": "pallets"}],
	"depots": [{"id": "hub", "name": " Hub ", "lat": 1.000000123, "lon": 1, "window": [360.25, 2000]}, {"id": "b & \"c\"", "lat": 1.2, "lon": -1}],
	"vehicles": [{"id": "van", "depot": "hub", "end": "hub", "count": 2, "capacity": [1200.125, 3], "fixed_cost": 0.1, "distance_cost": 0,
			"hour_cost": 20, "shift": [1320, 1800], "max_stops": 9, "max_duration": 400.5, "max_distance": 90,
			"break": {"window": [1560, 1620], "duration": 30}, "reload": 0},
		{"id": "e bike", "depot": "b & \"c\"", "end": "open", "count": 0}],
	"stops": [{"id": "a", "lat": 1.1, "lon": 1, "demand": [10, 1], "pickup": [2, 0], "parking": 3, "service": 5, "priority": 2,
			"windows": [[1330, 1400], [1500, 1600]], "vehicles": ["van"]},
		{"id": "b", "lat": 1.1, "lon": 1, "demand": [30, 1]}],
	"balance": {"by": "stops", "weight": 0.5}, "lateness": {"tolerance": 10, "minute_cost": 0.2}`

const plainVariation = `"variation": {"demand": {"law": "normal", "cv": 0.2}}`

func (s *site) uploadRules(uncertainty string) string {
	s.t.Helper()
	return s.next(s.upload("rules.json", everyRule+", "+uncertainty+"}", nil))
}

func attribute(n *html.Node, key string) (string, bool) {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val, true
		}
	}
	return "", false
}

// A shownForm is what a browser would post from a page, and the faults by the field that they stand beside.
type shownForm struct {
	url.Values
	faults map[string]string
}

func (s *site) formOf(page *httptest.ResponseRecorder) shownForm {
	s.t.Helper()
	root, err := html.Parse(strings.NewReader(page.Body.String()))
	s.must(err)
	form := shownForm{url.Values{}, map[string]string{}}
	for n := range root.Descendants() {
		name, _ := attribute(n, "name")
		value, _ := attribute(n, "value")
		id, _ := attribute(n, "id")
		_, selected := attribute(n, "selected")
		_, checked := attribute(n, "checked")
		kind, _ := attribute(n, "type")
		switch {
		case n.Data == "input" && (kind != "checkbox" || checked):
			form.Add(name, value)
		case n.Data == "textarea" && n.FirstChild != nil:
			form.Add(name, n.FirstChild.Data)
		case n.Data == "option" && (selected || n.PrevSibling == nil):
			name, _ = attribute(n.Parent, "name")
			form.Set(name, value)
		case strings.HasSuffix(id, "-fault") && n.FirstChild != nil:
			form.faults[strings.TrimSuffix(id, "-fault")] = n.FirstChild.FirstChild.Data
		}
	}
	return form
}

// submit posts a form with some changes, written as a query.
func (s *site) submit(instance string, form shownForm, changes string) *httptest.ResponseRecorder {
	s.t.Helper()
	changed, err := url.ParseQuery(changes)
	s.must(err)
	for name, values := range form.Values {
		if !changed.Has(name) {
			changed[name] = values
		}
	}
	return s.post(instance+"/runs", changed.Encode())
}

func (s *site) started(answer *httptest.ResponseRecorder) (store.LoadedRun, *routing.Instance) {
	s.t.Helper()
	run, err := s.db.LoadRun(storetest.Context(s.t), path.Base(s.next(answer)))
	s.must(err)
	return run, run.Instance.(*routing.Instance)
}

func TestUntouchedFormChangesNothing(t *testing.T) {
	s := newSite(t)
	const matrix = `[[0, 1, 2, 3], [1, 0, 2, 3], [1, 2, 0, 3], [1, 2, 3, 0]]`
	for _, uncertainty := range []string{
		`"variation": {"demand": {"law": "normal", "cv": 0.123456789012345, "day_cv": 0.07}, "travel": {"law": "uniform", "spread": 0.2, "day_cv": 0.07}}`,
		`"variation": {"demand": {"law": "history", "days": [[9, 31], [12, 20]]}, "travel": {"law": "gamma", "cv": [0.1, 0.3], "day_cv": 0.1}}`,
		`"variation": {"travel": {"law": "lognormal", "day_cv": 0.1}, "service": {"law": "normal", "variance_factor": 2}}`,
		`"protection": {"demand": {"set": "cardinality", "deviation": 0.07, "gamma": 1.5}, "cost": {"deviation": 0.1, "gamma": 2}}`,
		`"protection": {"demand": {"set": "cardinality", "deviation": [1, 2], "gamma": 1}, "cost": {"deviation": ` + matrix + `, "gamma": 2}}`,
		`"protection": {"demand": {"set": "budget", "low": [9, 20], "high": [15, 31], "groups": [{"stops": ["b"], "limit": 30}]}}`,
		`"protection": {"demand": {"set": "budget", "low": [8, 24], "high": [12, 36], "groups": [{"stops": ["a", "b"], "limit": 44}]}}`,
		`"protection": {"demand": {"set": "factor", "loadings": [[1, -1], [2, 0]], "beta": 0}, "time": {"deviation": 0.3, "share": 1}}`,
		`"protection": {"demand": {"set": "ellipsoid", "std": [1, 3]}, "time": {"deviation": 0.3, "share": 0.5, "late_penalty": 0}}`,
		`"protection": {"demand": {"set": "ellipsoid", "covariance": [[4, 1], [1, 9]]}, "time": {"deviation": ` + matrix + `, "share": 1, "late_penalty": [1, 2]}}`,
		`"protection": {"demand": {"set": "discrete", "scenarios": [[9, 31], [12, 20]]}}`,
		`"protection": {"demand": {"set": "discrete", "scenarios": [` + strings.Repeat("[9.125, 31.125], ", 4000) + `[12, 20]]}}`,
	} {
		instance := s.uploadRules(uncertainty)
		before, err := s.db.LoadInstance(storetest.Context(t), path.Base(instance))
		s.must(err)
		run, after := s.started(s.submit(instance, s.formOf(s.get(instance)), ""))
		if !reflect.DeepEqual(before, after) || run.InstanceID != path.Base(instance) {
			t.Errorf("the form changed the instance with %.200s", uncertainty)
		}
	}
}

func TestFaultsStandBesideTheirFields(t *testing.T) {
	s := newSite(t)
	instance := s.uploadRules(plainVariation)
	form := s.formOf(s.get(instance))
	const set, pasted = "protection.demand=", "protection.demand=json&protection.demand.json="
	// The last field changed is the one at fault.
	for changes, want := range map[string]string{
		"type.van.count=2.5":                              "whole number",
		"type.van.capacity[0]=1,200":                      "from 0",
		"type.van.capacity[1]=":                           "every capacity",
		"type.van.hour_cost=NaN":                          "from 0",
		"type.van.shift.to=25:61":                         "such as 08:30",
		"type.van.shift.to=":                              "both times",
		"type.van.break.duration=":                        "how long",
		"type.van.depot=moon":                             "not in the list",
		"type.e%2Bbike.name=van":                          "name of its own",
		"depot.hub.lat=91":                                "-90 to 90",
		"loads[1].name=weight":                            "name of its own",
		"lateness.tolerance=":                             "has a cost",
		"type.van.shift.to=4:00&type.van.shift.from=1:00": "depot is closed",
		"type.van.break.window.to=13:00&type.van.break.window.from=12:00": "into the shift",
		"demand=other&demand.share=-5":                                    "percentage",
		"demand=none&day=much":                                            "Nothing varies",
		"goal=target&reliability=0.9":                                     "1 to 99.99",
		"demand=none&goal=target&reliability=90":                          "Nothing varies",
		"levels=0 1.5":                                                    "no level",
		"rank=worst":                                                      "no scenarios",
		"seed=-1":                                                         "whole number",
		"seconds=soon":                                                    "from the list",
		set + "cardinality&protection.demand.deviation=-1":                "percentage",
		set + "discrete&protection.demand.scenarios=[[1]]":                "one for each stop",
		set + "factor&protection.demand.loadings=":                        "paste JSON",
		pasted + `{"set": "ellipsoid", "covariance": [[1, 5], [5, 1]]}`:   "semi-definite",
		pasted + `{"set": "ellipsoid", "sdt": [1, 1]}`:                    "Sdt",
		pasted + `{"set": "budget", "low": [1, 1], "high": [40, 40], "groups": [{"stops": ["a"], "limit": 9}, {"stops": ["a"], "limit": 9}]}`: "one group at most",
	} {
		field, typed, _ := strings.Cut(changes[strings.LastIndex(changes, "&")+1:], "=")
		field, _ = url.QueryUnescape(field)
		answer := s.submit(instance, form, changes)
		again := s.formOf(answer)
		if answer.Code != http.StatusUnprocessableEntity || !strings.Contains(again.faults[field], want) {
			t.Errorf("%s: answered %d with %q", changes, answer.Code, again.faults)
		}
		if again.Get(field) != typed && !strings.Contains(want, "the list") {
			t.Errorf("%s: the form has %q", changes, again.Get(field))
		}
	}
	s.expect(s.get(instance), http.StatusOK, "No runs yet")
}

func TestFleetIsEditedOverSeveralPosts(t *testing.T) {
	s := newSite(t)
	instance := s.uploadRules(plainVariation)
	form := s.formOf(s.get(instance))
	s.expect(s.submit(instance, form, "edit=remove-type.van"), http.StatusUnprocessableEntity, "allowed at 1 stop", "set its vehicles to 0")
	s.expect(s.submit(instance, form, "type=e%2Bbike"), http.StatusUnprocessableEntity, "allowed at 1 stop")
	s.expect(s.submit(instance, form, "edit=remove-depot.hub"), http.StatusUnprocessableEntity, "starts or ends here")
	for _, step := range []string{
		"type.van.name=lorry&edit=remove-type.e%2Bbike",
		"edit=" + url.QueryEscape("remove-depot."+url.QueryEscape(`b & "c"`)),
		"edit=add-depot",
		"depot.depot%2B2.lat=1.3&depot.depot%2B2.lon=1.4&edit=add-type",
	} {
		answer := s.submit(instance, form, step)
		s.expect(answer, http.StatusOK, "No runs yet")
		form = s.formOf(answer)
	}
	_, in := s.started(s.submit(instance, form, strings.ReplaceAll(
		"@name=night&@depot=depot 2&@shift.from=22&@shift.to=6:30&@break.window.from=2:00&@break.window.to=3:00&@break.duration=20", "@", "type.type%2B2.")))
	night := routing.Vehicle{
		ID: "night", Depot: "depot 2", Capacity: []float64{1200.125, 3},
		Shift: &routing.Window{1320, 1830}, Break: &routing.Break{Window: routing.Window{1560, 1620}, Duration: 20},
	}
	if len(in.Vehicles) != 2 || !reflect.DeepEqual(in.Vehicles[1], night) || in.Stops[0].Vehicles[0] != "lorry" || *in.Depots[1].Lon != 1.4 {
		t.Errorf("got %+v at %+v", in.Vehicles, in.Depots)
	}
}

func TestFewNumbersStateASetAndComeBack(t *testing.T) {
	s := newSite(t)
	instance := s.uploadRules(plainVariation)
	changes := "protection.demand=budget&protection.demand.deviation=30&protection.demand.total=10&levels=0.5, 1&seed=7&days=500&seconds=3&day=little"
	run, in := s.started(s.post(instance+"/runs", changes))
	// The orders are 10 and 30.
	if set := in.Protection.Demand; set.Low[0] != 7 || set.High[1] != 39 || set.Groups[0].Limit != 44 || in.Variation.Demand.DayCV != 0.05 {
		t.Errorf("got %+v", set)
	}
	if want := (solver.Options{Seconds: 3, Seed: 7, Days: 500, Levels: []float64{0.5, 1}}); !reflect.DeepEqual(run.Options, want) {
		t.Errorf("got %+v", run.Options)
	}
	form := s.formOf(s.get(instance))
	for change := range strings.SplitSeq(changes, "&") {
		if name, value, _ := strings.Cut(change, "="); form.Get(name) != value {
			t.Errorf("%s came back as %q", change, form.Get(name))
		}
	}
	s.expect(s.get("/runs/"+run.ID), http.StatusOK, "2 × van", "demand ±20%, whole days ±5% · budget demand set · levels 0.5, 1 · 500 days · seed 7")
}

func TestFormWarnsOfAFleetTooSmall(t *testing.T) {
	s := newSite(t)
	instance := s.next(s.upload("stops.csv", twoShops, shopFields()))
	name := "type." + s.formOf(s.get(instance)).Get("type")
	s.expect(s.post(instance+"/warnings", name+".count=1&"+name+".capacity[0]=6"), http.StatusOK, "add up to 9", "carries 6")
}

func TestExampleIsStoredOnce(t *testing.T) {
	s := newSite(t)
	first := s.next(s.post("/example", ""))
	if again := s.next(s.post("/example", "")); again != first {
		t.Errorf("the second click led to %s, not %s", again, first)
	}
	s.next(s.post(first+"/stop", ""))
	after := s.next(s.post("/example", ""))
	instances, err := s.db.RecentInstances(storetest.Context(t), 5)
	if err != nil || after == first || len(instances) != 1 {
		t.Errorf("after a stop: run %s, %d instances, %v", after, len(instances), err)
	}
}
