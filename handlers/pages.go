package handlers

import "github.com/go-chi/chi/v5"

// pages adds the routes that browsers use.
func (h *handler) pages(chi.Router) {}
