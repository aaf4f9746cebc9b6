package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hedgeroute/hedgeroute/internal/bench"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

const maxSeeds = 1000

type benchCommand struct {
	Folder    string   `arg:"" help:"A folder of instances, in any format that import reads."`
	Best      string   `placeholder:"FILE.csv" help:"Best known costs, in columns instance and value (default: FOLDER/bks.csv)."`
	BestScale *float64 `placeholder:"X" help:"Multiply the best known costs by this."`
	Opening   string   `name:"best-opening-stock" placeholder:"included|excluded" help:"Whether the best known costs of refills count holding the opening stock (default: included, but for DIMACS files)."`
	Match     []string `placeholder:"GLOB" sep:"none" help:"Run only the instances whose name fits; repeatable."`
	Seeds     *int     `placeholder:"N" help:"Runs on each instance, with seeds counting up from --seed (default: 1)."`
	Jobs      *int     `placeholder:"N" help:"Runs at once (default: 1)."`
	CSV       bool     `name:"csv" help:"Print CSV, in place of the table."`

	Solve solveFlags `embed:""`
}

func (benchCommand) Help() string {
	return `Each run has a process of its own and, unless --threads is given, one thread.

Examples:

	hedgeroute bench instances/X --time 10s --match 'X-n1*'
	hedgeroute bench instances/solomon --rounding tenth --seeds 5 --jobs 4 --csv > solomon.csv`
}

func (cmd benchCommand) Run(ctx context.Context, c console) error {
	suite, err := cmd.suite(c)
	if err != nil {
		return err
	}
	table := newBenchTable(c.out, suite, cmd.CSV)
	var rows []bench.Row
	var failures []error
	suite.Run(ctx, func(result bench.Result) {
		for _, warning := range result.Warnings() {
			c.say("%s: %s", result.Name, warning)
		}
		if result.Err != nil {
			failures = append(failures, result.Err)
		}
		rows = append(rows, result.Row())
		table.write(result.Row())
	})
	if len(rows) == 0 {
		return ctx.Err()
	}
	table.write(bench.Average(rows))
	if len(rows) < len(suite.Instances) {
		c.say("Interrupted after %d of %d instances.", len(rows), len(suite.Instances))
	}
	return cmp.Or(table.err, cmd.failure(failures, len(rows)))
}

// failure is bad input only if every run that failed was refused for it.
func (cmd benchCommand) failure(failures []error, of int) error {
	for _, err := range failures {
		if !errors.Is(err, errRefused) {
			return fmt.Errorf("%d of %d instances failed: %w", len(failures), of, err)
		}
	}
	if len(failures) > 0 {
		return document.Refuse(cmd.Folder, "%d of %d instances were refused: mend them, or choose the others with --match", len(failures), of)
	}
	return nil
}

func (cmd benchCommand) suite(c console) (bench.Suite, error) {
	var faults document.Faults
	suite := bench.Suite{
		Seeds: cmp.Or(aboveZero(&faults, "seeds", cmd.Seeds), 1),
		Jobs:  cmp.Or(aboveZero(&faults, "jobs", cmd.Jobs), 1),
		Solve: cmd.Solve.inChild,
	}
	if suite.Seeds > maxSeeds {
		faults.AddOption("seeds", "%d are too many: give at most %d", suite.Seeds, maxSeeds)
	}
	scale := cmp.Or(aboveZero(&faults, "best-scale", cmd.BestScale), 1)
	_, badSolve := cmd.Solve.options()
	_, badImport := cmd.Solve.Import.options()
	if err := cmp.Or(faults.Err(), badSolve, badImport); err != nil {
		return suite, err
	}
	instances, warnings, err := bench.Folder{Path: cmd.Folder, Match: cmd.Match, Tables: cmd.Solve.Import.Text.Depot != "" || cmd.Solve.Import.Text.Kinds.Kind != ""}.Instances()
	if err != nil {
		return suite, err
	}
	c.warn(warnings)
	suite.Instances = instances
	if err := cmd.setBest(c, instances, scale); err != nil {
		return suite, err
	}
	warnings, err = bench.Conventions{OpeningStock: cmd.Opening, Policy: cmd.Solve.Import.Text.Kinds.Policy}.Apply(instances)
	c.warn(warnings)
	return suite, err
}

func (cmd benchCommand) setBest(c console, instances []bench.Instance, scale float64) error {
	path := cmp.Or(cmd.Best, filepath.Join(cmd.Folder, "bks.csv"))
	if _, err := os.Stat(path); cmd.Best == "" && errors.Is(err, fs.ErrNotExist) {
		c.say("warning: There is no %s, so no gaps. Name a table of best known costs with --best.", path)
		return nil
	}
	table, err := readFile(path)
	if err != nil {
		return err
	}
	warnings, err := bench.SetBest(instances, table, scale)
	if err != nil {
		c.say("%s cannot be read as a table of best known costs:", path)
	}
	c.warn(warnings)
	return err
}
