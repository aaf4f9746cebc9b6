package web

import (
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// InstancePage shows an instance and the form that solves it.
type InstancePage struct {
	ID          string
	Description solver.Description
	// ImportWarnings are what reading its file had to say.
	ImportWarnings []string
	Runs           []RunEntry

	// Facts and Overview come from the instance's kind.
	Facts    []Fact
	Overview templ.Component

	Form   []Fieldset
	Faults document.Faults
}

// TimeFieldset is the part of the solve form that all kinds share. It starts at the usual time for the instance.
func TimeFieldset(usual float64) Fieldset {
	times := []float64{3, 10, 30, 120, 600, usual}
	slices.Sort(times)
	value := func(seconds float64) string { return strconv.FormatFloat(seconds, 'f', -1, 64) }
	field := Field{Name: "seconds", Label: "Search for", Value: value(usual)}
	for _, seconds := range slices.Compact(times) {
		field.Choices = append(field.Choices, Choice{Value: value(seconds), Label: words.Seconds(seconds)})
	}
	return Fieldset{Legend: "Time", Hint: "You can stop early and keep the best so far.", Fields: []Field{field}}
}
