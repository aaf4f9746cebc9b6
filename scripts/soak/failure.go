package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os/exec"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/example"
)

// audit has Postgres itself note every write that ends a run, or changes one that has ended.
const audit = `
	CREATE TABLE endings (run text);
	CREATE FUNCTION note_ending() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO endings VALUES (NEW.id); RETURN NULL; END';
	CREATE TRIGGER note_ending AFTER UPDATE ON runs FOR EACH ROW
		WHEN (NEW.finished_at IS NOT NULL OR OLD.finished_at IS NOT NULL) EXECUTE FUNCTION note_ending()`

const outage = 2 * time.Second

// underFailure solves many short runs while workers are killed and Postgres is restarted.
func underFailure(ctx context.Context, r *rig) error {
	server, err := r.serve("--web-only")
	if err != nil {
		return err
	}
	if _, err := r.db.Exec(ctx, audit); err != nil {
		return err
	}
	workers := make([]*exec.Cmd, r.workers)
	for i := range workers {
		if workers[i], _, err = r.start("worker"); err != nil {
			return err
		}
	}
	time.Sleep(2 * time.Second)
	serverAtRest, workerAtRest := megabytes(server, "RssAnon"), megabytes(workers[0], "RssAnon")

	began := time.Now()
	if _, _, err := r.queue(ctx, r.runs, r.seconds); err != nil {
		return err
	}
	if err := r.disturb(ctx, workers); err != nil {
		return err
	}
	until(ctx, 2*time.Minute, func() bool { return r.idle(ctx) })

	done := r.count(ctx, `SELECT count(*) FROM runs WHERE state = 'done' AND plans > 0`)
	once := r.count(ctx, `SELECT count(*) FROM (SELECT FROM endings GROUP BY run HAVING count(*) = 1) once`)
	return errors.Join(
		report(done == r.runs && once == r.runs,
			"of %d runs, %d are done and %d ended exactly once, in %.0f s, with %d kills, %d restarts of Postgres and %d rescues",
			r.runs, done, once, time.Since(began).Seconds(), r.kills, r.restarts, r.count(ctx, `SELECT sum(crashes) FROM runs`)),
		settles(ctx, "the server", server, serverAtRest),
		settles(ctx, "the oldest worker", workers[r.kills%r.workers], workerAtRest))
}

// queue uploads the example and starts runs of it. It returns their paths in the API.
func (r *rig) queue(ctx context.Context, count int, seconds float64) (instance string, runs []string, err error) {
	document, err := json.Marshal(example.Instance())
	if err != nil {
		return "", nil, err
	}
	instance, err = r.ask(ctx, http.MethodPost, "/api/v1/instances", string(document))
	for seed := 1; seed <= count && err == nil; seed++ {
		var run string
		run, err = r.ask(ctx, http.MethodPost, instance+"/runs", fmt.Sprintf(`{"seconds": %g, "seed": %d}`, seconds, seed))
		runs = append(runs, run)
	}
	return instance, runs, err
}

// disturb spreads the kills and restarts over the runs, by how many have ended.
func (r *rig) disturb(ctx context.Context, workers []*exec.Cmd) (err error) {
	kills, restarts := 0, 0
	finished := until(ctx, 10*time.Minute, func() bool {
		ended := r.count(ctx, `SELECT count(*) FROM runs WHERE finished_at IS NOT NULL`)
		switch {
		case restarts < r.restarts && ended >= r.runs*(restarts+1)/(r.restarts+1):
			restarts++
			err = r.cluster.Restart(ctx, func() { time.Sleep(outage) })
		case kills < r.kills && ended >= r.runs*(kills+1)/(r.kills+2):
			victim := kills % len(workers)
			kills++
			kill(workers[victim])
			workers[victim], _, err = r.start("worker")
		}
		return err != nil || kills >= r.kills && restarts >= r.restarts
	})
	if !finished {
		return fmt.Errorf("the runs stood still after %d kills and %d restarts", kills, restarts)
	}
	return err
}
