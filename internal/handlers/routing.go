package handlers

import (
	"context"
	"errors"
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// asRouting is for the actions that only the routing kind has.
func asRouting(instance solver.Instance) (*routing.Instance, error) {
	if in, ok := instance.(*routing.Instance); ok {
		return in, nil
	}
	return nil, refuse(http.StatusUnprocessableEntity, "this is for routing instances, and not for the %s kind: change its file and solve that", instance.Describe().Kind)
}

func (h *handler) editRouting(ctx context.Context, id string, edit func(*routing.Instance) (*routing.Instance, error)) error {
	return h.store.EditInstance(ctx, id, func(instance solver.Instance) (solver.Instance, error) {
		in, err := asRouting(instance)
		if err != nil {
			return nil, err
		}
		return edit(in)
	})
}

// fleetOf loads the instance whose depots and vehicles are to be reused.
func (h *handler) fleetOf(ctx context.Context, id string) (*routing.Instance, error) {
	instance, err := h.store.LoadInstance(ctx, id)
	if errors.Is(err, store.ErrNotFound) {
		var faults document.Faults
		faults.AddOption("fleet", "there is no instance %s, or it has been deleted: take the fleet of another", document.Quote(id))
		return nil, faults
	} else if err != nil {
		return nil, err
	}
	return asRouting(instance)
}
