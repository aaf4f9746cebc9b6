package cli

import "context"

type importCommand struct {
	Files  []string    `arg:"" optional:"" name:"file" help:"Stops, streets or sites as CSV, Excel or GeoJSON, with any tables of vehicles, depots or travel; or a VROOM problem, an instance document or a benchmark file."`
	Import importFlags `embed:"" group:"Import options"`
}

func (importCommand) Help() string {
	return `Examples:

	hedgeroute import customers.csv --depot 53.78,-1.51 --capacity 200 > monday.json
	hedgeroute import shops.csv --depot 53.78,-1.51 --map demand=Crates --map id=Account
	hedgeroute import stops.csv vehicles.csv depots.csv distances.csv
	hedgeroute import streets.csv --capacity 3000 --depot-node Yard
	hedgeroute import --roads region.osm.pbf --area '42.50,1.51 42.52,1.54' --capacity 12`
}

func (cmd importCommand) Run(ctx context.Context, c console) error {
	instance, err := cmd.Import.load(ctx, c, cmd.Files...)
	if err != nil {
		return err
	}
	return c.printJSON(instance)
}
