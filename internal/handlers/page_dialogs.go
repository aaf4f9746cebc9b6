package handlers

import (
	"cmp"
	"errors"
	"net/http"
	"regexp"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A dialog fills in its page, and returns what to do once that is posted. The deed gives the next page's address.
type dialog func(r *http.Request, page *web.Dialog) (deed func() (string, error), err error)

// ownPage matches the addresses that a dialog may lead back to.
var ownPage = regexp.MustCompile(`^/(instances|runs)(/[a-z0-9/]*)?(\?[\w%&=+.~-]*)?$`)

func (h *handler) dialog(ask dialog) pageAction {
	return func(w http.ResponseWriter, r *http.Request) error {
		if err := r.ParseForm(); err != nil {
			return brokenBody(err)
		}
		page := web.Dialog{Form: web.NewForm(r.PostForm), Back: ownPage.FindString(r.URL.Query().Get("back"))}
		deed, err := ask(r, &page)
		if err != nil {
			return err
		}
		if r.Method != http.MethodPost {
			return render(w, r, http.StatusOK, web.Ask(page))
		}
		next, err := deed()
		if faults, ok := errors.AsType[document.Faults](err); ok {
			page.Form.Place(faults)
			return render(w, r, http.StatusUnprocessableEntity, web.Ask(page))
		}
		if err == nil {
			redirect(w, r, next)
		}
		return err
	}
}

func askName(page *web.Dialog, present, placeholder string) string {
	return page.Form.Group(web.Group{ID: "naming"}).Text(web.Field{Name: "name", Path: "name", Label: "Name", Placeholder: placeholder, Wide: true, Focus: true}, present)
}

func (h *handler) dialogInstance(r *http.Request, page *web.Dialog) (store.Instance, error) {
	instance, err := h.store.Instance(r.Context(), chi.URLParam(r, "id"))
	page.Back = cmp.Or(page.Back, web.InstanceURL(instance.ID))
	return instance, err
}

func (h *handler) dialogRun(r *http.Request, page *web.Dialog) (store.Run, error) {
	run, err := h.store.Run(r.Context(), chi.URLParam(r, "id"))
	page.Back = cmp.Or(page.Back, web.RunURL(run.ID))
	return run, err
}

func quoted(name string) string { return "“" + cmp.Or(name, "Untitled") + "”" }

// unlessGone is the page to go back to, unless that was about what has been deleted.
func unlessGone(back, id, otherwise string) string {
	if strings.Contains(back, id) {
		return otherwise
	}
	return back
}

func (h *handler) renameInstance(r *http.Request, page *web.Dialog) (func() (string, error), error) {
	instance, err := h.dialogInstance(r, page)
	page.Title, page.Submit = "Rename "+quoted(instance.Name), "Rename"
	name := askName(page, instance.Name, "")
	return func() (string, error) { return page.Back, h.store.RenameInstance(r.Context(), instance.ID, name) }, err
}

func (h *handler) duplicateInstance(r *http.Request, page *web.Dialog) (func() (string, error), error) {
	instance, err := h.dialogInstance(r, page)
	page.Title, page.Submit = "Duplicate "+quoted(instance.Name), "Duplicate"
	page.Text = []string{"The copy has the same stops, fleet and rules, and no runs."}
	name := askName(page, store.CopyName(instance.Name), "")
	return func() (string, error) {
		loaded, err := h.store.LoadInstance(r.Context(), instance.ID)
		if err != nil {
			return "", err
		}
		id, err := h.store.CopyInstance(r.Context(), loaded, name)
		return web.InstanceURL(id), err
	}, err
}

func (h *handler) deleteInstance(r *http.Request, page *web.Dialog) (func() (string, error), error) {
	instance, err := h.dialogInstance(r, page)
	page.Title, page.Submit, page.Danger = "Delete "+quoted(instance.Name)+"?", "Delete the instance", true
	lost := "Its " + instance.Size
	if instance.Runs > 0 {
		lost += " and " + words.Count(instance.Runs, "run")
	}
	page.Text = []string{lost + " will be deleted. This cannot be undone."}
	if instance.Choice != nil {
		page.Text = append(page.Text, "That includes the plan that was chosen.")
	}
	return func() (string, error) {
		return unlessGone(page.Back, instance.ID, "/instances"), h.store.DeleteInstance(r.Context(), instance.ID)
	}, err
}

func (h *handler) renameRun(r *http.Request, page *web.Dialog) (func() (string, error), error) {
	run, err := h.dialogRun(r, page)
	page.Title, page.Submit = "Rename this run", "Rename"
	page.Text = []string{"With no name of its own, a run goes by that of its instance."}
	name := askName(page, run.Name, run.InstanceName)
	return func() (string, error) { return page.Back, h.store.RenameRun(r.Context(), run.ID, name) }, err
}

func (h *handler) duplicateRun(r *http.Request, page *web.Dialog) (func() (string, error), error) {
	run, err := h.dialogRun(r, page)
	page.Title, page.Submit = "Duplicate this run", "Duplicate"
	name := askName(page, store.CopyName(run.Title()), "")
	what := page.Form.Group(web.Group{ID: "copy"}).Choose(web.Field{Name: "copy", Label: "Copy", Wide: true, Choices: []web.Choice{
		{Value: "run", Label: "The run, with its plans"}, {Value: "instance", Label: "The stops and fleet that it solved, as a new instance"},
	}}, "run")
	return func() (string, error) {
		if what == "run" {
			id, err := h.store.CopyRun(r.Context(), run.ID, name)
			return web.RunURL(id), err
		}
		loaded, err := h.store.LoadRun(r.Context(), run.ID)
		if err != nil {
			return "", err
		}
		id, err := h.store.CopyInstance(r.Context(), loaded.Instance, name)
		return web.InstanceURL(id), err
	}, err
}

func (h *handler) deleteRun(r *http.Request, page *web.Dialog) (func() (string, error), error) {
	run, err := h.dialogRun(r, page)
	page.Title, page.Submit, page.Danger = "Delete this run of "+quoted(run.InstanceName)+"?", "Delete the run", true
	page.Text = []string{"Its " + words.Count(run.Plans, "plan") + " will be deleted, and the instance stays. This cannot be undone."}
	if run.Name != "" {
		page.Title = "Delete the run " + quoted(run.Name) + "?"
	}
	if run.Choice != nil {
		page.Text = append(page.Text, "That includes the plan that was chosen.")
	} else if !run.State.Final() {
		page.Text = append(page.Text, "Its search will be stopped.")
	}
	return func() (string, error) {
		return unlessGone(page.Back, run.ID, web.InstanceURL(run.InstanceID)), h.store.DeleteRun(r.Context(), run.ID)
	}, err
}
