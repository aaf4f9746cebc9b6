package importer

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// The benchmark formats of inventory routing, as FormatOf names them.
const (
	Archetti = "an Archetti file"
	DIMACS   = "a DIMACS inventory file"
)

var (
	archettiHead = numericHead(3, 6)
	dimacsHead   = numericHead(4, 6)
)

// readRefillListing reads the files of Archetti, Bertazzi, Laporte and Speranza (2007): the counts, the supplier and the clients.
// Those of the 12th DIMACS Challenge differ only in a fourth count, of vehicles.
func (r *reading) readRefillListing(text string) *inventory.Instance {
	l := r.newListing(text)
	head := l.next(1, "counts", "...")[0]
	places := l.whole(head.line, "places", head.cells[0], 1+inventory.MaxClients)
	in := &inventory.Instance{
		Format: document.Format, Kind: inventory.Kind, Travel: routing.Travel{Metric: routing.Euclidean, Rounding: "nearest"},
		Periods:  l.whole(head.line, "periods", head.cells[1], inventory.MaxPeriods),
		Vehicles: inventory.Fleet{Count: new(1), Capacity: new(l.amount(head.line, "capacity", head.cells[2]))},
	}
	if len(head.cells) > 3 {
		in.Vehicles.Count = new(l.whole(head.line, "vehicles", head.cells[3], inventory.MaxVehicles))
	}
	if places == 0 {
		return nil
	}
	for _, row := range l.next(1, "supplier", "number", "x", "y", "stock", "output", "holding cost") {
		line, words := row.line, row.cells
		in.Supplier = inventory.Supplier{
			Place: l.place(line, words[0], words[1], words[2]), Stock: new(l.amount(line, "stock", words[3])),
			Output: document.Numbers{All: l.amount(line, "output", words[4])}, HoldingCost: l.amount(line, "holding cost", words[5]),
		}
	}
	for _, row := range l.next(places-1, "clients", "number", "x", "y", "stock", "maximum", "minimum", "use", "holding cost") {
		in.Clients = append(in.Clients, l.client(row.line, row.cells))
	}
	if !l.isSound() {
		return nil
	}
	return in
}

func (l *listing) client(line int, words []string) inventory.Client {
	known := len(l.faults)
	client := inventory.Client{
		Place: l.place(line, words[0], words[1], words[2]),
		Stock: l.amount(line, "stock", words[3]), TankSize: l.amount(line, "maximum", words[4]), Reserve: l.amount(line, "minimum", words[5]),
		Use: document.Numbers{All: l.amount(line, "use", words[6])}, HoldingCost: l.amount(line, "holding cost", words[7]),
	}
	if len(l.faults) == known && max(client.Stock, client.Reserve) > client.TankSize {
		l.faults.AddRow(line, "maximum", "%s is under the client's stock or its minimum: give at least %g", words[4], max(client.Stock, client.Reserve))
	}
	return client
}
