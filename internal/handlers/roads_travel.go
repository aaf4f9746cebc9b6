package handlers

import (
	"net/http"
	"slices"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/routingview"
)

// changeTravel puts an instance on the server's roads, or back on straight lines, and returns its warnings.
func (h *handler) changeTravel(r *http.Request, onRoads bool) (warnings []string, err error) {
	err = h.store.EditInstance(r.Context(), chi.URLParam(r, "id"), func(instance solver.Instance) (solver.Instance, error) {
		changed := roads.Followed{Instance: roads.Straighten(instance)}
		if roads.HasOwnMatrix(instance) {
			return nil, refuse(http.StatusConflict, "the instance has a travel matrix of its own, which would be lost: upload it without")
		}
		if onRoads {
			if changed, err = h.measure(r.Context(), instance); err != nil {
				return nil, err
			}
		}
		warnings = slices.Concat(changed.Warnings, roads.SnapWarnings(changed.Instance), changed.Describe().Warnings)
		return changed.Instance, nil
	})
	return warnings, err
}

func (h *handler) apiSetTravel(w http.ResponseWriter, r *http.Request) error {
	var body struct {
		Roads *bool `json:"roads"`
	}
	if err := decodeBody(r, &body); err != nil {
		return err
	}
	if body.Roads == nil {
		return document.Refuse("roads", `it is missing: send {"roads": true} for the server's roads, or false for straight lines`)
	}
	warnings, err := h.changeTravel(r, *body.Roads)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, map[string]any{"warnings": append([]string{}, warnings...)})
}

func (h *handler) setTravel(w http.ResponseWriter, r *http.Request) error {
	_, err := h.changeTravel(r, r.PostFormValue("travel") == "roads")
	if err != nil && fromHTMX(r) { // htmx shows no answer with an error status
		return render(w, r, http.StatusOK, routingview.TravelFault(reasonOf(h.explain(r, err))))
	} else if err != nil {
		return err
	}
	redirect(w, r, web.InstanceURL(chi.URLParam(r, "id")))
	return nil
}
