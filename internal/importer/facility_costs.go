package importer

import (
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// isCostTable reports a table whose columns are the site, its opening cost, and then one for each customer.
func (s *sheet) isCostTable() bool {
	header := s.likelyHeader(siteWords)
	return s.columnAmong(siteWords, openingCost) == 1 && len(header.cells) > 2 && s.columnOf("lat", "lon", "coordinates", "street", "postcode", "city") < 0 &&
		(s.columnOf("x") < 0 || s.columnOf("y") < 0) && !s.hasLoad(demand) && !s.hasLoad(capacity)
}

// readCostTable reads what each site costs to open, and to serve each customer from.
func (r *reading) readCostTable(s *sheet) *facility.Instance {
	defer r.within(s.source)()
	for _, option := range r.options.given() {
		if option != "sheet" && option != "decimal" {
			r.faults.AddOption(option, "a table of costs is read as it is: leave this out")
		}
	}
	r.findHeader(s, siteWords.knows)
	r.dropTotals(s, func(row) bool { return false })
	in := &facility.Instance{Format: document.Format, Kind: facility.Kind, Name: stem(s.file)}
	ids := s.header.cells[2:]
	for len(ids) > 0 && ids[len(ids)-1] == "" {
		ids = ids[:len(ids)-1]
	}
	if facility.CheckSize(&r.faults, len(s.rows), len(ids)); len(r.faults) > 0 {
		return nil
	}
	headed := map[string]bool{"": true}
	for i, id := range ids {
		if headed[id] {
			r.faults.AddRow(s.header.line, s.heading(2+i), "the header of column %d is empty or repeated: head each customer's column with an id of its own", 3+i)
		}
		in.Customers, headed[id] = append(in.Customers, facility.Customer{Place: routing.Place{ID: id}}), true
	}
	// A few columns show how the numbers are written as well as all would.
	sample := []int{1, 2, 3, 4, 5, 6, 7, 8}
	marks, listed := [2]cell.Mark{r.decimalMark(s, 1, sample), r.decimalMark(s, 2, sample)}, map[string]bool{"": true}
	for _, line := range s.rows {
		id := line.cell(0)
		if listed[id] {
			r.faults.AddRow(line.line, s.heading(0), "the site's id is empty or repeated: give each its own")
		}
		listed[id] = true
		costs := make(document.Row, 1+len(ids))
		if filled := len(slices.DeleteFunc(slices.Clone(line.cells[1:]), func(text string) bool { return text == "" })); filled != len(costs) {
			r.faults.AddRow(line.line, "", "the cost table is ragged: site %s has %d entries and needs %d: give its opening cost and a cost for each customer, with x where it cannot serve",
				document.Quote(id), filled, len(costs))
			continue
		}
		for i := range costs {
			costs[i] = r.costIn(s, line, 1+i, marks[min(i, 1)])
		}
		in.Sites, in.Costs = append(in.Sites, facility.Site{Place: routing.Place{ID: id}, OpeningCost: costs[0]}), append(in.Costs, costs[1:])
	}
	return in
}

func (r *reading) costIn(s *sheet, line row, column int, mark cell.Mark) float64 {
	text := line.written(column)
	switch cost, ok := cell.Number(strings.Trim(text, "€$£ \u00a0"), mark); {
	case ok && cost >= 0 && cost <= document.Largest:
		return cost
	case !ok && cell.IsAmbiguous(text):
		r.faults.AddRow(line.line, s.heading(column), "%s may have a decimal mark or a thousands separator: %s", document.Quote(text), r.decimalRemedy())
	case column > 1 && noWay[headerKey(text)]:
		return math.Inf(1)
	default:
		r.faults.AddRow(line.line, s.heading(column), "%s is not a cost: give a number from 0, or x where a site cannot serve a customer", document.Quote(text))
	}
	return 0
}
