package consistent

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// An aligner anneals all days at once, with a price on each minute by which two starts of a stop lie too far apart.
// The shared search cannot do this part: without waiting, taking a stop out makes all later ones too early.
type aligner struct {
	*tables
	spread float64
	random *rand.Rand
	// rules checks a route against all but the clock, and full against everything.
	rules, full *day.Router

	rounds []round
	clock  timer
	cost   float64
	price  float64
	best   draft
	trial  []int32
}

// A round is one day's routes in a row, with the depot before, between and after them.
type round struct {
	nodes []int32
	// at is each stop's position, and -1 for one of another day.
	at []int32
	// ahead and back are the cost up to each position, driven forwards and backwards.
	ahead, back []float64
}

func newAligner(t *tables, spread float64, start draft, seed uint64) *aligner {
	a := &aligner{tables: t, spread: spread, random: rand.New(rand.NewPCG(seed, 4)), rules: day.NewRouter(t.timeless()), full: day.NewRouter(t.Problem)}
	a.price, a.best = t.rate/10, draft{days: start.days, excess: math.Inf(1)}
	a.load(start)
	a.record()
	if t.waiting && a.best.excess > 0 && a.best.excess < math.Inf(1) {
		// The timer gives up on long chains of waiting.
		if _, agreed := t.terms(spread).Schedule(t.agreeDays(a.best.days)); agreed {
			a.best.excess = 0
		}
	}
	return a
}

// improve works on the best plan so far. Where the shared search can help, it has most of the stint.
func (a *aligner) improve(ctx context.Context, stint day.Stint, heat float64) {
	if !a.refits(a.best) {
		a.anneal(ctx, stint, heat)
		return
	}
	if a.anneal(ctx, stint.Part(0.2), heat); a.best.excess > 0 {
		a.anneal(ctx, stint.Part(1), heat)
		return
	}
	a.best = a.refit(ctx, a.spread, a.best, stint.Part(1), a.random)
}

func (a *aligner) load(from draft) {
	a.rounds, a.cost = make([]round, len(from.days)), 0
	for d, tours := range from.days {
		nodes := []int32{a.depot}
		for _, tour := range tours {
			nodes = append(append(nodes, tour.Stops...), a.depot)
		}
		if len(tours) < a.vehicle.Count || len(tours) == 0 {
			nodes = append(nodes, a.depot) // one more vehicle may help
		}
		a.rounds[d].at = slices.Repeat([]int32{-1}, len(a.Stops)+1)
		a.set(d, nodes)
	}
	a.clock = newTimer(a.tables, a.spread, a.rounds)
}

func (a *aligner) set(d int, nodes []int32) {
	r := &a.rounds[d]
	if len(r.ahead) > 0 {
		a.cost -= r.ahead[len(r.ahead)-1]
	}
	r.nodes, r.ahead, r.back = append(r.nodes[:0], nodes...), append(r.ahead[:0], 0), append(r.back[:0], 0)
	for i := 1; i < len(nodes); i++ {
		r.at[nodes[i]] = int32(i)
		r.ahead, r.back = append(r.ahead, r.ahead[i-1]+a.costs[nodes[i-1]][nodes[i]]), append(r.back, r.back[i-1]+a.costs[nodes[i]][nodes[i-1]])
	}
	a.cost += r.ahead[len(nodes)-1]
}

// record keeps the present plan if it is the best so far and breaks no rule but the spread.
func (a *aligner) record() {
	found := draft{cost: a.cost, excess: a.clock.excess()}
	if !found.better(a.best) {
		return
	}
	for _, r := range a.rounds {
		tours, holds := a.tours(a.full, r.nodes)
		if !holds {
			return
		}
		found.days = append(found.days, tours)
	}
	a.best = found
}

// tours cuts a round into its routes, and reports whether they keep a router's rules.
func (a *aligner) tours(router *day.Router, nodes []int32) (tours []search.Tour, holds bool) {
	for rest := nodes[1:]; len(rest) > 0; {
		end := slices.Index(rest, a.depot)
		if end > 0 {
			tour, holds := router.Tour(0, rest[:end])
			if !holds {
				return nil, false
			}
			tours = append(tours, tour)
		}
		rest = rest[end+1:]
	}
	return tours, true
}

