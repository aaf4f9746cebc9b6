package importer

import (
	"errors"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// ReadOrders reads a customer table as further stops of an instance, with their loads and the
// planner's own columns in that instance's order. It returns warnings, and document.Faults.
func ReadOrders(file File, in *routing.Instance) ([]routing.Stop, []string, error) {
	result, err := Import([]File{file}, Options{Depot: firstDepotOf(in)})
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		return nil, aboutStops(refusal.Warnings), err
	} else if err != nil {
		return nil, nil, err
	}
	read, isRouting := result.Instance.(*routing.Instance)
	if !isRouting {
		return nil, nil, document.Refuse("file", "it has no stops: give a table with a row for each new order")
	}
	loads, err := matchLoads(read.Loads, in.Loads)
	if err != nil {
		return nil, nil, err
	}
	columns := make([]int, len(in.Columns))
	for i, header := range in.Columns {
		columns[i] = slices.Index(read.Columns, header)
	}
	for i := range read.Stops {
		stop := &read.Stops[i]
		if stop.Extra = rearranged(stop.Extra, columns); loads != nil {
			stop.Demand, stop.Pickup = rearranged(stop.Demand, loads), rearranged(stop.Pickup, loads)
		}
	}
	warnings := aboutStops(result.Warnings)
	if read.Variation != nil {
		warnings = append(warnings, "The new orders' own variation is not used: each varies as the nearest stop does.")
	}
	return read.Stops, warnings, nil
}

// aboutStops drops the warnings about the fleet that an import makes up for a table.
func aboutStops(warnings []string) []string {
	return slices.DeleteFunc(warnings, func(w string) bool {
		return strings.HasPrefix(w, "No capacity") || strings.HasPrefix(w, "The fleet")
	})
}

// matchLoads gives the position among a file's loads of each that is wanted, or -1.
// It is nil where either has no names, so that loads go by position.
func matchLoads(have, wanted []routing.Load) (positions []int, err error) {
	if len(have) == 0 || len(wanted) == 0 {
		return nil, nil
	}
	positions = slices.Repeat([]int{-1}, len(wanted))
	for i, load := range have {
		at := slices.IndexFunc(wanted, func(w routing.Load) bool { return strings.EqualFold(w.Name, load.Name) })
		if at < 0 {
			return nil, document.Refuse("file", "the instance has no load %s: head the column as in the instance's own file", document.Quote(load.Name))
		}
		if unit := wanted[at].Unit; load.Unit != "" && unit != "" && load.Unit != unit {
			return nil, document.Refuse("file", "it gives %s in %s, and the instance in %s: use the instance's unit", load.Name, load.Unit, unit)
		}
		positions[at] = i
	}
	return positions, nil
}

// rearranged picks a list's entries by position; -1 gives the zero value. An empty list stays so.
func rearranged[T any](list []T, positions []int) []T {
	if len(list) == 0 || len(positions) == 0 {
		return nil
	}
	picked := make([]T, len(positions))
	for i, at := range positions {
		if at >= 0 {
			picked[i] = list[at]
		}
	}
	return picked
}
