package importer

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/hedgeroute/hedgeroute/solver/document"
)

// headers gives, for each field of a customer table, the headers that name it, as headerKey spells them.
var headers = map[string][]string{
	"id":        {"id", "stop", "stopid", "customerid"},
	"name":      {"name", "customer", "customername"},
	"lat":       {"lat", "latitude"},
	"lon":       {"lon", "lng", "long", "longitude"},
	"x":         {"x"},
	"y":         {"y"},
	demand:      {"demand", "quantity"},
	pickup:      {"pickup", "pickups"},
	"service":   {"service", "servicetime", "serviceminutes"},
	"opens":     {"opens", "open", "opens1", "open1"},
	"closes":    {"closes", "close", "closes1", "close1"},
	"window":    {"window", "windows", "timewindow", "window1", "timewindow1"},
	"opens2":    {"opens2", "open2"},
	"closes2":   {"closes2", "close2"},
	"window2":   {"window2", "timewindow2", "secondwindow"},
	"parking":   {"parking", "parkingtime", "parkingminutes"},
	"priority":  {"priority"},
	"vehicles":  {"vehicles", "allowedvehicles", "vehicletypes"},
	"demand_cv": {"demandcv"},
}

// headerKey keeps a header's letters and digits, in lower case.
func headerKey(header string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, header)
}

// columns gives the position of each field that a table has.
type columns map[string]int

func (c columns) has(field string) bool {
	_, ok := c[field]
	return ok
}

func (c columns) uses(position int) bool {
	return slices.Contains(slices.Collect(maps.Values(c)), position)
}

// mapColumns finds each field's column, the loads' apart: as the options say, or else by its header.
func (r *reading) mapColumns(header row) columns {
	found := r.mappedByHand(header)
	for i, title := range header.cells {
		field := fieldNamed(title)
		if field == "" || isPerLoad(field) || r.options.Map[field] != nil || found.uses(i) {
			continue
		}
		if found.has(field) {
			r.refuseRepeat(header, i, field, found[field])
			continue
		}
		found[field] = i
	}
	r.chooseCoordinates(header, found)
	return found
}

func isPerLoad(field string) bool { return field == demand || field == pickup }

func (r *reading) refuseRepeat(header row, position int, field string, first int) {
	r.faults.AddRow(header.line, header.cells[position], "column %d holds the %s already: rename one of the two, or choose with the map option", first+1, field)
}

func (r *reading) mappedByHand(header row) columns {
	found := columns{}
	for _, field := range slices.Sorted(maps.Keys(r.options.Map)) {
		if isPerLoad(field) {
			continue
		}
		if i := r.columnHeaded(r.options.Map[field][0], header); i >= 0 {
			found[field] = i
		}
	}
	return found
}

// columnHeaded finds a column that the map option names. It returns -1 after a fault.
func (r *reading) columnHeaded(wanted string, header row) int {
	i := slices.Index(header.cells, wanted)
	if i < 0 {
		i = slices.IndexFunc(header.cells, func(title string) bool { return strings.EqualFold(title, wanted) })
	}
	if i < 0 {
		r.faults.AddOption("map", "no column is headed %s: did you mean %s?",
			document.Quote(wanted), document.Quote(document.Nearest(wanted, header.cells)))
	}
	return i
}

func fieldNamed(title string) string {
	key := headerKey(title)
	for field, keys := range headers {
		if slices.Contains(keys, key) {
			return field
		}
	}
	return ""
}

// chooseCoordinates keeps one pair of coordinates, and reports what the table lacks of one.
func (r *reading) chooseCoordinates(header row, found columns) {
	keep, drop := []string{"lat", "lon"}, []string{"x", "y"}
	count := func(pair []string) int {
		return len(slices.DeleteFunc(slices.Clone(pair), func(field string) bool { return !found.has(field) }))
	}
	if count(drop) > count(keep) || r.options.Map["x"] != nil || r.options.Map["y"] != nil {
		keep, drop = drop, keep
	}
	for i, field := range keep {
		if r.options.Map[drop[i]] != nil {
			r.faults.AddOption("map", "it mixes two kinds of coordinates: map lat and lon, or x and y")
		}
		delete(found, drop[i])
		if !found.has(field) && r.options.Map[field] == nil {
			r.faults.AddRow(header.line, "", "there is no %[1]s column among %[2]s: head one %[1]q, or name it with the map option as %[1]s=HEADER",
				field, document.Quote(strings.Join(header.cells, ", ")))
		}
	}
}

// warnOfUnused names the columns that have a header or content, and no meaning.
func (r *reading) warnOfUnused(rows grid, found columns) {
	var unused []string
	for i, title := range rows[0].cells {
		switch {
		case found.uses(i):
		case title != "":
			unused = append(unused, document.Quote(title))
		case slices.ContainsFunc(rows, func(other row) bool { return other.cell(i) != "" }):
			unused = append(unused, fmt.Sprintf("column %d (no header)", i+1))
		}
	}
	if len(unused) > 0 {
		r.warn("Columns not used: %s. To use one, rename it or name it with the map option.", strings.Join(unused, ", "))
	}
}
