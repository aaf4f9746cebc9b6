package solver

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// Gain says what a planner gains by leaving today's routes, which are the pool's plan at the
// given index, for one of the solver's. It is empty if the pool has none of the solver's.
func Gain(pool *Pool, index int) string {
	today, best := pool.Plans[index], pool.Plans[pool.Recommended]
	if best.Label != "" {
		return ""
	}
	sentences := []string{"Against today's routes, the recommended plan " + sayDifference(today, best) + "."}
	if flaws := sayFlaws(today, best); flaws != "" {
		sentences = append(sentences, "Today's routes "+flaws+".")
	}
	cheapest := best
	for _, plan := range pool.Plans {
		if plan.Label == "" && plan.Cost < cheapest.Cost && len(plan.Unserved) <= len(best.Unserved) && goodDays(plan) >= goodDays(today) {
			cheapest = plan
		}
	}
	if today.Simulation != nil && cheapest.Cost < best.Cost && cheapest.Cost < today.Cost*(1-sameCost) {
		sentences = append(sentences, fmt.Sprintf("The cheapest plan that is as reliable as today's saves %s.", sayPercent(1-cheapest.Cost/today.Cost)))
	}
	return strings.Join(sentences, " ")
}

// sameCost is the share by which two costs may differ and still print as 0%.
const sameCost = 0.0005

func goodDays(plan Plan) float64 {
	if plan.Simulation == nil {
		return 1
	}
	return plan.Simulation.Reliability
}

func sayDifference(today, best Plan) string {
	var text string
	switch change := best.Cost - today.Cost; {
	case math.Abs(change) <= sameCost*today.Cost:
		text = "costs the same"
	case today.Cost == 0:
		text = "costs more"
	case change < 0:
		text = "costs " + sayPercent(-change/today.Cost) + " less"
	default:
		text = "costs " + sayPercent(change/today.Cost) + " more"
	}
	if was, is := today.Layout.Measures()[0], best.Layout.Measures()[0]; was.Value != is.Value {
		text += fmt.Sprintf(" (%s: %g in place of %g)", is.Name, is.Value, was.Value)
	}
	if today.Simulation == nil || best.Simulation == nil {
		return text
	}
	was, is := sayPercent(goodDays(today)), sayPercent(goodDays(best))
	switch {
	case was == is:
		return text + ", and good days stay at " + is
	case goodDays(best) > goodDays(today):
		return text + ", and good days rise from " + was + " to " + is
	}
	return text + ", and good days fall from " + was + " to " + is
}

// sayFlaws names what makes today's routes look cheaper than they are.
func sayFlaws(today, best Plan) string {
	var flaws []string
	if n := len(today.Violations); n > 0 {
		flaws = append(flaws, "break "+document.Count(n, "rule"))
	}
	if n := len(today.Unserved); n > len(best.Unserved) {
		flaws = append(flaws, "leave out "+document.Count(n, "stop"))
	}
	return strings.Join(flaws, " and ")
}

func sayPercent(share float64) string {
	return strconv.FormatFloat(math.Round(1000*share)/10, 'f', -1, 64) + "%"
}
