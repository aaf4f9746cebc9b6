package handlers

import (
	"maps"
	"net/http"
	"net/http/httptest"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// secretWord is in the name of everything that the first workspace has.
const secretWord = "confidential"

var parameter = regexp.MustCompile(`\{[^}]+\}|\*`)

// A walk tries every route on the things of the first workspace.
type walk struct {
	*team
	founder *site
	// ids holds the things, by the part of a path that goes before {id}.
	ids map[string][]string
}

func newWalk(t *testing.T) *walk {
	t.Parallel()
	w := &walk{team: newTeam(t)}
	s := w.team.founder(secretWord + "@example.com")
	s.next(s.post("/settings/workspaces/rename", "name="+secretWord))
	s.newToken(secretWord)
	w.founder, w.ids = s, map[string][]string{
		"members": {"1"}, "workspaces": {"1"}, "tokens": {s.found(s.get("/settings/tokens"), `/tokens/(\w+)/revoke`)},
	}
	w.plant()
	return w
}

// plant makes a new instance, with one run that is done and one that waits.
func (w *walk) plant() {
	s, t := w.founder, w.t
	instance, err := w.db.CreateInstance(storetest.Context(t), storetest.Instance(t, secretWord), nil)
	s.must(err)
	start := func() string {
		return s.found(s.send(http.MethodPost, "/api/v1/instances/"+instance+"/runs", "", nil), `"id":"(\w+)"`)
	}
	done, queued := start(), start()
	s.finish(done, store.Done, "", 0, [][]string{{"a"}})
	s.expect(s.send(http.MethodPut, "/api/v1/runs/"+done+"/choice", "", strings.NewReader(`{"plan": 0}`)), http.StatusNoContent)
	w.ids["instances"], w.ids["runs"] = []string{instance}, []string{done, queued}
	w.ids["uploads"] = []string{path.Base(s.next(s.drop(secretWord+".csv", twoShops, nil)))}
}

// addresses fills in a route's pattern with each of the things that it could be about.
func (w *walk) addresses(pattern string) (addresses []string) {
	ids := []string{""}
	if before, _, found := strings.Cut(pattern, "/{id}"); found {
		if ids = w.ids[path.Base(before)]; ids == nil {
			w.t.Errorf("%s: give the walk one of the things that this route is about", pattern)
		}
	}
	for _, id := range ids {
		addresses = append(addresses, parameter.ReplaceAllString(strings.Replace(pattern, "{id}", id, 1), "0"))
	}
	return addresses
}

// each sends every route to a visitor, and checks that nothing was told or changed.
func (w *walk) each(s *site, judge func(route string, answer *httptest.ResponseRecorder)) {
	before := w.secrets()
	for _, route := range w.routes() {
		if route == "POST /logout" {
			continue // the walk would go on as a stranger
		}
		_, pattern, _ := strings.Cut(route, " ")
		for _, address := range w.addresses(pattern) {
			answer := s.try(route, address)
			judge(route, answer)
			if strings.Contains(answer.Body.String(), secretWord) {
				w.t.Errorf("%s tells: %.300s", route, answer.Body)
			}
		}
	}
	if after := w.secrets(); !maps.Equal(before, after) {
		w.t.Errorf("the walk changed\n%v\nto\n%v", before, after)
	}
}

const oneStop = `{"kind": "routing", "travel": {"metric": "euclidean"}, "depots": [{"id": "hub", "x": 0, "y": 0}],
	"vehicles": [{"id": "van", "depot": "hub"}], "stops": [{"id": "a", "x": 1, "y": 1}]}`

// acceptableBodies are for the routes that refuse an empty one, perhaps before they look for the id.
var acceptableBodies = map[string]string{
	"PUT /api/v1/instances/{id}/travel": `{"roads": false}`,
	"PATCH /api/v1/instances/{id}":      `{"name": "Taken"}`,
	"PATCH /api/v1/runs/{id}":           `{"name": "Taken"}`,
	"PUT /api/v1/runs/{id}/choice":      `{"plan": 0}`,
	"POST /api/v1/runs/{id}/plans":      `{"routes": [{"vehicle": "van", "stops": ["a"]}]}`,
	"POST /api/v1/instances":            oneStop,
	"PUT /api/v1/instances/{id}":        oneStop,
}

// secrets returns the first workspace's rows of every table that has workspaces.
func (w *walk) secrets() map[string]string {
	rows := map[string]string{}
	for table := range storetest.Dump(w.t, w.db) {
		var text string
		w.founder.must(w.db.DB().QueryRow(w.t.Context(), `
			SELECT coalesce(string_agg(t::text, ' ' ORDER BY t::text), '') FROM `+table+` t WHERE to_jsonb(t)->>'workspace_id' = '1'`).Scan(&text))
		rows[table] = text
	}
	return rows
}

var openToAll = []string{"GET /healthz", "GET /static/*", "GET /login", "POST /login", "GET /join", "POST /join"}

func TestOutsiderGetsNowhere(t *testing.T) {
	w := newWalk(t)
	for _, outsider := range []*site{
		w.visitor(), w.visitor("Authorization", "Bearer hr_guess"), w.visitor("Cookie", "__Host-hedgeroute=guess"),
	} {
		w.each(outsider, func(route string, answer *httptest.ResponseRecorder) {
			turnedAway := answer.Code == http.StatusUnauthorized || strings.HasPrefix(answer.Header().Get("Location"), "/login")
			if turnedAway == slices.Contains(openToAll, route) {
				t.Errorf("%s answers an outsider with %d", route, answer.Code)
			}
		})
	}
}

func TestMemberOfAnotherWorkspaceFindsNothing(t *testing.T) {
	w := newWalk(t)
	w.founder.next(w.founder.post("/settings/workspaces", "name=Elsewhere"))
	neighbour := w.invite(w.founder, "neighbour@example.com")
	// As a fellow member, the founder's address would rightly be shown.
	_, err := w.db.DB().Exec(t.Context(), `DELETE FROM members WHERE workspace_id = 2 AND user_id = 1`)
	neighbour.must(err)
	script := w.visitor("Authorization", "Bearer "+neighbour.newToken("Script"))
	for _, s := range []*site{neighbour, script} {
		w.each(s, func(route string, answer *httptest.ResponseRecorder) {
			if s == script && !strings.Contains(route, " /api/") {
				return
			}
			refused := answer.Code == http.StatusNotFound || answer.Code == http.StatusForbidden
			if strings.Contains(route, "{id}") && !refused || answer.Code == http.StatusInternalServerError {
				t.Errorf("%s answers %d: %.300s", route, answer.Code, answer.Body)
			}
		})
	}
	if !neighbour.loggedIn() {
		t.Error("the walk was a stranger's")
	}
}
