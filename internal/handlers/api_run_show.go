package handlers

import (
	"encoding/json"
	"net/http"
	"time"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

type runAnswer struct {
	ID         string          `json:"id"`
	Name       string          `json:"name,omitempty"`
	InstanceID string          `json:"instance_id"`
	State      store.State     `json:"state"`
	Place      int             `json:"place,omitempty"`
	Failure    string          `json:"failure,omitempty"`
	Options    solver.Options  `json:"options"`
	Created    time.Time       `json:"created"`
	Started    *time.Time      `json:"started,omitempty"`
	Finished   *time.Time      `json:"finished,omitempty"`
	Chosen     *int            `json:"chosen,omitempty"`
	Choice     *store.Choice   `json:"choice,omitempty"`
	OriginRun  string          `json:"origin_run,omitempty"`
	OriginPlan *int            `json:"origin_plan,omitempty"`
	Pool       json.RawMessage `json:"pool"`
}

func (h *handler) apiShowRun(w http.ResponseWriter, r *http.Request) error {
	run, pool, err := h.store.RunJSON(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, runAnswer{
		ID: run.ID, InstanceID: run.InstanceID, State: run.State, Place: run.Place, Failure: run.Failure, Options: run.Options,
		Created: run.Created, Started: run.Started, Finished: run.Finished, Chosen: run.Chosen, Pool: pool,
		Name: run.Name, Choice: run.Choice, OriginRun: run.OriginRun, OriginPlan: run.OriginPlan,
	})
}
