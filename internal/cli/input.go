package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"reflect"
	"regexp"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

type importFlags struct {
	Text     textFlags     `embed:""`
	Fleet    string        `placeholder:"FILE" help:"Reuse the depots and vehicles of another instance, such as yesterday's."`
	Geocoder geocoderFlags `embed:"" group:"Table options"`
	History  historyFlags  `embed:"" group:"History options"`
	Roads    roadFlags     `embed:""`
}

// textFlags go to the importer as they were typed and under their own names, as the upload form's fields do.
type textFlags struct {
	Depot    string   `placeholder:"LAT,LON" help:"Where a customer table's vehicles start; X,Y if the table has x and y."`
	Capacity string   `placeholder:"Q" help:"What one vehicle carries; for several loads a number each, as in 900,8."`
	Vehicles string   `placeholder:"N" help:"How many vehicles there are (a table's default: as many as needed)."`
	Map      []string `placeholder:"FIELD=HEADER" sep:"none" help:"Name the column that holds a field; repeatable."`
	Rounding string   `placeholder:"RULE" help:"Round each leg: none, nearest, tenth or down."`
	DemandCV string   `placeholder:"X" help:"How much orders vary; 0.2 is a standard deviation of 20%."`
	TravelCV string   `placeholder:"X" help:"How much driving times vary."`

	Kinds kindFlags  `embed:""`
	Table tableFlags `embed:"" group:"Table options"`
}

func (f importFlags) options() (importer.Options, error) {
	return importer.ParseOptions(addFlags(url.Values{}, reflect.ValueOf(f.Text)))
}

// wordStart finds where the name of a flag has a dash that its field's lacks.
var wordStart = regexp.MustCompile(`([a-z])([A-Z])`)

func addFlags(values url.Values, flags reflect.Value) url.Values {
	for field, value := range flags.Fields() {
		name := strings.ToLower(wordStart.ReplaceAllString(field.Name, "$1-$2"))
		if list, isList := value.Interface().([]string); isList {
			values[name] = list
		} else if value.Kind() == reflect.Struct {
			addFlags(values, value)
		} else {
			values.Set(name, fmt.Sprint(value))
		}
	}
	return values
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
		result, err = f.History.extend(result, f.Text.DemandCV)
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
