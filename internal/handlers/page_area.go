package handlers

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/web/arcview"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

func (h *handler) showArea(w http.ResponseWriter, r *http.Request) error {
	return render(w, r, http.StatusOK, arcview.Area(h.backdrop()))
}

// An areaPreview is what the area's form would take. If it would be refused, the summary says why.
type areaPreview struct {
	Summary string         `json:"summary"`
	Lines   [][][2]float64 `json:"lines,omitempty"`
}

// previewArea takes the area's form as its query, and stores nothing.
func (h *handler) previewArea(w http.ResponseWriter, r *http.Request) error {
	options, err := h.importOptions(r.Context(), r.URL.Query())
	var result *importer.Result
	if err == nil && !options.HasArea() {
		return document.Refuse("area", "it is missing: give its corners")
	} else if err == nil {
		result, err = through(r.Context(), h.measurements, func(context.Context) (*importer.Result, error) { return importer.Import(nil, options) })
	}
	if faults, ok := errors.AsType[document.Faults](err); ok {
		return writeJSON(w, http.StatusOK, areaPreview{Summary: words.Capital(faults[0].String()) + "."})
	} else if err != nil {
		return err
	}
	in := result.Instance.(*arc.Instance)
	view, preview, km := arcview.New(in, h.backdrop()), areaPreview{}, 0.0
	for _, street := range in.Streets {
		if street.NeedsService() {
			preview.Lines, km = append(preview.Lines, view.Line(arc.Step{Street: street.ID, From: street.From})), km+street.Cost
		}
	}
	preview.Summary = fmt.Sprintf("%s to serve, %s in all.", words.Count(len(preview.Lines), "street"), view.Cost(km))
	return writeJSON(w, http.StatusOK, preview)
}
