package cli

import "net/url"

// kindFlags are the import options that only one kind takes.
type kindFlags struct {
	Kind string `placeholder:"NAME" help:"What a table describes, where its headers leave that open: ${kinds}."`
}

func (f kindFlags) addTo(values url.Values) url.Values {
	values.Set("kind", f.Kind)
	return values
}
