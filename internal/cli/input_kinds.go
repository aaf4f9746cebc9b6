package cli

// kindFlags are the import options that only some kinds take.
type kindFlags struct {
	Kind string `placeholder:"NAME" help:"What a table describes, where its headers leave that open: ${kinds}."`

	Area        string `group:"Street options" placeholder:"'LAT,LON LAT,LON'" help:"In place of a file, take the streets of --roads in this rectangle, or in a polygon of more corners."`
	Streets     string `group:"Street options" placeholder:"WHICH" help:"Which of an area's streets to serve: main, local (default) or all."`
	DepotNode   string `group:"Street options" placeholder:"ID" help:"The junction at which the routes start and end."`
	DemandPerKm string `group:"Street options" placeholder:"X" help:"What a kilometre of street takes, where no demands are given."`
	SoftLimit   string `group:"Street options" placeholder:"COST" help:"Add a penalty for each route that costs more than this."`
	Penalty     string `group:"Street options" placeholder:"STEP,WEIGHT,POWER,MOST" help:"The constants of that penalty (default: 0.5,100,4,8, for routes that cost about 80)."`
	HardLimit   string `group:"Street options" placeholder:"COST" help:"Allow no route that costs more than this."`

	OpeningCost    string `group:"Site options" placeholder:"COST" help:"What a site costs to open, where the table does not say."`
	CentralityCost string `group:"Site options" placeholder:"COST" help:"In a table of links, a node costs this times its closeness to open (default: 1000)."`
	Services       string `group:"Site options" placeholder:"N" help:"Place so many services in turn, with at most one at each site."`

	Periods             string `group:"Refill options" placeholder:"N" help:"How many days, or other periods, to plan (a table's default: 7)."`
	Policy              string `group:"Refill options" placeholder:"NAME" help:"max_level (default): a visit brings any quantity that fits. order_up_to: it fills the tank."`
	TimeLimit           string `group:"Refill options" placeholder:"MINUTES" help:"A tour that drives for longer is late."`
	LatePenalty         string `group:"Refill options" placeholder:"COST" help:"What each late tour costs."`
	TravelSpread        string `group:"Refill options" placeholder:"X" help:"In place of --travel-cv: each leg is uniform within this share of its time."`
	HoldingCost         string `group:"Refill options" placeholder:"COST" help:"What holding one unit for a period costs, at clients whose row does not say."`
	SupplierStock       string `group:"Refill options" placeholder:"Q" help:"The supplier's opening stock (a table's default: it never runs out)."`
	SupplierOutput      string `group:"Refill options" placeholder:"Q" help:"What comes in at the supplier in each period."`
	SupplierHoldingCost string `group:"Refill options" placeholder:"COST" help:"What holding one unit for a period costs at the supplier."`

	Horizon      string `group:"Options beyond one day" placeholder:"DAYS" help:"week: how many days to plan (a table's default: up to its last order's)."`
	MaxSpread    string `group:"Options beyond one day" placeholder:"MINUTES" help:"consistent: by how much a stop's times may differ (a table's default: 30)."`
	Waiting      string `group:"Options beyond one day" placeholder:"yes|no" help:"consistent: whether a vehicle may wait to keep to that (a table's default: no)."`
	PromiseWidth string `group:"Options beyond one day" placeholder:"MINUTES" help:"promise: the window's length at stops whose row does not say (a table's default: 120)."`
	Samples      string `group:"Options beyond one day" placeholder:"N" help:"promise: how many scenarios to take from the variation or the history (default: 15)."`
	Alternatives string `group:"Options beyond one day" placeholder:"K" help:"fallback: how many plans drivers learn (a table's default: 2)."`
	Deviation    string `group:"Options beyond one day" placeholder:"X" help:"fallback: the share of its cost that a delay adds to a leg (a table's default: 0.5)."`
	Gamma        string `group:"Options beyond one day" placeholder:"N" help:"fallback: how many legs are delayed at once (a table's default: 3)."`

	DistanceCost string `placeholder:"X" help:"What a km, hop or unit of distance costs: for sites per unit of demand, for refills per vehicle (default: 1)."`
	Currency     string `placeholder:"SIGN" help:"The sign or code that labels costs."`
}
