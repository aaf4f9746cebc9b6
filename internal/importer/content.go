package importer

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func isTimeField(field string) bool {
	name := strings.TrimRight(field, "23")
	return name == "opens" || name == "closes" || name == "window"
}

func isNumber(text string) bool {
	_, ok := cell.Number(text, cell.Point)
	return ok
}

// isPosition reports two coordinates in one cell. Two whole numbers are more likely something else.
func isPosition(text string) bool {
	lat, lon, ok := cell.Position(text, false)
	return ok && max(math.Abs(lat), math.Abs(lon)) <= 180 && lat != math.Trunc(lat) && lon != math.Trunc(lon) && !isNumber(text)
}

// isDegrees reports one coordinate with at least so many decimals.
func isDegrees(text string, decimals int) bool {
	value, axis, ok := cell.Degrees(text)
	mark := strings.LastIndexAny(text, ".,")
	return ok && math.Abs(value) <= 180 && (mark >= 0 && len(text)-mark > decimals || axis != 0 && strings.Contains(text, "°"))
}

func looksLikeDegrees(text string) bool {
	return strings.ContainsAny(text, "0123456789") && (isDegrees(text, 2) || isPosition(text))
}

func isWindow(text string) bool {
	ranges := cell.Ranges(text)
	return len(ranges) > 0 && (cell.IsTime(ranges[0][0]) || cell.IsTime(ranges[0][1]))
}

// suits reports whether a column's cells could be those of a field. It decides for headers that may mean other things.
func suits(field string, cells []string) bool {
	// One bad cell in two must still be reported as such.
	half := func(holds func(string) bool) bool { return 2*count(cells, holds) >= len(cells) }
	switch strings.TrimRight(field, "23") {
	case "opens", "closes":
		return half(func(text string) bool { return cell.IsTime(text) || isNumber(text) })
	case "window":
		return half(func(text string) bool { return cell.Ranges(text) != nil })
	case "service", "parking":
		return half(func(text string) bool { _, ok := cell.Duration(text, 1, cell.Point); return ok })
	case "lat", "lon":
		return mostly(cells, func(text string) bool { return isDegrees(text, 2) })
	case "coordinates":
		return len(cells) > 0 && half(isPosition)
	case "demand_cv":
		return mostly(cells, func(text string) bool { _, ok := parseCV(text); return ok })
	case "count":
		return half(isNumber)
	case "kind":
		return slices.ContainsFunc(cells, func(text string) bool { return depotWords[headerKey(text)] })
	}
	return true
}

// open lists the columns that have no meaning yet, and whose cells mostly pass a test.
func (t *table) open(holds func(string) bool) []int {
	var positions []int
	for i := range t.header.cells {
		if !t.columns.uses(i) && mostly(t.rows.sample(i), holds) {
			positions = append(positions, i)
		}
	}
	return positions
}

// closedHours heads a range of times that is the opposite of a window.
var closedHours = regexp.MustCompile(`break|lunch|closed|pause|mittag|geschlossen|ferme|cerrado|descanso|gesloten|pauze|pausa|chius|fechado|shift|\bnot?\b`)

// mapByContent finds by their cells the columns that no header names, and says so.
func (t *table) mapByContent() {
	var guessed []string
	take := func(field string, position int) {
		t.columns[field] = position
		guessed = append(guessed, fmt.Sprintf("%s as %s", document.Quote(t.heading(position)), t.columns.fieldAt(position)))
	}
	if !t.hasCoordinates() && !t.columns.has("x") && !t.columns.has("y") {
		t.guessCoordinates(take)
	}
	// Where not even the coordinates have known headers, the other headers say nothing either.
	foreign := len(guessed) > 0 && count(t.header.cells, stopWords.knows) < 2
	if !slices.ContainsFunc([]string{"window", "opens", "closes"}, t.columns.has) {
		windows := slices.DeleteFunc(t.open(isWindow), func(i int) bool { return closedHours.MatchString(fold(t.heading(i))) })
		if times := t.open(cell.IsTime); len(windows) == 1 {
			take("window", windows[0])
		} else if foreign && len(times) == 2 {
			take("opens", times[0])
			take("closes", times[1])
		}
	}
	if foreign {
		t.guessLabelsAndDemand(take)
	}
	if len(guessed) > 0 {
		t.warn("Some columns were recognised by their content: %s. If that is wrong, %s.", strings.Join(guessed, ", "),
			t.either("say what they hold with the map option", "choose what they hold"))
	}
}

