package routing

import (
	"fmt"
	"math"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// goldenStops are the x, y and demand of instances 3 and 4 of Golden et al. (1984).
var goldenStops = [][3]float64{
	{37, 52, 7}, {49, 49, 30}, {52, 64, 16}, {20, 26, 9}, {40, 30, 21}, {21, 47, 15}, {17, 63, 19}, {31, 62, 23}, {52, 33, 11}, {51, 21, 5},
	{42, 41, 19}, {31, 32, 29}, {5, 25, 23}, {12, 42, 21}, {36, 16, 10}, {52, 41, 15}, {27, 23, 3}, {17, 33, 41}, {13, 13, 9}, {57, 58, 28},
}

// goldenFleets are the capacity, fixed cost and distance cost of each type, by instance.
var goldenFleets = map[int][][3]float64{
	3: {{20, 20, 1}, {30, 35, 1.1}, {40, 50, 1.2}, {70, 120, 1.7}, {120, 225, 2.5}},
	4: {{60, 1000, 1}, {80, 1500, 1.1}, {150, 3000, 1.4}},
}

// golden has a tenth more capacity than the original, as in the thesis.
func golden(number int, variant string) *Instance {
	in := &Instance{Format: document.Format, Kind: Kind, Travel: Travel{Metric: Euclidean}}
	in.Depots = []Depot{{Place: Place{ID: "hub", X: new(30.0), Y: new(40.0)}}}
	for i, s := range goldenStops {
		in.Stops = append(in.Stops, Stop{Place: Place{ID: fmt.Sprint(i + 1), X: &s[0], Y: &s[1]}, Demand: s[2:]})
	}
	for i, v := range goldenFleets[number] {
		switch variant {
		case "FSMF":
			v[2] = 1
		case "FSMD":
			v[1] = 0
		}
		in.Vehicles = append(in.Vehicles, Vehicle{ID: fmt.Sprint(i + 1), Depot: "hub", Capacity: []float64{1.1 * v[0]}, FixedCost: v[1], DistanceCost: &v[2]})
	}
	return in
}

// goldenSets are no set, budget, factor, axis-parallel and general ellipsoid, and cardinality.
// The quadrants cut the stops' bounding box, x 5 to 57 and y 13 to 64, at its middle.
func goldenSets() []*uncertainty.DemandSet {
	const alpha, beta = 0.1, 0.5
	centres := [][2]float64{{18, 25.75}, {44, 25.75}, {18, 51.25}, {44, 51.25}}
	budget := &uncertainty.DemandSet{Set: uncertainty.Budget, Groups: make([]uncertainty.Group, 4)}
	var std []float64
	var loadings, covariance [][]float64
	for i, s := range goldenStops {
		budget.Low, budget.High, std = append(budget.Low, (1-alpha)*s[2]), append(budget.High, (1+alpha)*s[2]), append(std, alpha*s[2])
		group := &budget.Groups[min(1, int(s[0]/31))+2*min(1, int(s[1]/38.5))]
		group.Stops, group.Limit = append(group.Stops, fmt.Sprint(i+1)), group.Limit+(1+alpha*beta)*s[2]
		var pulls []float64
		var total float64
		for f, centre := range centres {
			pulls = append(pulls, 1/math.Hypot(s[0]-centre[0], s[1]-centre[1]))
			total += pulls[f]
		}
		for f := range pulls {
			pulls[f] *= std[i] / total
		}
		loadings = append(loadings, pulls)
	}
	for i := range loadings {
		row := make([]float64, len(loadings))
		for j := range row {
			for f := range centres {
				row[j] += (1 - beta) * loadings[i][f] * loadings[j][f]
			}
		}
		row[i] += beta * std[i] * std[i]
		covariance = append(covariance, row)
	}
	return []*uncertainty.DemandSet{
		nil, budget,
		{Set: uncertainty.Factor, Loadings: loadings, Beta: new(beta)},
		{Set: uncertainty.Ellipsoid, Std: std},
		{Set: uncertainty.Ellipsoid, Covariance: covariance},
		{Set: uncertainty.Cardinality, Deviation: &document.Numbers{All: alpha}, Gamma: new(4.0)},
	}
}

// The figures are from tables 2.8 to 2.10 of Subramanyam (2018), and are optima.
func TestSolveFindsThePublishedOptima(t *testing.T) {
	for _, row := range []struct {
		variant string
		number  int
		optima  [6]float64
	}{
		{"FSMFD", 3, [6]float64{986.93, 1144.22, 1118.76, 1106.84, 1106.65, 1144.22}},
		{"FSMFD", 4, [6]float64{6377.28, 6437.33, 6432.25, 6413.06, 6413.06, 6437.33}},
		{"FSMF", 3, [6]float64{887.99, 954.37, 949.79, 921.23, 927.96, 951.61}},
		{"FSMF", 4, [6]float64{6327.60, 6437.33, 6432.25, 6413.06, 6413.06, 6437.33}},
		{"FSMD", 3, [6]float64{555.66, 623.22, 609.51, 604.02, 604.02, 623.22}},
		{"FSMD", 4, [6]float64{369.77, 378.70, 373.24, 369.77, 373.24, 380.71}},
	} {
		for i, set := range goldenSets() {
			in := golden(row.number, row.variant)
			if set != nil {
				in.Protection = &uncertainty.Protection{Demand: set}
			}
			// Short runs find most, which keeps the test quick.
			var cost float64
			for _, iterations := range []int{1000, 4000, 8000, 16_000, 32_000, 64_000, 250_000, 1_000_000} {
				cost = solved(t, in, solver.Options{Seed: 1, Iterations: iterations, Threads: 1, Levels: []float64{1}}).Plans[0].Cost
				if cost < row.optima[i]+0.01 {
					break
				}
			}
			wantFigure(t, fmt.Sprint(row.variant, row.number, " under set ", i), cost, row.optima[i], 0.01)
		}
	}
}
