package handlers

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

func (h *handler) showPreview(w http.ResponseWriter, r *http.Request) error {
	upload, err := h.waitingUpload(r)
	if err != nil {
		return err
	}
	page, err := h.previewPage(r.Context(), chi.URLParam(r, "id"), upload, 0)
	if err != nil {
		return err
	}
	return render(w, r, http.StatusOK, web.Preview(page))
}

// changePreview takes the page's form, and makes the instance if that is asked for and nothing is at fault.
func (h *handler) changePreview(w http.ResponseWriter, r *http.Request) error {
	ctx, id := r.Context(), chi.URLParam(r, "id")
	if err := r.ParseForm(); err != nil {
		return brokenBody(err)
	}
	upload, err := h.waitingUpload(r)
	if err != nil {
		return err
	}
	asked := web.Amendments(upload.Options).Apply(r.PostForm)
	if err := h.store.SetUploadOptions(ctx, id, upload.Options); err != nil {
		return err
	}
	var budget time.Duration
	if asked == web.LookUp {
		budget = lookupStep
	}
	page, err := h.previewPage(ctx, id, upload, budget)
	switch {
	case err != nil:
		return err
	case asked == web.Accept && page.Instance != nil:
		return h.acceptUpload(w, r, page)
	case asked == web.Afresh:
		redirect(w, r, web.UploadURL(id))
		return nil
	}
	page.Refused = asked == web.Accept
	return render(w, r, http.StatusOK, web.Preview(page))
}

func (h *handler) waitingUpload(r *http.Request) (store.Upload, error) {
	upload, err := h.store.Upload(r.Context(), chi.URLParam(r, "id"))
	if errors.Is(err, store.ErrNotFound) {
		err = refuse(http.StatusNotFound, "this file has been accepted, or was left for over a day: find it on the home page, or upload it again")
	}
	return upload, err
}

// previewPage reads an upload with its options. One that cannot be read counts as not given, so that the page still shows the rest.
func (h *handler) previewPage(ctx context.Context, id string, upload store.Upload, budget time.Duration) (web.PreviewPage, error) {
	page := web.PreviewPage{ID: id, Names: upload.Names, Amendments: web.Amendments(upload.Options), Tiles: h.tiles.URL, Streets: h.streetTiles()}
	files := make([]importer.File, len(upload.Names))
	for i, name := range upload.Names {
		files[i] = importer.File{Name: name, Data: upload.Contents[i]}
	}
	options, optionErr := h.importOptions(ctx, page.Amendments.Options())
	unusable, isFault := errors.AsType[document.Faults](optionErr)
	if optionErr != nil && !isFault {
		return page, optionErr
	}
	options.OnPage = true
	var err error
	if page.Preview, err = h.survey(ctx, files, options); err != nil {
		return page, err
	}
	if addresses := page.Addresses; len(addresses) > 0 && h.geocoder != nil {
		answers, err := h.locate(ctx, addresses, budget)
		if failure, ok := errors.AsType[*geocode.Failure](err); ok {
			page.Trouble = failure.Error()
		} else if err != nil {
			return page, err
		}
		options.Geocoded, page.Unasked = answers, len(addresses)-len(answers)
		if page.Preview, err = h.survey(ctx, files, options); err != nil {
			return page, err
		}
	}
	if isFault {
		page.Refuse(unusable)
	}
	return page, nil
}

// acceptUpload stores the instance without its warnings, which the planner has just read.
func (h *handler) acceptUpload(w http.ResponseWriter, r *http.Request, page web.PreviewPage) error {
	id, err := h.createUploaded(r, page.Instance, nil)
	if err != nil {
		return err
	}
	if err := h.store.FinishUpload(r.Context(), page.ID, page.Signature, page.Amendments.Habits()); err != nil {
		return err
	}
	redirect(w, r, web.InstanceURL(id))
	return nil
}
