package extract

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/roads/pbf"
)

// The van, in metres, tonnes and km/h.
const (
	vanHeight   = 2.5
	vanWidth    = 2.0
	vanLength   = 6.0
	vanWeight   = 3.5
	vanTopSpeed = 110
)

// What the van loses, in seconds.
const (
	crossingDelay = 2
	signalDelay   = 8
	uTurnDelay    = 60
)

// shareOfLimit is how much of a speed limit traffic keeps up.
const shareOfLimit = 0.8

// A Class says how important a road is.
type Class uint8

// The classes, from the most important.
const (
	Motorway Class = iota
	Main
	Secondary
	Local
	Service
)

// A highway is a kind of road, with the van's km/h where no limit is mapped and at most.
type highway struct {
	class      Class
	usual, top float64
	// byLeave marks a road that is closed unless a tag opens it to motor vehicles.
	byLeave bool
}

var highways = map[string]highway{
	"motorway":       {Motorway, 95, vanTopSpeed, false},
	"motorway_link":  {Motorway, 45, 70, false},
	"trunk":          {Main, 75, 100, false},
	"trunk_link":     {Main, 40, 60, false},
	"primary":        {Main, 55, 80, false},
	"primary_link":   {Main, 30, 50, false},
	"secondary":      {Secondary, 45, 70, false},
	"secondary_link": {Secondary, 25, 45, false},
	"tertiary":       {Secondary, 35, 60, false},
	"tertiary_link":  {Secondary, 20, 40, false},
	"unclassified":   {Local, 25, 45, false},
	"residential":    {Local, 22, 30, false},
	"road":           {Local, 20, 30, false},
	"living_street":  {Local, 8, 15, false},
	"service":        {Service, 12, 20, false},
	"track":          {Service, 10, 20, true},
	"pedestrian":     {Service, 6, 10, true},
}

// vanModes are the keys that can speak of a van, the most specific first.
var vanModes = []string{"goods", "motorcar", "motor_vehicle", "vehicle"}

var (
	accessKeys      = append(slices.Clone(vanModes), "access")
	onewayKeys      = append(aboutVans("oneway:", ""), "oneway")
	restrictionKeys = append(aboutVans("restriction:", ""), "restriction")
	directedKeys    = [2][]string{aboutVans("", ":forward"), aboutVans("", ":backward")}

	allowing = []string{"yes", "permissive", "designated", "destination", "delivery", "customers"}
	denying  = []string{"no", "private", "permit", "agricultural", "forestry", "emergency", "psv", "bus", "taxi", "military", "restricted"}
	passable = []string{"", "no", "gate", "lift_gate", "swing_gate", "sliding_gate", "toll_booth", "border_control",
		"cattle_grid", "entrance", "sally_port", "height_restrictor", "arch", "kerb", "bump_gate", "coupure"}
	unpaved = []string{"unpaved", "gravel", "fine_gravel", "compacted", "dirt", "earth", "ground", "grass", "sand", "mud", "pebblestone"}
)

func aboutVans(prefix, suffix string) (keys []string) {
	for _, mode := range vanModes {
		keys = append(keys, prefix+mode+suffix)
	}
	return keys
}

// A road is what a way's tags mean for the van.
type road struct {
	// speed is in km/h, forward and backward; 0 where the van may not go.
	speed [2]float32
	class Class
	// noStopping marks motorways and tunnels, which serve no address.
	noStopping bool
}

// roadOf reports whether the van may drive a way, and how.
func roadOf(tags pbf.Tags) (road, bool) {
	kind, known := highways[tags.Get("highway")]
	if !known || tags.Get("area") == "yes" || tags.Get("impassable") == "yes" || tags.Get("smoothness") == "impassable" || !fits(tags) {
		return road{}, false
	}
	open := !kind.byLeave && tags.Get("service") != "emergency_access"
	// A bare access=yes on a track or a pedestrian street is about those whom it is meant for.
	if !kind.byLeave || tags.Get(vanModes...) != "" || tags.Get("access") == "delivery" {
		open = permits(tags, accessKeys, open)
	}
	r := road{class: kind.class, noStopping: kind.class == Motorway || tags.Get("tunnel") == "yes"}
	for direction, allowed := range directions(tags) {
		if allowed && permits(tags, directedKeys[direction], open) {
			r.speed[direction] = float32(speedOn(kind, tags, direction))
		}
	}
	return r, r.speed != [2]float32{}
}

// permits goes by the first of the keys that has a known value, and otherwise by the usual answer.
func permits(tags pbf.Tags, keys []string, usually bool) bool {
	for _, key := range keys {
		if value := tags.Get(key); value != "" && hasAny(value, allowing) {
			return true
		} else if value != "" && hasAny(value, denying) {
			return false
		}
	}
	return usually
}

