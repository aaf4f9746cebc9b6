package handlers

import (
	"encoding/json"
	"net/http"
	"path"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// finishedPair has a plan of one route, which costs 20 and runs short on about half of all days, and one of two, which costs 30.
func (s *site) finishedPair() string {
	s.t.Helper()
	run := s.queuedRun()
	s.finish(run, store.Done, "", 500, oneRoute(), twoRoutes())
	return run
}

func TestViewsOfARun(t *testing.T) {
	s := newSite(t)
	run := s.finishedPair()
	for query, want := range map[string][]string{
		"plan=1000-&view=differences": {"1 stop changed route", "+10.00"},
		"plan=1000-&view=risk":        {"on a vehicle that is planned full", "riskiest route first"},
		"plan=1000-&view=replay":      {"Short at b", "A good day"},
		"plan=1000-&view=nonsense":    {"route by route"},
		"late=1":                      {"Deterministic plan is recommended", "Expected total"},
		"short=10":                    {"Plan 1 is recommended", "the expected total falls from"},
		"plan=1000-&demand=200":       {"200% more demand", "→</small>"},
	} {
		s.expect(s.get(run+"?"+query), http.StatusOK, want...)
	}
	for _, query := range []string{"?demand=-1", "?traffic=NaN", "?late=x", "/adjust?moves=0u", "/adjust?moves=9x", "/adjust?moves=1b", "/adjust?moves=1r1", "/adjust?moves=1a9"} {
		s.expect(s.get(run+query), http.StatusUnprocessableEntity, "address")
	}
	s.expect(s.get(run+"?against=none.recommended"), http.StatusNotFound)
	s.expect(s.get(s.queuedRun()+"/adjust"), http.StatusConflict, "no finished plan")
	s.expect(s.post(run+"/adjust", ""), http.StatusUnprocessableEntity, "Nothing has been moved")
}

func TestGestures(t *testing.T) {
	s := newSite(t)
	run := s.finishedPair()
	for moves, want := range map[string]string{
		"1d": "a is now stop 2 of 2", "1d.1d": "a is now stop 2 of 2", "1u": "a is now stop 1 of 2", "1a2": "a is now stop 2 of 2",
		"2b1": "b is now stop 1 of 2", "1l1": "a is now stop 2 of 2", "2f2": "b is now stop 1 of 2", "1n1": "a is now stop 1 of 2",
		"1x": "a is now left out", "1x.1u": "a is now left out", "1x.2x": "2 stops left out", "1x.2w1": "b is now left out",
		"1r0": "stop 1 of 1 on Route 2", "1r0-2a1": "b is now stop 2 of 2 on Route 1",
	} {
		s.expect(s.get(run+"/adjust?plan=deterministic&moves="+moves), http.StatusOK, want)
	}
	saved := s.next(s.post(run+"/adjust?plan=deterministic&moves=1r0", ""))
	s.expect(s.get(saved), http.StatusOK, "Plan 2 (edited)", "1 stop changed route", `id="point-2"`)
	for _, view := range []string{"", "differences", "risk", "replay"} {
		empty := s.next(s.post(run+"/adjust?moves=1x.2x", ""))
		s.expect(s.get(strings.Replace(empty, "differences", view, 1)), http.StatusOK, "2 stops left out")
	}
}

func TestWhatIfThroughTheAPI(t *testing.T) {
	s := newSite(t)
	run := s.finishedPair()
	address := "/api/v1/runs/" + path.Base(run) + "/evaluate"
	answer := s.send(http.MethodPost, address, "application/json",
		strings.NewReader(`{"plan": 1, "moves": [{"stop": "a", "route": 2}], "stress": {"demand": 0.05}, "prices": {"short": 50}}`))
	var pool solver.Pool
	s.must(json.Unmarshal(answer.Body.Bytes(), &pool))
	if len(pool.Plans) != 3 || pool.Plans[2].Cost != 20 || pool.Recommended != 1 || pool.Plans[0].Simulation.Reliability > 0.45 {
		t.Errorf("got %s", answer.Body)
	}
	for body, want := range map[string]string{
		`{"moves": [{"stop": "z", "route": 1}]}`: "moves[0].stop", `{"stress": {"demand": 9}}`: "stress.demand", `{"plan": 0}`: "give a move",
		`{"moves": [{"stop": "a"}]}`: "route",
	} {
		s.expect(s.send(http.MethodPost, address, "application/json", strings.NewReader(body)), http.StatusUnprocessableEntity, want)
	}
}
