package routing

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// An obstacle is the most basic rule that a vehicle type would break on a route to one stop alone.
type obstacle struct {
	breach
	duty *duty
	// rank rises from the most basic rule to protection, and is highest when nothing is in the way.
	rank int
}

var obstacleOrder = []string{
	ruleCapacity, ruleNoWay, ruleDeparture, ruleWindow, ruleMaxStops, ruleMaxDistance, ruleShift, ruleBreak, ruleMaxDuration,
	ruleDemandSet, ruleTimeBudget, "",
}

// nearer reports whether o comes nearer to serving the stop than other does.
func (o obstacle) nearer(other obstacle) bool {
	return other.duty == nil || cmp.Or(cmp.Compare(o.rank, other.rank), cmp.Compare(other.value-other.limit, o.value-o.limit)) > 0
}

// explainUnserved tries the stop alone on every vehicle type, and tells of the one that comes nearest.
func (e *evaluator) explainUnserved(stop int, g guard, used map[*duty]int) solver.Unserved {
	var best obstacle
	for i := range e.duties {
		d := &e.duties[i]
		if !e.admits(stop, d) || d.Count != nil && *d.Count == 0 {
			continue
		}
		o := e.obstacleAlone(stop, d, g)
		if o.rule == "" && (d.Count == nil || used[d] < *d.Count) {
			return solver.Unserved{Stop: e.stopIDs[stop], Reason: "left_out",
				Message: fmt.Sprintf("The plan leaves it out, though a free %s could serve it. Add it to a route, or search for longer.", d.ID)}
		}
		if o.nearer(best) {
			best = o
		}
	}
	reason, message := e.sayObstacle(stop, best, g)
	return solver.Unserved{Stop: e.stopIDs[stop], Reason: reason, Message: message}
}

func (e *evaluator) obstacleAlone(stop int, d *duty, g guard) (best obstacle) {
	run := e.newItinerary(d, e.stopIDs[stop:stop+1])
	for _, run.depart = range run.departuresAlone() {
		e.planTimes(run)
		found, _ := e.breaches(run, g)
		o := obstacle{duty: d, rank: len(obstacleOrder) - 1}
		for _, b := range found {
			if rank := slices.Index(obstacleOrder, b.rule); rank < o.rank {
				o.breach, o.rank = b, rank
			}
		}
		if o.rule == "" {
			return o
		}
		if o.nearer(best) {
			best = o
		}
	}
	return best
}

// departuresAlone lists the departures worth trying on a route to one stop: the earliest,
// and those that cut out a wait for a window, for the break or for the end depot.
func (run *itinerary) departuresAlone() []float64 {
	d, c := run.duty, &run.calls[0]
	ahead := c.drive + c.parking
	whole := ahead + c.service
	for _, back := range run.calls[1:] {
		whole += back.drive
	}
	times := []float64{d.leave[0], d.finish[0] - whole}
	for _, window := range c.windows {
		times = append(times, window[0]-ahead, window[1]-ahead)
	}
	if d.Break != nil {
		for _, time := range times[1:] {
			times = append(times, time-d.Break.Duration)
		}
		times = append(times, d.Break.Window[:]...)
	}
	for i, time := range times {
		times[i] = max(d.leave[0], min(time, d.leave[1]))
	}
	slices.Sort(times)
	return slices.Compact(times)
}

func (e *evaluator) sayObstacle(stop int, o obstacle, g guard) (reason, message string) {
	if o.duty == nil {
		return "no_vehicle", "The fleet has no vehicle of a type that is allowed here. Add one, or allow another type."
	}
	vehicle := o.duty.ID
	switch o.rule {
	case ruleCapacity:
		return "too_large", fmt.Sprintf("It is too large for any vehicle allowed here: %s against a capacity of %s. Split the order, or add a larger vehicle.",
			e.sayLoad(o.value, o.load), sayNumber(o.limit))
	case ruleDemandSet:
		return "too_large", fmt.Sprintf("It fits as planned, but not with the protection of level %s: at worst %s against a capacity of %s. Lower the level, split the order, or add a larger vehicle.",
			sayNumber(g.level), e.sayLoad(o.value, 0), sayNumber(o.limit))
	case ruleNoWay:
		return ruleNoWay, fmt.Sprintf("There is no way from %s to %s. Check the stop's position, or give that leg a distance.",
			e.placeID(o.call.from), e.placeID(o.call.place))
	case ruleWindow:
		return ruleWindow, fmt.Sprintf("It cannot be reached before it closes: service can start at %s at the earliest, and must by %s. Widen its window, or start the shift earlier.",
			e.sayTime(o.value), e.sayTime(o.limit))
	case ruleTimeBudget:
		return ruleWindow, fmt.Sprintf("It can be reached as planned, but not with the protection of level %s: service may start at %s, and must by %s. Lower the level, or widen its window.",
			sayNumber(g.level), e.sayTime(o.value), e.sayTime(o.limit))
	case ruleDeparture:
		return ruleShift, fmt.Sprintf("A %s cannot leave: its shift and its depot's hours do not overlap. Change one of the two.", vehicle)
	case "":
		return "no_room", e.sayNoRoom(stop, o.duty, g)
	}
	remedy := "Raise that limit"
	switch o.rule {
	case ruleShift:
		remedy = "Lengthen the shift or the depot's hours"
	case ruleBreak:
		remedy = "Move the break's window"
	}
	return o.rule, fmt.Sprintf("Even with this stop alone, the route of a %s %s. %s.", vehicle, e.sayBreach(o.duty, o.breach, ""), remedy)
}

func (e *evaluator) sayNoRoom(stop int, d *duty, g guard) string {
	message := fmt.Sprintf("It can be served alone, but this plan has no room, with %d of %d vehicles of type %s in use. One more %s would serve it.",
		*d.Count, *d.Count, d.ID, d.ID)
	hardTimes := e.protection.Time != nil && e.protection.Time.LatePenalty == nil
	if g.level > 0 && (g.loads != nil || hardTimes) {
		return message + fmt.Sprintf(" The protection of level %s takes up room too: a lower level may serve it.", sayNumber(g.level))
	}
	return message + fmt.Sprintf(" With a priority above %d it would go before other stops.", e.in.Stops[stop].Priority)
}
