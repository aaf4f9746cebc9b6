package routingview

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/web"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// Entries that several lists share.
const (
	none     = "none"
	other    = "other" // a box for a number follows
	asInFile = "file"  // keeps what the form cannot show
)

// A degree is an amount of variation that the form offers.
type degree struct {
	value, label string
	share        float64
}

var (
	degrees    = []degree{{none, "Not at all", 0}, {"little", "A little", 0.1}, {"moderate", "Moderately", 0.2}, {"much", "A lot", 0.35}}
	dayDegrees = []degree{{none, "No, each varies on its own", 0}, {"little", "A little", 0.05}, {"moderate", "Moderately", 0.1}, {"much", "A lot", 0.2}}
)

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
	variation.Demand, variation.Travel, variation.Service = e.law(g, laws, all[0]), e.law(g, laws, all[1]), e.law(more, laws, all[2])

	field := web.Field{Name: "day", Label: "Good and bad days hit everyone alike", Wide: true}
	if share, kept := e.degree(more, field, "Whole days", dayDegrees, shared, alike); !kept {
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
	more.Summary = cmp.Or(joined(lawPhrase("service", variation.Service), dayPhrase(variation)), "As planned")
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

// degree adds a list of amounts, with a box for any other. If the present amount is not plain,
// that is one number, the list also offers to keep it.
func (e *editor) degree(g *web.Group, field web.Field, subject string, offered []degree, share float64, plain bool) (chosen float64, kept bool) {
	value := other
	// An amount that was typed before, or came with the file, takes its place among the rest.
	if at, listed := slices.BinarySearchFunc(offered, share, func(d degree, x float64) int { return cmp.Compare(d.share, x) }); plain && !listed {
		offered = slices.Insert(slices.Clone(offered), at, degree{"present", "As set", share})
	}
	for _, d := range offered {
		choice := web.Choice{Value: d.value, Label: d.label}
		if d.share > 0 {
			choice.Label += ", ±" + words.Number(100*d.share) + "%"
		}
		if field.Choices = append(field.Choices, choice); d.share == share {
			value = d.value
		}
	}
	field.Choices = append(field.Choices, web.Choice{Value: other, Label: "Another amount…"})
	if !plain {
		value, field.Choices = asInFile, slices.Insert(field.Choices, 0, web.Choice{Value: asInFile, Label: "As in the file"})
	}
	value = g.Choose(field, value)
	box := web.Field{Name: field.Name + ".share", Path: field.Path, Label: subject + ", ± %", When: web.When(field.Name, other)}
	share = g.Number(box, web.Percent(0, 1000), cmp.Or(share, 0.15))
	if i := slices.IndexFunc(offered, func(d degree) bool { return d.value == value }); i >= 0 {
		share = offered[i].share
	}
	e.Apart = e.Apart || !plain && value != asInFile
	return share, value == asInFile
}

// spreadOf is a law's one number, if that is all that it has.
func spreadOf(law *uncertainty.Law) (share float64, plain bool) {
	if law == nil {
		return 0, true
	}
	numbers := cmp.Or(law.CV, law.Spread)
	return valueOf(numbers).All, numbers != nil && numbers.Each == nil && numbers.All > 0
}

func (e *editor) law(g, laws *web.Group, q quantity) *uncertainty.Law {
	law := valueOf(*q.law)
	share, plain := spreadOf(*q.law)
	path := "variation." + q.key
	share, kept := e.degree(g, web.Field{Name: q.key, Path: path, Label: words.Capital(q.name) + " varies"}, words.Capital(q.name), degrees, share, plain)

	shape := web.Field{Name: q.key + ".law", Label: words.Capital(q.name), Choices: []web.Choice{
		{Value: uncertainty.LogNormal, Label: "Log-normal"}, {Value: uncertainty.Normal, Label: "Normal"},
		{Value: uncertainty.Gamma, Label: "Gamma"}, {Value: uncertainty.Uniform, Label: "Uniform"},
	}}
	if law.Law == uncertainty.History {
		shape.When = web.When(q.key, "little", "moderate", "much", other)
		if name := laws.Choose(shape, uncertainty.LogNormal); !kept {
			law.Law = name
		}
	} else {
		law.Law = laws.Choose(shape, cmp.Or(law.Law, uncertainty.LogNormal))
	}

	numbers := cmp.Or(law.CV, law.Spread)
	if !kept {
		if share == 0 {
			return nil
		}
		numbers, law.VarianceFactor, law.Days = &document.Numbers{All: share}, 0, nil
	}
	if law.CV, law.Spread = numbers, nil; law.Law == uncertainty.Uniform {
		law.CV, law.Spread = nil, numbers
	}
	if law.Spread != nil && law.Spread.All > 1 {
		e.Form.Refuse(q.key, "under the uniform law nothing varies by more than 100%: give less, or choose another law")
	}
	return &law
}

// variationPhrase words what varies: "demand ±20%, traffic as in the file".
func variationPhrase(variation uncertainty.Variation) string {
	var phrases []string
	for _, q := range quantities(&variation) {
		if *q.law != nil {
			phrases = append(phrases, lawPhrase(q.name, *q.law))
		}
	}
	if phrase := dayPhrase(variation); phrase != "" {
		phrases = append(phrases, phrase)
	}
	return strings.Join(phrases, ", ")
}

func lawPhrase(name string, law *uncertainty.Law) string {
	switch share, plain := spreadOf(law); {
	case law == nil:
		return ""
	case plain:
		return name + " ±" + words.Number(100*share) + "%"
	case law.Law == uncertainty.History:
		return name + " from " + words.Count(len(law.Days), "past day")
	}
	return name + " as in the file"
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
