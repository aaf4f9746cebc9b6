package importer

import (
	"cmp"
	"errors"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
)

var linkWords = newVocabulary(map[string]string{
	"from": `from source fromnode nodea node1 von origen origine van`,
	"to":   `to target tonode nodeb node2 nach destino naar`,
})

func (s *sheet) listsLinks() bool {
	return s.columnAmong(linkWords, "from") >= 0 && s.columnAmong(linkWords, "to") >= 0 && !s.hasPlaces()
}

// isPlainlyOfLinks reports a table of two ends and nothing else. With a length or a cost it may be one of streets.
func (s *sheet) isPlainlyOfLinks() bool {
	return s.listsLinks() && len(s.likelyHeader(linkWords).filled()) == 2
}

// readLinks makes a network of a table with a row for each link.
func (r *reading) readLinks(s *sheet) *facility.Instance {
	defer r.within(s.source)()
	for _, option := range []string{"swap", "place"} {
		if slices.Contains(r.options.given(), option) {
			r.faults.AddOption(option, "a table of links has no coordinates: leave this out")
		}
	}
	t := r.plainTable(s, "link", linkWords, true)
	if t == nil || !t.requireColumn("from", "the node at one end") || !t.requireColumn("to", "the node at the other end") {
		return nil
	}
	t.dropTotals(s, func(r row) bool { return len(r.filled()) > 1 })
	for field := range t.byHand {
		if field != "from" && field != "to" && field != Extra {
			r.faults.AddOption("map", "a table of links has no %s: give from or to", field)
		}
	}
	t.warnOfUnused()
	var links []facility.Link
	for _, cells := range t.rows {
		e := entry{t, cells}
		if !e.isWhole() {
			continue
		}
		for _, end := range []string{"from", "to"} {
			if e.text(end) == "" {
				e.refuse(end, "is no node: give the id of one at each end")
			}
		}
		links = append(links, facility.Link{e.text("from"), e.text("to")})
	}
	if len(t.rows) == 0 {
		r.faults.Add("file", "it has a header and no links: add a row for each")
	}
	cost := cmp.Or(r.takeCost("centrality-cost"), new(float64(facility.CentralityCost)))
	if len(r.faults) > 0 {
		return nil
	}
	in, err := facility.FromLinks(links, *cost)
	r.faults, _ = errors.AsType[document.Faults](err)
	return in
}
