package handlers

import (
	"context"
	"errors"
	"net/http"
	"reflect"

	"github.com/hedgeroute/hedgeroute/internal/example"
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/store"
	"github.com/hedgeroute/hedgeroute/web"
)

// openExample leads to the example's plans in one click.
func (h *handler) openExample(w http.ResponseWriter, r *http.Request) error {
	runID, err := h.exampleRun(r.Context())
	if err != nil {
		return err
	}
	redirect(w, r, web.RunURL(runID))
	return nil
}

// exampleRun stores and solves the example only if that has not been done, or if the copy was changed since.
func (h *handler) exampleRun(ctx context.Context) (string, error) {
	instance := example.Instance()
	id, err := h.store.FindInstance(ctx, instance)
	if errors.Is(err, store.ErrNotFound) {
		id, err = h.store.CreateInstance(ctx, instance, nil)
	}
	if err != nil {
		return "", err
	}
	runs, err := h.store.InstanceRuns(ctx, id, 1)
	if err != nil {
		return "", err
	}
	for _, run := range runs {
		if run.State != store.Failed && run.State != store.Stopped && reflect.DeepEqual(run.Options, solver.Defaults()) {
			return run.ID, nil
		}
	}
	return h.queue.Start(ctx, id, solver.Defaults())
}
