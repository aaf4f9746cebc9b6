package arc

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/biased"
)

// A pair is two junctions, with what it saves to drive from the first to the second and not by way of the depot.
type pair struct {
	from, to int32
	saving   float32
}

// savings lists the pairs by falling saving. A junction pairs with itself too, for the routes that meet there.
func (n *network) savings() (pairs []pair) {
	oneWays := n.in.hasOneWays()
	depot := n.junctionAt[n.depot]
	for from := range int32(len(n.junctions)) {
		for to := range int32(len(n.junctions)) {
			saving := n.gap(from, depot) + n.gap(depot, to) - n.gap(from, to)
			// A join that saves nothing is only of use to a fleet that may run out.
			if (from <= to || oneWays) && (saving > 0 || n.in.Vehicles != nil) {
				pairs = append(pairs, pair{from, to, float32(saving)})
			}
		}
	}
	slices.SortFunc(pairs, func(a, b pair) int {
		if a.saving != b.saving {
			return cmp.Compare(b.saving, a.saving)
		}
		return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	})
	return pairs
}

// A chain is a route under construction, less its drives from and to the depot.
type chain struct {
	ways []way
	load float64
	span
}

// A span is where a chain starts and ends, and its cost in each direction. Against a one-way street that is +Inf.
type span struct {
	first, last       int32 // junctions
	forward, backward float64
}

func (s span) turnedIf(turn bool) span {
	if turn {
		return span{s.last, s.first, s.backward, s.forward}
	}
	return s
}

// A joiner builds plans by savings: every street starts on a route of its own, and routes are joined end to end.
type joiner struct {
	*network
	pairs []pair

	capacity float64
	chains   []chain
	// endingAt lists, by junction, the chains that have an end there: once for each end, the fullest first.
	endingAt [][]*chain
}

func newJoiner(n *network, pairs []pair) *joiner {
	return &joiner{network: n, pairs: pairs, chains: make([]chain, len(n.streets)), endingAt: make([][]*chain, len(n.junctions))}
}

// greedy is SHARP.
func (j *joiner) greedy(capacity float64) [][][]way {
	return [][][]way{j.build(capacity, biased.Sampler{})}
}

// restart is one of RandSHARP.
func (j *joiner) restart(capacity float64, random *rand.Rand) [][]way {
	return j.build(capacity, biased.New(random))
}

func (j *joiner) build(capacity float64, sampler biased.Sampler) (routes [][]way) {
	j.reset(capacity)
	for p := range biased.Order(sampler, j.pairs) {
		for joined := true; joined; {
			joined = j.joinAny(p)
		}
	}
	for i := range j.chains {
		if ways := j.chains[i].ways; len(ways) > 0 {
			routes = append(routes, slices.Clone(ways))
		}
	}
	return routes
}

func (j *joiner) reset(capacity float64) {
	j.capacity = capacity
	for junction := range j.endingAt {
		j.endingAt[junction] = j.endingAt[junction][:0]
	}
	for stop, index := range j.streets {
		c, street, at := &j.chains[stop], &j.in.Streets[index], j.places[2*stop]
		*c = chain{append(c.ways[:0], along(index)), street.Demand, span{at.Start, at.End, street.Cost, street.Cost}}
		if street.OneWay {
			c.backward = unlimited
		}
		j.list(c)
	}
}

// joinAny joins the first two chains that it can by a pair, and reports whether there were any.
func (j *joiner) joinAny(p pair) bool {
	for _, a := range j.endingAt[p.from] {
		for _, b := range j.endingAt[p.to] {
			if a != b && a.load+b.load <= j.capacity+tolerance/2 && j.join(a, b, p) {
				return true
			}
		}
	}
	return false
}

// join puts the second chain after the first, turning either as needed, unless that passes a hard
// limit or, as it can among one-way streets, costs more.
func (j *joiner) join(a, b *chain, p pair) bool {
	turnA, turnB := a.last != p.from, b.first != p.to
	head, tail := a.turnedIf(turnA), b.turnedIf(turnB)
	whole := span{head.first, tail.last, head.forward + j.gap(p.from, p.to) + tail.forward, tail.backward + j.gap(p.to, p.from) + head.backward}
	if j.roundTrip(whole) > min(j.in.hardLimit(), (j.roundTrip(a.span)+j.roundTrip(b.span))*(1+tolerance)) {
		return false
	}
	j.unlist(a)
	j.unlist(b)
	if turnA {
		reverse(a.ways)
	}
	if turnB {
		reverse(b.ways)
	}
	*a, b.ways = chain{append(a.ways, b.ways...), a.load + b.load, whole}, b.ways[:0]
	j.list(a)
	return true
}

func (j *joiner) roundTrip(s span) float64 {
	depot := j.junctionAt[j.depot]
	return j.gap(depot, s.first) + s.forward + j.gap(s.last, depot)
}

func (j *joiner) list(c *chain) {
	for _, end := range []int32{c.first, c.last} {
		list, at := j.endingAt[end], 0
		for at < len(list) && list[at].load >= c.load {
			at++
		}
		j.endingAt[end] = slices.Insert(list, at, c)
	}
}

func (j *joiner) unlist(c *chain) {
	for _, end := range []int32{c.first, c.last} {
		j.endingAt[end] = slices.DeleteFunc(j.endingAt[end], func(other *chain) bool { return other == c })
	}
}

// reverse changes a row of ways into the same streets driven backwards.
func reverse(ways []way) {
	slices.Reverse(ways)
	for i, w := range ways {
		ways[i] = w.turned()
	}
}
