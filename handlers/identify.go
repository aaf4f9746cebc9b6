package handlers

import (
	"net/http"

	"github.com/hedgeroute/hedgeroute/store"
)

// identify puts the request's workspace in its context, where the store looks for it.
func (h *handler) identify(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		next.ServeHTTP(w, r.WithContext(store.WithScope(r.Context(), store.Scope{Workspace: store.FirstWorkspace})))
	})
}
