package handlers

import (
	"bytes"
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// decodeBody reads a JSON object strictly into some structs, which share its keys. No body is an empty object.
func decodeBody(r *http.Request, targets ...any) error {
	if r.URL.RawQuery != "" {
		return document.Refuse("", "options do not go in the URL here: send them as a JSON body")
	}
	body, err := readBody(r)
	if err != nil {
		return err
	}
	if len(bytes.TrimSpace(body)) == 0 {
		body = []byte("{}")
	}
	parsed, err := document.Parse(body)
	if err != nil {
		return err
	}
	return parsed.Decode(targets...).Err()
}
