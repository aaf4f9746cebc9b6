package handlers

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strconv"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/web"
)

func (h *handler) startRun(w http.ResponseWriter, r *http.Request) error {
	if err := r.ParseForm(); err != nil {
		return brokenBody(err)
	}
	id := chi.URLParam(r, "id")
	runID, err := h.startAsPosted(r.Context(), id, r.PostForm)
	if err != nil {
		return refuseForm(w, r, err, func(refusal web.Refusal) (templ.Component, error) {
			page, err := h.instancePage(r.Context(), id)
			page.Refuse(r.PostForm, refusal)
			return web.Instance(page), err
		})
	}
	redirect(w, r, web.RunURL(runID))
	return nil
}

func (h *handler) startAsPosted(ctx context.Context, id string, form url.Values) (string, error) {
	options, err := postedOptions(form)
	if err != nil {
		return "", err
	}
	instance, err := h.store.LoadInstance(ctx, id)
	if err != nil {
		return "", err
	}
	view, err := h.viewOf(instance)
	if err != nil {
		return "", err
	}
	revised, apart, err := view.Revise(form)
	if err != nil {
		return "", err
	}
	if !apart {
		return h.queue.StartRevised(ctx, id, revised, options)
	}
	if err := errors.Join(revised.Validate(), revised.Check(options)); err != nil {
		return "", err
	}
	if id, err = h.store.CreateInstance(ctx, revised, nil); err != nil {
		return "", err
	}
	return h.queue.Start(ctx, id, options)
}

func postedOptions(form url.Values) (solver.Options, error) {
	options := solver.Defaults()
	if text := form.Get("seconds"); text != "" {
		var err error
		if options.Seconds, err = strconv.ParseFloat(text, 64); err != nil {
			return options, document.Refuse("seconds", "%s is not a time: choose one from the list", document.Quote(text))
		}
	}
	return options, options.Validate()
}
