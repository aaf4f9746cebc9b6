package importer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// orderFields are the columns of a table of past orders.
var orderFields = []string{"date", "stop", "quantity"}

var orderWords = newVocabulary(map[string]string{
	"date": `deliverydate lieferdatum liefertag datelivraison fechaentrega leverdatum dataconsegna dataentrega
		date datum fecha data day tag jour dia dag giorno orderdate bestelldatum`,
	"stop":     "customer client cliente kunde klant shop store",
	"quantity": "quantity qty ordered delivered",
})

// orderField says which field a header could name, if any.
func orderField(title string) string {
	if m, ok := orderWords.lookUp(title); ok {
		return m.field
	}
	if m, ok := stopWords.lookUp(title); ok && (m.field == "id" || m.field == "name") {
		return "stop"
	}
	if field, _ := parseLoad(title); field == demand {
		return "quantity"
	}
	return ""
}

func isDate(text string) bool { return cell.Date(fold(text)) != [3]int{} }

// orderColumns finds each field by the option, or else among the columns whose cells suit it:
// by header, or as the only one left. It returns nil after a fault.
func (r *reading) orderColumns(s *sheet, h History, in *routing.Instance, stops stopFinder) map[string]int {
	found := map[string]int{}
	free := make([]int, min(len(s.header.cells), routing.MaxColumns))
	for i := range free {
		free[i] = i
	}
	take := func(field string, i int) {
		found[field], free = i, slices.DeleteFunc(free, func(j int) bool { return j == i })
	}
	for _, field := range orderFields {
		if header, ok := h.headers[field]; ok {
			at := slices.IndexFunc(free, func(i int) bool { return fold(s.heading(i)) == fold(strings.TrimSpace(header)) })
			if at < 0 {
				r.faults.AddOption("history-map", "no column is headed %s: give one of %s", document.Quote(header), headings(s, free))
				return nil
			}
			take(field, free[at])
		}
	}
	for _, field := range orderFields {
		if _, mapped := found[field]; mapped {
			continue
		}
		suiting := slices.DeleteFunc(slices.Clone(free), func(i int) bool { return !suitsOrders(s, i, field, stops) })
		headed := slices.DeleteFunc(slices.Clone(free), func(i int) bool { return orderField(s.heading(i)) != field })
		if both := slices.DeleteFunc(slices.Clone(headed), func(i int) bool { return !slices.Contains(suiting, i) }); len(both) > 0 {
			suiting = both
		} else if len(headed) == 1 && (len(suiting) == 0 || field == "quantity") {
			suiting = headed // its faulty cells are then named
		}
		switch suiting = likeliest(s, field, suiting, in, stops); len(suiting) {
		case 1:
			take(field, suiting[0])
		case 0:
			r.faults.Add("file", "no column holds the %s: give a row for each order with its date, its stop's id or name, and its quantity", field)
		default:
			r.faults.AddOption("history-map", "the %s could be under any of %s: name its column, as in %s=%s", field, headings(s, suiting), field, s.heading(suiting[0]))
		}
	}
	if len(found) < len(orderFields) {
		return nil
	}
	if free = slices.DeleteFunc(free, func(i int) bool { return len(s.rows.sample(i)) == 0 }); len(free) > 0 {
		r.warn("Dates are read from %s, stops from %s and quantities from %s. Not used: %s.",
			headings(s, []int{found["date"]}), headings(s, []int{found["stop"]}), headings(s, []int{found["quantity"]}), headings(s, free))
	}
	return found
}

func suitsOrders(s *sheet, position int, field string, stops stopFinder) bool {
	named := orderField(s.heading(position))
	switch {
	case named != "" && named != field:
		return false
	case field == "date":
		return mostly(s.rows.sample(position), isDate)
	case field == "stop":
		return stops.matches(s, position) > 0
	}
	return mostly(s.rows.sample(position), func(text string) bool {
		number, _ := cell.CutUnit(text)
		_, ok := cell.Number(number, cmp.Or(cell.MarkOf(number), cell.Point))
		return ok
	})
}

// likeliest narrows down columns that could each hold a field, where there is a reason to.
func likeliest(s *sheet, field string, positions []int, in *routing.Instance, stops stopFinder) []int {
	score := func(i int) int {
		switch field {
		case "date": // the day of delivery before that of the order
			if m, ok := orderWords.lookUp(s.heading(i)); ok {
				return -m.rank
			}
		case "stop": // of an id and a name that do equally well, either will do
			if orderField(s.heading(i)) == field {
				return stops.matches(s, i)*routing.MaxColumns - i
			}
		case "quantity":
			if _, load := parseLoad(s.heading(i)); len(in.Loads) > 0 && load.Name == in.Loads[0].Name {
				return 1
			}
		}
		return 0
	}
	scores, best := map[int]int{}, -1<<31
	for _, i := range positions {
		scores[i] = score(i)
		best = max(best, scores[i])
	}
	return slices.DeleteFunc(positions, func(i int) bool { return scores[i] < best })
}

func headings(s *sheet, positions []int) string {
	var titles []string
	for _, i := range positions {
		titles = append(titles, document.Quote(s.heading(i)))
	}
	return listSome(titles, ", ")
}

// A stopFinder knows stops by their id and, where no two could be meant, by their name or by
// their id in another case or without the zeros that a spreadsheet drops.
type stopFinder struct{ exact, loose map[string]int }

func newStopFinder(stops []routing.Stop) stopFinder {
	f := stopFinder{map[string]int{}, map[string]int{}}
	for i, stop := range stops {
		f.exact[stop.ID] = i
		for _, key := range []string{looseKey(stop.ID), looseKey(stop.Name)} {
			if other, taken := f.loose[key]; taken && other != i || key == "" {
				f.loose[key] = -1
			} else {
				f.loose[key] = i
			}
		}
	}
	return f
}

func looseKey(text string) string { return strings.TrimLeft(fold(text), "0") }

func (f stopFinder) find(text string) (int, bool) {
	if i, ok := f.exact[text]; ok {
		return i, true
	}
	i, ok := f.loose[looseKey(text)]
	return i, ok && i >= 0
}

func (f stopFinder) matches(s *sheet, position int) int {
	return count(s.rows, func(r row) bool { _, ok := f.find(r.cell(position)); return ok })
}
