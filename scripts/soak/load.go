package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"
)

const targetLatency = 300 * time.Millisecond

// underLoad has clients read pages from a server that solves on all its cores.
func underLoad(ctx context.Context, r *rig) error {
	server, err := r.serve()
	if err != nil {
		return err
	}
	time.Sleep(2 * time.Second)
	atRest := megabytes(server, "RssAnon")
	instance, done, err := r.queue(ctx, 1, 3)
	if err != nil {
		return err
	}
	until(ctx, time.Minute, func() bool { return r.idle(ctx) })
	_, live, err := r.queue(ctx, 1, (r.reading + 2*time.Minute).Seconds())
	if err != nil {
		return err
	}
	solving := func() bool {
		return r.count(ctx, `SELECT count(*) FROM runs WHERE state = 'running' AND plans > 0`) == 1
	}
	until(ctx, time.Minute, solving)

	page := func(path string) string { return strings.TrimPrefix(path, "/api/v1") }
	result := r.read(ctx, []string{"/", page(instance), page(done[0]), page(live[0])})
	if !solving() {
		return errors.New("the server was not solving while the pages were read")
	}
	if _, err := r.ask(ctx, http.MethodPost, live[0]+"/stop", ""); err != nil {
		return err
	}
	return errors.Join(result, settles(ctx, "the server", server, atRest))
}

// read has each client fetch pages at random, with a pause before each, and reports how that went.
func (r *rig) read(ctx context.Context, pages []string) error {
	var (
		mu       sync.Mutex
		times    []time.Duration
		failures []error
		clients  sync.WaitGroup
	)
	end := time.Now().Add(r.reading)
	for range r.clients {
		clients.Go(func() {
			for time.Now().Before(end) && ctx.Err() == nil {
				time.Sleep(rand.N(2*r.pause + 1))
				began := time.Now()
				_, err := r.ask(ctx, http.MethodGet, pages[rand.N(len(pages))], "")
				took := time.Since(began)
				mu.Lock()
				if times = append(times, took); err != nil {
					failures = append(failures, err)
				}
				mu.Unlock()
			}
		})
	}
	clients.Wait()
	if len(times) == 0 {
		return errors.New("no page was read")
	}
	if len(failures) > 0 {
		fmt.Println("the first error:", failures[0])
	}
	slices.Sort(times)
	median, high := times[len(times)/2], times[len(times)*95/100]
	return report(len(failures) == 0 && high < targetLatency,
		"%d clients read %d pages with %d errors: median %d ms, 95th percentile %d ms (target: no errors, under %d ms)",
		r.clients, len(times), len(failures), median.Milliseconds(), high.Milliseconds(), targetLatency.Milliseconds())
}
