package handlers

import (
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/example"
)

func downloadTemplate(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/csv; charset=utf-8")
	w.Header().Set("Content-Disposition", `attachment; filename="hedgeroute-template.csv"`)
	_, _ = w.Write(example.CSV()) // only a client that has gone makes this fail
}
