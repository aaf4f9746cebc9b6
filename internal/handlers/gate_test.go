package handlers

import (
	"context"
	"errors"
	"net/http"
	"testing"
	"testing/synctest"
	"time"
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
