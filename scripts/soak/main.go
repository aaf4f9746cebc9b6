// Soak measures a Hedgeroute under failure and under load, on loopback and with a Postgres of its
// own. It exits with status 1 if a target is missed. It reads memory from /proc, so it needs Linux.
//
//	go build -o hedgeroute . && go run ./scripts/soak
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// sizes are the options.
type sizes struct {
	program                        string
	runs, workers, kills, restarts int
	seconds                        float64
	clients                        int
	reading, pause                 time.Duration
}

func main() {
	var s sizes
	flag.StringVar(&s.program, "program", "./hedgeroute", "the program to measure")
	flag.IntVar(&s.runs, "runs", 200, "runs to solve under failure; 0 leaves that part out")
	flag.Float64Var(&s.seconds, "seconds", 1, "solving time of each")
	flag.IntVar(&s.workers, "workers", 3, "worker processes")
	flag.IntVar(&s.kills, "kills", 20, "times that a worker is killed")
	flag.IntVar(&s.restarts, "restarts", 2, "times that Postgres is restarted")
	flag.IntVar(&s.clients, "clients", 50, "clients that read pages; 0 leaves that part out")
	flag.DurationVar(&s.reading, "reading", 30*time.Second, "how long they read")
	flag.DurationVar(&s.pause, "pause", time.Second, "a client's mean pause between pages")
	flag.Parse()
	if flag.NArg() > 0 || s.workers < 1 || s.pause < 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := measure(s); err != nil {
		fmt.Fprintln(os.Stderr, "soak:", err)
		os.Exit(1)
	}
}

func measure(s sizes) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	var failed, loaded error
	if s.runs > 0 {
		failed = withRig(ctx, s, underFailure)
	}
	if s.clients > 0 && ctx.Err() == nil {
		loaded = withRig(ctx, s, underLoad)
	}
	return errors.Join(failed, loaded)
}

// report prints a measurement, and returns it as an error if it misses its target.
func report(met bool, format string, args ...any) error {
	line := fmt.Sprintf(format, args...)
	if !met {
		fmt.Println("MISS", line)
		return errors.New("missed: " + line)
	}
	fmt.Println("ok  ", line)
	return nil
}

// until asks several times a second until the answer is yes, and reports whether that was in time.
func until(ctx context.Context, patience time.Duration, done func() bool) bool {
	for began := time.Now(); ctx.Err() == nil && time.Since(began) < patience; time.Sleep(100 * time.Millisecond) {
		if done() {
			return true
		}
	}
	return false
}
