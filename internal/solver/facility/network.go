package facility

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A network is the nodes that links join, numbered as they first appear.
type network struct {
	ids        []string
	nodes      map[string]int
	neighbours [][]int
}

func newNetwork(links []Link) *network {
	n := &network{nodes: map[string]int{}}
	joined := map[[2]int]bool{}
	for _, link := range links {
		a, b := n.node(link[0]), n.node(link[1])
		if pair := [2]int{min(a, b), max(a, b)}; a != b && !joined[pair] {
			joined[pair] = true
			n.neighbours[a], n.neighbours[b] = append(n.neighbours[a], b), append(n.neighbours[b], a)
		}
	}
	return n
}

func (n *network) node(id string) int {
	node, known := n.nodes[id]
	if !known {
		node = len(n.ids)
		n.nodes[id], n.ids, n.neighbours = node, append(n.ids, id), append(n.neighbours, nil)
	}
	return node
}

// hopsFrom is the fewest links to each node, or +Inf.
func (n *network) hopsFrom(start int) []float64 {
	hops := make([]float64, len(n.ids))
	for node := range hops {
		hops[node] = math.Inf(1)
	}
	hops[start] = 0
	for queue := append(make([]int, 0, len(hops)), start); len(queue) > 0; queue = queue[1:] {
		for _, next := range n.neighbours[queue[0]] {
			if math.IsInf(hops[next], 1) {
				hops[next], queue = hops[queue[0]]+1, append(queue, next)
			}
		}
	}
	return hops
}

// closeness is one over the mean hops to the other nodes. In a network of several parts, it is
// that within the node's own part, times the share of the others that are in it.
func (n *network) closeness(node int) float64 {
	var reached, total float64
	for _, hops := range n.hopsFrom(node) {
		if hops > 0 && !math.IsInf(hops, 1) {
			reached, total = reached+1, total+hops
		}
	}
	return reached / total * reached / float64(len(n.ids)-1)
}

// CentralityCost is the opening cost of a node whose closeness is 1, in González-Martín (2014).
const CentralityCost = 1000

// FromLinks makes an instance of a network. Every node is a customer. Each with more than one neighbour is
// a site too, which costs its closeness centrality times the given cost to open. It returns document.Faults.
func FromLinks(links []Link, centralityCost float64) (*Instance, error) {
	n := newNetwork(links)
	in := &Instance{Format: document.Format, Kind: Kind, Travel: &Travel{Metric: Hops, Links: links}}
	for node, id := range n.ids {
		in.Customers = append(in.Customers, Customer{Place: routing.Place{ID: id}})
		if len(n.neighbours[node]) > 1 {
			in.Sites = append(in.Sites, Site{Place: routing.Place{ID: id}})
		}
	}
	if len(in.Sites) == 0 {
		return nil, document.Refuse("links", "no node has more than one neighbour, so none can host a service: check that the two ends of each link use the same ids")
	}
	var faults document.Faults
	if CheckSize(&faults, len(in.Sites), len(in.Customers)); len(faults) > 0 {
		return nil, faults
	}
	for i, site := range in.Sites {
		in.Sites[i].OpeningCost = math.Round(centralityCost*n.closeness(n.nodes[site.ID])*1e6) / 1e6
	}
	return in, nil
}
