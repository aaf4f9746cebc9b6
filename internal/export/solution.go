package export

import (
	"bytes"
	"fmt"
	"io"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// writeSolution writes VRPLIB's solution file. It numbers places by position and not by id:
// depots from 0, then stops, so that with one depot the first stop is 1.
func writeSolution(w io.Writer, r Request) error {
	in := r.Instance.(*routing.Instance)
	numbers := map[string]int{}
	for i, depot := range in.Depots {
		numbers[depot.ID] = i
	}
	for i, stop := range in.Stops {
		numbers[stop.ID] = len(in.Depots) + i
	}
	var file bytes.Buffer
	for i, route := range r.plan().Layout.(*routing.Layout).Routes {
		fmt.Fprintf(&file, "Route #%d:", i+1)
		for _, id := range route.Stops {
			fmt.Fprint(&file, " ", numbers[id])
		}
		file.WriteByte('\n')
	}
	fmt.Fprintln(&file, "Cost", number(r.plan().Cost, 6))
	_, err := file.WriteTo(w)
	return err
}
