package handlers

import (
	"bytes"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"testing"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/jobs"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

const (
	teamURL      = "https://plans.example.com"
	goodPassword = "vans leave at seven"
)

// A team is the application with accounts, behind a proxy.
type team struct {
	t       *testing.T
	db      *store.Store
	handler http.Handler
	log     bytes.Buffer
}

func newTeam(t *testing.T) *team {
	t.Helper()
	team := &team{t: t, db: storetest.Open(t)}
	log := slog.New(slog.NewTextHandler(&team.log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	queue, err := jobs.New(team.db, log)
	if err != nil {
		t.Fatal(err)
	}
	team.handler = New(Config{Store: team.db, Queue: queue, Log: log, Accounts: true, Public: teamURL})
	return team
}

// visitor returns a client that keeps its cookie, and sends headers given as pairs of name and value.
func (team *team) visitor(headers ...string) *site {
	var cookies []*http.Cookie
	return &site{t: team.t, db: team.db, handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.RemoteAddr = "127.0.0.1:50000"
		for i := 0; i < len(headers); i += 2 {
			r.Header.Set(headers[i], headers[i+1])
		}
		for _, cookie := range cookies {
			r.AddCookie(cookie)
		}
		team.handler.ServeHTTP(w, r)
		// A cookie that is taken back stays here, as it would with a thief.
		if set := (&http.Response{Header: w.Header()}).Cookies(); len(set) > 0 && set[0].Value != "" {
			cookies = set
		}
	})}
}

// founder sets the server up as its first administrator.
func (team *team) founder(email string) *site {
	s := team.visitor()
	key, err := team.db.CreateSetupLink(team.t.Context())
	s.must(err)
	s.next(s.post("/join", encoded("key", key, "email", email, "password", goodPassword)))
	return s
}

// invite has an administrator add a member to the open workspace, who then chooses a password.
func (team *team) invite(administrator *site, email string) *site {
	s := team.visitor()
	s.next(s.post("/join", encoded("key", administrator.linkKey("/settings/members", encoded("email", email)), "password", goodPassword)))
	return s
}

// routes lists the real router's routes, as in "GET /runs/{id}".
func (team *team) routes() (routes []string) {
	err := chi.Walk(team.handler.(chi.Routes), func(method, route string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		routes = append(routes, method+" "+route)
		return nil
	})
	if err != nil {
		team.t.Fatal(err)
	}
	return routes
}

func encoded(pairs ...string) string {
	form := url.Values{}
	for i := 0; i < len(pairs); i += 2 {
		form.Set(pairs[i], pairs[i+1])
	}
	return form.Encode()
}

func (s *site) logIn(email, password string) *httptest.ResponseRecorder {
	return s.post("/login", encoded("email", email, "password", password))
}

// found is the first group of a pattern in an answer.
func (s *site) found(answer *httptest.ResponseRecorder, pattern string) string {
	s.t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(answer.Body.String())
	if match == nil {
		s.t.Fatalf("no %s in:\n%s", pattern, answer.Body)
	}
	return match[1]
}

func (s *site) linkKey(address, form string) string {
	return s.found(s.post(address, form), teamURL+`/join\?key=(\w+)`)
}

func (s *site) newToken(name string) string {
	return s.found(s.post("/settings/tokens", encoded("name", name)), `>(hr_\w+)<`)
}

func (s *site) loggedIn() bool { return s.get("/").Code == http.StatusOK }
