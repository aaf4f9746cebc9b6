// Package kinds lists the kinds of problem, and reads an instance document of any of them.
package kinds

import (
	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// Decode reads and validates an instance document. It returns document.Faults.
func Decode(data []byte) (solver.Instance, error) {
	instance := new(routing.Instance)
	if err := document.Decode(data, instance); err != nil {
		return nil, err
	}
	return instance, instance.Validate()
}
