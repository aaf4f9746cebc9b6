package server_test

import (
	"bufio"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/server"
	"github.com/hedgeroute/hedgeroute/internal/store/local"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func TestServerSaysSoWhilePostgresRestarts(t *testing.T) {
	t.Parallel()
	cluster, err := local.Start(t.Context(), local.Config{Folder: storetest.Folder(t), Disposable: true})
	check(t, err)
	t.Cleanup(func() { check(t, cluster.Stop()) })
	c := serve(t, server.Config{DatabaseURL: cluster.URL(local.Database), Tiles: "none"})
	path := c.startRun(c.newInstance(), `{"seconds": 600}`)
	c.await(path, "running")

	client := http.Client{Timeout: patience}
	stream, err := client.Get(c.url + strings.TrimPrefix(path, "/api/v1") + "/events")
	check(t, err)
	defer stream.Body.Close()
	events := bufio.NewScanner(stream.Body)
	hear := func(phrase string) {
		for !strings.Contains(events.Text(), phrase) {
			if !events.Scan() {
				t.Fatalf("the run's page never heard %q (%v)", phrase, events.Err())
			}
		}
	}
	check(t, cluster.Restart(t.Context(), func() {
		hear("Reconnecting")
		c.want(c.ask("GET "+path, ""), http.StatusServiceUnavailable, "database does not answer")
		page := c.ask("GET /", "")
		if page.status != http.StatusServiceUnavailable || page.header.Get("Refresh") == "" || !strings.Contains(page.body, "Reconnecting") {
			t.Errorf("the home page is %+v", page)
		}
	}))
	hear(" left<")
	for began := time.Now(); c.ask("POST "+path+"/stop", "").status != http.StatusOK; time.Sleep(100 * time.Millisecond) {
		if time.Since(began) > patience {
			t.Fatal("the server did not reconnect")
		}
	}
	c.await(path, "stopped")
}

func TestProxyIsRefusedWithoutAccounts(t *testing.T) {
	t.Parallel()
	c := serve(t, server.Config{Tiles: "none"})
	c.want(c.ask("GET /api/v1/runs", "", "X-Forwarded-For", "192.0.2.1"), http.StatusForbidden, "--public-url")

	links := make(chan string, 1)
	c = serve(t, server.Config{Tiles: "none", PublicURL: "https://plans.example.com", Setup: func(link string) { links <- link }})
	c.want(c.ask("GET /api/v1/runs", "", "Host", "plans.example.com"), http.StatusUnauthorized, "token")
	c.want(c.ask("GET "+strings.TrimPrefix(<-links, "https://plans.example.com"), ""), http.StatusOK, "Set up Hedgeroute")
}
