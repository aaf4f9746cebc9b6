package handlers

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestAnUnusedBodyIsReadBeforeItsConnectionCloses(t *testing.T) {
	body := strings.NewReader("{}")
	r := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/api/v1/runs/a/stop", body)
	r.Close = true
	new(handler).limitBody(http.NotFoundHandler()).ServeHTTP(httptest.NewRecorder(), r)
	if body.Len() > 0 {
		t.Errorf("%d bytes are left unread", body.Len())
	}
}
