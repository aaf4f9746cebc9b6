package handlers

import (
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

func (h *handler) apiChoosePlan(w http.ResponseWriter, r *http.Request) error {
	var choice struct {
		Plan *int   `json:"plan"`
		Note string `json:"note"`
	}
	if err := decodeBody(r, &choice); err != nil {
		return err
	}
	if choice.Plan == nil {
		return document.Refuse("plan", `it is missing: give the plan's index, as in {"plan": 0}`)
	}
	return noContent(w, h.store.ChoosePlan(r.Context(), chi.URLParam(r, "id"), *choice.Plan, choice.Note))
}

func (h *handler) apiUnchoosePlan(w http.ResponseWriter, r *http.Request) error {
	return noContent(w, h.store.Unchoose(r.Context(), chi.URLParam(r, "id")))
}
