package handlers

import (
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// housekeepingAPI adds the routes that find, change and tidy up what is stored.
func (h *handler) housekeepingAPI(r chi.Router) {
	r.Get("/v1/instances", h.api(h.apiListInstances))
	r.Put("/v1/instances/{id}", h.api(h.apiReplaceInstance))
	r.Patch("/v1/instances/{id}", h.api(h.apiRenameInstance))
	r.Delete("/v1/instances/{id}", h.api(h.apiDeleteInstance))
	r.Post("/v1/instances/{id}/duplicate", h.api(h.apiDuplicateInstance))
	r.Get("/v1/runs", h.api(h.apiListRuns))
	r.Patch("/v1/runs/{id}", h.api(h.apiRenameRun))
	r.Delete("/v1/runs/{id}", h.api(h.apiDeleteRun))
	r.Post("/v1/runs/{id}/duplicate", h.api(h.apiDuplicateRun))
	r.Get("/v1/runs/{id}/instance", h.api(h.apiShowSolvedInstance))
	r.Post("/v1/runs/{id}/plans", h.api(h.apiAddPlan))
	r.Post("/v1/runs/{id}/replan", h.api(h.apiReplan))
	r.Put("/v1/runs/{id}/choice", h.api(h.apiChoosePlan))
	r.Delete("/v1/runs/{id}/choice", h.api(h.apiUnchoosePlan))
}

// noContent answers a change that has been made, or passes on why it has not.
func noContent(w http.ResponseWriter, err error) error {
	if err == nil {
		w.WriteHeader(http.StatusNoContent)
	}
	return err
}

// postedName reads a body such as {"name": "Monday"}.
func postedName(r *http.Request, required bool) (string, error) {
	var body struct {
		Name *string `json:"name"`
	}
	switch err := decodeBody(r, &body); {
	case err != nil:
		return "", err
	case body.Name != nil:
		return *body.Name, nil
	case required:
		return "", document.Refuse("name", `it is missing: send a body such as {"name": "Monday"}`)
	}
	return "", nil
}

func (h *handler) apiReplaceInstance(w http.ResponseWriter, r *http.Request) error {
	posted, err := postedDocument(r)
	if err != nil {
		return err
	}
	return noContent(w, h.store.EditInstance(r.Context(), chi.URLParam(r, "id"), func(stored solver.Instance) (solver.Instance, error) {
		// An instance's runs are compared with each other, which plans of two kinds cannot be.
		if kind, other := stored.Describe().Kind, posted.Instance.Describe().Kind; other != kind {
			return nil, document.Refuse("kind", "the instance is of the %s kind, and cannot change to %s: post this as a new instance", kind, other)
		}
		return posted.Instance, nil
	}))
}

func (h *handler) apiRenameInstance(w http.ResponseWriter, r *http.Request) error {
	name, err := postedName(r, true)
	if err != nil {
		return err
	}
	return noContent(w, h.store.RenameInstance(r.Context(), chi.URLParam(r, "id"), name))
}

func (h *handler) apiDuplicateInstance(w http.ResponseWriter, r *http.Request) error {
	name, err := postedName(r, false)
	if err != nil {
		return err
	}
	instance, err := h.store.LoadInstance(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	id, err := h.store.CopyInstance(r.Context(), instance, name)
	if err != nil {
		return err
	}
	w.Header().Set("Location", "/api/v1/instances/"+id)
	return writeJSON(w, http.StatusCreated, map[string]string{"id": id})
}

func (h *handler) apiDeleteInstance(w http.ResponseWriter, r *http.Request) error {
	return noContent(w, h.store.DeleteInstance(r.Context(), chi.URLParam(r, "id")))
}

func (h *handler) apiRenameRun(w http.ResponseWriter, r *http.Request) error {
	name, err := postedName(r, true)
	if err != nil {
		return err
	}
	return noContent(w, h.store.RenameRun(r.Context(), chi.URLParam(r, "id"), name))
}

func (h *handler) apiDuplicateRun(w http.ResponseWriter, r *http.Request) error {
	name, err := postedName(r, false)
	if err != nil {
		return err
	}
	id, err := h.store.CopyRun(r.Context(), chi.URLParam(r, "id"), name)
	if err != nil {
		return err
	}
	w.Header().Set("Location", "/api/v1/runs/"+id)
	return writeJSON(w, http.StatusCreated, map[string]string{"id": id})
}

func (h *handler) apiDeleteRun(w http.ResponseWriter, r *http.Request) error {
	return noContent(w, h.store.DeleteRun(r.Context(), chi.URLParam(r, "id")))
}

func (h *handler) apiShowSolvedInstance(w http.ResponseWriter, r *http.Request) error {
	run, err := h.store.LoadRun(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, run.Instance)
}
