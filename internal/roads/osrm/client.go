// Package osrm asks an OSRM server for tables and lines: https://project-osrm.org/docs/v5.24.0/api.
package osrm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

const (
	attempts = 3
	maxReply = 32 << 20
)

// A Client talks to one server. It is safe for concurrent use.
type Client struct {
	base  *url.URL
	http  http.Client
	cache cache
	// pause comes before the second attempt, and doubles.
	pause time.Duration
}

// New returns a client for the server at a base URL, which keeps replies in a folder; "" keeps none.
// A URL that cannot be used is refused as document.Faults.
func New(address, folder string) (*Client, error) {
	base, err := url.Parse(strings.TrimRight(address, "/"))
	if err != nil || base.Scheme != "http" && base.Scheme != "https" || base.Host == "" || base.RawQuery != "" || base.Fragment != "" {
		var faults document.Faults
		faults.AddOption("osrm", "this is not a server's address: give its base URL, such as http://localhost:5000")
		return nil, faults
	}
	return &Client{base: base, cache: cache{folder: folder}, pause: 400 * time.Millisecond, http: http.Client{
		Timeout: 15 * time.Second,
		// Stops' positions go to the server that was named, and to no other.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}, nil
}

// ID is the same for clients of one server.
func (c *Client) ID() string { return "osrm-" + digest(c.base.Host + c.base.Path)[:16] }

// Name leaves the address out, since documents are passed on.
func (c *Client) Name() string { return "OSRM" }

// A Failure is a request that the server did not answer usably.
type Failure struct {
	// Code is the server's own, if it gave one.
	Code    string
	message string
	// passing marks what another attempt may mend.
	passing bool
}

func (f *Failure) Error() string { return f.message }

func failure(format string, args ...any) *Failure {
	return &Failure{message: fmt.Sprintf(format, args...)}
}

func hasCode(err error, code string) bool {
	f, ok := errors.AsType[*Failure](err)
	return ok && f.Code == code
}

// ask hands a service's reply to read, and keeps it if that finds no fault.
func (c *Client) ask(ctx context.Context, service string, points []geo.Point, query string, read func(reply []byte) error) error {
	places := make([]string, len(points))
	for i, p := range points {
		places[i] = fmt.Sprintf("%.6f,%.6f", p.Lon, p.Lat)
	}
	address := fmt.Sprintf("%s/%s/v1/driving/%s?%s", c.base, service, strings.Join(places, ";"), query)
	if kept := c.cache.get(address); kept != nil && read(kept) == nil {
		return nil
	}
	for attempt := 1; ; attempt++ {
		reply, failed := c.get(ctx, address)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case failed == nil:
			if err := read(reply); err != nil {
				return failure("the reply of the OSRM server cannot be used: %v", err)
			}
			c.cache.put(address, reply)
			return nil
		case !failed.passing:
			return failed
		case attempt == attempts:
			return failure("%s, on each of %d attempts", failed, attempts)
		}
		select {
		case <-ctx.Done():
		case <-time.After(c.pause << (attempt - 1)):
		}
	}
}

func (c *Client) get(ctx context.Context, address string) ([]byte, *Failure) {
	silent := func(err error) *Failure {
		if long, ok := errors.AsType[*url.Error](err); ok {
			err = long.Err // without the URL and its hundreds of coordinates
		}
		return &Failure{message: fmt.Sprintf("the OSRM server did not answer (%v)", err), passing: true}
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, silent(err)
	}
	request.Header.Set("User-Agent", "Hedgeroute")
	response, err := c.http.Do(request)
	if err != nil {
		return nil, silent(err)
	}
	defer response.Body.Close()
	reply, err := io.ReadAll(io.LimitReader(response.Body, maxReply))
	if err != nil {
		return nil, silent(err)
	}
	var head struct{ Code, Message string }
	_ = json.Unmarshal(reply, &head) // a proxy's page has no code, and is told by its status
	status := response.StatusCode
	f := &Failure{Code: head.Code, passing: status >= http.StatusInternalServerError || status == http.StatusTooManyRequests}
	switch {
	case status == http.StatusOK && head.Code == "Ok":
		return reply, nil
	case head.Code != "":
		f.message = fmt.Sprintf("the OSRM server answered %.40s: %.200q", head.Code, head.Message)
	case status == http.StatusOK:
		f.message, f.passing = "the server's reply is not that of OSRM, or is cut short", true
	default:
		f.message = fmt.Sprintf("the OSRM server answered with HTTP status %d", status)
	}
	if status == http.StatusRequestURITooLong {
		f.Code = tooBig
	}
	return nil, f
}
