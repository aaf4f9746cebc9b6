package handlers

import (
	"context"
	"net/http"
	"net/url"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/web"
)

func (h *handler) uploadInstance(w http.ResponseWriter, r *http.Request) error {
	files, fields, err := readMultipart(r)
	if err != nil {
		return err
	}
	id, err := h.storeUpload(r.Context(), files, fields)
	if err != nil {
		return refuseForm(w, r, err, func(refusal web.Refusal) (templ.Component, error) {
			page, err := h.homePage(r.Context())
			page.Typed, page.Refusal = fields, refusal
			return web.Home(page), err
		})
	}
	redirect(w, r, web.InstanceURL(id))
	return nil
}

func (h *handler) storeUpload(ctx context.Context, files []importer.File, fields url.Values) (string, error) {
	if len(files) == 0 {
		return "", document.Refuse("", "there is no file: choose the one with your stops")
	}
	options, err := importer.ParseOptions(fields)
	if err != nil {
		return "", err
	}
	result, err := importer.Import(files, options)
	if err != nil {
		return "", err
	}
	return h.store.CreateInstance(ctx, result.Instance, result.Warnings)
}
