package cli

import "net/url"

// kindFlags are the import options that only one kind takes.
type kindFlags struct {
	Kind string `placeholder:"NAME" help:"What a table describes, where its headers leave that open: ${kinds}."`

	Area        string `group:"Street options" placeholder:"'LAT,LON LAT,LON'" help:"In place of a file, take the streets of --roads in this rectangle, or in a polygon of more corners."`
	Serve       string `group:"Street options" placeholder:"ROADS" help:"Which of an area's streets to serve: main, local (default) or all."`
	DepotNode   string `group:"Street options" placeholder:"ID" help:"The junction at which the routes start and end."`
	DemandPerKm string `group:"Street options" placeholder:"X" help:"What a kilometre of street takes, where no demands are given."`
	SoftLimit   string `group:"Street options" placeholder:"COST" help:"Add a penalty for each route that costs more than this."`
	Penalty     string `group:"Street options" placeholder:"STEP,WEIGHT,POWER,MOST" help:"The constants of that penalty (default: 0.5,100,4,8, for routes that cost about 80)."`
	HardLimit   string `group:"Street options" placeholder:"COST" help:"Allow no route that costs more than this."`

	DistanceCost   string `group:"Site options" placeholder:"X" help:"What serving one unit of demand costs per km, hop or unit of distance (default: 1)."`
	OpeningCost    string `group:"Site options" placeholder:"COST" help:"What a site costs to open, where the table does not say."`
	CentralityCost string `group:"Site options" placeholder:"COST" help:"In a table of links, a node costs this times its closeness to open (default: 1000)."`
	Services       string `group:"Site options" placeholder:"N" help:"Place so many services in turn, with at most one at each site."`
	Currency       string `placeholder:"SIGN" help:"The sign or code that labels the costs of streets or sites."`
}

func (f kindFlags) addTo(values url.Values) url.Values {
	values.Set("kind", f.Kind)
	values.Set("area", f.Area)
	values.Set("serve", f.Serve)
	values.Set("depot-node", f.DepotNode)
	values.Set("demand-per-km", f.DemandPerKm)
	values.Set("soft-limit", f.SoftLimit)
	values.Set("penalty", f.Penalty)
	values.Set("hard-limit", f.HardLimit)
	values.Set("distance-cost", f.DistanceCost)
	values.Set("opening-cost", f.OpeningCost)
	values.Set("centrality-cost", f.CentralityCost)
	values.Set("services", f.Services)
	values.Set("currency", f.Currency)
	return values
}
