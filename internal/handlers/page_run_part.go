package handlers

import (
	"net/http"
	"strconv"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/web"
)

// showPart answers with a part of a plan that its page leaves out until asked: a route's visits.
func (h *handler) showPart(w http.ResponseWriter, r *http.Request) error {
	run, err := h.viewRun(r)
	if err != nil {
		return err
	}
	number, err := strconv.Atoi(chi.URLParam(r, "n"))
	view, parted := run.view.(web.PartedView)
	if err != nil || !parted || run.comparison == nil {
		return refuse(http.StatusNotFound, "the run has no such part: go back to its page")
	}
	return render(w, r, http.StatusOK, view.Part(run.comparison, number))
}
