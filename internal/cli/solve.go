package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// leastSearch is what the solver gets when reading has used up the time.
const leastSearch = 50 * time.Millisecond

type solveCommand struct {
	Files []string   `arg:"" optional:"" name:"file" help:"A table of stops, streets or sites, an instance document, or a benchmark file."`
	Solve solveFlags `embed:""`

	Print printFlags `embed:""`
	Out   outFile    `placeholder:"FILE" help:"Save the pool as JSON, for evaluate and export."`
}

// solveFlags say how to read and solve an instance.
type solveFlags struct {
	Import     importFlags     `embed:"" group:"Import options"`
	Search     searchFlags     `embed:"" group:"Solve options"`
	Simulation simulationFlags `embed:"" group:"Solve options"`
}

// searchFlags are pointers where 0 would otherwise pass for "not given".
type searchFlags struct {
	Time        *timeLimit `placeholder:"10s" help:"Wall time of the whole command (default: by the instance's size)."`
	Iterations  *int       `placeholder:"N" help:"Iterations per level, in place of a time; the plans then depend on the seed alone."`
	Levels      []float64  `placeholder:"0,0.5,1" help:"Protection levels to solve (default: chosen by the solver)."`
	Reliability *float64   `placeholder:"0.9" help:"Look for the cheapest plan with at least this share of good days."`
	Method      string     `placeholder:"NAME" help:"The search method: auto (default), or a published one. For stops: padding, acs, ils or amp. For streets: psh, sharp, randpsh, randsharp or sim-randsharp. For sites: randcfh-deep or randcfh-tiny. For refills: naive, robust, two-phase or scenario."`
	Baseline    bool       `help:"Also plan by padding loads and drives, for comparison."`
	Bound       bool       `help:"Also prove how far at most each plan is above the best possible, within the same time."`
}

type simulationFlags struct {
	Days    int    `default:"${days}" help:"Simulated days; 0 for none."`
	Seed    uint64 `default:"${seed}" help:"Seed of all random choices."`
	Threads *int   `placeholder:"N" help:"Cores to use (default: all; in bench, 1)."`
	Rank    string `placeholder:"BY" help:"Recommend the best plan over the instance's scenarios: by mean, worst or regret."`
}

func (solveCommand) Help() string {
	return `Ctrl-C stops the search and keeps the best so far.

Examples:

	hedgeroute solve customers.csv --depot 53.78,-1.51 --capacity 200 --demand-cv 0.2
	hedgeroute solve monday.json --reliability 0.95 --time 30s --out plans.json
	hedgeroute solve tuesday.csv todays-routes.csv --fleet monday.json
	hedgeroute solve X-n101-k25.vrp --iterations 100000 --seed 7 --json`
}

func (cmd solveCommand) Run(ctx context.Context, c console) error {
	options, err := cmd.Solve.options()
	if err != nil {
		return err
	}
	if err := cmd.Out.check(append(cmd.Solve.Import.files(), cmd.Files...)...); err != nil {
		return err
	}
	instance, err := cmd.Solve.Import.load(ctx, c, cmd.Files...)
	if err != nil {
		return err
	}
	pool, err := c.solve(ctx, instance, options)
	if err != nil {
		return asFlags(err)
	}
	if ctx.Err() != nil {
		c.say("Interrupted: these are the best plans so far.")
	}
	// The file comes first, since a closed pipe on standard output ends the program.
	return errors.Join(cmd.Out.writeJSON(pool), c.printPool(instance, pool, cmd.Print))
}

func (f solveFlags) options() (solver.Options, error) {
	var faults document.Faults
	options := f.Simulation.options(&faults)
	options.Seconds = float64(aboveZero(&faults, "time", f.Search.Time))
	options.Iterations = aboveZero(&faults, "iterations", f.Search.Iterations)
	options.Reliability = aboveZero(&faults, "reliability", f.Search.Reliability)
	options.Levels, options.Method, options.Baseline = f.Search.Levels, f.Search.Method, f.Search.Baseline
	options.Bound = f.Search.Bound
	return options, validate(options, faults)
}

func (c console) solve(ctx context.Context, instance solver.Instance, options solver.Options) (*solver.Pool, error) {
	if err := instance.Check(options); err != nil {
		return nil, err
	}
	if options.Seconds > 0 {
		left := options.Seconds - time.Since(c.began).Seconds()
		options.Seconds = max(left, min(options.Seconds, leastSearch.Seconds()))
	}
	if isTerminal(c.err) {
		options.Progress = c.showProgress
		defer fmt.Fprint(c.err, clearLine)
	}
	return instance.Solve(ctx, options)
}

func (f simulationFlags) options(faults *document.Faults) solver.Options {
	return solver.Options{Days: f.Days, Seed: f.Seed, Rank: f.Rank, Threads: aboveZero(faults, "threads", f.Threads)}
}

// aboveZero returns a flag's value, or 0 if it is not given.
func aboveZero[T ~int | ~float64](faults *document.Faults, flag string, value *T) T {
	switch {
	case value == nil:
	case *value > 0:
		return *value
	default:
		faults.AddOption(flag, "%v is out of range: give more than 0, or leave it out", *value)
	}
	return 0
}

// validate adds the options' own faults to those found in the flags.
func validate(options solver.Options, faults document.Faults) error {
	more, _ := errors.AsType[document.Faults](options.Validate())
	return asFlags(append(faults, more...).Err())
}

// A timeLimit is in seconds. It is written as a duration or as a bare number.
type timeLimit float64

func (t timeLimit) MarshalText() ([]byte, error) { return fmt.Append(nil, float64(t)), nil }

func (t *timeLimit) UnmarshalText(text []byte) error {
	seconds, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		duration, err := time.ParseDuration(string(text))
		if err != nil {
			return fmt.Errorf("%q is not a time: give one such as 10s or 2m", text)
		}
		seconds = duration.Seconds()
	}
	*t = timeLimit(seconds)
	return nil
}
