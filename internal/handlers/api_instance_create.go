package handlers

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
)

func (h *handler) apiCreateInstance(w http.ResponseWriter, r *http.Request) error {
	if r.URL.RawQuery != "" {
		return document.Refuse("", "import options do not go in the URL: send them as multipart fields beside the file")
	}
	read := postedDocument
	isForm := strings.HasPrefix(strings.ToLower(r.Header.Get("Content-Type")), "multipart/")
	if isForm {
		read = h.postedFiles
	}
	result, err := read(r)
	if err != nil {
		return err
	}
	if isForm {
		h.followRoads(r, result)
	}
	id, err := h.store.CreateInstance(r.Context(), result.Instance, result.Warnings)
	if err != nil {
		return err
	}
	w.Header().Set("Location", "/api/v1/instances/"+id)
	// Scripts loop over the list, so an empty one is never null.
	warnings := append([]string{}, slices.Concat(result.Warnings, roads.SnapWarnings(result.Instance), result.Instance.Describe().Warnings)...)
	return writeJSON(w, http.StatusCreated, map[string]any{"id": id, "warnings": warnings})
}

func postedDocument(r *http.Request) (*importer.Result, error) {
	body, err := readBody(r)
	if err != nil {
		return nil, err
	}
	instance, err := kinds.Decode(body)
	if err != nil {
		return nil, err
	}
	return &importer.Result{Instance: instance}, nil
}

func (h *handler) postedFiles(r *http.Request) (*importer.Result, error) {
	files, fields, err := readMultipart(r)
	if err != nil {
		return nil, err
	}
	if len(files) == 0 && fields.Get("area") == "" {
		return nil, document.Refuse("file", `there is none: send the file as a multipart field named "file"`)
	}
	history, err := importer.TakeHistory(fields)
	if err != nil {
		return nil, err
	}
	options, err := h.importOptions(r.Context(), fields)
	if err != nil {
		return nil, err
	}
	if h.geocoder != nil {
		preview, err := h.survey(r.Context(), files, options)
		if err != nil {
			return nil, err
		}
		options.Geocoded, err = h.locate(r.Context(), preview.Addresses, apiLookup)
		if failure, ok := errors.AsType[*geocode.Failure](err); ok {
			return nil, refuse(http.StatusBadGateway, "%v: send the file again later, as the answers so far are kept", failure)
		} else if err != nil {
			return nil, err
		}
	}
	return through(r.Context(), h.imports, func(context.Context) (*importer.Result, error) {
		result, err := importer.Import(files, options)
		if err != nil {
			return nil, err
		}
		return history.Extend(result)
	})
}
