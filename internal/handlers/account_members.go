package handlers

import (
	"net/http"
	"strconv"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

func (h *handler) showMembers(r *http.Request, outcome web.Outcome) (web.Settings, error) {
	members, err := h.store.Members(r.Context())
	return web.MemberSettings(members, outcome), err
}

func (h *handler) addMember(r *http.Request, outcome *web.Outcome) error {
	user, err := h.store.AddMember(r.Context(), r.PostForm.Get("email"))
	if err != nil {
		return err
	}
	if user.Generation == 0 {
		return h.offerLink(r, user, outcome)
	}
	outcome.Heading, outcome.Advice = user.Email+" is a member", "They have an account already, and will find this workspace in their settings."
	return nil
}

func (h *handler) renewLink(r *http.Request, outcome *web.Outcome) error {
	user, err := h.otherMember(r)
	if err != nil {
		return err
	}
	return h.offerLink(r, user, outcome)
}

func (h *handler) offerLink(r *http.Request, user store.User, outcome *web.Outcome) error {
	key, err := h.store.CreateLink(r.Context(), user.ID)
	outcome.Heading = "Send this link to " + user.Email
	outcome.Advice = "With it they choose a password. It works once, within seven days, and is not shown again."
	outcome.Secret = h.public.Link(h.origin(r), key)
	return err
}

func (h *handler) changeRole(w http.ResponseWriter, r *http.Request) error {
	user, err := h.otherMember(r)
	if err != nil {
		return err
	}
	if err := h.store.SetAdministrator(r.Context(), user.ID, r.PostForm.Get("administrator") == "true"); err != nil {
		return err
	}
	redirect(w, r, web.MembersURL)
	return nil
}

func (h *handler) removeMember(w http.ResponseWriter, r *http.Request) error {
	user, err := h.otherMember(r)
	if err != nil {
		return err
	}
	if err := h.store.RemoveMember(r.Context(), user.ID); err != nil {
		return err
	}
	redirect(w, r, web.MembersURL)
	return nil
}

// otherMember is the member in the request's path. Nobody changes their own standing, so that an administrator remains.
func (h *handler) otherMember(r *http.Request) (store.User, error) {
	id := numericID(r)
	if id == web.Viewer(r.Context()).ID {
		return store.User{}, refuse(http.StatusConflict, "you cannot change your own membership: ask another administrator")
	}
	return h.store.Member(r.Context(), id)
}

// numericID is the id in the request's path. For anything but a number it is 0, which names nothing.
func numericID(r *http.Request) int64 {
	id, _ := strconv.ParseInt(chi.URLParam(r, "id"), 10, 64)
	return id
}
