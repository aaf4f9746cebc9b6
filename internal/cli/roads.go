package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/roads"
	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/osrm"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

type roadFlags struct {
	Extract string `name:"roads" xor:"roads" placeholder:"FILE.osm.pbf" help:"Travel on the roads of this OpenStreetMap extract."`
	OSRM    string `name:"osrm" xor:"roads" placeholder:"URL" help:"Travel on the roads of the OSRM server at this address."`
}

func (f roadFlags) given() bool { return f != roadFlags{} }

// open returns the roads that the flags name.
func (f roadFlags) open(ctx context.Context, c console, progress geo.Progress) (roads.Source, error) {
	if f.OSRM != "" {
		return osrm.New(f.OSRM, roads.CacheFolder())
	}
	network, err := extract.Shelf(roads.CacheFolder()).Open(ctx, f.Extract, f.Extract, progress)
	if errors.Is(err, extract.ErrNotKept) {
		c.say("warning: %v", err)
		return network, nil
	}
	return network, err
}

// extract returns the roads that an area's streets are taken from.
func (f roadFlags) extract(ctx context.Context, c console) (*extract.Network, error) {
	if f.Extract == "" {
		return nil, document.Faults{{Field: "area", Option: true, Message: "its streets come from an OpenStreetMap extract: give one with --roads"}}
	}
	progress, finish := c.stepProgress()
	defer finish()
	source, err := f.open(ctx, c, progress)
	if err != nil {
		return nil, err
	}
	return source.(*extract.Network), nil
}

// measure gives an instance road travel, if that is asked for.
func (f roadFlags) measure(ctx context.Context, c console, instance solver.Instance) (solver.Instance, error) {
	if !f.given() {
		c.warn(roads.SnapWarnings(instance))
		return instance, nil
	}
	progress, finish := c.stepProgress()
	defer finish()
	source, err := f.open(ctx, c, progress)
	if err != nil {
		return nil, err
	}
	followed, err := roads.Follow(ctx, source, instance, progress)
	if finish(); err != nil {
		return nil, f.asFlag(err)
	}
	c.say("%s", followed.Summary)
	c.warn(append(followed.Warnings, roads.SnapWarnings(followed.Instance)...))
	return followed.Instance, nil
}

// asFlag has a refusal of road travel name the flag that asked for it.
func (f roadFlags) asFlag(err error) error {
	if faults, ok := errors.AsType[document.Faults](err); ok && faults[0].Field == "roads" {
		faults[0].Option = true
		if f.OSRM != "" {
			faults[0].Field = "osrm"
		}
	}
	return err
}

// sourceOf returns the roads of a measured instance, or nil. An extract that is still prepared need not be named again.
func (f roadFlags) sourceOf(ctx context.Context, c console, in *routing.Instance) (roads.Source, error) {
	if f.given() {
		return f.open(ctx, c, nil)
	}
	if network, err := extract.Shelf(roads.CacheFolder()).Find(in.Travel.Roads.ID); err == nil {
		return network, nil
	}
	return nil, nil
}

// remeasure gives added stops their row and column.
func (f roadFlags) remeasure(ctx context.Context, c console, in *routing.Instance) (*routing.Instance, error) {
	if in.Travel.Roads == nil || !slices.Contains(in.Snaps(), nil) {
		return in, nil
	}
	source, err := f.sourceOf(ctx, c, in)
	if err == nil && source != nil {
		in, err = roads.Measure(ctx, source, in, nil)
	}
	return in, err
}

// tracer returns what draws an instance's legs in a format that has lines, or nil.
func (f roadFlags) tracer(ctx context.Context, c console, instance solver.Instance, format export.Format) (*roads.Tracer, error) {
	in := roads.Places(instance)
	if in == nil || in.Travel.Roads == nil || !slices.Contains([]string{"geojson", "gpx", "pdf"}, format.Extension) {
		return nil, nil
	}
	source, err := f.sourceOf(ctx, c, in)
	if err != nil {
		return nil, err
	}
	if source == nil {
		c.say("warning: The lines of routes are straight. To follow the roads of %s, give --roads or --osrm again.", in.Travel.Roads.Source)
		return nil, nil
	}
	return roads.NewTracer(ctx, source), nil
}

// stepProgress rewrites a terminal's last line, and writes a line now and then to anything else.
// A step that is soon over leaves no trace.
func (c console) stepProgress() (progress geo.Progress, finish func()) {
	var showing sync.Mutex
	format, every, finish := "%s: %.0f%%\n", 5*time.Second, func() {}
	if isTerminal(c.err) {
		format, every, finish = clearLine+"%s: %.0f%%", time.Second/5, func() { fmt.Fprint(c.err, clearLine) }
	}
	shown := time.Now()
	return func(step string, share float64) {
		showing.Lock()
		defer showing.Unlock()
		if time.Since(shown) >= every {
			shown = time.Now()
			fmt.Fprintf(c.err, format, step, 100*share)
		}
	}, finish
}
