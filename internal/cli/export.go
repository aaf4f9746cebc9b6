package cli

import (
	"bytes"
	"context"

	"github.com/hedgeroute/hedgeroute/internal/export"
)

type exportCommand struct {
	Files  planFiles `embed:""`
	Format string    `required:"" placeholder:"NAME" help:"The format: ${formats}."`
	Plan   *int      `placeholder:"N" help:"The plan's number, from 0 (default: the recommended plan)."`
	Out    outFile   `placeholder:"FILE" help:"Write to this file, in place of standard output."`
}

func (exportCommand) Help() string {
	return `Examples:

	hedgeroute export monday.json plans.json --format csv --out routes.csv
	hedgeroute export monday.json plans.json --plan 0 --format json`
}

func (cmd exportCommand) Run(ctx context.Context, c console) error {
	format, err := export.Find(cmd.Format)
	if err != nil {
		return asFlags(err)
	}
	if err := cmd.Out.check(cmd.Files.Instance, cmd.Files.Pool); err != nil {
		return err
	}
	instance, pool, err := cmd.Files.load(ctx, c)
	if err != nil {
		return err
	}
	plan := pool.Recommended
	if cmd.Plan != nil {
		plan = *cmd.Plan
	}
	var file bytes.Buffer
	if err := format.Write(&file, instance, pool, plan); err != nil {
		return asFlags(err)
	}
	if cmd.Out != "" {
		return cmd.Out.write(file.Bytes())
	}
	_, err = file.WriteTo(c.out)
	return err
}
