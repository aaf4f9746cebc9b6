package server_test

import (
	"bufio"
	"errors"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/server"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

func TestBadRequestsNameTheirFault(t *testing.T) {
	t.Parallel()
	c := serve(t, server.Config{Tiles: "none"})
	instance := c.newInstance()
	for _, bad := range []struct {
		line, body string
		status     int
		phrase     string
	}{
		{"POST /api/v1/instances", "", 422, `"faults"`},
		{"POST /api/v1/instances", "{", 422, `"faults"`},
		{"POST /api/v1/instances", strings.Repeat("[", 100_000), 422, `"faults"`},
		{"POST /api/v1/instances", `{"kind": "routing", "stopz": []}`, 422, "stopz"},
		{"POST /api/v1/instances?capacity=5", "{}", 422, "multipart"},
		{"POST " + instance + "/runs", `{"secs": 1}`, 422, "secs"},
		{"POST " + instance + "/runs", `{"seconds": -1}`, 422, `"field":"seconds"`},
		{"POST " + instance + "/runs?seconds=1", "", 422, "JSON body"},
		{"POST /api/v1/instances/nothing/runs", "", 404, "nothing"},
		{"GET /api/v1/instances/%00%ff", "", 404, "instance"},
		{"GET /api/v1/runs/nothing", "", 404, "nothing"},
		{"POST /api/v1/runs/%00/stop", "", 404, "run"},
		{"GET /api/v1/runs/nothing/plans/0/export", "", 404, "nothing"},
		{"GET /api/v2/runs", "", 404, "/api/v2/runs"},
		{"GET /api/v1/runs/nothing/stop", "", 405, "use POST"},
		{"POST " + instance, "", 405, "use GET"},
	} {
		c.want(c.ask(bad.line, bad.body), bad.status, bad.phrase)
	}
	c.want(c.upload("id,lat,lon\na,52.5,13.4\nb,north,13.4\n", "depot", "52.5,13.4"), 422, `"row":3`, "north")
	c.want(c.upload("id,lat,lon\na,52.5,13.4\n", "depot", "52.5,13.4", "capacty", "5"), 422, "capacty")

	// Whether such text is mended or refused, it is never the server's failure.
	for _, odd := range []answer{
		c.upload("id,lat,lon,no\x00te\xff\na\x00\xff,52.5,13.4,x\n", "depot", "52.5,13.4"),
		c.ask("POST "+instance+"/runs", `{"method": "\u0000"}`),
	} {
		if odd.status >= http.StatusInternalServerError {
			t.Errorf("odd text gave %s", odd.body)
		}
	}

	const form, part = "multipart/form-data; boundary=cut", "--cut\r\nContent-Disposition: form-data; name=\"depot\"\r\n\r\n1,2\r\n"
	c.want(c.ask("POST /api/v1/instances", part+"--cut--\r\n", "Content-Type", form), 422, `"field":"file"`)
	c.want(c.ask("POST /api/v1/instances", part, "Content-Type", form), 400, "cannot be read")
	c.want(c.ask("POST /api/v1/instances", "", "Content-Type", form), 400, "cannot be read")
	c.want(c.ask("GET /healthz", ""), 200)
}

func TestOnlyLocalNamesAndOwnPagesAreAnswered(t *testing.T) {
	t.Parallel()
	c := serve(t, server.Config{Tiles: "none"})
	for host, status := range map[string]int{
		"localhost:8080": 200, "LOCALHOST": 200, "plans.localhost": 200, "[::1]:80": 200,
		"other.example": 403, "localhost.other.example": 403, "127.0.0.1.other.example:8080": 403,
	} {
		c.want(c.ask("GET /healthz", "", "Host", host), status)
	}
	const stop = "POST /api/v1/runs/nothing/stop"
	c.want(c.ask(stop, "", "Sec-Fetch-Site", "cross-site"), 403)
	c.want(c.ask(stop, "", "Origin", "http://other.example"), 403)
	c.want(c.ask(stop, "", "Origin", c.url), 404)
}

func TestLargeBodiesAreRefused(t *testing.T) {
	t.Parallel()
	c := serve(t, server.Config{Tiles: "none"})
	for name, body := range map[string]io.Reader{
		"announced and never sent": strings.NewReader("Content-Length: 4294967296\r\n\r\n"),
		"sent unannounced":         strings.NewReader("Transfer-Encoding: chunked\r\n\r\n4000001\r\n" + strings.Repeat(" ", 64<<20+1) + "\r\n0\r\n\r\n"),
	} {
		conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", strings.TrimPrefix(c.url, "http://"))
		check(t, err)
		_, err = io.Copy(conn, io.MultiReader(strings.NewReader("POST /api/v1/instances HTTP/1.1\r\nHost: localhost\r\n"), body))
		check(t, err)
		status, err := bufio.NewReader(conn).ReadString('\n')
		check(t, errors.Join(err, conn.Close()))
		if !strings.Contains(status, " 413 ") {
			t.Errorf("%s: %s", name, status)
		}
	}
}

func TestHeaders(t *testing.T) {
	t.Parallel()
	c := serve(t, server.Config{Tiles: "https://{s}.tiles.example/{z}/{x}/{y}.png?key=secret"})
	header := c.want(c.ask("GET "+c.newInstance(), "", "Accept-Encoding", "gzip"), http.StatusOK).header
	for name, phrase := range map[string]string{
		"Content-Security-Policy": "img-src 'self' data: https://*.tiles.example;",
		"Referrer-Policy":         "strict-origin-when-cross-origin",
		"X-Content-Type-Options":  "nosniff",
		"Content-Encoding":        "gzip",
	} {
		if !strings.Contains(header.Get(name), phrase) {
			t.Errorf("%s is %q, want %q in it", name, header.Get(name), phrase)
		}
	}
}

func TestBadOptionsAreFaults(t *testing.T) {
	t.Parallel()
	const free = "127.0.0.1:0"
	for field, err := range map[string]error{
		"listen":       server.Serve(t.Context(), server.Config{Listen: "8080"}),
		"tiles":        server.Serve(t.Context(), server.Config{Listen: free, Tiles: "https://tiles.example/map.png"}),
		"workers":      server.Serve(t.Context(), server.Config{Listen: free, Workers: -1}),
		"database-url": server.Work(t.Context(), server.Config{}),
	} {
		if faults, ok := errors.AsType[document.Faults](err); !ok || faults[0].Field != field {
			t.Errorf("%s: got %v", field, err)
		}
	}
}
