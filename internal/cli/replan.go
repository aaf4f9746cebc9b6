package cli

import (
	"context"
	"errors"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

type replanCommand struct {
	Files planFiles `embed:""`

	Plan     *int     `placeholder:"N" group:"What has happened" help:"The plan to start from, counted from 0 (default: the recommended one)."`
	Lock     []int    `placeholder:"1,4" group:"What has happened" help:"Routes that keep their stops, order and departure, counted from 1."`
	Withdraw []int    `placeholder:"3" group:"What has happened" help:"Routes whose vehicles are out."`
	Cancel   []string `placeholder:"ID" group:"What has happened" help:"Orders that are off."`
	Add      string   `placeholder:"FILE" group:"What has happened" help:"New orders, as a customer table with ids of their own."`

	Search     searchFlags     `embed:"" group:"Solve options"`
	Simulation simulationFlags `embed:"" group:"Solve options"`

	Print       printFlags `embed:""`
	Out         outFile    `placeholder:"FILE" help:"Save the new pool as JSON."`
	OutInstance outFile    `placeholder:"FILE" help:"Save the instance with these changes, which evaluate, export and replan need beside the new pool."`
}

func (replanCommand) Help() string {
	return `Every plan keeps the locked routes, and says what changed. The last plan is the one that changes least.

Examples:

	hedgeroute replan monday.json plans.json --lock 1,2 --withdraw 5
	hedgeroute replan monday.json plans.json --cancel C17 --add rush.csv --out noon-plans.json --out-instance noon.json`
}

func (cmd replanCommand) Run(ctx context.Context, c console) error {
	options, err := solveFlags{Search: cmd.Search, Simulation: cmd.Simulation}.options()
	if err != nil {
		return err
	}
	if err := cmd.checkOutputs(); err != nil {
		return err
	}
	instance, given, err := cmd.Files.load(ctx, c)
	if err != nil {
		return err
	}
	revised, origin, err := cmd.revise(ctx, c, instance, given)
	if err != nil {
		return err
	}
	options.Origin = origin
	pool, err := c.solve(ctx, revised, options)
	if err != nil {
		return asFlags(err)
	}
	// The files come first, since a closed pipe on standard output ends the program.
	return errors.Join(cmd.OutInstance.writeJSON(revised), cmd.Out.writeJSON(pool), c.printPool(revised, pool, cmd.Print))
}

func (cmd replanCommand) checkOutputs() error {
	inputs := append(cmd.Files.Import.files(), cmd.Files.Instance, cmd.Files.Pool, cmd.Add)
	faults, _ := errors.AsType[document.Faults](cmd.OutInstance.check(inputs...))
	for i := range faults {
		faults[i].Field = "out-instance"
	}
	switch changes := len(cmd.Cancel)+len(cmd.Withdraw) > 0 || cmd.Add != ""; {
	case cmd.Out == "":
	case cmd.Out == cmd.OutInstance:
		faults.AddOption("out-instance", "it is the file of --out too: give each its own")
	case changes && cmd.OutInstance == "":
		faults.AddOption("out-instance", "the saved plans will be for other orders or vehicles than %s has: give a file for the changed instance too", cmd.Files.Instance)
	}
	if len(faults) > 0 {
		return faults
	}
	return cmd.Out.check(inputs...)
}

func (cmd replanCommand) revise(ctx context.Context, c console, instance solver.Instance, given *solver.Pool) (*routing.Instance, *solver.Plan, error) {
	in, isRouting := instance.(*routing.Instance)
	if !isRouting {
		return nil, nil, document.Refuse(cmd.Files.Instance, "only routing instances can be replanned: change the file, and solve it")
	}
	index := given.Recommended
	if cmd.Plan != nil {
		index = *cmd.Plan
	}
	if index < 0 || index >= len(given.Plans) {
		return nil, nil, asFlags(document.Refuse("plan", "there is no plan %d: give 0 to %d", index, len(given.Plans)-1))
	}
	change := routing.Replan{Lock: cmd.Lock, Withdraw: cmd.Withdraw, Cancel: cmd.Cancel}
	if cmd.Add != "" {
		data, err := readFile(cmd.Add)
		if err != nil {
			return nil, nil, err
		}
		var warnings []string
		change.Add, warnings, err = importer.ReadOrders(importer.File{Name: cmd.Add, Data: data}, in)
		if c.warn(warnings); err != nil {
			c.say("%s cannot be read as new orders:", cmd.Add)
			return nil, nil, err
		}
	}
	revised, origin, err := in.Revise(given.Plans[index], change)
	if faults, ok := errors.AsType[document.Faults](err); ok {
		for i, fault := range faults {
			faults[i].Option = slices.Contains([]string{"lock", "withdraw", "cancel", "add"}, fault.Field)
		}
		return nil, nil, faults
	}
	if err == nil {
		revised, err = cmd.Files.Import.Roads.remeasure(ctx, c, revised)
	}
	if err == nil {
		said := append(in.SnapWarnings(), in.Describe().Warnings...)
		c.warn(slices.DeleteFunc(append(revised.SnapWarnings(), revised.Describe().Warnings...), func(w string) bool { return slices.Contains(said, w) }))
	}
	return revised, origin, err
}
