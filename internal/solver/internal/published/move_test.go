package published

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// oneWayTown has legs that differ by direction, two depots, and three types of vehicle: one
// scarce, one that reloads if asked, and one paid by the minute that need not return.
func oneWayTown(seed uint64, reloads bool) *search.Model {
	const stops, depots = 14, 2
	random, always := rand.New(rand.NewPCG(seed, 0)), search.Window{Closes: never}
	var legs [stops + depots][stops + depots]float64
	for from := range legs {
		for to := range legs {
			if from != to {
				legs[from][to] = 10 + 10*random.Float64()
			}
		}
	}
	problem := search.Problem{
		Leg:           func(from, to int) (float64, float64) { return legs[from][to], legs[from][to] },
		CostDeviation: func(_, to int, planned float64) float64 { return planned * float64(to%3) / 4 },
	}
	for i := range stops {
		stop := search.Stop{Place: depots + i, Demand: []float64{1 + 9*random.Float64()}, Pickup: []float64{0}, Service: 2, Windows: []search.Window{always}}
		if i%5 == 0 {
			stop.Allowed = []bool{true, false, true}
		}
		problem.Stops = append(problem.Stops, stop)
	}
	van := search.Vehicle{Count: 5, Capacity: []float64{20}, Fixed: 5, PerDistance: 1, Depart: always, Finish: always, MaxStops: never, MaxDuration: never, MaxDistance: never}
	truck, courier := van, van
	truck.Start, truck.End, truck.Count, truck.Capacity = 1, 1, 1, []float64{35}
	courier.End, courier.PerMinute = search.Nowhere, 0.3
	if reloads {
		van.Reload = &search.Pause{Window: always, Minutes: 3}
	}
	problem.Vehicles = []search.Vehicle{van, truck, courier}
	return search.NewModel(problem)
}

// inTowns runs a test as a method would be run, on several towns.
func inTowns(t *testing.T, test func(w *worker)) {
	for seed := range uint64(6) {
		finished := false
		s := New(Method{run: func(w *worker) { test(w); finished = true }}, oneWayTown(seed, seed%2 == 0), search.Terms{CostGamma: float64(seed % 3)}, seed)
		budget := pool.Budget{Iterations: 1e9, Threads: 1}
		if budget.Round(t.Context(), s.Jobs(1), 1e9, 0); !finished {
			t.Fatal("the test was cut short")
		}
	}
}

func checkDraft(t *testing.T, p *pricer, d *draft) {
	t.Helper()
	stops := d.unplaced()
	for _, r := range d.routes {
		stops = append(stops, r.stops...)
	}
	stops = slices.DeleteFunc(stops, func(stop int32) bool { return stop == search.Reload })
	if slices.Sort(stops); !slices.Equal(stops, p.model.Adopt(nil).Unserved) || slices.Min(d.free) < 0 {
		t.Errorf("the draft has stops %v, and leaves %v vehicles free", stops, d.free)
	}
}

func TestTabuMovesChangeThePriceAsPredicted(t *testing.T) {
	inTowns(t, func(w *worker) {
		tabu, d := newTabuSearch(w), w.construct(w.newDraft(), w.greedyRoute)
		w.rates = w.lenient
		moves := 0
		for range 200 {
			before := w.total(d)
			if tabu.step(d, 0); tabu.best.count > 0 {
				moves++
				if change := w.total(d) - before; math.Abs(change-tabu.best.change) > 1e-6 {
					t.Errorf("the price changed by %g, and %g was predicted", change, tabu.best.change)
				}
			}
			checkDraft(t, w.pricer, d)
			w.count()
		}
		if moves < 100 {
			t.Errorf("only %d moves were made", moves)
		}
	})
}

func TestScreenPassesEveryImprovement(t *testing.T) {
	inTowns(t, func(w *worker) {
		p := newPolisher(w)
		for range 300 {
			d := w.construct(w.newDraft(), w.greedyRoute)
			w.rates = w.lenient
			p.locate(d)
			best := pick{change: never}
			if p.reconnect(d, p.drawCuts(d), &best); best.count == 0 {
				continue
			}
			p.move = best.move
			floor, before := p.screen(never), w.total(d)
			// A sketch may hold an empty trip, whose legs only the screen counts.
			emptyTrips := slices.ContainsFunc(best.old[:best.count], func(r *route) bool { return slices.Contains(r.stops, search.Reload) })
			w.apply(d, &best.move)
			if change := w.total(d) - before; floor > change+1e-6 && !emptyTrips || math.Abs(change-best.change) > 1e-6 {
				t.Errorf("the price changed by %g; the floor was %g and the prediction %g", change, floor, best.change)
			}
			checkDraft(t, w.pricer, d)
		}
	})
}

func TestQuotesAgreeWithTours(t *testing.T) {
	model := oneWayTown(1, false)
	quick, plain := search.NewQuickAppraiser(model, search.Terms{}), search.NewAppraiser(model, search.Terms{})
	for vehicle := range model.Vehicles {
		for length := 1; length < 8; length++ {
			stops := model.Adopt(nil).Unserved[2:][:length]
			quote := quick.Quote(vehicle, stops)
			tour, holds := plain.Tour(vehicle, stops)
			if quote.Holds() != holds || holds && math.Abs(quote.Cost-tour.Cost) > 1e-4 {
				t.Errorf("vehicle %d with %v: quoted %+v, but it costs %g and holds is %t", vehicle, stops, quote, tour.Cost, holds)
			}
		}
	}
	barred := []int32{0, 1, 5}
	if quote := quick.Quote(1, barred); quote.Barred != 2 || quote.Cost == never {
		t.Errorf("quoted %+v, want a cost and two barred stops", quote)
	}
	if allocations := testing.AllocsPerRun(10, func() { quick.Quote(1, barred) }); allocations > 0 {
		t.Errorf("a quote allocates %g times", allocations)
	}
}

func TestAnAntReplaysABetterPlan(t *testing.T) {
	model := oneWayTown(1, false)
	run := func(s *Search, iterations int) search.Plan {
		budget := pool.Budget{Iterations: 20 * iterations, Threads: 1}
		budget.Round(t.Context(), s.Jobs(1), iterations, 0)
		return s.workers[0].found[len(s.workers[0].found)-1]
	}
	other, colony := New(ILS(), model, search.Terms{}, 1), New(ACS(), model, search.Terms{}, 1)
	defer other.Close()
	defer colony.Close()
	run(other, 5000)
	good := other.Settle()
	run(colony, 1)
	own := colony.Settle()
	if !model.Better(good, own, search.Terms{}) {
		t.Fatal("the first ant should not match a long search")
	}
	if colony.Offer(good); colony.Best().Cost() != own.Cost() {
		t.Error("the colony took a plan while it should work alone")
	}
	colony.method.alone = 0
	colony.Offer(good)
	if next := run(colony, 1); model.Better(good, next, search.Terms{}) {
		t.Errorf("the next ant's plan costs %g, and the offer %g", next.Cost(), good.Cost())
	}
}
