package refill

// A ledger restates the stock rules as limits on what each client has received so far. Its tables
// run over sites and then periods.
type ledger struct {
	*Problem
	// need is the least that a client must have received by the end of a period, and top the most.
	need, top [][]float64
	// unit is what one unit delivered in a period adds to the cost of holding. It is below 0 where
	// the client holds more cheaply than the supplier.
	unit [][]float64
	// supply is the most that can have left the supplier by the end of a period.
	supply []float64
	// idle is the cost of holding to which the deliveries add.
	idle float64
}

func newLedger(p *Problem) *ledger {
	l := &ledger{Problem: p, need: table[float64](len(p.Sites), p.Periods), top: table[float64](len(p.Sites), p.Periods), unit: table[float64](len(p.Sites), p.Periods)}
	for i, site := range p.Sites {
		stock := site.Stock
		l.idle += site.Holding * stock
		for t, use := range site.Use {
			if i == 0 {
				stock += use
				l.supply = append(l.supply, stock)
			} else {
				l.top[i][t] = site.Max - stock
				if stock -= use; site.Min-stock > Tolerance/2 {
					l.need[i][t] = site.Min - stock
				}
				l.unit[i][t] = (site.Holding - p.Sites[0].Holding) * float64(p.Periods-t)
			}
			l.idle += site.Holding * stock
		}
	}
	return l
}

// fillsUp reports whether a client takes all that it can, where nothing else limits it.
func (l *ledger) fillsUp(client int) bool { return l.OrderUpTo || l.unit[client][0] < 0 }

// table returns rows that lie end to end in memory.
func table[T any](rows, columns int) [][]T {
	cells, t := make([]T, rows*columns), make([][]T, rows)
	for i := range t {
		t[i] = cells[i*columns : (i+1)*columns]
	}
	return t
}

// none marks a period without a visit, in a table of the vehicle that calls at each client in each period.
const none = -1

// lasts reports whether a client can keep to its limits with the visits of a row of that table.
func (l *ledger) lasts(client int, vehicles []int16) bool {
	most := 0.0
	for t, vehicle := range vehicles {
		if vehicle != none {
			most = l.top[client][t]
		}
		if l.need[client][t] > most+Tolerance/2 {
			return false
		}
	}
	return true
}

// ceiling is the most that a client can have had after the visit of some period, or after none.
func (l *ledger) ceiling(client, visit int) float64 {
	if visit == none {
		return 0
	}
	return l.top[client][visit]
}
