package web

import (
	"cmp"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// Entries that a list of degrees has beside them.
const (
	other    = "other" // a box for a number follows
	asInFile = "file"  // keeps what the form cannot show
)

// A Degree is an amount of variation that a form offers.
type Degree struct {
	Value, Label string
	Share        float64
}

var degrees = []Degree{{"none", "Not at all", 0}, {"little", "A little", 0.1}, {"moderate", "Moderately", 0.2}, {"much", "A lot", 0.35}}

// Replaces reports whether a degree was chosen in place of variation that the form cannot bring back. See Draft.Apart.
func (f *Form) Replaces() bool { return f.replaces }

// Degree adds a list of amounts, with a box for any other. If the present amount is not plain,
// that is one number, the list also offers to keep it.
func (g *Group) Degree(field Field, subject string, offered []Degree, share float64, plain bool) (chosen float64, kept bool) {
	value := other
	// An amount that was typed before, or came with the file, takes its place among the rest.
	if at, listed := slices.BinarySearchFunc(offered, share, func(d Degree, x float64) int { return cmp.Compare(d.Share, x) }); plain && !listed {
		offered = slices.Insert(slices.Clone(offered), at, Degree{"present", "As set", share})
	}
	for _, d := range offered {
		choice := Choice{Value: d.Value, Label: d.Label}
		if d.Share > 0 {
			choice.Label += ", ±" + words.Number(100*d.Share) + "%"
		}
		if field.Choices = append(field.Choices, choice); d.Share == share {
			value = d.Value
		}
	}
	field.Choices = append(field.Choices, Choice{Value: other, Label: "Another amount…"})
	if !plain {
		value, field.Choices = asInFile, slices.Insert(field.Choices, 0, Choice{Value: asInFile, Label: "As in the file"})
	}
	value = g.Choose(field, value)
	box := Field{Name: field.Name + ".share", Path: field.Path, Label: subject + ", ± %", When: When(field.Name, other)}
	share = g.Number(box, Percent(0, 1000), cmp.Or(share, 0.15))
	if i := slices.IndexFunc(offered, func(d Degree) bool { return d.Value == value }); i >= 0 {
		share = offered[i].Share
	}
	g.form.replaces = g.form.replaces || !plain && value != asInFile
	return share, value == asInFile
}

// spreadOf is a law's one number, if that is all that it has.
func spreadOf(law *uncertainty.Law) (share float64, plain bool) {
	if law == nil {
		return 0, true
	}
	numbers := cmp.Or(law.CV, law.Spread)
	if numbers == nil {
		return 0, false
	}
	return numbers.All, numbers.Each == nil && numbers.All > 0
}

// Law adds the list of how much a quantity varies, and to the group of laws its shape. The key is that under
// "variation" in a document. It returns nil if the quantity does not vary.
func (g *Group) Law(laws *Group, key, name string, present *uncertainty.Law) *uncertainty.Law {
	law := *cmp.Or(present, new(uncertainty.Law))
	share, plain := spreadOf(present)
	path := "variation." + key
	share, kept := g.Degree(Field{Name: key, Path: path, Label: words.Capital(name) + " varies"}, words.Capital(name), degrees, share, plain)

	shape := Field{Name: key + ".law", Label: words.Capital(name), Choices: []Choice{
		{Value: uncertainty.LogNormal, Label: "Log-normal"}, {Value: uncertainty.Normal, Label: "Normal"},
		{Value: uncertainty.Gamma, Label: "Gamma"}, {Value: uncertainty.Uniform, Label: "Uniform"},
	}}
	if law.Law == uncertainty.History {
		shape.When = When(key, "little", "moderate", "much", other)
		if chosen := laws.Choose(shape, uncertainty.LogNormal); !kept {
			law.Law = chosen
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
		g.form.Refuse(key, "under the uniform law nothing varies by more than 100%: give less, or choose another law")
	}
	return &law
}

// LawPhrase words how a quantity varies: "demand ±20%".
func LawPhrase(name string, law *uncertainty.Law) string {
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
