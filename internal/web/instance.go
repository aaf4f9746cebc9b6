package web

import (
	"slices"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// InstancePage shows an instance and the form that solves it.
type InstancePage struct {
	Stored      store.Instance
	Description solver.Description
	Runs        []store.Run

	// Extras, Facts and Overview come from the instance's kind.
	Extras   Extras
	Facts    []Fact
	Overview templ.Component

	Form *Form
	// Warnings are about the instance as the form has it.
	Warnings []string
}

// warnings are those of the import that the form does not give.
func (p InstancePage) warnings() []string {
	return slices.DeleteFunc(slices.Clone(p.Stored.Warnings), func(warning string) bool { return slices.Contains(p.Warnings, warning) })
}
