// Package static holds the pages' styles, scripts and fonts. Those under vendor are other
// people's, copied by refresh-vendor.js.
package static

import (
	"bytes"
	"embed"
	"fmt"
	"hash/crc32"
	"io/fs"
	"net/http"
	"strings"
	"sync"
	"time"
)

//go:embed css js vendor favicon.svg
var files embed.FS

// edition changes whenever any of the files does.
var edition = sync.OnceValue(func() string {
	sum := crc32.NewIEEE()
	_ = fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, _ error) error {
		content, _ := files.ReadFile(name) // a folder has none
		sum.Write(content)
		return nil
	})
	return fmt.Sprintf("%08x", sum.Sum32())
})

// URL is a file's address in this edition. A browser keeps such a file, and those that it
// imports, and so asks for none of the forty again with each page.
func URL(name string) string { return "/static/" + edition() + "/" + name }

// Serve answers a request for a path under /static/, with or without the edition.
func Serve(w http.ResponseWriter, r *http.Request) {
	name, lasting := strings.CutPrefix(r.URL.Path, URL(""))
	content, err := files.ReadFile(strings.TrimPrefix(name, "/static/"))
	if err != nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Cache-Control", "no-cache")
	if lasting {
		w.Header().Set("Cache-Control", "max-age=31536000, immutable")
	}
	w.Header().Set("ETag", `"`+edition()+`"`)
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}
