package importer

import (
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// Options supply what a file lacks, or override what it says. A nil or empty field is not given.
type Options struct {
	// Kind says what a table describes. If empty, the headers do.
	Kind string
	// Own has the options that belong to one kind, as they were typed.
	Own map[string]string

	// Depot is latitude and longitude, or x and y where the table has those.
	Depot *[2]float64
	// Capacity has a number for each load.
	Capacity []float64
	Vehicles *int
	// Map gives the header of the column that holds a field; for demand and pickup, one for each load.
	Map      map[string][]string
	Rounding string
	DemandCV *float64
	TravelCV *float64
	// Fleet is an instance whose depots and vehicles are to be reused.
	Fleet *routing.Instance
	TableOptions
	// Extract has the streets of an area; nil if there is none.
	Extract *extract.Network

	// Geocoded is what a geocoder has said of the Addresses of a Survey; nil if there is no geocoder.
	Geocoded geocode.Answers
	// OnPage words remedies for the preview page, which has controls in place of options.
	OnPage bool
}

// ParseOptions reads options that are named as the flags, without the leading dashes.
// An empty value is not given. It returns document.Faults.
func ParseOptions(values url.Values) (Options, error) {
	var options Options
	var faults document.Faults
	parsers := options.parsers()
	for _, name := range slices.Sorted(maps.Keys(values)) {
		parse, known := parsers[name]
		if !known {
			faults.AddOption(name, "there is no such option: use %s", document.Choices(slices.Sorted(maps.Keys(parsers))))
			continue
		}
		given := slices.DeleteFunc(slices.Clone(values[name]), func(v string) bool { return strings.TrimSpace(v) == "" })
		if len(given) > 1 && !isRepeatable(name) {
			faults.AddOption(name, "it is given %d times: give it once", len(given))
			continue
		}
		for _, value := range given {
			if remedy := parse(strings.TrimSpace(value)); remedy != "" {
				faults.AddOption(name, "%s cannot be used: %s", document.Quote(value), remedy)
			}
		}
	}
	return options, faults.Err()
}

// parsers has, for each option, a function that sets it, or else returns the remedy.
func (o *Options) parsers() map[string]func(string) string {
	parsers := map[string]func(string) string{
		"kind":      oneOf(&o.Kind, Kinds()...),
		"depot":     o.setDepot,
		"capacity":  o.setCapacity,
		"vehicles":  o.setVehicles,
		"map":       o.addMapping,
		"rounding":  oneOf(&o.Rounding, "none", "nearest", "tenth", "down"),
		"demand-cv": func(text string) string { return setCV(&o.DemandCV, text) },
		"travel-cv": func(text string) string { return setCV(&o.TravelCV, text) },
	}
	maps.Copy(parsers, o.TableOptions.parsers())
	for _, k := range readers() {
		for _, name := range k.takes {
			if parsers[name] == nil && name != "fleet" { // that is no text, and the caller sets it
				parsers[name] = func(text string) string { o.setOwn(name, text); return "" }
			}
		}
	}
	return parsers
}

func (o *Options) setOwn(name, text string) {
	if o.Own == nil {
		o.Own = map[string]string{}
	}
	o.Own[name] = text
}

// named lists the options that are given, but for kind, map and encoding.
func (o *Options) named() []string {
	given := map[string]bool{
		"depot": o.Depot != nil, "capacity": o.Capacity != nil, "vehicles": o.Vehicles != nil, "fleet": o.Fleet != nil,
		"rounding": o.Rounding != "", "demand-cv": o.DemandCV != nil, "travel-cv": o.TravelCV != nil,
	}
	maps.DeleteFunc(given, func(_ string, is bool) bool { return !is })
	return slices.Concat(slices.Sorted(maps.Keys(given)), o.given(), slices.Sorted(maps.Keys(o.Own)))
}

func (o *Options) setDepot(text string) string {
	at, ok := parsePoint(text)
	if !ok {
		return "give latitude and longitude with decimal points, such as 52.52,13.40"
	}
	o.Depot = &at
	return ""
}

func (o *Options) setCapacity(text string) string {
	for part := range strings.FieldsFuncSeq(text, isListSeparator) {
		capacity, ok := parseNumber(part)
		if !ok || capacity <= 0 {
			o.Capacity = nil
			break
		}
		o.Capacity = append(o.Capacity, capacity)
	}
	if o.Capacity == nil {
		return "give what one vehicle carries, as a number above 0 in the unit of the demands; for several loads, a number each, such as 900,8"
	}
	return ""
}

func (o *Options) setVehicles(text string) string {
	count, err := strconv.Atoi(text)
	if err != nil || count < 1 {
		return "give a whole number from 1, or leave it out for as many as needed"
	}
	o.Vehicles = &count
	return ""
}

func (o *Options) addMapping(text string) string {
	field, header, _ := strings.Cut(text, "=")
	field, header = strings.TrimSpace(field), strings.TrimSpace(header)
	var known []string
	for _, k := range readers() {
		known = append(known, slices.DeleteFunc(slices.Clone(k.fields), func(name string) bool { return slices.Contains(known, name) })...)
	}
	if !slices.Contains(known, field) || header == "" {
		return "give FIELD=HEADER, where FIELD is " + document.Choices(known)
	}
	if o.Map[field] != nil && !takesSeveral(field) {
		return field + " is mapped already: map it once"
	}
	if o.Map == nil {
		o.Map = map[string][]string{}
	}
	o.Map[field] = append(o.Map[field], header)
	return ""
}

func setCV(target **float64, text string) string {
	cv, ok := parseCV(text)
	if !ok {
		return cvRemedy
	}
	*target = &cv
	return ""
}

// refuseTableOptions refuses the options that only a customer table can honour.
func (r *reading) refuseTableOptions(format string) {
	if r.options.Depot != nil {
		r.faults.AddOption("depot", "the file is %s, which names its own depot: leave this out", format)
	}
	r.refuseColumnOptions("the file is " + format)
}

func (r *reading) refuseColumnOptions(input string) {
	if len(r.options.Map) > 0 {
		r.faults.AddOption("map", "%s, which has no columns to map: leave this out", input)
	}
	for _, option := range r.options.given() {
		r.faults.AddOption(option, "%s, and this is for tables: leave it out", input)
	}
}

// applyOptions applies the options that hold for every format.
func (r *reading) applyOptions(in *routing.Instance) {
	if r.options.Rounding != "" {
		in.Travel.Rounding = r.options.Rounding
	}
	r.applyFleet(in)
	if r.options.DemandCV == nil && r.options.TravelCV == nil {
		return
	}
	if in.Variation == nil {
		in.Variation = new(uncertainty.Variation)
	}
	if cv := r.options.DemandCV; cv != nil {
		in.Variation.Demand = logNormal(document.Numbers{All: *cv})
	}
	if cv := r.options.TravelCV; cv != nil {
		in.Variation.Travel = logNormal(document.Numbers{All: *cv})
	}
	if *in.Variation == (uncertainty.Variation{}) {
		in.Variation = nil
	}
}

func (r *reading) applyFleet(in *routing.Instance) {
	const several = "the file has %d %s: change them in the instance document, and leave this out"
	types := in.Vehicles
	switch {
	case r.options.Capacity == nil:
	case len(types) > 1 && slices.ContainsFunc(types, func(v routing.Vehicle) bool { return v.Capacity != nil }):
		r.faults.AddOption("capacity", several, len(types), "types of vehicle")
	default:
		r.checkCapacity(in.Loads, len(types[0].Capacity))
		for k := range types {
			types[k].Capacity = slices.Clone(r.options.Capacity)
		}
	}
	if count := r.options.Vehicles; count != nil {
		if len(types) > 1 {
			r.faults.AddOption("vehicles", several, len(types), "types of vehicle")
		}
		types[0].Count = new(*count)
	}
}

// logNormal returns the law with this spread, or nil if there is no spread.
func logNormal(cv document.Numbers) *uncertainty.Law {
	if cv.All == 0 && !slices.ContainsFunc(cv.Each, func(v float64) bool { return v > 0 }) {
		return nil
	}
	return &uncertainty.Law{Law: uncertainty.LogNormal, CV: &cv}
}
