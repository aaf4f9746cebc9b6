package importer

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A carp is a file of the Universitat de València's CARPLIB, or of its English rewriting.
// The first lists edges in two sections; the second in one, where a demand of 0 means no service.
type carp struct {
	*reading
	// parts go by the English keywords.
	parts map[string]part
	edges []carpEdge
}

type carpEdge struct {
	row
	// section is that of the Spanish dialect, or empty.
	section string
}

const (
	requiredList = "LISTA_ARISTAS_REQ"
	otherList    = "LISTA_ARISTAS_NOREQ"
)

var (
	carpHead = regexp.MustCompile(`(?im)^[ \t]*(ARISTAS_REQ|REQUIRED[ \t]+EDGES)[ \t]*:`)
	// carpTrim takes the words and brackets out of "( 1, 2) coste 13 demanda 1".
	carpTrim    = regexp.MustCompile(`(?i)\A\(\s*([^\s,]+)\s*,\s*([^\s)]+)\s*\)\s*coste\s+(\S+)(?:\s+demanda\s+(\S+))?\z`)
	carpColumns = regexp.MustCompile(`(?i)\ANODES COST DEMAND\z`)

	// carpKeywords has the English for each keyword. One that decides nothing has none.
	carpKeywords = map[string]string{
		"NOMBRE": "NAME", "ARISTAS_REQ": "REQUIRED EDGES", "ARISTAS_NOREQ": "NON-REQUIRED EDGES", "CAPACIDAD": "CAPACITY", "DEPOSITO": "DEPOT",
		"NAME": "NAME", "VERTICES": "VERTICES", "REQUIRED EDGES": "REQUIRED EDGES", "NON-REQUIRED EDGES": "NON-REQUIRED EDGES",
		"CAPACITY": "CAPACITY", "DEPOT": "DEPOT", "TIPO_COSTES_ARISTAS": "COSTS",
		// The best known costs are for a free fleet, and for serving at the cost of driving.
		"VEHICULOS": "", "VEHICLES": "", "COSTE_TOTAL_REQ": "", "TOTAL COST OF REQUIRED EDGES": "", "COMENTARIO": "", "COMMENT": "",
	}
)

func isCARP(text string) bool { return carpHead.MatchString(text[:min(len(text), 4096)]) }

func (r *reading) readCARP(text string) *arc.Instance {
	c := &carp{reading: r, parts: map[string]part{}}
	c.split(text)
	if costs, given := c.parts["COSTS"]; given && !strings.EqualFold(costs.value, "EXPLICITOS") {
		r.faults.AddRow(costs.line, costs.name, "%s is not read: list each edge's cost, and write EXPLICITOS", document.Quote(costs.value))
	}
	in := &arc.Instance{Format: document.Format, Kind: arc.Kind, Name: c.parts["NAME"].value}
	vertices := 0
	if p, ok := c.need("VERTICES", "VERTICES"); ok {
		vertices = r.whole(p.line, p.name, p.value, arc.MaxStreets)
	}
	if p, ok := c.need("CAPACITY", "CAPACIDAD"); ok {
		in.Capacity = new(r.amount(p.line, p.name, p.value))
	}
	if vertices == 0 {
		return nil
	}
	first := c.firstVertex()
	for i := range vertices {
		in.Nodes = append(in.Nodes, arc.Node{ID: strconv.Itoa(first + i)})
	}
	vertex := func(line int, field, word string) string {
		n, err := strconv.Atoi(word)
		if err != nil || n < first || n >= first+vertices {
			r.faults.AddRow(line, field, "%s is no vertex: give a whole number from %d to %d", document.Quote(word), first, first+vertices-1)
		}
		return strconv.Itoa(n)
	}
	if p, ok := c.need("DEPOT", "DEPOSITO"); ok {
		in.Depot = vertex(p.line, p.name, p.value)
	}
	required := 0
	for i, e := range c.edges {
		s := arc.Street{ID: strconv.Itoa(i + 1), From: vertex(e.line, "from", e.cells[0]), To: vertex(e.line, "to", e.cells[1])}
		s.Cost, s.Demand = r.amount(e.line, "cost", e.cells[2]), r.amount(e.line, "demand", e.cells[3])
		if e.section == requiredList && s.Demand == 0 {
			s.Required = new(true)
		}
		if s.NeedsService() {
			required++
		}
		in.Streets = append(in.Streets, s)
	}
	if len(r.faults) == 0 {
		c.checkCount("REQUIRED EDGES", required)
		c.checkCount("NON-REQUIRED EDGES", len(in.Streets)-required)
	}
	return in
}

func (c *carp) split(text string) {
	section, ended := "", false
	for _, line := range splitWords(text) {
		whole := strings.Join(line.cells, " ")
		name, value, isKeyword := strings.Cut(whole, ":")
		name = strings.ToUpper(strings.TrimSpace(name))
		key, known := carpKeywords[name]
		switch {
		case ended:
			c.faults.AddRow(line.line, "", "there is more after END: remove it, or move END to the end")
			return
		case name == "END" || name == "EOF":
			ended = true
		case name == requiredList || name == otherList:
			section = name
		case carpColumns.MatchString(whole), known && key == "":
		case !isKeyword:
			c.addEdge(line, section)
		case !known:
			c.faults.AddRow(line.line, "", "%s is no keyword of a CARP file: remove the row", document.Quote(name))
		case c.parts[key].line > 0:
			c.faults.AddRow(line.line, name, "it is on row %d too: give it once", c.parts[key].line)
		default:
			c.parts[key] = part{name: name, line: line.line, value: strings.TrimSpace(value)}
		}
	}
}

func (c *carp) addEdge(line row, section string) {
	found := carpTrim.FindStringSubmatch(strings.Join(line.cells, " "))
	switch {
	case section == "" && len(line.cells) == 4:
	case section == "":
		c.faults.AddRow(line.line, "", "it has %d values, and an edge has 4: give its two vertices, its cost and its demand", len(line.cells))
		return
	case found == nil || (found[4] == "") != (section == otherList):
		c.faults.AddRow(line.line, "", "it is no edge of %s: write one as %s", section,
			map[string]string{requiredList: "( 1, 2) coste 13 demanda 1", otherList: "( 1, 2) coste 13"}[section])
		return
	default:
		if line.cells = found[1:]; section == otherList {
			line.cells[3] = "0"
		}
	}
	c.edges = append(c.edges, carpEdge{line, section})
}

// firstVertex is 0 in the few files that count from there, and otherwise 1.
func (c *carp) firstVertex() int {
	for _, e := range c.edges {
		if e.cells[0] == "0" || e.cells[1] == "0" {
			return 0
		}
	}
	return 1
}

func (c *carp) need(english, spanish string) (part, bool) {
	p, given := c.parts[english]
	if !given {
		if c.parts["REQUIRED EDGES"].name == "ARISTAS_REQ" {
			english = spanish
		}
		c.faults.Add(english, "it is missing: add a row such as %s : 1, and check that the file is complete", english)
	}
	return p, given
}

func (c *carp) checkCount(key string, listed int) {
	p, given := c.parts[key]
	if stated, ok := parseNumber(p.value); given && (!ok || stated != math.Trunc(stated) || int(stated) != listed) {
		c.faults.AddRow(p.line, p.name, "it says %s, and the file lists %d: correct the count, and check that the file is complete", document.Quote(p.value), listed)
	}
}