// hasAny reads a value as a list, such as "agricultural;delivery".
func hasAny(value string, words []string) bool {
	for word := range strings.SplitSeq(value, ";") {
		if slices.Contains(words, strings.TrimSpace(word)) {
			return true
		}
	}
	return false
}

func directions(tags pbf.Tags) [2]bool {
	switch tags.Get(onewayKeys...) {
	case "yes", "true", "1":
		return [2]bool{true, false}
	case "-1", "reverse":
		return [2]bool{false, true}
	case "no", "false", "0", "alternating":
		return [2]bool{true, true}
	case "reversible":
		return [2]bool{}
	}
	junction := tags.Get("junction")
	return [2]bool{true, junction != "roundabout" && junction != "circular" && tags.Get("highway") != "motorway"}
}

func speedOn(kind highway, tags pbf.Tags, direction int) float64 {
	speed := kind.usual
	if limit := speedLimit(tags.Get([]string{"maxspeed:forward", "maxspeed:backward"}[direction], "maxspeed")); limit >= 1 {
		speed = min(shareOfLimit*limit, kind.top)
	}
	if slices.Contains(unpaved, tags.Get("surface")) || tags.Get("junction") == "roundabout" {
		speed = min(speed, 25)
	}
	return speed
}

// zones are the limits that values such as "FR:urban" stand for in most countries.
var zones = map[string]float64{
	"walk": 6, "living_street": 10, "zone20": 20, "zone30": 30, "urban": 50, "rural": 85,
	"nsl_single": 80, "nsl_dual": 96, "trunk": 100, "motorway": 125, "none": 140,
}

// speedLimit is in km/h, or 0 for a value that it cannot read.
func speedLimit(value string) float64 {
	value = value[strings.LastIndex(value, ":")+1:]
	if limit, known := zones[value]; known {
		return limit
	}
	return measure(value)
}

var quantity = regexp.MustCompile(`^(\d+(?:[.,]\d+)?) ?(mph|kg|lbs|st|ft|')? ?(\d+)?`)

// units turn a quantity into km/h, tonnes or metres.
var units = map[string]float64{"": 1, "mph": 1.609344, "kg": 0.001, "lbs": 0.00045359, "st": 0.907185, "ft": 0.3048, "'": 0.3048}

// measure reads values such as 3.5, "30 mph" and 7'6". Anything else is 0.
func measure(value string) float64 {
	match := quantity.FindStringSubmatch(value)
	if match == nil {
		return 0
	}
	number, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64)
	if inches, err := strconv.Atoi(match[3]); err == nil && match[2] == "'" {
		number += float64(inches) / 12
	}
	return number * units[match[2]]
}

func fits(tags pbf.Tags) bool {
	within := func(size float64, keys ...string) bool {
		limit := measure(tags.Get(keys...))
		return limit == 0 || size <= limit
	}
	return within(vanHeight, "maxheight", "maxheight:physical") && within(vanWidth, "maxwidth", "maxwidth:physical") &&
		within(vanLength, "maxlength") && within(vanWeight, "maxweight")
}

// blocks reports whether a node stops the van.
func blocks(tags pbf.Tags) bool {
	barrier := tags.Get("barrier")
	if barrier == "" {
		return false
	}
	return !fits(tags) || !permits(tags, accessKeys, slices.Contains(passable, barrier))
}

// A restriction forbids the turn from one way into another at a node, or every turn but that.
type restriction struct {
	from, via int64
	to        []int64
	only      bool
	// uTurn tells turning back from going on, where from and to are one way.
	uTurn bool
}

// restrictionsOf returns what a relation forbids the van, for each way that it comes from.
func restrictionsOf(relation pbf.Relation) (all []restriction) {
	rule := relation.Tags.Get(restrictionKeys...)
	r := restriction{only: strings.HasPrefix(rule, "only_"), uTurn: strings.HasSuffix(rule, "_u_turn")}
	if !strings.HasPrefix(relation.Tags.Get("type"), "restriction") || !r.only && !strings.HasPrefix(rule, "no_") ||
		strings.HasSuffix(rule, "_on_red") || hasAny(relation.Tags.Get("except"), append([]string{"delivery"}, vanModes...)) {
		return nil
	}
	var from, via []int64
	for _, member := range relation.Members {
		switch {
		case member.Role == "from" && member.Type == pbf.WayMember:
			from = append(from, member.ID)
		case member.Role == "to" && member.Type == pbf.WayMember:
			r.to = append(r.to, member.ID)
		case member.Role == "via" && member.Type == pbf.NodeMember:
			via = append(via, member.ID)
		}
	}
	if len(via) != 1 {
		return nil
	}
	for _, way := range from {
		r.from, r.via = way, via[0]
		all = append(all, r)
	}
	return all
}
