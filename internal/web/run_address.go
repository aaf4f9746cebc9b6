package web

import (
	"maps"
	"net/url"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// The views of the compared plans, as the address names them.
const (
	Overview        = ""
	DifferencesView = "differences"
	RiskView        = "risk"
	ReplayView      = "replay"
)

// An Address is the state of a run's page, all of which its query holds:
//
//	plan                        the selected plan's key
//	against                     the key of the plan beside it; "RUN.KEY" for another run's
//	view, day                   the view, and the day that is replayed
//	frame                       the day or scenario on the maps, from 1, where a plan has several
//	slow                        the legs that are delayed this morning, where a plan has alternatives
//	rank                        the ranking over scenarios
//	demand, variation, traffic  stress, in percent
//	late, short, overtime       prices
type Address struct {
	url.Values
	Stress solver.Stress
	// Prices is nil if none is given.
	Prices *solver.Prices
}

// ReadAddress returns document.Faults for a figure that cannot be used.
func ReadAddress(query url.Values) (Address, error) {
	a := Address{Values: query}
	var faults document.Faults
	read := func(name string, as Notation, into *float64) bool {
		text := query.Get(name)
		x, ok := as.Read(text)
		if ok {
			*into = x
		} else if text != "" {
			faults.Add(name, "%s in this page's address cannot be used: %s", document.Quote(text), as.Remedy)
		}
		return ok
	}
	for _, s := range sliders(&a.Stress) {
		read(s.name, Percent(0, 100*solver.MaxStress), s.value)
	}
	prices := new(solver.Prices)
	for _, box := range priceBoxes(prices) {
		if read(box.name, Amount(), box.value) {
			a.Prices = prices
		}
	}
	return a, faults.Err()
}

// With gives the query with some names set to new values, in pairs. An empty value removes its name.
func (a Address) With(pairs ...string) string {
	query := url.Values{}
	maps.Copy(query, a.Values)
	for i := 0; i < len(pairs); i += 2 {
		if query.Set(pairs[i], pairs[i+1]); pairs[i+1] == "" {
			query.Del(pairs[i])
		}
	}
	return "?" + query.Encode()
}

// Against names the plan to compare with. The run is empty for the page's own.
func (a Address) Against() (run, key string) {
	if run, key, found := strings.Cut(a.Get("against"), "."); found {
		return run, key
	}
	return "", a.Get("against")
}

// View is the view that the address asks for, if the plans have it, and otherwise the overview.
func (c *Comparison) View() string {
	for _, tab := range c.tabs() {
		if tab.Value == c.Address.Get("view") {
			return tab.Value
		}
	}
	return Overview
}

func (c *Comparison) tabs() []Choice {
	tabs := []Choice{{Value: Overview, Label: "Overview"}}
	if !c.Alone() || c.guest != nil {
		tabs = append(tabs, Choice{Value: DifferencesView, Label: "Differences"})
	}
	if c.Terms.Risks && c.Simulated() {
		tabs = append(tabs, Choice{Value: RiskView, Label: "Risk"}, Choice{Value: ReplayView, Label: "Replay a bad day"})
	}
	return tabs
}
