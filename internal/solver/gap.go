package solver

import (
	"fmt"
	"math"
)

// Gap is the most by which the plan's Objective is above the best possible, as a share of that.
// It is 0 for a plan that is proved best. known is false without a LowerBound.
func (p Plan) Gap() (share float64, known bool) {
	if p.LowerBound <= 0 {
		return 0, false
	}
	return max(0, p.Objective/p.LowerBound-1), true
}

// SayGap words the Gap as "at most 2.1%", rounded up so that it stays true, or as "proved best".
// It is empty without a LowerBound.
func (p Plan) SayGap() string {
	switch share, known := p.Gap(); {
	case !known:
		return ""
	case share == 0:
		return "proved best"
	default:
		return fmt.Sprintf("at most %g%%", max(1, math.Ceil(1000*share-1e-9))/10)
	}
}

// Guarantee is the Gap in a sentence. It is empty without a LowerBound.
func (p Plan) Guarantee() string {
	share, known := p.Gap()
	if !known {
		return ""
	}
	sentence := "This plan is " + p.SayGap() + " above the best possible"
	if share == 0 {
		sentence = "This plan is proved to be the best possible"
	}
	if p.Level > 0 {
		sentence += " with its protection"
	}
	if len(p.Unserved) > 0 {
		sentence += ", among those that serve as many"
	}
	return sentence + "."
}
