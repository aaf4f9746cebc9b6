package server_test

import (
	"net/http"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/osrm/osrmtest"
	"github.com/hedgeroute/hedgeroute/internal/server"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func TestSitesFollowTheServersRoads(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	c := serve(t, server.Config{DatabaseURL: storetest.URL(t), OSRM: osrmtest.Start(t).URL})
	instance := c.created(c.upload("id,lat,lon,opening cost\nyard,50,8,1\ninn,50.01,8.01,\n", "distance-cost", "2"), http.StatusCreated)
	c.want(c.ask(pageOf(instance), ""), http.StatusOK, "Distances follow the roads")
	run := c.startRun(instance, `{"iterations": 10}`)
	c.await(run, "done")
	c.want(c.ask("GET "+run+"/plans/0/export?format=routing", ""), http.StatusOK, `"van-site-yard"`)

	c.want(c.ask("PUT "+instance+"/travel", `{"roads": false}`), http.StatusOK)
	c.want(c.ask(pageOf(instance), ""), http.StatusOK, "Distances are estimates", "Use the roads")
	costs := c.created(c.upload("site,opening cost,a\nyard,1,2\n"), http.StatusCreated)
	c.want(c.ask("PUT "+costs+"/travel", `{"roads": true}`), http.StatusUnprocessableEntity, "no latitude and longitude")
}

func TestAnInstanceKeepsItsKind(t *testing.T) {
	t.Parallel()
	const sites = `{"kind": "facility", "sites": [{"id": "yard", "opening_cost": 1}], "customers": [{"id": "inn"}], "costs": [[2]]}`
	c := serve(t, server.Config{DatabaseURL: storetest.URL(t)})
	c.want(c.ask("PUT "+c.newInstance(), sites), http.StatusUnprocessableEntity, "cannot change to facility")
	c.want(c.ask("PUT "+c.created(c.upload("site,opening cost,a\nyard,1,2\n"), http.StatusCreated), sites), http.StatusNoContent)
}
