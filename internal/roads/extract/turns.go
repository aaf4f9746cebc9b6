package extract

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/ch"
)

// turnLabel marks an arc that is a turn. Any other's label is its lane.
const turnLabel = math.MaxInt32

// connect returns the graph that is searched.
//
// Most junctions are one vertex. Where turns matter, a junction has a vertex for each lane into it and out of it,
// and an arc for each turn that is allowed. They matter at a restriction, and near one: the only use of a U-turn
// is to get round a restriction, and further away the drive there and back takes longer than uTurnDelay.
func (b *builder) connect() []ch.Arc {
	exits := make([][]lane, b.junctions) // closed lanes too, since their reverses are the entries
	for i, s := range b.streets {
		for direction, junction := range s.Junction {
			exits[junction] = append(exits[junction], laneOf(i, direction))
		}
	}
	rules := b.rulesByJunction(exits)
	detailed := b.nearRules(rules, exits)

	var arcs []ch.Arc
	b.firstVertex = make([]int32, b.junctions+1)
	for junction, lanes := range exits {
		first, step := b.firstVertex[junction], int32(0)
		if detailed[junction] {
			step = 1
		}
		vertex := first
		for _, exit := range lanes {
			s := &b.streets[exit.street()]
			s.Leave[exit.direction()], s.Arrive[exit.reverse().direction()] = vertex, vertex+step
			vertex += 2 * step
		}
		b.firstVertex[junction+1] = max(vertex, first+1)
		if detailed[junction] {
			arcs = b.appendTurns(arcs, lanes, rules[int32(junction)])
		}
	}
	for i, s := range b.streets {
		for direction, cost := range s.Cost {
			if cost != ch.NoWay {
				arcs = append(arcs, ch.Arc{From: s.Leave[direction], To: s.Arrive[direction], Label: int32(laneOf(i, direction)), Cost: cost})
			}
		}
	}
	return arcs
}

func (n *Network) costOf(l lane) ch.Cost { return n.streets[l.street()].Cost[l.direction()] }

// rulesByJunction leaves out a restriction that leads into no open lane, as when its way is beyond the extract.
func (b *builder) rulesByJunction(exits [][]lane) map[int32][]restriction {
	rules := map[int32][]restriction{}
	for _, r := range b.restrictions {
		at, found := slices.BinarySearch(b.ids, r.via)
		if !found || b.junctionAt[at] == 0 {
			continue
		}
		junction := b.junctionAt[at] - 1
		if slices.ContainsFunc(exits[junction], func(l lane) bool {
			return b.costOf(l) != ch.NoWay && slices.Contains(r.to, b.streets[l.street()].Way)
		}) {
			rules[junction] = append(rules[junction], r)
		}
	}
	return rules
}

// nearRules marks the junctions within half of uTurnDelay from one that has rules.
func (b *builder) nearRules(rules map[int32][]restriction, exits [][]lane) []bool {
	near, left := make([]bool, b.junctions), make([]float64, b.junctions)
	var spread func(junction int32, seconds float64)
	spread = func(junction int32, seconds float64) {
		if seconds <= left[junction] {
			return
		}
		near[junction], left[junction] = true, seconds
		for _, exit := range exits[junction] {
			if cost := b.costOf(exit); cost != ch.NoWay {
				spread(b.streets[exit.street()].Junction[exit.reverse().direction()], seconds-secondsOf(cost))
			}
		}
	}
	for junction := range rules {
		spread(junction, uTurnDelay/2)
	}
	return near
}

func (b *builder) appendTurns(arcs []ch.Arc, exits []lane, rules []restriction) []ch.Arc {
	for _, back := range exits {
		entry := back.reverse()
		for _, exit := range exits {
			from, to := &b.streets[entry.street()], &b.streets[exit.street()]
			forbids := func(r restriction) bool { return r.forbids(from.Way, to.Way, exit == back) }
			if b.costOf(entry) == ch.NoWay || b.costOf(exit) == ch.NoWay || slices.ContainsFunc(rules, forbids) {
				continue
			}
			turn := ch.Arc{From: from.Arrive[entry.direction()], To: to.Leave[exit.direction()], Label: turnLabel}
			if exit == back {
				turn.Cost = costOf(uTurnDelay, 0)
			}
			arcs = append(arcs, turn)
		}
	}
	return arcs
}

func (r restriction) forbids(from, to int64, turningBack bool) bool {
	named := slices.Contains(r.to, to) && (from != to || turningBack == r.uTurn)
	return from == r.from && named != r.only
}
