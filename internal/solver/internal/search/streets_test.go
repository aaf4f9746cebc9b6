package search

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

// asStreets makes each stop a street between two of twenty junctions, and one in five of them one-way.
func asStreets(s *setting) {
	straight := s.Leg
	streets := &Streets{Places: []Side{{}, {Turned: 1}}, Junctions: 20, Gap: func(from, to int32) float64 {
		distance, _ := straight(int(from), int(to))
		return distance + float64(max(0, from-to)) // uphill is longer
	}}
	for i := range s.Stops {
		from, to, place := int32(s.random.below(20)), int32(s.random.below(20)), len(streets.Places)
		half := max(streets.Gap(from, to), streets.Gap(to, from)) / 2
		streets.Places = append(streets.Places, Side{from, to, half, place + min(i%5, 1)}, Side{to, from, half, place})
		s.Stops[i].Place = place
	}
	s.Streets, s.Leg, s.Symmetric = streets, streets.Leg, false
	s.Refill = func(place int) float64 { return 2 * streets.Gap(0, streets.Places[place].Start) }
}

var tripsBack = eachStop(func(s *setting, stop *Stop) { stop.DemandFactor.Variance, s.Refills = 0.09, true })

func softly(s *setting) {
	s.SoftLimit = &SoftLimit{Distance: 400, Step: 5, Weight: 500, Power: 2, Most: 80}
}
func hardly(s *setting) { s.SoftLimit = &SoftLimit{Distance: 250, Step: 5, Most: 80, Hard: true} }

func forStreetSettings(t *testing.T, test func(*testing.T, *annealer)) {
	for i, options := range [][]option{{}, {smallFleet}, {demandRisk}, {tripsBack}, {softly}, {hardly}, {tripsBack, softly}} {
		t.Run(fmt.Sprint(i), func(t *testing.T) { test(t, newSetting(30, uint64(i), append(options, asStreets)...).annealer()) })
	}
}

func TestChangesToStreetsMatchARecomputation(t *testing.T) {
	forStreetSettings(t, func(t *testing.T, a *annealer) {
		plain := newPricer(a.region, a.fitted)
		for range 300 {
			a.iterate()
			checkDraft(t, a, plain)
		}
		plan := a.plan()
		wantEveryStopOnce(t, a.Model, plan)
		wantClose(t, "the plan's score", a.Score(plan, a.Terms), a.bestCost)
		wantClose(t, "the appraised score", a.Score(NewAppraiser(a.Model, a.Terms).Plan(a.Adopt(plan.Tours)), a.Terms), a.bestCost)
	})
}

func TestAStreetIsOfferedItsCheapestSide(t *testing.T) {
	forStreetSettings(t, func(t *testing.T, a *annealer) {
		for range 30 {
			a.iterate()
			a.invited, a.overloadPrice, a.longest, a.untilBlink = nil, a.penalty, blocked, math.MaxInt
			a.ruin(a.stopOf(a.slots[0].visits[1].node))
			stop, least := a.removed[0], never
			for _, r := range slices.Concat(a.slots, a.blanks[:min(1, a.free[0])]) {
				for at := range 2 * r.end() {
					with := fromScratch(a.pricer, r.vehicle, slices.Insert(inner(r), at/2, []int32{stop, a.turned(stop)}[at%2]))
					least = min(least, with.cost-r.cost+a.overloadCost(with.overload-r.overload))
				}
			}
			a.findOffer(stop, never)
			before, offered := a.value(), a.offered.cost
			a.place()
			wantClose(t, "the value after an offer", a.value(), before+offered)
			if !a.judges { // where rules judge the order, only a few positions are tried
				wantClose(t, "the offer", offered, least)
			}
			a.undo()
		}
	})
}

func TestLazyGapsEqualDenseOnes(t *testing.T) {
	a := newSetting(30, 1, asStreets).annealer()
	lazy := newRegion(a.Model, a.members, false)
	for stop := range int32(len(a.members)) {
		if got, want := fmt.Sprint(lazy.approachesOf(stop)), fmt.Sprint(a.approachesOf(stop)); got != want {
			t.Fatalf("stop %d has %s, want %s", stop, got, want)
		}
	}
}
