package handlers

import (
	"bytes"
	"cmp"
	"fmt"
	"mime"
	"net/http"
	"strconv"
	"strings"
	"unicode"

	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/export"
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
	// Written in full first, so that a failure is an error and not half a file.
	var file bytes.Buffer
	if err := format.Write(&file, run.Instance, run.Pool, plan); err != nil {
		return err
	}
	name := fmt.Sprintf("%s-plan-%d.%s", fileStem(run.Instance.Describe().Name), plan, format.Extension)
	w.Header().Set("Content-Type", format.ContentType)
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	_, _ = file.WriteTo(w) // only a client that has gone makes this fail
	return nil
}

// fileStem keeps the words of a name, in any script, and nothing that a file system could misread.
func fileStem(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) })
	return cmp.Or(fmt.Sprintf("%.50s", strings.Join(words, "-")), "hedgeroute")
}
