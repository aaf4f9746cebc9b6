package search

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"
)

var cases = flag.Int("cases", 1, "multiplies the number of random problems")

func forMixedSettings(t *testing.T, count int, test func(*testing.T, *annealer)) {
	for seed := range uint64(count * *cases) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, mixedSetting(8+int(seed%30), seed).annealer()) })
	}
}

func wantClose(t *testing.T, what string, got, want float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= 1e-6*max(1, min(math.Abs(got), math.Abs(want)))) {
		t.Fatalf("%s is %.9g, want %.9g", what, got, want)
	}
}

// fromScratch prices nodes on a route that has never been used, so that no note is left over.
func fromScratch(p *pricer, v *vehicle, nodes []int32) *route {
	r := p.newRoute()
	p.fill(r, &p.vehicles[v.index], nodes)
	p.price(r)
	return r
}

func inner(r *route) []int32 { return nodesOf(nil, r.visits[1:r.end()]) }

// checkTimes follows a route forward and backward, with no early exit.
func checkTimes(t *testing.T, a *annealer, r *route) {
	leave, latest := r.vehicle.Depart.Opens, r.vehicle.Finish.Closes
	drive := func(at int) float64 { return a.minutes.compute(r.visits[at-1].node, r.visits[at].node) }
	for at := 1; at < len(r.visits); at++ {
		n := a.nodes[r.visits[at].node]
		start := max(leave+drive(at), n.opens)
		if leave = start + n.service; start > n.closes+2*slack {
			t.Fatalf("visit %d of %v starts at %g, after %g", at, inner(r), start, n.closes)
		}
		wantClose(t, "leave", r.times[at].leave, leave)
	}
	for at := r.end(); at > 0; at-- {
		wantClose(t, "latest", r.times[at].latest, latest)
		n := a.nodes[r.visits[at-1].node]
		latest = min(latest-drive(at)-n.service, n.closes)
	}
}

// checkDraft compares all that the annealer keeps up to date with a recomputation.
func checkDraft(t *testing.T, a *annealer, plain *pricer) {
	var cost, overload float64
	free, seen := a.Model.free(Plan{}), slices.Clone(a.absent)
	for slot, r := range a.slots {
		again := fromScratch(plain, r.vehicle, inner(r))
		if r.ticks != again.ticks || r.stops != again.stops || r.stops == 0 || again.blocked > 0 || again.cost == never {
			t.Fatalf("route %+v, recomputed %+v", r, again)
		}
		for i := range r.charges {
			wantClose(t, fmt.Sprintf("the charge of %T", a.rules[i]), r.charges[i], again.charges[i])
		}
		wantClose(t, "a route's cost", r.cost, again.cost)
		wantClose(t, "load", r.load, again.load)
		wantClose(t, "room", a.room[slot], again.room())
		if r.tally != nil {
			wantClose(t, "the worst load", r.tally.Worst(), again.tally.Worst())
		}
		if a.uses.clock {
			checkTimes(t, a, r)
		}
		for at, node := range inner(r) {
			if !a.isStop(node) && (!a.isStop(r.visits[at].node) || !a.isStop(r.visits[at+2].node)) {
				t.Fatalf("an empty trip in %v", inner(r))
			} else if a.isStop(node) && a.slotOf[a.stopOf(node)] == int32(slot) {
				seen = append(seen, a.stopOf(node))
			}
		}
		cost, overload = cost+again.cost, overload+again.overload
		free[r.vehicle.index]--
		plain.recycle(again)
	}
	wantClose(t, "the plan's cost", a.cost, cost)
	wantClose(t, "the plan's overload", a.overload, overload)
	if slices.Sort(seen); !slices.Equal(seen, a.everyStop()) || !slices.Equal(free, a.free) || slices.Min(free) < 0 {
		t.Fatalf("stops %v, and %v vehicles free against %v", seen, a.free, free)
	}
}

func TestKeptAndUndoneChangesMatchARecomputation(t *testing.T) {
	forMixedSettings(t, 80, func(t *testing.T, a *annealer) {
		plain := newPricer(a.region, a.fitted)
		for i := range 150 {
			before := slices.Clone(a.absent)
			a.rotating = i < 50
			a.iterate()
			checkDraft(t, a, plain)
			if compareLoss(slices.Clone(a.absent), before, a.priority) > 0 {
				t.Fatalf("absent went from %v to %v", before, a.absent)
			}
		}
	})
}

func TestAnOfferCostsWhatItSays(t *testing.T) {
	forMixedSettings(t, 120, func(t *testing.T, a *annealer) {
		if a.balanceRate > 0 || a.RiskPrice > 0 && a.uses.timeVaries {
			return // their offers are estimates
		}
		for range 40 {
			a.iterate()
			a.invited, a.overloadPrice, a.longest = nil, a.penalty, blocked
			a.ruin(int32(a.random.below(len(a.members))))
			for _, stop := range a.removed {
				if a.blockedLegs() || !a.findOffer(stop, never) {
					break
				}
				before, offered := a.value(), a.offered
				if !a.place() {
					t.Fatalf("stop %d broke route %v at %d", stop, inner(a.slots[a.offered.slot]), offered.at())
				}
				wantClose(t, "the value after an offer", a.value(), before+offered.cost)
			}
			a.undo()
		}
	})
}

func TestTheOfferIsTheCheapestPosition(t *testing.T) {
	for _, options := range [][]option{{}, {windows, parking}, {demandSet}, {demandRisk}, {mixedFleet}} {
		a := newSetting(40, 1, options...).annealer()
		for range 30 {
			a.iterate()
			a.overloadPrice, a.untilBlink, a.resizing = a.penalty, math.MaxInt, false
			a.ruin(int32(a.random.below(len(a.members))))
			stop, least := a.removed[0], never
			for _, r := range slices.Concat(a.slots, a.blanks) {
				for at := 0; at < r.end() && (r != a.blanks[r.vehicle.index] || a.free[r.vehicle.index] > 0); at++ {
					with := fromScratch(a.pricer, r.vehicle, slices.Insert(inner(r), at, stop))
					least = min(least, with.cost-r.cost+a.overloadCost(with.overload-r.overload))
				}
			}
			a.findOffer(stop, never)
			wantClose(t, "the offer", a.offered.cost, least)
			a.undo()
		}
	}
}

var workloads = []struct {
	name    string
	options []option
}{
	{"plain", nil},
	{"windows", []option{windows}},
	{"demand risk", []option{demandRisk}},
	{"traffic risk", []option{windows, trafficRisk}},
	{"demand set", []option{demandSet}},
	{"budgets", []option{windows, costDelays, timeDelays}},
	{"mixed fleet", []option{mixedFleet}},
	{"small fleet", []option{smallFleet, priorities}},
	{"many rules", []option{twoWindows, parking, pickups, paidHours, lunch, limits, reloads, tolerance, evenDuration, demandRisk}},
}

func TestAWarmIterationAllocatesNothing(t *testing.T) {
	for _, w := range workloads {
		a := newSetting(40, 1, w.options...).annealer()
		// The first run is not counted. After it a slice grows only for a route of record length.
		const iterations = 1000
		if allocations := testing.AllocsPerRun(1, func() {
			for range iterations {
				a.iterate()
			}
		}); allocations > iterations/50 {
			t.Errorf("%s: %g allocations in %d iterations", w.name, allocations, iterations)
		}
	}
}

func BenchmarkIteration(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			a := newSetting(200, 1, w.options...).annealer()
			for range 2000 {
				a.iterate()
			}
			b.ReportAllocs()
			for b.Loop() {
				a.iterate()
			}
		})
	}
}
