package handlers

import (
	"errors"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// uploadInstance leads a table to its preview. Any other file has nothing to correct, and becomes an instance at once.
func (h *handler) uploadInstance(w http.ResponseWriter, r *http.Request) error {
	files, fields, err := readMultipart(r)
	if err != nil {
		return err
	}
	if pasted := fields.Get("pasted"); len(files) == 0 && strings.TrimSpace(pasted) != "" {
		files = []importer.File{{Name: "Pasted rows", Data: []byte(pasted)}}
	}
	options := maps.Clone(fields)
	delete(options, "pasted")
	address, err := h.storeUpload(r, files, options)
	if err != nil {
		return h.refuseUpload(w, r, fields, err)
	}
	redirect(w, r, address)
	return nil
}

// storeUpload returns the address of the page that comes next.
func (h *handler) storeUpload(r *http.Request, files []importer.File, fields url.Values) (string, error) {
	if fields.Has("area") && strings.TrimSpace(fields.Get("area")) == "" {
		return "", document.Refuse("area", "it has no corners: click them on the map")
	}
	if len(files) == 0 && !fields.Has("area") {
		return "", document.Refuse("", "there is no file: choose one, or paste its rows")
	}
	options, err := h.importOptions(r.Context(), fields)
	if err != nil {
		return "", err
	}
	options.OnPage = true
	preview, err := h.survey(r.Context(), files, options)
	if err != nil {
		return "", err
	}
	if len(preview.Rows) == 0 && len(preview.Sheets) < 2 {
		if preview.Instance == nil {
			faults := slices.DeleteFunc(preview.Faults, func(f document.Fault) bool {
				return f.Option && f.Field == "depot" && options.Depot == nil && options.Kind == ""
			})
			return "", &importer.Refusal{Faults: faults, Warnings: preview.Warnings}
		}
		id, err := h.createUploaded(r, preview.Instance, preview.Warnings)
		return web.InstanceURL(id), err
	}
	habits, err := h.store.ImportHabits(r.Context(), preview.Signature)
	if err != nil {
		return "", err
	}
	web.Amendments(fields).Recall(habits)
	upload := store.Upload{Options: fields}
	for _, file := range files {
		upload.Names, upload.Contents = append(upload.Names, file.Name), append(upload.Contents, file.Data)
	}
	id, err := h.store.CreateUpload(r.Context(), upload)
	return web.UploadURL(id), err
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
	page, err := h.homePage(r.Context(), typed.Get("kind"))
	if err != nil {
		return err
	}
	page.Typed, page.Refusal = typed, refusal
	return render(w, r, http.StatusUnprocessableEntity, web.Home(page))
}
