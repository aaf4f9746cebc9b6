package server_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"path"
	"reflect"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/server"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

type storedPlan struct {
	Label   string
	Changes []string
	Routes  []struct {
		Vehicle string   `json:"vehicle"`
		Depart  float64  `json:"depart"`
		Stops   []string `json:"stops"`
	}
	Simulation struct{ Reliability float64 }
}

func (c client) finishedPlans(run string) []storedPlan {
	c.Helper()
	var pool struct{ Plans []storedPlan }
	check(c, json.Unmarshal(c.await(run, "done").Pool, &pool))
	return pool.Plans
}

const quickly = `{"iterations": 100, "days": 500}`

func TestAddedPlanMeetsTheSameDays(t *testing.T) {
	t.Parallel()
	c := serve(t, server.Config{})
	run := c.startRun(c.newInstance(), quickly)
	before := c.finishedPlans(run)
	routes, err := json.Marshal(before[1].Routes)
	check(t, err)
	c.want(c.ask("POST "+run+"/plans", `{"routes": `+string(routes)+`}`), http.StatusCreated, fmt.Sprintf(`"index":%d`, len(before)))
	after := c.finishedPlans(run)
	if added := after[len(before)]; added.Label != "Edited" || added.Simulation != before[1].Simulation || !reflect.DeepEqual(after[:len(before)], before) {
		t.Errorf("added %+v to %+v", added, after)
	}
	c.want(c.ask("POST "+run+"/plans", `{"routes": [{"vehicle": "bus", "stops": ["c1"]}]}`), http.StatusUnprocessableEntity, `"field":"routes[0].vehicle"`)
	c.want(c.ask("POST "+run+"/plans", ``), http.StatusUnprocessableEntity, "routes")
}

func TestReplanKeepsLockedRoutesAndTheInstance(t *testing.T) {
	t.Parallel()
	c := serve(t, server.Config{})
	instance := c.newInstance()
	run := c.startRun(instance, quickly)
	before := c.finishedPlans(run)[0].Routes
	body := fmt.Sprintf(`{"plan": 0, "lock": [2], "cancel": [%q], "iterations": 100, "days": 500,
		"add": [{"id": "rush", "lat": 52.5, "lon": 13.41, "demand": [3]}]}`, before[0].Stops[0])
	again := c.created(c.ask("POST "+run+"/replan", body), http.StatusAccepted)
	for _, plan := range c.finishedPlans(again) {
		if !reflect.DeepEqual(plan.Routes[1], before[1]) || !strings.Contains(strings.Join(plan.Changes, " "), "rush") {
			t.Errorf("%+v", plan)
		}
	}
	c.want(c.ask("GET "+again, ""), http.StatusOK, `"origin_run":"`+path.Base(run))
	c.want(c.ask("GET "+again+"/instance", ""), http.StatusOK, "rush")
	if strings.Contains(c.ask("GET "+instance, "").body, "rush") {
		t.Error("replanning changed the instance")
	}
	c.want(c.ask("POST "+run+"/replan", `{"lock": [99]}`), http.StatusUnprocessableEntity, "no route 99")
	c.want(c.ask("POST "+run+"/replan", `{"locks": [1]}`), http.StatusUnprocessableEntity, "lock")
	c.want(c.ask("DELETE "+run, ""), http.StatusNoContent)
	c.finishedPlans(again)
}

func TestKeepingHouse(t *testing.T) {
	t.Parallel()
	database := storetest.URL(t)
	c := serve(t, server.Config{DatabaseURL: database})
	instance := c.newInstance()
	run := c.startRun(instance, quickly)
	c.await(run, "done")
	c.want(c.ask("PATCH "+instance, `{"name": "Monday 100%"}`), http.StatusNoContent)
	c.want(c.ask("PATCH "+instance, `{"name": " "}`), http.StatusUnprocessableEntity, "empty")
	c.want(c.ask("GET "+run+"/instance", ""), http.StatusOK, "north")
	twin := c.created(c.ask("POST "+instance+"/duplicate", ""), http.StatusCreated)
	spare := c.created(c.ask("POST "+run+"/duplicate", `{"name": "Spare"}`), http.StatusCreated)

	// An instance has one choice.
	c.want(c.ask("PUT "+run+"/choice", `{"plan": 0, "note": "cheap"}`), http.StatusNoContent)
	c.want(c.ask("PUT "+spare+"/choice", `{"plan": 1, "note": "rain expected"}`), http.StatusNoContent)
	for list, want := range map[string]string{
		"instances?limit=1":                `"total":2,"next":"/api/v1/instances?limit=1\u0026offset=1"`,
		"instances?q=COPY+monday":          `"name":"Monday 100% (copy)"`,
		"instances?q=M%25y":                `{"items":[],"total":0}`,
		"instances?q=rain":                 `"runs":2,"choice":{"run_id":"` + path.Base(spare) + `","plan":1,"note":"rain expected"`,
		"runs?q=cheap":                     `"total":0`,
		"runs?q=spare":                     `"total":1`,
		"runs?instance=" + path.Base(twin): `"total":0`,
	} {
		c.want(c.ask("GET /api/v1/"+list, ""), http.StatusOK, want)
	}
	c.want(c.ask("GET /api/v1/runs?limit=0&page=2", ""), http.StatusUnprocessableEntity, "limit", "page")

	db, err := pgx.Connect(t.Context(), database)
	check(t, err)
	defer db.Close(t.Context())
	running := c.startRun(twin, `{"seconds": 600}`)
	c.await(running, "running")
	// There are three documents: the runs', and one for each instance.
	for _, step := range []struct {
		path string
		left int
	}{{run, 3}, {spare, 2}, {twin, 1}, {instance, 0}} {
		c.want(c.ask("DELETE "+step.path, ""), http.StatusNoContent)
		c.want(c.ask("DELETE "+step.path, ""), http.StatusNotFound)
		var left int
		check(t, db.QueryRow(t.Context(), `SELECT count(*) FROM documents`).Scan(&left))
		if left != step.left {
			t.Errorf("%d documents are left after deleting %s, want %d", left, step.path, step.left)
		}
	}
	c.want(c.ask("GET "+running, ""), http.StatusNotFound)
}
