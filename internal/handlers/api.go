package handlers

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// An apiAction answers a request, or returns an error having written nothing.
type apiAction func(http.ResponseWriter, *http.Request) error

func (h *handler) api(action apiAction) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		if err := action(w, r); err != nil {
			h.writeError(w, r, err)
		}
	}
}

func writeJSON(w http.ResponseWriter, status int, value any) error {
	body, err := json.Marshal(value)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(append(body, '\n')) // only a client that has gone makes this fail
	return nil
}

func readBody(r *http.Request) ([]byte, error) {
	body, err := io.ReadAll(r.Body)
	return body, brokenBody(err)
}

// brokenBody lays an error in reading a request at the client's door.
func brokenBody(err error) error {
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); err == nil || tooLarge {
		return err
	}
	return refuse(http.StatusBadRequest, "the request's body cannot be read (%v): send it again", err)
}

func unknownRoute(_ http.ResponseWriter, r *http.Request) error {
	return refuse(http.StatusNotFound, "there is no route %s: the API begins at /api/v1/instances and /api/v1/runs", r.URL.Path)
}

func wrongMethod(routes chi.Routes) apiAction {
	return func(w http.ResponseWriter, r *http.Request) error {
		for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete} {
			if routes.Match(chi.NewRouteContext(), method, chi.RouteContext(r.Context()).RoutePath) {
				w.Header().Add("Allow", method)
			}
		}
		if w.Header().Get("Allow") == "" {
			return unknownRoute(w, r)
		}
		return refuse(http.StatusMethodNotAllowed, "%s does not take %s: use %s", r.URL.Path, r.Method, document.Choices(w.Header().Values("Allow")))
	}
}
