package cli

import (
	"context"
	"errors"
	"io/fs"
	"net/url"
	"os"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
)

// importFlags stay text, so that the importer reads them as it reads the upload form's fields.
type importFlags struct {
	Depot    string   `placeholder:"LAT,LON" help:"Where a customer table's vehicles start; X,Y if the table has x and y."`
	Capacity string   `placeholder:"Q" help:"What one vehicle carries; for several loads a number each, as in 900,8."`
	Vehicles string   `placeholder:"N" help:"How many vehicles there are (a table's default: as many as needed)."`
	Fleet    string   `placeholder:"FILE" help:"Reuse the depots and vehicles of another instance, such as yesterday's."`
	Map      []string `placeholder:"FIELD=HEADER" sep:"none" help:"Name the column that holds a field; repeatable."`
	Rounding string   `placeholder:"RULE" help:"Round each leg: none, nearest, tenth or down."`
	DemandCV string   `name:"demand-cv" placeholder:"X" help:"How much orders vary; 0.2 is a standard deviation of 20%."`
	TravelCV string   `name:"travel-cv" placeholder:"X" help:"How much driving times vary."`

	Kinds    kindFlags     `embed:""`
	Table    tableFlags    `embed:"" group:"Table options"`
	Geocoder geocoderFlags `embed:"" group:"Table options"`
	History  historyFlags  `embed:"" group:"History options"`
	Roads    roadFlags     `embed:""`
}

func (f importFlags) options() (importer.Options, error) {
	return importer.ParseOptions(f.Kinds.addTo(f.Table.addTo(url.Values{
		"depot": {f.Depot}, "capacity": {f.Capacity}, "vehicles": {f.Vehicles}, "map": f.Map,
		"rounding": {f.Rounding}, "demand-cv": {f.DemandCV}, "travel-cv": {f.TravelCV},
	})))
}

// files are the inputs that the flags name.
func (f importFlags) files() []string { return []string{f.Fleet, f.History.File, f.Roads.Extract} }

// load imports the files and prints the warnings.
func (f importFlags) load(ctx context.Context, c console, paths ...string) (solver.Instance, error) {
	options, err := f.options()
	if err != nil {
		return nil, err
	}
	if options.Fleet, err = f.fleet(c); err != nil {
		return nil, err
	}
	if options.HasArea() {
		if options.Extract, err = f.Roads.extract(ctx, c); err != nil {
			return nil, err
		}
		f.Roads = roadFlags{} // they have served
	}
	files := make([]importer.File, len(paths))
	for i, path := range paths {
		files[i].Name = path
		if files[i].Data, err = readFile(path); err != nil {
			return nil, err
		}
	}
	if options.Geocoded, err = f.Geocoder.locate(ctx, c, files, options); err != nil {
		return nil, err
	}
	result, err := importer.Import(files, options)
	if err == nil {
		result, err = f.History.extend(result, f.DemandCV)
	}
	if refusal, ok := errors.AsType[*importer.Refusal](err); ok {
		c.warn(refusal.Warnings)
	}
	if err != nil {
		return nil, err
	}
	c.warn(result.Warnings)
	instance, err := f.Roads.measure(ctx, c, result.Instance)
	if err != nil {
		return nil, err
	}
	c.warn(instance.Describe().Warnings)
	return instance, nil
}

func (c console) warn(warnings []string) {
	for _, warning := range warnings {
		c.say("warning: %s", warning)
	}
}

func readFile(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, document.Refuse(path, "it cannot be read (%v): check the path", cause(err))
	}
	return data, nil
}

// cause leaves out the operation and the path of a file error.
func cause(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

// asFlags marks the faults that concern options, so that they are reported by their flags.
func asFlags(err error) error {
	faults, ok := errors.AsType[document.Faults](err)
	if !ok {
		return err
	}
	for i, fault := range faults {
		switch fault.Field {
		case "seconds":
			faults[i].Field, faults[i].Option = "time", true
		case "iterations", "threads", "seed", "levels", "reliability", "method", "days", "rank", "baseline", "bound",
			"plan", "format", "listen", "data", "database-url", "workers", "tiles":
			faults[i].Option = true
		}
	}
	return faults
}
