package importer

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A yard gathers the depots and the vehicles, from wherever the files and the options give them.
type yard struct {
	*reading
	stops  *table
	depots []routing.Depot
	fleet  []posting
	// unlisted is what the vehicles call the one depot, where no table lists it.
	unlisted string
}

// A posting is a type of vehicle with its depots, by their positions: their ids are settled last.
type posting struct {
	routing.Vehicle
	start, end int // end is -1 where the vehicle's End says it all
}

// depotTable maps a table of depots, if there is one.
func (r *reading) depotTable(s *sheet, stops *table) *table {
	if s == nil {
		return nil
	}
	defer r.within(s.source)()
	t := r.newTable(s, "depot", stopWords)
	if t == nil {
		return nil
	}
	t.unplaced = stops.unplaced
	t.mapPlaces()
	if t.columns.has("kind") {
		r.dropRows(s, "as no depot", func(r row) bool { return !depotWords[headerKey(entry{t, r}.text("kind"))] })
	}
	for field := range t.columns {
		if name, _, _ := strings.Cut(field, " "); slices.Contains([]string{demand, pickup, "service", "parking", "priority", "vehicles", "demand_cv"}, name) {
			delete(t.columns, field)
		}
	}
	t.warnOfUnused()
	return t
}

func (t *table) warnOfUnused() {
	if unused := slices.DeleteFunc(t.spareColumns(), t.columns.uses); len(unused) > 0 {
		t.warn("Columns not used: %s.", t.quoteColumns(unused))
	}
}

// takeDepotRows takes the depots out of a table of stops: the rows that say so, and one that is called so and wants nothing.
func (t *table) takeDepotRows() grid {
	defer t.within(t.source)()
	var depots grid
	t.rows = slices.DeleteFunc(t.rows, func(r row) bool {
		e := entry{t, r}
		called := depotWords[fold(e.text("id"))] || depotWords[fold(e.text("name"))]
		byName := called && e.wantsNothing() && (t.options.Depot == nil || len(t.loads) > 0)
		if !depotWords[headerKey(e.text("kind"))] && !byName {
			return false
		}
		depots = append(depots, r)
		return true
	})
	if len(depots) > 0 && t.computed == nil {
		t.warn("Read %s as a depot, not as a stop.", listLines(linesOf(depots)))
	}
	if len(t.rows) == 0 && len(depots) > 0 {
		t.faults.Add("file", "it has depots and no stops: add a row for each stop")
	} else if len(t.rows) > routing.MaxStops {
		t.refuseLength(t.subject)
		t.rows = nil
	}
	t.survey.depotRows = depots
	return depots
}

func (e entry) wantsNothing() bool {
	for k := range e.loads {
		if strings.Trim(e.text(numbered(demand, k))+e.text(numbered(pickup, k)), "0.,") != "" {
			return false
		}
	}
	return true
}

func (y *yard) readDepots(t *table, rows grid) {
	defer y.within(t.source)()
	for _, r := range rows {
		e := entry{t, r}
		if !e.isWhole() {
			continue
		}
		depot := routing.Depot{Place: e.place()}
		if windows := e.windows(); len(windows) > 1 {
			e.faults.AddRow(e.line, "", "%sa depot has one window: give its first opening and its last close", e.label())
		} else if len(windows) == 1 {
			depot.Window = &windows[0]
		}
		if depot.ID != "" && y.depotNamed(depot.ID) >= 0 {
			e.refuse("id", "is the id of another depot too: give each its own")
		}
		y.depots = append(y.depots, depot)
	}
	if t != y.stops {
		t.reportAddresses()
	}
}

func (y *yard) depotNamed(name string) int {
	return slices.IndexFunc(y.depots, func(d routing.Depot) bool { return strings.EqualFold(d.ID, name) || strings.EqualFold(d.Name, name) })
}