func (t *table) guessCoordinates(take func(string, int)) {
	degrees := t.open(func(text string) bool { return isDegrees(text, 4) })
	if len(degrees) < 2 {
		degrees = t.open(func(text string) bool { return isDegrees(text, 2) })
	}
	switch both := t.open(isPosition); {
	case t.columns.has("lat") || t.columns.has("lon"):
		if len(degrees) == 1 && t.columns.has("lat") {
			take("lon", degrees[0])
		} else if len(degrees) == 1 {
			take("lat", degrees[0])
		}
	case len(both) == 1:
		take("coordinates", both[0])
	case len(degrees) == 2 && degrees[1] == degrees[0]+1:
		lat, lon := degrees[0], degrees[1]
		if first, second := t.middle(lat), t.middle(lon); math.Abs(first) > 90 || t.nearDepot(second, first) && !t.nearDepot(first, second) {
			lat, lon = lon, lat
		}
		take("lat", lat)
		take("lon", lon)
	}
}

func (t *table) guessLabelsAndDemand(take func(string, int)) {
	isCode := func(text string) bool {
		return strings.ContainsAny(text, "0123456789") && !strings.ContainsAny(text, " .,")
	}
	if !t.columns.has("id") && slices.Contains(t.open(isCode), 0) && t.isUnique(0) {
		take("id", 0)
	}
	if words := t.open(func(text string) bool { return isWords(row{cells: []string{text}}) }); len(words) > 0 && !t.columns.has("name") {
		take("name", words[0])
	}
	isAmount := func(text string) bool { return isNumber(text) && len(text) < 5 }
	if amounts := t.open(isAmount); len(amounts) == 1 && len(t.loads) == 0 {
		take(numbered(demand, 0), amounts[0])
		t.loads = []routing.Load{{}}
	}
}

// values returns a sample of a column's coordinates, in order.
func (t *table) values(position int) []float64 {
	var values []float64
	for _, text := range t.rows.sample(position) {
		if value, _, ok := cell.Degrees(text); ok {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	return values
}

func (t *table) middle(position int) float64 {
	if values := t.values(position); len(values) > 0 {
		return values[len(values)/2]
	}
	return 0
}

func (t *table) nearDepot(lat, lon float64) bool {
	const regionKm = 300
	depot := t.options.Depot
	return depot != nil && crowKm(routing.Place{Lat: &depot[0], Lon: &depot[1]}, routing.Place{Lat: &lat, Lon: &lon}) < regionKm
}

// xyAreDegrees reports that x and y are longitude and latitude, as GIS programs write them: fine
// decimals, close together and far from the origin. A depot among them as x,y says otherwise.
func (t *table) xyAreDegrees() bool {
	x, y := t.middle(t.columns["x"]), t.middle(t.columns["y"])
	decimals := 4
	if t.nearDepot(y, x) {
		decimals = 2
	} else if t.options.Depot != nil {
		return false
	}
	for _, position := range []int{t.columns["x"], t.columns["y"]} {
		values := t.values(position)
		if !mostly(t.rows.sample(position), func(text string) bool { return isDegrees(text, decimals) }) || values[len(values)*9/10]-values[len(values)/10] > 5 {
			return false
		}
	}
	return math.Abs(y) <= 90 && math.Hypot(x, y) > 10
}
