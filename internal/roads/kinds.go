package roads

import (
	"context"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A Followed instance has just been put on the roads.
type Followed struct {
	solver.Instance
	// Summary says so in a sentence. Warnings are those that the instance does not keep itself.
	Summary  string
	Warnings []string
}

// Follow puts a copy of a valid instance of any kind on the roads. One that cannot be is refused as document.Faults.
func Follow(ctx context.Context, source Source, instance solver.Instance, progress geo.Progress) (Followed, error) {
	switch in := instance.(type) {
	case routing.Mapped:
		measured, err := Measure(ctx, source, in.AsRouting(), progress)
		if err != nil {
			return Followed{}, err
		}
		followed := Followed{Instance: in.WithTravel(measured.Travel), Summary: summary(measured)}
		if HasOwnMatrix(in) {
			followed.Warnings = []string{"The file's own matrix is replaced by road travel."}
		}
		// A kind may ask more of its travel than routing does, such as a way to every place.
		return followed, followed.Validate()
	case *facility.Instance:
		measured, warnings, err := measureSites(ctx, source, in, progress)
		return Followed{measured, "Distances follow the roads of " + source.Name() + ".", warnings}, err
	}
	return Followed{}, refuse("an instance of the %s kind has costs of its own: plan it without roads", instance.Describe().Kind)
}

// Straighten returns an instance that is on the roads to straight lines, and any other as it is.
func Straighten(instance solver.Instance) solver.Instance {
	switch in := instance.(type) {
	case routing.Mapped:
		if travel := in.AsRouting().Travel; travel.Roads != nil {
			return in.WithTravel(routing.Travel{Metric: routing.Geo, Rounding: travel.Rounding})
		}
	case *facility.Instance:
		if in.Travel != nil && in.Travel.Roads != "" {
			straight := *in
			straight.Travel = &facility.Travel{Metric: routing.Geo}
			return &straight
		}
	}
	return instance
}

// Unspecified reports whether an instance is on the globe and says nothing more about its travel.
func Unspecified(instance solver.Instance) bool {
	switch in := instance.(type) {
	case routing.Mapped:
		travel := in.AsRouting().Travel
		return travel.Metric == routing.Geo && travel.Speed == 0 && travel.Detour == 0
	case *facility.Instance:
		return in.Travel != nil && in.Travel.Metric == routing.Geo && in.Travel.Detour == 0 && in.Travel.Rounding == ""
	}
	return false
}

// HasOwnMatrix reports whether an instance's legs came with its file.
func HasOwnMatrix(instance solver.Instance) bool {
	in := Places(instance)
	return in != nil && in.Travel.Metric == routing.Matrix && in.Travel.Roads == nil
}

// Places gives an instance's places and travel as routing's, or nil for a kind that has others.
func Places(instance solver.Instance) *routing.Instance {
	if in, ok := instance.(routing.Mapped); ok {
		return in.AsRouting()
	}
	return nil
}

// SnapWarnings names the places of an instance of any kind whose road travel is in doubt.
func SnapWarnings(instance solver.Instance) []string {
	if in := Places(instance); in != nil {
		return in.SnapWarnings()
	}
	return nil
}
