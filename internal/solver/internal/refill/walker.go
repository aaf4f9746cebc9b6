package refill

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A walker anneals one plan on one thread.
type walker struct {
	*terrain
	aim           Aim
	random        *rand.Rand
	flow          *Flow
	current, next *state
	// price is that of a unit in excess, penalty that of a late tour and riskPrice that of hazard.
	price, penalty, riskPrice float64
	// best is the best plan of this episode, and front has the plans worth keeping of all.
	best  Found
	front front
	// work measures the time spent outside the flow.
	work, steps, soundSteps int

	// What follows belongs to one move. A lure is a tour whose next stop is discounted.
	moved, touched               []int
	isTouched                    []bool
	lure, shunned, shunnedPeriod int
	discount, noise              float64

	places                  []opening
	labels, arrived, visits []label
	spare, totals, carried  []float64
}

func newWalker(g *terrain, aim Aim, random *rand.Rand) *walker {
	w := &walker{
		terrain: g, aim: aim, random: random, flow: newFlow(g.ledger), current: newState(g), next: newState(g), front: front{penalty: g.Penalty},
		price: 10 * g.leg / g.use, isTouched: make([]bool, g.Periods*g.Vehicles),
		arrived: make([]label, 0, mostLabels+1), visits: make([]label, 0, mostLabels+1),
		spare: make([]float64, g.Periods), totals: make([]float64, g.Periods), carried: make([]float64, len(g.Sites)),
	}
	if w.flow.patience = flowPatience; aim.Mean {
		w.penalty = g.Penalty
	}
	if aim.Hazard > 0 {
		w.riskPrice = g.leg / max(aim.Hazard, 0.01)
	}
	return w
}

func (w *walker) touch(r int) {
	if !w.isTouched[r] {
		w.isTouched[r], w.touched = true, append(w.touched, r)
	}
}

func (w *walker) measureTouched() {
	for _, r := range w.touched {
		w.next.measure(r)
	}
}

func (w *walker) clearMove() {
	clear(w.isTouched)
	w.moved, w.touched, w.lure, w.shunned, w.shunnedPeriod, w.noise = w.moved[:0], w.touched[:0], none, none, none, 0
}

// begin starts an episode from a plan, which may be nil, and schedules the clients whom it does not keep in stock.
func (w *walker) begin(plan Plan) {
	w.clearMove()
	s := w.next
	s.load(plan)
	for i := 1; i < len(w.Sites); i++ {
		if w.setFree(i); !w.lasts(i, s.vehicleOf[i]) {
			w.moved = append(w.moved, i)
		}
	}
	if plan == nil && w.steps > 0 {
		w.shunnedPeriod, w.lure, w.discount = w.random.IntN(2*w.Periods), w.random.IntN(len(s.tours)), 0
	}
	w.withdraw(w.moved...)
	w.scheduleAll(w.moved)
	w.untangleTouched()
	if !w.reflow(w.forbidding()+w.price, math.Inf(1)) {
		for i := 1; i < len(w.Sites); i++ {
			w.repour(i)
		}
		s.sumUp()
	}
	w.best = Found{}
	w.accept()
}

func (w *walker) untangleTouched() {
	for _, r := range w.touched {
		w.untangle(w.next.tours[r].stops)
	}
	w.measureTouched()
}

// value is what the walker minimises.
func (w *walker) value(s *state) float64 {
	return s.Cost + w.price*s.Excess + w.penalty*s.Late + w.riskPrice*s.Hazard
}

// reflow gives the next state its best quantities, unless they add more than a limit to the cost.
func (w *walker) reflow(price, limit float64) bool {
	_, done := w.flow.solve(w.next.vehicleOf, price, limit)
	if done {
		w.next.setQuantities(w.flow.quantity)
		w.next.sumUp()
	}
	return done
}

// step tries one move. A move either respects the other clients' quantities, or is hopeful: it assumes
// that they can make room, and a flow then finds out. Flows get a fixed share of the work.
func (w *walker) step(temperature float64) {
	s, now := w.next, w.current
	s.copy(now)
	w.clearMove()
	w.work += 50 + len(w.Sites)*w.Periods/8
	if w.steps++; now.Excess == 0 {
		w.soundSteps++
	}
	if w.steps%steeringSteps == 0 {
		w.steer()
	}
	threshold := w.value(now) - temperature*math.Log(1-w.random.Float64())
	canFlow := !w.OrderUpTo && float64(w.flow.work) < flowWork*float64(w.work)
	hopeful := canFlow && w.random.Float64() < hopefulShare
	if hopeful {
		w.loosen(min(1, max(0, 2*w.random.Float64()-0.5)))
	}
	if w.move(); len(w.touched) == 0 {
		return
	}
	if !hopeful && !w.OrderUpTo {
		for _, i := range w.moved {
			w.repour(i)
		}
	}
	w.measureTouched()
	s.sumUp()
	// The limits on loads will likely cost about as much in holding as they do now.
	likely := func() float64 {
		return w.value(s) - s.holding + s.free + likelyGap*(now.holding-now.free) - likelyRelief*w.price*s.Excess
	}
	if likely() < threshold+untangling*w.leg*float64(len(w.moved)) && len(w.moved) > 2 {
		w.untangleTouched()
		s.sumUp()
	}
	switch good := !hopeful && w.value(s) < threshold; {
	case slices.Equal(cells(s.vehicleOf), cells(now.vehicleOf)):
		s.setQuantities(now.quantity)
		if s.sumUp(); w.value(s) >= threshold {
			return
		}
	case good && !canFlow:
	case !good && (!canFlow || likely() >= threshold):
		return
	case !w.reflow(w.price, threshold-(w.value(s)-s.holding-w.price*s.Excess)) && !good:
		return
	}
	w.accept()
}

func (w *walker) move() {
	if w.random.IntN(2) == 0 {
		w.noise = mostNoise * w.leg * w.random.Float64()
	}
	switch roll := w.random.Float64(); {
	case roll < shiftBelow:
		w.shift()
	case roll < linkBelow:
		w.link()
	case roll < rerouteBelow:
		w.reroute()
	default:
		w.reschedule()
	}
}

// accept makes the next state the current one.
func (w *walker) accept() {
	w.dropIdle()
	w.current, w.next = w.next, w.current
	s := w.current
	if w.best.Plan == nil || w.compare(w.aim, s.Figures, w.best.Figures) < 0 {
		w.best = Found{s.plan(), s.Figures}
	}
	w.front.offer(s.Figures, s.plan)
}

// steeringSteps is how often the prices move.
const steeringSteps = 100

// steer moves the prices, so that the walk keeps to the edge of what is allowed and of what is aimed at.
func (w *walker) steer() {
	usual := w.leg / w.use
	if float64(w.soundSteps) < soundShare*steeringSteps {
		w.price = min(w.price*1.2, 1e7*usual+w.forbidding())
	} else {
		w.price = max(w.price/1.1, usual/10)
	}
	if w.soundSteps = 0; w.aim.Hazard == 0 {
		return
	}
	if w.current.Hazard > w.aim.Hazard {
		w.riskPrice = min(w.riskPrice*1.1, w.dearestRisk(w.aim))
	} else {
		w.riskPrice = max(w.riskPrice/1.1, w.leg/100)
	}
}
