package routing

import "slices"

// The rules that a plan can break, as named in its violations.
const (
	ruleVehicle     = "vehicle"
	ruleCapacity    = "capacity"
	ruleNoWay       = "no_way"
	ruleReload      = "reload"
	ruleDeparture   = "departure"
	ruleWindow      = "window"
	ruleDepotWindow = "depot_window"
	ruleShift       = "shift"
	ruleBreak       = "break"
	ruleMaxStops    = "max_stops"
	ruleMaxDistance = "max_distance"
	ruleMaxDuration = "max_duration"
	ruleDemandSet   = "demand_set"
	ruleTimeBudget  = "time_budget"
	ruleServedTwice = "served_twice"
	ruleCount       = "count"
)

// A breach is a rule that one route breaks, before it is put in words.
type breach struct {
	rule         string
	stop         int // or nowhere
	load         int
	call         *call // the leg or reload at fault
	value, limit float64
}

type breachList []breach

// check adds the breach if its value exceeds its limit.
func (l *breachList) check(b breach) {
	if overBy(b.value, b.limit) > 0 {
		*l = append(*l, b)
	}
}

// breaches gives every rule that the route breaks, and the time budget's penalties.
func (e *evaluator) breaches(run *itinerary, g guard) (found breachList, penalty float64) {
	e.checkCalls(run, &found)
	e.checkCapacity(run, &found)
	run.checkTimes(&found)
	run.checkLimits(&found)

	worst, penalty := e.protectionBreaches(run, g)
	// What fails as planned fails at its worst too, and need not be said twice.
	worst = slices.DeleteFunc(worst, func(w breach) bool {
		return slices.ContainsFunc(found, func(b breach) bool {
			return b.stop == w.stop && (w.rule == ruleTimeBudget && b.rule == ruleWindow ||
				w.rule == ruleDemandSet && b.rule == ruleCapacity && b.load == 0)
		})
	})
	return append(found, worst...), penalty
}

func (e *evaluator) checkCalls(run *itinerary, found *breachList) {
	for i := range run.calls {
		c := &run.calls[i]
		if c.stop != nowhere && !e.admits(c.stop, run.duty) {
			*found = append(*found, breach{rule: ruleVehicle, stop: c.stop})
		}
		if c.noWay {
			*found = append(*found, breach{rule: ruleNoWay, stop: c.stop, call: c})
		}
		if reload := c.stop == nowhere && i < len(run.ids); reload && (run.duty.Reload == nil || c.place != run.duty.home) {
			*found = append(*found, breach{rule: ruleReload, stop: nowhere, call: c})
		}
	}
}

func (e *evaluator) admits(stop int, d *duty) bool {
	allowed := e.in.Stops[stop].Vehicles
	return len(allowed) == 0 || slices.Contains(allowed, d.ID)
}

func (run *itinerary) checkTimes(found *breachList) {
	d := run.duty
	if overBy(d.leave[0], run.depart) > 0 {
		*found = append(*found, breach{rule: ruleDeparture, stop: nowhere, value: run.depart, limit: d.leave[0]})
	}
	found.check(breach{rule: ruleDeparture, stop: nowhere, value: run.depart, limit: d.leave[1]})
	for i, at := range run.times {
		b := breach{rule: ruleWindow, stop: run.calls[i].stop, call: &run.calls[i], value: at.start, limit: at.deadline}
		if b.stop == nowhere {
			b.rule = ruleDepotWindow
		}
		found.check(b)
	}
	found.check(breach{rule: ruleShift, stop: nowhere, value: run.end, limit: d.finish[1]})
	// A break can always be taken on leaving, so only a late departure goes without.
	if run.needsBreak() {
		found.check(breach{rule: ruleBreak, stop: nowhere, value: run.depart, limit: d.Break.Window[1]})
	}
}

func (run *itinerary) checkLimits(found *breachList) {
	d := run.duty
	if d.MaxStops != nil {
		found.check(breach{rule: ruleMaxStops, stop: nowhere, value: float64(run.stopCount()), limit: float64(*d.MaxStops)})
	}
	if d.MaxDistance != nil {
		found.check(breach{rule: ruleMaxDistance, stop: nowhere, value: run.distance, limit: *d.MaxDistance})
	}
	if d.MaxDuration != nil {
		found.check(breach{rule: ruleMaxDuration, stop: nowhere, value: run.end - run.depart, limit: *d.MaxDuration})
	}
}
