package server_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"mime/multipart"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/server"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// patience only keeps a broken test from hanging.
const patience = time.Minute

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A client drives one server over HTTP.
type client struct {
	testing.TB
	url string
	// stop shuts the server down and waits for it.
	stop func()
}

// serve starts a server on a free loopback port, with a database of its own unless one is named.
func serve(t testing.TB, config server.Config) client {
	t.Helper()
	if config.DataDir == "" && config.DatabaseURL == "" {
		config.DatabaseURL = storetest.URL(t)
	}
	ready, ended := make(chan string, 1), make(chan error, 1)
	config.Listen, config.Log = "127.0.0.1:0", slog.New(slog.DiscardHandler)
	config.Ready = func(url string) { ready <- url }
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	go func() { ended <- server.Serve(ctx, config) }()
	c := client{TB: t}
	select {
	case c.url = <-ready:
	case err := <-ended:
		t.Fatalf("the server did not start: %v", err)
	}
	c.stop = sync.OnceFunc(func() {
		cancel()
		check(t, <-ended)
	})
	t.Cleanup(c.stop)
	return c
}

type answer struct {
	status int
	header http.Header
	body   string
}

// ask sends a request such as "GET /healthz", with headers as pairs of name and value.
func (c client) ask(line, body string, headers ...string) answer {
	c.Helper()
	method, path, _ := strings.Cut(line, " ")
	request, err := http.NewRequestWithContext(c.Context(), method, c.url+path, strings.NewReader(body))
	check(c, err)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	return c.send(request)
}

func (c client) send(request *http.Request) answer {
	c.Helper()
	response, err := http.DefaultClient.Do(request)
	check(c, err)
	body, err := io.ReadAll(response.Body)
	check(c, err)
	check(c, response.Body.Close())
	return answer{response.StatusCode, response.Header, string(body)}
}

// want checks an answer's status and that its body has each phrase.
func (c client) want(got answer, status int, phrases ...string) answer {
	c.Helper()
	if got.status != status {
		c.Fatalf("got %d %.300s, want %d", got.status, got.body, status)
	}
	if kind := got.header.Get("Content-Type"); status >= 400 && kind != "application/problem+json" {
		c.Errorf("the error %s came as %s", got.body, kind)
	}
	for _, phrase := range phrases {
		if !strings.Contains(got.body, phrase) {
			c.Errorf("got %.300s, want it to have %s", got.body, phrase)
		}
	}
	return got
}

// created returns the path of what a request made.
func (c client) created(got answer, status int) string {
	c.Helper()
	var made struct{ ID string }
	check(c, json.Unmarshal([]byte(c.want(got, status).body), &made))
	path := got.header.Get("Location")
	if made.ID == "" || !strings.HasSuffix(path, "/"+made.ID) {
		c.Fatalf("%s is at %q", got.body, path)
	}
	return path
}

// upload posts a customer table, with fields as pairs of name and value.
func (c client) upload(table string, fields ...string) answer {
	c.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i := 0; i < len(fields); i += 2 {
		check(c, form.WriteField(fields[i], fields[i+1]))
	}
	file, err := form.CreateFormFile("file", `Köln "north"; Monday.csv`)
	check(c, err)
	_, err = io.WriteString(file, table)
	check(c, err)
	check(c, form.Close())
	return c.ask("POST /api/v1/instances", body.String(), "Content-Type", form.FormDataContentType())
}

// newInstance uploads twenty stops and returns their path.
func (c client) newInstance() string {
	c.Helper()
	table := []byte("id,lat,lon,demand\n")
	for i := range 20 {
		table = fmt.Appendf(table, "c%d,52.%d,13.%d,%d\n", i, 400+i*37%200, 300+i*53%200, 5+i%15)
	}
	return c.created(c.upload(string(table), "depot", "52.5,13.4", "capacity", "60", "demand-cv", "0.25"), http.StatusCreated)
}

func (c client) startRun(instance, options string) string {
	c.Helper()
	return c.created(c.ask("POST "+instance+"/runs", options), http.StatusAccepted)
}

type run struct {
	State, Failure string
	Pool           json.RawMessage
}

func (r run) hasPlans() bool { return bytes.Contains(r.Pool, []byte(`"objective"`)) }

func (c client) run(path string) (got run) {
	c.Helper()
	check(c, json.Unmarshal([]byte(c.want(c.ask("GET "+path, ""), http.StatusOK).body), &got))
	return got
}

// await waits until a run is in a state and has plans.
func (c client) await(path, state string) run {
	c.Helper()
	for began := time.Now(); ; time.Sleep(50 * time.Millisecond) {
		got := c.run(path)
		if got.State == state && got.hasPlans() {
			return got
		}
		if got.State == "failed" || time.Since(began) > patience {
			c.Fatalf("the run is %s %s, want %s", got.State, got.Failure, state)
		}
	}
}
