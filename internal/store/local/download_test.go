//go:build linux

package local

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
)

// newJar packs files as the published builds are packed.
func newJar(t *testing.T, files map[string]string) []byte {
	t.Helper()
	var jar bytes.Buffer
	wrapper := zip.NewWriter(&jar)
	entry, err := wrapper.Create("postgres-linux.txz")
	check(t, err)
	packed, err := xz.NewWriter(entry)
	check(t, err)
	archive := tar.NewWriter(packed)
	for name, content := range files {
		check(t, archive.WriteHeader(&tar.Header{Name: name, Mode: 0o755, Size: int64(len(content))}))
		_, err := archive.Write([]byte(content))
		check(t, err)
	}
	check(t, archive.WriteHeader(&tar.Header{Typeflag: tar.TypeSymlink, Name: "lib/libpq.so", Linkname: "libpq.so.5"}))
	check(t, archive.Close())
	check(t, packed.Close())
	check(t, wrapper.Close())
	return jar.Bytes()
}

func newRepository(t *testing.T, jar []byte, digest [sha256.Size]byte) *httptest.Server {
	t.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch _, suffix, _ := strings.Cut(r.URL.Path, platform()+"-"+pinnedVersion); suffix {
		case ".jar":
			_, _ = w.Write(jar)
		case ".jar.sha256":
			_, _ = fmt.Fprintf(w, "%x", digest)
		default:
			http.NotFound(w, r)
		}
	}))
	t.Cleanup(server.Close)
	return server
}

func TestDownloadsOnce(t *testing.T) {
	t.Parallel()
	bin, err := installedOnly().find(t.Context(), quiet(newFolder(t)), 0)
	check(t, err)
	files := map[string]string{}
	for _, program := range []string{"postgres", "initdb", "pg_ctl"} {
		files["bin/"+program] = fmt.Sprintf("#!/bin/sh\nexec '%s' \"$@\"\n", filepath.Join(bin, program))
	}
	jar := newJar(t, files)
	repository := newRepository(t, jar, sha256.Sum256(jar))
	folder := newFolder(t)
	for range 2 {
		c := mustStart(t, folder, sources{repository: repository.URL})
		if !strings.HasPrefix(c.bin, folder) || ask(t, c, "SELECT current_user::text") != role {
			t.Errorf("runs from %s", c.bin)
		}
		check(t, c.Stop())
		repository.Close()
	}
}

func TestFailedDownloadSaysWhatToInstall(t *testing.T) {
	t.Parallel()
	jar, stray := newJar(t, nil), newJar(t, map[string]string{"../stray": ""})
	offline := newRepository(t, nil, sha256.Sum256(nil))
	offline.Close()
	for cause, repository := range map[string]*httptest.Server{
		"could not download": offline,
		"checksum":           newRepository(t, jar, sha256.Sum256(nil)),
		"not a valid zip":    newRepository(t, nil, sha256.Sum256(nil)),
		"escapes":            newRepository(t, stray, sha256.Sum256(stray)),
	} {
		folder := newFolder(t)
		_, err := start(t.Context(), Config{Folder: folder}, sources{repository: repository.URL})
		wantError(t, err, cause, "apt install postgresql", "DATABASE_URL")
		if left, _ := filepath.Glob(filepath.Join(folder, "*")); len(left) != 1 {
			t.Errorf("%s: left %v, want only the lock", cause, left)
		}
	}
}

func quiet(folder string) Config { return Config{Folder: folder, Log: slog.New(slog.DiscardHandler)} }
