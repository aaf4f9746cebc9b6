package importer

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A network gathers the junctions of a table of streets. They go by their ids or, with none, by where they are.
type network struct {
	*table
	// corners read each end's coordinates, as a table of places would. They are nil if it has no such columns.
	corners [2]*table
	globe   bool

	nodes []arc.Node
	index map[string]int
	// lengths has one for each street, in the table's own unit.
	lengths []float64
	// moved are the rows that put a junction far from where an earlier row has it.
	moved []int
}

var streetEnds = [2]string{"from", "to"}

// newNetwork settles how the table says where its streets end. It returns nil after a fault.
func newNetwork(t *table) *network {
	n := &network{table: t, index: map[string]int{}}
	has := t.columns.has
	for _, axes := range [][2]string{{"x", "y"}, {"lat", "lon"}} {
		fields := []string{"from_" + axes[0], "from_" + axes[1], "to_" + axes[0], "to_" + axes[1]}
		if missing := slices.DeleteFunc(slices.Clone(fields), has); len(missing) == len(fields) || has("geometry") {
			continue
		} else if len(missing) > 0 {
			n.refuseMissing(missing[0])
			return nil
		}
		for k, end := range streetEnds {
			n.corners[k] = n.cornerTable(columns{axes[0]: t.columns[end+"_"+axes[0]], axes[1]: t.columns[end+"_"+axes[1]]})
		}
		n.globe = n.corners[0].onGlobe()
	}
	if has("geometry") {
		n.globe = mostly(t.rows.sample(t.columns["geometry"]), func(text string) bool {
			line := parseLine(text)
			return line != nil && math.Abs(line[0][0]) <= 180 && math.Abs(line[0][1]) <= 90
		})
	}
	known := len(t.faults)
	for _, end := range streetEnds {
		if !has(end) && t.byHand[end] == nil && (has("from") || has("to") || !n.placed()) {
			n.refuseMissing(end)
		}
	}
	if len(t.faults) > known || has("from") != has("to") || !has("from") && !n.placed() {
		return nil
	}
	return n
}

func (n *network) placed() bool { return n.corners[0] != nil || n.columns.has("geometry") }

func (n *network) refuseMissing(field string) {
	n.faults.AddRow(n.header.line, "", "there is no %[1]s column among %[2]s: head one %[1]q, or name it with the map option as %[1]s=HEADER",
		field, document.Quote(strings.Join(n.header.cells, ", ")))
}

func (n *network) cornerTable(axes columns) *table {
	corner := *n.table
	corner.columns, corner.marks = axes, map[string]cell.Mark{}
	for _, label := range []string{"id", "name"} {
		if n.columns.has(label) {
			axes[label] = n.columns[label]
		}
	}
	return &corner
}

var lineString = regexp.MustCompile(`(?i)\A(?:SRID=\d+;)?(?:MULTI)?LINESTRING\s*Z?M?\s*\(+([^()]+)\)+\z`)

// parseLine reads a line in well-known text, whose points have east before north. It returns nil for anything else.
func parseLine(text string) (line [][2]float64) {
	found := lineString.FindStringSubmatch(text)
	if found == nil {
		return nil
	}
	for point := range strings.SplitSeq(found[1], ",") {
		numbers := append(strings.Fields(point), "", "")
		east, okEast := parseNumber(numbers[0])
		north, okNorth := parseNumber(numbers[1])
		if !okEast || !okNorth {
			return nil
		}
		line = append(line, [2]float64{east, north})
	}
	if len(line) < 2 {
		return nil
	}
	return line
}

// line gives a row's points in the order of a document's, or nil.
func (n *network) line(e entry) (line [][2]float64) {
	if n.columns.has("geometry") {
		line = parseLine(e.text("geometry"))
		offGlobe := func(p [2]float64) bool { return n.globe && (math.Abs(p[0]) > 180 || math.Abs(p[1]) > 90) }
		if line == nil || slices.ContainsFunc(line, offGlobe) {
			e.refuse("geometry", "is not one line: give it as LINESTRING (13.40 52.52, 13.41 52.53), with longitude first")
			return nil
		}
		for i := 0; n.globe && i < len(line); i++ {
			line[i] = [2]float64{line[i][1], line[i][0]}
		}
		return line
	}
	for k := 0; k < len(n.corners) && n.placed(); k++ {
		if at := (entry{n.corners[k], e.row}).place(); at.Lat != nil {
			line = append(line, [2]float64{*at.Lat, *at.Lon})
		} else if at.X != nil {
			line = append(line, [2]float64{*at.X, *at.Y})
		}
	}
	if len(line) < 2 {
		return nil
	}
	return line
}

