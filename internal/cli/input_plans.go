package cli

import (
	"bytes"
	"context"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// planFiles are the arguments of the commands that work on given plans.
type planFiles struct {
	Instance string      `arg:"" help:"The instance, in any format that import reads."`
	Pool     string      `arg:"" optional:"" help:"The plans as solve --out writes them, or a table of stops by route and sequence (default: the instance's own routes)."`
	Import   importFlags `embed:"" group:"Import options"`
}

func (f planFiles) load(ctx context.Context, c console) (solver.Instance, *solver.Pool, error) {
	instance, err := f.Import.load(ctx, c, f.Instance)
	if err != nil {
		return nil, nil, err
	}
	in, isRouting := instance.(*routing.Instance)
	if f.Pool == "" {
		if !isRouting || len(in.Today) == 0 {
			return nil, nil, document.Refuse(f.Instance, "it has no routes of its own: give a pool of plans, or a table of routes, after it")
		}
		return instance, todaysPool(in.Today), nil
	}
	data, err := readFile(f.Pool)
	if err != nil {
		return nil, nil, err
	}
	if !isRouting || isJSON(data) {
		pool, err := solver.DecodePool(data, instance)
		if err != nil {
			c.say("%s cannot be read as a pool of plans:", f.Pool)
		}
		return instance, pool, err
	}
	options, _ := f.Import.options() // they have served for the instance
	rounds, err := importer.ReadRoutes(importer.File{Name: f.Pool, Data: data}, in, options)
	if err != nil {
		c.say("%s cannot be read as a pool of plans, or as a table of routes:", f.Pool)
	}
	return instance, todaysPool(rounds), err
}

func isJSON(data []byte) bool {
	text := bytes.TrimLeft(data, "\uFEFF \t\r\n")
	return len(text) == 0 || text[0] == '{' || text[0] == '['
}

func todaysPool(rounds []routing.Round) *solver.Pool {
	return &solver.Pool{Format: document.Format, Kind: routing.Kind, Plans: []solver.Plan{routing.TodaysPlan(rounds)}}
}

// fleet reads the instance that --fleet names, if it names one.
func (f importFlags) fleet(c console) (*routing.Instance, error) {
	if f.Fleet == "" {
		return nil, nil
	}
	data, err := readFile(f.Fleet)
	if err != nil {
		return nil, err
	}
	result, err := importer.Import([]importer.File{{Name: f.Fleet, Data: data}}, importer.Options{})
	if err != nil {
		c.say("%s cannot be read as the instance whose fleet is to be reused:", f.Fleet)
		return nil, err
	}
	in, isRouting := result.Instance.(*routing.Instance)
	if !isRouting {
		return nil, document.Refuse(f.Fleet, "it has no depots and vehicles: give a routing instance")
	}
	return in, nil
}
