package handlers

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/store"
)

func TestGateBoundsHeavyWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g, statuses := newSimulationGate(), make(chan int)
		ask := func(length time.Duration) {
			_, err := through(t.Context(), g, func(ctx context.Context) (string, error) {
				select {
				case <-time.After(length):
				case <-ctx.Done():
				}
				return "the days so far", nil
			})
			if refusal, ok := errors.AsType[*problem](err); ok {
				statuses <- refusal.Status
			} else {
				statuses <- http.StatusOK
			}
		}
		// The third takes the first one's place, and the fourth finds none in time.
		for _, length := range []time.Duration{time.Second, time.Hour, time.Minute, time.Second} {
			go ask(length)
			time.Sleep(time.Millisecond)
		}
		for i, want := range []int{http.StatusOK, http.StatusTooManyRequests, http.StatusOK, http.StatusUnprocessableEntity} {
			if got := <-statuses; got != want {
				t.Errorf("answer %d was %d, want %d", i, got, want)
			}
		}
	})
}

func TestReadingFilesWaitsAtItsGate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := &handler{imports: newImportGate()}
		for range cap(h.imports.places) {
			h.imports.places <- struct{}{}
		}
		_, err := h.previewPage(t.Context(), "id", store.Upload{Options: url.Values{}}, 0)
		if refusal, ok := errors.AsType[*problem](err); !ok || refusal.Status != http.StatusTooManyRequests {
			t.Errorf("got %v", err)
		}
	})
}