// ends returns the ids of a row's junctions, and the bends between them.
func (n *network) ends(e entry) (from, to string, shape [][2]float64) {
	line := n.line(e)
	if line == nil {
		return n.junction(e, "from", nil), n.junction(e, "to", nil), nil
	}
	if len(line) > 2 {
		shape = line[1 : len(line)-1]
	}
	return n.junction(e, "from", &line[0]), n.junction(e, "to", &line[len(line)-1]), shape
}

func (n *network) junction(e entry, end string, at *[2]float64) string {
	const apartKm = 0.05
	key := e.text(end)
	switch {
	case !n.columns.has(end) && at != nil && n.globe:
		key = fmt.Sprintf("%.6f %.6f", at[0], at[1])
	case !n.columns.has(end) && at != nil:
		key = fmt.Sprintf("%.3f %.3f", at[0], at[1])
	case key == "" && n.columns.has(end):
		e.refuse(end, "names no junction: give the id or the name of the one at this end")
	}
	i, known := n.index[key]
	if !known {
		node := arc.Node{ID: key}
		if i = len(n.nodes); !n.columns.has(end) {
			node.ID = strconv.Itoa(i + 1)
		}
		n.index[key], n.nodes = i, append(n.nodes, node)
	}
	switch node := &n.nodes[i]; {
	case at == nil:
	case node.Lat == nil && n.globe:
		node.Lat, node.Lon = new(at[0]), new(at[1])
	case node.X == nil && !n.globe:
		node.X, node.Y = new(at[0]), new(at[1])
	case n.globe && n.apart(pointOfNode(*node), *at) > apartKm:
		n.moved = append(n.moved, e.line)
	}
	return n.nodes[i].ID
}

func (n *network) warnOfMoves() {
	if len(n.moved) > 0 {
		n.warn("A junction is over 50 m from where an earlier row has it, in %s. The earlier place is kept: check that no two junctions share an id.",
			listLines(slices.Compact(n.moved)))
	}
}

func pointOfNode(node arc.Node) [2]float64 {
	if node.Lat != nil {
		return [2]float64{*node.Lat, *node.Lon}
	}
	return [2]float64{*node.X, *node.Y}
}

// apart is in km on the globe.
func (n *network) apart(a, b [2]float64) float64 {
	if n.globe {
		return geo.Point{Lat: a[0], Lon: a[1]}.Metres(geo.Point{Lat: b[0], Lon: b[1]}) / 1000
	}
	return math.Hypot(a[0]-b[0], a[1]-b[1])
}

func (n *network) node(id string) arc.Node {
	if n.columns.has("from") {
		return n.nodes[n.index[id]]
	}
	number, _ := strconv.Atoi(id) // junction gave it
	return n.nodes[number-1]
}

func (n *network) lengthOf(s arc.Street) (length float64) {
	line := slices.Concat([][2]float64{pointOfNode(n.node(s.From))}, s.Shape, [][2]float64{pointOfNode(n.node(s.To))})
	for i := range line[1:] {
		length += n.apart(line[i], line[i+1])
	}
	return math.Round(1000*length) / 1000
}

var junctionHeaders = newVocabulary(placeHeaders, map[string]string{
	"id":   `id node nodeid junction junctionid vertex osmid knoten noeud nodo knoop nr? no? number?`,
	"name": `name nom nombre naam nome label`,
})

// placeFrom gives the junctions the coordinates and the names that a table of them has.
func (n *network) placeFrom(s *sheet) {
	defer n.within(s.source)()
	if n.placed() {
		n.faults.Add("", "the streets have coordinates of their own: leave out this table")
		return
	}
	t := n.plainTable(s, "junction", junctionHeaders, false)
	if t == nil {
		return
	}
	known := len(n.faults)
	t.chooseCoordinates()
	if t.requireCoordinates(); !t.columns.has("id") {
		n.faults.AddRow(t.header.line, "", `no column has the junctions' ids: head one "id"`)
	}
	if len(n.faults) > known {
		return
	}
	n.globe = t.onGlobe()
	rowOf := map[string]int{}
	for _, cells := range t.rows {
		e := entry{t, cells}
		id := e.text("id")
		if i, used := n.index[id]; used && rowOf[id] > 0 {
			e.refuse("id", "is the id of row %d too: give each junction once", rowOf[id])
		} else if rowOf[id] = e.line; used && e.isWhole() {
			at := e.place()
			n.nodes[i] = arc.Node{ID: id, Name: at.Name, X: at.X, Y: at.Y, Lat: at.Lat, Lon: at.Lon}
		}
	}
	var missing []string
	for _, node := range n.nodes {
		if rowOf[node.ID] == 0 && node.ID != "" {
			missing = append(missing, document.Quote(node.ID))
		}
	}
	if missing != nil {
		n.faults.Add("", "streets end at junctions that it lacks: add a row for %s", listSome(missing, ", "))
	}
}
