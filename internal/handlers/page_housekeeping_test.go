package handlers

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path"
	"reflect"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// shops stores an instance of so many stops, each with a spread of its own, and returns its address.
func (s *site) shops(name string, count int) string {
	s.t.Helper()
	stops, spreads := make([]string, count), make([]string, count)
	for i := range stops {
		stops[i] = fmt.Sprintf(`{"id": "s %d", "name": "Shop %[1]d", "lat": 52.%04[1]d, "lon": 13.4, "demand": [1]}`, i)
		spreads[i] = fmt.Sprintf("0.%04d", i)
	}
	answer := s.send(http.MethodPost, "/api/v1/instances", "application/json", strings.NewReader(fmt.Sprintf(`{
		"kind": "routing", "name": %q, "travel": {"metric": "geo"}, "depots": [{"id": "hub", "lat": 52, "lon": 13}],
		"vehicles": [{"id": "van", "depot": "hub", "capacity": [10]}], "stops": [%s], "today": [{"vehicle": "van", "stops": ["s 0", "s 1"]}],
		"variation": {"demand": {"law": "normal", "cv": [%s]}}}`, name, strings.Join(stops, ","), strings.Join(spreads, ","))))
	s.expect(answer, http.StatusCreated)
	return strings.TrimPrefix(answer.Header().Get("Location"), "/api/v1")
}

func (s *site) stored(instance string) *routing.Instance {
	s.t.Helper()
	loaded, err := s.db.LoadInstance(storetest.Context(s.t), path.Base(instance))
	s.must(err)
	return loaded.(*routing.Instance)
}

// retype posts a page's own form with some fields changed, given as pairs of name and value.
func (s *site) retype(address string, changes ...string) *httptest.ResponseRecorder {
	s.t.Helper()
	form := s.formOf(s.get(address))
	for i := 0; i < len(changes); i += 2 {
		form.Set(changes[i], changes[i+1])
	}
	return s.post(address, form.Encode())
}

func TestUntouchedTablesChangeNothing(t *testing.T) {
	s := newSite(t)
	instance := s.uploadRules(`"variation": {"demand": {"law": "normal", "cv": [0.1, 0.3]}}`)
	before := s.stored(instance)
	for _, table := range []string{"/stops", "/fleet"} {
		s.expect(s.get(s.next(s.retype(instance+table))), http.StatusOK, "Saved.")
		if after := s.stored(instance); !reflect.DeepEqual(before, after) {
			t.Errorf("%s changed\n%+v to\n%+v", table, before, after)
		}
	}
}

func TestEditStops(t *testing.T) {
	s := newSite(t)
	instance := s.shops("Monday", 120)
	run := s.next(s.post(instance+"/runs", ""))
	page := instance + "/stops?page=2"
	s.expect(s.get(page), http.StatusOK, "51–100 of 120")
	s.expect(s.get(instance+"/stops?q=SHOP+119&page=9"), http.StatusOK, "1–1 of 1")

	s.expect(s.retype(page, "stop.s+51.demand[0]", "7", "stop.s+52.windows", "noon", "new.id", "s 3"), http.StatusUnprocessableEntity,
		"Time windows: &#34;noon&#34; is no window", "is taken", `value="7"`)
	s.expect(s.retype(page, "stop.s+50.remove", "on", "stop.s+52.windows", "9-12, 11-14"), http.StatusUnprocessableEntity, `id="stop.s+52.windows-fault"`)
	s.next(s.retype(page, "stop.s+50.remove", "on", "stop.s+51.demand[0]", "7", "stop.s+51.windows", "22:00–2:00",
		"new.id", "rush", "new.lat", "52.0119", "new.lon", "13.4"))

	in := s.stored(instance)
	edited, spreads := in.Stops[50], in.Variation.Demand.CV.Each
	if edited.ID != "s 51" || edited.Demand[0] != 7 || edited.Windows[0] != (routing.Window{1320, 1560}) ||
		in.Stops[119].ID != "rush" || spreads[50] != 0.0051 || spreads[119] != 0.0119 {
		t.Errorf("stop %+v, spreads %v", edited, spreads)
	}
	if solved := s.get("/api/v1" + run + "/instance").Body.String(); strings.Contains(solved, "rush") || !strings.Contains(solved, `"s 50"`) {
		t.Error("the edit reached the earlier run")
	}
}

