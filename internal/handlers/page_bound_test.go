package handlers

import (
	"net/http"
	"path"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func TestTheTickAsksForABound(t *testing.T) {
	s, ctx := newSite(t), storetest.Context(t)
	instance := s.next(s.drop("r.json", square(`"kind": "routing", "protection": {"cost": {"deviation": 0.5, "gamma": 1}}`, ""), nil))
	run, in := s.started(s.submit(instance, s.formOf(s.get(instance)), "bound=&bound=on&levels=0"))
	options := run.Options
	options.Seconds, options.Iterations = 0, 10
	pool, err := in.Solve(ctx, options)
	s.must(err)
	if bound := pool.Plans[0].LowerBound; bound != 40 {
		t.Errorf("the bound is %g, want the square's 40", bound)
	}
	claim, err := s.db.Claim(ctx, run.ID)
	s.must(err)
	s.must(claim.Save(ctx, pool, 0))
	s.must(claim.Release(ctx, store.Done, ""))
	s.expect(s.get("/runs/"+run.ID), http.StatusOK, "asked for a proven bound")

	form := s.formOf(s.get(instance))
	if !slices.Contains(form.Values["bound"], "on") {
		t.Error("the next form has lost the tick")
	}
	if run, _ = s.started(s.submit(instance, form, "bound=")); run.Options.Bound {
		t.Error("the tick cannot be taken off")
	}
}

func TestAFormWithNoTickDropsTheLastRunsBound(t *testing.T) {
	s := newSite(t)
	instance := s.next(s.drop("tanks.json", tanks, nil))
	s.expect(s.post("/api/v1"+instance+"/runs", `{"method": "naive", "bound": true}`), http.StatusAccepted)
	run, err := s.db.LoadRun(storetest.Context(t), path.Base(s.next(s.submit(instance, s.formOf(s.get(instance)), "method=auto"))))
	if s.must(err); run.Options.Bound {
		t.Error("the run asks for a bound")
	}
}
