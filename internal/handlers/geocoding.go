package handlers

import (
	"context"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
)

// How long one request may go on asking the geocoder. The preview page asks again until all is answered.
const (
	lookupStep = 2 * time.Second
	apiLookup  = 45 * time.Second
)

// locate answers addresses from the cache, and then from the geocoder for as long as the budget lasts.
// It returns nil if there is no geocoder, and with an error the answers so far.
func (h *handler) locate(ctx context.Context, addresses []string, budget time.Duration) (geocode.Answers, error) {
	if h.geocoder == nil {
		return nil, nil
	}
	end := time.Now().Add(budget)
	return h.geocoder.Locate(ctx, h.store, addresses, func(int) bool { return time.Now().Before(end) })
}
