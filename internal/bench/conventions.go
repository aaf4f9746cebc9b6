package bench

import (
	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
)

// Conventions are what is known of how best known costs of inventory routing were counted.
type Conventions struct {
	// OpeningStock is "included" or "excluded". If empty, it is as is usual for each file's format.
	OpeningStock string
	// Policy is the one that the runs are given, if any.
	Policy string
}

// Apply marks the instances whose best known cost leaves out holding the opening stock, as those of the DIMACS
// challenge do. The warnings say what was assumed.
func (c Conventions) Apply(instances []Instance) (warnings []string, err error) {
	if c.OpeningStock != "" && c.OpeningStock != "included" && c.OpeningStock != "excluded" {
		var faults document.Faults
		faults.AddOption("best-opening-stock", "%s cannot be used: give included or excluded", document.Quote(c.OpeningStock))
		return nil, faults
	}
	compared := map[string]bool{}
	for i, instance := range instances {
		format := importer.FormatOf(head(instance.Path))
		instances[i].WithoutOpening = c.OpeningStock == "excluded" || c.OpeningStock == "" && format == importer.DIMACS
		compared[format] = compared[format] || instance.Best > 0
	}
	if compared[importer.DIMACS] && c.OpeningStock == "" {
		warnings = append(warnings, "The costs of DIMACS files leave out holding the opening stock, as the challenge's do. To count it, give --best-opening-stock included.")
	}
	if compared[importer.Archetti] && c.Policy == "" {
		warnings = append(warnings, "Archetti's files are solved under max_level. If the best known costs are for order_up_to, as those of the 2007 paper are, give --policy order_up_to.")
	}
	return warnings, nil
}

// OpeningCost is what every plan of an inventory instance pays for holding the opening stock. It is 0 in other kinds.
func OpeningCost(instance solver.Instance) (cost float64) {
	if in, ok := instance.(*inventory.Instance); ok {
		cost = in.Supplier.HoldingCost * document.ValueOr(in.Supplier.Stock, 0)
		for _, client := range in.Clients {
			cost += client.HoldingCost * client.Stock
		}
	}
	return cost
}
