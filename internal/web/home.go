package web

import (
	"net/url"
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// HomePage is the upload form, above what has been done before.
type HomePage struct {
	// Kind names the one of the Offers that is open; failing that, the first is.
	Offers []Offer
	Kind   string

	// Typed and Refusal are those of an upload that was refused.
	Typed   url.Values
	Refusal Refusal

	Runs      []store.Run
	Instances []store.Instance
}

func (p HomePage) offer() Offer {
	return p.Offers[max(0, slices.IndexFunc(p.Offers, func(o Offer) bool { return o.Kind == p.Kind }))]
}

// at is an address for the offer's kind.
func (o Offer) at(path string) string {
	if o.Kind == "" {
		return path
	}
	return path + "?kind=" + url.QueryEscape(o.Kind)
}

// options are the offer's boxes, with what was typed into them.
func (p HomePage) options() (fields []*Field) {
	for _, field := range p.offer().Options {
		field.Value = p.Typed.Get(field.Name)
		fields = append(fields, &field)
	}
	return fields
}

func ago(then time.Time) string { return words.Ago(then, time.Now()) }
