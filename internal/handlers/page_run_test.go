package handlers

import (
	"net/http"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/store"
)

// Together the two stops just fill a van, so one route is cheap and two are safe.
const planarPair = `{"kind": "routing", "name": "Pair", "travel": {"metric": "euclidean"},
	"depots": [{"id": "hub", "x": 0, "y": 0}], "vehicles": [{"id": "van", "depot": "hub", "capacity": [10]}],
	"stops": [{"id": "a", "x": 3, "y": 4, "demand": [5]}, {"id": "b", "x": 6, "y": 8, "demand": [5]}]}`

func oneRoute() [][]string  { return [][]string{{"a", "b"}} }
func twoRoutes() [][]string { return [][]string{{"a"}, {"b"}} }

func (s *site) queuedRun() string {
	s.t.Helper()
	return s.next(s.post(s.next(s.upload("instance.json", planarPair, nil))+"/runs", ""))
}

func TestRunPageInEveryState(t *testing.T) {
	s := newSite(t)
	s.expect(s.get(s.queuedRun()), http.StatusOK, "Waiting to start", "sse-connect", `id="stop"`)
	for _, c := range []struct {
		state   store.State
		failure string
		days    int
		plans   [][][]string
		want    []string
	}{
		{store.Failed, "the disk is full", 0, nil, []string{"This run failed", "disk is full"}},
		{store.Failed, "the disk is full", 0, [][][]string{oneRoute()}, []string{"disk is full", "Choose this plan"}},
		{store.Stopped, "", 0, nil, []string{"Stopped before the first plan"}},
		{store.Done, "", 0, [][][]string{oneRoute(), twoRoutes()}, []string{"No days were simulated", "Level"}},
		{store.Done, "", 500, [][][]string{{{"a"}}}, []string{"This plan costs 10", "1 stop left out"}},
		{store.Done, "", 500, [][][]string{{{"a", "b", "a"}}}, []string{"broken by this plan"}},
		{store.Done, "", 500, [][][]string{oneRoute(), twoRoutes()}, []string{`id="point-1"`, "500 simulated days", "Cost of the day"}},
	} {
		run := s.queuedRun()
		s.finish(run, c.state, c.failure, c.days, c.plans...)
		s.expect(s.get(run), http.StatusOK, c.want...)
	}
}

func TestMatrixWithoutCoordinatesHasNoMap(t *testing.T) {
	s := newSite(t)
	instance := s.next(s.upload("matrix.json", `{"kind": "routing",
		"travel": {"metric": "matrix", "distance": [[0, 1, 2], [1, 0, 1], [2, 1, 0]]},
		"depots": [{"id": "hub"}], "vehicles": [{"id": "van", "depot": "hub"}], "stops": [{"id": "a"}, {"id": "b"}]}`, nil))
	s.expect(s.get(instance), http.StatusOK, "no map")
	run := s.next(s.post(instance+"/runs", ""))
	s.finish(run, store.Done, "", 100, oneRoute())
	page := s.get(run)
	s.expect(page, http.StatusOK, "Route 1")
	if strings.Contains(page.Body.String(), "data-map") {
		t.Error("the run's page has a map")
	}
}

func TestChosenPlanIsKeptWithItsExports(t *testing.T) {
	s := newSite(t)
	run := s.queuedRun()
	s.finish(run, store.Done, "", 500, oneRoute(), twoRoutes())
	s.next(s.post(run+"/choose?plan=deterministic", ""))
	s.expect(s.get(run), http.StatusOK, "Your choice: Deterministic plan", "/plans/0/export?format=csv", "format=json")
	s.expect(s.get(run+"/regions?plan=1000-bettered"), http.StatusOK, "For 50% more (one more vehicle, 10 in distance)", "Choose this plan")
	s.expect(s.post(s.queuedRun()+"/choose", ""), http.StatusConflict, "no plan to choose")
}

func TestEventsTellOfAChangeAndEnd(t *testing.T) {
	s := newSite(t)
	run := s.queuedRun()
	s.next(s.post(run+"/stop", ""))
	s.expect(s.get(run+"/events?version=1"), http.StatusOK, "event: change\ndata:\n\nevent: end\n")
}

func TestUnknownAddressesGetAPage(t *testing.T) {
	s := newSite(t)
	for _, address := range []string{"/nowhere", "/runs/none", "/runs/none/events", "/runs/none/parts/1", "/instances/none"} {
		s.expect(s.get(address), http.StatusNotFound, "Go to the home page")
	}
}

func TestUsersTextStaysTextInPages(t *testing.T) {
	const text = `</script><i>'&`
	s := newSite(t)
	document := strings.NewReplacer(`"Pair"`, `"`+text+`"`, `"a"`, `"a`+text+`"`, `"b"`, `"b`+text+`"`).Replace(planarPair)
	instance := s.next(s.upload("instance.json", document, nil))
	run := s.next(s.post(instance+"/runs", ""))
	s.finish(run, store.Failed, text, 100, [][]string{{"a" + text}})
	for name, page := range map[string]string{
		"home":     s.get("/").Body.String(),
		"instance": s.get(instance).Body.String(),
		"run":      s.get(run).Body.String(),
		"visits":   s.get(run + "/parts/1").Body.String(),
		"fault":    s.upload("stops.csv", "id,lat,lon\na,"+text+",1\n", map[string][]string{"depot": {"1,1"}}).Body.String(),
		"typed":    s.upload("stops.csv", "", map[string][]string{"pasted": {`">` + text}}).Body.String(),
	} {
		if strings.Contains(page, "<i>") || !strings.Contains(page, "&lt;i&gt;") {
			t.Errorf("%s does not show the text as text:\n%s", name, page)
		}
	}
}
