package uncertainty

import (
	"slices"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// Past is the orders of earlier days, in the first load.
type Past struct {
	// Dates rise, and are written as 2026-03-02.
	Dates []string   `json:"dates"`
	Stops []PastStop `json:"stops"`
}

// A PastStop has a quantity for each date. 0 is no order, which says nothing about the size of one.
type PastStop struct {
	ID     string    `json:"id"`
	Orders []float64 `json:"orders"`
}

// Validate records what is wrong with the past, which may be nil.
// It may name stops that the instance no longer has.
func (p *Past) Validate(faults *document.Faults) {
	if p == nil {
		return
	}
	for i, date := range p.Dates {
		if _, err := time.Parse(time.DateOnly, date); err != nil || i > 0 && date <= p.Dates[i-1] {
			faults.Add(document.Index("history.dates", i), "%s cannot stand here: give rising dates, written as 2026-03-02", document.Quote(date))
		}
	}
	seen := map[string]bool{}
	for i, stop := range p.Stops {
		at := document.Index("history.stops", i)
		if seen[stop.ID] {
			faults.Add(at+".id", "%s is listed already: list each stop once", document.Quote(stop.ID))
		}
		seen[stop.ID] = true
		if faults.Length(at+".orders", len(stop.Orders), len(p.Dates), "date") {
			faults.Each(at+".orders", stop.Orders, 0, document.Largest)
		}
	}
}

// Days lists the orders of these stops by day, then stop. Days on which none of them ordered are left out.
func (p *Past) Days(ids []string) (dates []string, days [][]float64) {
	known := make(map[string][]float64, len(p.Stops))
	for _, stop := range p.Stops {
		known[stop.ID] = stop.Orders
	}
	for d, date := range p.Dates {
		day := make([]float64, len(ids))
		for stop, id := range ids {
			if orders := known[id]; orders != nil {
				day[stop] = orders[d]
			}
		}
		if slices.Max(day) > 0 {
			dates, days = append(dates, date), append(days, day)
		}
	}
	return dates, days
}
