package handlers

import (
	"context"
	"errors"
	"net/http"
	"net/url"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

func (h *handler) historyAPI(r chi.Router) {
	r.Get("/v1/instances/{id}/history", h.api(h.apiShowHistory))
	r.Post("/v1/instances/{id}/history", h.api(h.apiAddHistory))
	r.Get("/v1/runs/{id}/backtest", h.api(h.apiBacktest))
}

func (h *handler) historyPages(r chi.Router) {
	r.Get("/instances/{id}/history", h.page(h.showHistory))
	r.Post("/instances/{id}/history", h.page(h.postHistory))
	r.Get("/runs/{id}/backtest", h.page(h.showBacktest))
}

func (h *handler) apiShowHistory(w http.ResponseWriter, r *http.Request) error {
	return h.writeFindings(w, r, nil)
}

func (h *handler) apiAddHistory(w http.ResponseWriter, r *http.Request) error {
	_, warnings, err := h.addHistory(r)
	if err != nil {
		return err
	}
	return h.writeFindings(w, r, warnings)
}

func (h *handler) writeFindings(w http.ResponseWriter, r *http.Request, warnings []string) error {
	in, err := h.loadRouting(r, chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	if in.History == nil {
		return refuse(http.StatusNotFound, "the instance has no past orders: post them to this address")
	}
	findings, err := in.Findings()
	if err != nil {
		return err
	}
	findings.Notes = append(findings.Notes, warnings...)
	return writeJSON(w, http.StatusOK, findings)
}

func (h *handler) showHistory(w http.ResponseWriter, r *http.Request) error {
	return h.renderHistory(w, r, http.StatusOK, web.HistoryPage{})
}

// postHistory answers with the page itself, since how the file was read is said only once.
func (h *handler) postHistory(w http.ResponseWriter, r *http.Request) error {
	form, warnings, err := h.addHistory(r)
	faults, refused := errors.AsType[document.Faults](err)
	if refusal, ok := errors.AsType[*importer.Refusal](err); ok {
		warnings = refusal.Warnings
	}
	switch {
	case refused && fromHTMX(r): // the form stays as it is, with its file
		w.Header().Set("HX-Retarget", "#faults")
		w.Header().Set("HX-Reswap", "outerHTML")
		w.Header().Set("HX-Reselect", "#faults")
		return h.renderHistory(w, r, http.StatusOK, web.HistoryPage{Refusal: web.Refusal{Faults: faults, Warnings: warnings}})
	case refused:
		return h.renderHistory(w, r, http.StatusUnprocessableEntity, web.HistoryPage{Form: form, Refusal: web.Refusal{Faults: faults, Warnings: warnings}})
	case err != nil:
		return err
	}
	return h.renderHistory(w, r, http.StatusOK, web.HistoryPage{Warnings: warnings, Form: url.Values{
		"history-set": form["history-set"], "history-confidence": form["history-confidence"],
	}})
}

func (h *handler) renderHistory(w http.ResponseWriter, r *http.Request, status int, page web.HistoryPage) error {
	page.InstanceID = chi.URLParam(r, "id")
	in, err := h.loadRouting(r, page.InstanceID)
	if err != nil {
		return err
	}
	if page.Instance = in; in.History != nil {
		// With its stops changed, an instance may have too few orders left. It can then be given new ones.
		page.Findings, _ = in.Findings()
	}
	return render(w, r, status, web.History(page))
}

// addHistory fits the posted orders, or else those that the instance has, and stores the result.
func (h *handler) addHistory(r *http.Request) (form url.Values, warnings []string, err error) {
	if _, err := h.store.Instance(r.Context(), chi.URLParam(r, "id")); err != nil {
		return nil, nil, err
	}
	files, fields, err := readMultipart(r)
	if err != nil {
		return nil, nil, err
	}
	for _, file := range files {
		if len(file.Data) == 0 {
			return fields, nil, document.Refuse("file", "it is empty: give rows of date, stop and quantity")
		}
		fields.Add("history", string(file.Data))
	}
	form = url.Values{}
	for name := range fields {
		form.Set(name, fields.Get(name))
	}
	history, err := importer.TakeHistory(fields)
	if err != nil {
		return form, nil, err
	}
	for name := range fields {
		return form, nil, document.Refuse(name, "there is no such field here: send the file as history, with options such as history-dates")
	}
	// The gate comes first, so that nobody waits for it with the instance locked.
	warnings, err = through(r.Context(), h.imports, func(ctx context.Context) (warnings []string, err error) {
		err = h.store.EditInstance(ctx, chi.URLParam(r, "id"), func(instance solver.Instance) (solver.Instance, error) {
			result, err := history.AddTo(instance)
			if err != nil {
				return nil, err
			}
			warnings = result.Warnings
			return result.Instance, nil
		})
		return warnings, err
	})
	return form, warnings, err
}

func (h *handler) loadRouting(r *http.Request, id string) (*routing.Instance, error) {
	instance, err := h.store.LoadInstance(r.Context(), id)
	if err != nil {
		return nil, err
	}
	in, ok := instance.(*routing.Instance)
	if !ok {
		return nil, refuse(http.StatusNotFound, "past orders are for routing instances, and this is of the kind %s", instance.Describe().Kind)
	}
	return in, nil
}
