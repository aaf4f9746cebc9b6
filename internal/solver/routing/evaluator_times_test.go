package routing

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

// randomWorkday is one route with a break, a reload, windows and a tolerance, in whole minutes.
func randomWorkday(random *rand.Rand) (*evaluator, Route) {
	upTo := func(n int) float64 { return float64(random.IntN(n + 1)) }
	opens := upTo(150)
	in := &Instance{
		Travel: Travel{Metric: Euclidean},
		Depots: []Depot{{Place: Place{ID: "hub", X: new(0.0), Y: new(0.0)}}},
		Vehicles: []Vehicle{{
			ID: "van", Depot: "hub", End: []string{"", OpenEnd}[random.IntN(2)], HourCost: 60, Reload: new(upTo(9)),
			Shift: &Window{0, 150 + upTo(200)}, Break: &Break{Window{opens, opens + upTo(80)}, upTo(30)},
		}},
		Lateness: &Lateness{Tolerance: upTo(20), MinuteCost: upTo(1)},
	}
	route := Route{Vehicle: "van", Depart: new(upTo(20))}
	for i := range 6 {
		stop := Stop{Place: Place{ID: strconv.Itoa(i), X: new(5 * upTo(4)), Y: new(0.0)}, Parking: upTo(3), Service: upTo(15)}
		for from := float64(25 * i); random.IntN(3) > 0; from += 70 {
			stop.Windows = append(stop.Windows, Window{from + upTo(25), from + 25 + upTo(40)})
		}
		in.Stops, route.Stops = append(in.Stops, stop), append(route.Stops, stop.ID)
		if random.IntN(6) == 0 {
			route.Stops = append(route.Stops, "hub")
		}
	}
	return newEvaluator(in), route
}

func TestNoLegIsBetterForTheBreak(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 3000 {
		e, route := randomWorkday(random)
		run := e.itineraries([]Route{route})[0]
		if run.breakLeg == nowhere {
			continue
		}
		for leg := range run.calls {
			other := e.timetable(run, leg)
			if other.breakStart > run.duty.Break.Window[1] || other.excess > 0 {
				continue
			}
			if !e.noWorse(run.timetable, other) || leg > run.breakLeg && e.noWorse(other, run.timetable) {
				t.Fatalf("round %d: the break is on leg %d, and leg %d is better", round, run.breakLeg, leg)
			}
		}
	}
}

func TestADayAsPlannedKeepsTheTimetable(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 3000 {
		e, route := randomWorkday(random)
		today := e.newDrawnDay(&chances{}, 0)
		planned := e.newDrills([]Route{route}, today.chances)[0]
		end, late := today.clock(planned, nil)
		if math.Abs(end-planned.end) > tolerance || planned.punctual != (late == 0 && end <= planned.duty.finish[1]) {
			t.Fatalf("round %d: ends at %g with %d late, planned %g", round, end, late, planned.end)
		}
	}
}
