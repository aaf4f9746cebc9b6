package handlers

import (
	"encoding/json"
	"net/http"
	"net/url"
	"path"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// One tour through both clients is 120 long, and a tour to each 60 and 80.
const tanks = `{"kind": "inventory", "periods": 2, "unit": "l", "travel": {"metric": "euclidean"}, "vehicles": {"count": 2},
	"supplier": {"id": "yard", "x": 0, "y": 0},
	"clients": [{"id": "a", "name": "<b>Farm", "x": 30, "y": 0, "stock": 10, "tank_size": 20, "use": 10}, {"id": "b", "x": 0, "y": 40, "stock": 10, "tank_size": 20, "use": 10}]}`

const (
	oneTour  = `{"periods": [{"routes": []}, {"routes": [{"stops": ["a", "b"], "quantities": [10, 10]}]}]}`
	twoTours = `{"periods": [{"routes": [{"stops": ["b"], "quantities": [10]}]}, {"routes": [{"stops": ["a"], "quantities": [10]}]}]}`
	tooFew   = `{"periods": [{"routes": []}, {"routes": [{"stops": ["b"], "quantities": [10]}]}]}`
)

// finishWith stands in for a worker that finds the given layouts, of any kind.
func (s *site) finishWith(runURL string, layouts ...string) string {
	s.t.Helper()
	ctx := storetest.Context(s.t)
	run, err := s.db.LoadRun(ctx, path.Base(runURL))
	s.must(err)
	claim, err := s.db.Claim(ctx, run.ID)
	s.must(err)
	pool := &solver.Pool{}
	for i, text := range layouts {
		layout := run.Instance.NewLayout()
		s.must(json.Unmarshal([]byte(text), layout))
		pool.Plans = append(pool.Plans, solver.Plan{Level: float64(i) / 2, Layout: layout})
	}
	pool, err = run.Instance.Evaluate(ctx, pool, solver.Options{Seed: 1, Days: 1000})
	s.must(err)
	s.must(claim.Save(ctx, pool, 0))
	s.must(claim.Release(ctx, store.Done, ""))
	return runURL
}

func TestFormOfRefills(t *testing.T) {
	s := newSite(t)
	fields := url.Values{"kind": {"inventory"}, "depot": {"52,0"}, "periods": {"4"}}
	s.expect(s.drop("t.csv", "name,lat,lon,stock,tank size,daily use\nFarm,52.1,0,lots,100,20\n", fields), http.StatusUnprocessableEntity, "Plan your own refills", "Row 2")
	instance := s.next(s.drop("t.csv", "name,lat,lon,stock,tank size,daily use\nFarm,52.1,0,50,100,20\nInn,52,0.1,10,30,45\n", fields))
	s.expect(s.get(instance), http.StatusOK, "Used in a period", "runs dry in period 1, short by 15")

	for form, fault := range map[string]string{
		"late_penalty=50":    "No tour is late without a limit",
		"goal=target":        "so no tour can be late",
		"supplier_output=10": "give the stock, if only 0",
		"periods=61":         "60",
		"capacity=0":         "give a number above 0",
	} {
		s.expect(s.post(instance+"/runs", form), http.StatusUnprocessableEntity, "1 thing to put right", fault)
	}
	run := s.next(s.post(instance+"/runs", "vehicles=2&capacity=90&periods=5&policy=order_up_to&time_limit=90&late_penalty=50&travel=much&supplier_stock=500&unit=l&speed=55"))
	s.expect(s.get(run), http.StatusOK, "2 vehicles of 90 l · every visit fills up · tours within 1 h 30, or 50 each · travel ±35%")
	s.expect(s.get("/api/v1"+instance), http.StatusOK, `"periods":5`, `"stock":500`, `"speed":55`)
}

func TestRunOfRefills(t *testing.T) {
	s := newSite(t)
	instance := s.next(s.drop("tanks.json", tanks, nil))
	certain := s.finishWith(s.next(s.post(instance+"/runs", "seed=1")), oneTour, twoTours)
	s.expect(s.get(certain+"?plan=500"), http.StatusOK, "For 17% more (one more tour), the longest tour falls from 120 to ", "is not proved")

	run := s.finishWith(s.next(s.post(instance+"/runs", "time_limit=120&late_penalty=100&travel=little")), oneTour, twoTours)
	page := s.get(run + "?plan=1000&frame=2")
	s.expect(page, http.StatusOK, "the chance that no tour is late rises from", "Estimate by formula", "Late tours in the horizon",
		`value="2" checked`, "60 of 120", "Delivery calendar", "&lt;b&gt;Farm", `d="M0 50L1 100V50L2 100"`)
	if body := page.Body.String(); strings.Contains(body, "<b>Farm") || strings.Contains(body, "Good days") {
		t.Errorf("the page has a name as markup, or speaks of days:\n%s", body)
	}
	s.expect(s.get(run+"?plan=1000&frame=99&view=differences"), http.StatusOK, "1 client changed period", `value="1" checked`)

	longer := s.finishWith(s.next(s.post(instance+"/runs", "periods=1")), `{"periods": [{"routes": []}]}`)
	s.expect(s.get(longer+"?against="+path.Base(run)+".recommended"), http.StatusOK, "This plan has only 1 period.", `id="frame-2"`)
}

func TestAClientWhoRunsDryIsNamed(t *testing.T) {
	s := newSite(t)
	run := s.finishWith(s.next(s.post(s.next(s.drop("tanks.json", tanks, nil))+"/runs", "seed=1")), tooFew)
	s.expect(s.get(run), http.StatusOK, "1 client short of stock in this plan", "&lt;b&gt;Farm: In this plan it runs dry in period 2", `aria-label="Short by 10 l"`, "stock runs-dry")
}
