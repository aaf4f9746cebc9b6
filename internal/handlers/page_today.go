package handlers

import (
	"context"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"slices"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// bringToday keeps today's routes with the instance, for its later runs. If the address names a
// run, they become a plan of that one too.
func (h *handler) bringToday(w http.ResponseWriter, r *http.Request) (err error) {
	page, status := web.TodayPage{Run: r.URL.Query().Get("run"), Saved: justSaved(r)}, http.StatusOK
	if page.Stored, err = h.store.Instance(r.Context(), chi.URLParam(r, "id")); err != nil {
		return err
	}
	if r.Method == http.MethodPost {
		err := h.takeToday(w, r, page.Stored.ID, page.Run)
		faults, ok := errors.AsType[document.Faults](err)
		if !ok {
			return err
		}
		page.Refusal.Faults, status = faults, http.StatusUnprocessableEntity
	}
	instance, err := h.store.LoadInstance(r.Context(), page.Stored.ID)
	if err != nil {
		return err
	}
	view, err := h.routingViewOf(instance)
	if err != nil {
		return err
	}
	page.Routes = view.TodaysRoutes()
	return render(w, r, status, web.Today(page))
}

func (h *handler) takeToday(w http.ResponseWriter, r *http.Request, instanceID, runID string) error {
	file, options, err := postedRoutesFile(r)
	if err != nil {
		return err
	}
	if runID == "" {
		if err = h.saveToday(r.Context(), instanceID, file, options); err == nil {
			redirectSaved(w, r, web.InstanceURL(instanceID)+"/today", url.Values{})
		}
		return err
	}

	run, err := h.store.LoadRun(r.Context(), runID)
	if err != nil {
		return err
	}
	rounds, err := h.readRounds(r.Context(), file, run.Instance, options)
	if err != nil {
		return err
	}
	pool, err := h.addPlan(r.Context(), run.ID, routing.TodaysPlan(rounds))
	if err != nil {
		return err
	}
	err = h.editRouting(r.Context(), run.InstanceID, func(in *routing.Instance) (*routing.Instance, error) {
		in.Today = in.FitRounds(rounds)
		return in, nil
	})
	if err == nil {
		redirect(w, r, web.PlanURL(run.ID, len(pool.Plans)-1))
	}
	return err
}

func postedRoutesFile(r *http.Request) (importer.File, importer.Options, error) {
	files, fields, err := readMultipart(r)
	if err != nil {
		return importer.File{}, importer.Options{}, err
	}
	if len(files) != 1 {
		return importer.File{}, importer.Options{}, document.Refuse("file", `send one file of routes, as a multipart field named "file"`)
	}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if !slices.Contains([]string{"map", "encoding", "times"}, name) {
			return importer.File{}, importer.Options{}, document.Refuse(name, "a file of routes takes only map, encoding and times: leave this out")
		}
	}
	options, err := importer.ParseOptions(fields)
	return files[0], options, err
}

// saveToday passes the gate first, so that nobody waits for it with the instance locked.
func (h *handler) saveToday(ctx context.Context, instanceID string, file importer.File, options importer.Options) error {
	_, err := through(ctx, h.imports, func(ctx context.Context) (any, error) {
		return nil, h.editRouting(ctx, instanceID, func(in *routing.Instance) (_ *routing.Instance, err error) {
			in.Today, err = importer.ReadRoutes(file, in, options)
			return in, err
		})
	})
	return err
}

func (h *handler) readRounds(ctx context.Context, file importer.File, instance solver.Instance, options importer.Options) ([]routing.Round, error) {
	in, err := asRouting(instance)
	if err != nil {
		return nil, err
	}
	return through(ctx, h.imports, func(context.Context) ([]routing.Round, error) { return importer.ReadRoutes(file, in, options) })
}

func (h *handler) removeToday(r *http.Request, page *web.Dialog) (func() (string, error), error) {
	instance, err := h.store.Instance(r.Context(), chi.URLParam(r, "id"))
	page.Title, page.Submit, page.Danger = "Remove today's routes from "+quoted(instance.Name)+"?", "Remove them", true
	page.Text, page.Back = []string{"Later runs will not compare with them. Earlier runs keep them."}, web.InstanceURL(instance.ID)+"/today"
	return func() (string, error) {
		return page.Back, h.editRouting(r.Context(), instance.ID, func(in *routing.Instance) (*routing.Instance, error) {
			in.Today = nil
			return in, nil
		})
	}, err
}
