package roads

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
)

// A town is the streets in and around an area, while those that no route needs are taken away.
type town struct {
	pieces []*piece
	depot  int
}

// A piece is a street. One that is one-way runs the way that it is driven.
type piece struct {
	extract.Street
	required, oneWay, gone bool
}

func (p *piece) reverse() {
	p.From, p.To = p.To, p.From
	slices.Reverse(p.Line)
}

// meeting lists the pieces at each junction. A loop is there twice.
func (t *town) meeting() map[int][]*piece {
	at := map[int][]*piece{}
	for _, p := range t.pieces {
		at[p.From] = append(at[p.From], p)
		at[p.To] = append(at[p.To], p)
	}
	return at
}

func (t *town) sweep() { t.pieces = slices.DeleteFunc(t.pieces, func(p *piece) bool { return p.gone }) }

// dropCutOff drops the streets for passing that lie on no round from the depot. It reports whether all those to serve lie on one.
func (t *town) dropCutOff() (connected bool) {
	meeting := t.meeting()
	reach := func(outward bool) map[int]bool {
		seen := map[int]bool{t.depot: true}
		for queue := []int{t.depot}; len(queue) > 0; queue = queue[1:] {
			for _, p := range meeting[queue[0]] {
				if next := p.From + p.To - queue[0]; !seen[next] && (!p.oneWay || outward == (next == p.To)) {
					seen[next], queue = true, append(queue, next)
				}
			}
		}
		return seen
	}
	there, back := reach(true), reach(false)
	connected = true
	for _, p := range t.pieces {
		cutOff := !there[p.From] || !back[p.To]
		p.gone, connected = cutOff && !p.required, connected && (!cutOff || !p.required)
	}
	t.sweep()
	return connected
}

// dropDeadEnds drops the streets that lead to nothing to serve.
func (t *town) dropDeadEnds() {
	meeting := t.meeting()
	for junction := range meeting {
		for junction != t.depot {
			left := slices.DeleteFunc(slices.Clone(meeting[junction]), func(p *piece) bool { return p.gone })
			if len(left) != 1 || left[0].required {
				break
			}
			left[0].gone, junction = true, left[0].From+left[0].To-junction
		}
	}
	t.sweep()
}

// joinPieces makes one street of two that are alike and have a junction to themselves.
func (t *town) joinPieces() {
	meeting := t.meeting()
	var junctions []int
	for _, p := range t.pieces {
		junctions = append(junctions, p.From, p.To)
	}
	for _, junction := range junctions {
		if len(meeting[junction]) != 2 || junction == t.depot {
			continue
		}
		a, b := meeting[junction][0], meeting[junction][1]
		if a.To != junction {
			a, b = b, a
		}
		if a == b || a.Name != b.Name || a.required != b.required || a.oneWay != b.oneWay || a.oneWay && a.To != b.From {
			continue
		}
		if a.To != junction {
			a.reverse()
		}
		if b.From != junction {
			b.reverse()
		}
		a.To, a.Line, a.Metres, b.gone = b.To, append(a.Line, b.Line[1:]...), a.Metres+b.Metres, true
		delete(meeting, junction)
		meeting[b.To][slices.Index(meeting[b.To], b)] = a
	}
	t.sweep()
}
