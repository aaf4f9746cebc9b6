package importer

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// maxPastCells bounds the days times the stops of a history, which is kept whole in the instance.
const maxPastCells = 4_000_000

// readPast reads rows of date, stop and quantity. It returns nil only after a fault.
func (r *reading) readPast(h History, in *routing.Instance) *uncertainty.Past {
	s := r.orderSheet(h.data)
	if s == nil {
		return nil
	}
	stops := newStopFinder(in.Stops)
	at := r.orderColumns(s, h, in, stops)
	if at == nil {
		return nil
	}
	r.dropTotals(s, func(r row) bool { return isDate(r.cell(at["date"])) })
	days := r.orderDays(s, at["date"], h.dates)
	if days == nil {
		return nil
	}
	t := &table{
		reading: r, sheet: s, subject: "stop", columns: columns{"id": at["stop"], demand: at["quantity"]},
		marks: map[string]cell.Mark{}, units: map[string]string{},
	}
	orders, strangers := map[[2]int]float64{}, map[string]bool{} // by day and stop
	var returns, repeats []int
	for _, row := range s.rows {
		e := entry{t, row}
		stop, known := stops.find(e.text("id"))
		day := days[row.cell(at["date"])]
		switch text := e.text(demand); {
		case !e.isWhole():
		case e.text("id") == "":
			r.faults.AddRow(row.line, s.heading(at["stop"]), "it is empty: give the stop's id or name")
		case !known:
			strangers[document.Quote(e.text("id"))] = true
		case day == 0:
			r.faults.AddRow(row.line, s.heading(at["date"]), "%s%s is not a date, or not in the order of the others: write it as 2026-03-02",
				e.label(), document.Quote(row.cell(at["date"])))
		case strings.HasPrefix(text, "-") || strings.HasPrefix(text, "−"):
			returns = append(returns, row.line)
		default:
			if amount, _ := e.quantity(demand); amount > 0 {
				if orders[[2]int{day, stop}] > 0 {
					repeats = append(repeats, row.line)
				}
				orders[[2]int{day, stop}] += amount
			}
		}
	}
	r.saySkipped(returns, "as a return, since the quantity is negative")
	if len(repeats) > 0 {
		r.warn("A stop's orders of one day are added up: %s.", listLines(repeats))
	}
	if len(strangers) > 0 {
		r.warn("Left out, as not among the stops: %s.", listSome(slices.Sorted(maps.Keys(strangers)), ", "))
	}
	if len(orders) == 0 && len(r.faults) == 0 {
		r.faults.Add("file", "no row has an order of one of the stops: name them by their ids, such as %s", document.Quote(in.Stops[0].ID))
	}
	return r.pastOf(orders, in.Stops)
}

// orderSheet returns the table with its header found: in a workbook, the first that has dates.
func (r *reading) orderSheet(data []byte) *sheet {
	if len(data) > MaxBytes {
		r.faults.Add("file", "it is larger than %d MB: give fewer days, or only the three columns", MaxBytes>>20)
		return nil
	}
	sheets := r.readSheets(File{Data: data})
	if sheets == nil {
		return nil
	}
	hasDate := func(r row) bool { return len(r.filled()) >= len(orderFields) && slices.ContainsFunc(r.cells, isDate) }
	at := max(0, slices.IndexFunc(sheets, func(s *sheet) bool {
		return !s.hidden && slices.ContainsFunc(s.rows[:min(len(s.rows), headerDepth)], hasDate)
	}))
	if name := r.options.Sheet; name != "" {
		if at = slices.IndexFunc(sheets, func(s *sheet) bool { return strings.EqualFold(s.name, name) }); at < 0 {
			r.faults.AddOption("history-sheet", "the file has no sheet %s: give one that it has, or leave this out", document.Quote(name))
			return nil
		}
	} else if len(sheets) > 1 {
		r.warn("Only the sheet %s is read.", document.Quote(sheets[at].name))
	}
	s := sheets[at]
	if hasDate(s.rows[0]) { // there is no header
		s.header.cells = make([]string, len(s.rows[0].cells))
		return s
	}
	r.findHeader(s, func(title string) bool { return orderField(title) != "" })
	return s
}

// orderDays gives each text in the column its day from 1970, or 0. Without an order of day,
// month and year, it takes the one that the dates allow, and refuses if they allow several.
func (r *reading) orderDays(s *sheet, position int, order string) map[string]int {
	const decade = 3650
	var readings [3]map[string]int
	var against [3]int // twice the impossible dates, and one for a span that no history has
	texts := map[string][3]int{}
	for _, row := range s.rows {
		if text := row.cell(position); texts[text] == [3]int{} {
			texts[text] = cell.Date(fold(text))
		}
	}
	for k := range readings {
		readings[k] = map[string]int{}
		first, last := 1<<30, 0
		for text, days := range texts {
			if readings[k][text] = days[k]; days[k] == 0 {
				against[k] += 2
			} else {
				first, last = min(first, days[k]), max(last, days[k])
			}
		}
		if last-first > decade {
			against[k]++
		}
	}
	if order != "" {
		return readings[slices.Index(cell.DateOrders[:], order)]
	}
	best := slices.Index(against[:], slices.Min(against[:]))
	for k := best + 1; k < len(readings); k++ {
		for _, row := range s.rows {
			if text := row.cell(position); against[k] == against[best] && texts[text][k] != texts[text][best] && min(texts[text][k], texts[text][best]) > 0 {
				const long = "2 January 2006"
				r.faults.AddOption("history-dates", "%s in row %d may be %s or %s: say whether the order is %s or %s", document.Quote(text), row.line,
					dateOf(texts[text][best]).Format(long), dateOf(texts[text][k]).Format(long), cell.DateOrders[best], cell.DateOrders[k])
				return nil
			}
		}
	}
	return readings[best]
}

func dateOf(day int) time.Time { return time.Date(1970, 1, 1+day, 0, 0, 0, 0, time.UTC) }

func (r *reading) pastOf(orders map[[2]int]float64, stops []routing.Stop) *uncertainty.Past {
	dated, ordered := map[int]bool{}, map[int]bool{}
	for key := range orders {
		dated[key[0]], ordered[key[1]] = true, true
	}
	if len(dated)*len(ordered) > maxPastCells {
		r.faults.Add("file", "%d days of %d stops are too many: give the last %d days", len(dated), len(ordered), maxPastCells/len(ordered))
		return nil
	}
	past, days := &uncertainty.Past{}, slices.Sorted(maps.Keys(dated))
	for _, day := range days {
		past.Dates = append(past.Dates, dateOf(day).Format(time.DateOnly))
	}
	for _, stop := range slices.Sorted(maps.Keys(ordered)) {
		quantities := make([]float64, len(days))
		for d, day := range days {
			quantities[d] = orders[[2]int{day, stop}]
		}
		past.Stops = append(past.Stops, uncertainty.PastStop{ID: stops[stop].ID, Orders: quantities})
	}
	return past
}
