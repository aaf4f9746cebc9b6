package handlers

import (
	"context"
	"errors"
	"io"
	"maps"
	"net/http"
	"net/url"

	"github.com/hedgeroute/hedgeroute/internal/importer"
)

// maxParts is far more files and fields than any import takes.
const maxParts = 200

// importOptions reads the options of an upload. Its fleet is named by an instance's id, where the command line names a file.
func (h *handler) importOptions(ctx context.Context, fields url.Values) (importer.Options, error) {
	rest := maps.Clone(fields)
	delete(rest, "fleet")
	options, err := importer.ParseOptions(rest)
	options.Extract = h.roads.Network()
	if id := fields.Get("fleet"); id != "" && err == nil {
		options.Fleet, err = h.fleetOf(ctx, id)
	}
	return options, err
}

// survey is the importer's, behind the gate: a small workbook can take seconds and much memory to read.
func (h *handler) survey(ctx context.Context, files []importer.File, options importer.Options) (*importer.Preview, error) {
	return through(ctx, h.imports, func(context.Context) (*importer.Preview, error) { return importer.Survey(files, options), nil })
}

// readMultipart reads a form into memory: the parts named "file", and the rest as fields.
// A file input that was left empty counts for nothing.
func readMultipart(r *http.Request) ([]importer.File, url.Values, error) {
	parts, err := r.MultipartReader()
	if err != nil {
		return nil, nil, brokenBody(err)
	}
	var files []importer.File
	fields := url.Values{}
	for range maxParts {
		part, err := parts.NextPart()
		// A form that is cut short gives a wrapped EOF, and only a whole one the bare value.
		if err != nil && errors.Unwrap(err) == nil && errors.Is(err, io.EOF) {
			return files, fields, nil
		} else if err != nil {
			return nil, nil, brokenBody(err)
		}
		data, err := io.ReadAll(part)
		switch {
		case err != nil:
			return nil, nil, brokenBody(err)
		case part.FormName() != "file":
			fields.Add(part.FormName(), string(data))
		case part.FileName() != "" || len(data) > 0:
			files = append(files, importer.File{Name: part.FileName(), Data: data})
		}
	}
	return nil, nil, refuse(http.StatusBadRequest, "the form has too many parts: send fewer than %d", maxParts)
}
