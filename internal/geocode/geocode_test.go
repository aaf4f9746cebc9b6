package geocode_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
)

const house = `[{"lat": "53.8", "lon": "-1.5", "display_name": "1 Mill Lane", "place_rank": 30}]`

// locator returns a function that looks addresses up at a stand-in server, with one cache.
func locator(t *testing.T, rate float64, answer http.HandlerFunc) func(...string) (geocode.Answers, error) {
	server := httptest.NewServer(answer)
	t.Cleanup(server.Close)
	client, err := geocode.New(server.URL+"/nominatim?key=secret", rate)
	if err != nil {
		t.Fatal(err)
	}
	cache := geocode.File(filepath.Join(t.TempDir(), "new", "cache"))
	return func(addresses ...string) (geocode.Answers, error) {
		return client.Locate(t.Context(), cache, addresses, func(int) bool { return true })
	}
}

func TestAddressesAreAskedOnceAndNoFasterThanTheRate(t *testing.T) {
	var asked atomic.Int32
	locate := locator(t, 20, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/nominatim/search" || r.FormValue("key") != "secret" || r.UserAgent() != "Hedgeroute" {
			t.Errorf("asked %s as %s", r.URL, r.UserAgent())
		}
		switch {
		case asked.Add(1) == 1:
			w.WriteHeader(http.StatusTooManyRequests)
		case r.FormValue("q") == "A & B":
			fmt.Fprint(w, house)
		default:
			fmt.Fprint(w, "[]")
		}
	})
	began := time.Now()
	for range 2 {
		answers, err := locate("A & B", "nowhere")
		if err != nil || len(answers) != 2 || answers["A & B"][0].Lat != 53.8 || len(answers["nowhere"]) != 0 {
			t.Fatalf("got %v, %v", answers, err)
		}
	}
	if took := time.Since(began); asked.Load() != 3 || took < 150*time.Millisecond {
		t.Errorf("%d requests took %v", asked.Load(), took)
	}
}

func TestFailuresKeepTheAnswersSoFarAndTheKeySecret(t *testing.T) {
	locate := locator(t, 1000, func(w http.ResponseWriter, r *http.Request) {
		switch r.FormValue("q") {
		case "house":
			fmt.Fprint(w, house)
		case "moved":
			http.Redirect(w, r, "/nominatim/search?q=house", http.StatusFound)
		case "down":
			w.WriteHeader(http.StatusBadGateway)
		default:
			fmt.Fprint(w, r.FormValue("q"))
		}
	})
	for _, address := range []string{"moved", "down", "<html>", `[{"lat": "95", "lon": "0"}]`} {
		answers, err := locate("house", address)
		if _, failed := errors.AsType[*geocode.Failure](err); !failed || len(answers) != 1 || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: got %v, %v", address, answers, err)
		}
	}
}

func TestDoubt(t *testing.T) {
	for want, matches := range map[string][]geocode.Match{
		"":                              {{Lat: 53.8, Rank: 30}, {Lat: 53.8001, Rank: 30}, {Lat: 54, Rank: 26}},
		"only the street was found":     {{Rank: 26}},
		"only the area was found":       {{Rank: 16}},
		"another match lies 12 km away": {{Lat: 53.8}, {Lat: 53.9}},
	} {
		if got := geocode.Doubt(matches); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestThereIsNoDefaultServer(t *testing.T) {
	if client, err := geocode.New("", 0); client != nil || err != nil {
		t.Errorf("got %v, %v", client, err)
	}
	if _, err := geocode.New("localhost:8088", 0); err == nil {
		t.Error("an address without a scheme was accepted")
	}
}
