package handlers

import (
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/web"
)

func (h *handler) showTokens(r *http.Request, outcome web.Outcome) (web.Settings, error) {
	tokens, err := h.store.Tokens(r.Context())
	return web.TokenSettings(tokens, h.origin(r), outcome), err
}

func (h *handler) createToken(r *http.Request, outcome *web.Outcome) (err error) {
	outcome.Heading, outcome.Advice = "Your new token", "Copy it now: it is not shown again."
	outcome.Secret, err = h.store.CreateToken(r.Context(), r.PostForm.Get("name"))
	return err
}

func (h *handler) revokeToken(w http.ResponseWriter, r *http.Request) error {
	if err := h.store.RevokeToken(r.Context(), chi.URLParam(r, "id")); err != nil {
		return err
	}
	redirect(w, r, web.TokensURL)
	return nil
}
