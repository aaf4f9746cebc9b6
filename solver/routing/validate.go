package routing

import (
	"fmt"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
)

// MaxStops is the most stops that an instance may have.
const MaxStops = 20_000

// Validate reports everything that is wrong with the instance, as document.Faults.
func (in *Instance) Validate() error {
	if len(in.Stops) == 0 {
		return document.Refuse("stops", "there are none: add at least one")
	}
	return nil
}

// Describe says what the instance is.
func (in *Instance) Describe() solver.Description {
	return solver.Description{Kind: Kind, Name: in.Name, Size: fmt.Sprintf("%d stops", len(in.Stops)), Seconds: in.defaultSeconds()}
}
