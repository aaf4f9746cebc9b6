package importer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

var solomonHead = regexp.MustCompile(`(?i)\A\s*(.*\n\s*)?VEHICLE\s+NUMBER\s+CAPACITY\s`)

func isSolomon(text string) bool { return solomonHead.MatchString(text) }

// readSolomon reads the format of Solomon (1987) and of Gehring and Homberger (1999): a name,
// the fleet under its headings, and the places under theirs, with the depot first.
func (r *reading) readSolomon(text string) *routing.Instance {
	rows := splitWords(text)
	in := &routing.Instance{Format: document.Format, Kind: routing.Kind, Travel: routing.Travel{Metric: routing.Euclidean, Rounding: "none"}}
	if !isSolomonHeading(rows[0]) {
		in.Name, rows = strings.Join(rows[0].cells, " "), rows[1:]
	}
	rows = slices.DeleteFunc(rows, isSolomonHeading)
	if len(rows) < 3 || len(rows[0].cells) != 2 {
		r.faults.Add("file", "it is an incomplete Solomon file: give the number and capacity of the vehicles, then the depot and the customers")
		return nil
	}
	fleet := rows[0]
	count := r.whole(fleet.line, "NUMBER", fleet.cells[0], routing.MaxStops)
	capacity := r.amount(fleet.line, "CAPACITY", fleet.cells[1])

	places := r.solomonPlaces(rows[1:])
	if len(r.faults) > 0 {
		return nil
	}
	depot := places[0]
	if depot.Demand[0] != 0 || depot.Service != 0 {
		r.faults.AddRow(rows[1].line, "", "the first place is the depot, yet it has a demand or a service time: put the depot first, with 0 for both")
	}
	in.Depots = []routing.Depot{{Place: depot.Place, Window: &depot.Windows[0]}}
	in.Vehicles = []routing.Vehicle{{ID: "1", Depot: depot.ID, Count: &count, Capacity: []float64{capacity}}}
	in.Stops = places[1:]
	return in
}

func isSolomonHeading(line row) bool {
	return slices.Contains([]string{"VEHICLE", "NUMBER", "CUSTOMER", "CUST"}, strings.ToUpper(line.cells[0]))
}

func (r *reading) solomonPlaces(rows grid) []routing.Stop {
	var places []routing.Stop
	firstLine := map[string]int{}
	for _, row := range rows {
		line, words := row.line, row.cells
		if len(words) != 7 {
			r.faults.AddRow(line, "", "it has %d values: give the number, x, y, demand, ready time, due date and service time", len(words))
			continue
		}
		if first, repeated := firstLine[words[0]]; repeated {
			r.faults.AddRow(line, "CUST NO.", "%s is the number of row %d too: give each row its own", document.Quote(words[0]), first)
		}
		firstLine[words[0]] = line
		places = append(places, routing.Stop{
			Place:   routing.Place{ID: words[0], X: new(r.number(line, "XCOORD.", words[1])), Y: new(r.number(line, "YCOORD.", words[2]))},
			Demand:  []float64{r.amount(line, "DEMAND", words[3])},
			Windows: []routing.Window{r.window(line, "READY TIME and DUE DATE", words[4], words[5])},
			Service: r.amount(line, "SERVICE TIME", words[6]),
		})
	}
	return places
}
