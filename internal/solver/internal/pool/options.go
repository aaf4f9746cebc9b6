package pool

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// Unhonoured reports each option that is set, unless the kind honours it or every kind does, as with the time,
// the seed and a pool to go on from. Options are named as in a run request, and "origin" is replanning.
func Unhonoured(o solver.Options, kind string, honoured ...string) (faults document.Faults) {
	for _, option := range []struct {
		name string
		set  bool
	}{
		{"levels", len(o.Levels) > 0}, {"reliability", o.Reliability > 0}, {"method", o.Method != "" && o.Method != "auto"},
		{"baseline", o.Baseline}, {"rank", o.Rank != ""}, {"bound", o.Bound}, {"origin", o.Origin != nil},
	} {
		if option.set && !slices.Contains(honoured, option.name) {
			faults.Add(option.name, "the %s kind has no use for it: leave it out", kind)
		}
	}
	if o.Start != nil && o.Start.Kind != "" && o.Start.Kind != kind {
		faults.Add("start", "its plans are of kind %s: give a pool of kind %s", document.Quote(o.Start.Kind), kind)
	}
	return faults
}
