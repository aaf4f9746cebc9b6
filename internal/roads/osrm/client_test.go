package osrm

import (
	"errors"
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/osrm/osrmtest"
)

func client(t *testing.T, address, folder string) *Client {
	t.Helper()
	c, err := New(address, folder)
	if err != nil {
		t.Fatal(err)
	}
	c.pause = time.Millisecond
	return c
}

// places have the longest coordinates there are.
func places(count int) []geo.Point {
	points := make([]geo.Point, count)
	for i := range points {
		points[i] = geo.Point{Lat: float64(-45000-i*37%101) / 1000, Lon: float64(-170000-i*53%239) / 1000}
	}
	return points
}

func quiet(float64) {}

func wantTable(t *testing.T, c *Client, from, to []geo.Point) {
	t.Helper()
	table, err := c.Table(t.Context(), from, to, quiet)
	if err != nil {
		t.Fatal(err)
	}
	for i, a := range from {
		for j, b := range to {
			if seconds, metres := osrmtest.Leg(a, b); table.Seconds[i][j] != seconds || table.Metres[i][j] != metres {
				t.Fatalf("%d to %d: got %v s and %v m, want %v and %v", i, j, table.Seconds[i][j], table.Metres[i][j], seconds, metres)
			}
			if table.From[i] != (geo.Snap{At: a, Metres: osrmtest.SnapMetres}) || table.To[j].At != b {
				t.Fatalf("%d to %d: snapped to %v and %v", i, j, table.From[i], table.To[j])
			}
		}
	}
}

func TestALargeTableComesInBlocksAndIsKept(t *testing.T) {
	server, folder := osrmtest.Start(t), t.TempDir()
	points := append(places(230), geo.Point{Lat: osrmtest.Shore + 1})
	for _, want := range []int64{9, 9, 18} {
		wantTable(t, client(t, server.URL+"/", folder), points, points)
		if got := server.Requests.Load(); got != want {
			t.Fatalf("%d requests, want %d", got, want)
		}
		files, _ := filepath.Glob(filepath.Join(folder, "*"))
		for _, file := range files {
			info, _ := os.Stat(file)
			_ = os.Chtimes(file, time.Time{}, info.ModTime().Add(-keepFor*2/3))
		}
	}
}

func TestBlocksShrinkForAStricterServer(t *testing.T) {
	server := osrmtest.Start(t)
	server.MaxCells.Store(625)
	wantTable(t, client(t, server.URL, ""), places(120), places(45))
}

func TestAnOutageIsTriedAgainAndThenReported(t *testing.T) {
	server := osrmtest.Start(t)
	c := client(t, server.URL, t.TempDir())
	server.Outages.Store(attempts)
	if table, err := c.Table(t.Context(), places(3), places(2), quiet); table != nil || err == nil ||
		!strings.Contains(err.Error(), "places 1-3 to places 1-2") || !strings.Contains(err.Error(), "503") {
		t.Errorf("got %v, %v", table, err)
	}
	server.Outages.Store(attempts - 1)
	wantTable(t, c, places(3), places(2))
}

func replying(t *testing.T, status int, reply string) *Client {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if status == 0 {
			<-r.Context().Done()
			return
		}
		w.Header().Set("Location", "/elsewhere")
		w.WriteHeader(status)
		_, _ = io.WriteString(w, reply)
	}))
	t.Cleanup(server.Close)
	return client(t, server.URL, "")
}

// Older servers give a waypoint a hint and a name, but no distance.
const waypoints = `"sources": [{"hint": "AAEB", "name": "", "location": [10, 50.001]}],
	"destinations": [{"hint": "AAEC", "name": "High Street", "location": [10.1, 50]}, {"location": [10.2, 50], "distance": 4.5}]`

func TestReadsAnOlderServersWaypoints(t *testing.T) {
	c := replying(t, http.StatusOK, `{"code": "Ok", "durations": [[-0.1, null]], "distances": [[-0.4, null]], `+waypoints+`}`)
	table, err := c.Table(t.Context(), []geo.Point{{Lat: 50, Lon: 10}}, places(2), quiet)
	if err != nil || math.Round(table.From[0].Metres) != 111 || table.To[1].Metres != 4.5 || table.Metres[0][0] != 0 || !math.IsInf(table.Seconds[0][1], 1) {
		t.Errorf("got %+v, %v", table, err)
	}
}

func TestABadReplyIsAFailure(t *testing.T) {
	stalled := replying(t, 0, "")
	stalled.http.Timeout = 20 * time.Millisecond
	for says, c := range map[string]*Client{
		"InvalidQuery":     replying(t, http.StatusBadRequest, `{"message": "Query string malformed", "code": "InvalidQuery"}`),
		"no distances":     replying(t, http.StatusOK, `{"code": "Ok", "durations": [[1, 2]], `+waypoints+`}`),
		"1 by 2 cells":     replying(t, http.StatusOK, `{"code": "Ok", "durations": [[1]], "distances": [[1]], `+waypoints+`}`),
		"not that of OSRM": replying(t, http.StatusOK, `<html>`),
		"status 302":       replying(t, http.StatusFound, ""),
		"did not answer":   stalled,
	} {
		_, err := c.Table(t.Context(), places(1), places(2), quiet)
		if _, failed := errors.AsType[*Failure](err); !failed || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

func TestALongRouteComesInPiecesAndIsCutIntoLegs(t *testing.T) {
	c, points := client(t, osrmtest.Start(t).URL, ""), places(600)
	legs, err := c.Legs(t.Context(), points)
	if err != nil || len(legs) != 599 {
		t.Fatalf("got %d legs, %v", len(legs), err)
	}
	for i, leg := range legs {
		if a, b := points[i], points[i+1]; !slices.Equal(leg, []geo.Point{a, {Lat: b.Lat, Lon: a.Lon}, b}) {
			t.Fatalf("leg %d is %v", i, leg)
		}
	}
	legs, err = c.Legs(t.Context(), append(places(2), geo.Point{Lat: osrmtest.Shore + 1}))
	if err != nil || len(legs) != 2 || legs[0] == nil || legs[1] != nil {
		t.Errorf("with no way on the second leg: got %v, %v", legs, err)
	}
}

func TestOnlyABaseURLIsTaken(t *testing.T) {
	for _, address := range []string{"localhost:5000", "ftp://osrm.example", "http://", "http://osrm.example/table?x=1"} {
		if _, err := New(address, ""); err == nil {
			t.Errorf("%q is taken", address)
		}
	}
}
