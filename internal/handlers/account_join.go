package handlers

import (
	"errors"
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/password"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// showJoin does not spend the link, since mail and chat programs open links to preview them.
func (h *handler) showJoin(w http.ResponseWriter, r *http.Request) error {
	page, err := h.joinPage(r)
	if err != nil {
		return err
	}
	return render(w, r, http.StatusOK, web.Join(page))
}

func (h *handler) join(w http.ResponseWriter, r *http.Request) error {
	page, err := h.joinPage(r)
	if err != nil {
		return err
	}
	var user store.User
	hash, err := password.Hash(r.PostForm.Get("password"))
	if err == nil {
		user, err = h.store.UseLink(r.Context(), page.Key, r.PostForm.Get("email"), hash)
	}
	if faults, ok := errors.AsType[document.Faults](err); ok {
		page.Outcome = web.Outcome{Typed: r.PostForm, Faults: faults}
		return render(w, r, http.StatusUnprocessableEntity, web.Join(page))
	} else if err != nil {
		return spentLink(err)
	}
	if err := h.beginSession(r, user); err != nil {
		return err
	}
	redirect(w, r, "/")
	return nil
}

func (h *handler) joinPage(r *http.Request) (page web.JoinPage, err error) {
	page.Key = r.Form.Get("key")
	page.User, err = h.store.LinkedUser(r.Context(), page.Key)
	return page, spentLink(err)
}

func spentLink(err error) error {
	if errors.Is(err, store.ErrNotFound) {
		spent := refuse(http.StatusGone, "it has been used or has expired: log in, or ask an administrator for a new one")
		spent.Title = "This link no longer works"
		return spent
	}
	return err
}
