package routing

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// violation puts a breach by the numbered route in words.
func (e *evaluator) violation(number int, run *itinerary, b breach) solver.Violation {
	v := solver.Violation{Rule: b.rule, Route: number, Amount: document.WithoutDust(math.Abs(b.value - b.limit))}
	if b.stop != nowhere {
		v.Stop = e.stopIDs[b.stop]
	}
	v.Message = fmt.Sprintf("Route %d %s.", number, e.sayBreach(run.duty, b, v.Stop))
	return v
}

func (e *evaluator) sayBreach(d *duty, b breach, stop string) string {
	switch b.rule {
	case ruleVehicle:
		return fmt.Sprintf("takes a %s to %s, which admits only %s", d.ID, stop, strings.Join(e.in.Stops[b.stop].Vehicles, ", "))
	case ruleCapacity, ruleDemandSet:
		return e.sayOverload(b, stop)
	case ruleNoWay:
		return fmt.Sprintf("goes from %s to %s, where there is no way", e.placeID(b.call.from), e.placeID(b.call.place))
	case ruleReload:
		if d.Reload == nil {
			return fmt.Sprintf("reloads at %s, but a %s makes only one trip", e.placeID(b.call.place), d.ID)
		}
		return fmt.Sprintf("reloads at %s, but its own depot is %s", e.placeID(b.call.place), d.Depot)
	case ruleDeparture:
		if b.value < b.limit {
			return fmt.Sprintf("leaves at %s, but may not leave before %s", e.sayTime(b.value), e.sayTime(b.limit))
		}
		return "leaves at " + e.sayOverdue(b)
	case ruleWindow:
		return fmt.Sprintf("starts service at %s at %s", stop, e.sayOverdue(b))
	case ruleTimeBudget:
		return fmt.Sprintf("can, with the delays protected against, start service at %s at %s", stop, e.sayOverdue(b))
	case ruleDepotWindow:
		return fmt.Sprintf("reloads at %s at %s", e.placeID(b.call.place), e.sayOverdue(b))
	case ruleShift:
		return "ends at " + e.sayOverdue(b)
	case ruleBreak:
		return fmt.Sprintf("has no break: it leaves at %s, and the break must start by %s", e.sayTime(b.value), e.sayTime(b.limit))
	case ruleMaxStops:
		return fmt.Sprintf("has %s, against a limit of %s", sayCount(b.value, "stop"), sayNumber(b.limit))
	case ruleMaxDistance:
		return fmt.Sprintf("is %s long, against a limit of %s", e.sayDistance(b.value), e.sayDistance(b.limit))
	}
	return fmt.Sprintf("takes %s, against a limit of %s", sayCount(b.value, "minute"), sayNumber(b.limit))
}

func (e *evaluator) sayOverload(b breach, stop string) string {
	verb, where := "carries", "from the depot"
	if b.rule == ruleDemandSet {
		verb = "can, with the demand protected against, carry"
	}
	if b.stop != nowhere {
		where = "after " + stop
	}
	return fmt.Sprintf("%s %s %s, against a capacity of %s", verb, e.sayLoad(b.value, b.load), where, sayNumber(b.limit))
}

func (e *evaluator) sayOverdue(b breach) string {
	return fmt.Sprintf("%s, %s after the latest allowed, %s", e.sayTime(b.value), sayCount(b.value-b.limit, "minute"), e.sayTime(b.limit))
}

// planViolations gives the rules that no single route breaks.
func (e *evaluator) planViolations(visits []int, used map[*duty]int) (found []solver.Violation) {
	for stop, count := range visits {
		if id := e.stopIDs[stop]; count > 1 {
			found = append(found, solver.Violation{Rule: ruleServedTwice, Stop: id, Amount: float64(count - 1),
				Message: fmt.Sprintf("Stop %s is served %d times.", id, count)})
		}
	}
	for i := range e.duties {
		if d := &e.duties[i]; d.Count != nil && used[d] > *d.Count {
			found = append(found, solver.Violation{Rule: ruleCount, Amount: float64(used[d] - *d.Count),
				Message: fmt.Sprintf("The plan uses %s of type %s, and the fleet has %d.", sayCount(float64(used[d]), "vehicle"), d.ID, *d.Count)})
		}
	}
	return found
}

func (e *evaluator) planNotes(runs []*itinerary, used map[*duty]int) (notes []string) {
	for i := range e.duties {
		if d := &e.duties[i]; d.Count != nil && used[d] < *d.Count {
			notes = append(notes, fmt.Sprintf("The plan does not need %s of type %s: it uses %d of %d.",
				sayCount(float64(*d.Count-used[d]), "vehicle"), d.ID, used[d], *d.Count))
		}
	}
	var stops, minutes float64
	for _, run := range runs {
		minutes += run.late
		for _, at := range run.times {
			if at.late > 0 {
				stops++
			}
		}
	}
	if stops > 0 {
		notes = append(notes, fmt.Sprintf("Service starts late at %s, by %s in all.", sayCount(stops, "stop"), sayCount(minutes, "minute")))
	}
	return notes
}

func (e *evaluator) placeID(place int) string {
	if stop := e.stopAt(place); stop != nowhere {
		return e.stopIDs[stop]
	}
	return e.in.Depots[place].ID
}

func (e *evaluator) onGlobe() bool {
	return e.in.Depots[0].Lat != nil
}

// sayTime gives a clock time on the globe, and a plain number elsewhere.
func (e *evaluator) sayTime(minutes float64) string {
	const day = 24 * 60
	if !e.onGlobe() || minutes < 0 || minutes > 1000*day {
		return sayNumber(minutes)
	}
	whole := int(math.Round(minutes))
	text := fmt.Sprintf("%02d:%02d", whole%day/60, whole%60)
	switch days := whole / day; days {
	case 0:
		return text
	case 1:
		return text + " the next day"
	default:
		return fmt.Sprintf("%s on day %d", text, days+1)
	}
}

func (e *evaluator) sayDistance(distance float64) string {
	if e.onGlobe() {
		return sayNumber(distance) + " km"
	}
	return sayNumber(distance)
}

// sayLoad gives an amount with its unit, and with the load's name where that tells more.
func (e *evaluator) sayLoad(amount float64, load int) string {
	var named Load
	if load < len(e.in.Loads) {
		named = e.in.Loads[load]
	}
	text := strings.TrimSpace(sayNumber(amount) + " " + named.Unit)
	if e.loadCount > 1 {
		text += " (" + cmp.Or(named.Name, fmt.Sprintf("load %d", load+1)) + ")"
	}
	return text
}

// sayNumber keeps two decimals, or two digits of a number too small for that.
func sayNumber(x float64) string {
	scale := 100.0
	if x != 0 && math.Abs(x) < 0.1 {
		scale = math.Pow(10, min(9, 1-math.Floor(math.Log10(math.Abs(x)))))
	}
	return strconv.FormatFloat(math.Round(x*scale)/scale, 'f', -1, 64)
}

func sayCount(count float64, noun string) string {
	if text := sayNumber(count); text != "1" {
		return text + " " + noun + "s"
	}
	return "1 " + noun
}
