// Package kinds lists the kinds of problem, and reads an instance document of any of them.
package kinds

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
)

var territory = routing.Territory{Format: document.Format}

// blanks makes an empty instance of each kind.
var blanks = map[string]func() solver.Instance{
	arc.Kind:        func() solver.Instance { return &arc.Instance{Format: document.Format} },
	week.Kind:       func() solver.Instance { return &week.Instance{Territory: territory} },
	consistent.Kind: func() solver.Instance { return &consistent.Instance{Territory: territory} },
	promise.Kind:    func() solver.Instance { return &promise.Instance{Territory: territory} },
	fallback.Kind:   func() solver.Instance { return &fallback.Instance{Territory: territory} },
	routing.Kind:    func() solver.Instance { return &routing.Instance{Format: document.Format} },
	inventory.Kind:  func() solver.Instance { return &inventory.Instance{Format: document.Format} },
	facility.Kind:   func() solver.Instance { return &facility.Instance{Format: document.Format} },
}

// Decode reads and validates an instance document. It returns document.Faults.
func Decode(data []byte) (solver.Instance, error) {
	parsed, err := document.Parse(data)
	if err != nil {
		return nil, err
	}
	kind, err := parsed.Kind()
	if err != nil {
		return nil, err
	}
	var faults document.Faults
	if blanks[kind] == nil {
		faults.Unknown("kind", kind, slices.Sorted(maps.Keys(blanks)))
	}
	// A document with no kind is checked as the usual one, so that its other faults show too.
	blank := blanks[cmp.Or(kind, routing.Kind)]
	if blank == nil {
		return nil, faults
	}
	instance := blank()
	faults = append(faults, parsed.Decode(instance)...)
	invalid, _ := errors.AsType[document.Faults](instance.Validate())
	if err := append(faults, unexplained(invalid, faults)...).Err(); err != nil {
		return nil, err
	}
	return instance, nil
}

// unexplained drops the faults in values that could not be read in the first place.
func unexplained(invalid, unread document.Faults) document.Faults {
	return slices.DeleteFunc(invalid, func(fault document.Fault) bool {
		return slices.ContainsFunc(unread, func(cause document.Fault) bool {
			return isWithin(fault.Field, cause.Field) || isWithin(cause.Field, fault.Field)
		})
	})
}

func isWithin(path, outer string) bool {
	rest, ok := strings.CutPrefix(path, outer)
	return ok && (rest == "" || rest[0] == '.' || rest[0] == '[')
}
