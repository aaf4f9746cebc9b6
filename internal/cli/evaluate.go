package cli

import (
	"context"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

type evaluateCommand struct {
	Files      planFiles       `embed:""`
	Simulation simulationFlags `embed:"" group:"Simulation options"`
	WhatIf     whatIfFlags     `embed:"" group:"What-if options"`
	Print      printFlags      `embed:""`
}

func (evaluateCommand) Help() string {
	return `A rule that a plan breaks is part of the result: the exit status is still 0.

Examples:

	hedgeroute evaluate monday.json plans.json --days 100000 --seed 2
	hedgeroute evaluate monday.json todays-routes.csv
	hedgeroute evaluate monday.json plans.json --travel-cv 0.4
	hedgeroute evaluate monday.json plans.json --stress-demand 0.1 --price-late 15 --price-short 40
	hedgeroute evaluate monday.json plans.json --plan 3 --move shop-7=2 --json > edited.json
	hedgeroute evaluate round.json plans.json --delay depot..shop-7 --delay shop-2..shop-9=12`
}

func (cmd evaluateCommand) Run(ctx context.Context, c console) error {
	var faults document.Faults
	options := cmd.Simulation.options(&faults)
	question := cmd.WhatIf.question(&faults)
	if err := validate(options, faults); err != nil {
		return err
	}
	instance, given, err := cmd.Files.load(ctx, c)
	if err != nil {
		return err
	}
	pool, err := question.Answer(ctx, instance, given, options)
	if err != nil {
		return cmd.WhatIf.named(err)
	}
	return c.printPool(instance, pool, cmd.Print)
}
