package handlers

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/example"
	"github.com/hedgeroute/hedgeroute/internal/jobs"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// BenchmarkPages has the pages that scripts/soak reads, with no solve beside them.
func BenchmarkPages(b *testing.B) {
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	db, ctx, log := storetest.Open(b), storetest.Context(b), slog.New(slog.DiscardHandler)
	queue, err := jobs.New(db, log)
	must(err)
	instance, options := example.Instance(), solver.Defaults()
	options.Iterations = 2000
	pool, err := instance.Solve(ctx, options)
	must(err)
	id, err := db.CreateInstance(ctx, instance, nil)
	must(err)
	pages := map[string]string{"home": "/", "instance": "/instances/" + id}
	for _, state := range []store.State{store.Running, store.Done} {
		run, err := queue.Start(ctx, id, options)
		must(err)
		claim, err := db.Claim(ctx, run)
		must(err)
		must(claim.Save(ctx, pool, 0))
		if state.Final() {
			must(claim.Release(ctx, state, ""))
		}
		pages[string(state)] = "/runs/" + run
	}
	site := New(Config{Store: db, Queue: queue, Log: log})
	for name, address := range pages {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				request, answer := httptest.NewRequestWithContext(ctx, http.MethodGet, address, nil), httptest.NewRecorder()
				request.Header.Set("Accept-Encoding", "gzip")
				if site.ServeHTTP(answer, request); answer.Code != http.StatusOK {
					b.Fatal(answer.Code)
				}
			}
		})
	}
}
