package handlers

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestPanicIsLoggedAndNotShown(t *testing.T) {
	var log strings.Builder
	h := &handler{log: slog.New(slog.NewTextHandler(&log, nil))}
	answer := httptest.NewRecorder()
	h.recoverPanics(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic("inner detail") })).
		ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/api/v1/runs/a", nil))
	if answer.Code != http.StatusInternalServerError || strings.Contains(answer.Body.String(), "inner detail") {
		t.Errorf("answered %d %s", answer.Code, answer.Body)
	}
	if !strings.Contains(log.String(), "inner detail") {
		t.Errorf("logged %q", log.String())
	}
}
