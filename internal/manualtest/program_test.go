package manualtest

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/cli"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// The variables by which a page's shell tells its hedgeroute what stands in for the world outside.
const (
	actVariable      = "MANUAL_ACT"
	databaseVariable = "MANUAL_DATABASE"
	spareVariable    = "MANUAL_SPARE_DATABASE"
	geocoderVariable = "MANUAL_GEOCODER"
	osrmVariable     = "MANUAL_OSRM"
)

// These replace the time of every solve, and the length of every simulation.
const (
	iterations = "100"
	days       = "300"
)

func TestMain(m *testing.M) {
	if os.Getenv(actVariable) != "" {
		os.Exit(act(os.Args[1:]))
	}
	storetest.Main(m)
}

// act is the hedgeroute that the pages call. It parses the arguments as they are written, and then
// runs them with a short search and with the test's own servers. A server or a worker is not started.
func act(args []string) int {
	ctx := context.Background()
	if status := cli.Run(ctx, append(slices.Clone(args), "--help"), io.Discard, os.Stderr); status != 0 || len(args) == 0 {
		return status
	}
	switch command := args[0]; {
	case command == "serve", command == "worker", strings.HasPrefix(command, "-"):
		return 0
	case command == "solve", command == "replan", command == "bench":
		args, _ = without(args, "--time")
		args, _ = without(args, "--iterations")
		args = append(args, "--iterations", iterations)
		fallthrough
	case command == "evaluate":
		args, _ = without(args, "--days")
		args = append(args, "--days", days)
	case command == "admin", command == "backup", command == "restore":
		// A database that the command names is another than the page's own, and is empty.
		database := os.Getenv(databaseVariable)
		for _, flag := range []string{"--database-url", "--data"} {
			if rest, found := without(args, flag); found {
				args, database = rest, os.Getenv(spareVariable)
			}
		}
		if database == "" {
			fmt.Fprintln(os.Stderr, "the test made no database for this page")
			return 1
		}
		args = append(args, "--database-url", database)
	}
	for flag, variable := range map[string]string{"--geocoder": geocoderVariable, "--osrm": osrmVariable} {
		var found bool
		if args, found = without(args, flag); found {
			args = append(args, flag, os.Getenv(variable))
		}
	}
	_ = os.Unsetenv("HEDGEROUTE_GEOCODER") // which a page may have exported
	return cli.Run(ctx, args, os.Stdout, os.Stderr)
}

// without takes a flag and its value out of the arguments.
func without(args []string, flag string) (rest []string, found bool) {
	for i := 0; i < len(args); i++ {
		switch {
		case args[i] == flag:
			found = true
			i++
		case strings.HasPrefix(args[i], flag+"="):
			found = true
		default:
			rest = append(rest, args[i])
		}
	}
	return rest, found
}
