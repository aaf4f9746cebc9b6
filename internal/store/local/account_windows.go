package local

import (
	"os/exec"
	"syscall"
)

// On Windows Postgres runs as the program's own user: pg_ctl sheds an administrator's rights itself.
type account struct{}

func chooseAccount(string) (account, error) { return account{}, nil }

// runs gives a command a process group of its own, so that Ctrl-C does not end the database
// before the runs are saved.
func (account) runs(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func (account) own(string) error      { return nil }
func (account) admit(string) error    { return nil }
func (account) barrier(string) string { return "" }
