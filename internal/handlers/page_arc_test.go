package handlers

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/web/views"
)

func TestEveryOfferHasItsPageExampleAndTemplate(t *testing.T) {
	s := newSite(t)
	for _, offer := range views.Offers() {
		query := "?kind=" + offer.Kind
		s.expect(s.get("/"+query), http.StatusOK, offer.Heading)
		s.expect(s.get(s.next(s.post("/example"+query, ""))), http.StatusOK, "example")
		s.expect(s.get("/template.csv"+query), http.StatusOK, "\n")
	}
	s.expect(s.post("/example?kind=other", ""), http.StatusNotFound)
}

func TestFormOfStreets(t *testing.T) {
	s := newSite(t)
	kind := url.Values{"kind": {"arc"}}
	s.expect(s.drop("s.csv", "from,to,length\nA,B,far\n", kind), http.StatusUnprocessableEntity, "Plan your own streets", "Row 2, length")
	instance := s.next(s.drop("s.csv", "name,from,to,length,demand\n<b>Lane,A,B,3,4\nRoad,B,C,4,4\n", kind))
	page := s.get(instance)
	s.expect(page, http.StatusOK, "2 of 2", "this is a diagram")
	for _, absent := range []string{instance + "/fleet", instance + "/history", "<b>Lane"} {
		if strings.Contains(page.Body.String(), absent) {
			t.Errorf("the page has %s", absent)
		}
	}
	for _, routingOnly := range []string{"/stops", "/fleet", "/today"} {
		s.expect(s.get(instance+routingOnly), http.StatusUnprocessableEntity, "for routing instances")
	}
	s.expect(s.post(instance+"/runs", "depot=Z&demand=much&limit=hard"), http.StatusUnprocessableEntity, "3 things to put right", "No street ends at")
	run := s.next(s.post(instance+"/runs", "depot=B&capacity=5&demand=much&limit=soft&route_cost=7&max_penalty=50&method=sharp"))
	s.expect(s.get(run), http.StatusOK, "(capacity 5) · a penalty on routes over 7 · demand ±35% · method sharp")
	s.expect(s.get("/api/v1"+instance), http.StatusOK, `"depot":"B"`, `"max_penalty":50`)
}

func TestAreaNeedsAnExtract(t *testing.T) {
	s := newSite(t)
	s.expect(s.get("/area"), http.StatusOK, "Add roads")
	s.expect(s.get("/area/streets?area=50,8+50.1,8.1"), http.StatusOK, "no OpenStreetMap extract")
}
