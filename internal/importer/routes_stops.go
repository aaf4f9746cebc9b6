package importer

import (
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A visitFinder tells which of an instance's places a row means, by id or else by name.
type visitFinder struct {
	ids map[string]bool
	// loose goes by ids and names in lower case. One that several places share gives "".
	loose map[string]string
	stops map[string]bool
	// visits counts the rows so far that have each id.
	visits map[string]int
}

func newVisitFinder(in *routing.Instance) *visitFinder {
	f := &visitFinder{ids: map[string]bool{}, loose: map[string]string{}, stops: map[string]bool{}, visits: map[string]int{}}
	for i, place := range in.Places() {
		f.ids[place.ID], f.stops[place.ID] = true, i >= len(in.Depots)
		for _, key := range []string{strings.ToLower(place.ID), strings.ToLower(place.Name)} {
			if other, taken := f.loose[key]; taken && other != place.ID {
				f.loose[key] = ""
			} else {
				f.loose[key] = place.ID
			}
		}
	}
	delete(f.loose, "")
	return f
}

// find returns "" after a fault.
func (f *visitFinder) find(e entry) string {
	field := "id"
	if e.text("event") == "reload" {
		field = "place"
	} else if !e.columns.has("id") {
		field = "name"
	}
	id := e.text(field)
	if bare := strings.TrimPrefix(id, "'"); !f.ids[id] && f.ids[bare] { // as an export guards against formulas
		id = bare
	}
	if !f.ids[id] || field == "name" {
		id = f.loose[strings.ToLower(id)]
	}
	f.visits[id]++
	// The importer tells the rows of a repeated id apart in this way.
	switch numbered := id + "-" + strconv.Itoa(f.visits[id]); {
	case id == "":
		e.refuse(field, "is not the id or the name of just one of the instance's stops: correct it, or remove the row")
	case f.visits[id] == 1 || !f.stops[id]:
		return id
	case f.stops[numbered] && f.visits[numbered] == 0:
		f.visits[numbered]++
		return numbered
	default:
		e.refuse(field, "is on an earlier row too: give each stop one row")
	}
	return ""
}
