package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"strings"
	"testing"
	"time"
)

// Two vans are needed, and their cheapest routes are 10 and 26 long.
const customers = "id,x,y,demand\na,3,4,6\nb,-5,12,6\n"

const fleet = " --depot 0,0 --capacity 10"

// inFolder runs the test in a new folder with these names and contents.
func inFolder(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("DATABASE_URL", "")
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(files[i], []byte(files[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func run(t *testing.T, wantStatus int, line string) (stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	if status := Run(t.Context(), strings.Fields(line), &out, &errs); status != wantStatus {
		t.Errorf("%s: exited %d, want %d: %s", line, status, wantStatus, &errs)
	}
	return out.String(), errs.String()
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

func TestHelpAndVersion(t *testing.T) {
	for _, command := range []string{"", "serve", "worker", "import", "solve", "evaluate", "export", "history", "backtest", "bench"} {
		out, _ := run(t, 0, command+" --help")
		wantAll(t, out, "Usage: hedgeroute "+command, "Example")
	}
	out, _ := run(t, 0, "--version")
	wantAll(t, out, "hedgeroute ")
}

func TestImportKeepsWarningsOutOfTheDocument(t *testing.T) {
	inFolder(t, "south.csv", "lat,lon,colour\n-19.7,34.8,red\n")
	out, errs := run(t, 0, "import south.csv --depot -19.8,34.85")
	if !json.Valid([]byte(out)) {
		t.Errorf("got %s", out)
	}
	wantAll(t, errs, "warning: ", "colour")
}

func TestBadInputNamesItsFlag(t *testing.T) {
	inFolder(t, "c.csv", customers, "pool.json", `{"plans": [{"routes": []}]}`, "fleetless.json", `{"kind": "routing"}`)
	for line, want := range map[string]string{
		"slove":                                                "solve",
		"import c.csv":                                         "--depot: ",
		"import nowhere.csv":                                   "nowhere.csv: it cannot be read",
		"import fleetless.json":                                "error: vehicles: there are none",
		"solve c.csv --time soon":                              `--time: "soon" is not a time`,
		"solve c.csv --time 0s":                                "--time: 0 is out of range",
		"solve c.csv --time 99h":                               "--time: ",
		"solve c.csv --time 1 --iterations 5":                  "--iterations: ",
		"solve c.csv --reliability 95":                         "--reliability: ",
		"solve c.csv --levels 0,2":                             "--levels: ",
		"solve c.csv --out nowhere/plans.json":                 "--out: ",
		"solve c.csv --out .":                                  "is a folder",
		"solve c.csv --out ./c.csv":                            "is an input",
		"evaluate c.csv c.csv" + fleet:                         "c.csv cannot be read as a pool",
		"evaluate c.csv pool.json --days -1":                   "--days: ",
		"export c.csv pool.json --format doc":                  "--format: ",
		"worker":                                               "--database-url: ",
		"--workers 0":                                          "--workers: ",
		"export c.csv pool.json --format csv --plan 1" + fleet: "--plan: there is no plan 1",
	} {
		out, errs := run(t, 2, line)
		if wantAll(t, errs, want); out != "" {
			t.Errorf("%s printed %s", line, out)
		}
	}
}

func TestBrokenRulesAreAResult(t *testing.T) {
	inFolder(t, "c.csv", customers, "pool.json", `{"plans": [{"routes": [{"vehicle": "van", "stops": ["a", "b"]}]}]}`)
	out, _ := run(t, 0, "evaluate c.csv pool.json"+fleet)
	wantAll(t, out, "c: 2 stops", "29.31", "Breaks a rule")
}

func TestUsersTextCannotSteerTheTerminal(t *testing.T) {
	inFolder(t, "c\x1b[2J.csv", "id,x,y,demand,\x1b[1m\n\"a\x1b[31m\u009b\",3,4,60,\n", "pool.json", `{"plans": [{"routes": []}]}`)
	out, errs := run(t, 0, "evaluate c\x1b[2J.csv pool.json"+fleet)
	if wantAll(t, out, "[31m"); strings.ContainsAny(out+errs, "\x1b\u009b") {
		t.Errorf("got %q and %q", out, errs)
	}
}

func TestOutReplacesTheFileBehindALink(t *testing.T) {
	inFolder(t, "old.json", "old")
	if err := os.Symlink("old.json", "link.json"); err != nil {
		t.Skip(err)
	}
	if err := outFile("link.json").write([]byte("new")); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile("old.json")
	if entries, _ := os.ReadDir("."); string(data) != "new" || len(entries) != 2 {
		t.Errorf("got %q among %v", data, entries)
	}
}

func TestSolveEvaluateAndExport(t *testing.T) {
	inFolder(t, "c.csv", customers)
	instance, _ := run(t, 0, "import c.csv --demand-cv 0.2"+fleet)
	if err := os.WriteFile("day.json", []byte(instance), 0o600); err != nil {
		t.Fatal(err)
	}
	out, errs := run(t, 0, "solve day.json --iterations 200 --days 500 --out plans.json")
	if wantAll(t, out, " 36 ", "good days"); errs != "" {
		t.Errorf("progress was written to a file: %q", errs)
	}
	run(t, 0, "export day.json plans.json --format json --out one.json")
	out, _ = run(t, 0, "evaluate day.json one.json --days 77 --json")
	wantAll(t, out, `"cost": 36`, `"days": 77`)
	out, _ = run(t, 0, "export day.json one.json --format csv")
	wantAll(t, out, ",1,stop,a,", ",1,stop,b,")
}

func TestAnInterruptKeepsTheBestSoFar(t *testing.T) {
	inFolder(t, "c.csv", customers)
	ctx, interrupt := context.WithCancel(t.Context())
	defer time.AfterFunc(time.Second, interrupt).Stop()
	var out, errs bytes.Buffer
	if status := Run(ctx, strings.Fields("solve c.csv --time 1h"+fleet), &out, &errs); status != 0 {
		t.Fatalf("exited %d: %s", status, &errs)
	}
	wantAll(t, out.String(), " 36 ")
}

func TestRoutesAddUp(t *testing.T) {
	// Out 5, a wait of 15.4, 10.4 of service and back 5: rounded one by one, they would add up to 35.
	inFolder(t, "c.csv", "id,x,y,window,service\na,3,4,20.4-30,10.4\n",
		"pool.json", `{"plans": [{"routes": [{"vehicle": "van", "depart": 0, "stops": ["a"]}]}]}`)
	out, _ := run(t, 0, "evaluate c.csv pool.json --routes --depot 0,0")
	wantAll(t, strings.Join(strings.Fields(out), " "), "depart end driving waiting service break duration 1 van 1 10 10 0 36 10 15 11 0 36")
	run(t, 2, "evaluate c.csv pool.json --routes --json --depot 0,0")
}

func TestDelaysSayWhichAlternativeToDrive(t *testing.T) {
	inFolder(t, "stops.csv", "id,x,y\na,10,0\nb,10,10\nc,0,10\n", "plans.json", `{"plans": [{"level": 1, "alternatives": [
		{"routes": [{"vehicle": "van", "stops": ["a", "b", "c"]}]}, {"routes": [{"vehicle": "van", "stops": ["a", "c", "b"]}]}]}]}`)
	const evaluate = "evaluate stops.csv plans.json --kind fallback --depot 0,0 --rounding nearest --days 0 --routes --delay "
	for delay, want := range map[string]string{"a..b": "drive Plan A: it costs 45", "b..a=9": "drive Plan B: it costs 48"} {
		stdout, _ := run(t, 0, evaluate+delay)
		wantAll(t, stdout, want, "Routes of plan 0, Plan B")
	}
	for delay, want := range map[string]string{"a-b": "is no delay", "a..z": `no stop or depot "z"`} {
		_, stderr := run(t, 2, evaluate+delay)
		wantAll(t, stderr, "--delay", want)
	}
}
