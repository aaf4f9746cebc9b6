package handlers

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// requestThreads is how many cores a request simulates on. Runs have the better claim to the rest.
const requestThreads = 2

// A gate bounds heavy work that is done while somebody waits, so that pages and runs keep their cores.
type gate struct {
	// doing names the work, and remedy says what to do about work that is too long.
	doing, remedy string
	places        chan struct{}
	// patience is the longest wait for a place, and longest the longest stay in one.
	patience, longest time.Duration
}

func newSimulationGate() gate {
	return gate{
		doing: "simulating", remedy: "plan again with fewer simulated days, or use the command line",
		places: make(chan struct{}, 2), patience: 20 * time.Second, longest: 2 * time.Minute,
	}
}

func newRoadGate() gate {
	return gate{
		doing: "measuring roads", remedy: "measure them with the command line, and upload the result",
		places: make(chan struct{}, 2), patience: time.Minute, longest: 15 * time.Minute,
	}
}

func newExportGate() gate {
	return gate{
		doing: "exporting", remedy: "export one route at a time, or use the command line",
		places: make(chan struct{}, 4), patience: time.Minute, longest: 5 * time.Minute,
	}
}

func newImportGate() gate {
	return gate{
		doing: "reading files", remedy: "import them with the command line, and upload the result",
		places: make(chan struct{}, 4), patience: time.Minute, longest: 5 * time.Minute,
	}
}

// through does work once the gate has a place for it. Work that is cut short is an error,
// since a simulation would pass off the days that it got through as all of them.
func through[T any](ctx context.Context, g gate, work func(context.Context) (T, error)) (none T, _ error) {
	select {
	case g.places <- struct{}{}:
		defer func() { <-g.places }()
	case <-time.After(g.patience):
		return none, refuse(http.StatusTooManyRequests, "the server is busy %s for other requests: try again in a minute", g.doing)
	case <-ctx.Done():
		return none, ctx.Err()
	}
	ctx, cancel := context.WithTimeout(ctx, g.longest)
	defer cancel()
	result, err := work(ctx)
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return none, refuse(http.StatusUnprocessableEntity, "%s took longer than the limit of %s: %s",
			g.doing, words.Count(int(g.longest.Minutes()), "minute"), g.remedy)
	case ctx.Err() != nil:
		return none, ctx.Err()
	}
	return result, err
}

// addPlan is the store's AddPlan, which takes the whole pool through its days again.
func (h *handler) addPlan(ctx context.Context, runID string, plan solver.Plan) (*solver.Pool, error) {
	return through(ctx, h.simulations, func(ctx context.Context) (*solver.Pool, error) {
		return h.store.AddPlan(ctx, runID, plan)
	})
}
