//go:build unix

package local

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"syscall"
)

// An account is the user that Postgres runs as. Its zero value is the program's own user.
type account struct {
	name       string
	credential *syscall.Credential
}

// chooseAccount finds another user when the program is root, as which Postgres will not run:
// the owner of the data if there is any.
func chooseAccount(data string) (account, error) {
	if os.Geteuid() != 0 {
		return account{}, nil
	}
	if info, err := os.Stat(data); err == nil {
		if stat, ok := info.Sys().(*syscall.Stat_t); ok && stat.Uid != 0 {
			name := strconv.Itoa(int(stat.Uid))
			if owner, err := user.LookupId(name); err == nil {
				name = owner.Username
			}
			return account{name, &syscall.Credential{Uid: stat.Uid, Gid: stat.Gid}}, nil
		}
		return account{}, fmt.Errorf("%s belongs to root, as which Postgres will not run: hand it over with chown -R postgres", data)
	}
	for _, name := range []string{"postgres", "nobody"} {
		if found, err := user.Lookup(name); err == nil {
			uid, uidErr := strconv.Atoi(found.Uid)
			gid, gidErr := strconv.Atoi(found.Gid)
			return account{name, &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}}, errors.Join(uidErr, gidErr)
		}
	}
	return account{}, errors.New(`the database will not run as root, and there is no user "postgres" or "nobody": run Hedgeroute as an ordinary user`)
}

// runs sets a command to run as the account. It gets a process group of its own, so that Ctrl-C
// does not end the database before the runs are saved.
func (a account) runs(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: a.credential, Setpgid: true}
}

// own hands a file to the account.
func (a account) own(path string) error {
	if a.credential == nil {
		return nil
	}
	return os.Lchown(path, int(a.credential.Uid), int(a.credential.Gid))
}

// admit makes sure that the account can enter the data folder. It opens up a new, empty folder,
// but never one that holds anything else, nor any above it.
func (a account) admit(folder string) error {
	barrier := a.barrier(folder)
	if barrier == "" {
		return nil
	}
	if entries, err := os.ReadDir(folder); err == nil && barrier == folder && len(entries) == 1 {
		return os.Chmod(folder, 0o711)
	}
	return fmt.Errorf("as root, Hedgeroute runs its database as the user %s, who cannot enter %s: "+
		"give --data a folder elsewhere, such as /var/lib/hedgeroute, or run as an ordinary user", a.name, barrier)
}

// barrier returns the outermost folder on a path that the account cannot enter, if there is one.
func (a account) barrier(path string) string {
	if a.credential == nil {
		return ""
	}
	if parent := filepath.Dir(path); parent != path {
		if barrier := a.barrier(parent); barrier != "" {
			return barrier
		}
	}
	var stat syscall.Stat_t
	if syscall.Stat(path, &stat) != nil {
		return path
	}
	mayEnter := stat.Mode&syscall.S_IXOTH != 0
	if stat.Uid == a.credential.Uid {
		mayEnter = stat.Mode&syscall.S_IXUSR != 0
	} else if stat.Gid == a.credential.Gid {
		mayEnter = stat.Mode&syscall.S_IXGRP != 0
	}
	if mayEnter {
		return ""
	}
	return path
}
