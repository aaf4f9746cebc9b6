package importer

import (
	"fmt"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// address joins the parts of a row's address.
func (e entry) address() string {
	var parts []string
	for n := 0; e.columns.has(numbered(address, n)); n++ {
		part := strings.Join(strings.Fields(e.text(numbered(address, n))), " ")
		m, _ := stopWords.lookUp(e.heading(e.columns[numbered(address, n)]))
		if m.field == "house" && len(parts) > 0 && part != "" {
			parts[len(parts)-1] += " " + part
		} else if part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, ", ")
}

// geocode places a row by what the geocoder has said of its address.
func (e entry) geocode() (lat, lon *float64) {
	query := e.address()
	e.addresses = append(e.addresses, query)
	matches, asked := e.options.Geocoded[query]
	switch {
	case !asked:
		e.unasked = append(e.unasked, e.line)
	case len(matches) == 0:
		e.faults.AddRow(e.line, e.heading(e.columns[numbered(address, 0)]), "%s%s was not found: correct the address, or %s", e.label(), document.Quote(query),
			e.either("give the stop's coordinates", "place the stop on the map"))
	default:
		e.geocoded++
		if why := geocode.Doubt(matches); why != "" {
			e.doubt(e.line, Problem{Message: fmt.Sprintf("Placed at %s, but %s.", document.Quote(matches[0].Label), why), Moves: movesTo(matches)})
			e.doubtful = append(e.doubtful, fmt.Sprintf("row %d (%s: %s)", e.line, document.Quote(query), why))
		}
		return new(matches[0].Lat), new(matches[0].Lon)
	}
	return nil, nil
}

func movesTo(matches []geocode.Match) []Move {
	moves := []Move{{"It is right", [2]float64{matches[0].Lat, matches[0].Lon}}}
	for _, match := range matches[1:] {
		moves = append(moves, Move{"Take " + document.Quote(match.Label), [2]float64{match.Lat, match.Lon}})
	}
	return moves
}

// reportAddresses sums up the rows that have an address in place of coordinates.
func (t *table) reportAddresses() {
	switch n := len(t.unasked); {
	case n > 0 && t.options.Geocoded == nil:
		t.faults.Add("coordinates", "there is only an address in %s, and planning needs coordinates: add latitude and longitude columns, "+
			"from your order system or a batch geocoding service, or %s", listLines(t.unasked),
			t.either("name a Nominatim server with --geocoder", "place each stop on the map. Whoever runs this server can also give it a geocoder (--geocoder)"))
	case n > 0:
		t.faults.Add("coordinates", "the addresses of %d %s are not looked up yet: %s", n, plural(n, "row"),
			t.either("send the file again to go on, as the answers so far are kept", "wait for the search to end"))
	}
	if t.geocoded > 0 {
		t.warn("Placed %d %s by address.", t.geocoded, plural(t.geocoded, "row"))
	}
	if len(t.doubtful) > 0 {
		t.warn("Check the addresses whose match is doubtful: %s.", listSome(t.doubtful, "; "))
	}
}
