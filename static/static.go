// Package static holds the pages' styles, scripts and fonts. Those under vendor are other
// people's, copied by refresh-vendor.js.
package static

import (
	"bytes"
	"embed"
	"fmt"
	"hash/crc32"
	"net/http"
	"strings"
	"time"
)

//go:embed css js vendor favicon.svg
var files embed.FS

// Serve answers a request for a path under /static/.
func Serve(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/static/")
	content, err := files.ReadFile(name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	// Embedded files have no date. With a tag, a browser keeps its copy until an upgrade changes it.
	w.Header().Set("ETag", fmt.Sprintf(`"%08x"`, crc32.ChecksumIEEE(content)))
	w.Header().Set("Cache-Control", "no-cache")
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}
