package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/views"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// routingAssumptions says what the report's figures rest on.
func (r report) routingAssumptions() []web.Fact {
	s := newSchedule(r.Request)
	means := append(s.fleet(), web.Fact{Name: "Travel", Value: describeTravel(s.in.Travel)})
	if s.word != "" {
		asked := views.Of(r.Instance, web.Backdrop{}).Asked()[1:] // the first is the fleet
		return slices.Concat([]web.Fact{{Name: "Asked", Value: words.Capital(list(append(asked, r.Instance.Describe().Size))) + "."}}, means)
	}
	facts := slices.Concat([]web.Fact{{Name: "Orders", Value: s.orders()}}, means, s.uncertainty())
	if r.plan().Simulation != nil {
		facts = append(facts, web.Fact{Name: "A good day", Value: "No vehicle runs short, no stop is late and nobody is back after their shift. " +
			"Vehicles leave full; one that runs short refills at its depot, which adds to the day's cost."})
	}
	return facts
}

func (s schedule) orders() string {
	var total []float64
	timed := 0
	for _, stop := range s.in.Stops {
		total, timed = addLoads(total, stop.Demand), timed+min(1, len(stop.Windows))
	}
	text := fmt.Sprintf("%s, %d with a time window", words.Count(len(s.in.Stops), "stop"), timed)
	if goods := s.goods(total); len(goods) > 0 {
		text += "; " + list(goods) + " in all"
	}
	return text + "."
}

func (s schedule) fleet() (facts []web.Fact) {
	const mostTypes = 6
	perDistance := " per unit of distance"
	if s.globe {
		perDistance = " per km"
	}
	for i, v := range s.in.Vehicles {
		if i == mostTypes {
			return append(facts, web.Fact{Value: "And " + words.Count(len(s.in.Vehicles)-i, "more type") + "."})
		}
		text := v.ID + ": as many as needed"
		if v.Count != nil {
			text = fmt.Sprintf("%s: up to %d", v.ID, *v.Count)
		}
		if goods := s.goods(v.Capacity); len(goods) > 0 {
			text += ", each carrying " + list(goods)
		}
		costs := []string{number(*cmp.Or(v.DistanceCost, new(1.0)), 4) + perDistance}
		if v.HourCost > 0 {
			costs = append(costs, number(v.HourCost, 4)+" per hour")
		}
		if v.FixedCost > 0 {
			costs = append(costs, number(v.FixedCost, 4)+" per vehicle used")
		}
		facts = append(facts, web.Fact{Value: text + ". " + s.inCurrency("Costs") + " " + list(costs) + "."})
		facts[0].Name = "Fleet"
	}
	return facts
}

// inCurrency adds the currency to a word for costs, if the instance names one.
func (s schedule) inCurrency(label string) string { return withUnit(label, s.in.Currency) }

func withUnit(label, unit string) string {
	if unit == "" {
		return label
	}
	return label + " (" + unit + ")"
}

func describeTravel(t routing.Travel) string {
	switch t.Metric {
	case routing.Geo:
		return fmt.Sprintf("Estimated: %s times the straight line, at %s km/h.",
			words.Number(cmp.Or(t.Detour, routing.DefaultDetour)), words.Number(cmp.Or(t.Speed, routing.DefaultSpeed)))
	case routing.Matrix:
		if t.Roads != nil {
			return "On the roads of " + t.Roads.Source + ", without live traffic. Map data © OpenStreetMap contributors."
		}
		return "From a table of distances and times between all places."
	}
	return "Straight lines, with time equal to distance."
}

func (s schedule) uncertainty() (facts []web.Fact) {
	if v := s.in.Variation; v != nil {
		facts = []web.Fact{{Name: "Order sizes", Value: varies(v.Demand)}, {Name: "Driving times", Value: varies(v.Travel)}, {Name: "Service times", Value: varies(v.Service)}}
	}
	if p := s.in.Protection; p != nil {
		var parts []string
		if p.Demand != nil {
			parts = append(parts, "any orders within the stated "+p.Demand.Set+" set")
		}
		if p.Cost != nil {
			parts = append(parts, "up to "+words.Number(p.Cost.Gamma)+" legs at their worst cost")
		}
		if p.Time != nil {
			parts = append(parts, "delays on "+words.Share(p.Time.Share)+" of legs")
		}
		facts = append(facts, web.Fact{Name: "Protection", Value: fmt.Sprintf(
			"Level 1 allows for %s. This plan was made for level %s.", strings.Join(parts, " and "), words.Number(s.plan().Level))})
	}
	if facts == nil && s.plan().Simulation != nil {
		return []web.Fact{{Name: "Variation", Value: "The instance states none. The simulated figures are those that were saved with the plans."}}
	}
	return facts
}

func varies(law *uncertainty.Law) string {
	if law == nil {
		return "Always as planned."
	}
	var text string
	switch {
	case law.Law == uncertainty.History:
		text = "Drawn as whole days from " + words.Count(len(law.Days), "past day") + "."
	case law.Spread != nil:
		text = "Anywhere within " + percentages(law.Spread.All, law.Spread.Each) + " of the plan."
	case law.CV != nil:
		text = "Typically off by " + percentages(law.CV.All, law.CV.Each) + " (one standard deviation, " + law.Law + ")."
	default:
		text = "Variance " + words.Number(law.VarianceFactor) + " times the planned value (" + law.Law + ")."
	}
	if law.DayCV > 0 {
		text += " Whole days are also up or down together, typically by " + percentages(law.DayCV, nil) + "."
	}
	return text
}

// percentages words one share for all stops, or the range of a share for each.
func percentages(all float64, each []float64) string {
	low, high := all, all
	if len(each) > 0 {
		low, high = slices.Min(each), slices.Max(each)
	}
	if low == high {
		return words.Number(100*low) + "%"
	}
	return words.Fixed(100*low, 0) + "% to " + words.Fixed(100*high, 0) + "%, depending on the stop"
}
