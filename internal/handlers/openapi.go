package handlers

import (
	_ "embed" // for the document
	"net/http"
)

//go:embed openapi.yaml
var openAPI []byte

func serveOpenAPI(w http.ResponseWriter, _ *http.Request) {
	// As text, a browser shows it.
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	_, _ = w.Write(openAPI) // only a client that has gone makes this fail
}
