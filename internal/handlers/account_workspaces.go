package handlers

import (
	"net/http"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

func (h *handler) showWorkspaces(r *http.Request, outcome web.Outcome) (web.Settings, error) {
	workspaces, err := h.store.Workspaces(r.Context(), web.Viewer(r.Context()).User)
	return web.WorkspaceSettings(workspaces, outcome), err
}

func (h *handler) createWorkspace(r *http.Request, _ *web.Outcome) error {
	id, err := h.store.CreateWorkspace(r.Context(), r.PostForm.Get("name"), web.Viewer(r.Context()).ID)
	if err == nil {
		h.sessions.Put(r.Context(), sessionWorkspace, id)
	}
	return err
}

func (h *handler) renameWorkspace(r *http.Request, _ *web.Outcome) error {
	return h.store.RenameWorkspace(r.Context(), r.PostForm.Get("name"))
}

// openWorkspace moves the session to another workspace. An administrator becomes its member, for all to see.
func (h *handler) openWorkspace(w http.ResponseWriter, r *http.Request) error {
	ctx, id := r.Context(), numericID(r)
	user := web.Viewer(ctx).User
	workspaces, err := h.store.Workspaces(ctx, user)
	if err != nil {
		return err
	}
	at := slices.IndexFunc(workspaces, func(listed store.ListedWorkspace) bool { return listed.ID == id })
	if at < 0 {
		return refuse(http.StatusNotFound, "you are in no such workspace: ask an administrator to add you")
	}
	if !workspaces[at].Joined {
		if _, err := h.store.AddMember(store.WithScope(ctx, store.Scope{Workspace: id}), user.Email); err != nil {
			return err
		}
	}
	h.sessions.Put(ctx, sessionWorkspace, id)
	redirect(w, r, "/")
	return nil
}
