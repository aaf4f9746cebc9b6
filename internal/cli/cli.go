// Package cli is the command line. Results go to standard output, and all else to standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// The exit statuses.
const (
	statusResult   = 0
	statusFailure  = 1
	statusBadInput = 2
)

const description = `Plan delivery routes that hold up on real days, and see what that costs.

Examples:

	hedgeroute
	hedgeroute solve customers.csv --depot 53.78,-1.51 --capacity 200 --demand-cv 0.2`

type commands struct {
	Serve    serveCommand    `cmd:"" default:"withargs" help:"Run the web application (the default)."`
	Worker   workerCommand   `cmd:"" help:"Solve a server's runs on another machine."`
	Import   importCommand   `cmd:"" help:"Print the instance document of a file."`
	Solve    solveCommand    `cmd:"" help:"Find plans, from the cheapest to the safest."`
	Evaluate evaluateCommand `cmd:"" help:"Check and simulate given plans."`
	Replan   replanCommand   `cmd:"" help:"Solve again from a plan: lock routes, add or cancel orders, take a vehicle out."`
	Export   exportCommand   `cmd:"" help:"Write one plan as a file for drivers or other programs."`
	History  historyCommand  `cmd:"" help:"Show how past orders varied, and the most volatile stops."`
	Backtest backtestCommand `cmd:"" help:"Replay past orders against given plans."`
	Bench    benchCommand    `cmd:"" help:"Solve a folder of instances and compare with the best known costs."`
	Admin    adminCommand    `cmd:"" help:"Make an administrator, and print a link for choosing a password."`
	Backup   backupCommand   `cmd:"" help:"Write everything in the database to a file."`
	Restore  restoreCommand  `cmd:"" help:"Load a backup into an empty database."`
	BenchRun benchRunCommand `cmd:"" hidden:""`

	Version kong.VersionFlag `help:"Print the version."`
}

// A console is where a command writes, and when it began.
type console struct {
	out, err io.Writer
	began    time.Time
}

// Run carries out the command in args and returns its exit status.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	c := console{out: stdout, err: stderr, began: time.Now()}
	answered := false // by --help or --version
	parser := kong.Must(new(commands),
		kong.Name("hedgeroute"),
		kong.Description(description),
		kong.Vars{
			"version": "hedgeroute " + version(), "kinds": document.Choices(importer.Kinds()), "formats": formatNames(),
			"days": fmt.Sprint(solver.Defaults().Days), "seed": fmt.Sprint(solver.Defaults().Seed),
		},
		kong.Writers(stdout, stderr),
		kong.Exit(func(int) { answered = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 110}),
		kong.WithHyphenPrefixedParameters(true), // for --depot -19.8,34.85
		kong.BindTo(ctx, (*context.Context)(nil)),
	)
	command, err := parser.Parse(args)
	switch {
	case answered:
		return statusResult
	case err != nil:
		c.say("error: %v", err)
		c.say("The commands are %s. Add --help to one for its options.", commandNames(parser))
		return statusBadInput
	}
	if folder, err := os.UserCacheDir(); err == nil {
		solver.CacheEngineIn(filepath.Join(folder, "hedgeroute", "engine"))
	}
	return c.report(command.Run(c))
}

// report prints what went wrong, if anything, and returns the exit status.
func (c console) report(err error) int {
	faults, isBadInput := errors.AsType[document.Faults](err)
	switch {
	case err == nil:
		return statusResult
	case isBadInput:
		for _, fault := range faults {
			if fault.Option {
				fault.Field = "--" + fault.Field
			}
			c.say("error: %s", fault)
		}
		return statusBadInput
	case errors.Is(err, context.Canceled):
		c.say("error: interrupted before there was a result")
	default:
		for line := range strings.Lines(err.Error()) {
			c.say("error: %s", strings.TrimSpace(line))
		}
	}
	return statusFailure
}

// say writes one line to standard error.
func (c console) say(format string, args ...any) {
	fmt.Fprintln(c.err, printable(fmt.Sprintf(format, args...)))
}

// release is set by the linker in scripts/release.
var release string

func version() string {
	if release != "" {
		return release
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}

func commandNames(parser *kong.Kong) string {
	var names []string
	for _, command := range parser.Model.Children {
		if !command.Hidden {
			names = append(names, command.Name)
		}
	}
	return strings.Join(names, ", ")
}

func formatNames() string {
	var names []string
	for _, format := range export.Formats() {
		names = append(names, format.Name)
	}
	return document.Choices(names)
}
