package uncertainty

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// drawMany gives each stop's factors on many days.
func drawMany(law *Law, planned []float64, days int) [][]float64 {
	sampler, factors := law.Sampler(planned), make([]float64, len(planned))
	byStop := make([][]float64, len(planned))
	for day := range days {
		sampler.Day(NewDice(1, 0, day)).Fill(factors)
		for stop, factor := range factors {
			byStop[stop] = append(byStop[stop], factor)
		}
	}
	return byStop
}

// meanProduct is the mean of the product of the series, each less its centre.
func meanProduct(centres []float64, series ...[]float64) (mean float64) {
	for day := range series[0] {
		product := 1.0
		for i, values := range series {
			product *= values[day] - centres[i]
		}
		mean += product / float64(len(series[0]))
	}
	return mean
}

func TestSamplersHaveTheirMoments(t *testing.T) {
	planned := []float64{10, 20, 30, 40, 50, 60}
	cv := func(each ...float64) *document.Numbers { return &document.Numbers{All: 0.3, Each: each} }
	for name, c := range map[string]struct {
		law      Law
		variance float64 // of the last stop's factor
	}{
		"normal":          {Law{Law: Normal, CV: &document.Numbers{All: 0.1}}, 0.01},
		"cut normal":      {Law{Law: Normal, CV: cv(0, 0.1, 0.2, 0.3, 0.5, 1)}, 0.75109}, // 1.92466 - 1.08332^2
		"lognormal":       {Law{Law: LogNormal, CV: cv()}, 0.09},
		"many lognormals": {Law{Law: LogNormal, CV: cv(0, 0.05, 0.1, 0.2, 0.3, 0.4)}, 0.16},
		"gamma":           {Law{Law: Gamma, CV: cv(0, 0.01, 0.3, 0.7, 1, 1.2)}, 1.44},
		"variance factor": {Law{Law: Gamma, VarianceFactor: 3}, 0.05},
		"uniform":         {Law{Law: Uniform, Spread: cv()}, 0.03},
		"day factor":      {Law{Law: LogNormal, CV: cv(), DayCV: 0.2}, 0.1336}, // 1.09 x 1.04 - 1
	} {
		moments, draws := c.law.Moments(planned), drawMany(&c.law, planned, 100_000)
		wantNear(t, name+" variance as stated", moments[5].Variance+moments[5].Shared*moments[5].Shared, c.variance, 1e-4)
		for stop, m := range moments {
			x, centres, variance := draws[stop], slices.Repeat([]float64{m.Mean}, 3), m.Variance+m.Shared*m.Shared
			spread := math.Sqrt(variance)
			wantNear(t, name+" mean", meanProduct(centres, x), 0, 0.012*spread)
			wantNear(t, name+" variance", meanProduct(centres, x, x), variance, 0.04*variance)
			if m.Shared == 0 {
				wantNear(t, name+" third", meanProduct(centres, x, x, x), m.Third, 0.1*m.Third+0.04*spread*variance)
			}
			if slices.Min(x) < 0 {
				t.Errorf("%s: a negative factor", name)
			}
		}
		a, b := moments[4], moments[5]
		wantNear(t, name+" covariance", meanProduct([]float64{a.Mean, b.Mean}, draws[4], draws[5]), a.Shared*b.Shared, 0.02*c.variance)
	}
}

func TestHistoryIsDrawnAsWholeDays(t *testing.T) {
	// The first two stops move against each other by a half and a quarter. Nothing is planned at the third.
	law, planned := &Law{Law: History, Days: [][]float64{{5, 50, 0}, {15, 30, 0}}}, []float64{10, 40, 0}
	if got, want := law.Moments(planned), []Moments{{Mean: 1, Shared: -0.5}, {Mean: 1, Shared: 0.25}, {Mean: 1}}; !slices.Equal(got, want) {
		t.Errorf("moments %v, want %v", got, want)
	}
	draws := drawMany(law, planned, 10_000)
	wantNear(t, "mean", meanProduct([]float64{0}, draws[0]), 1, 0.02)
	wantNear(t, "covariance", meanProduct([]float64{1, 1}, draws[0], draws[1]), -0.125, 1e-9)
	wantNear(t, "unplanned stop", meanProduct([]float64{0}, draws[2]), 1, 1e-9)
}

func TestNoLawIsNoVariation(t *testing.T) {
	if got := (*Law)(nil).Moments([]float64{3}); got[0] != (Moments{Mean: 1}) {
		t.Errorf("got %v", got)
	}
}

func TestNormalTableIsAccurate(t *testing.T) {
	for u := 1e-5; u < 1; u += 1e-5 * math.Pi {
		wantNear(t, "quantile", normalTable().at(u), normalQuantile(u), 1e-3)
	}
}

func TestDiceDifferBySeedStreamDayAndIndex(t *testing.T) {
	seen := map[float64]bool{}
	for i := range 10_000 {
		seen[NewDice(uint64(i/1000), i/100%10, i/10%10).uniform(i%10)] = true
	}
	wantNear(t, "different numbers", float64(len(seen)), 10_000, 0)
}

func TestSetSamplesStayWithinTheSet(t *testing.T) {
	const stops = 8
	random := rand.New(rand.NewPCG(7, 8))
	varied := map[string]bool{}
	for range 20 {
		planned, sets := randomSets(random, stops, 2)
		for name, set := range sets {
			sampler, loads := set.Sampler(numberedIDs(stops), planned), set.At(1, numberedIDs(stops), planned)
			demands := make([]float64, stops)
			for day := range 50 {
				before := demands[0]
				sampler.Fill(NewDice(1, 0, day), demands)
				varied[name] = varied[name] || day > 0 && demands[0] != before
				route := random.Perm(stops)[:1+random.IntN(stops)]
				// A demand that is cut off at 0 lies outside a set that lets it be negative.
				if load := sumAt(demands, route); !(load <= loads.Worst(route)+1e-6) && !slices.Contains(demands, 0) {
					t.Fatalf("%s: drew %g, above the worst %g", name, load, loads.Worst(route))
				}
			}
		}
	}
	for name, varies := range varied {
		if !varies {
			t.Errorf("%s: every day is the same", name)
		}
	}
}

func TestRootOfASingularCovariance(t *testing.T) {
	covariance := [][]float64{{0, 0, 0, 0}, {0, 4, 2, 2}, {0, 2, 1, 1}, {0, 2, 1, 10}}
	want := [][]float64{nil, {2}, {1}, {1, 3}}
	if got := covarianceRoot(covariance); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func BenchmarkDraw1000(b *testing.B) {
	for _, name := range []string{Normal, LogNormal, Gamma} {
		factors := make([]float64, 1000)
		sampler := (&Law{Law: name, CV: &document.Numbers{All: 0.2}}).Sampler(factors)
		b.Run(name, func(b *testing.B) {
			for day := 0; b.Loop(); day++ {
				sampler.Day(NewDice(1, 0, day)).Fill(factors)
			}
		})
	}
}

func BenchmarkTallyWith(b *testing.B) {
	planned, sets := randomSets(rand.New(rand.NewPCG(1, 1)), 128, 4)
	for name, set := range sets {
		tally := set.At(0.1, numberedIDs(128), planned).NewTally()
		for stop := range 10 {
			tally.Add(stop)
		}
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				tally.With(64 + i%64)
			}
		})
	}
}
