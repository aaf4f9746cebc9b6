package cli

import (
	"context"
	"errors"
	"fmt"
	"net/url"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

type historyFlags struct {
	File       string   `name:"history" placeholder:"FILE" help:"Past orders, as rows of date, stop and quantity; sets how demand varies."`
	Usual      bool     `name:"history-usual" help:"Plan for each stop's usual order, in place of its demand."`
	Set        string   `name:"history-set" placeholder:"SET" help:"Also protect against a demand set: budget, factor, ellipsoid, cardinality or discrete."`
	Confidence string   `name:"history-confidence" placeholder:"P" help:"The share of days on which a full route stays within that set (default: 0.99)."`
	Dates      string   `name:"history-dates" placeholder:"ORDER" help:"How to read 01/02/24 where the dates leave it open: dmy, mdy or ymd."`
	Map        []string `name:"history-map" placeholder:"FIELD=HEADER" sep:"none" help:"Name the column of date, stop or quantity; repeatable."`
	Sheet      string   `name:"history-sheet" placeholder:"NAME" help:"The workbook's sheet of orders."`
	Encoding   string   `name:"history-encoding" placeholder:"NAME" help:"As --encoding, for the past orders."`
	Decimal    string   `name:"history-decimal" placeholder:"MARK" help:"As --decimal, for the past orders."`
}

// extend adds the past orders, if there are any, to what was imported.
func (f historyFlags) extend(imported *importer.Result, demandCV string) (*importer.Result, error) {
	values := url.Values{
		"history-set": {f.Set}, "history-confidence": {f.Confidence}, "history-dates": {f.Dates}, "history-map": f.Map,
		"history-sheet": {f.Sheet}, "history-encoding": {f.Encoding}, "history-decimal": {f.Decimal}, "demand-cv": {demandCV},
	}
	if f.Usual {
		values.Set("history-usual", "true")
	}
	if f.File != "" {
		data, err := readFile(f.File)
		if err != nil {
			return nil, err
		}
		if len(data) == 0 {
			return nil, document.Refuse(f.File, "it is empty: give rows of date, stop and quantity")
		}
		values.Set("history", string(data))
	}
	history, err := importer.TakeHistory(values)
	if err != nil {
		return nil, err
	}
	imported, err = history.Extend(imported)
	return imported, asHistoryFlags(err)
}

// asHistoryFlags marks the faults that concern the past orders as a whole, or their replay, so that they are reported by their flags.
func asHistoryFlags(err error) error {
	faults, _ := errors.AsType[document.Faults](err)
	for i, fault := range faults {
		if fault.Row == 0 && (fault.Field == "history" || fault.Field == "replay") {
			faults[i].Option = true
		}
	}
	return err
}

func asRouting(instance solver.Instance) (*routing.Instance, error) {
	in, ok := instance.(*routing.Instance)
	if !ok {
		return nil, document.Refuse("kind", "this command is for the routing kind, and the instance is of the %s kind: give a routing instance", instance.Describe().Kind)
	}
	return in, nil
}

type historyCommand struct {
	Files  []string    `arg:"" name:"file" help:"The stops, in any format that import reads."`
	Top    uint        `default:"10" placeholder:"N" help:"How many of the most volatile stops the table lists (default: 10)."`
	JSON   bool        `help:"Print the findings on every stop as JSON, in place of the table."`
	Import importFlags `embed:"" group:"Import options"`
}

func (historyCommand) Help() string {
	return `Example:

	hedgeroute history customers.csv --depot 53.78,-1.51 --history past-orders.csv`
}

func (cmd historyCommand) Run(ctx context.Context, c console) error {
	instance, err := cmd.Import.load(ctx, c, cmd.Files...)
	if err != nil {
		return err
	}
	in, err := asRouting(instance)
	if err != nil {
		return err
	}
	found, err := in.Findings()
	if err != nil {
		return asHistoryFlags(err)
	}
	if cmd.JSON {
		return c.printJSON(found)
	}
	var p page
	p.line("%s orders of %s stops on %s days, from %s to %s.", count(found.Orders), count(len(found.Stops)), count(found.Days), found.First, found.Last)
	p.line("A typical stop varies by %s on its own, and whole days by %s.", percent(found.CV), percent(found.DayCV))
	rows := [][]string{{"stop", "orders", "planned", "usual", "least", "most", "varies by"}}
	for _, s := range found.Stops[:min(uint(len(found.Stops)), cmd.Top)] {
		rows = append(rows, []string{printable(s.ID), count(s.Orders), amount(s.Planned), amount(s.Usual), amount(s.Least), amount(s.Most), percent(s.CV)})
	}
	p.section("The most volatile stops:", rows)
	_, err = c.out.Write(p.Bytes())
	return err
}

type backtestCommand struct {
	Files  planFiles `embed:""`
	Replay int       `placeholder:"N" help:"How many of the last days to replay (default: a third)."`
	Seed   uint64    `default:"1" placeholder:"N" help:"The seed of all that is drawn."`
	JSON   bool      `help:"Print the result as JSON, in place of the table."`
}

func (backtestCommand) Help() string {
	return `Example:

	hedgeroute backtest monday.json plans.json --history past-orders.csv --replay 20`
}

func (cmd backtestCommand) Run(ctx context.Context, c console) error {
	instance, pool, err := cmd.Files.load(ctx, c)
	if err != nil {
		return err
	}
	in, err := asRouting(instance)
	if err != nil {
		return err
	}
	options := solver.Defaults()
	options.Seed = cmd.Seed
	b, err := in.Backtest(ctx, pool, cmd.Replay, options)
	if err != nil {
		return asHistoryFlags(err)
	}
	if cmd.JSON {
		return c.printJSON(b)
	}
	var p page
	p.line("%s", b.Summary())
	rows := [][]string{{"plan", "cost", "promised", "actual", "good days", "expected", "verdict"}}
	for i, plan := range b.Plans {
		rows = append(rows, []string{
			fmt.Sprint(i), amount(plan.Cost), percent(plan.Promised), percent(plan.Actual), fmt.Sprint(plan.Good),
			fmt.Sprintf("%d to %d", plan.Expected[0], plan.Expected[1]), plan.Verdict,
		})
	}
	p.section(fmt.Sprintf("Fitted on %d days up to %s:", len(b.Fitted), b.Fitted[len(b.Fitted)-1]), rows)
	for _, note := range b.Notes {
		p.line("%s", note)
	}
	_, err = c.out.Write(p.Bytes())
	return err
}
