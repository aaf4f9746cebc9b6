package handlers

import (
	"context"
	"errors"
	"net/http"
	"reflect"

	"github.com/hedgeroute/hedgeroute/internal/example"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

func exampleOf(r *http.Request) (example.Example, error) {
	chosen, ok := example.Of(r.URL.Query().Get("kind"))
	if !ok {
		return chosen, refuse(http.StatusNotFound, "there is no such example: pick one on the home page")
	}
	return chosen, nil
}

// openExample leads to the example's plans in one click.
func (h *handler) openExample(w http.ResponseWriter, r *http.Request) error {
	chosen, err := exampleOf(r)
	if err != nil {
		return err
	}
	runID, err := h.exampleRun(r.Context(), chosen.Instance())
	if err != nil {
		return err
	}
	redirect(w, r, web.RunURL(runID))
	return nil
}

// exampleRun stores and solves the example only if that has not been done, or if the copy was changed since.
func (h *handler) exampleRun(ctx context.Context, instance solver.Instance) (string, error) {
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

func downloadTemplate(w http.ResponseWriter, r *http.Request) error {
	chosen, err := exampleOf(r)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/csv; charset=utf-8")
	w.Header().Set("Content-Disposition", `attachment; filename="`+chosen.File+`"`)
	_, _ = w.Write([]byte(chosen.Template)) // only a client that has gone makes this fail
	return nil
}
