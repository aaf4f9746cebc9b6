package uncertainty

import (
	"math"
	"slices"
)

// A Tally is the worst load of a growing set of stops. It gives the same as Loads.Worst, but
// quickly, and allocates nothing once it has held a route. It is not safe for concurrent use.
type Tally interface {
	// Reset empties the set.
	Reset()
	// Add puts in a stop that is not yet there.
	Add(stop int)
	// With is the worst load if the stop were added.
	With(stop int) float64
	// Worst is the worst load of the stops added.
	Worst() float64
}

// NewTally returns an empty tally.
func (l *Loads) NewTally() Tally {
	switch l.set.Set {
	case Budget:
		return newBudgetTally(l)
	case Factor:
		factors := len(l.set.Loadings[0])
		return &factorTally{loads: l, sums: make([]float64, factors), sorted: make([]float64, factors), limit: l.set.factorLimit()}
	case Cardinality:
		whole, fraction := math.Modf(min(l.level**l.set.Gamma, float64(len(l.planned))))
		t := &cardinalityTally{loads: l, whole: int(whole), fraction: fraction}
		t.Reset()
		return t
	case Discrete:
		return &discreteTally{loads: l, excess: make([]float64, len(l.set.Scenarios))}
	}
	return &ellipsoidTally{loads: l}
}

// A budgetTally takes constant time.
type budgetTally struct {
	loads         *Loads
	planned, load float64
	// How much of each group's room is used: in a list, or with many groups in a map, which stays small.
	used   []float64
	sparse map[int]float64
}

func newBudgetTally(l *Loads) *budgetTally {
	const fewGroups = 64
	if len(l.room) > fewGroups {
		return &budgetTally{loads: l, sparse: map[int]float64{}}
	}
	return &budgetTally{loads: l, used: make([]float64, len(l.room))}
}

func (t *budgetTally) Reset() {
	t.planned, t.load = 0, 0
	clear(t.used)
	clear(t.sparse)
}

// rise is how far above its low the stop can still go.
func (t *budgetTally) rise(stop int) float64 {
	l := t.loads
	rise, group := l.set.High[stop]-l.set.Low[stop], l.group[stop]
	switch {
	case group < 0:
		return rise
	case t.sparse != nil:
		return min(rise, l.room[group]-t.sparse[group])
	}
	return min(rise, l.room[group]-t.used[group])
}

func (t *budgetTally) Add(stop int) {
	rise := t.rise(stop)
	t.planned += t.loads.planned[stop]
	t.load += t.loads.set.Low[stop] + rise
	if group := t.loads.group[stop]; group >= 0 && t.sparse != nil {
		t.sparse[group] += rise
	} else if group >= 0 {
		t.used[group] += rise
	}
}

func (t *budgetTally) With(stop int) float64 {
	planned := t.planned + t.loads.planned[stop]
	return planned + t.loads.level*max(0, t.load+t.loads.set.Low[stop]+t.rise(stop)-planned)
}

func (t *budgetTally) Worst() float64 {
	return t.planned + t.loads.level*max(0, t.load-t.planned)
}

// A factorTally takes the time to sort its factors.
type factorTally struct {
	loads          *Loads
	planned, limit float64
	sums, sorted   []float64
}

func (t *factorTally) Reset() {
	t.planned = 0
	clear(t.sums)
}

func (t *factorTally) Add(stop int) {
	t.planned += t.loads.planned[stop]
	for f, loading := range t.loads.set.Loadings[stop] {
		t.sums[f] += loading
	}
}

func (t *factorTally) With(stop int) float64 {
	for f, loading := range t.loads.set.Loadings[stop] {
		t.sorted[f] = t.sums[f] + loading
	}
	return t.planned + t.loads.planned[stop] + t.excess()
}

func (t *factorTally) Worst() float64 {
	copy(t.sorted, t.sums)
	return t.planned + t.excess()
}

