//go:build linux

package local

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Fatalf("got error %v, want one with %q", err, phrase)
		}
	}
}

// newFolder is private and empty, as mktemp makes it.
func newFolder(t *testing.T) string {
	t.Helper()
	folder, err := os.MkdirTemp("", "hedgeroute-test-")
	check(t, err)
	t.Cleanup(func() { check(t, os.RemoveAll(folder)) })
	return folder
}

// installedOnly has no repository, so that no test can download anything.
func installedOnly() sources { return sources{folders: defaultSources().folders} }

func mustStart(t *testing.T, folder string, from sources) *Cluster {
	t.Helper()
	c, err := start(t.Context(), Config{Folder: folder, Disposable: true}, from)
	check(t, err)
	t.Cleanup(func() { check(t, c.Stop()) })
	return c
}

func ask(t *testing.T, c *Cluster, query string) (answer string) {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), c.URL(Database))
	check(t, err)
	check(t, conn.QueryRow(t.Context(), query).Scan(&answer))
	check(t, conn.Close(t.Context()))
	return answer
}

func pidOf(t *testing.T, c *Cluster) int {
	t.Helper()
	lock, err := os.ReadFile(c.pidFile())
	check(t, err)
	pid, err := strconv.Atoi(strings.Fields(string(lock))[0])
	check(t, err)
	return pid
}

func TestDataSurvivesEveryKindOfEnd(t *testing.T) {
	t.Parallel()
	folder := newFolder(t)
	c := mustStart(t, folder, installedOnly())
	kept := ask(t, c, "SELECT lo_from_bytea(0, 'kept')::text")

	_, err := start(t.Context(), Config{Folder: folder}, installedOnly())
	wantError(t, err, "another Hedgeroute", folder)
	if addresses := ask(t, c, "SHOW listen_addresses"); addresses != "" {
		t.Errorf("listens on %q", addresses)
	}

	for _, end := range []struct {
		name    string
		do      func()
		adopted bool
	}{
		{"a clean stop", func() { check(t, c.Stop()) }, false},
		{"a killed program", func() {}, true},
		{"a lost socket", func() { check(t, os.RemoveAll(c.socket)) }, false},
		{"a killed Postgres", func() {
			pid := pidOf(t, c)
			check(t, syscall.Kill(-pid, syscall.SIGKILL))
			for servesFolder(strconv.Itoa(pid), c.data()) {
				time.Sleep(10 * time.Millisecond)
			}
		}, false},
		{"a stale lock whose id is now another process's", func() {
			check(t, c.Stop())
			other := exec.CommandContext(t.Context(), "sleep", "60")
			c.owner.runs(other)
			check(t, other.Start())
			check(t, os.WriteFile(c.pidFile(), fmt.Appendf(nil, "%d\n%s\n", other.Process.Pid, c.data()), 0o644))
		}, false},
		{"an empty lock", func() {
			check(t, c.Stop())
			check(t, os.WriteFile(c.pidFile(), nil, 0o644))
		}, false},
	} {
		before := pidOf(t, c)
		end.do()
		check(t, c.lock.Unlock())
		c = mustStart(t, folder, installedOnly())
		if got := ask(t, c, "SELECT convert_from(lo_get("+kept+"), 'UTF8')"); got != "kept" {
			t.Errorf("after %s the data is %q", end.name, got)
		}
		if adopted := pidOf(t, c) == before; adopted != end.adopted {
			t.Errorf("after %s, adopted is %t", end.name, adopted)
		}
	}
	check(t, c.Stop())
	if left, _ := filepath.Glob(filepath.Join(folder, socketPrefix+"*")); len(left) > 0 {
		t.Errorf("left behind %v", left)
	}
}

func TestLongAndOddPath(t *testing.T) {
	t.Parallel()
	parent := newFolder(t)
	check(t, os.Chmod(parent, 0o755))
	c := mustStart(t, filepath.Join(parent, "Zoë's $HOME, \"plans\" "+strings.Repeat("x", 120)), installedOnly())
	if got := ask(t, c, "SHOW data_directory"); got != c.data() {
		t.Errorf("the data is in %s, want %s", got, c.data())
	}
}

func TestAnotherMajorVersion(t *testing.T) {
	t.Parallel()
	folder := newFolder(t)
	data := filepath.Join(folder, "postgres")
	owner, err := chooseAccount(data)
	check(t, err)
	check(t, os.Chmod(folder, 0o755))
	check(t, os.Mkdir(data, 0o700))
	check(t, owner.own(data))
	check(t, os.WriteFile(filepath.Join(data, "PG_VERSION"), []byte("99\n"), 0o644))
	_, err = start(t.Context(), Config{Folder: folder}, installedOnly())
	wantError(t, err, "made by Postgres 99", "postgresql-99", "--data")
}

func TestRootLeavesPrivateFoldersPrivate(t *testing.T) {
	t.Parallel()
	if os.Geteuid() != 0 {
		t.Skip("only root runs Postgres as another user")
	}
	home := newFolder(t)
	for _, folder := range []string{filepath.Join(home, "data"), home} {
		_, err := start(t.Context(), Config{Folder: folder}, installedOnly())
		wantError(t, err, "cannot enter "+home+":", "--data")
	}
	info, err := os.Stat(home)
	check(t, err)
	if info.Mode().Perm() != 0o700 {
		t.Errorf("the folder's mode became %v", info.Mode())
	}
}

// Under root, the tests above run once more as a user with no rights.
func TestAsOrdinaryUser(t *testing.T) {
	t.Parallel()
	if os.Geteuid() != 0 {
		t.Skip("the other tests already run as one")
	}
	folder := newFolder(t)
	check(t, os.Chmod(folder, 0o755))
	program, err := os.ReadFile("/proc/self/exe")
	check(t, err)
	check(t, os.WriteFile(filepath.Join(folder, "tests"), program, 0o755))
	// Through a shell that retries, as a fork elsewhere may hold the new file open for a moment.
	cmd := exec.CommandContext(context.WithoutCancel(t.Context()), "sh", "-c",
		"./tests -test.list=none || sleep 1; ./tests -test.run=TestDataSurvives")
	cmd.Dir = folder
	const nobody = 65534
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	check(t, run(cmd))
}
