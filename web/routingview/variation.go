package routingview

import (
	"reflect"
	"slices"

	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/web"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// A degree is an amount of variation that the form offers.
type degree struct {
	value, label string
	cv           float64
}

var degrees = []degree{
	{"none", "Not at all", 0},
	{"little", "A little", 0.1},
	{"moderate", "Moderately", 0.2},
	{"much", "A lot", 0.35},
}

// asInFile is the choice that keeps a law which is none of the degrees.
const asInFile = "file"

func (d degree) law() *uncertainty.Law {
	if d.cv == 0 {
		return nil
	}
	return &uncertainty.Law{Law: uncertainty.LogNormal, CV: &document.Numbers{All: d.cv}}
}

func (v *View) variation() uncertainty.Variation {
	if v.instance.Variation == nil {
		return uncertainty.Variation{}
	}
	return *v.instance.Variation
}

func (v *View) variationFieldset() web.Fieldset {
	demand, travel := v.variationFields()
	set := web.Fieldset{
		Legend: "How much real days vary",
		Hint:   "At ±20%, an order of 10 is 8 to 12 on two days in three.",
		Fields: []web.Field{demand, travel},
	}
	if v.instance.Protection != nil {
		set.Hint = "The file states what plans must withstand. That holds whatever you choose here."
	}
	return set
}

func (v *View) variationFields() (demand, travel web.Field) {
	variation := v.variation()
	demand, travel = lawField("demand", "Demand varies", variation.Demand), lawField("travel", "Traffic varies", variation.Travel)
	// With nothing uncertain there would be one plan, and no trade-off to see.
	if variation == (uncertainty.Variation{}) && v.instance.Protection == nil {
		travel.Value = "moderate"
		if v.loadCount() > 0 {
			demand.Value = "moderate"
		}
	}
	return demand, travel
}

func lawField(name, label string, law *uncertainty.Law) web.Field {
	field := web.Field{Name: name, Label: label, Value: asInFile}
	for _, d := range degrees {
		choice := web.Choice{Value: d.value, Label: d.label}
		if d.cv > 0 {
			choice.Label += ", ±" + words.Share(d.cv)
		}
		field.Choices = append(field.Choices, choice)
		if reflect.DeepEqual(law, d.law()) {
			field.Value = d.value
		}
	}
	if field.Value == asInFile {
		field.Choices = slices.Insert(field.Choices, 0, web.Choice{Value: asInFile, Label: "As in the file"})
	}
	return field
}

func (v *View) reviseVariation(posted *posting) (revised *uncertainty.Variation, lossy bool) {
	revise := func(field web.Field, law *uncertainty.Law) *uncertainty.Law {
		value := posted.text(field)
		i := slices.IndexFunc(degrees, func(d degree) bool { return d.value == value })
		if i >= 0 {
			lossy = lossy || field.Value == asInFile
			return degrees[i].law()
		}
		if value != asInFile {
			posted.refuse(field, document.Quote(value)+" is not in the list: choose one of its entries")
		}
		return law
	}
	variation := v.variation()
	demand, travel := v.variationFields()
	variation.Demand, variation.Travel = revise(demand, variation.Demand), revise(travel, variation.Travel)
	if variation == (uncertainty.Variation{}) {
		return nil, lossy
	}
	return &variation, lossy
}
