package handlers

import (
	"errors"
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/password"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

func (h *handler) showAccount(_ *http.Request, outcome web.Outcome) (web.Settings, error) {
	return web.AccountSettings(outcome), nil
}

func (h *handler) changePassword(r *http.Request, outcome *web.Outcome) error {
	user, err := h.checkPassword(r, web.Viewer(r.Context()).Email, r.PostForm.Get("current"))
	if errors.Is(err, errWrongPassword) {
		return document.Refuse("current", "that is not your password")
	} else if err != nil {
		return err
	}
	hash, err := password.Hash(r.PostForm.Get("password"))
	if err != nil {
		return err
	}
	if user, err = h.store.SetPassword(r.Context(), user.ID, hash); err != nil {
		return err
	}
	outcome.Heading, outcome.Advice = "Your password is changed", "You are logged out everywhere but here."
	return h.beginSession(r, user)
}
