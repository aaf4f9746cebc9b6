package handlers

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"mime"
	"net/http"
	"strconv"
	"strings"
	"unicode"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

func (h *handler) apiExportPlan(w http.ResponseWriter, r *http.Request) error {
	run, err := h.store.LoadRun(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	format, err := export.Find(cmp.Or(r.URL.Query().Get("format"), "csv"))
	if err != nil {
		return err
	}
	plan, err := strconv.Atoi(chi.URLParam(r, "n"))
	switch {
	case run.Plans == 0 && !run.State.Final():
		return refuse(http.StatusConflict, "the run has no plan yet: ask again in a moment")
	case err != nil || plan < 0 || plan >= run.Plans:
		return refuse(http.StatusNotFound, "there is no plan %q: the run has %d, counted from 0", chi.URLParam(r, "n"), run.Plans)
	}
	query := r.URL.Query()
	request := export.Request{
		Instance: run.Instance, Pool: run.Pool, Plan: plan,
		Date: query.Get("date"), Zone: query.Get("zone"), Target: run.Options.Reliability,
	}
	if query.Has("route") {
		if request.Route, err = strconv.Atoi(query.Get("route")); err != nil || request.Route < 1 {
			return document.Refuse("route", "%s is not a route's number: give one from 1", document.Quote(query.Get("route")))
		}
	}
	// Written in full first, so that a failure is an error and not half a file.
	file, err := through(r.Context(), h.exports, func(ctx context.Context) (*bytes.Buffer, error) {
		file, tracer := new(bytes.Buffer), h.roadsView(run.Instance).Tracer(ctx)
		request.Path = tracer.Path
		return file, cmp.Or(format.Write(file, request), asRoadProblem(tracer.Err()))
	})
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", format.ContentType)
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": fileName(format, request)}))
	_, _ = file.WriteTo(w) // only a client that has gone makes this fail
	return nil
}

// fileName differs for every format, plan and route, so that downloads do not replace each other.
func fileName(format export.Format, r export.Request) string {
	name := fmt.Sprintf("%s-plan-%d", fileStem(r.Instance.Describe().Name), r.Plan)
	if r.Route > 0 {
		name += fmt.Sprint("-route-", r.Route)
	}
	if format.Name != format.Extension {
		name += "-" + format.Name
	}
	return name + "." + format.Extension
}

// fileStem keeps the words of a name, in any script, and nothing that a file system could misread.
func fileStem(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) })
	return cmp.Or(fmt.Sprintf("%.50s", strings.Join(words, "-")), "hedgeroute")
}
