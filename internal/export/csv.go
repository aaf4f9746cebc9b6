package export

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// byteOrderMark makes spreadsheets read the file as UTF-8.
const byteOrderMark = "\uFEFF"

func writeCSV(w io.Writer, instance solver.Instance, plan solver.Plan) error {
	in, isRouting := instance.(*routing.Instance)
	layout, hasRoutes := plan.Layout.(*routing.Layout)
	if !isRouting || !hasRoutes {
		return document.Refuse("format", "csv is for routing plans: give json")
	}
	events := newTimetable(in).events(plan, layout.Routes)
	globe := slices.ContainsFunc(events, func(e event) bool { return e.place.Lat != nil })
	s := sheet{globe: globe, loads: loadSuffixes(in, events)}
	s.pickups = slices.ContainsFunc(events, func(e event) bool { return e.pickup != nil })
	rows := [][]string{s.header()}
	for _, e := range events {
		rows = append(rows, s.row(e))
	}
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// A sheet lays events out in columns.
type sheet struct {
	globe, pickups bool
	loads          []string // the ending of each load's headers
}

func loadSuffixes(in *routing.Instance, events []event) []string {
	count := len(in.Loads)
	for _, e := range events {
		count = max(count, len(e.load), len(e.demand), len(e.pickup))
	}
	suffixes := make([]string, count)
	for k := range suffixes {
		switch {
		case k < len(in.Loads):
			suffixes[k] = strings.TrimSuffix("_"+in.Loads[k].Name+"_"+in.Loads[k].Unit, "_")
		case count > 1:
			suffixes[k] = fmt.Sprint("_", k+1)
		}
	}
	return suffixes
}

func (s sheet) header() []string {
	first, second := "x", "y"
	if s.globe {
		first, second = "lat", "lon"
	}
	header := []string{"route", "sequence", "event", "stop", "place", "name", first, second, "vehicle", "arrive", "start", "leave", "opens", "closes", "minutes_late"}
	for _, group := range s.groups(event{}) {
		for _, suffix := range s.loads {
			header = append(header, group.name+suffix)
		}
	}
	return append(header, "distance", "late_risk", "short_risk", "note")
}

func (s sheet) row(e event) []string {
	// Only a stop that is served has its id under "stop", so that a script can take that column as it is.
	stop, place := "", e.place.ID
	if e.kind == delivery {
		stop, place = place, ""
	}
	first, second := e.place.X, e.place.Y
	if s.globe {
		first, second = e.place.Lat, e.place.Lon
	}
	var opens, closes *float64
	if e.window != nil {
		opens, closes = &e.window[0], &e.window[1]
	}
	row := []string{
		position(e.route), position(e.sequence), e.kind, Text(stop), Text(place), Text(e.place.Name), number(first, 7), number(second, 7),
		Text(e.vehicle), s.time(e.arrive), s.time(e.start), s.time(e.leave), s.time(opens), s.time(closes), number(e.late, 2),
	}
	for _, group := range s.groups(e) {
		cells := make([]string, len(s.loads))
		for k := range group.amounts {
			cells[k] = number(&group.amounts[k], 6)
		}
		row = append(row, cells...)
	}
	return append(row, number(e.distance, 3), number(e.lateRisk, 4), number(e.shortRisk, 4), Text(e.note))
}

// A group has a column for each load.
type group struct {
	name    string
	amounts []float64
}

func (s sheet) groups(e event) []group {
	if s.pickups {
		return []group{{"demand", e.demand}, {"pickup", e.pickup}, {"load", e.load}}
	}
	return []group{{"demand", e.demand}, {"load", e.load}}
}

// time writes clock times on the globe, and minutes elsewhere.
func (s sheet) time(minutes *float64) string {
	if minutes == nil || !s.globe {
		return number(minutes, 2)
	}
	return Clock(*minutes)
}

// Clock writes minutes from midnight as a time of day, whose hours run past 24 into the next day.
func Clock(minutes float64) string {
	whole := int(math.Round(minutes))
	return fmt.Sprintf("%02d:%02d", whole/60, whole%60)
}

func position(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

func number(value *float64, decimals int) string {
	if value == nil {
		return ""
	}
	scale := math.Pow10(decimals)
	return strconv.FormatFloat(math.Round(*value*scale)/scale+0, 'f', -1, 64) // adding 0 turns -0 into 0
}

// Text keeps a spreadsheet from running a user's text as a formula.
func Text(cell string) string {
	if strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t\r\n") == 0 {
		return "'" + cell
	}
	return cell
}
