package handlers

import (
	"errors"
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// maxAccountForm is small, since strangers may post some of these forms.
const maxAccountForm = 16 << 10

// accountPages adds the routes that only a server with accounts has.
func (h *handler) accountPages(r chi.Router) {
	r.Use(h.readSmallForm)
	r.Get("/login", h.page(h.showLogin))
	r.Post("/login", h.page(h.logIn))
	r.Post("/logout", h.page(h.logOut))
	r.Get("/join", h.page(h.showJoin))
	r.Post("/join", h.page(h.join))

	r.Get("/settings/account", h.settings(h.showAccount, nil))
	r.Post("/settings/account", h.settings(h.showAccount, h.changePassword))
	r.Get("/settings/tokens", h.settings(h.showTokens, nil))
	r.Post("/settings/tokens", h.settings(h.showTokens, h.createToken))
	r.Post("/settings/tokens/{id}/revoke", h.page(h.revokeToken))
	r.Get("/settings/members", h.settings(h.showMembers, nil))
	r.Get("/settings/workspaces", h.settings(h.showWorkspaces, nil))
	r.Post("/settings/workspaces/{id}/open", h.page(h.openWorkspace))

	r = r.With(h.administratorsOnly)
	r.Post("/settings/members", h.settings(h.showMembers, h.addMember))
	r.Post("/settings/members/{id}/link", h.settings(h.showMembers, h.renewLink))
	r.Post("/settings/members/{id}/role", h.page(h.changeRole))
	r.Post("/settings/members/{id}/remove", h.page(h.removeMember))
	r.Post("/settings/workspaces", h.settings(h.showWorkspaces, h.createWorkspace))
	r.Post("/settings/workspaces/rename", h.settings(h.showWorkspaces, h.renameWorkspace))
}

func (h *handler) readSmallForm(next http.Handler) http.Handler {
	return h.guard(next, func(r *http.Request) error {
		r.Body = http.MaxBytesReader(nil, r.Body, maxAccountForm)
		if r.ParseForm() != nil {
			return refuse(http.StatusBadRequest, "the form is too long or cannot be read: go back, and send it again")
		}
		return nil
	})
}

// A settingsAction carries out a form. Unless it fills in something to show, its page is fetched anew.
type settingsAction func(*http.Request, *web.Outcome) error

// settings answers with a page of the settings, after the action if there is one. A secret is
// shown in the answer to its own form, so that it is never stored for a later page.
func (h *handler) settings(show func(*http.Request, web.Outcome) (web.Settings, error), action settingsAction) http.HandlerFunc {
	return h.page(func(w http.ResponseWriter, r *http.Request) error {
		var outcome web.Outcome
		status := http.StatusOK
		if action != nil {
			err := action(r, &outcome)
			if faults, ok := errors.AsType[document.Faults](err); ok {
				status, outcome = http.StatusUnprocessableEntity, web.Outcome{Form: r.URL.Path, Typed: r.PostForm, Faults: faults}
			} else if err != nil {
				return err
			}
		}
		page, err := show(r, outcome)
		if err != nil {
			return err
		}
		if action != nil && outcome.Silent() {
			redirect(w, r, page.URL)
			return nil
		}
		return render(w, r, status, web.SettingsPage(page, outcome))
	})
}
