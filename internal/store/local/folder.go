package local

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/gofrs/flock"
)

const lockName = "hedgeroute.lock"

// defaultFolder is where the system keeps a user's application data. Root's is outside its
// home, which the user that Postgres runs as cannot enter.
func defaultFolder() (string, error) {
	var parent string
	var err error
	switch xdg := os.Getenv("XDG_DATA_HOME"); {
	case os.Geteuid() == 0:
		parent = "/var/lib"
	case runtime.GOOS == "windows":
		parent, err = os.UserCacheDir() // %LocalAppData%, which does not roam
	case runtime.GOOS == "darwin":
		parent, err = os.UserConfigDir()
	case filepath.IsAbs(xdg):
		parent = xdg
	default:
		parent, err = os.UserHomeDir()
		parent = filepath.Join(parent, ".local", "share")
	}
	if err != nil {
		return "", fmt.Errorf("there is no default data folder (%w): name one with --data", err)
	}
	return filepath.Join(parent, "hedgeroute"), nil
}

// prepareFolder creates the data folder and returns its real, absolute path.
func prepareFolder(folder string) (_ string, err error) {
	if folder == "" {
		if folder, err = defaultFolder(); err != nil {
			return "", err
		}
	}
	if folder, err = filepath.Abs(folder); err != nil {
		return "", err
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return "", fmt.Errorf("the data folder cannot be made (%w): name another with --data", err)
	}
	return filepath.EvalSymlinks(folder)
}

// A busyFolder is the error for a data folder that another program holds.
type busyFolder string

func (b busyFolder) Error() string {
	return "another Hedgeroute is using the data folder " + string(b) + ": use that one, stop it, or name another folder with --data"
}

// lockFolder takes a lock that the system frees however the program ends.
func lockFolder(folder string) (*flock.Flock, error) {
	lock := flock.New(filepath.Join(folder, lockName))
	switch locked, err := lock.TryLock(); {
	case errors.Is(err, fs.ErrPermission):
		return nil, fmt.Errorf("this user may not write to the data folder %s: run as its owner, or name another with --data", folder)
	case err != nil:
		return nil, fmt.Errorf("lock the data folder: %w", err)
	case !locked:
		return nil, busyFolder(folder)
	}
	return lock, nil
}
