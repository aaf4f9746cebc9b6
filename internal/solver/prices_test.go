package solver

import "testing"

func TestRecommendationFollowsThePrices(t *testing.T) {
	plan := func(cost float64, mishaps Mishaps) Plan {
		return Plan{Simulation: &Simulation{MeanCost: cost, Mishaps: &mishaps}}
	}
	broken := plan(1, Mishaps{})
	broken.Violations = make([]Violation, 1)
	pool := &Pool{Plans: []Plan{broken, plan(100, Mishaps{Late: 2, Short: 0.5}), plan(120, Mishaps{Overtime: 0.25})}}
	for _, c := range []struct {
		prices Prices
		plan   int
		total  float64
	}{
		{Prices{Late: 5, Short: 10}, 1, 115},
		{Prices{Late: 10, Short: 10, Overtime: 8}, 2, 122},
	} {
		priced, err := c.prices.Apply(pool)
		if err != nil || priced.Recommended != c.plan || priced.Plans[c.plan].Simulation.ExpectedTotal != c.total {
			t.Errorf("%+v gives %+v, %v", c.prices, priced, err)
		}
	}
	if _, err := (Prices{Late: 1}).Apply(&Pool{Plans: []Plan{{}}}); err == nil || pool.Plans[1].Simulation.ExpectedTotal != 0 {
		t.Error("a plan with no simulation was priced, or the given pool has changed")
	}
}
