package roads

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// CacheFolder is where prepared extracts and OSRM's replies are kept for this user.
func CacheFolder() string {
	folder, err := os.UserCacheDir()
	if err != nil {
		return filepath.Join(os.TempDir(), fmt.Sprintf("hedgeroute-roads-%d", os.Getuid()))
	}
	return filepath.Join(folder, "hedgeroute", "roads")
}

// Covers reports whether a source may know an instance's area. Only an extract can tell that it does not.
func Covers(source Source, in *routing.Instance) bool {
	area := geo.Nowhere()
	for _, place := range in.Places() {
		if place.Lat != nil {
			area = area.With(pointOf(place))
		}
	}
	network, isExtract := source.(*extract.Network)
	return !isExtract || network.Bounds().Meets(area)
}

// summary says in a sentence how far the places of a measured instance lie from the roads.
func summary(in *routing.Instance) string {
	snaps := slices.SortedStableFunc(slices.Values(in.Travel.Roads.Snaps), func(a, b routing.Snap) int { return cmp.Compare(b.Metres, a.Metres) })
	return fmt.Sprintf("Travel follows the roads of %s. Half of the places lie within %s of a road, and all within %s (the farthest is %s).",
		in.Travel.Roads.Source, routing.SayMetres(snaps[len(snaps)/2].Metres), routing.SayMetres(snaps[0].Metres), document.Quote(snaps[0].Place))
}