// anneal cools once over a stint, from the best plan so far. heat is the first temperature, in mean legs.
func (a *aligner) anneal(ctx context.Context, stint day.Stint, heat float64) {
	const coldest, batch, movesPerIteration = 0.02, 500, 25
	// A minute of excess costs at most these minutes of driving. Single tours can change their common order only
	// day by day, through plans that break the spread, so their limit starts low. Several routes recover badly from that.
	firstPrice, lastPrice := 0.02, 100.0
	if a.best.hasSeveralRoutes() {
		firstPrice = lastPrice
	}
	a.load(a.best)
	leg := a.cost / float64(max(1, a.visits))
	for used := stint.Used(ctx); used < 1; used = stint.Used(ctx) {
		stint.Spend(batch / movesPerIteration)
		temperature := leg * heat * math.Pow(coldest/heat, used)
		for range batch {
			a.try(a.random.IntN(len(a.rounds)), temperature*a.random.ExpFloat64())
		}
		// The price settles where about half of the plans passed through keep to the spread.
		if a.clock.excess() > 0 {
			a.price = min(a.price*1.02, a.rate*firstPrice*math.Pow(lastPrice/firstPrice, used*used))
		} else {
			a.price = max(a.price/1.02, a.rate/1000)
		}
	}
}

// A move makes the stretches [a, b) and [b, c) of a round change places, and may turn either round.
type move struct {
	a, b, c      int
	turn1, turn2 bool
}

// propose brings a stop next to one of its neighbours.
func (a *aligner) propose(r *round) move {
	last := len(r.nodes) - 1
	i := 1 + a.random.IntN(last-1)
	near := a.near[r.nodes[i]]
	j := int(r.at[near[a.random.IntN(len(near))]])
	if j < 0 || j == last {
		j = a.random.IntN(last)
		if a.random.IntN(2) == 0 {
			j = a.random.IntN(2) * (last - 1)
		}
	}
	dice := a.random.Uint32()
	side, turn := int(dice&1), dice&2 != 0
	if dice&12 == 0 {
		from, to := max(1, min(i, j)+side), max(i, j)+side
		return move{a: from, b: from, c: to, turn2: true}
	}
	length := 1 + int(dice>>8)%3
	if dice&12 == 4 {
		length = 1 + int(dice>>8)%last
	}
	from, to, gap := i, min(i+length, last), max(1, j+side)
	if dice&16 != 0 {
		from, to = max(1, i+1-length), i+1
	}
	if gap <= from {
		return move{a: gap, b: from, c: to, turn2: turn}
	}
	return move{a: from, b: to, c: gap, turn1: turn}
}

// change is what a move adds to the cost.
func (a *aligner) change(r *round, m move) float64 {
	previous, cost := r.nodes[m.a-1], 0.0
	pass := func(from, to int, turned bool) {
		switch {
		case from == to:
		case turned:
			cost += a.costs[previous][r.nodes[to-1]] + r.back[to-1] - r.back[from]
			previous = r.nodes[from]
		default:
			cost += a.costs[previous][r.nodes[from]] + r.ahead[to-1] - r.ahead[from]
			previous = r.nodes[to-1]
		}
	}
	pass(m.b, m.c, m.turn2)
	pass(m.a, m.b, m.turn1)
	return cost + a.costs[previous][r.nodes[m.c]] - (r.ahead[m.c] - r.ahead[m.a-1])
}

// try makes one move on a day, if it costs no more than some slack.
func (a *aligner) try(d int, slack float64) {
	r := &a.rounds[d]
	if len(r.nodes) < 4 {
		return
	}
	m := a.propose(r)
	if m.b >= m.c || m.a == m.b && (!m.turn2 || m.c-m.b < 2) {
		return
	}
	allowance := (slack-a.change(r, m))/a.price + a.clock.excessOf(d)
	if allowance < 0 {
		return
	}
	a.trial = append(append(append(append(a.trial[:0], r.nodes[:m.a]...), r.nodes[m.b:m.c]...), r.nodes[m.a:m.b]...), r.nodes[m.c:]...)
	if m.turn2 {
		slices.Reverse(a.trial[m.a : m.a+m.c-m.b])
	}
	if m.turn1 {
		slices.Reverse(a.trial[m.a+m.c-m.b : m.c])
	}
	if !a.clock.try(d, a.trial, allowance) {
		return
	}
	if a.limited {
		if _, holds := a.tours(a.rules, a.trial); !holds {
			return
		}
	}
	a.set(d, a.trial)
	a.clock.keep(d)
	a.record()
}
