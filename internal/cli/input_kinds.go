package cli

import "net/url"

// kindFlags are the import options that only one kind takes.
type kindFlags struct {
	Kind string `placeholder:"NAME" help:"What a table describes, where its headers leave that open: ${kinds}."`

	DepotNode   string `group:"Street options" placeholder:"ID" help:"The junction at which the routes start and end."`
	DemandPerKm string `group:"Street options" placeholder:"X" help:"What a kilometre of street takes, where no demands are given."`
	SoftLimit   string `group:"Street options" placeholder:"COST" help:"Add a penalty for each route that costs more than this."`
	HardLimit   string `group:"Street options" placeholder:"COST" help:"Allow no route that costs more than this."`
}

func (f kindFlags) addTo(values url.Values) url.Values {
	values.Set("kind", f.Kind)
	values.Set("depot-node", f.DepotNode)
	values.Set("demand-per-km", f.DemandPerKm)
	values.Set("soft-limit", f.SoftLimit)
	values.Set("hard-limit", f.HardLimit)
	return values
}
