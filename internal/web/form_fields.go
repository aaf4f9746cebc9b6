package web

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// Text adds a box for a text.
func (g *Group) Text(field Field, value string) string {
	if field.Value = value; g.add(&field) {
		return field.Value
	}
	return value
}

// Choose adds a list.
func (g *Group) Choose(field Field, value string) string {
	if field.Value = value; !g.add(&field) {
		return value
	}
	if !slices.ContainsFunc(field.Choices, func(c Choice) bool { return c.Value == field.Value }) {
		g.form.Refuse(field.Name, document.Quote(field.Value)+" is not in the list: choose one of its entries")
		return value
	}
	return field.Value
}

// Check adds a check box.
func (g *Group) Check(field Field, value bool) bool {
	if field.control = checkBox; value {
		field.Value = "on"
	}
	g.add(&field)
	return field.Value != ""
}

// A Notation is how one sort of number is written and read.
type Notation struct {
	Write func(float64) string
	Read  func(string) (float64, bool)
	// Remedy says what to type.
	Remedy string
}

// Between is the notation of plain numbers in a range.
func Between(low, high float64, remedy string) Notation {
	return Notation{Remedy: remedy, Write: exact, Read: func(text string) (float64, bool) {
		x, err := strconv.ParseFloat(text, 64)
		return x, err == nil && x >= low && x <= high
	}}
}

// Amount is the notation of a number that may not be negative.
func Amount() Notation {
	return Between(0, document.Largest, "give a number from 0, such as 40 or 62.50")
}

// Positive is the notation of a number above 0.
func Positive() Notation {
	return Between(1e-5, document.Largest, "give a number above 0, such as 1200 or 7.5")
}

// Whole is the notation of a count.
func Whole(least float64) Notation {
	plain := Between(least, 1e6, "give a whole number from "+words.Number(least)+" to a million")
	return Notation{Remedy: plain.Remedy, Write: exact, Read: func(text string) (float64, bool) {
		x, ok := plain.Read(text)
		return x, ok && x == math.Trunc(x)
	}}
}

// Percent is the notation of a share as a percentage in a range.
func Percent(low, high float64) Notation {
	plain := Between(low, high, "give a percentage from "+exact(low)+" to "+exact(high))
	return Notation{
		Remedy: plain.Remedy,
		Write:  func(share float64) string { return exact(Tidy(100 * share)) },
		Read: func(text string) (float64, bool) {
			x, ok := plain.Read(strings.TrimSpace(strings.TrimSuffix(text, "%")))
			return Tidy(x / 100), ok
		},
	}
}

// Tidy drops the last digits of a product, so that 0.07 x 100 is 7.
func Tidy(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 12, 64), 64) // it reads all that it writes
	return x
}

// exact writes a number so that reading it back changes nothing.
func exact(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Optional adds a box for a number, which is nil while the box is empty.
func (g *Group) Optional(field Field, as Notation, value *float64) *float64 {
	if field.control = numberBox; value != nil {
		field.Value = as.Write(*value)
	}
	if !g.add(&field) {
		return value
	}
	if field.Value == "" {
		return nil
	}
	x, ok := as.Read(field.Value)
	if !ok {
		g.form.Refuse(field.Name, document.Quote(field.Value)+" cannot be used: "+as.Remedy)
		return value
	}
	return &x
}

// Number adds a box that may not be left empty.
func (g *Group) Number(field Field, as Notation, value float64) float64 {
	if x := g.Optional(field, as, &value); x != nil {
		return *x
	}
	g.form.Refuse(field.Name, "it is empty: "+as.Remedy)
	return value
}

// OrZero adds a box that is empty for 0.
func (g *Group) OrZero(field Field, as Notation, value float64) float64 {
	shown := &value
	if value == 0 {
		shown = nil
	}
	if x := g.Optional(field, as, shown); x != nil {
		return *x
	}
	return 0
}

// Count adds a box for a whole number, which is nil while the box is empty.
func (g *Group) Count(field Field, least float64, value *int) *int {
	var shown *float64
	if value != nil {
		shown = new(float64(*value))
	}
	if x := g.Optional(field, Whole(least), shown); x != nil {
		return new(int(*x))
	}
	return nil
}

// JSON adds a box for a piece of a document, which starts with the given text. If the box is
// shown, it must hold such a piece, and that is decoded into what target points to.
func (g *Group) JSON(field Field, text string, target any) {
	field.Value, field.control, field.Wide = text, textArea, true
	if g.add(&field); !g.form.holds(field.When) {
		return
	}
	if field.Value == "" {
		g.form.Refuse(field.Name, "it is empty: paste JSON such as "+field.Placeholder)
		return
	}
	faults, _ := errors.AsType[document.Faults](document.Decode([]byte(field.Value), target))
	for _, fault := range faults {
		field.faults = append(field.faults, fault.String())
	}
}

// Show adds a cell of a table that cannot be changed.
func (g *Group) Show(label, text string) {
	g.fields = append(g.fields, &Field{Label: label, Value: text, control: readOnly})
}

// Filled reports whether anything stands in the group's fields.
func (g *Group) Filled() bool {
	return slices.ContainsFunc(g.fields, func(f *Field) bool { return f.Value != "" })
}

// Ignore is for a row that is not to be kept. Its fields lose their faults, and get none from the document.
func (g *Group) Ignore() {
	for _, field := range g.fields {
		field.Path, field.faults = "", nil
	}
}

// Clear empties a box whose text has been taken.
func (f *Form) Clear(name string) { f.field(name).Value = "" }