// applyDepotOption supplies the depot, or moves the one that the files have. A matrix may bring its own.
func (y *yard) applyDepotOption(hasMatrix bool) {
	at, globe := y.options.Depot, y.stops.onGlobe()
	if fleet := y.options.Fleet; at == nil && fleet != nil && len(y.depots) == 0 {
		at = firstDepotOf(fleet)
	}
	switch {
	case at == nil && (len(y.depots) > 0 || hasMatrix):
	case at == nil && y.options.OnPage:
		y.faults.AddOption("depot", "click the map where the vehicles start, or type the coordinates")
	case at == nil && globe:
		y.faults.AddOption("depot", "a customer table does not say where the vehicles start: give the depot's latitude and longitude, such as 52.52,13.40")
	case at == nil:
		y.faults.AddOption("depot", "a customer table does not say where the vehicles start: give the depot's x and y, such as 0,0")
	case len(y.depots) > 1:
		y.faults.AddOption("depot", "the files have %d depots of their own: leave this out", len(y.depots))
	case globe && (math.Abs(at[0]) > 90 || math.Abs(at[1]) > 180):
		y.faults.AddOption("depot", "%g,%g is not on the globe: give latitude (-90 to 90), then longitude (-180 to 180)", at[0], at[1])
	default:
		if len(y.depots) == 0 {
			y.depots = []routing.Depot{{}}
		}
		place := routing.Place{ID: y.depots[0].ID, Name: y.depots[0].Name, X: new(at[0]), Y: new(at[1])}
		if globe {
			place.Lat, place.Lon, place.X, place.Y = place.X, place.Y, nil, nil
		}
		y.depots[0].Place = place
	}
}

// finish gives the depots and the vehicles ids that no stop has.
func (y *yard) finish(taken map[string]bool, matrices []*matrix) ([]routing.Depot, []routing.Vehicle) {
	if len(y.depots) == 0 {
		y.depots = []routing.Depot{{}}
	}
	taken[routing.OpenEnd] = true
	for i := range y.depots {
		depot := &y.depots[i]
		if len(y.depots) == 1 && depot.ID+depot.Name == "" && len(matrices) > 0 {
			depot.ID = matrices[0].spareLabel(y.survey.stops)
		}
		if depot.ID = cmp.Or(depot.ID, depot.Name, "depot"); taken[depot.ID] && depot.ID != "depot" {
			depot.ID = "depot-" + depot.ID
		}
		depot.ID = freeID(depot.ID, taken)
	}
	if y.fleet == nil {
		y.postUsualFleet(taken)
	}
	vehicles := make([]routing.Vehicle, len(y.fleet))
	for k, p := range y.fleet {
		p.Depot = y.depots[p.start].ID
		if p.end >= 0 && p.end != p.start {
			p.End = y.depots[p.end].ID
		}
		vehicles[k] = p.Vehicle
	}
	return y.depots, vehicles
}

// postUsualFleet makes a fleet where no table lists one: the types that the stops allow, or else a van at each depot.
func (y *yard) postUsualFleet(taken map[string]bool) {
	types := y.stops.types
	for _, name := range types {
		y.fleet = append(y.fleet, posting{routing.Vehicle{ID: name}, 0, -1})
	}
	if len(types) > 0 {
		y.warn("The fleet is the types that the stops allow (%s), all alike and based at %s: give each its own capacity, count and costs.",
			listSome(types, ", "), document.Quote(y.depots[0].ID))
		return
	}
	for i, depot := range y.depots {
		name := "van"
		if len(y.depots) > 1 {
			name += "-" + depot.ID
		}
		y.fleet = append(y.fleet, posting{routing.Vehicle{ID: freeID(name, taken)}, i, -1})
	}
}

// openDepots gives each depot that has no hours a working day, which also covers the vehicles' shifts.
func openDepots(in *routing.Instance) {
	for i := range in.Depots {
		depot := &in.Depots[i]
		if depot.Window != nil {
			continue
		}
		if in.Travel.Metric == routing.Matrix {
			depot.Window = dayAround(in.Stops, func(stop int) float64 {
				if minutes := in.Travel.Time[i][len(in.Depots)+stop]; !math.IsInf(minutes, 0) {
					return minutes
				}
				return 0
			})
		} else {
			depot.Window = workingDay(depot.Place, in.Stops)
		}
		for _, vehicle := range in.Vehicles {
			if shift := vehicle.Shift; shift != nil {
				depot.Window = &routing.Window{min(depot.Window[0], shift[0]), max(depot.Window[1], shift[1])}
			}
		}
	}
}
