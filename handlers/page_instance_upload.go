package handlers

import (
	"errors"
	"net/http"
	"net/url"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/web"
)

func (h *handler) uploadInstance(w http.ResponseWriter, r *http.Request) error {
	files, fields, err := readMultipart(r)
	if err != nil {
		return err
	}
	id, err := h.storeUpload(r, files, fields)
	if err != nil {
		return h.refuseUpload(w, r, fields, err)
	}
	redirect(w, r, web.InstanceURL(id))
	return nil
}

func (h *handler) storeUpload(r *http.Request, files []importer.File, fields url.Values) (string, error) {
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
	return h.createUploaded(r, result.Instance, result.Warnings)
}

// refuseUpload answers htmx with the faults alone, so that the chosen file stays, and a plain
// browser with the form's page again. It passes any other error on.
func (h *handler) refuseUpload(w http.ResponseWriter, r *http.Request, typed url.Values, err error) error {
	faults, ok := errors.AsType[document.Faults](err)
	if !ok {
		return err
	}
	refusal := web.Refusal{Faults: faults}
	if imported, ok := errors.AsType[*importer.Refusal](err); ok {
		refusal.Warnings = imported.Warnings
	}
	if fromHTMX(r) {
		return render(w, r, http.StatusOK, web.Faults(refusal)) // htmx shows no answer with an error status
	}
	page, err := h.homePage(r.Context())
	if err != nil {
		return err
	}
	page.Typed, page.Refusal = typed, refusal
	return render(w, r, http.StatusUnprocessableEntity, web.Home(page))
}
