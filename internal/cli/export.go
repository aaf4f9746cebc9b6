package cli

import (
	"bytes"
	"context"
	"errors"
	"os"
	"slices"

	"golang.org/x/term"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

type exportCommand struct {
	Files  planFiles `embed:""`
	Format string    `required:"" placeholder:"NAME" help:"The format: ${formats}."`
	Plan   *int      `placeholder:"N" help:"The plan's number, from 0 (default: the recommended plan)."`
	Route  int       `placeholder:"N" help:"Only this route, counted from 1."`
	Date   string    `placeholder:"YYYY-MM-DD" help:"The plan's day, for the PDFs' headings and GPX times."`
	Zone   string    `placeholder:"NAME" help:"The day's time zone, such as Europe/Berlin, for GPX times."`
	Out    outFile   `placeholder:"FILE" help:"Write to this file, in place of standard output."`
}

func (exportCommand) Help() string {
	return `Examples:

	hedgeroute export monday.json plans.json --format csv --out routes.csv
	hedgeroute export monday.json plans.json --format pdf --date 2026-03-02 --out drivers.pdf
	hedgeroute export monday.json plans.json --format links --plan 0 --route 3`
}

func (cmd exportCommand) Run(ctx context.Context, c console) error {
	format, err := export.Find(cmd.Format)
	if err != nil {
		return asFlags(err)
	}
	if file, ok := c.out.(*os.File); ok && cmd.Out == "" && format.Binary() && term.IsTerminal(int(file.Fd())) {
		return asExportFlags(document.Refuse("out", "a terminal cannot show this format: give a file, such as plan.%s", format.Extension))
	}
	if err := cmd.Out.check(append(cmd.Files.Import.files(), cmd.Files.Instance, cmd.Files.Pool)...); err != nil {
		return err
	}
	instance, pool, err := cmd.Files.load(ctx, c)
	if err != nil {
		return err
	}
	request := export.Request{Instance: instance, Pool: pool, Plan: pool.Recommended, Route: cmd.Route, Date: cmd.Date, Zone: cmd.Zone}
	if cmd.Plan != nil {
		request.Plan = *cmd.Plan
	}
	tracer, err := cmd.Files.Import.Roads.tracer(ctx, c, instance, format)
	if err != nil {
		return err
	}
	request.Path = tracer.Path
	var file bytes.Buffer
	if err := errors.Join(format.Write(&file, request), tracer.Err()); err != nil {
		return asExportFlags(err)
	}
	if cmd.Out != "" {
		return cmd.Out.write(file.Bytes())
	}
	_, err = file.WriteTo(c.out)
	return err
}

// asExportFlags has faults in this command's own options named as flags.
func asExportFlags(err error) error {
	faults, _ := errors.AsType[document.Faults](err)
	for i, fault := range faults {
		faults[i].Option = fault.Option || slices.Contains([]string{"route", "date", "zone", "out"}, fault.Field)
	}
	return asFlags(err)
}
