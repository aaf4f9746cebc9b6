package handlers

import (
	"cmp"
	"encoding/json"
	"fmt"
	"mime"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
)

func loadOpenAPI(s *site) *openapi3.T {
	s.t.Helper()
	api, err := openapi3.NewLoader().LoadFromData(s.get("/api/v1/openapi.yaml").Body.Bytes())
	s.must(err)
	s.must(api.Validate(s.t.Context()))
	return api
}

func TestOpenAPIHasTheRoutersRoutes(t *testing.T) {
	t.Parallel()
	team := newTeam(t)
	routes, api := team.routes(), loadOpenAPI(team.founder("first@example.com"))
	var documented []string
	for pattern, item := range api.Paths.Map() {
		for method := range item.Operations() {
			documented = append(documented, method+" "+pattern)
		}
	}
	for _, route := range routes {
		if strings.Contains(route, " /api/") && !slices.Contains(documented, route) {
			t.Errorf("the router has %s, and openapi.yaml does not", route)
		}
	}
	for _, route := range documented {
		if !slices.Contains(routes, route) {
			t.Errorf("openapi.yaml has %s, and the router does not", route)
		}
	}
}

// needRoads are the routes of which only the refusals are seen here, since the server has no roads.
var needRoads = []string{"POST /api/v1/roads", "DELETE /api/v1/roads", "PUT /api/v1/instances/{id}/travel"}

// Each operation is tried on things of its own, since some of them delete.
func TestAnswersAreAsOpenAPISays(t *testing.T) {
	w := newWalk(t)
	s := w.founder
	for pattern, item := range loadOpenAPI(s).Paths.Map() {
		for method, operation := range item.Operations() {
			route, succeeded := method+" "+pattern, false
			w.plant()
			s.expect(s.try(addHistory, w.addresses(addHistory[len("POST "):])[0]), http.StatusOK)
			for _, address := range append(w.addresses(pattern), parameter.ReplaceAllString(pattern, "nothing")) {
				answer := s.try(route, address)
				succeeded = succeeded || answer.Code < http.StatusMultipleChoices
				if fault := departure(operation, answer); fault != "" {
					t.Errorf("%s answered %d %.300s: %s", route, answer.Code, answer.Body, fault)
				}
			}
			if !succeeded && !slices.Contains(needRoads, route) {
				t.Errorf("%s never succeeded: give it one of the acceptableBodies", route)
			}
		}
	}
}

// departure says how an answer differs from what an operation promises, if it does.
func departure(operation *openapi3.Operation, answer *httptest.ResponseRecorder) string {
	promised := operation.Responses.Status(answer.Code)
	if answer.Code >= http.StatusBadRequest {
		promised = cmp.Or(promised, operation.Responses.Default())
	}
	if promised == nil {
		return "that status is not documented"
	}
	if answer.Body.Len() == 0 && len(promised.Value.Content) == 0 {
		return ""
	}
	kind, _, _ := mime.ParseMediaType(answer.Header().Get("Content-Type"))
	content := promised.Value.Content.Get(kind)
	if content == nil {
		return kind + " is not documented"
	}
	if !strings.HasSuffix(kind, "json") {
		return ""
	}
	var value any
	err := json.Unmarshal(answer.Body.Bytes(), &value)
	if err == nil {
		err = content.Schema.Value.VisitJSON(value)
	}
	if err != nil {
		return err.Error()
	}
	return ""
}

const addHistory = "POST /api/v1/instances/{id}/history"

// try sends a route, at one of its addresses, a body that it accepts.
func (s *site) try(route, address string) *httptest.ResponseRecorder {
	method, _, _ := strings.Cut(route, " ")
	var file string
	switch {
	case method == http.MethodPost && strings.HasSuffix(route, "/upload"):
		file = oneStop
	case method == http.MethodPost && strings.HasSuffix(route, "/history"):
		file = "date,stop,quantity\n"
		for day := 1; day <= 30; day++ {
			file += fmt.Sprintf("2026-03-%02d,a,%d\n", day, 5+day%3)
		}
	default:
		return s.send(method, address, "application/json", strings.NewReader(acceptableBodies[route]))
	}
	form := "--cut\r\nContent-Disposition: form-data; name=file; filename=given\r\n\r\n" + file + "\r\n--cut--\r\n"
	return s.send(method, address, "multipart/form-data; boundary=cut", strings.NewReader(form))
}
