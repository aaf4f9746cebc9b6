// Package geocode finds the coordinates of addresses at a server that speaks Nominatim's API.
// There is no default server: the public one forbids this use, and addresses are customers' data.
package geocode

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

const (
	// DefaultRate is in requests a second. Hosted servers seldom allow more for free.
	DefaultRate = 1.0
	timeout     = 15 * time.Second
	maxAnswer   = 1 << 20
	maxMatches  = 3
	attempts    = 3
	// maxPatience is the longest pause that a busy server may ask for.
	maxPatience = 30 * time.Second
)

// A Client asks one server, one request at a time and no faster than its rate. It is safe for concurrent use.
type Client struct {
	search url.URL
	http   *http.Client
	gap    time.Duration
	// turn holds the time of the next request, and is empty while one is under way.
	turn chan time.Time
}

// New returns the client for a server's base URL, or nil if that is empty. A query in the URL,
// such as a key or countrycodes, goes with every request. It returns document.Faults.
func New(base string, rate float64) (*Client, error) {
	var faults document.Faults
	address, err := url.Parse(base)
	switch {
	case base == "" && rate != 0:
		faults.AddOption("geocoder-rate", "there is no geocoder: name one with --geocoder, or leave this out")
	case base == "":
		return nil, nil
	case err != nil || address.Scheme != "http" && address.Scheme != "https" || address.Host == "":
		faults.AddOption("geocoder", "it is no web address: give the base URL of a Nominatim server, such as http://localhost:8088")
	case strings.EqualFold(address.Hostname(), "nominatim.openstreetmap.org"):
		faults.AddOption("geocoder", "the public Nominatim server does not allow this use: run your own, or take a hosted one")
	case !(rate == 0 || rate >= 0.01 && rate <= 1000):
		faults.AddOption("geocoder-rate", "%g is out of range: give requests a second, from 0.01 to 1000", rate)
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	if rate == 0 {
		rate = DefaultRate
	}
	if path := strings.TrimSuffix(address.Path, "/"); !strings.HasSuffix(path, "/search") && !strings.HasSuffix(path, "/search.php") {
		address = address.JoinPath("search")
	}
	// Addresses go to the server that the operator named, and to none that it names in turn.
	stay := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	c := &Client{
		search: *address, http: &http.Client{Timeout: timeout, CheckRedirect: stay},
		gap: time.Duration(float64(time.Second) / rate), turn: make(chan time.Time, 1),
	}
	c.turn <- time.Time{}
	return c, nil
}

// A Failure says why the server gave no answer. It never holds the URL, which may hold a key.
type Failure struct{ reason string }

func (f *Failure) Error() string { return "the geocoder " + f.reason }

func fail(format string, args ...any) error { return &Failure{fmt.Sprintf(format, args...)} }

// ask returns the matches for an address, best first. It tries again when the server is busy.
func (c *Client) ask(ctx context.Context, address string) (matches []Match, err error) {
	var next time.Time
	select {
	case next = <-c.turn:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	defer func() { c.turn <- next }()
	for attempt := range attempts {
		select {
		case <-time.After(time.Until(next)):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
		var pause time.Duration
		matches, pause, err = c.request(ctx, address, attempt)
		if next = time.Now().Add(max(c.gap, min(pause, maxPatience))); pause == 0 || pause > maxPatience {
			break
		}
	}
	return matches, err
}

// request asks once. It returns a pause if the server may answer after one.
func (c *Client) request(ctx context.Context, address string, attempt int) ([]Match, time.Duration, error) {
	target, query := c.search, c.search.Query()
	query.Set("q", address)
	query.Set("limit", strconv.Itoa(maxMatches))
	if !query.Has("format") {
		query.Set("format", "jsonv2")
	}
	target.RawQuery = query.Encode()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, target.String(), nil)
	if err != nil {
		return nil, 0, fail("has an address that cannot be used")
	}
	request.Header.Set("User-Agent", "Hedgeroute")
	response, err := c.http.Do(request)
	if ctx.Err() != nil && err != nil {
		return nil, 0, ctx.Err()
	} else if err != nil {
		return nil, 0, fail("does not answer (%v)", errors.Unwrap(err))
	}
	defer func() { _ = response.Body.Close() }() // only read from
	switch status := response.StatusCode; {
	case status == http.StatusTooManyRequests || status >= http.StatusInternalServerError:
		pause := c.gap << (attempt + 1)
		if seconds, err := strconv.Atoi(response.Header.Get("Retry-After")); err == nil && seconds > 0 {
			pause = time.Duration(min(seconds, 3600)) * time.Second
		}
		return nil, pause, fail("is busy or down (status %d)", status)
	case status != http.StatusOK:
		return nil, 0, fail("refuses the search (status %d)", status)
	}
	matches, err := decode(io.LimitReader(response.Body, maxAnswer))
	return matches, 0, err
}

func decode(body io.Reader) ([]Match, error) {
	var places []struct {
		Lat, Lon json.Number
		Label    string      `json:"display_name"`
		Rank     json.Number `json:"place_rank"`
	}
	if err := json.NewDecoder(body).Decode(&places); err != nil {
		return nil, fail("does not answer as Nominatim does")
	}
	matches := []Match{}
	for _, place := range places[:min(len(places), maxMatches)] {
		lat, errLat := place.Lat.Float64()
		lon, errLon := place.Lon.Float64()
		if errLat != nil || errLon != nil || math.Abs(lat) > 90 || math.Abs(lon) > 180 {
			return nil, fail("gives a place that is not on the globe")
		}
		rank, _ := place.Rank.Int64() // not every server ranks its places
		matches = append(matches, Match{lat, lon, fmt.Sprintf("%.300s", place.Label), int(rank)})
	}
	return matches, nil
}
