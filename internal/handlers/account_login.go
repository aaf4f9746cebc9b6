package handlers

import (
	"errors"
	"math"
	"net/http"
	"strings"
	"unicode"

	"github.com/hedgeroute/hedgeroute/internal/password"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

var errWrongPassword = refuse(http.StatusUnprocessableEntity, "that email address and password do not match")

func (h *handler) showLogin(w http.ResponseWriter, r *http.Request) error {
	hasUsers, err := h.store.HasUsers(r.Context())
	if err != nil {
		return err
	}
	return render(w, r, http.StatusOK, web.Login(web.LoginPage{Next: r.Form.Get("next"), Unclaimed: !hasUsers}))
}

func (h *handler) logIn(w http.ResponseWriter, r *http.Request) error {
	page := web.LoginPage{Email: r.PostForm.Get("email"), Next: r.PostForm.Get("next")}
	user, err := h.checkPassword(r, page.Email, r.PostForm.Get("password"))
	if refusal, ok := errors.AsType[*problem](err); ok {
		page.Refusal = refusal.Detail
		return render(w, r, refusal.Status, web.Login(page))
	} else if err != nil {
		return err
	}
	if err := h.beginSession(r, user); err != nil {
		return err
	}
	redirect(w, r, ownPath(page.Next))
	return nil
}

// checkPassword returns the user whose password it is, within the limits on attempts.
// Its answer is the same for a wrong password and for an address with no account.
func (h *handler) checkPassword(r *http.Request, email, typed string) (store.User, error) {
	ctx, client := r.Context(), h.clientOf(r)
	wait, err := h.store.AdmitLogin(ctx, email, client)
	if err != nil {
		return store.User{}, err
	}
	if wait > 0 {
		return store.User{}, refuse(http.StatusTooManyRequests, "there have been too many attempts: try again in %s",
			words.Count(int(math.Ceil(wait.Minutes())), "minute"))
	}
	user, hash, err := h.store.Credentials(ctx, email)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return store.User{}, err
	}
	if !password.Matches(typed, hash) {
		h.logOf(r).Warn("wrong password", "client", client, "account", user.ID)
		return store.User{}, errWrongPassword
	}
	return user, h.store.ForgiveLogin(ctx, email, client)
}

// beginSession gives the browser a new cookie, so that one planted before the login is worth nothing.
func (h *handler) beginSession(r *http.Request, user store.User) error {
	if err := h.sessions.RenewToken(r.Context()); err != nil {
		return err
	}
	h.sessions.Put(r.Context(), sessionUser, user.ID)
	h.sessions.Put(r.Context(), sessionGeneration, user.Generation)
	noteOf(r).user = user.ID
	return nil
}

func (h *handler) logOut(w http.ResponseWriter, r *http.Request) error {
	if err := h.sessions.Destroy(r.Context()); err != nil {
		return err
	}
	redirect(w, r, "/login")
	return nil
}

// ownPath returns the home page's path in place of any that a browser could read as another site's.
func ownPath(path string) string {
	if !strings.HasPrefix(path, "/") || strings.HasPrefix(path, "//") ||
		strings.Contains(path, `\`) || strings.ContainsFunc(path, unicode.IsControl) {
		return "/"
	}
	return path
}