// excess takes the dual at its optimum: the median of the sums and of a weight of limit at 0.
func (t *factorTally) excess() float64 {
	var lambda float64
	factors := len(t.sorted)
	if side := int((float64(factors) + t.limit) / 2); side < factors {
		slices.Sort(t.sorted)
		lambda = min(max(0, t.sorted[factors-1-side]), t.sorted[side])
	}
	return t.loads.level * factorDual(t.sorted, lambda, t.limit)
}

// An ellipsoidTally takes constant time, or with a covariance one step per stop that it holds.
type ellipsoidTally struct {
	loads             *Loads
	planned, variance float64
	stops             []int // kept only with a covariance
}

func (t *ellipsoidTally) Reset() {
	t.planned, t.variance, t.stops = 0, 0, t.stops[:0]
}

func (t *ellipsoidTally) growth(stop int) float64 {
	set := t.loads.set
	if set.Covariance == nil {
		return set.Std[stop] * set.Std[stop]
	}
	return set.Covariance[stop][stop] + 2*sumAt(set.Covariance[stop], t.stops)
}

func (t *ellipsoidTally) Add(stop int) {
	t.planned += t.loads.planned[stop]
	t.variance += t.growth(stop)
	if t.loads.set.Covariance != nil {
		t.stops = append(t.stops, stop)
	}
}

func (t *ellipsoidTally) With(stop int) float64 {
	return t.planned + t.loads.planned[stop] + t.loads.level*math.Sqrt(max(0, t.variance+t.growth(stop)))
}

func (t *ellipsoidTally) Worst() float64 {
	return t.planned + t.loads.level*math.Sqrt(max(0, t.variance))
}

// A cardinalityTally answers in constant time, and adds in logarithmic time.
type cardinalityTally struct {
	loads    *Loads
	whole    int
	fraction float64
	worst    float64
	// top holds the deviations that count in full, and is a min-heap once there are whole of them.
	top []float64
	// A deviation must beat last to count in full, and next to count by the fraction.
	last, next float64
}

func (t *cardinalityTally) Reset() {
	t.worst, t.top, t.last, t.next = 0, t.top[:0], 0, 0
	if t.whole == 0 {
		t.last = math.Inf(1)
	}
}

func (t *cardinalityTally) With(stop int) float64 {
	worst, rise := t.worst+t.loads.planned[stop], t.loads.rise[stop]
	if rise > t.last {
		return worst + rise - t.last + t.fraction*(t.last-t.next)
	}
	return worst + t.fraction*max(0, rise-t.next)
}

func (t *cardinalityTally) Add(stop int) {
	t.worst = t.With(stop)
	switch rise := t.loads.rise[stop]; {
	case len(t.top) < t.whole:
		if t.top = append(t.top, rise); len(t.top) == t.whole {
			slices.Sort(t.top)
			t.last = t.top[0]
		}
	case rise > t.last:
		replaceLeast(t.top, rise)
		t.last, t.next = t.top[0], t.last
	default:
		t.next = max(t.next, rise)
	}
}

func (t *cardinalityTally) Worst() float64 { return t.worst }

func replaceLeast(heap []float64, value float64) {
	at := 0
	for child := 1; child < len(heap); child = 2*at + 1 {
		if child+1 < len(heap) && heap[child+1] < heap[child] {
			child++
		}
		if heap[child] >= value {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at] = value
}

// A discreteTally takes one step per scenario.
type discreteTally struct {
	loads   *Loads
	planned float64
	excess  []float64
}

func (t *discreteTally) Reset() {
	t.planned = 0
	clear(t.excess)
}

func (t *discreteTally) Add(stop int) {
	t.planned += t.loads.planned[stop]
	for k, excess := range t.loads.excess[stop] {
		t.excess[k] += excess
	}
}

func (t *discreteTally) With(stop int) float64 {
	var most float64
	for k, excess := range t.loads.excess[stop] {
		if total := t.excess[k] + excess; total > most {
			most = total
		}
	}
	return t.planned + t.loads.planned[stop] + t.loads.level*most
}

func (t *discreteTally) Worst() float64 {
	return t.planned + t.loads.level*max(0, slices.Max(t.excess))
}
