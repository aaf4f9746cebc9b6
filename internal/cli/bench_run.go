package cli

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"

	"github.com/hedgeroute/hedgeroute/internal/bench"
)

// errRefused is a run's error when its file or its options are bad input.
var errRefused = errors.New("the input was refused")

// A benchJob is what bench asks of a child process.
type benchJob struct {
	Path  string
	Flags solveFlags
	// WithoutOpening is the instance's.
	WithoutOpening bool
}

// inChild makes one run in a process of its own, so that its peak memory is its own.
func (f solveFlags) inChild(ctx context.Context, instance bench.Instance, run int) (outcome bench.Outcome, err error) {
	f.Simulation.Seed += uint64(run)
	f.Simulation.Threads = cmp.Or(f.Simulation.Threads, new(1))
	job, err := json.Marshal(benchJob{instance.Path, f, instance.WithoutOpening})
	if err != nil {
		return outcome, err
	}
	program, err := os.Executable()
	if err != nil {
		return outcome, err
	}
	var said bytes.Buffer
	child := exec.CommandContext(ctx, program, "bench-run", string(job))
	child.Stderr = &said
	answer, err := child.Output()
	if err == nil {
		err = json.Unmarshal(answer, &outcome)
	} else if child.ProcessState.ExitCode() == statusBadInput && !bytes.Contains(said.Bytes(), []byte("\ngoroutine ")) { // a panic has that status too
		err = errRefused
	}
	outcome.Said = said.String()
	return outcome, err
}

// benchRunCommand is the child's side. It is hidden, and no part of the interface.
type benchRunCommand struct {
	Job string `arg:""`
}

func (cmd benchRunCommand) Run(ctx context.Context, c console) error {
	var job benchJob
	if err := json.Unmarshal([]byte(cmd.Job), &job); err != nil {
		return fmt.Errorf("reading the job: %w", err)
	}
	options, err := job.Flags.options()
	if err != nil {
		return err
	}
	runtime.GOMAXPROCS(options.Threads) // the garbage collector gets no core of its own
	instance, err := job.Flags.Import.load(ctx, c, job.Path)
	if err != nil {
		return err
	}
	pool, err := c.solve(ctx, instance, options)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return asFlags(err)
	}
	outcome := bench.Measure(pool, options, c.began)
	if job.WithoutOpening {
		outcome.Cost -= bench.OpeningCost(instance)
	}
	return json.NewEncoder(c.out).Encode(outcome)
}
