package refillmip

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// longestStretch is the most periods that an inequality spans. Longer ones are many and add little.
const longestStretch = 8

// strengthen offers inequalities that every plan meets, on one client's visits in each stretch of periods.
func (f *formulation) strengthen(client int) {
	for first := range f.Periods {
		for last := first; last < min(f.Periods, first+longestStretch); last++ {
			f.countVisits(client, first, last)
			f.coverUse(client, first, last)
			f.drainStock(client, first, last)
		}
	}
}

// countVisits asks for as many visits as it takes to bring what the client cannot have in stock.
func (f *formulation) countVisits(client, first, last int) {
	site := f.Sites[client]
	lack := site.Min - site.Stock
	if first > 0 {
		lack = site.Min - site.Max + site.Use[first-1]
	}
	var terms []mip.Term
	largest := 0.0
	for t := first; t <= last; t++ {
		lack, terms = lack+site.Use[t], append(terms, f.visits(-1, client, t)...)
		largest = max(largest, min(f.Capacity, site.Max-leastStock(site, t)))
	}
	if lack > refill.Tolerance && largest > 0 {
		f.cuts.atMost(-math.Ceil((lack-refill.Tolerance)/largest), terms...)
	}
}

// coverUse says that the stock before the stretch covers all use until the first visit in it.
func (f *formulation) coverUse(client, first, last int) {
	site := f.Sites[client]
	terms, uncovered := []mip.Term{term(-1, f.stock[client][first])}, 0.0
	for t := last; t >= first; t-- {
		uncovered += max(0, site.Min+site.Use[t]-leastStock(site, t))
		terms = append(terms, f.visits(-uncovered, client, t)...)
	}
	f.cuts.atMost(-leastStock(site, first)-uncovered, terms...)
}

// drainStock says that the stock after the stretch is short of the maximum by all use since the last visit in it.
func (f *formulation) drainStock(client, first, last int) {
	site := f.Sites[client]
	terms, room := []mip.Term{term(1, f.stock[client][last+1])}, site.Max-site.Stock
	if first > 0 {
		room = site.Use[first-1]
	}
	for t := first; t <= last; t++ {
		terms, room = append(terms, f.visits(-room, client, t)...), room+site.Use[t]
	}
	f.cuts.atMost(site.Max-room, terms...)
}
