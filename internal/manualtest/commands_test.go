package manualtest

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/cli"
	"github.com/hedgeroute/hedgeroute/internal/roads/osrm/osrmtest"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// prelude starts every script. The PATH has only hedgeroute and the tools, so any other program
// fails the page. Docker and Go are not run, but for "go run .", and whatever host curl is given,
// it connects to the test's server.
const prelude = `set -euo pipefail
shopt -s inherit_errexit 2>/dev/null || true
trap 'echo "failed: $BASH_COMMAND" >&2' ERR
docker() { :; }
go() { if [[ $1 == run && $2 == . ]]; then hedgeroute "${@:3}"; fi; }
curl() { command curl -q --fail-with-body --show-error --connect-to "::$MANUAL_SERVER" "$@"; }
sleep() { command sleep 0.1; }
token=any
`

var tools = []string{"curl", "jq", "sleep"}

// sequels are the pages that go on from the first block of others, and say so.
var sequels = map[string][]string{
	"docs/exports.md":    {"docs/cli.md", "docs/api.md"},
	"docs/replanning.md": {"docs/cli.md"},
	"docs/workbench.md":  {"docs/cli.md", "docs/api.md"},
}

var (
	runSeconds   = regexp.MustCompile(`"seconds": *[\d.]+`)
	usesDatabase = regexp.MustCompile(`\b(admin|backup|restore)\b`)
	usesAPI      = regexp.MustCompile(`\b(curl|jq)\b`)
	indented     = regexp.MustCompile(`(?m)^    (\$ )?(hedgeroute|curl|go) .*`)
	serverHost   = regexp.MustCompile(`http://(127\.0\.0\.1:\d+)`)
)

func TestCommandsRun(t *testing.T) {
	shell := newShell(t)
	for _, p := range manual(t) {
		if command := indented.FindString(p.prose()); command != "" {
			t.Errorf("%s has a command outside an sh block, where it is not run:\n%s", p.name, command)
		}
		script := strings.Join(p.blocks("sh"), "")
		if script == "" {
			continue
		}
		t.Run(filepath.Base(p.name), func(t *testing.T) {
			var before string
			for _, name := range sequels[p.name] {
				before += readPage(t, name).blocks("sh")[0]
			}
			if output, err := shell.run(t, before+script); err != nil {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}

func TestBrokenCommandsFail(t *testing.T) {
	shell := newShell(t)
	for _, script := range []string{
		"hedgeroute serve --no-such-option",
		"go run . solve no-such-file.csv",
		"hedgeroute solve customers.csv --depot 53.78,-1.51 --time soon",
		"hedgeroute import customers.csv | hedgeroute --version",
		"echo $unset",
		"no-such-program",
	} {
		if _, err := shell.run(t, script+"\ntrue"); err == nil {
			t.Errorf("%q passed", script)
		}
	}
}

// A shell runs scripts where nothing of the user's, and nothing beyond loopback, is within reach.
type shell struct {
	owner   *testing.T
	bash    string
	env     []string
	missing []string // of the tools
	server  string   // its host and port, once a script has needed it
}

func newShell(t *testing.T) *shell {
	bash, err := exec.LookPath("bash")
	if err != nil {
		lack(t, "bash")
	}
	s := &shell{owner: t, bash: bash}
	bin := t.TempDir()
	self, err := os.Executable()
	must(t, err)
	must(t, os.Symlink(self, filepath.Join(bin, "hedgeroute")))
	for _, tool := range tools {
		if path, err := exec.LookPath(tool); err != nil {
			s.missing = append(s.missing, tool)
		} else {
			must(t, os.Symlink(path, filepath.Join(bin, tool)))
		}
	}
	geocoder := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `[{"lat": "53.80", "lon": "-1.55", "display_name": "A shop", "place_rank": 30}]`)
	}))
	t.Cleanup(geocoder.Close)
	s.env = []string{
		actVariable + "=1", "PATH=" + bin, "HOME=" + t.TempDir(), "TMPDIR=" + t.TempDir(), "GOCOVERDIR=" + t.TempDir(),
		geocoderVariable + "=" + geocoder.URL, osrmVariable + "=" + osrmtest.Start(t).URL,
	}
	return s
}

// lack skips a test that needs a program which is not installed, except in CI.
func lack(t *testing.T, program string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed", program)
	}
	t.Skipf("these commands need %s", program)
}

// run runs a script in a new folder of the files that the manual names.
func (s *shell) run(t *testing.T, script string) ([]byte, error) {
	script = runSeconds.ReplaceAllString(script, `"iterations": `+iterations+`, "days": `+days)
	cmd := exec.CommandContext(t.Context(), s.bash, "-c", prelude+script)
	cmd.Dir = readersFolder(t)
	cmd.Env = append(cmd.Env, s.env...)
	if usesDatabase.MatchString(script) {
		own := storetest.URL(t)
		db, err := store.Open(t.Context(), own) // as a server would have left it
		must(t, err)
		db.Close()
		cmd.Env = append(cmd.Env, databaseVariable+"="+own, spareVariable+"="+storetest.URL(t))
	}
	if usesAPI.MatchString(script) {
		if len(s.missing) > 0 {
			lack(t, strings.Join(s.missing, " and "))
		}
		if s.server == "" {
			s.server = s.serve(t)
		}
		cmd.Env = append(cmd.Env, "MANUAL_SERVER="+s.server)
	}
	return cmd.CombinedOutput()
}

// serve starts a server with roads, which lasts as long as the shell.
func (s *shell) serve(t *testing.T) (host string) {
	args := []string{"serve", "--listen", "127.0.0.1:0", "--database-url", storetest.URL(t), "--data", s.owner.TempDir(),
		"--roads", town().File(s.owner), "--tiles", "none", "--public-url=", "--geocoder=", "--log-level", "error"}
	ctx, stop := context.WithCancel(context.Background())
	said, out := io.Pipe()
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer out.Close()
		cli.Run(ctx, args, out, os.Stderr)
	}()
	s.owner.Cleanup(func() { stop(); <-ended })
	line, _ := bufio.NewReader(said).ReadString('\n')
	must(t, said.Close())
	hosts := captures(serverHost, line)
	if len(hosts) == 0 {
		t.Fatalf("the server printed no address: %q", line)
	}
	return hosts[0]
}
