package importer

import (
	"slices"
	"strings"
)

// The columns of an exported plan, by their exact headers: those that describe a stop, and those that hold the plan.
var (
	exportedFields = map[string]string{
		"event": "kind", "stop": "id", "name": "name", "lat": "lat", "lon": "lon", "x": "x", "y": "y", "windows": "window",
		"service": "service", "parking": "parking", "priority": "priority", "vehicles": "vehicles", "demand_cv": "demand_cv",
	}
	exportedResults = setOf("route sequence place vehicle arrive start leave opens closes minutes_late load distance late_risk short_risk note")
)

// isExport reports the header of a plan that Hedgeroute has written.
func isExport(header row) bool {
	return count([]string{"event", "place", "stop", "sequence"}, func(title string) bool { return slices.Contains(header.cells, title) }) == 4
}

// joinExport makes one table of an exported workbook's visits and unserved stops. It leaves any other sheets as they are.
func joinExport(sheets []*sheet) []*sheet {
	at := slices.IndexFunc(sheets, func(s *sheet) bool { return s.name != "" && isExport(s.rows[0]) })
	if at < 0 {
		return sheets
	}
	visits := sheets[at]
	header := visits.rows[0]
	return slices.DeleteFunc(sheets, func(s *sheet) bool {
		if s.file != visits.file || s.name != "Unserved" || s == visits {
			return s.file == visits.file && s.name == "Summary" && s != visits
		}
		for _, unserved := range s.rows[1:] {
			cells := make([]string, len(header.cells))
			for i, title := range header.cells {
				cells[i] = unserved.written(slices.Index(s.rows[0].cells, title))
			}
			cells[slices.Index(header.cells, "event")] = "unserved"
			visits.rows = append(visits.rows, row{visits.rows[len(visits.rows)-1].line + 1, cells})
		}
		return true
	})
}

// mapExport gives the columns of an exported plan the meanings that they were written with, and keeps
// a row for each stop and each depot. What was the planner's own stays so, under its own header.
func (t *table) mapExport() {
	if !isExport(t.header) {
		return
	}
	t.computed = map[int]bool{}
	event, id, place := slices.Index(t.header.cells, "event"), slices.Index(t.header.cells, "stop"), slices.Index(t.header.cells, "place")
	for i, title := range t.header.cells {
		kind, _, _ := strings.Cut(title, "_")
		switch field := exportedFields[title]; {
		case t.columns.uses(i):
		case field != "" && t.byHand[field] == nil:
			t.columns[field] = i
		case field == "" && (kind == demand || kind == pickup) && t.byHand[kind] == nil: // left to mapLoads
		default:
			t.computed[i] = exportedResults[title] || kind == "load"
			t.columns[numbered(Extra, -1-i)] = i
			t.header.cells[i] = strings.TrimPrefix(title, "your_")
		}
	}
	seen := map[string]bool{}
	var rows grid
	for _, r := range t.rows {
		cells := make([]string, max(len(r.cells), len(t.header.cells)))
		copy(cells, r.cells)
		if cells[id] == "" {
			cells[id] = cells[place]
		}
		switch cells[event] {
		case "break", "end":
			continue
		case "depart", "reload", "return", "depot":
			if seen[cells[id]] {
				continue
			}
			seen[cells[id]], cells[event] = true, "depot"
		}
		rows = append(rows, row{r.line, cells})
	}
	t.rows = rows
	t.warn("This is an exported plan. Its stops and depots are read; it does not hold the fleet or the depots' hours.")
}
