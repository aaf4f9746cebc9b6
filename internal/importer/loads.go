package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// The two fields that have a column for each load.
const (
	demand = "demand"
	pickup = "pickup"
)

// loadField names the column of one load, such as the pickup of the second.
func loadField(field string, load int) string { return fmt.Sprint(field, " ", load) }

var (
	// loadNames are the loads that a header alone makes known. Any other needs "demand" or "pickup" beside it.
	loadNames = []string{"weight", "volume", "pallets", "crates", "boxes", "cases", "parcels", "cages"}
	// measures says what each unit measures.
	measures = map[string]string{
		"kg": "weight", "t": "weight", "tonnes": "weight", "lb": "weight", "lbs": "weight",
		"m3": "volume", "m³": "volume", "l": "volume", "litres": "volume", "liters": "volume", "ft3": "volume",
	}
	bracketed = regexp.MustCompile(`[(\[](.*)[)\]]`)
	wordIn    = regexp.MustCompile(`[\pL\pN]+`)
)

// parseLoad reads a header such as "demand", "Weight (kg)" or "pickup_volume_m3". The field is empty
// unless the header is plainly that of a load; the load has no name if the header gives none.
func parseLoad(title string) (field string, load routing.Load) {
	if inside := bracketed.FindStringSubmatch(title); inside != nil {
		load.Unit, title = strings.TrimSpace(inside[1]), strings.Replace(title, inside[0], " ", 1)
	}
	if unit := strings.ToLower(load.Unit); measures[unit] != "" {
		load.Unit = unit
	}
	var rest []string
	for _, word := range wordIn.FindAllString(strings.ToLower(title), -1) {
		switch {
		case slices.Contains(headers[pickup], word):
			field = pickup
		case slices.Contains(headers[demand], word):
			field = cmp.Or(field, demand)
		case load.Unit == "" && measures[word] != "":
			load.Unit = word
		default:
			rest = append(rest, word)
		}
	}
	load.Name = strings.Join(rest, " ")
	if load.Name == "" && field != "" && load.Unit != "" {
		load.Name = measures[load.Unit]
		if load.Name == "" { // as in "demand (kegs)"
			return field, routing.Load{Name: strings.ToLower(load.Unit)}
		}
	}
	if slices.Contains(loadNames, load.Name) {
		return cmp.Or(field, demand), load
	}
	if load.Name != "" {
		return "", load // such as "pickup date"
	}
	return field, load
}

// mapLoads finds the columns of demands and pickups, and returns the loads in the order of the demands.
func (r *reading) mapLoads(header row, found columns) []routing.Load {
	var loads []routing.Load
	for _, field := range []string{demand, pickup} {
		for _, i := range r.loadColumns(field, header, found) {
			title := header.cells[i]
			_, load := parseLoad(title)
			k := slices.IndexFunc(loads, func(other routing.Load) bool { return other.Name == load.Name })
			// A lone load is also the one picked up, unless both headers name loads and they differ.
			if field == pickup && len(loads) == 1 && (load.Name == "" || r.options.Map[pickup] != nil && !found.has(loadField(pickup, 0))) {
				k = 0
			}
			switch {
			case k < 0 && field == pickup && len(loads) > 0 && (load.Name == "" || loads[0].Name == ""):
				r.faults.AddRow(header.line, title, `it is unclear which load is picked up: name it alike in both columns, as in "weight" and "pickup weight"`)
				continue
			case k < 0:
				k, loads = len(loads), append(loads, load)
			case found.has(loadField(field, k)):
				r.refuseRepeat(header, i, field, found[loadField(field, k)])
			case load.Unit != "" && loads[k].Unit != "" && !strings.EqualFold(load.Unit, loads[k].Unit):
				r.faults.AddRow(header.line, title, "the demand is in %s: give the pickup in that unit too", document.Quote(loads[k].Unit))
			}
			found[loadField(field, k)] = i
		}
	}
	return loads
}

// loadColumns lists a field's columns: those that the options name, or else those whose headers say so.
func (r *reading) loadColumns(field string, header row, found columns) []int {
	var positions []int
	for _, wanted := range r.options.Map[field] {
		if i := r.columnHeaded(wanted, header); i >= 0 {
			positions = append(positions, i)
		}
	}
	if r.options.Map[field] != nil {
		return positions
	}
	for i, title := range header.cells {
		isMapped := slices.ContainsFunc(r.options.Map[pickup], func(wanted string) bool { return strings.EqualFold(wanted, title) })
		if its, _ := parseLoad(title); its == field && !found.uses(i) && !isMapped {
			positions = append(positions, i)
		}
	}
	return positions
}

// namedLoads returns the loads for the instance, which lists none if there is only a plain demand.
func (t *table) namedLoads() []routing.Load {
	if len(t.loads) == 1 && t.loads[0].Name == "" {
		return nil
	}
	named := slices.Clone(t.loads)
	for k := range named {
		named[k].Name = cmp.Or(named[k].Name, demand)
	}
	return named
}

// amounts reads a stop's demand or pickup of each load; nil if all the cells are empty.
func (e entry) amounts(field string) []float64 {
	var amounts []float64
	for k := range e.loads {
		column := loadField(field, k)
		amount, ok := e.value(column, parseNumber, "is not a number: give the amount in digits, such as 12 or 12.5")
		if !ok {
			continue
		}
		if amount < 0 || amount > document.Largest {
			e.refuse(column, "is out of range: give an amount from 0 to %g", document.Largest)
		}
		if amounts == nil {
			amounts = make([]float64, len(e.loads))
		}
		amounts[k] = amount
	}
	return amounts
}

// checkCapacity refuses a capacity option that has not one number for each load.
func (r *reading) checkCapacity(loads []routing.Load, count int) {
	given := len(r.options.Capacity)
	if count = max(1, count, len(loads)); given == 0 || given == count {
		return
	}
	if count == 1 {
		r.faults.AddOption("capacity", "it has %d numbers and the file has one load: give one number, with a decimal point and no thousands separator", given)
		return
	}
	names := make([]string, len(loads))
	for k, load := range loads {
		names[k] = strings.TrimSuffix(load.Name+" in "+load.Unit, " in ")
	}
	r.faults.AddOption("capacity", "the file has %d loads: give a number for each, with commas between (%s); in a table, the map option can also choose one as demand=HEADER",
		count, cmp.Or(strings.Join(names, ", "), "in the order of the demands"))
}
