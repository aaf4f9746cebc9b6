package handlers

import (
	"cmp"
	"errors"
	"io"
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/keeper"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// maxExtract is the most that an uploaded extract may have. It goes to disk as it arrives.
const maxExtract = 1 << 30

// bodyLimit is the most that a request may send.
func bodyLimit(r *http.Request) int64 {
	if r.URL.Path == web.RoadsURL || r.URL.Path == "/api/v1/roads" {
		return maxExtract
	}
	return maxBody
}

// receiveExtract hands the form's file to the keeper.
func (h *handler) receiveExtract(r *http.Request) error {
	parts, err := r.MultipartReader()
	if err != nil {
		return errNoExtract()
	}
	part, err := parts.NextPart()
	if err != nil || part.FormName() != "file" {
		return errNoExtract()
	}
	return asConflict(h.roads.Upload(cmp.Or(part.FileName(), "extract.osm.pbf"), clientReader{part}))
}

func errNoExtract() error {
	return document.Refuse("file", `there is none: send the extract as a multipart form whose one field is named "file"`)
}

// A clientReader tells an upload that breaks off from a failure of our own.
type clientReader struct{ io.Reader }

func (c clientReader) Read(into []byte) (int, error) {
	n, err := c.Reader.Read(into)
	if errors.Is(err, io.EOF) {
		return n, err
	}
	return n, brokenBody(err)
}

func asConflict(err error) error {
	if errors.Is(err, keeper.ErrFixed) || errors.Is(err, keeper.ErrBusy) {
		return refuse(http.StatusConflict, "%v", err)
	}
	return err
}

func (h *handler) apiShowRoads(w http.ResponseWriter, _ *http.Request) error {
	return writeJSON(w, http.StatusOK, h.roads.Status())
}

func (h *handler) apiUploadExtract(w http.ResponseWriter, r *http.Request) error {
	if err := h.receiveExtract(r); err != nil {
		return err
	}
	w.Header().Set("Location", "/api/v1/roads")
	return writeJSON(w, http.StatusAccepted, h.roads.Status())
}

func (h *handler) apiRemoveExtract(w http.ResponseWriter, r *http.Request) error {
	return noContent(w, asConflict(h.roads.Remove(r.Context())))
}

func (h *handler) roadsPage(r *http.Request) web.RoadsPage {
	return web.RoadsPage{Status: h.roads.Status(), MayChange: h.sessions == nil || web.Viewer(r.Context()).Administrator}
}

func (h *handler) showRoads(w http.ResponseWriter, r *http.Request) error {
	page := h.roadsPage(r)
	if fromHTMX(r) && page.Preparing != nil {
		return render(w, r, http.StatusOK, web.Preparing(*page.Preparing))
	} else if fromHTMX(r) {
		w.Header().Set("HX-Refresh", "true")
		return nil
	}
	return render(w, r, http.StatusOK, web.Roads(page))
}

func (h *handler) uploadExtract(w http.ResponseWriter, r *http.Request) error {
	err := h.receiveExtract(r)
	if err == nil {
		redirect(w, r, web.RoadsURL)
		return nil
	}
	told := h.explain(r, err)
	page := h.roadsPage(r)
	page.Refusal.Faults = document.Faults{{Message: told.Detail}}
	if len(told.Faults) > 0 { // a file's name keeps its case
		page.Refusal.Faults[0].Message = "the file " + document.Quote(told.Faults[0].Field) + " cannot be used, since " + told.Faults[0].Message
	}
	if fromHTMX(r) {
		return render(w, r, http.StatusOK, web.Faults(page.Refusal)) // htmx shows no answer with an error status
	}
	return render(w, r, told.Status, web.Roads(page))
}

func (h *handler) removeExtract(w http.ResponseWriter, r *http.Request) error {
	if err := h.roads.Remove(r.Context()); err != nil {
		return asConflict(err)
	}
	redirect(w, r, web.RoadsURL)
	return nil
}
