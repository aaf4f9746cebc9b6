package handlers

import (
	"encoding/json"
	"net/http"

	"github.com/go-chi/chi/v5"
)

func (h *handler) apiShowInstance(w http.ResponseWriter, r *http.Request) error {
	instance, err := h.store.Instance(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	body, err := h.store.InstanceJSON(r.Context(), instance.ID)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, struct {
		ID       string          `json:"id"`
		Warnings []string        `json:"warnings"`
		Instance json.RawMessage `json:"instance"`
	}{instance.ID, instance.Warnings, body})
}
