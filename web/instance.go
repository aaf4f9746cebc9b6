package web

import (
	"net/url"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/store"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// InstancePage shows an instance and the form that solves it.
type InstancePage struct {
	Stored      store.Instance
	Description solver.Description
	Runs        []store.Run

	// Facts and Overview come from the instance's kind.
	Facts    []Fact
	Overview templ.Component

	Form    []Fieldset
	Refusal Refusal
}

// Refuse fills the form with what was typed, and says what is wrong with it.
func (p *InstancePage) Refuse(typed url.Values, refusal Refusal) {
	p.Refusal = refusal
	for _, set := range p.Form {
		for i, field := range set.Fields {
			if typed.Has(field.Name) {
				set.Fields[i].Value = typed.Get(field.Name)
			}
		}
	}
}

// warnings are those of the import and of the instance as it now stands, each once.
func (p InstancePage) warnings() []string {
	all := slices.Clone(p.Stored.Warnings)
	for _, warning := range p.Description.Warnings {
		if !slices.Contains(all, warning) {
			all = append(all, warning)
		}
	}
	return all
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
