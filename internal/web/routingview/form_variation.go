package routingview

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// Entries that several lists share.
const (
	none     = "none"
	asInFile = "file" // keeps what the form cannot show
)

var dayDegrees = []web.Degree{{Value: none, Label: "No, each varies on its own"}, {Value: "little", Label: "A little", Share: 0.05},
	{Value: "moderate", Label: "Moderately", Share: 0.1}, {Value: "much", Label: "A lot", Share: 0.2}}

// A quantity is one of the things that vary.
type quantity struct {
	key, name string
	law       **uncertainty.Law
}

func quantities(v *uncertainty.Variation) []quantity {
	return []quantity{{"demand", "demand", &v.Demand}, {"travel", "traffic", &v.Travel}, {"service", "service time", &v.Service}}
}

func (e *editor) variation(g, advanced *web.Group) {
	g.Hint = "At ±20%, an order of 10 is 8 to 12 on two days in three."
	if e.instance.Protection != nil {
		g.Hint += " Plans also withstand the protection stated under Advanced."
	}
	variation := valueOf(e.instance.Variation)
	// With nothing uncertain there would be one plan, and no trade-off to see.
	if e.instance.Variation == nil && e.instance.Protection == nil && e.fresh {
		usual := uncertainty.Law{Law: uncertainty.LogNormal, CV: &document.Numbers{All: 0.2}}
		if variation.Travel = &usual; e.loadCount() > 0 {
			variation.Demand = &usual
		}
	}
	shared, alike := sharedFactor(&variation)
	laws := advanced.Group(web.Group{ID: "laws", Legend: "Laws", Hint: "The ± above is the standard deviation or, under the uniform law, the most."})
	more := g.Group(web.Group{ID: "more-variation", Legend: "Service time and whole days", Folded: true})
	all := quantities(&variation)
	law := func(g *web.Group, q quantity) *uncertainty.Law { return g.Law(laws, q.key, q.name, *q.law) }
	variation.Demand, variation.Travel, variation.Service = law(g, all[0]), law(g, all[1]), law(more, all[2])

	field := web.Field{Name: "day", Label: "Good and bad days hit everyone alike", Wide: true}
	if share, kept := more.Degree(field, "Whole days", dayDegrees, shared, alike); !kept {
		for _, q := range quantities(&variation) {
			if *q.law != nil {
				(*q.law).DayCV = share
			}
		}
		if share > 0 && variation == (uncertainty.Variation{}) {
			e.Form.Refuse(field.Name, "nothing varies: choose above what such days change, or choose No")
		}
	}
	e.Instance.Variation = unlessZero(variation)
	more.Summary = cmp.Or(joined(web.LawPhrase("service", variation.Service), dayPhrase(variation)), "As planned")
}

// sharedFactor is the laws' day factor, if they all have the same.
func sharedFactor(variation *uncertainty.Variation) (share float64, alike bool) {
	var shares []float64
	for _, q := range quantities(variation) {
		if *q.law != nil {
			shares = append(shares, (*q.law).DayCV)
		}
	}
	if shares == nil {
		return 0, true
	}
	return shares[0], len(slices.Compact(shares)) == 1
}

// variationPhrase words what varies: "demand ±20%, traffic as in the file".
func variationPhrase(variation uncertainty.Variation) string {
	var phrases []string
	for _, q := range quantities(&variation) {
		if *q.law != nil {
			phrases = append(phrases, web.LawPhrase(q.name, *q.law))
		}
	}
	if phrase := dayPhrase(variation); phrase != "" {
		phrases = append(phrases, phrase)
	}
	return strings.Join(phrases, ", ")
}

func dayPhrase(variation uncertainty.Variation) string {
	switch share, alike := sharedFactor(&variation); {
	case !alike:
		return "whole days as in the file"
	case share > 0:
		return "whole days ±" + words.Number(100*share) + "%"
	}
	return ""
}
