package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"

	"github.com/hedgeroute/hedgeroute/internal/store/local"
)

// A rig is a Postgres, with the processes that a measurement starts on it.
type rig struct {
	sizes
	cluster   *local.Cluster
	db        *pgxpool.Pool
	log       *os.File
	processes []*exec.Cmd
	url       string
	client    http.Client
}

// withRig clears up after a measurement, but keeps the processes' log if it failed.
func withRig(ctx context.Context, s sizes, use func(context.Context, *rig) error) (err error) {
	r := &rig{sizes: s, client: http.Client{Timeout: 30 * time.Second, Transport: &http.Transport{MaxIdleConnsPerHost: s.clients + 1}}}
	folder, err := os.MkdirTemp("", "hedgeroute-soak-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	if r.cluster, err = local.Start(ctx, local.Config{Folder: folder}); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.cluster.Stop()) }()
	if r.db, err = pgxpool.New(ctx, r.cluster.URL(local.Database)); err != nil {
		return err
	}
	defer r.db.Close()
	if r.log, err = os.CreateTemp("", "hedgeroute-soak-*.log"); err != nil {
		return err
	}
	defer r.log.Close()
	err = use(ctx, r)
	for _, process := range r.processes {
		kill(process)
	}
	if err != nil {
		return fmt.Errorf("%w\nthe processes' log is %s", err, r.log.Name())
	}
	return os.Remove(r.log.Name())
}

// start runs the program, and returns it with its standard output.
func (r *rig) start(args ...string) (*exec.Cmd, io.Reader, error) {
	process := exec.Command(r.program, append(args, "--database-url", r.cluster.URL(local.Database))...)
	process.Stderr = r.log
	output, err := process.StdoutPipe()
	if err == nil {
		err = process.Start()
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%w: build the program first, or name it with -program", err)
	}
	r.processes = append(r.processes, process)
	return process, output, nil
}

func kill(process *exec.Cmd) {
	if process.Process.Kill() == nil {
		_ = process.Wait() // which says that it was killed
	}
}

func (r *rig) serve(args ...string) (*exec.Cmd, error) {
	server, output, err := r.start(append([]string{"serve", "--listen", "127.0.0.1:0", "--tiles", "none"}, args...)...)
	if err != nil {
		return nil, err
	}
	line, err := bufio.NewReader(output).ReadString('\n')
	r.url = regexp.MustCompile(`http://\S+`).FindString(line)
	return server, err
}

// ask sends a request, reads all of its answer, and returns the path that it leads to.
func (r *rig) ask(ctx context.Context, method, path, body string) (string, error) {
	request, err := http.NewRequestWithContext(ctx, method, r.url+path, strings.NewReader(body))
	if err != nil {
		return "", err
	}
	response, err := r.client.Do(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err == nil && response.StatusCode >= http.StatusBadRequest {
		err = fmt.Errorf("%s %s: %s %.200s", method, path, response.Status, answer)
	}
	return response.Header.Get("Location"), err
}

// count answers a query for one number, or -1 while Postgres is away.
func (r *rig) count(ctx context.Context, query string) (n int) {
	if r.db.QueryRow(ctx, query).Scan(&n) != nil {
		return -1
	}
	return n
}

func (r *rig) idle(ctx context.Context) bool {
	return r.count(ctx, `SELECT count(*) FROM runs WHERE finished_at IS NULL`) == 0
}

// megabytes reads a figure of a process's memory: RssAnon is what it holds apart from its own code, and VmHWM its peak.
func megabytes(process *exec.Cmd, figure string) int {
	status, _ := os.ReadFile(filepath.Join("/proc", strconv.Itoa(process.Process.Pid), "status"))
	_, rest, _ := strings.Cut(string(status), figure+":")
	var kilobytes int
	_, _ = fmt.Sscan(rest, &kilobytes) // a process that has died has none
	return kilobytes >> 10
}

// settles reports whether a process's memory returns to within a margin of its resting level.
func settles(ctx context.Context, name string, process *exec.Cmd, resting int) error {
	const margin = 15
	var now int
	met := until(ctx, 20*time.Second, func() bool {
		now = megabytes(process, "RssAnon")
		return now > 0 && now <= resting+margin
	})
	return report(met, "%s holds %d MB afterwards, and %d MB at rest; its peak with its code was %d MB (target: within %d MB of rest)",
		name, now, resting, megabytes(process, "VmHWM"), margin)
}
