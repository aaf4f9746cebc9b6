package cli

import (
	"context"

	"github.com/hedgeroute/hedgeroute/solver/document"
)

type evaluateCommand struct {
	Files      planFiles       `embed:""`
	Simulation simulationFlags `embed:"" group:"Simulation options"`
	Print      printFlags      `embed:""`
}

func (evaluateCommand) Help() string {
	return `A rule that a plan breaks is part of the result: the exit status is still 0.

Examples:

	hedgeroute evaluate monday.json plans.json --days 100000 --seed 2
	hedgeroute evaluate monday.json plans.json --travel-cv 0.4`
}

func (cmd evaluateCommand) Run(ctx context.Context, c console) error {
	var faults document.Faults
	options := cmd.Simulation.options(&faults)
	if err := validate(options, faults); err != nil {
		return err
	}
	instance, given, err := cmd.Files.load(ctx, c)
	if err != nil {
		return err
	}
	pool, err := instance.Evaluate(ctx, given, options)
	if err != nil {
		return asFlags(err)
	}
	return c.printPool(instance, pool, cmd.Print)
}
