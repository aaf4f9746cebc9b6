package local

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/ulikunitz/xz"
)

// The build that is fetched where none is installed, from Zonky's embedded-postgres-binaries.
const (
	pinnedMajor   = 17
	pinnedVersion = "17.5.0"
)

const (
	downloadTimeout = 10 * time.Minute
	maxDownload     = 256 << 20
	maxRedirects    = 10
)

// fetch downloads the pinned build, checks it against its published digest, and unpacks it.
// The digest comes from the same place as the build, so it shows damage and not a dishonest repository.
func fetch(ctx context.Context, repository, folder string) error {
	ctx, cancel := context.WithTimeout(ctx, downloadTimeout)
	defer cancel()
	name := "embedded-postgres-binaries-" + platform()
	address := fmt.Sprintf("%s/io/zonky/test/postgres/%s/%s/%[2]s-%[3]s.jar", repository, name, pinnedVersion)
	digest, err := get(ctx, address+".sha256")
	if err != nil {
		return err
	}
	jar, err := get(ctx, address)
	if err != nil {
		return err
	}
	if !bytes.HasPrefix(digest, fmt.Appendf(nil, "%x", sha256.Sum256(jar))) {
		return fmt.Errorf("%s does not match its checksum", address)
	}
	// Under another name first, so that half a download is never run.
	draft := folder + ".new"
	if err := errors.Join(os.RemoveAll(draft), os.RemoveAll(folder), os.Mkdir(draft, 0o755)); err != nil {
		return err
	}
	if err := unpackJar(jar, draft); err != nil {
		return errors.Join(fmt.Errorf("unpack %s: %w", address, err), os.RemoveAll(draft))
	}
	if err := filepath.WalkDir(draft, openToAll); err != nil {
		return err
	}
	return os.Rename(draft, folder)
}

// openToAll undoes a strict umask, since root's Postgres runs as another user.
func openToAll(path string, entry fs.DirEntry, err error) error {
	if err != nil || entry.Type() == fs.ModeSymlink {
		return err
	}
	return os.Chmod(path, 0o755)
}

// platform is this machine's name among the builds.
func platform() string {
	name := runtime.GOOS + "-" + runtime.GOARCH
	if runtime.GOARCH == "arm64" {
		name += "v8"
	}
	if _, err := os.Stat("/etc/alpine-release"); err == nil {
		name += "-alpine"
	}
	return name
}

// keepScheme refuses a redirect away from HTTPS, which is all that vouches for the download.
func keepScheme(next *http.Request, earlier []*http.Request) error {
	if next.URL.Scheme != earlier[0].URL.Scheme || len(earlier) > maxRedirects {
		return errors.New("the redirect is not one to follow")
	}
	return nil
}

func get(ctx context.Context, address string) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	response, err := (&http.Client{CheckRedirect: keepScheme}).Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s answered %s", address, response.Status)
	}
	return io.ReadAll(io.LimitReader(response.Body, maxDownload))
}

// unpackJar unpacks the one .txz archive that the jar wraps.
func unpackJar(jar []byte, folder string) (err error) {
	wrapper, err := zip.NewReader(bytes.NewReader(jar), int64(len(jar)))
	if err != nil {
		return err
	}
	names, err := fs.Glob(wrapper, "*.txz")
	if err != nil || len(names) != 1 {
		return errors.New("it holds no single .txz archive")
	}
	packed, err := wrapper.Open(names[0])
	if err != nil {
		return err
	}
	unpacked, err := xz.NewReader(bufio.NewReader(packed))
	if err != nil {
		return err
	}
	// A root refuses names and links that lead out of the folder.
	root, err := os.OpenRoot(folder)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, root.Close()) }()
	for archive := tar.NewReader(unpacked); ; {
		entry, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := unpackEntry(root, entry, archive); err != nil {
			return err
		}
	}
}

func unpackEntry(root *os.Root, entry *tar.Header, content io.Reader) error {
	name := filepath.FromSlash(strings.TrimSuffix(entry.Name, "/"))
	if err := root.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return err
	}
	switch entry.Typeflag {
	case tar.TypeSymlink:
		return root.Symlink(entry.Linkname, name)
	case tar.TypeLink:
		return root.Link(entry.Linkname, name)
	case tar.TypeReg:
		file, err := root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o755)
		if err != nil {
			return err
		}
		_, err = io.Copy(file, content)
		return errors.Join(err, file.Close())
	}
	return nil
}
