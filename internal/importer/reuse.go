package importer

import (
	"errors"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// firstDepotOf gives an instance's first depot as the depot option would, or nil if it has no coordinates.
func firstDepotOf(in *routing.Instance) *[2]float64 {
	switch depot := in.Depots[0]; {
	case depot.Lat != nil:
		return &[2]float64{*depot.Lat, *depot.Lon}
	case depot.X != nil:
		return &[2]float64{*depot.X, *depot.Y}
	}
	return nil
}

// reuseFleet puts the depots and vehicles of the fleet option in the place of the instance's own.
func (r *reading) reuseFleet(in *routing.Instance) {
	if r.options.Fleet == nil {
		return
	}
	if r.options.Depot != nil {
		r.faults.AddOption("depot", "the reused fleet brings its own depots: give one of the two")
		return
	}
	revised, err := in.WithFleet(r.options.Fleet)
	if faults, ok := errors.AsType[document.Faults](err); ok {
		r.faults = append(r.faults, faults...)
		return
	}
	*in, r.survey.depots, r.warnings = *revised, revised.Depots, aboutStops(r.warnings)
}
