package handlers

import (
	"errors"
	"net/http"
	"net/url"
	"slices"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/routingview"
)

const (
	stopsPerPage = 50
	// offeredFleets is how many of the latest instances a list of fleets offers.
	offeredFleets = 30
)

// errUnsaved ends an edit whose form has more to say.
var errUnsaved = errors.New("the form is not ready to be saved")

// An edited is a table of an instance, as it stands after a request.
type edited struct {
	stored   store.Instance
	form     *web.Form
	warnings []string
	saved    bool
}

// editTable draws a table of the request's instance. If it was posted and is sound, it saves it too.
func (h *handler) editTable(r *http.Request, table func(*routingview.View, url.Values) routingview.Draft) (e edited, err error) {
	if err := r.ParseForm(); err != nil {
		return e, brokenBody(err)
	}
	if e.stored, err = h.store.Instance(r.Context(), chi.URLParam(r, "id")); err != nil {
		return e, err
	}
	fill := func(instance solver.Instance) (solver.Instance, error) {
		view, err := h.routingViewOf(instance)
		if err != nil {
			return nil, err
		}
		draft := table(view, r.PostForm)
		if e.form, e.warnings = draft.Form, append(roads.SnapWarnings(instance), instance.Describe().Warnings...); len(r.PostForm) == 0 || !e.form.Sound() || e.form.Pressed() != "" {
			return nil, errUnsaved
		}
		return h.remeasure(r.Context(), draft.Instance)
	}
	if r.Method == http.MethodPost {
		err = h.store.EditInstance(r.Context(), e.stored.ID, fill)
	} else if instance, loadErr := h.store.LoadInstance(r.Context(), e.stored.ID); loadErr != nil {
		err = loadErr
	} else {
		_, err = fill(instance)
	}
	if faults, ok := errors.AsType[document.Faults](err); ok {
		e.form.Place(faults)
	} else if !errors.Is(err, errUnsaved) {
		e.saved = err == nil
		return e, err
	}
	return e, nil
}

func statusOf(form *web.Form) int {
	if form.Sound() {
		return http.StatusOK
	}
	return http.StatusUnprocessableEntity
}

// redirectSaved leads to a page that says that the change is saved.
func redirectSaved(w http.ResponseWriter, r *http.Request, path string, query url.Values) {
	query.Set("saved", "1")
	redirect(w, r, path+"?"+query.Encode())
}

func justSaved(r *http.Request) bool {
	return r.Method != http.MethodPost && r.URL.Query().Has("saved")
}

func (h *handler) editStops(w http.ResponseWriter, r *http.Request) error {
	pager := web.NewPager(r.URL, stopsPerPage)
	e, err := h.editTable(r, func(view *routingview.View, typed url.Values) routingview.Draft { return view.StopTable(pager, typed) })
	if err != nil {
		return err
	}
	if e.saved {
		redirectSaved(w, r, web.InstanceURL(e.stored.ID)+"/stops", r.URL.Query())
		return nil
	}
	return render(w, r, statusOf(e.form), web.Stops(web.StopsPage{Stored: e.stored, Pager: pager, Form: e.form, Saved: justSaved(r), Warnings: e.warnings}))
}

func (h *handler) editFleet(w http.ResponseWriter, r *http.Request) error {
	return h.fleetPage(w, r, nil)
}

// fleetPage takes the faults of a fleet that could not be reused.
func (h *handler) fleetPage(w http.ResponseWriter, r *http.Request, faults document.Faults) error {
	e, err := h.editTable(r, (*routingview.View).FleetTable)
	if err != nil {
		return err
	}
	if e.saved {
		redirectSaved(w, r, web.InstanceURL(e.stored.ID)+"/fleet", url.Values{})
		return nil
	}
	others, err := h.store.RecentInstances(r.Context(), offeredFleets)
	if err != nil {
		return err
	}
	page := web.FleetPage{Stored: e.stored, Form: e.form, Saved: justSaved(r), Warnings: e.warnings, Refusal: web.Refusal{Faults: faults}}
	page.Others = slices.DeleteFunc(others, func(other store.Instance) bool { return other.ID == e.stored.ID || other.Kind != routing.Kind })
	if faults != nil {
		return render(w, r, http.StatusUnprocessableEntity, web.Fleet(page))
	}
	return render(w, r, statusOf(e.form), web.Fleet(page))
}

func (h *handler) reuseFleet(w http.ResponseWriter, r *http.Request) error {
	id := chi.URLParam(r, "id")
	from, err := h.fleetOf(r.Context(), r.PostFormValue("fleet"))
	if err == nil {
		err = h.editRouting(r.Context(), id, func(in *routing.Instance) (*routing.Instance, error) { return in.WithFleet(from) })
	}
	if faults, ok := errors.AsType[document.Faults](err); ok {
		r.PostForm = url.Values{} // nothing was typed into the tables
		return h.fleetPage(w, r, faults)
	}
	if err == nil {
		redirectSaved(w, r, web.InstanceURL(id)+"/fleet", url.Values{})
	}
	return err
}

// uploadWithFleet takes a file as the home page does, but with the depots and vehicles of the request's instance.
func (h *handler) uploadWithFleet(w http.ResponseWriter, r *http.Request) error {
	if _, err := h.store.Instance(r.Context(), chi.URLParam(r, "id")); err != nil {
		return err
	}
	files, _, err := readMultipart(r)
	if err != nil {
		return err
	}
	next, err := h.storeUpload(r, files, url.Values{"fleet": {chi.URLParam(r, "id")}})
	if faults, ok := errors.AsType[document.Faults](err); ok {
		r.PostForm = url.Values{} // nothing was typed into the tables
		return h.fleetPage(w, r, faults)
	}
	if err == nil {
		redirect(w, r, next)
	}
	return err
}