func TestEditAndReuseAFleet(t *testing.T) {
	s := newSite(t)
	monday, tuesday := s.shops("Monday", 2), s.shops("Tuesday", 2)
	s.next(s.retype(monday+"/fleet", "type.van.name", "lorry", "type.van.shift.from", "6", "type.van.shift.to", "14", "depot.hub.lat", "51"))
	s.next(s.post(tuesday+"/fleet/reuse", "fleet="+path.Base(monday)))
	in := s.stored(tuesday)
	if *in.Vehicles[0].Shift != (routing.Window{360, 840}) || *in.Depots[0].Lat != 51 || in.Today[0].Vehicle != "lorry" {
		t.Errorf("%+v %+v", in.Vehicles, in.Today)
	}
	s.expect(s.post(tuesday+"/fleet/reuse", "fleet=gone"), http.StatusUnprocessableEntity, "it has been deleted")
}

func TestDialogsAskFirstAndStayOnTheSite(t *testing.T) {
	s := newSite(t)
	instance := s.shops("<Monday>", 2)
	run := s.next(s.post(instance+"/runs", ""))
	s.finish(run, store.Done, "", 100, [][]string{{"s 0", "s 1"}})
	s.next(s.post(run+"/plans/0/note", "note=rain"))
	for _, list := range []string{"/", "/instances", "/runs?q=RAIN", instance} {
		s.expect(s.get(list), http.StatusOK, "Chosen", "<q>rain</q>", "&lt;Monday&gt;")
	}
	s.expect(s.get(instance+"/delete"), http.StatusOK, "2 stops and 1 run", "chosen")
	s.expect(s.post(instance+"/rename", "name=+"), http.StatusUnprocessableEntity, "It is empty")
	for back, want := range map[string]string{"/instances?page=2&q=a+b": "/instances?page=2&q=a+b", "//example.test": instance} {
		if got := s.next(s.post(instance+"/rename?back="+url.QueryEscape(back), "name=Tuesday")); got != want {
			t.Errorf("%s led to %s", back, got)
		}
	}
	twin := s.next(s.post(run+"/duplicate", "name=As solved&copy=instance"))
	if got := s.next(s.post(instance+"/delete?back="+instance, "")); got != "/instances" {
		t.Errorf("deleting led to %s", got)
	}
	s.expect(s.get(run), http.StatusNotFound)
	s.expect(s.get(twin), http.StatusOK, "As solved")
}

func TestReplanFormSaysWhatIsWrong(t *testing.T) {
	s := newSite(t)
	run := s.next(s.post(s.shops("Monday", 3)+"/runs", ""))
	replan := run + "/plans/0/replan"
	s.expect(s.get(replan), http.StatusConflict, "still changing")
	s.finish(run, store.Done, "", 100, [][]string{{"s 0", "s 1"}, {"s 2"}})
	s.expect(s.get(replan+"?route.2=lock&cancelled=s+1"), http.StatusOK, `name="route.2" value="lock" checked`, "<s>Shop 1</s>")
	for form, fault := range map[string]string{
		"route.1=lock&cancel=shop+1": "is on route 1, which is locked",
		"cancel=shop":                "3 orders match",
		"order=a":                    "say where it is",
		"order=a&order.a.id=hub&order.a.lat=52&order.a.lon=13": "is taken",
	} {
		s.expect(s.post(replan, form), http.StatusUnprocessableEntity, fault)
	}
}

func TestBringTodaysRoutes(t *testing.T) {
	s := newSite(t)
	instance := s.shops("Monday", 3)
	run := s.next(s.post(instance+"/runs", ""))
	s.finish(run, store.Done, "", 100, [][]string{{"s 0", "s 1", "s 2"}})
	bring := func(address, table string) *httptest.ResponseRecorder {
		body := "--x\r\nContent-Disposition: form-data; name=\"file\"; filename=\"today.csv\"\r\n\r\n" + table + "\r\n--x--\r\n"
		return s.send(http.MethodPost, address, "multipart/form-data; boundary=x", strings.NewReader(body))
	}
	const table = "id,route,sequence\ns 0,A,1\ns 1,B,1\ns 2,C,1\n"
	s.expect(bring(instance+"/today", table+"s 9,C,2\n"), http.StatusUnprocessableEntity, "Row 5")
	page := s.next(s.get(s.next(bring(instance+"/today?run="+path.Base(run), table))))
	s.expect(s.get(page), http.StatusOK, "% less (vehicles: 1 in place of 3)")
	s.expect(s.get(instance+"/today"), http.StatusOK, "3 routes")
	s.expect(bring("/api/v1"+run+"/plans", table), http.StatusCreated, `"index":2`, `"label":"Today's routes"`)
	if s.next(s.post(instance+"/today/delete", "")); s.stored(instance).Today != nil {
		t.Error("the routes are still there")
	}
}
