package handlers

import (
	"bytes"
	"encoding/json"
	"io"
	"log/slog"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/jobs"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func TestMain(m *testing.M) { storetest.Main(m) }

// A site is the application with no worker, so that a test decides what a run finds.
type site struct {
	t       *testing.T
	db      *store.Store
	handler http.Handler
	// htmx sends requests as the pages' scripts do.
	htmx bool
}

func newSite(t *testing.T) *site {
	t.Helper()
	db, log := storetest.Open(t), slog.New(slog.DiscardHandler)
	queue, err := jobs.New(db, log)
	if err != nil {
		t.Fatal(err)
	}
	return &site{t: t, db: db, handler: New(Config{Store: db, Queue: queue, Log: log})}
}

func (s *site) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *site) send(method, address, contentType string, body io.Reader) *httptest.ResponseRecorder {
	request := httptest.NewRequestWithContext(s.t.Context(), method, address, body)
	request.Header.Set("Content-Type", contentType)
	if s.htmx {
		request.Header.Set("HX-Request", "true")
	}
	answer := httptest.NewRecorder()
	s.handler.ServeHTTP(answer, request)
	return answer
}

func (s *site) get(address string) *httptest.ResponseRecorder {
	return s.send(http.MethodGet, address, "", nil)
}

func (s *site) post(address, form string) *httptest.ResponseRecorder {
	return s.send(http.MethodPost, address, "application/x-www-form-urlencoded", strings.NewReader(form))
}

// upload drops a file, and accepts its preview if it gets one.
func (s *site) upload(name, content string, fields url.Values) *httptest.ResponseRecorder {
	answer := s.drop(name, content, fields)
	if to := answer.Header().Get("Location") + answer.Header().Get("HX-Redirect"); strings.HasPrefix(to, "/uploads/") {
		return s.press(to, "accept", nil)
	}
	return answer
}

func (s *site) drop(name, content string, fields url.Values) *httptest.ResponseRecorder {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for field := range fields {
		s.must(form.WriteField(field, fields.Get(field)))
	}
	file, err := form.CreateFormFile("file", name)
	s.must(err)
	_, err = io.WriteString(file, content)
	s.must(err)
	s.must(form.Close())
	return s.send(http.MethodPost, "/instances", form.FormDataContentType(), &body)
}

// next is where an accepted form leads.
func (s *site) next(answer *httptest.ResponseRecorder) string {
	s.t.Helper()
	if answer.Code != http.StatusSeeOther {
		s.t.Fatalf("the form was answered with %d: %s", answer.Code, answer.Body)
	}
	return answer.Header().Get("Location")
}

func (s *site) expect(answer *httptest.ResponseRecorder, status int, texts ...string) {
	s.t.Helper()
	if answer.Code != status {
		s.t.Errorf("answered %d, want %d", answer.Code, status)
	}
	for _, text := range texts {
		if !strings.Contains(answer.Body.String(), text) {
			s.t.Errorf("no %q in:\n%s", text, answer.Body)
		}
	}
}

// finish stands in for a worker that finds the given plans, each a list of routes of the first vehicle type.
func (s *site) finish(runURL string, state store.State, failure string, days int, plans ...[][]string) {
	s.t.Helper()
	ctx := storetest.Context(s.t)
	run, err := s.db.LoadRun(ctx, path.Base(runURL))
	s.must(err)
	claim, err := s.db.Claim(ctx, run.ID)
	s.must(err)
	pool := &solver.Pool{}
	for i, routes := range plans {
		var entries []map[string]any
		for _, stops := range routes {
			entries = append(entries, map[string]any{"vehicle": "van", "stops": stops})
		}
		text, err := json.Marshal(map[string]any{"routes": entries})
		s.must(err)
		layout := run.Instance.NewLayout()
		s.must(json.Unmarshal(text, layout))
		pool.Plans = append(pool.Plans, solver.Plan{Level: float64(i) / 2, Layout: layout})
	}
	if len(plans) > 0 {
		pool, err = run.Instance.Evaluate(ctx, pool, solver.Options{Seed: 1, Days: days})
		s.must(err)
		s.must(claim.Save(ctx, pool, 0))
	}
	s.must(claim.Release(ctx, state, failure))
}
