package cli

import (
	"context"
	"encoding/csv"
	"os"
	"strings"
	"testing"
)

// TestMain lets the test program stand in for hedgeroute as the child of bench.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "bench-run" {
		os.Exit(Run(context.Background(), os.Args[1:], os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

// There and back is 10.
const oneStop = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nCAPACITY: 5\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 5\n"

func benchRows(t *testing.T, wantStatus int, flags string) (rows map[string][]string, stderr string) {
	t.Helper()
	out, errs := run(t, wantStatus, "bench . --csv "+flags)
	lines, err := csv.NewReader(strings.NewReader(out)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	rows = map[string][]string{}
	for _, line := range lines {
		rows[line[0]] = line[1:]
	}
	return rows, errs
}

func TestBenchGivesAGapOnlyToSoundPlans(t *testing.T) {
	inFolder(t, "a.txt", oneStop, "a.vrp", oneStop, "a.sol", "Cost 10", "README", "Hello", "plans.json", `{"plans": []}`,
		"heavy.vrp", strings.Replace(oneStop, "2 5", "2 6", 1), "new.vrp", oneStop, "odd.vrp", oneStop, "broken.vrp", "DIMENSION: x",
		"bks.csv", "instance,value\nA,8\nheavy,10\nodd,n/a\nbroken,1\n")
	rows, errs := benchRows(t, 2, "--iterations 20 --seeds 2 --jobs 2")
	want := map[string]string{
		"instance": "cost,best_known,gap_percent note",
		"a":        "10.00,8.00,25.000 ",
		"heavy":    "0.00,10.00, 2 of 2 runs flawed, the first: 1 unserved",
		"new":      "10.00,, no best known",
		"odd":      "10.00,, no best known",
		"broken":   ",1.00, failed",
		"average":  "10.00,8.00,25.000 cost and gap cover 1 of 5 instances",
	}
	for name, row := range rows {
		if got := strings.Join(row[:3], ",") + " " + row[8]; got != want[name] {
			t.Errorf("%s: got %q, want %q", name, got, want[name])
		}
	}
	if len(rows) != len(want) {
		t.Errorf("got %v", rows)
	}
	wantAll(t, errs, "a.vrp", "no gap: new", `row 4 has "n/a"`, "broken: error: row 1, DIMENSION", "1 of 5 instances were refused")
}

func TestBenchScoresTheLastLevel(t *testing.T) {
	inFolder(t, "bks.csv", "instance,value\na,12000\n", "b.vrp", oneStop, "a.json", `{"kind": "routing", "travel": {"metric": "euclidean"},
		"depots": [{"id": "d", "x": 0, "y": 0}], "vehicles": [{"id": "v", "depot": "d"}], "stops": [{"id": "s", "x": 3, "y": 4}],
		"protection": {"cost": {"deviation": 0.4, "gamma": 1}}}`)
	out, _ := run(t, 0, "bench . --time 0.2 --levels 0,1 --best-scale 0.001 --match a*")
	if wantAll(t, out, "a               12.00        12.00    0.000"); strings.Count(out, "\n") != 3 {
		t.Errorf("got %s", out)
	}
}

func TestBenchRefusesBadInputBeforeItRuns(t *testing.T) {
	inFolder(t, "a.vrp", oneStop, "costs.csv", "file,km\na,1\n", "commas.csv", "instance,value\na,1,5\n")
	for flags, want := range map[string]string{
		"nowhere": "cannot be read as a folder", ". --match z*": "--match: ", ". --seeds 0": "--seeds: ", ". --jobs -1": "--jobs: ",
		". --best none.csv": "none.csv: ", ". --best costs.csv": "a column is missing", ". --best commas.csv": "row 2",
		". --rounding up": "--rounding: ", ". --levels 2": "--levels: ",
	} {
		out, errs := run(t, 2, "bench "+flags)
		if wantAll(t, errs, want); out != "" {
			t.Errorf("%s printed %s", flags, out)
		}
	}
}

func TestBenchCountsTheOpeningStockAsTheBestKnownCostsDo(t *testing.T) {
	// The client needs 5. The trip costs 10, holding the supplier's stock 20 at the start and 15 at the end.
	const places = "\n0 0 0 20 0 1\n1 3 4 0 5 0 5 0\n"
	inFolder(t, "archetti.dat", "2 1 9"+places, "dimacs.dat", "2 1 9 1"+places, "bks.csv", "instance,value\narchetti,45\ndimacs,25\n")
	for flags, want := range map[string]string{"": "45.00 25.00", "--best-opening-stock included": "45.00 45.00", "--best-opening-stock excluded": "25.00 25.00"} {
		rows, errs := benchRows(t, 0, "--iterations 20 "+flags)
		if got := rows["archetti"][0] + " " + rows["dimacs"][0]; got != want {
			t.Errorf("%q: got %s, want %s", flags, got, want)
		}
		if strings.Contains(errs, "leave out holding") != (flags == "") || !strings.Contains(errs, "--policy order_up_to") {
			t.Errorf("%q: the warnings are %s", flags, errs)
		}
	}
	run(t, 2, "bench . --best-opening-stock maybe")
}
