package handlers

import (
	"context"
	"net/http"
	"time"
)

func (h *handler) health(w http.ResponseWriter, r *http.Request) error {
	ctx, cancel := context.WithTimeout(r.Context(), 2*time.Second)
	defer cancel()
	if h.store.Ping(ctx) != nil {
		return errNoDatabase()
	}
	return writeJSON(w, http.StatusOK, map[string]string{"status": "ok"})
}

func errNoDatabase() *problem {
	return refuse(http.StatusServiceUnavailable,
		"the database does not answer: try again in a moment, and if this lasts, check that Postgres is running and its disk is not full")
}
