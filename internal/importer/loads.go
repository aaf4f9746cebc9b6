package importer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// The fields that have a column for each load.
const (
	demand   = "demand"
	pickup   = "pickup"
	capacity = "capacity"
)

// measures says what each unit measures.
var measures = map[string]string{
	"kg": "weight", "kgs": "weight", "kilos": "weight", "t": "weight", "tonnes": "weight", "lb": "weight", "lbs": "weight",
	"m3": "volume", "m³": "volume", "cbm": "volume", "l": "volume", "litres": "volume", "liters": "volume", "liter": "volume", "ft3": "volume",
}

// unitSpellings are the units that have several.
var unitSpellings = map[string]string{"litres": "l", "liters": "l", "liter": "l", "litre": "l", "ltr": "l", "kgs": "kg", "kilos": "kg", "tonnes": "t", "lbs": "lb", "m3": "m³", "cbm": "m³", "gallons": "gal"}

func usualUnit(unit string) string { return cmp.Or(unitSpellings[unit], unit) }

// parseLoad reads a header such as "demand", "Gewicht (kg)", "pickup_volume_m3" or "max weight". The field
// is empty unless the header is plainly that of a load; the load has no name if the header gives none.
func parseLoad(title string) (field string, load routing.Load) {
	if inside := bracketed.FindStringSubmatch(title); inside != nil {
		load.Unit, title = strings.TrimSpace(inside[1]), strings.Replace(title, inside[0], " ", 1)
	}
	if unit := strings.ToLower(load.Unit); measures[unit] != "" {
		load.Unit = unit
	}
	var rest []string
	for _, word := range wordIn.FindAllString(strings.ReplaceAll(strings.ToLower(title), "pick-up", pickup), -1) {
		switch key := fold(word); {
		case pickupWords[key]:
			field = pickup
		case capacityWords[key]:
			field = capacity
		case demandWords[key]:
			field = cmp.Or(field, demand)
		case load.Unit == "" && measures[word] != "":
			load.Unit = word
		case !fillers[key] && !loadFillers[key]:
			rest = append(rest, word)
		}
	}
	load.Name = strings.Join(rest, " ")
	if load.Name == "" && (field != "" && load.Unit != "" || len(load.Unit) > 1 && measures[load.Unit] != "") {
		load.Name = measures[load.Unit]
		if isMoney(load.Unit) {
			return "", load
		}
		if load.Name == "" { // as in "demand (kegs)"
			return field, routing.Load{Name: cmp.Or(loadNames[fold(load.Unit)].field, strings.ToLower(load.Unit))}
		}
	}
	if known, ok := loadNames[fold(load.Name)]; ok {
		load.Name = known.field
		return cmp.Or(field, demand), load
	}
	if load.Name != "" {
		return "", load // such as "pickup date"
	}
	return field, load
}

func isMoney(unit string) bool {
	return slices.Contains([]string{"€", "$", "£", "eur", "usd", "gbp", "chf"}, strings.ToLower(unit))
}

// mapLoads finds the columns of demands and pickups, and lists the loads in the order of the demands.
func (t *table) mapLoads() {
	positions := map[string][]int{demand: t.loadColumns(demand), pickup: t.loadColumns(pickup)}
	for _, field := range []string{demand, pickup} {
		for n := range t.byHand[field] {
			delete(t.columns, numbered(field, -1-n))
		}
		for _, i := range positions[field] {
			t.addLoad(field, i)
		}
	}
}

func (t *table) addLoad(field string, position int) {
	title := t.heading(position)
	_, load := parseLoad(title)
	k := slices.IndexFunc(t.loads, func(other routing.Load) bool { return other.Name == load.Name })
	// A lone load is also the one picked up, unless both headers name loads and they differ.
	if field == pickup && len(t.loads) == 1 && (load.Name == "" || t.byHand[pickup] != nil && !t.columns.has(numbered(pickup, 0))) {
		k = 0
	}
	switch {
	case k < 0 && field == pickup && len(t.loads) > 0 && (load.Name == "" || t.loads[0].Name == ""):
		t.faults.AddRow(t.header.line, title, `it is unclear which load is picked up: name it alike in both columns, as in "weight" and "pickup weight"`)
		return
	case k < 0:
		k, t.loads = len(t.loads), append(t.loads, load)
	case t.columns.has(numbered(field, k)):
		t.refuseRepeat(position, field, t.columns[numbered(field, k)])
		return
	case unitsDiffer(load, t.loads[k]):
		t.faults.AddRow(t.header.line, title, "the demand is in %s: give the pickup in that unit too", document.Quote(t.loads[k].Unit))
	}
	t.columns[numbered(field, k)] = position
}

func unitsDiffer(a, b routing.Load) bool {
	return a.Unit != "" && b.Unit != "" && fold(a.Unit) != fold(b.Unit)
}

// vagueLoad is a header that may as well hold money, a yes or a no.
var vagueLoad = setOf("amount load units anzahl aantal collect collection returns")

// loadColumns lists a field's columns: those that the options name, or else those whose headers say so.
func (t *table) loadColumns(field string) []int {
	var plain, vague []int
	for n := range t.byHand[field] {
		if i, found := t.columns[numbered(field, -1-n)]; found {
			plain = append(plain, i)
		}
	}
	for i, title := range t.header.cells {
		its, _ := parseLoad(title)
		if t.computed != nil { // an export's loads may have any name
			its, _, _ = strings.Cut(title, "_")
		}
		if its != field || t.columns.uses(i) || t.byHand[field] != nil {
			continue
		}
		// A template's empty column is no load beside one that is filled in.
		if cells := t.rows.sample(i); len(cells) == 0 || vagueLoad[headerKey(title)] && mostly(cells, isNumber) {
			vague = append(vague, i)
		} else if !vagueLoad[headerKey(title)] {
			plain = append(plain, i)
		}
	}
	if plain == nil && len(vague) > 0 {
		if filled := slices.IndexFunc(vague, func(i int) bool { return len(t.rows.sample(i)) > 0 }); filled >= 0 || field == demand {
			return vague[max(0, filled):][:1]
		}
	}
	return plain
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

// amounts reads a row's demand, pickup or capacity of each load; nil if all the cells are empty.
func (e entry) amounts(field string) []float64 {
	var amounts []float64
	for k := range e.loads {
		if amount, ok := e.quantity(numbered(field, k)); ok {
			if amounts == nil {
				amounts = make([]float64, len(e.loads))
			}
			amounts[k] = amount
		}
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
	r.faults.AddOption("capacity", "the file has %d loads: give a number for each, with commas between (%s); %s",
		count, cmp.Or(strings.Join(names, ", "), "in the order of the demands"),
		r.either("in a table, the map option can also choose one as demand=HEADER", "or keep only one column as “Delivery”"))
}
