package importer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A table is a sheet whose columns have a meaning.
type table struct {
	*reading
	*sheet
	corrections
	findings
	subject string // what a row is: a stop, a depot or a vehicle
	columns columns
	// ownFields are those of a roster or a layer.
	ownFields []string
	loads     []routing.Load
	marks     map[string]cell.Mark
	units     map[string]string
	// unplaced says that rows need no coordinates, since a matrix gives the travel.
	unplaced bool
	// carried are the columns that go into the instance as they are.
	carried []int
	// computed marks the columns of an exported plan that hold its results.
	computed map[int]bool
	// types are the vehicles that rows may name: those of the fleet's table if fleetListed, and else those named so far.
	types       []string
	typeAt      map[string]int
	fleetListed bool
}

// findings are what reading a table's rows shows, beside faults. Maps go by the row's line.
type findings struct {
	doubts map[int][]Problem
	// swappable gives the coordinates that an exchange would give, and reversed the field that closes a window too early.
	swappable    map[int][2]float64
	reversed     map[int]string
	looksSwapped bool
	// unasked are the rows whose address the geocoder has not answered, and doubtful words each uncertain answer.
	unasked  []int
	doubtful []string
	geocoded int
}

func (f *findings) doubt(line int, problem Problem) { f.doubts[line] = append(f.doubts[line], problem) }

// newTable finds a sheet's header. It returns nil after a fault.
func (r *reading) newTable(s *sheet, subject string, words vocabulary) *table {
	// Titles, totals and the depots of an exported plan are rows too, so the exact count comes later.
	if len(s.rows) > 2*routing.MaxStops {
		r.refuseLength(subject)
		return nil
	}
	if r.findHeader(s, words.knows); len(s.header.cells) > routing.MaxColumns {
		r.faults.Add("file", "it has more than %d columns: leave out those that are not needed", routing.MaxColumns)
		return nil
	}
	return &table{
		reading: r, sheet: s, subject: subject, columns: columns{}, marks: map[string]cell.Mark{}, units: map[string]string{}, typeAt: map[string]int{},
		findings: findings{doubts: map[int][]Problem{}, swappable: map[int][2]float64{}, reversed: map[int]string{}},
	}
}

func (r *reading) refuseLength(subject string) {
	r.faults.Add("file", "it has more than %d %ss: split it by depot or by region", routing.MaxStops, subject)
}

// mapPlaces gives the columns of a table of stops or depots their meanings, and drops the rows that are neither.
func (t *table) mapPlaces() {
	t.mapByHand()
	t.mapExport()
	if t.ownFields = namesOf(t.layer.fields); t.layer.kind == "" {
		t.mapRoutes()
	}
	t.mapByHeader(t.layer.words)
	if t.layer.mapMore != nil {
		t.layer.mapMore(t)
	}
	t.mapLoads()
	t.chooseCoordinates()
	t.mapByContent()
	t.requireCoordinates()
	t.dropTotals(t.sheet, func(r row) bool {
		e := entry{t, r}
		return e.isLocated() || e.address() != "" && len(r.filled()) > 1
	})
}

// carryColumns keeps the planner's own columns for the exports, and names those that have no meaning here.
func (t *table) carryColumns() (headers []string) {
	t.carried = slices.DeleteFunc(t.spareColumns(), func(i int) bool { return t.computed[i] })
	var unused []int
	for _, i := range t.carried {
		headers = append(headers, t.heading(i))
		if field := t.columns.fieldAt(i); field == "" || field == address && t.hasCoordinates() && !t.options.OnPage {
			unused = append(unused, i)
		}
	}
	if len(unused) > 0 {
		t.warn("Columns not used for planning, and carried through to the exports: %s.%s", t.quoteColumns(unused),
			t.either(" To use one, rename it or name it with the map option.", ""))
	}
	return headers
}

func (t *table) stops() []routing.Stop {
	stops := make([]routing.Stop, len(t.rows))
	for i, cells := range t.rows {
		stops[i] = entry{t, cells}.stop()
	}
	t.reportAddresses()
	return stops
}

// variation reads the stops' own spreads. The demand-cv option is used up on the stops that have none.
func (t *table) variation() *uncertainty.Variation {
	if !t.columns.has("demand_cv") {
		return nil
	}
	each := make([]float64, len(t.rows))
	if t.options.DemandCV != nil {
		each = slices.Repeat([]float64{*t.options.DemandCV}, len(t.rows))
	}
	own := 0
	for i, cells := range t.rows {
		if cv, ok := (entry{t, cells}).value("demand_cv", parseCV, "is not a spread: "+cvRemedy); ok {
			each[i] = cv
			own++
		}
	}
	if t.options.DemandCV != nil && own == len(t.rows) {
		t.warn("Every %[1]s has its own demand variation in the file, so the one given for all %[1]ss changes nothing.", t.subject)
	}
	t.options.DemandCV = nil
	if law := logNormal(document.Numbers{Each: each}); law != nil {
		return &uncertainty.Variation{Demand: law}
	}
	return nil
}

func (t *table) nameStops(stops []routing.Stop) map[string]bool {
	ids := make([]*string, len(stops))
	for i := range stops {
		ids[i] = &stops[i].ID
	}
	return t.nameRows(ids)
}

// nameRows gives each row without an id its position, tells repeated ids apart, and returns all the ids.
func (t *table) nameRows(ids []*string) map[string]bool {
	taken := map[string]bool{}
	for _, id := range ids {
		taken[*id] = true
	}
	var repeats []string
	firstLine, uses := map[string]int{}, map[string]int{}
	for i := range ids {
		id, line := *ids[i], t.rows[i].line
		if uses[id]++; id == "" {
			*ids[i] = freeID(fmt.Sprint(i+1), taken)
		} else if uses[id] > 1 {
			*ids[i] = freeID(fmt.Sprintf("%s-%d", id, uses[id]), taken)
			repeat := fmt.Sprintf("%s is the id of row %d too, so this %s is %s", document.Quote(id), firstLine[id], t.subject, document.Quote(*ids[i]))
			t.doubt(line, Problem{Column: t.columns["id"] + 1, Message: repeat + "."})
			repeats = append(repeats, fmt.Sprintf("row %d: %s", line, repeat))
		}
		firstLine[id] = cmp.Or(firstLine[id], line)
	}
	if len(repeats) > 0 {
		t.warn("Some ids are repeated, and each row is kept as a %s of its own: %s.", t.subject, listSome(repeats, "; "))
	}
	if taken[""] && t.columns.has("id") {
		t.warn("Some rows have no id, and were given their position in the table as one.")
	}
	return taken
}

// freeID takes the wanted id, or else the first of wanted-2, wanted-3, ... that is free.
func freeID(wanted string, taken map[string]bool) string {
	id := wanted
	for n := 2; taken[id]; n++ {
		id = fmt.Sprintf("%s-%d", wanted, n)
	}
	taken[id] = true
	return id
}
