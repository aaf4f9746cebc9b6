package uncertainty

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// LeastDays is the shortest past that anything is fitted to.
const LeastDays = 5

// A Fit explains each past order as its stop's usual one, times a factor that the whole day shares,
// times a factor of its own. Both factors have mean 1.
type Fit struct {
	Stops []StopFit
	// CV is the root mean square of the stops' own, and DayCV that of the shared factor.
	CV, DayCV float64
}

// A StopFit is what is known of one stop's orders.
type StopFit struct {
	Orders int
	// Usual is the mean order, allowing for how busy its days were.
	Usual float64
	// Seen is the coefficient of variation of its own factors; CV is that, shrunk toward the fleet's.
	Seen, CV float64
}

// FitDays fits orders that are listed by day, then stop, with 0 for none. It returns document.Faults
// if they are too few. It goes by moments, and so assumes no shape of the distribution.
func FitDays(days [][]float64) (*Fit, error) {
	if len(days) < LeastDays {
		return nil, document.Refuse("history", "%d days with orders are too few to show how orders vary: give at least %d", len(days), LeastDays)
	}
	f := &Fit{Stops: make([]StopFit, len(days[0]))}
	busy, pull := slices.Repeat([]float64{1}, len(days)), make([]float64, len(days))
	f.fitUsual(days, busy)
	if !slices.ContainsFunc(f.Stops, func(s StopFit) bool { return s.Orders > 1 }) {
		return nil, document.Refuse("history", "no stop has two orders, so nothing shows how they vary: give a longer history")
	}
	whole := f.fitSeen(days, busy, pull)
	shared := min(whole, f.sharedVariance(days))
	f.DayCV, f.CV = math.Sqrt(shared), math.Sqrt((whole-shared)/(1+shared))
	for range 3 { // how busy a day was and what is usual each sharpen the other
		for d, day := range days {
			busy[d], pull[d] = f.busyness(day)
		}
		mean := stat.Mean(busy, nil)
		for d := range busy {
			busy[d] /= mean
		}
		f.fitUsual(days, busy)
		f.CV = math.Sqrt(f.fitSeen(days, busy, pull))
	}
	f.shrink()
	return f, nil
}

func (f *Fit) fitUsual(days [][]float64, busy []float64) {
	for i := range f.Stops {
		s, total, weight := StopFit{}, 0.0, 0.0
		for d, day := range days {
			if day[i] > 0 {
				s.Orders, total, weight = s.Orders+1, total+day[i], weight+busy[d]
			}
		}
		if s.Orders > 0 {
			s.Usual = total / weight
		}
		f.Stops[i] = s
	}
}

// fitSeen sets each stop's own spread, and returns their pooled variance. An order has
// pulled its day's factor toward itself, and so lies nearer to it than it should.
func (f *Fit) fitSeen(days [][]float64, busy, pull []float64) float64 {
	var pooled, freedom float64
	for i, s := range f.Stops {
		if s.Orders < 2 {
			continue
		}
		var squares, room float64
		for d, day := range days {
			if day[i] > 0 {
				off := day[i]/(s.Usual*busy[d]) - 1
				squares, room = squares+off*off, room+1-pull[d]
			}
		}
		variance := squares / max(room, 0.5) * float64(s.Orders) / s.freedom()
		f.Stops[i].Seen = math.Sqrt(variance)
		pooled, freedom = pooled+variance*s.freedom(), freedom+s.freedom()
	}
	return pooled / freedom
}

func (s StopFit) freedom() float64 { return float64(max(0, s.Orders-1)) }

// sharedVariance is the mean covariance of two stops on one day, to which their own factors add nothing.
func (f *Fit) sharedVariance(days [][]float64) float64 {
	var products, pairs float64
	for _, day := range days {
		var sum, squares, kept, keptSquares float64
		for i, s := range f.Stops {
			if day[i] > 0 && s.Orders > 1 {
				// A stop's mean has absorbed a part of each of its days.
				off, keeps := day[i]/s.Usual-1, math.Sqrt(s.freedom()/float64(s.Orders))
				sum, squares, kept, keptSquares = sum+off, squares+off*off, kept+keeps, keptSquares+keeps*keeps
			}
		}
		products, pairs = products+sum*sum-squares, pairs+kept*kept-keptSquares
	}
	if pairs < 1e-9 {
		return 0
	}
	return max(0, products/pairs)
}

// busyness estimates a day's shared factor, nearer to 1 the fewer its orders. pull is the weight of each order in it.
func (f *Fit) busyness(day []float64) (factor, pull float64) {
	if f.DayCV < 1e-9 {
		return 1, 0
	}
	prior := max(1e-9, f.CV*f.CV/(f.DayCV*f.DayCV)) // worth this many orders of the usual size
	sum, count := prior, prior
	for i, s := range f.Stops {
		if day[i] > 0 && s.Orders > 1 {
			sum, count = sum+day[i]/s.Usual, count+1
		}
	}
	return sum / count, 1 / count
}

// shrink adds to each stop some orders that vary as the fleet's do. They are few where stops
// differ by more than chance explains, and many where they do not.
func (f *Fit) shrink() {
	const fewest, most, steadiest = 2, 50, 0.01
	var logs, noise []float64
	for _, s := range f.Stops {
		if n := s.freedom(); n >= 3 {
			logs, noise = append(logs, 2*math.Log(max(s.Seen, steadiest))), append(noise, 2/n+2/(n*n))
		}
	}
	added := 10.0 // where too few stops have enough orders to tell
	if len(logs) >= 5 {
		// On n degrees of freedom, the logarithm of a variance has a variance of about 2/n + 2/n².
		excess := max(1e-6, stat.Variance(logs, nil)-stat.Mean(noise, nil))
		added = min(max((1+math.Sqrt(1+2*excess))/excess, fewest), most)
	}
	for i, s := range f.Stops {
		f.Stops[i].CV = math.Sqrt((s.freedom()*s.Seen*s.Seen + added*f.CV*f.CV) / (s.freedom() + added))
	}
}

// Law is the fit as variation around the planned demands.
func (f *Fit) Law() *Law {
	cvs := make([]float64, len(f.Stops))
	for i, s := range f.Stops {
		cvs[i] = min(rounded(s.CV), maxCV)
	}
	return &Law{Law: LogNormal, CV: &document.Numbers{Each: cvs}, DayCV: min(rounded(f.DayCV), maxCV)}
}

func rounded(x float64) float64 { return math.Round(x*1e4) / 1e4 }

// Complete returns days on which every stop orders. One that did not gets a draw around its entry
// in centre, as busy as the rest of that day: leaving it at 0 would flatter a plan that visits it.
func (f *Fit) Complete(days [][]float64, centre []float64, seed uint64) [][]float64 {
	const stream = -1 // apart from those of the simulation
	own := f.Law()
	own.DayCV = 0
	sampler := own.Sampler(centre)
	complete := make([][]float64, len(days))
	for d, day := range days {
		dice := NewDice(seed, stream, d)
		busy, pull := f.busyness(day)
		doubt := min(f.DayCV, math.Sqrt(pull)*max(f.CV, 1e-4))
		busy *= logNormal(logNormalSigma(doubt), normalQuantile(dice.uniform(sharedIndex)))
		complete[d] = make([]float64, len(day))
		sampler.Day(dice).Fill(complete[d])
		for i, order := range day {
			if complete[d][i] *= busy * centre[i]; order > 0 {
				complete[d][i] = order
			}
		}
	}
	return complete
}
