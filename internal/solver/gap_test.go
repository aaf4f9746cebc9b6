package solver

import "testing"

func TestGuaranteeRoundsUp(t *testing.T) {
	for want, plan := range map[string]Plan{
		"": {Objective: 100},
		"This plan is at most 2.1% above the best possible.":                           {Objective: 102.01, LowerBound: 100},
		"This plan is at most 10% above the best possible.":                            {Objective: 110, LowerBound: 100},
		"This plan is at most 0.1% above the best possible.":                           {Objective: 100.0001, LowerBound: 100},
		"This plan is proved to be the best possible.":                                 {Cost: 90, Objective: 100, LowerBound: 100},
		"This plan is proved to be the best possible, among those that serve as many.": {Objective: 5, LowerBound: 5, Unserved: []Unserved{{}}},
	} {
		if got := plan.Guarantee(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
