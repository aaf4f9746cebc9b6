package handlers

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/example"
)

// square has the depot and three stops on the corners of a square whose sides are 10.
func square(keys, ofStops string) string {
	return `{` + keys + `, "travel": {"metric": "euclidean", "rounding": "nearest"}, "depots": [{"id": "hub", "x": 0, "y": 0}],
		"vehicles": [{"id": "van", "depot": "hub", "count": 1, "capacity": [10]}],
		"stops": [{"id": "a", "name": "<b>Inn", "x": 10, "y": 0` + ofStops + `}, {"id": "b", "x": 10, "y": 10` + ofStops + `}, {"id": "c", "x": 0, "y": 10` + ofStops + `}]}`
}

// tours writes a layout's list of frames, each with one route whose stops are the letters of a word.
func tours(key string, words ...string) string {
	for i, word := range words {
		words[i] = `{"routes": [{"vehicle": "van", "stops": ["` + strings.Join(strings.Split(word, ""), `", "`) + `"]}]}`
	}
	return `"` + key + `": [` + strings.Join(words, ", ") + `]`
}

func (s *site) expectPlain(address string, parts ...string) {
	s.t.Helper()
	page := s.get(address)
	if s.expect(page, http.StatusOK, parts...); strings.Contains(page.Body.String(), "<b>Inn") {
		s.t.Errorf("%s has a name as markup", address)
	}
}

func TestTheLayersTemplatesGoThroughThePreview(t *testing.T) {
	s := newSite(t)
	for kind, fact := range map[string]string{"week": "24 potential orders", "consistent": "Visits", "promise": "Promised from a list", "fallback": "Plans to learn"} {
		s.expect(s.get("/?kind="+kind), http.StatusOK, `name="kind" value="`+kind+`"`)
		own, _ := example.Of(kind)
		preview := s.next(s.drop("t.csv", own.Template, url.Values{"kind": {kind}}))
		s.expect(s.get(s.next(s.post(preview, "depot=53.78,-1.51&capacity=200&do=accept"))), http.StatusOK, fact)
	}
}

func TestPagesOfAWeek(t *testing.T) {
	s := newSite(t)
	instance := s.next(s.drop("w.json", square(`"kind": "week", "horizon": 2, "caps": [{"name": "north", "orders": ["p", "q"], "limit": 2}],
		"orders": [{"id": "1", "stop": "a", "quantity": 6, "days": [1, 2]}, {"id": "2", "stop": "b", "quantity": 3, "days": [2, 2]}],
		"potential": [{"id": "p", "stop": "c", "quantity": 5, "days": [2, 2]}, {"id": "q", "stop": "c", "quantity": 4, "days": [2, 2]}]`, ""), nil))
	s.expect(s.post(instance+"/runs", "caps[0].limit=-1"), http.StatusUnprocessableEntity, "North, of 2", "1 thing to put right")
	both := `{"days": [{"routes": []}, {"routes": [{"vehicle": "van", "stops": ["1", "2"]}]}]}`
	apart := `{"reserved": {"p": 2, "q": 2}, ` + tours("days", "1", "2") + `}`
	run := s.finishWith(s.next(s.post(instance+"/runs", "caps[0].limit=1")), both, apart)
	s.expectPlain(run+"?plan=1000", "at most 1 under north", "the chance that every order fits rises", "Room is kept for 2.5", "5 + 4", "Order calendar")
	s.expectPlain(run+"?plan=1000&view=differences", "1 customer changed day", "Day 1")
}

func TestPagesOfSteadyTimes(t *testing.T) {
	s := newSite(t)
	instance := s.next(s.drop("c.json", square(`"kind": "consistent", "days": [["a", "b", "c"], ["a", "b", "c"]], "max_spread": 30, "waiting": false`, ""), nil))
	s.expect(s.post(instance+"/runs", "max_spread=soon"), http.StatusUnprocessableEntity, "1 thing to put right")
	run := s.finishWith(s.next(s.post(instance+"/runs", "max_spread=5")), "{"+tours("days", "abc", "cba")+"}", "{"+tours("days", "abc", "abc")+"}")
	s.expectPlain(run+"?plan=500", "times within 5", "For the same cost, the widest gap", "goes from 20 to", `d="M0.00 3H100.00"`, `d="M50.00 7h0M50.00 7h0"`)
	s.expectPlain(run+"?plan=500&view=differences", "In figures", "When each customer sees us")
}

func TestPagesOfPromises(t *testing.T) {
	s := newSite(t)
	instance := s.next(s.drop("p.json", square(`"kind": "promise", "scenarios": [{"name": "Quiet", "probability": 0.25, "demand": [1, 0, 1]}, {"probability": 0.75}]`,
		`, "demand": [1], "promise_width": 60`), nil))
	plan := `{"planned_on": 2, "promised": {"a": [0, 20], "b": [10, 30], "c": [20, 40]}, ` + tours("scenarios", "ac", "abc") + `}`
	run := s.finishWith(s.next(s.post(instance+"/runs", "promise_width=20")), plan)
	s.expectPlain(run, "windows of 20 · 2 scenarios", "is expected to cost", "38.5", "Quiet, route by route", "a chance of 25%", "10–30")
}

func TestTheMorningsDelaysChooseAnAlternative(t *testing.T) {
	s := newSite(t)
	instance := s.next(s.drop("f.json", square(`"kind": "fallback", "alternatives": 1, "protection": {"cost": {"deviation": 0.5, "gamma": 3}}`, ""), nil))
	s.expect(s.post(instance+"/runs", "alternatives=11"), http.StatusUnprocessableEntity, "1 thing to put right")
	run := s.finishWith(s.next(s.post(instance+"/runs", "alternatives=2&gamma=1&deviation=100")), "{"+tours("alternatives", "abc", "acb")+"}")
	s.expectPlain(run, "slow legs: 1, by up to 100%", "drive <b>Plan A</b>", `href="?slow=1-2"`, "The plans side by side")
	s.expectPlain(run+"?slow=1-2.nonsense", "1 slow leg", "drive <b>Plan B</b>", "50.0", "48.0")

	evaluate := "/api/v1" + run + "/evaluate"
	s.expect(s.post(evaluate, `{"delays": [{"from": "b", "to": "a", "extra": 9}]}`), http.StatusOK, `"morning":{"costs":[49,48],"drive":1}`)
	s.expect(s.post(evaluate, `{"delays": [{"from": "b", "to": "z"}]}`), http.StatusUnprocessableEntity, "delays[0].to")
}

func TestSteadyTimesOfferNoVehicleThatTheyRefuse(t *testing.T) {
	s := newSite(t)
	page := s.get(s.next(s.drop("c.json", square(`"kind": "consistent", "days": [["a", "b"]], "max_spread": 30`, ""), nil)))
	s.expect(page, http.StatusOK, "type.van.max_stops")
	for _, refused := range []string{"add-type", "type.van.hour_cost", "type.van.break", "type.van.reload"} {
		if strings.Contains(page.Body.String(), refused) {
			t.Errorf("the form has %s", refused)
		}
	}
}
